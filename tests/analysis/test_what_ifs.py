import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import portfolio
from portfolio import Database
from tests import reference
from tests.support import DETAILED, GENERIC, PLATFORM_1, by_id, cli, cli_json, frame, one, sheet_of, write

LOW = GENERIC | {"deck_height_ft": 45}


def test_a_what_if_is_remembered_flagged_and_off_the_record(db, location):
    db.review(frame(GENERIC, GENERIC | {"platform_id": "a:b=c"}))
    before = db.trend()
    cli("--db", location, "assess", "--set", "a:b=c:RSR=1.7")
    table = by_id(db.rank())
    assert table["rsr"].to_dict() == {"A": 1.2, "a:b=c": 1.7}
    assert ["what_if" in flags for flags in table["flags"]] == [False, True]
    assert db.runs()["what_if"].tolist() == [None, "a:b=c:rsr=1.7"] and len(db.snapshots()) == 1
    pd.testing.assert_frame_equal(db.trend(), before)
    change = db.diff(1, 2).iloc[0]
    bought = reference.Platform("Central", 400, 1.7).pf() - 3.992e-3
    assert change["inputs"] == ["rsr: 1.2 -> 1.7"] and change["from_inputs"] == pytest.approx(
        bought, rel=1e-3
    )
    assert db.explain("a:b=c").set_index("item")["note"]["rsr"] == "the what-if"
    assert db.assess()["above"].item() == 2


def test_raising_a_deck_alone_keeps_the_capacity(lite):
    lite.review(frame(DETAILED, DETAILED, LOW))
    raised = {"deck_height_ft": 56.2}
    lite.assess(changes={"A": raised, "B": raised | {"rsr": 1.2}, "C": {"deck_height_ft": "20 m"}})
    table = by_id(lite.rank())
    assert table["pf"][["A", "B", "C"]].tolist() == pytest.approx([3e-3, 5.45e-3, 3.992e-3], rel=2e-3)
    assert table["rsr"]["A"] == pytest.approx(1.496, abs=1e-3)
    low = reference.Platform(**LOW, c4=0.03)
    high = reference.Platform(**LOW | {"deck_height_ft": 20 / 0.3048}, c4=0.03)
    high.mu = low.mu
    assert table["pf_with_deck_load"]["C"] == pytest.approx(high.pf(), rel=1e-4)
    assert pd.isna(by_id(lite.diff(1, 2))["note"]["A"])


def test_a_new_rsr_replaces_a_capacity_a_bad_cell_or_a_class(lite):
    fleet = [DETAILED | {"capacity_kips": 99_000}, GENERIC | {"rsr": "UR<1", "installed": 1965}, GENERIC]
    lite.review(frame(*fleet))
    lite.assess(what_if=write("w.csv", "ID,New RSR,Remove,Remarks\nA,1.7,,x\nB,1.2,no,\nC,,yes,\n"))
    assert by_id(lite.rank())["pf"].to_dict() == pytest.approx({"A": 1.979e-3, "B": 3.992e-3}, rel=1e-3)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--set", "Z:rsr=2"], 'no platform "Z"'),
        (["--set", "A:rsrr=2"], '"rsrr" is not a field'),
        (["--set", "A:rsr=high"], "not a number"),
        (["--set", "A:name=New"], "cannot change name"),
        (["--set", "A:capacity_kips=900"], "only with C1 to C3"),
        (["--set", "B:rsr=2"], "not standing"),
        (["--set", "A:rsr=2", "--set", "a:RSR=3"], "two values"),
        (["--what-if", "ID,RSR\nA,2\nZ,2"], 'A3: "Z" matches no platform'),
        (["--what-if", "ID,RSR,Dek (ft)\nA,2,50"], "is not a field"),
        (["--what-if", "ID,RSR\nA,high"], "B2: RSR"),
        (["--what-if", "ID,RSR\nA,"], "changes nothing"),
    ],
)
def test_an_unknown_id_or_field_refuses_the_run(lite, arguments, message):
    lite.import_register(frame(GENERIC, GENERIC | {"removed": 2000}))
    if arguments[0] == "--what-if":
        arguments = ["--what-if", write("w.csv", arguments[1])]
    assert message in cli("assess", *arguments, status=1).stderr
    assert lite.runs().empty


platforms = st.fixed_dictionaries(
    {
        "region": st.sampled_from(["West", "West Central", "Central", "Central-East Transition", "NNS"]),
        "water_depth_ft": st.floats(20, 900),
        "deck_height_ft": st.floats(30, 60),
        "rsr": st.floats(0.9, 1.4),
        "rsr_basis": st.sampled_from(["total", "jacket"]),
    },
    optional={"rsr_criteria": st.just("RP2A"), "c": st.just(True)},
)


@settings(max_examples=10)
@given(st.lists(platforms, min_size=12, max_size=12), st.sampled_from([3e-3, 1e-3, 5e-4]))
def test_each_printed_figure_gives_below_when_it_is_put_back(tmp_path_factory, fleet, threshold):
    folder = tmp_path_factory.mktemp("clear")
    register = frame(*({**p, **(PLATFORM_1 if "c" in p else {})} for p in fleet)).drop(
        columns="c", errors="ignore"
    )
    Database(folder / "a.db").review(register, threshold=threshold, output=folder / "r.xlsx")
    actions = sheet_of(folder / "r.xlsx", "Actions").set_index("Platform ID")
    register = by_id(register)

    def verdicts(**columns):
        printed = {
            field: actions[header].dropna().map(f"{{:.{digits}f}}".format)
            for field, (header, digits) in columns.items()
        }
        changed = register.assign(**printed).dropna(subset=list(printed)).reset_index()
        return set(portfolio.assess(changed, threshold=threshold)["verdict"])

    assert verdicts(rsr=("RSR to clear", 2)) == {"below"}
    assert (actions["RSR to clear"] / actions["Required RSR"]).dropna().between(1 - 1e-5, 1.1).all()
    if "Or deck at (ft)" in actions:
        assert verdicts(deck_height_ft=("Or deck at (ft)", 1), rsr=("RSR with that deck", 3)) == {"below"}


def test_the_rsr_to_clear_is_the_least_that_does(lite):
    lite.review(
        frame(
            *(GENERIC | {"region": region} for region in ("West", "West Central", "Central", "East")),
            DETAILED,
        )
    )
    for row in cli_json("required-rsr"):
        platform = lite.rank().set_index("platform_id").loc[row["platform_id"], ["region"]].to_dict()
        base = DETAILED if row["platform_id"] == "E" else GENERIC | platform
        found = [
            one(**base | {"rsr": row["rsr_to_clear"] - less})["verdict"] == "below" for less in (0, 0.01)
        ]
        assert found == [True, False]
    assert lite.required_rsr_at("Central", 400)[["required_rsr", "rsr_to_clear"]].iloc[
        0
    ].tolist() == pytest.approx([1.269, 1.27], abs=6e-4)
    assert "56.2 ft, at constant capacity. The RSR is then 1.496" in " ".join(
        lite.deck("E").attrs["findings"]
    )


@pytest.mark.parametrize(
    ("region", "targets"), [("Central", [5e-4, 1e-3, 2e-3]), ("NNS", [3e-5, 5e-4, 3e-3])]
)
@pytest.mark.parametrize("letter", "LA")
def test_a_lower_consequence_never_has_a_stricter_target(region, targets, letter):
    fleet = frame(*(GENERIC | {"region": region, "exposure_category": f"{letter}{level}"} for level in "123"))
    assert portfolio.assess(fleet, threshold="exposure")["threshold"].tolist() == targets

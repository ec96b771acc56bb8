"""Version 2 of the built-in curves, and what an upgrade to it changes."""

import pandas as pd
import pytest

import portfolio
from tests.releases.freeze import INPUTS
from tests.releases.frozen import RELEASES, restore
from tests.storms.made_up import hurdat2
from tests.support import by_id, cli_json, frame, one, sql, write

SHALLOW = {"region": "West Central", "water_depth_ft": 35, "rsr": 1.2}
REBASED = {"region": "Central", "water_depth_ft": 60, "rsr": 1.7, "rsr_criteria": "RP2A"}
NEW_FIELDS = ["pf_with_deck_load", "screening_rank", "screening_pf", "chance_above", "manned"]


@pytest.fixture
def released(location):
    restore(RELEASES[0], location)


def test_the_waves_are_depth_limited_and_flagged(lite):
    points = lite.hazard_curves(region="West Central", depth_ft=35).set_index("return_period_yr")
    assert points.loc[100, ["hmax_ft", "crest_ft"]].tolist() == pytest.approx([33.47, 36.23], abs=0.006)
    assert "shallow" in one(**SHALLOW)["flags"]
    assert lite.grid(criteria=["RP2A"], depths_ft=[99, 100], periods_yr=[100], rsrs=[1])[
        "flags"
    ].tolist() == [["shallow"], []]


def test_only_the_built_in_curves_of_a_mixed_set_are_flagged_under_100_ft(lite):
    own = pd.DataFrame(
        {"region": "West", "water_depth_ft": 20, "return_period_yr": [10, 1000], "hmax_ft": [11.1, 19.9]}
    )
    lite.import_hazard(own, "Ours", base="2INT-MET")
    fleet = frame(SHALLOW, SHALLOW | {"region": "West"}, SHALLOW | {"region": "West", "water_depth_ft": 15})
    flags = by_id(lite.review(fleet, criteria="Ours"))["flags"]
    assert ["shallow" in flags[id_] for id_ in "ABC"] == [True, False, True]


def test_a_shallow_platform_gets_hindcast_figures_and_keeps_its_flag(lite):
    lite.import_storms(write("track.txt", hurdat2()))
    lite.review(frame(SHALLOW))
    row = lite.storm_inspection("AL992005", frame({"hmax_ft": 33.47 * 90 / 88.3})).iloc[0]
    assert row["p_collapse"] == pytest.approx(0.2189, abs=2e-3) and "shallow" in row["flags"]


@pytest.mark.parametrize("deep_only", ["RP2A", "2INT-MET"])
def test_a_depth_limited_wave_is_never_set_against_a_deep_water_one(lite, deep_only):
    lite.upgrade()
    lite.import_hazard(lite.hazard_curves(deep_only, version=1), deep_only)
    fleet = frame(REBASED, REBASED | {"water_depth_ft": 100})
    table = by_id(lite.review(fleet))
    assert table["pf"]["A"] == pytest.approx(table["pf"]["B"]) and "shallow" in table["flags"]["A"]


def test_an_upgrade_adds_the_curves_and_leaves_the_new_fields_of_old_runs_null(released, db):
    db.upgrade()
    sets = db.hazard_sets()
    assert sets[["name", "version", "points"]].to_numpy().tolist()[-2:] == [
        ["2INT-MET", 2, 320],
        ["RP2A", 2, 80],
    ]
    assert db.rank(6)[NEW_FIELDS].isna().all(axis=None)
    assert db.screen(6).empty and "before there was screening" in db.screen(6).attrs["findings"][0]
    assert pd.isna(db.runs()["screened"]).all()


def test_a_users_set_under_a_built_in_name_stays_in_use(released, db, location):
    sql(location, "UPDATE hazard_set SET name = 'RP2A', version = 2 WHERE name = 'Ours'")
    db.upgrade()
    assert db.hazard_curves("RP2A", region="Central")["hmax_ft"].tolist() == [41, 71, 86, 52, 95, 118]
    assert db.hazard_curves("RP2A built-in")["water_depth_ft"].min() == 10
    assert db.assess(criteria="RP2A")["basis"].item().startswith("RP2A v2,")


def test_the_upgrade_alone_is_put_down_to_the_basis(released, db, location):
    db.upgrade()
    new = db.assess(portfolio="messy", as_of="2026-01-01")["run"].item()
    parts = db.diff(7, new, summary=True).set_index("part").iloc[1:-1]
    assert parts.index[(parts != 0).any(axis=1)].tolist() == ["changed curves or settings"]
    changes = by_id(db.diff(7, new))
    assert (
        set(changes.index) == {"008", "009", "011"}
        and (changes["from_basis"] == changes["change_in_pf"]).all()
    )
    assert changes["pf_b"]["009"] == pytest.approx(5.868e-3, rel=1e-3)
    trend = cli_json("--db", location, "trend", "--portfolio", "messy")
    assert [(row["run"], row["basis_changed"], row["screened"]) for row in trend] == [
        (6, False, None),
        (7, False, None),
        (new, True, 2),
    ]


def test_reading_the_same_file_again_after_the_upgrade_changes_no_input(released, db):
    db.upgrade()
    table = db.review(INPUTS / "messy.csv", portfolio="messy", as_of="2024-06-30")
    assert by_id(table)["manned"][["007", "008"]].tolist() == [True, False]
    assert not db.diff(6, table.attrs["run"])["inputs"].any()


def test_the_first_version_is_kept_in_a_new_database_too():
    assert portfolio.Database().hazard_curves(version=1)["water_depth_ft"].min() == 100

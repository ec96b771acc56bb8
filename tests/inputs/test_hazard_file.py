import pandas as pd
import pytest

from portfolio import PortfolioError
from portfolio.resources import SEEDS
from tests.support import GENERIC, by_id, frame, made_up_fleet, text_of, write

OWN = "Region,Return period,Hmax (m)\nField A,1,5\nField A,100,18\nField A,1000,22.5\n"


def indicative(table):
    return any("indicative" in finding for finding in table.attrs["findings"])


@pytest.mark.parametrize("name", ["2INT-MET", "RP2A"])
def test_exported_curves_imported_under_a_new_name_give_the_same_pfs(db, name):
    db.import_hazard(db.export_hazard(name, "curves.xlsx"), "Copy")
    original, copy = (db.review(made_up_fleet(40), criteria=criteria) for criteria in (name, "copy"))
    pd.testing.assert_frame_equal(copy, original)
    assert indicative(copy)


def test_a_copy_in_metres_with_new_currents_is_still_indicative(lite):
    points = lite.hazard_curves(region="West")
    lite.import_hazard(
        pd.DataFrame(
            {
                "T": points["return_period_yr"],
                "WD (m)": points["water_depth_ft"] * 0.3048,
                "Hmax (m)": (points["hmax_ft"] * 0.3048).round(2),
            }
        ),
        "Metric",
    )
    assert lite.hazard_sets()["indicative"].all()


def test_own_curves_drop_the_notice_until_a_built_in_figure_is_used(lite, caplog):
    lite.import_hazard(write("own.csv", OWN.replace("Field A", "Central")), "Own")
    assert "own.csv!B2: a return period of 1 year or less" in caplog.text
    assert not indicative(lite.review(frame(GENERIC), criteria="Own", output="own.xlsx"))
    assert "indicative" not in text_of("own.xlsx", "Summary") + text_of("own.xlsx", "Basis")
    assert indicative(lite.review(frame(GENERIC | {"rsr_criteria": "RP2A"}), criteria="Own"))


def test_a_new_import_is_a_new_version_and_old_runs_keep_theirs(db):
    fleet = frame({"region": "field a", "rsr": 1.5625}, GENERIC)
    assert db.import_hazard(write("own.csv", OWN), "Own") == 1
    first = by_id(db.review(fleet, criteria="Own"))
    assert first["collapse_wave_return_period_yr"]["A"] == pytest.approx(1000)
    assert 'no curve for the region "Central"' in first["reason"]["B"]
    assert db.import_hazard(write("own.csv", OWN.replace("1000,", "2000,")), "OWN") == 2
    assert by_id(db.review(fleet, criteria="Own"))["collapse_wave_return_period_yr"]["A"] == pytest.approx(
        2000
    )
    assert db.explain("A", run=1).set_index("item")["value"]["criteria"] == "Own version 1"
    assert db.hazard_curves("Own", version=1)["hmax_ft"].tolist() == pytest.approx([59.055, 73.819], rel=1e-4)


def test_a_curve_for_one_platform_over_a_base_set(lite):
    lite.import_hazard(
        write("site.csv", "Platform,Return period,Hmax (ft)\nB,100,20\nB,500,22\n"), "Site", base="2INT-MET"
    )
    result = by_id(lite.review(frame(GENERIC, {"water_depth_ft": 30, "rsr": 1.21}), criteria="Site"))
    assert result["pf"]["A"] == pytest.approx(3.992e-3, rel=1e-3)
    assert result["collapse_wave_return_period_yr"]["B"] == pytest.approx(500)
    assert "shallow" not in result["flags"]["B"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("W,,100,60,\nW,,10,40,\nW,,1000,59,", "D4: Hmax falls between 100 and 1000 years"),
        ("W,,100,60,", "at least two return periods"),
        ("W,,100,60,\nW,,100,61,", "already has 100 years"),
        ("W,,100,60,40\nW,,1000,70,", "E3: Crest is missing"),
        ("W,,100,60,\nW,,1000,high,", 'D3: hmax "high"'),
        ("W,,100,60,\nW,,1000,70,\nW,50,100,60,\nW,50,1000,70,", "depth on every row"),
        ("W,,100,60,\nW,,1000,70,\n,,100,60,\n,,1000,70,", "region is blank"),
    ],
)
def test_a_faulty_curve_is_refused_with_its_row(lite, rows, message):
    with pytest.raises(PortfolioError, match=message):
        lite.import_hazard(
            write("own.csv", f"region,water_depth_ft,return_period_yr,hmax_ft,crest_ft\n{rows}"), "Own"
        )
    assert len(lite.hazard_sets()) == 4


def test_a_file_of_several_criteria_is_not_mixed(lite):
    with pytest.raises(PortfolioError, match="several criteria"):
        lite.import_hazard(SEEDS / "hazard_curves.csv", "Both")
    lite.import_hazard(SEEDS / "hazard_curves.csv", "RP2A")
    assert set(lite.hazard_curves("RP2A")["region"]) == {"Gulf"}


def test_show_gives_the_curve_of_a_site(lite):
    points = lite.hazard_curves(region="Central-East", depth_ft=150).set_index("return_period_yr")
    assert points["hmax_ft"][100] == pytest.approx((73.20 + 84.18 + 56.40 + 64.86) / 4)

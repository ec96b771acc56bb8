import math
import zipfile

import pandas as pd
import pytest
from scipy import integrate, optimize, stats

from portfolio import PortfolioError
from tests import reference
from tests.storms.made_up import around_the_storms_day, east_of_track, hurdat2
from tests.support import DETAILED, GENERIC, by_id, frame, public_file, sheet_of, write


@pytest.fixture
def struck(lite):
    lite.import_storms(write("tracks.txt", hurdat2() + hurdat2("AL991990", radii=False)))
    return lite


def test_bands_go_by_quadrant_and_the_order_is_band_then_pf_then_distance(db):
    db.import_storms(write("tracks.txt", hurdat2()))
    fleet = [
        east_of_track(125),
        east_of_track(-25),
        east_of_track(38),
        east_of_track(5, rsr=2),
        east_of_track(-15),
        GENERIC,
        east_of_track(-95),
    ]
    db.review(frame(*fleet))
    table = db.storm_exposure("madeup", output="storm.xlsx")
    assert table["platform_id"].tolist() == list("ECDBGAF")
    assert table["wind_band_kn"].fillna(0).tolist() == [64, 64, 64, 50, 34, 0, 0]
    assert table["closest_approach_nmi"][:6].tolist() == pytest.approx([15, 38, 5, 25, 95, 125], abs=0.01)
    assert table["side"][:2].tolist() == ["left", "right"] and table["note"][6] == "no position"
    assert table["closest_approach_time"][2] == pd.Timestamp("2005-09-01 09:00")
    assert (
        len(sheet_of("storm.xlsx", "Platforms")) == 7
        and "xl/media/image1.png" in zipfile.ZipFile("storm.xlsx").namelist()
    )
    assert db.storms().loc[0, ["exposed_34_kn", "exposed_50_kn", "exposed_64_kn"]].tolist() == [5, 4, 3]


def test_radii_are_carried_across_a_landfall_fix_and_no_run_is_needed(struck):
    struck.import_register(frame(east_of_track(39, latitude=28.5)))
    row = struck.storm_exposure("AL992005").iloc[0]
    assert row["wind_band_kn"] == 64 and pd.isna(row["pf"])


def test_only_platforms_standing_when_the_storm_formed_are_listed(struck):
    struck.review(around_the_storms_day())
    assert struck.storm_exposure("Madeup 2005")["platform_id"].tolist() == ["D", "C"]


def test_an_early_storm_gives_the_approach_and_says_that_radii_are_missing(struck):
    struck.review(frame(east_of_track(30)))
    table = struck.storm_exposure("madeup 1990", output="old.xlsx")
    assert pd.isna(table["wind_band_kn"][0]) and table["storm_wind_kn"][0] == 100
    assert "no wind radii" in " ".join(table.attrs["findings"])
    with pytest.raises(PortfolioError, match=r"Madeup 1990 \(AL991990\), Madeup 2005 \(AL992005\)"):
        struck.storm_exposure("Madeup")


def test_explain_lists_the_hurricanes_stood_through(struck):
    struck.review(frame(east_of_track(30), east_of_track(30, installed=2000), east_of_track(300)))
    met = [
        steps[steps["section"] == "Hurricanes stood through"]["item"].tolist()
        for steps in map(struck.explain, "ABC")
    ]
    assert met == [
        ["caution", "Madeup 1990 (AL991990)", "Madeup 2005 (AL992005)"],
        ["Madeup 2005 (AL992005)"],
        ["caution", "none"],
    ]


def test_the_hindcast_example_and_every_platform_without_figures(struck):
    fleet = [
        GENERIC | {"deck_height_ft": 60},
        GENERIC | {"water_depth_ft": 8},
        GENERIC | {"rsr": 2, "deck_height_ft": 61},
        GENERIC,
        GENERIC | {"rsr": None},
        GENERIC,
    ]
    before = struck.review(frame(*fleet))
    waves = write("waves.csv", "ID,Hmax (m)\nA,27.432\nB,9\nC,27.432\nE,20\nF,huge\nZ,20\n")
    table = struck.storm_inspection("AL992005", waves, output="inspect.xlsx")
    assert table["platform_id"].tolist() == list("ACEBFDZ")
    assert table.loc[
        0, ["p_collapse", "pf", "pf_if_undamaged", "load_over_capacity"]
    ].tolist() == pytest.approx([0.2189, 3.992e-3, 3.483e-3, (90 / 88.3) ** 2 / 1.2], rel=2e-3)
    assert 100 < table["wave_return_period_yr"][0] < 200 and table["crest_reached_deck"][:2].tolist() == [
        True,
        False,
    ]
    for id_, words in {
        "B": "Shallower",
        "D": "no wave",
        "E": "RSR is missing",
        "F": '"huge"',
        "Z": "Not a platform",
    }.items():
        assert words in by_id(table)["reason"][id_] and pd.isna(by_id(table)["p_collapse"][id_])
    assert "expected number lost is 0.219" in table.attrs["findings"][0]
    assert len(sheet_of("inspect.xlsx", "Platforms")) == 7
    assert struck.rank()["pf"].equals(before["pf"])


@pytest.mark.parametrize(("wave", "load_cov"), [(60, 0.15), (92, 0.03), (125, 0.15)])
def test_survival_agrees_with_integrating_over_the_capacity(struck, wave, load_cov):
    struck.review(frame(DETAILED))
    platform, s = reference.Platform(**DETAILED), math.sqrt(math.log(1 + load_cov**2))
    storm = math.log(platform.load(optimize.brentq(lambda z: platform.curve("hmax_ft", z) - wave, 0, 9)))

    def weight(u):
        return stats.norm.pdf(u) * reference.phi((platform.mu + platform.sigma * u - storm) / s)

    def failing(u):
        return weight(u) * reference.phi(-optimize.brentq(lambda z: platform.margin(z) - u, -9, 20))

    top, bottom = (integrate.quad(f, -7, 12, epsabs=0, epsrel=1e-5, limit=200)[0] for f in (failing, weight))
    found = struck.storm_inspection("AL992005", frame({"hmax_ft": wave}), load_cov=load_cov)
    assert found["pf_if_undamaged"].item() == pytest.approx(top / bottom, rel=2e-3)


def test_the_real_tracks_against_the_agencys_export(lite):
    lite.import_register(public_file("bsee_platform_structures.csv"))
    assert lite.import_storms(public_file("hurdat2-1851-*.txt")) >= 2004

    def inside(storm):
        table = lite.storm_exposure(storm)
        return set(table["platform_id"][table["wind_band_kn"] == 64])

    katrina, rita, gustav, ike = map(inside, ("Katrina 2005", "Rita 2005", "Gustav 2008", "Ike 2008"))
    assert [*map(len, (katrina, rita, katrina | rita, gustav, ike))] == pytest.approx(
        [1296, 1829, 3110, 1389, 1536], rel=0.02
    )
    lite.import_storms(public_file("bal122005.dat"))
    assert len(inside("AL122005") ^ katrina) <= 0.05 * len(katrina)

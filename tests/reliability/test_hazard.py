"""The air gap of a 100-ft deck gives away the site's 100-year crest, so blending can be checked by hand."""

import math

import pandas as pd
import pytest
from scipy import stats

from tests.support import DETAILED, GENERIC, one

CREST_AT_200_FT = {"West": 48.12, "West Central": 45.20, "Central": 58.08, "East": 44.75}


def crest(options=None, **platform):
    result = one(options, **{"rsr": 1.2, "water_depth_ft": 200, "deck_height_ft": 100, **platform})
    return 100 - result["air_gap_ft"], result


@pytest.mark.parametrize(
    ("longitude", "weights", "zone"),
    [
        (-98, {"West": 1}, "West"),
        (-95, {"West": 1}, "West"),
        (-94.75, {"West": 0.75, "West Central": 0.25}, "West-West Central Transition"),
        (-94, {"West Central": 1}, "West Central"),
        (-90.5, {"West Central": 1}, "West Central"),
        (-89.8, {"West Central": 0.3, "Central": 0.7}, "West Central-Central Transition"),
        (-86.5, {"Central": 1}, "Central"),
        (-86, {"Central": 0.5, "East": 0.5}, "Central-East Transition"),
        (-85.5, {"East": 1}, "East"),
    ],
)
def test_longitude_blends_the_regions(longitude, weights, zone):
    found, result = crest(latitude=28, longitude=longitude)
    assert found == pytest.approx(sum(CREST_AT_200_FT[region] * weight for region, weight in weights.items()))
    assert result["region"] == zone


def test_a_named_region_wins_over_the_position_and_is_flagged():
    found, result = crest(region="east", latitude=28, longitude=-96)
    assert found == pytest.approx(44.75)
    assert "region_mismatch" in result["flags"]


def test_a_named_transition_uses_the_longitude_or_else_half_and_half():
    zone = "Central - West Central transition zone"
    assert crest(region=zone)[0] == pytest.approx((45.20 + 58.08) / 2)
    found, result = crest(region=zone, longitude=-89.8)
    assert found == pytest.approx(0.3 * 45.20 + 0.7 * 58.08)
    assert "region_mismatch" not in result["flags"]


def test_an_unknown_name_gives_way_to_a_position_and_is_otherwise_not_guessed():
    found, result = crest(region="Shelf", latitude=28, longitude=-88)
    assert (found, result["region"]) == (pytest.approx(58.08), "Central")
    assert "region_mismatch" in result["flags"]
    assert 'Did you mean "Central"' in crest(region="Centrl")[1]["reason"]


@pytest.mark.parametrize("criteria", ["2INT-MET", "RP2A"])
@pytest.mark.parametrize(("latitude", "longitude"), [(20, -92), (28, -70), (58, 2)])
def test_a_position_outside_the_gulf_gives_no_region(criteria, latitude, longitude):
    assert (
        "outside the Gulf"
        in crest({"criteria": criteria}, latitude=latitude, longitude=longitude)[1]["reason"]
    )


@pytest.mark.parametrize(
    ("depth", "expected"), [(125, 55.63 * 0.75 + 58.08 * 0.25), (5, 27.57), (100, 55.63), (1400, 61.03)]
)
def test_depth_is_interpolated_linearly_and_held_outside_the_table(depth, expected):
    found, result = crest(region="Central", water_depth_ft=depth)
    assert found == pytest.approx(expected)
    assert ("shallow" in result["flags"]) == (depth < 100)


def curve(periods, heights, **more):
    return pd.DataFrame({"return_period_yr": periods, "hmax_ft": heights, **more})


def straight_pf(low, high, rsr):
    """On one straight curve from 100 to 1,000 years, ln F is normal and Pf has a closed form."""
    z100, sigma = stats.norm.isf(0.01), math.sqrt(math.log(1.01))
    slope = 2 * math.log(high / low) / (stats.norm.isf(0.001) - z100)
    return stats.norm.sf((math.log(rsr) - sigma**2 / 2 + slope * z100) / math.hypot(slope, sigma))


def test_a_two_point_curve_needs_neither_region_nor_depth():
    result = one({"curves": curve([100, 1000], [60, 75])}, rsr=1.5, deck_height_ft=50)
    assert result["pf"] == pytest.approx(straight_pf(60, 75, 1.5), rel=1e-4)
    assert pd.isna(result["air_gap_ft"]) and "no_crest" in result["flags"]


def test_curves_with_different_return_periods_are_blended():
    z = stats.norm.isf([0.1, 0.02, 1e-4])
    heights = 120 * 1.25 ** ((z - stats.norm.isf(0.01)) / (stats.norm.isf(0.001) - stats.norm.isf(0.01)))
    curves = pd.concat(
        [
            curve([100, 1000], [60, 75], water_depth_ft=100),
            curve([10, 50, 10000], heights, water_depth_ft=500),
        ]
    )
    assert one({"curves": curves}, rsr=1.5, water_depth_ft=250)["pf"] == pytest.approx(
        straight_pf(60, 75, 1.5), rel=1e-4
    )


def test_a_level_curve_has_no_study_figure_and_pf_alone_decides():
    result = one({"curves": curve([10, 100, 1000], [60, 60, 60])}, rsr=1.2)
    sigma = math.sqrt(math.log(1.01))
    assert result["pf"] == pytest.approx(stats.norm.sf(math.log(1.2) / sigma - sigma / 2), rel=1e-4)
    assert pd.isna(result["pf_study"]) and pd.isna(result["collapse_wave_return_period_yr"])
    assert result["verdict"] == "above"


def test_a_current_of_zero_is_allowed():
    platform = DETAILED | {"c3": 2, "c4": 0, "rsr": 1.5}
    still = one({"curves": curve([100, 1000], [60, 75], current_kn=0)}, **platform)
    rising = one({"curves": curve([100, 1000], [60, 75], current_kn=[0, 15 / 5.98])}, **platform)
    assert still["pf"] == pytest.approx(straight_pf(60, 75, 1.5), rel=1e-4)
    at_1000_years = one(
        {"curves": curve([100, 1000], [60, 75], current_kn=[0, 15 / 5.98])}, **platform | {"rsr": 2.25}
    )
    assert rising["pf"] > still["pf"]
    assert at_1000_years["collapse_wave_return_period_yr"] == pytest.approx(1000)


def test_what_needs_currents_or_crests_is_reported_as_unavailable():
    assert "needs currents" in one({"curves": curve([100, 1000], [60, 75])}, **DETAILED)["reason"]
    assert "needs crests" in one({"curves": curve([100, 1000], [60, 75], current_kn=2)}, **DETAILED)["reason"]


def test_gulf_wide_criteria_serve_every_region():
    assert crest({"criteria": "api rp 2a"}, **GENERIC)[0] == pytest.approx(45.26)

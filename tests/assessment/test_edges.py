"""Each side of the lines that decide a verdict, a flag or a refusal. The curves are made up."""

import numpy as np
import pandas as pd
import pytest

from portfolio import PortfolioError
from portfolio.assessment.verdicts import verdict_of
from tests.support import DETAILED, GENERIC, frame, one, write

STRAIGHT = {"curves": pd.DataFrame({"return_period_yr": [100, 1000], "hmax_ft": [60, 75]})}


@pytest.mark.parametrize(
    ("pf", "pf_study", "verdict"),
    [(3, 3, "below"), (3.001, 3, "borderline"), (3, 3.001, "borderline"), (3.001, 3.001, "above")],
)
def test_a_figure_must_exceed_the_threshold_to_count(pf, pf_study, verdict):
    assert verdict_of(np.array([pf / 1000]), np.array([pf_study / 1000]), 3 / 1000).tolist() == [verdict]


@pytest.mark.parametrize(("wave_ft", "flagged"), [(59.9, True), (60, False), (75, False), (75.1, True)])
def test_a_collapse_wave_just_off_either_end_of_the_table_is_flagged(wave_ft, flagged):
    assert ("extrapolated" in one(STRAIGHT, rsr=(wave_ft / 60) ** 2)["flags"]) == flagged


def test_coefficients_of_zero_need_neither_currents_nor_crests():
    detailed = one(STRAIGHT, **DETAILED | {"c2": 0, "c3": 2, "c4": 0})
    assert detailed["method"] == "detailed"
    assert detailed["pf"] == pytest.approx(one(STRAIGHT, rsr=DETAILED["rsr"])["pf"])


def test_a_pf_of_nothing_has_no_reliability_index():
    level = {"curves": STRAIGHT["curves"].assign(hmax_ft=60), "cov": 0.02}
    result = one(level, rsr=5)  # 80 standard deviations clear
    assert result["pf"] == 0 and pd.isna(result["beta"])


def test_an_unknown_regions_name_gives_way_only_where_the_position_chose_the_curves():
    platform = GENERIC | {"region": "Shelf", "latitude": 28, "longitude": -88}
    by_position, everywhere = one(**platform), one(STRAIGHT, **platform)
    assert (by_position["region"], "region_mismatch" in by_position["flags"]) == ("Central", True)
    assert (everywhere["region"], "region_mismatch" in everywhere["flags"]) == ("Shelf", False)


def test_a_platform_that_is_only_said_to_be_in_the_gulf_shows_the_region_of_its_position():
    assert one(**GENERIC | {"region": "Gulf", "latitude": 28, "longitude": -88})["region"] == "Central"


def test_a_removed_platform_is_not_explained_with_its_neighbours_figures(lite):
    lite.import_register(frame(GENERIC, GENERIC | {"removed": "2010-01-01"}, GENERIC))
    lite.assess()
    with pytest.raises(PortfolioError, match='"B" is not in run 1'):
        lite.explain("B")


def test_a_verdict_is_robust_only_if_no_variation_turns_it_either_way(lite):
    """The threshold is met between RSRs of 1.2 and 1.4, so 20% either way carries those two across it."""
    lite.import_register(frame(*(GENERIC | {"rsr": rsr} for rsr in (0.7, 1.2, 1.4, 3))))
    lite.assess()
    assert lite.rank()["verdict"].tolist() == ["above", "above", "below", "below"]
    robust = [lite.explain(name).set_index("item")["value"]["robust"] for name in "ABCD"]
    assert robust == ["yes", "no", "no", "yes"]


def test_runs_with_different_exposure_targets_have_different_bases(lite):
    lite.import_register(frame(GENERIC | {"exposure_category": "L2"}))
    for targets in (None, {"L2": 4e-3}, {"L2": 5e-3}):
        lite.assess(threshold="exposure", exposure_targets=targets)
    assert lite.runs()["basis"].nunique() == 3


def test_an_unknown_name_is_called_what_the_user_took_it_for(lite):
    with pytest.raises(PortfolioError, match='The target "strict"'):
        lite.target("strict")
    with pytest.raises(PortfolioError, match='The threshold "strict"'):
        one({"threshold": "strict"}, **GENERIC)


def test_a_registers_exposure_is_counted_before_1970_too(lite):
    lite.import_history(write("losses.csv", "hurricane,year,platforms_destroyed\nMade-up,1940,1\n"))
    standing = pd.DataFrame(
        {"platform_id": range(2000), "structure_type": "FIXED", "installed": "1941-01-01"}
    )
    rate = lite.history(exposure_from=standing, first_year=1940, last_year=1943, summary=True)
    assert rate["platform_years"].item() == pytest.approx(2000 * 3)

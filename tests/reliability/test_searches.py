"""The searches along a curve, up the RSRs and among repairs, where they are most easily wrong."""

import itertools
import math

import numpy as np
import pytest
from scipy import stats

from portfolio.reliability.form import reliability_index
from portfolio.reliability.knapsack import best_selection
from portfolio.reliability.load import power_load
from portfolio.reliability.site_curves import SiteCurves, z_reaching
from portfolio.reliability.strengthening import rsr_to_clear


def squared_load(knots, waves_ft, platforms):
    z, waves = (np.tile(np.array(row, dtype=float), (platforms, 1)) for row in (knots, waves_ft))
    curves = SiteCurves(z, waves, waves * np.nan, waves * np.nan, z[:, 0], z[:, -1])
    return power_load(curves, 2, np.full(platforms, np.nan)).pieces


@pytest.mark.parametrize(("level", "z"), [(10, -1), (20, 0), (40, 1), (80, 2), (320, 3), (1280, 4)])
def test_the_end_segments_continue_on_both_sides(level, z):
    knots, values = np.array([[1.0, 2, 3]]), np.array([[40.0, 80, 320]])
    assert z_reaching(knots, values, np.array([level])).item() == pytest.approx(z, abs=1e-12)


def test_a_load_that_levels_off_is_always_over_one_capacity_and_never_reaches_another():
    load = squared_load([1, 2, 3, 4], [40, 40, 90, 90], platforms=3)
    assert load.z_reaching(2 * np.log([39, 60, 91])).tolist() == pytest.approx([-np.inf, 2.5, np.inf])


def test_a_capacity_that_equals_the_load_at_a_point_of_the_table_is_reached_there():
    """Rounding puts some of these a hair outside the piece in which they are sought."""
    random = np.random.default_rng(1)
    knots = stats.norm.isf([1e-1, 1e-2, 1e-3, 1e-4])
    for _ in range(40):
        load = squared_load(knots, np.sort(random.uniform(20, 120, 4)), platforms=4)
        at_knots = load.at_edges[0, 1:5]
        for level in (at_knots, np.nextafter(at_knots, np.inf), np.nextafter(at_knots, 0)):
            assert load.z_reaching(level) == pytest.approx(knots, abs=1e-6)


def test_beta_changes_sign_where_the_capacity_passes_the_median_load():
    """The median wave is 20 ft, on a segment that doubles with each unit of z."""
    load, waves_ft = squared_load([-1, 1, 3], [10, 40, 45], platforms=2), np.array([19, 21])
    expected = 2 * np.log(waves_ft / 20) / math.hypot(2 * math.log(2), 0.1)
    assert reliability_index(load, 2 * np.log(waves_ft), 0.1) == pytest.approx(expected, rel=1e-5)


def test_the_rsr_that_clears_is_the_first_hundredth_that_does():
    required, least = np.array([1.2, 1.201, 1.2, 9.9, np.nan]), np.array([0, 0, 1.255, 11, 0])
    found = rsr_to_clear(required, lambda rsr, rows: rsr >= least[rows])
    assert found == pytest.approx([1.2, 1.21, 1.26, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize("excess", [0, 1e-5, 1e-3, 1e-2, 1])
def test_a_choice_that_is_a_hair_over_the_budget_is_not_taken(excess):
    cost, benefit = np.array([6e5 + excess, 4e5, 3e5, 5e5]), np.array([10.0, 7, 3, 4])
    choices = [np.array(taken) for taken in itertools.product([False, True], repeat=4)]
    best = max((taken for taken in choices if cost[taken].sum() <= 1e6), key=lambda t: benefit[t].sum())
    assert best_selection(np.arange(4), cost, benefit, 1e6).chosen.tolist() == best.tolist()

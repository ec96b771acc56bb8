import numpy as np
import openturns as ot
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import portfolio
from portfolio.reliability import roots
from tests import reference
from tests.support import DETAILED, GENERIC, PLATFORM_4, by_id, made_up_fleet, one

PLATFORMS = st.fixed_dictionaries(
    {
        "region": st.sampled_from(["West", "West Central", "Central", "East"]),
        "water_depth_ft": st.floats(50, 1200),
        "rsr": st.floats(0.1, 5),
        "deck_height_ft": st.floats(10, 90),
        "c1": st.floats(0.05, 2),
        "c2": st.floats(0, 10),
        "c3": st.floats(1.2, 3),
        "c4": st.sampled_from([0, 0.005, 0.05, 2]),
    }
)
CASES = [
    DETAILED,
    DETAILED | {"rsr": 1.7},
    {**GENERIC, "region": "West Central", "deck_height_ft": 46, **PLATFORM_4},
]


@given(PLATFORMS, st.sampled_from([0.002, 0.03, 0.1, 0.25, 0.6]))
def test_pf_is_within_a_thousandth_of_adaptive_quadrature(platform, cov):
    expected = reference.Platform(**platform, cov=cov).pf()
    assert one({"cov": cov}, **platform)["pf"] == pytest.approx(expected, rel=1e-3, abs=1e-15)


@given(PLATFORMS, st.sampled_from([0.03, 0.1, 0.25]))
def test_form_finds_the_global_minimum(platform, cov):
    expected = stats.norm.sf(reference.Platform(**platform, cov=cov).beta())
    assert one({"cov": cov}, **platform)["pf_study"] == pytest.approx(expected, rel=1e-4, abs=1e-30)


def test_form_is_above_a_half_when_the_median_point_fails():
    platform = DETAILED | {"rsr": 0.1, "c3": 0.6}
    beta = reference.Platform(**platform).beta()
    assert beta < 0
    assert one(**platform)["pf_study"] == pytest.approx(stats.norm.sf(beta), rel=1e-4)


@pytest.mark.parametrize("platform", CASES)
def test_form_agrees_with_openturns(platform):
    event, found = reference.Platform(**platform).event(), []
    for start in (2.2, 2.45, 2.8, 3.2):
        try:
            found.append(reference.form(event, [start, -0.5]).getEventProbability())
        except (RuntimeError, TypeError):  # its search can stall on a kink
            continue
    assert one(**platform)["pf_study"] == pytest.approx(max(found), rel=2e-3)


@pytest.mark.parametrize("platform", [*CASES, GENERIC])
def test_pf_agrees_with_openturns_sampling(platform):
    ot.RandomGenerator.SetSeed(1)
    experiment = ot.ImportanceSamplingExperiment(ot.Normal([2.6, -0.4], [1, 1]))
    sampling = ot.ProbabilitySimulationAlgorithm(reference.Platform(**platform).event(), experiment)
    sampling.setBlockSize(20_000)
    sampling.setMaximumOuterSampling(10)
    sampling.setMaximumCoefficientOfVariation(0)
    sampling.run()
    result = sampling.getResult()
    assert result.getCoefficientOfVariation() < 0.005
    assert one(**platform)["pf"] == pytest.approx(
        result.getProbabilityEstimate(), abs=4 * result.getStandardDeviation()
    )


@given(st.integers(0, 1000), st.floats(0.15, 3), st.floats(0.01, 0.5))
def test_pf_is_a_probability_that_falls_as_rsr_rises(seed, scale, cov):
    fleet = made_up_fleet(30, seed)
    weak, strong = (
        by_id(portfolio.assess(fleet.assign(rsr=fleet["rsr"] * scale * more), cov=cov)).sort_index()
        for more in (1, 1.02)
    )
    assert weak["pf"].between(0, 1).all() and weak["pf_study"].between(0, 1).all()
    assert (strong["pf"] < weak["pf"]).all()


@given(st.integers(0, 1000))
def test_results_do_not_depend_on_row_order_or_on_other_rows(seed):
    fleet = made_up_fleet(30, seed)
    whole, shuffled = portfolio.assess(fleet), portfolio.assess(fleet.sample(frac=1, random_state=seed))
    assert shuffled["platform_id"].tolist() == whole["platform_id"].tolist()
    assert shuffled["pf"].tolist() == pytest.approx(whole["pf"].tolist(), rel=1e-12)
    alone = portfolio.assess(fleet.iloc[[7]]).iloc[0]
    assert alone["pf"] == pytest.approx(by_id(whole)["pf"][alone["platform_id"]], rel=1e-12)


def test_a_search_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(roots, "MAX_ITERATIONS", 2)
    with pytest.raises(portfolio.PortfolioError, match="the cube root did not converge"):
        roots.solve(lambda x, _: x**3 - 2, np.zeros(1), np.full(1, 9.0), "the cube root")

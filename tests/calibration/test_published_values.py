import pytest

from portfolio import PortfolioError, calibrate_basin, calibrate_brace, calibrate_target
from portfolio.calibration.cost_and_life_safety import Costs

PAPER = {"safety_cost": 2.2e6, "failure_cost": 29e6, "fixed_cost": 20e6}


@pytest.mark.parametrize(
    ("basin", "lognormal", "exponential", "kunte"),
    [
        ("Gulf of Mexico", [2.154, 1.601], [2.183, 1.614], [2.17, 1.60]),
        ("Northern North Sea", [1.913, 1.486], [1.915, 1.479], [1.90, 1.47]),
        ("Central and Southern North Sea", [1.724, 1.398], [1.696, 1.373], [1.69, 1.37]),
        ("Australian North West Shelf", [2.182, 1.609], [2.280, 1.661], [2.27, 1.66]),
    ],
)
def test_required_rsrs_for_l1_and_l2(basin, lognormal, exponential, kunte):
    table = calibrate_basin(basins=[basin])
    assert table["required_rsr"].tolist() == pytest.approx(lognormal + exponential, abs=6e-4)
    assert table["required_rsr"][2:].tolist() == pytest.approx(kunte, abs=0.016)
    assert table["load_factor"][0] == pytest.approx(lognormal[0] / 1.37, abs=1e-3)


def test_pf_of_an_rsr_in_the_gulf_and_in_a_basin_of_ones_own():
    for table in (calibrate_basin(rsr=1.85), calibrate_basin(rsr=1.85, em=0.79, v=0.32)):
        assert table.loc[0, ["beta_20", "pf"]].tolist() == pytest.approx([2.771, 1.40e-4], rel=3e-3)
    assert calibrate_basin(target=5e-4, a=11.9, e0=0.1411)["required_rsr"].item() == pytest.approx(
        1.479, abs=1e-3
    )


def test_the_models_limits_are_kept():
    weak = calibrate_basin(rsr=0.2, basins=["SNS"])
    assert (
        weak["pf"].tolist() == pytest.approx([0.05, 1]) and weak["flags"].tolist() == [["extrapolated"]] * 2
    )
    assert calibrate_basin(target=0.1, basins=["NNS"])["required_rsr"].isna().tolist() == [True, False]
    for options in (
        {"target": 0.1, "em": 0.8, "v": 0.3},
        {"em": 0.8},
        {"target": 2},
        {"basins": ["Baltic"]},
        {"target": 1e-3, "rsr": 1},
    ):
        with pytest.raises(PortfolioError):
            calibrate_basin(**options)


def test_the_brace_fits():
    table = calibrate_brace(r1=0.6, r2=0.75)
    assert table["beta"].tolist() == pytest.approx([5.537, 5.169], abs=5e-4)
    assert table["safety_factor"].tolist() == pytest.approx([1.667, 1.333], abs=5e-4)
    assert table["pf"].tolist() == pytest.approx([3e-6 * 0.6**10.418, 6e-7 * 0.75**4.9082])
    assert calibrate_brace(beta=5)["usage_factor"].tolist() == pytest.approx([0.7948, 0.8531], abs=1e-4)
    assert calibrate_brace(pf=1e-7)["usage_factor"].tolist() == pytest.approx([0.7205, 0.6962], abs=2e-4)


def test_no_brace_factor_is_given_outside_the_range_where_the_fits_agree():
    with pytest.raises(PortfolioError, match=r"4\.58 to 5\.87.*4\.91 to 5\.46"):
        calibrate_brace(beta=4.0)
    for given in ({"beta": 4.7}, {"beta": 5.6}, {"pf": 1e-6}, {"r1": 0.95, "r2": 0.95}):
        assert calibrate_brace(**given)["usage_factor"].isna().tolist() == [False, True]


@pytest.mark.parametrize(
    ("gdp", "work", "pf", "beta", "governs"),
    [(3200, 0.2, 9.046e-3, 2.364, [True, False]), (14_149, 0.1, 9.093e-4, 3.118, [False, True])],
)
def test_the_cost_optimum_and_the_life_safety_limit(gdp, work, pf, beta, governs):
    table = calibrate_target(**PAPER, people=50, gdp=gdp, work=work)
    assert table["pf"].tolist() == pytest.approx([5.316e-3, pf], rel=2e-4)
    assert table["beta"].tolist() == pytest.approx([2.555, beta], abs=6e-4)
    assert table["governs"].tolist() == governs
    assert table["expected_cost"][0] == pytest.approx(20e6 + 2.2e6 * 5.2370 + 2.2e6, rel=1e-4)


def test_the_present_value_factor():
    assert [Costs(0, 1, 1, 25, rate).present_value for rate in (0.05, 0)] == pytest.approx(
        [14.270, 25], abs=5e-4
    )


def test_a_network_can_give_the_cost_of_a_failure():
    assert calibrate_target(safety_cost=2.2e6, network="fpso-mooring")["pf"].item() == pytest.approx(
        5.316e-3, rel=0.01
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"safety_cost": 2.2, "failure_cost": 29, "people": 50, "gdp": 3200, "work": 0.2}, "one unit"),
        (PAPER | {"people": 50}, "needs all of"),
        (PAPER | {"fatality": 0.5}, "needs all of"),
        (PAPER | {"failure_cost": 29}, "1 or more"),
        (PAPER | {"discount_rate": 5}, "a fraction"),
        (PAPER | {"network": "fpso-mooring"}, "or as `network`"),
    ],
)
def test_doubtful_costs_are_refused(options, message):
    with pytest.raises(PortfolioError, match=message):
        calibrate_target(**options)


def test_where_the_sources_print_other_figures_the_gap_is_as_documented():
    lognormal = calibrate_basin(target=3e-5)["required_rsr"][::2].tolist()
    assert lognormal[1:] == pytest.approx([1.92, 1.73, 2.18], abs=0.01) and lognormal[0] > 1.85 + 0.25
    limits = [calibrate_target(**PAPER, people=50, gdp=g, work=w) for g, w in ((3200, 0.2), (14_149, 0.1))]
    assert [table["pf"][1] for table in limits] == pytest.approx([8.85e-3, 8.97e-4], rel=0.025)
    assert [table["beta"][1] for table in limits] == pytest.approx([2.37, 3.12], abs=0.01)
    costs = Costs(20, 2.2, 29, 25, 0.05)
    assert costs.expected(6e-3) == pytest.approx(costs.expected(costs.optimum), rel=1e-3)

import math

import numpy as np
import openturns as ot
import pandas as pd
import pytest

from portfolio import PortfolioError, calibrate_members
from portfolio.calibration import brace_members
from tests import reference

NAMES = ("fa", "fbx", "fby", "fy")
MEANS, COVS = np.array([150, 70, 40, 355.0]), np.array([0.25, 0.2, 0.3, 0.08])
MIXES = [("normal",) * 4, ("lognormal",) * 4, ("lognormal", "normal", "normal", "lognormal")]


def sheet(kinds=MIXES[0], means=MEANS):
    row = {"member": "H-1"}
    for name, mean, cov, kind in zip(NAMES, means, COVS, kinds, strict=True):
        row |= {f"{name}_mean": mean, f"{name}_cov": cov, f"{name}_distribution": kind}
    return pd.DataFrame([row])


def in_openturns(kinds, means=MEANS, r1=1, r2=1):
    marginals = [
        ot.Normal(mean, mean * cov)
        if kind == "normal"
        else ot.LogNormalMuSigma(mean, mean * cov).getDistribution()
        for mean, cov, kind in zip(means, COVS, kinds, strict=True)
    ]
    g = ot.SymbolicFunction(list(NAMES), [f"1 - fa/({r1}*fy) - sqrt(fbx^2 + fby^2)/({r2}*fy)"])
    return ot.CompositeRandomVector(g, ot.RandomVector(ot.JointDistribution(marginals)))


def openturns_beta(kinds, means=MEANS, **factors):
    event = ot.ThresholdEvent(in_openturns(kinds, means, **factors), ot.Less(), 0)
    return reference.form(event, list(means)).getGeneralisedReliabilityIndex()


def sized(r1, r2):
    scale = MEANS[3] / (MEANS[0] / r1 + math.hypot(*MEANS[1:3]) / r2)
    return MEANS * [scale, scale, scale, 1]


@pytest.mark.parametrize("kinds", MIXES)
@pytest.mark.parametrize("factors", [{}, {"r1": 0.6, "r2": 0.65}])
def test_fosm_form_and_sampling_agree_with_openturns(kinds, factors):
    ours = calibrate_members(sheet(kinds), samples=200_000, **factors).iloc[0]
    g = in_openturns(kinds, **factors)
    taylor = ot.TaylorExpansionMoments(g)
    assert ours["beta_fosm"] == pytest.approx(
        taylor.getMeanFirstOrder()[0] / math.sqrt(taylor.getCovariance()[0, 0]), rel=1e-5
    )
    assert ours["beta_form"] == pytest.approx(openturns_beta(kinds, **factors), abs=1e-3)
    ot.RandomGenerator.SetSeed(3)
    theirs = (np.array(g.getSample(200_000)) < 0).mean()
    assert ours["pf_mc_standard_error"] == pytest.approx(math.sqrt(theirs * (1 - theirs) / 200_000), rel=0.1)
    assert ours["pf_mc"] == pytest.approx(theirs, abs=5 * ours["pf_mc_standard_error"])


def test_the_factors_for_a_target_give_it_back_in_openturns():
    ours = calibrate_members(sheet(MIXES[2]), beta=3, r1=0.6, r2=0.75, samples=100).iloc[0]
    assert ours["beta_sized"] == pytest.approx(openturns_beta(MIXES[2], sized(0.6, 0.75)), abs=1e-3)
    for pair in ((ours["r1_for_target"], 0.75), (0.6, ours["r2_for_target"])):
        assert openturns_beta(MIXES[2], sized(*pair)) == pytest.approx(3, abs=1e-3)


def test_an_axial_member_in_other_units_has_the_textbook_beta():
    table = pd.DataFrame(
        {"Brace": ["A"], "Axial (ksi)": [20], "fa sd (ksi)": [4], "Fy (MPa)": [344.738], "Fy cov (%)": [6]}
    )
    result = calibrate_members(table, beta=3, samples=1000).iloc[0]
    assert result["beta_form"] == pytest.approx((50 - 20) / 5, rel=1e-5)
    assert pd.isna(result["r2_for_target"]) and "No R2" in result["note"]
    assert pd.isna(result["pf_mc"]) and "No failure in 1,000 samples" in result["note"]


def test_sampling_is_seeded():
    first, again, other = (
        calibrate_members(sheet(), samples=50_000, seed=seed)["pf_mc"].item() for seed in (1, 1, 2)
    )
    assert first == again != other


def test_form_that_does_not_converge_gives_no_number(monkeypatch):
    monkeypatch.setattr(brace_members, "MAX_ITERATIONS", 2)
    result = calibrate_members(sheet(), beta=3, samples=100).iloc[0]
    assert (
        result[["beta_form", "pf_form", "r1_for_target"]].isna().all()
        and "did not converge" in result["note"]
    )


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"fa_cov": None}, "fa needs its scatter"),
        ({"fy_cov": 8}, "not plausible"),
        ({"fa_mean": -150}, "not plausible"),
        ({"fa_distribution": "gumbel"}, "normal, lognormal"),
    ],
)
def test_a_doubtful_member_is_refused(change, message):
    with pytest.raises(PortfolioError, match=message):
        calibrate_members(sheet().assign(**change))

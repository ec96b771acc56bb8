"""Users' curves with level stretches, steps and still water, against a plain sum on a fine grid."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats

from tests.support import one

Z = np.linspace(-9, 12, 420_001)


def along(knots, values):
    i = np.clip(np.searchsorted(knots, Z) - 1, 0, len(knots) - 2)
    share, low, high = (Z - knots[i]) / (knots[i + 1] - knots[i]), values[i], values[i + 1]
    growth = np.divide(high, low, out=np.ones_like(low), where=low > 0)
    return np.where(low > 0, low * growth**share, np.maximum(high * share, 0))


@example(132)  # every crest is above the deck
@given(st.integers(0, 10**6))
def test_pf_on_odd_curves(seed):
    random = np.random.default_rng(seed)
    count = random.integers(2, 7)
    periods = np.sort(random.choice([2, 5, 10, 25, 50, 100, 200, 1000, 10_000], count, replace=False))
    wave = 20 + np.cumsum(random.choice([0, 0, 0.1, 3, 15], count))
    current = np.cumsum(random.choice([0, 0, 0.5, 1], count))
    deck, rsr, c4, cov = (
        random.uniform(10, 40),
        random.uniform(0.5, 3),
        random.choice([0, 0.02, 1]),
        random.choice([0.02, 0.1, 0.4]),
    )
    curves = pd.DataFrame(
        {"return_period_yr": periods, "hmax_ft": wave, "crest_ft": wave * 0.7, "current_kn": current}
    )
    found = one({"curves": curves, "cov": cov}, rsr=rsr, deck_height_ft=deck, c1=0.5, c2=6, c3=2, c4=c4)

    knots = stats.norm.isf(1 / periods)
    heights, hd = along(knots, wave), deck / 0.7
    load = np.log((0.5 + c4 * np.maximum(heights - hd, 0)) * (heights + 6 * along(knots, current)) ** 2)
    sigma = np.sqrt(np.log(1 + cov**2))
    margin = (load - np.interp(stats.norm.isf(0.01), Z, load) - np.log(rsr) + sigma**2 / 2) / sigma
    expected = np.trapezoid(stats.norm.pdf(Z) * stats.norm.cdf(margin), Z)
    assert found["pf"] == pytest.approx(expected, rel=1e-3, abs=1e-12)
    beta = np.sqrt((Z**2 + margin**2).min()) * -np.sign(np.interp(0, Z, margin))
    assert found["pf_study"] == pytest.approx(stats.norm.sf(beta), rel=5e-3, abs=1e-12)

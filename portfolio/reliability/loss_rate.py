"""The historical rate of loss, with an interval that treats storms, not platforms, as the events."""

import numpy as np

from portfolio.arrays import Floats
from portfolio.reliability.special import gammaincinv


def clustered_interval(losses: Floats, platform_years: float) -> tuple[float, float]:
    """The rate's 95% interval, from a gamma distribution of mean Σn and variance Σn²; NaN with no loss."""
    mean, variance = losses.sum(), (losses**2).sum()
    if not mean:
        return np.nan, np.nan
    low, high = gammaincinv(mean**2 / variance, [0.025, 0.975]) * variance / mean / platform_years
    return float(low), float(high)

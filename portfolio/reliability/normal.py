"""Return periods and lognormal variables on the standard normal scale."""

import math
from statistics import NormalDist

import numpy as np
from numpy.typing import ArrayLike

from portfolio.arrays import Floats
from portfolio.reliability.special import ndtr, ndtri

Z_LIMIT = 37.0
"""Φ(−z) underflows a little beyond this."""


def density(z: Floats) -> Floats:
    return np.exp(-0.5 * z * z) / math.sqrt(2 * math.pi)


def z_of(return_period_yr: ArrayLike) -> Floats:
    """z = Φ⁻¹(1 − 1/T)."""
    return -ndtri(1 / np.asarray(return_period_yr, dtype=float))


def reciprocal(probability: Floats) -> Floats:
    """The return period in years of an annual probability; NaN for what never happens."""
    return 1 / np.where(probability > 1e-300, probability, np.nan)


def return_period_of(z: Floats) -> Floats:
    return reciprocal(ndtr(-z))


def beta_of(pf: ArrayLike) -> Floats:
    """The reliability index −Φ⁻¹(pf), kept finite so that a solver can use it."""
    return -ndtri(np.clip(pf, 1e-300, 1 - 1e-16))


def reported_beta(pf: Floats) -> Floats:
    """−Φ⁻¹(pf), or NaN where there is none. Every reading of a run needs it, so it does without SciPy."""
    inverse = NormalDist().inv_cdf
    return np.array([-inverse(each) if 0 < each < 1 else np.nan for each in pf.tolist()], dtype=float)


def log_sigma(cov: float) -> float:
    """The standard deviation of ln X for a lognormal X with this coefficient of variation."""
    return math.sqrt(math.log1p(cov * cov))


def log_mu(mean: Floats, cov: float) -> Floats:
    """The mean of ln X for a lognormal X."""
    return np.log(mean) - log_sigma(cov) ** 2 / 2


def lognormal_density(x: Floats, mean: float, cov: float) -> Floats:
    sigma = log_sigma(cov)
    return density((np.log(x) - log_mu(np.array(mean), cov)) / sigma) / (x * sigma)

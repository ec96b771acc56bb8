"""Reliability of braces with the limit state g = 1 − fa/(R1·Fy) − √(fbx² + fby²)/(R2·Fy).

Mean-value FOSM, FORM (Hasofer-Lind, Rackwitz-Fiessler) and Monte Carlo, as in Ahmadi and others (2020).
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from portfolio.arrays import Bools, Floats, Ints, Rows
from portfolio.reliability.roots import solve

VARIABLES = ("fa", "fbx", "fby", "fy")
USAGE_RANGE = (0.05, 3.0)
MAX_ITERATIONS = 400
_DAMPING = 0.6
_SAMPLES_AT_ONCE = 250_000


@dataclass(frozen=True)
class Members(Rows):
    """Each array is (members, 4), for the independent variables fa, fbx, fby and Fy."""

    mean: Floats
    deviation: Floats
    lognormal: Bools

    def at(self, u: Floats) -> tuple[Floats, Floats]:
        """The stresses at standard normal values, and their derivatives."""
        cov = np.divide(
            self.deviation, self.mean, out=np.zeros_like(self.mean), where=self.lognormal & (self.mean > 0)
        )
        sigma = np.sqrt(np.log1p(cov**2))
        skewed = self.mean * np.exp(sigma * u - sigma**2 / 2)
        stresses = np.where(self.lognormal, skewed, self.mean + self.deviation * u)
        return stresses, np.where(self.lognormal, sigma * skewed, self.deviation)

    def sized_to(self, r1: Floats | float, r2: Floats | float) -> Self:
        """The members with their stresses scaled until g, with these factors, is zero at the means."""
        fy = self.mean[:, 3]
        scale = np.ones_like(self.mean)
        scale[:, :3] = (fy / (fy - _margin(self.mean, r1, r2)))[:, None]
        return replace(self, mean=self.mean * scale, deviation=self.deviation * scale)


def _margin(x: Floats, r1: Floats | float, r2: Floats | float) -> Floats:
    """g·Fy, which fails where g does and has no pole."""
    return x[:, 3] - x[:, 0] / r1 - np.hypot(x[:, 1], x[:, 2]) / r2


def _gradient(x: Floats, r1: float, r2: float) -> Floats:
    bending = np.maximum(np.hypot(x[:, 1], x[:, 2]), 1e-300) * r2
    return np.stack(
        [np.full(len(x), -1 / r1), -x[:, 1] / bending, -x[:, 2] / bending, np.ones(len(x))], axis=1
    )


def fosm_beta(members: Members, r1: float = 1, r2: float = 1) -> Floats:
    """g at the means over its linearised deviation. It depends on how g is written, so g is as printed."""
    margin, gradient = _margin(members.mean, r1, r2), _gradient(members.mean, r1, r2)
    gradient[:, 3] = 1 - margin / members.mean[:, 3]
    spread = np.linalg.norm(gradient * members.deviation, axis=1)
    return margin / np.where(spread > 0, spread, np.nan)


def form_beta(members: Members, r1: float = 1, r2: float = 1) -> Floats:
    """NaN where the iteration does not converge.

    Each stress may govern a design point of its own, so the search starts once along each.
    """
    count = len(members.mean)
    every = members[np.tile(np.arange(count), 3)]
    u = np.repeat(0.1 + 3 * np.eye(3, 4), count, axis=0)
    distance, rows = np.full(len(u), np.nan), np.arange(len(u))
    with np.errstate(all="ignore"):
        for _ in range(MAX_ITERATIONS):
            x, rate = every[rows].at(u)
            normal = _gradient(x, r1, r2) * rate
            reach = ((normal * u).sum(axis=1) - _margin(x, r1, r2)) / (normal**2).sum(axis=1)
            step = reach[:, None] * normal - u
            length = np.linalg.norm(step, axis=1)
            distance[rows[length < 1e-7]] = np.linalg.norm(u + step, axis=1)[length < 1e-7]
            u = u + step * np.minimum(_DAMPING, 3 / length)[:, None]
            u, rows = u[length >= 1e-7], rows[length >= 1e-7]
            if not len(rows):
                break
    median = _margin(members.at(np.zeros((count, 4)))[0], r1, r2)
    return np.where(median < 0, -1, 1) * np.fmin.reduce(distance.reshape(3, count))


def sampled_failures(members: Members, samples: int, seed: int, r1: float = 1, r2: float = 1) -> Ints:
    """Every member meets the same samples, so its count does not depend on the other rows."""
    generator, failures = np.random.default_rng(seed), np.zeros(len(members.mean), dtype=int)
    for start in range(0, samples, _SAMPLES_AT_ONCE):
        u = generator.standard_normal((min(_SAMPLES_AT_ONCE, samples - start), 4))
        for row in range(len(failures)):
            failures[row] += (_margin(members[row : row + 1].at(u)[0], r1, r2) <= 0).sum()
    return failures


def usage_for(members: Members, beta: float, held: float, solve_r1: bool) -> Floats:
    """The factor whose sized member has this β against first yield; NaN if none in USAGE_RANGE is found."""
    lost = np.zeros(len(members.mean), dtype=bool)

    def excess(usage: Floats, rows: Ints) -> Floats:
        found = form_beta(members[rows].sized_to(*((usage, held) if solve_r1 else (held, usage))))
        lost[rows[np.isnan(found)]] = True
        return np.nan_to_num(found - beta)

    low, high = (np.full(len(lost), limit) for limit in USAGE_RANGE)
    usage = solve(excess, low, high, "the usage factor", tolerance=1e-6)
    return np.where(lost, np.nan, usage)

"""The method again, one platform at a time and with none of the product's code, to test against."""

import math

import numpy as np
import openturns as ot
import pandas as pd
from scipy import integrate, optimize, stats

from tests.support import ROOT

CURVES = pd.read_csv(ROOT / "seeds" / "hazard_curves.csv")
PERIODS = np.array([10, 25, 50, 100, 200, 1000, 2000, 10000])
KNOTS = stats.norm.isf(1 / PERIODS)


def phi(z):
    return 0.5 * math.erfc(-z / math.sqrt(2))


class Platform:
    def __init__(self, region, water_depth_ft, rsr, deck_height_ft=None, c1=1, c2=0, c3=2, c4=0, cov=0.1):
        rows = CURVES[CURVES["region"] == region]
        self.logs = {
            name: np.log(
                [
                    np.interp(water_depth_ft, at["water_depth_ft"], at[name])
                    for _, at in rows.groupby("return_period_yr")
                ]
            )
            for name in ("hmax_ft", "crest_ft", "current_kn")
        }
        self.c, self.kinks, self.hd = (c1, c2, c3, c4), list(KNOTS), 1e9
        if deck_height_ft and c4:
            z = optimize.brentq(lambda z: self.curve("crest_ft", z) - deck_height_ft, -20, 20, xtol=1e-13)
            self.hd = self.curve("hmax_ft", z)
            self.kinks.append(z)
        self.mean, self.cov = rsr * self.load(KNOTS[3]), cov
        self.sigma = math.sqrt(math.log(1 + cov**2))
        self.mu = math.log(self.mean) - self.sigma**2 / 2

    def curve(self, name, z):
        i, logs = min(max(int(np.searchsorted(KNOTS, z)) - 1, 0), len(KNOTS) - 2), self.logs[name]
        return math.exp(logs[i] + (logs[i + 1] - logs[i]) * (z - KNOTS[i]) / (KNOTS[i + 1] - KNOTS[i]))

    def load(self, z):
        (c1, c2, c3, c4), wave = self.c, self.curve("hmax_ft", z)
        return (c1 + c4 * max(wave - self.hd, 0)) * (wave + c2 * self.curve("current_kn", z)) ** c3

    def margin(self, z):
        return (math.log(self.load(z)) - self.mu) / self.sigma

    def pf(self):
        steep = [optimize.brentq(lambda z, g=g: self.margin(z) - g, -36, 60) for g in (-5, 0, 5)]
        edges = sorted({*self.kinks, *steep, *range(-10, 14)})
        parts = (
            integrate.quad(lambda z: math.exp(-z * z / 2) * phi(self.margin(z)), a, b, epsabs=0, epsrel=1e-8)[
                0
            ]
            for a, b in zip(edges, edges[1:], strict=False)  # noqa: RUF007
        )
        return sum(parts) / math.sqrt(2 * math.pi)

    def beta(self):
        """By a fine search over the whole limit state."""
        grid = np.union1d(np.arange(-6, 12, 0.004), self.kinks)
        best = min(grid, key=lambda z: z**2 + self.margin(z) ** 2)
        near = optimize.minimize_scalar(
            lambda z: z**2 + self.margin(z) ** 2,
            bounds=(best - 0.004, best + 0.004),
            options={"xatol": 1e-10},
        )
        return math.copysign(math.sqrt(min(near.fun, best**2 + self.margin(best) ** 2)), -self.margin(0))

    def limit_state(self):
        """As a formula that OpenTURNS compiles, so that Python does not slow it."""

        def formula(name):
            logs = self.logs[name]
            slopes = np.diff(logs) / np.diff(KNOTS)
            bends = "".join(
                f"+({d:.17g})*max(z-{k:.17g},0)" for d, k in zip(np.diff(slopes), KNOTS[1:], strict=False)
            )
            return f"exp({logs[0]:.17g}+{slopes[0]:.17g}*(z-{KNOTS[0]:.17g}){bends})"

        (c1, c2, c3, c4), wave = self.c, formula("hmax_ft")
        load = f"log({c1}+{c4}*max({wave}-{self.hd:.17g},0))+{c3}*log({wave}+{c2}*{formula('current_kn')})"
        return f"{self.mu:.17g}+{self.sigma:.17g}*u-({load})"

    def event(self):
        return failure(self.limit_state())


def failure(limit_state):
    """The OpenTURNS event of a formula in z and u, or of a Python function of both."""
    if isinstance(limit_state, str):
        margin = ot.SymbolicFunction(["z", "u"], [limit_state])
    else:
        margin = ot.PythonFunction(2, 1, limit_state)
    margin.setGradient(ot.CenteredFiniteDifferenceGradient(1e-6, margin.getEvaluation()))
    return ot.ThresholdEvent(ot.CompositeRandomVector(margin, ot.RandomVector(ot.Normal(2))), ot.Less(), 0)


def form(event, start):
    ot.Log.Show(ot.Log.NONE)
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(start)
    solver.setMaximumIterationNumber(200)
    algorithm = ot.FORM(solver, event)
    algorithm.run()
    return algorithm.getResult()

"""A target Pf from cost and from life safety (Faber and others, OMAE2009-80242)."""

import math
from dataclasses import dataclass

import numpy as np

from portfolio.arrays import Floats


@dataclass(frozen=True)
class Costs:
    """All in one currency unit."""

    fixed: float
    """a: the part of the building cost that does not depend on safety."""
    safety: float
    """b: what it costs to divide Pf by e."""
    failure: float
    """C: the expected cost of a failure."""
    life_yr: float
    discount_rate: float

    @property
    def present_value(self) -> float:
        """V: the worth today of 1 a year over the life."""
        rate = self.discount_rate
        return -math.expm1(-rate * self.life_yr) / rate if rate else self.life_yr

    def building(self, pf: Floats) -> Floats:
        return self.fixed - self.safety * np.log(pf)

    def expected(self, pf: Floats) -> Floats:
        return self.building(pf) + self.failure * pf * self.present_value

    @property
    def optimum(self) -> float:
        return self.safety / (self.failure * self.present_value)


def life_safety_limit(
    costs: Costs,
    people: float,
    fatality: float,
    gdp: float,
    work: float,
    labour_share: float,
    demographic: float,
) -> float:
    """The highest Pf that the Life Quality Index accepts: (b/L) / ((g/q)·Cx·N·k), with q = w/(λ(1 − w))."""
    q = work / (labour_share * (1 - work))
    return (costs.safety / costs.life_yr) / (gdp / q * demographic * people * fatality)

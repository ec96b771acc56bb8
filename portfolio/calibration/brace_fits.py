"""Usage factors of tubular braces against β and Pf (Ahmadi, Samiee-Zonoozian and Lotfollahi-Yaghin, 2020).

The paper fits each direction separately, on the horizontal braces of one Persian Gulf jacket. The fits are
not inverses of each other, and outside the range where they agree they give plausible, wrong factors.
"""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class BraceFit:
    action: str
    usage_range: tuple[float, float]
    beta_from_usage: tuple[float, float, float]
    usage_from_beta: tuple[float, float, float]
    """Quadratics, highest power first."""
    pf_from_usage: tuple[float, float]
    usage_from_pf: tuple[float, float]
    """Power laws: the factor, then the exponent."""

    def beta(self, usage: float) -> float:
        return float(np.polyval(self.beta_from_usage, usage))

    def pf(self, usage: float) -> float:
        return self.pf_from_usage[0] * usage ** self.pf_from_usage[1]

    def usage_for_beta(self, beta: float) -> float:
        return float(np.polyval(self.usage_from_beta, beta))

    def usage_for_pf(self, pf: float) -> float:
        return self.usage_from_pf[0] * pf ** self.usage_from_pf[1]

    @property
    def beta_range(self) -> tuple[float, float]:
        return round(self.beta(self.usage_range[1]), 2), round(self.beta(self.usage_range[0]), 2)

    @property
    def pf_range(self) -> tuple[float, float]:
        return self.pf(self.usage_range[0]), self.pf(self.usage_range[1])


COMPRESSION = BraceFit(
    "compression",
    (0.5, 1.0),
    (1.8851, -5.4147, 8.1072),
    (0.087, -1.2804, 5.0218),
    (3e-6, 10.418),
    (3.3857, 0.096),
)
BENDING = BraceFit(
    "bending",
    (0.5, 0.9),
    (-1.4365, 0.6296, 5.505),
    (-0.5274, 4.7658, -9.7909),
    (6e-7, 4.9082),
    (17.859, 0.2013),
)

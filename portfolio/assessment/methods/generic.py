"""The Generic method of Energo (2009): the load is a power of the wave height."""

import numpy as np

from portfolio.assessment.inputs import Reasons
from portfolio.assessment.methods.on_curves import OnCurves
from portfolio.assessment.platforms import Platforms
from portfolio.assessment.sites import need_curves
from portfolio.reliability.arrays import Bools, Floats
from portfolio.reliability.curves import SiteCurves
from portfolio.reliability.load import Load, power_load
from portfolio.reliability.structures import Structures


class Generic(OnCurves):
    name = "generic"
    described = ("Generic load", "F = c·H^α, for a platform with no C coefficients.")
    study_method = "the study's equation 1"
    power_label = "alpha {:g}"

    @classmethod
    def claims(cls, platforms: Platforms) -> Bools:
        return np.ones(len(platforms), dtype=bool)

    @classmethod
    def check(cls, platforms: Platforms, where: Bools, reasons: Reasons) -> None:
        sites = platforms.sites
        need_curves(platforms.inputs, sites.places, sites.blend, platforms.hazard, where, reasons)
        reasons.need_readable("rsr_return_period_yr", where)
        reasons.need_readable("rsr_criteria", where)
        cls.check_criteria(platforms, where, reasons)

    @property
    def alpha(self) -> float:
        return self.settings.alpha

    @property
    def load_unit(self) -> str:
        return f"ft^{self.alpha:g}"

    @property
    def formula(self) -> str:
        return f"F = c H^{self.alpha:g}; c cancels, so it is 1 here"

    def load(self, curves: SiteCurves) -> Load:
        return power_load(curves, self.alpha, self.inputs["deck_height_ft"])

    def pf_study(self, structures: Structures, capacity: Floats, cov: float) -> Floats:
        return structures.pf_closed_form(capacity, cov)

"""North Sea and Australian platforms, from their RSR alone: Efthymiou and others (1997), and Kunte (2018)."""

from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

from portfolio.arrays import Bools, Floats, Ints
from portfolio.assessment.methods.method import RSR_FACTORS, Method, Step, Variation
from portfolio.assessment.platform_inputs import Reasons
from portfolio.assessment.platforms import Platforms
from portfolio.calibration.basins import LIFE_YR, OTHER_BASINS, RESISTANCE_COV, Basin, outside_calibration
from portfolio.reliability.structures import DESIGN_PERIOD_YR


class BasinModels(Method):
    name = "basin"
    described = (
        "Basin platforms",
        "North Sea and Australian platforms use the lognormal model of Efthymiou and others (1997), with "
        "their exponential model as the study's Pf.",
    )
    scale = "basin models"

    @classmethod
    def claims(cls, platforms: Platforms) -> Bools:
        return platforms.sites.basin

    @classmethod
    def check(cls, platforms: Platforms, where: Bools, reasons: Reasons) -> None:
        inputs, field = platforms.inputs, "rsr_return_period_yr"
        reasons.need_readable(field, where)
        reasons.add(
            where & inputs.given(field) & (inputs[field] != DESIGN_PERIOD_YR),
            lambda row: f"{inputs.cell(row, field)}: the basin models need an RSR on the 100-year load.",
        )

    @property
    def basin(self) -> Basin:
        """That of the first platform."""
        return OTHER_BASINS[self.inputs["region"][0]]

    def _by_basin(self, model: Callable[[Basin, Floats], Floats], values: Floats) -> Floats:
        result = np.full(len(values), np.nan)
        for name, basin in OTHER_BASINS.items():
            rows = self.inputs["region"] == name
            result[rows] = model(basin, values[rows])
        return result

    def figures(self) -> dict[str, Floats]:
        return {
            "pf": self._by_basin(Basin.lognormal_pf, self.rsr),
            "pf_study": self._by_basin(Basin.exponential_pf, self.rsr),
            "equivalent_rsr": self.rsr,
        }

    def flags(self) -> dict[str, Bools]:
        return {"extrapolated": outside_calibration(self.rsr)}

    def required_rsr(self, target: Floats) -> Floats:
        return self._by_basin(Basin.lognormal_rsr, target)

    def at_rsr(self, rsr: Floats, rows: Ints) -> tuple[Floats, Floats]:
        some = BasinModels(self.platforms.subset(rows))
        return some._by_basin(Basin.lognormal_pf, rsr), some._by_basin(Basin.exponential_pf, rsr)

    def steps(self, result: pd.Series) -> Iterator[Step]:
        basin = self.basin
        beta = "ln[(RSR/Em) sqrt((1+Ve^2)/(1+Vr^2))] / sqrt(ln[(1+Ve^2)(1+Vr^2)])"
        yield Step(
            "Basin", "Em", basin.em, None, f"mean {LIFE_YR}-year load over the 100-year load, {basin.name}"
        )
        yield Step(
            "Basin", "Ve", basin.load_cov, None, f"the load's scatter; the resistance's is {RESISTANCE_COV:g}"
        )
        yield Step("Basin", "20-year beta", basin.lognormal_beta(self.rsr)[0], None, beta)
        yield Step("Basin", "A", basin.a, None, "exponential model")
        yield Step("Basin", "E0", basin.e0, None, "exponential model")
        yield Step("Result", "pf", result["pf"], "a year", "lognormal model: Phi(-beta) / 20")
        yield Step("Result", "pf_study", result["pf_study"], "a year", "exponential model")

    def variations(self) -> Iterator[Variation]:
        for factor in RSR_FACTORS:
            rsr = self.rsr * factor
            yield Variation(f"RSR {rsr[0]:.3f}", self.basin.lognormal_pf(rsr), self.basin.exponential_pf(rsr))

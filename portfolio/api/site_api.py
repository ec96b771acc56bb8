"""Generic platforms at sites that are named without a register."""

from collections.abc import Sequence

import pandas as pd

from portfolio import defaults
from portfolio.analysis.criteria_grid import pf_grid, required_at_sites
from portfolio.api import common
from portfolio.api.database_base import DatabaseBase
from portfolio.assessment.hazard_catalogue import INDICATIVE
from portfolio.assessment.run_settings import check_model
from portfolio.errors import PortfolioError, check_range
from portfolio.register.register_fields import REGISTER
from portfolio.tables.formats.source_file import FilePath


def _plausible(values: Sequence[float], field: str) -> list[float]:
    spec = REGISTER.by_name[field]
    if not len(values):
        raise PortfolioError(f"Give at least one {field}.")
    return [check_range(float(value), spec.label, spec.low, spec.high) for value in values]


class SiteMethods(DatabaseBase):
    def grid(
        self,
        *,
        criteria: Sequence[str] = defaults.GRID_CRITERIA,
        regions: Sequence[str] = (),
        depths_ft: Sequence[float] = defaults.GRID_DEPTHS_FT,
        periods_yr: Sequence[float] = defaults.GRID_PERIODS_YR,
        rsrs: Sequence[float] = defaults.GRID_RSRS,
        alpha: float = defaults.ALPHA,
        cov: float = defaults.COV,
        output: FilePath | None = None,
        plot: FilePath | None = None,
    ) -> pd.DataFrame:
        """Pf for every combination. With no `regions`, each set's own."""
        workbook, picture = common.workbook_path(output), common.plot_path(plot)
        check_model(alpha, cov)
        axes = (
            _plausible(depths_ft, "water_depth_ft"),
            _plausible(periods_yr, "rsr_return_period_yr"),
            _plausible(rsrs, "rsr"),
        )
        with self._catalogue() as catalogue:
            sets = list({hazard.name: hazard for hazard in map(catalogue.get, criteria)}.values())
        table = pd.concat([pf_grid(hazard, regions, *axes, alpha, cov) for hazard in sets], ignore_index=True)
        notices = [INDICATIVE] * any(hazard.indicative for hazard in sets)
        meaning = (
            "Each RSR is relative to the reference wave of its own criteria, so equal RSRs are not equal "
            "strengths."
        )
        if workbook:
            from portfolio.report.study_workbooks import grid_workbook

            about = [("Method", f"Generic, with α = {alpha:g} and a capacity cov of {cov:g}. {meaning}")]
            about += [
                ("Hazard sets", ", ".join(hazard.label for hazard in sets)),
                *(("Indicative curves", n) for n in notices),
            ]
            common.save(workbook, grid_workbook(table, defaults.THRESHOLD, about, bool(notices)))
        if picture:
            from portfolio.report.platform_plots import grid_plot

            common.save_plot(picture, grid_plot(table, defaults.THRESHOLD), notices)
        return common.with_findings(table, [meaning, *notices])

    def required_rsr_at(
        self,
        regions: Sequence[str],
        depths_ft: Sequence[float],
        *,
        target: float | str | None = None,
        criteria: str = defaults.CRITERIA,
        alpha: float = defaults.ALPHA,
        cov: float = defaults.COV,
    ) -> pd.DataFrame:
        """The RSR that a Generic platform needs in each region and depth."""
        check_model(alpha, cov)
        goal, depths = self.target(target), _plausible(depths_ft, "water_depth_ft")
        with self._catalogue() as catalogue:
            hazard = catalogue.get(criteria)
        named = [regions] if isinstance(regions, str) else regions or hazard.regions or [""]
        return common.with_findings(
            required_at_sites(hazard, named, depths, goal, alpha, cov), [INDICATIVE] * hazard.indicative
        )

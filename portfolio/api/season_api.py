"""What a bad hurricane season would do to the fleet."""

from numbers import Integral

import numpy as np
import pandas as pd

from portfolio import defaults
from portfolio.analysis import season_findings, season_tables
from portfolio.analysis.operators import operated_by, operator_named
from portfolio.analysis.season import Season
from portfolio.analysis.season_fleet import SeasonFleet, season_fleet
from portfolio.api.chosen_run import chosen_run
from portfolio.api.database_base import DatabaseBase
from portfolio.api.messages import with_findings
from portfolio.api.output_files import plot_path, save, save_plot, workbook_path
from portfolio.errors import PortfolioError
from portfolio.reliability.storm_profile import WIDTH_KM
from portfolio.store import hazard_store
from portfolio.tables.formats.source_file import FilePath

_NARROWEST_KM, _WIDEST_KM = 10, 1000
_LARGEST_SEED = 10**15 - 1
"""Excel keeps fifteen digits, and the workbook must give the seed back."""


def _check_options(width_km: float, seed: int) -> None:
    if not _NARROWEST_KM <= width_km <= _WIDEST_KM:
        raise PortfolioError(f"The storms' width must be from {_NARROWEST_KM} to {_WIDEST_KM:,} km.")
    if not isinstance(seed, Integral) or not 0 <= int(seed) <= _LARGEST_SEED:
        raise PortfolioError("--seed must be a whole number, 0 or more, of at most 15 digits.")


def _refuse_if_empty(who: SeasonFleet, operator: str | None) -> None:
    if len(who.members):
        return
    sentences = [
        season_findings.which_run(who.run, operator),
        "It has no assessed or screened platform in the Gulf, so a season's losses are unknown.",
    ]
    if len(who.left_out):
        sentences.append(season_findings.who_is_left_out(who))
    if not who.run.settings.screens:
        sentences.append(season_findings.BEFORE_SCREENING)
    raise PortfolioError(" ".join(sentences))


class SeasonMethods(DatabaseBase):
    def season(
        self,
        run: int | None = None,
        *,
        portfolio: str | None = None,
        operator: str | None = None,
        width_km: float = WIDTH_KM,
        seed: int = defaults.SEED,
        summary: bool = False,
        output: FilePath | None = None,
        plot: FilePath | None = None,
    ) -> pd.DataFrame:
        """The platforms and money lost in the 1-in-10 to 1-in-250-year hurricane season.

        Assessed and screened platforms in the Gulf both count. Each keeps its own annual probability, but
        one storm can take many. The findings name the operators and platforms that make up the bad seasons,
        and the workbook lists them all.

        Args:
            run: A run's number; the portfolio's latest unless given.
            portfolio: The fleet's name; "default" unless given.
            operator: Only this operator's platforms.
            width_km: The storms' width W in km, from 10 to 1,000. Wider storms take more platforms at once.
            seed: Of the random numbers. The same seed gives the same figures.
            summary: Give the mean and the chance of any loss, and not the return periods.
            output: Also write it to this .xlsx file.
            plot: Also draw the loss exceedance curve, as .png, .svg or .pdf.

        Returns:
            A row for each of 10, 25, 50, 100 and 250 years: `return_period_yr`, `platforms_lost`,
            `platforms_lost_low`, `platforms_lost_high`, and the numbers of platforms `assessed`, `screened`
            and `left_out`. Where there are consequences, also `money_lost`, `money_lost_low` and
            `money_lost_high`, in the register's currency, and the number `without_consequence`.

            The summary is one row, of annual figures: `mean_losses`, `chance_of_any_loss`,
            `chance_of_any_loss_low`, `chance_of_any_loss_high`, `mean_losses_assessed`,
            `mean_losses_screened`, `simulated_mean`, `simulated_mean_low`, `simulated_mean_high`,
            `assessed`, `screened`, `left_out`, `seasons`, `width_km`, `seed`; and where there are
            consequences, `mean_money_lost` and `without_consequence`.

            Low and high bound the 95% sampling error, to which the figures are rounded. The means are
            exact sums, and `simulated_mean` is a check on the simulation.

        Source: our own storm-profile model, on the loads and capacities of Energo (2009).
        """
        book, picture = workbook_path(output), plot_path(plot)
        _check_options(width_km, seed)
        with self._transaction() as connection:
            loaded = chosen_run(connection, run, portfolio)
            chosen = np.ones(len(loaded.results), dtype=bool)
            if operator is not None:
                operator, chosen = operator_named(loaded.table, operator), operated_by(loaded.table, operator)
            who = season_fleet(loaded, loaded.fleet(hazard_store.catalogue(connection)), chosen)
        _refuse_if_empty(who, operator)
        season = Season(who, float(width_km), int(seed))
        table = season_tables.in_one_row(season) if summary else season_tables.by_period(season)
        if book:
            from portfolio.report.season_workbook import season_workbook

            save(book, season_workbook(season, operator))
        if picture:
            from portfolio.report.season_plot import captioned_plot

            save_plot(picture, captioned_plot(season, operator))
        table.attrs["run"] = loaded.number
        return with_findings(table, season_findings.findings(season, operator))

"""Hurricane losses, the historical rate, and named targets."""

from dataclasses import asdict

import pandas as pd

from portfolio.api import common
from portfolio.api.database_base import DatabaseBase
from portfolio.assessment.loss_history import History, historical_rate
from portfolio.assessment.run_settings import EXPOSURE
from portfolio.assessment.thresholds import HISTORY, as_number
from portfolio.errors import PortfolioError, check_probability
from portfolio.inputs.history_file import read_history
from portfolio.names import counted, key, quoted
from portfolio.register.asset_register import read_register
from portfolio.store import history_store, snapshot_store, track_store
from portfolio.tables.formats.source_file import Source
from portfolio.tables.read_options import ReadOptions


class HistoryMethods(DatabaseBase):
    def history(
        self,
        *,
        first_year: int | None = None,
        last_year: int | None = None,
        exposure_from: Source | None = None,
        portfolio: str | None = None,
        reading: ReadOptions | None = None,
        summary: bool = False,
    ) -> pd.DataFrame:
        """The storms and their losses; with `summary`, one row with the rate and its 95% interval.

        The exposure is the stored one, or is counted from a whole-Gulf register: a file, or a portfolio's.
        """
        if exposure_from is not None and portfolio is not None:
            raise PortfolioError("Count the exposure from a file or from a portfolio, not from both.")
        register = None if exposure_from is None else read_register(exposure_from, reading)
        if register is not None:
            common.warn_of_problems([p for p in register.problems if p.field in ("installed", "removed")])
        with self._transaction() as connection:
            stored, ids = history_store.load(connection), track_store.ids_by_name(connection)
            if portfolio is not None:
                register = snapshot_store.load(connection, snapshot_store.latest(connection, portfolio).id)
        rate, counts, notes = historical_rate(stored, first_year, last_year, register)
        storms = stored.storms.assign(
            counted=counts,
            storm_id=pd.Series(
                [ids.get((key(s.hurricane), s.year)) for s in stored.storms.itertuples()], dtype=object
            ),
        )
        storms = storms[storms["year"].between(first_year or 0, last_year or 9999)].reset_index(drop=True)
        return common.with_findings(pd.DataFrame([asdict(rate)]) if summary else storms, [str(rate), *notes])

    def import_history(self, source: Source, *, reading: ReadOptions | None = None) -> None:
        """Add storms and periods of exposure, or correct stored ones."""
        table, storms, periods = read_history(source, reading)
        common.warn_of_problems(table.problems)
        with self._transaction(write=True) as connection:
            old_storms, old_periods = history_store.save(connection, History(storms, periods))
            rate, _, notes = historical_rate(history_store.load(connection))
        common.log.info(
            "Stored %s (correcting %d) and %s (replacing %d). The history now has %s",
            *(counted(len(storms), "storm"), old_storms, counted(len(periods), "period"), old_periods, rate),
        )
        common.warn(notes)

    def targets(self) -> pd.DataFrame:
        """The published and saved targets, which `threshold` and `target` take by name."""
        with self._transaction() as connection:
            return history_store.targets(connection)

    def save_target(self, name: str, pf: float, *, basis: str = "") -> None:
        """Save a target by name. It replaces an earlier one of yours; runs keep the value that they used."""
        if key(common.checked_name(name, "a target")) in (HISTORY, EXPOSURE) or as_number(name) is not None:
            raise PortfolioError(
                f"{quoted(name)} already means something to --threshold. Choose another name."
            )
        with self._transaction(write=True) as connection:
            history_store.save_target(
                connection, name, check_probability(float(pf), "A target"), "saved by the user", basis
            )
        common.log.info("Saved. Use it with --threshold %s.", quoted(name))

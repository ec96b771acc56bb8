"""Seeing what is on the record, and taking a mistake off it."""

import pandas as pd
from sqlalchemy import Connection

from portfolio import defaults
from portfolio.api.arguments import checked_name, whole_number
from portfolio.api.database_base import DatabaseBase
from portfolio.errors import PortfolioError
from portfolio.logs import log
from portfolio.names import quoted
from portfolio.store import portfolio_store, run_store, snapshot_store, withdrawals


def _chosen(snapshot: int | None, run: int | None) -> tuple[str, int]:
    if snapshot is not None and run is None:
        return "snapshot", whole_number(snapshot, "--snapshot")
    if run is not None and snapshot is None:
        return "run", whole_number(run, "--run")
    raise PortfolioError("Give either --snapshot N or --run N.")


def _say_what_is_current(connection: Connection, portfolio: str) -> None:
    known, run = snapshot_store.listing(connection, portfolio), run_store.latest(connection, portfolio)
    latest = f"snapshot {known[-1].id}, as of {known[-1].as_of}" if known else "no snapshot"
    log.info("%s now goes by %s, and %s.", quoted(portfolio), latest, f"run {run}" if run else "no run")


def _warn_of_those_built_on(connection: Connection, snapshot: int) -> None:
    for later, cause in withdrawals.built_on_withdrawn(connection).items():
        if cause == snapshot:
            log.warning(
                "Snapshot %d was built on it, and still holds its values. Run `portfolio withdraw "
                "--snapshot %d` too, and import that file again.",
                later,
                later,
            )


class RecordMethods(DatabaseBase):
    def _mark(self, snapshot: int | None, run: int | None, portfolio: str | None, withdrawn: bool) -> None:
        kind, number = _chosen(snapshot, run)
        with self._transaction(write=True) as connection:
            entry = withdrawals.entry(connection, kind, number)
            if portfolio not in (None, entry.portfolio):
                raise PortfolioError(
                    f"That {kind} is of the portfolio {quoted(entry.portfolio)}, not {quoted(portfolio)}."
                )
            if kind == "run" and entry.snapshot_withdrawn and not withdrawn:
                raise PortfolioError(
                    f"Run {number} is of a withdrawn snapshot. Run `portfolio restore --snapshot "
                    f"{entry.snapshot}` first."
                )
            if entry.withdrawn == withdrawn:
                state = "withdrawn" if withdrawn else "on the record"
                log.info("That %s is already %s, so nothing was changed.", kind, state)
                return
            withdrawals.mark(connection, kind, number, withdrawn)
            done, undo = ("Withdrew", "restore") if withdrawn else ("Restored", "withdraw")
            log.info("%s", f"{done} {kind} {number}. To undo that, run `portfolio {undo} --{kind} {number}`.")
            _say_what_is_current(connection, entry.portfolio)
            if kind == "snapshot":
                _warn_of_those_built_on(connection, number)

    def snapshots(self, *, portfolio: str = defaults.PORTFOLIO) -> pd.DataFrame:
        """Every snapshot of a portfolio, by date.

        Args:
            portfolio: The fleet's name; "default" unless given.

        Returns:
            A row for each: `snapshot`, `as_of`, `withdrawn`, `file_name`, `platforms`, `built_on`, `runs`,
            `created_at`, `checksum`. `built_on` is the snapshot that a merge or a carry-forward took values
            from.
        """
        with self._transaction() as connection:
            table = snapshot_store.table(connection, portfolio)
            if table.empty:
                log.warning("%s", snapshot_store.none_yet(connection, portfolio))
        return table

    def portfolios(self) -> pd.DataFrame:
        """Every portfolio in the database.

        Returns:
            A row for each: `portfolio`, its numbers of `snapshots` and `runs`, and the `as_of` date of its
            latest snapshot. What is withdrawn is not counted.
        """
        with self._transaction() as connection:
            return portfolio_store.listing(connection)

    def rename_portfolio(self, old: str, new: str) -> None:
        """Give a portfolio another name.

        Args:
            old: Its name now.
            new: A name that no portfolio has.
        """
        with self._transaction(write=True) as connection:
            portfolio_store.rename(connection, old, checked_name(new, "a portfolio"))
        log.info("The portfolio %s is now %s.", quoted(old), quoted(new))

    def withdraw(
        self, *, snapshot: int | None = None, run: int | None = None, portfolio: str | None = None
    ) -> None:
        """Take a snapshot or a run out of every default, trend and merge. Nothing is erased.

        Args:
            snapshot: A snapshot's number. Its runs go with it.
            run: Or a run's number.
            portfolio: Refuse it unless it is of this fleet.
        """
        self._mark(snapshot, run, portfolio, withdrawn=True)

    def restore(
        self, *, snapshot: int | None = None, run: int | None = None, portfolio: str | None = None
    ) -> None:
        """Put a withdrawn snapshot or run back on the record.

        Args:
            snapshot: A snapshot's number. Its runs go with it.
            run: Or a run's number.
            portfolio: Refuse it unless it is of this fleet.
        """
        self._mark(snapshot, run, portfolio, withdrawn=False)

    def mappings(self, *, portfolio: str = defaults.PORTFOLIO) -> pd.DataFrame:
        """The mappings of headers to fields that a portfolio remembers.

        Args:
            portfolio: The fleet's name; "default" unless given.

        Returns:
            A row for each: `header`, `field`.
        """
        with self._transaction() as connection:
            return portfolio_store.mapping_table(connection, portfolio)

    def forget_mapping(self, header: str, *, portfolio: str = defaults.PORTFOLIO) -> None:
        """Stop applying a remembered mapping.

        Args:
            header: The column's header. Case and punctuation do not matter.
            portfolio: The fleet's name; "default" unless given.
        """
        with self._transaction(write=True) as connection:
            portfolio_store.forget(connection, portfolio, header)
        log.info("Forgot %s. Snapshots that are already stored stay as they were read.", quoted(header))

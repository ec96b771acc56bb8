"""The main job: import, assess, rank and report."""

import datetime as dt
import json
import re
from contextlib import ExitStack
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Unpack

import pandas as pd
from sqlalchemy import Connection

from portfolio import defaults, progress
from portfolio._version import __version__
from portfolio.analysis import run_findings
from portfolio.analysis.ranking import ranked
from portfolio.analysis.screening_list import screening_list
from portfolio.api import common
from portfolio.api.common import DateLike, RunOptions, log
from portfolio.api.database_base import DatabaseBase
from portfolio.api.trend_api import fleet_trend
from portfolio.assessment.run import Run, make_run
from portfolio.names import counted, quoted
from portfolio.register.asset_register import Register, read_register
from portfolio.register.merge import UNMATCHED, merge
from portfolio.report import safe_files
from portfolio.store import hazard_store, history_store, run_store, snapshot_store
from portfolio.store.snapshot_store import SnapshotInfo
from portfolio.tables.formats.source_file import FilePath, Source
from portfolio.tables.read_options import Context, ReadOptions

_IN_THE_REPORT = " The report lists them all."


class _Import:
    """A file that has been read, ready to be stored as a snapshot."""

    def __init__(
        self,
        session: DatabaseBase,
        source: Source,
        portfolio: str,
        as_of: DateLike | None,
        reading: ReadOptions | None,
        merging: bool,
        strict: bool,
    ) -> None:
        self.portfolio, self.as_of = common.checked_name(portfolio, "a portfolio"), common.date_of(as_of)
        self._reading, self._merging, self._remembered = reading or ReadOptions(), merging, {}
        if not session._absent:
            with session._transaction() as connection:
                self._remembered = snapshot_store.mappings(connection, portfolio)
        progress.stage("Reading the register")
        self.register = read_register(source, self._reading, Context(self._remembered, self.as_of), strict)
        common.warn_of_problems(self.register.problems, _IN_THE_REPORT)

    @property
    def _options(self) -> str:
        """Everything but the file and the date that decides what is stored."""
        columns = [
            (c.sheet if c.sheet != c.file_name else "", c.letter, c.field, c.unit)
            for c in self.register.columns
        ]
        told = {
            name: value
            for name, value in asdict(self._reading).items()
            if name not in ("sheets", "mapping", "units")
        }
        return json.dumps({"merge": self._merging, **told, "columns": columns})

    def merged(self, connection: Connection) -> tuple[Register, int]:
        base = snapshot_store.latest(connection, self.portfolio, self.as_of)
        register = merge(snapshot_store.load(connection, base.id), self.register)
        common.warn_of_problems([p for p in register.problems if p.kind == UNMATCHED], _IN_THE_REPORT)
        return register, base.id

    def _repeats(self, snapshot: SnapshotInfo) -> bool:
        return (
            snapshot.checksum == self.register.checksum
            and snapshot.options == self._options
            and snapshot.program_version == __version__
        )

    def store(self, connection: Connection) -> tuple[SnapshotInfo, Register]:
        progress.stage("Storing the snapshot")
        known = snapshot_store.listing(connection, self.portfolio)
        same_day = [snapshot for snapshot in known if snapshot.as_of == self.as_of]
        by_header = {
            h: f
            for h, f in self._reading.mapping.items()
            if not re.fullmatch(r"column [a-z]{1,3}", h.lower())
        }
        snapshot_store.remember(connection, self.portfolio, by_header)
        if same_day and self._repeats(same_day[-1]):
            log.info(
                "This file is already snapshot %d, as of %s, so nothing was added.",
                same_day[-1].id,
                self.as_of,
            )
            return same_day[-1], snapshot_store.load(connection, same_day[-1].id)

        register, base = self.merged(connection) if self._merging else (self.register, None)
        if known and snapshot_store.platform_ids(connection, known[-1].id).isdisjoint(register.ids):
            log.warning(
                "This file shares no platform with the last snapshot of %s. If it is another fleet, give "
                "it its own --portfolio NAME.",
                quoted(self.portfolio),
            )
        snapshot = snapshot_store.save(connection, self.portfolio, register, self.as_of, self._options, base)
        if same_day and not self._merging:
            log.info("It takes the place of snapshot %d, which has the same date.", same_day[-1].id)
        if known and known[-1].as_of > self.as_of:
            log.info("A later snapshot exists. To assess this one, give --as-of %s.", self.as_of)
        return snapshot, register


def _assess(
    connection: Connection,
    portfolio: str,
    snapshot: SnapshotInfo,
    register: Register,
    as_of: dt.date,
    options: RunOptions,
) -> Run:
    settings = common.settings_from(
        options, partial(history_store.load, connection), partial(history_store.targets, connection)
    )
    run = make_run(register, as_of, settings, hazard_store.catalogue(connection))
    progress.stage("Storing the run")
    run = run_store.save(connection, run, portfolio, snapshot)
    common.warn_of_run(run)
    return run


def _trend_until(connection: Connection, run: Run) -> pd.DataFrame:
    """Later runs are kept out, so that a run's report is the same for ever."""
    known = run_store.listing(connection, run.portfolio)
    return fleet_trend(connection, known[known["run"] <= run.number], None)[0]


def _workbook(run: Run, table: pd.DataFrame, trend: pd.DataFrame, rank_by: str) -> bytes:
    from portfolio.report.run_report import run_workbook

    return run_workbook(run, table, rank_by, trend)


def _default_path(run: Run) -> Path:
    stem = run.portfolio if run.portfolio != defaults.PORTFOLIO else Path(run.register.file_name).stem
    return (
        Path("reports")
        / f"{re.sub(r'[^A-Za-z0-9_]+', '-', stem).strip('-')[:60] or 'report'}-run-{run.number}.xlsx"
    )


class FleetMethods(DatabaseBase):
    def import_register(
        self,
        source: Source,
        *,
        portfolio: str = defaults.PORTFOLIO,
        as_of: DateLike | None = None,
        reading: ReadOptions | None = None,
        merge: bool = False,
        strict: bool = False,
        dry_run: bool = False,
    ) -> pd.DataFrame:
        """Store a snapshot of a register, and return how each column was understood."""
        pending = _Import(self, source, portfolio, as_of, reading, merge, strict)
        found = f"Read {counted(len(pending.register.ids), 'platform')} from {pending.register.file_name}."
        if not dry_run:
            with self._transaction(write=True) as connection:
                snapshot, _ = pending.store(connection)
            outcome = f"Snapshot {snapshot.id} of the portfolio {quoted(portfolio)}, as of {snapshot.as_of}."
        else:
            outcome = "This was a dry run: nothing was stored."
            if merge:
                with self._transaction() as connection:
                    pending.merged(connection)
        return common.with_findings(common.columns_read(pending.register), [f"{found} {outcome}"])

    def assess(
        self,
        *,
        portfolio: str = defaults.PORTFOLIO,
        as_of: DateLike | None = None,
        **options: Unpack[RunOptions],
    ) -> pd.DataFrame:
        """Make a run from the latest snapshot on or before a date, and return its row of `runs`.

        With no date, the run is of the latest snapshot, as of that snapshot's own date.
        """
        day = None if as_of is None else common.date_of(as_of)
        with self._transaction(write=True) as connection:
            snapshot = snapshot_store.latest(connection, portfolio, day)
            progress.stage("Loading the snapshot")
            run = _assess(
                connection,
                portfolio,
                snapshot,
                snapshot_store.load(connection, snapshot.id),
                day or snapshot.as_of,
                options,
            )
            row = run_store.listing(connection, portfolio).tail(1).reset_index(drop=True)
        return common.with_findings(row, [*run_findings.findings(run), *run.notices])

    def rank(
        self, run: int | None = None, *, portfolio: str | None = None, rank_by: str = "exact"
    ) -> pd.DataFrame:
        """A run's platforms, worst first. With no number, the portfolio's latest run."""
        with self._transaction() as connection:
            loaded = run_store.load(connection, run, portfolio)
        return common.ranking_with_findings(loaded, ranked(loaded, rank_by), rank_by)

    def screen(self, run: int | None = None, *, portfolio: str | None = None) -> pd.DataFrame:
        """The platforms that most need a pushover, worst first."""
        with self._transaction() as connection:
            loaded = run_store.load(connection, run, portfolio)
        table = screening_list(loaded)
        table.attrs["run"] = loaded.number
        return common.with_findings(table, [*run_findings.screening_findings(loaded), *loaded.notices])

    def report(
        self,
        run: int | None = None,
        *,
        portfolio: str | None = None,
        output: FilePath | None = None,
        rank_by: str = "exact",
    ) -> Path:
        """Write a run's workbook, under ./reports unless told where."""
        path = common.workbook_path(output)
        with self._transaction() as connection:
            loaded = run_store.load(connection, run, portfolio)
            trend, registers = _trend_until(connection, loaded), snapshot_store.checksums(connection)
        path = safe_files.write(
            path or _default_path(loaded),
            _workbook(loaded, ranked(loaded, rank_by), trend, rank_by),
            registers,
        )
        log.info("Wrote %s", path)
        return path

    def review(
        self,
        source: Source,
        *,
        output: FilePath | None = None,
        portfolio: str = defaults.PORTFOLIO,
        as_of: DateLike | None = None,
        reading: ReadOptions | None = None,
        merge: bool = False,
        strict: bool = False,
        rank_by: str = "exact",
        **options: Unpack[RunOptions],
    ) -> pd.DataFrame:
        """Import, assess and report, all or nothing, and return the ranking."""
        path = common.workbook_path(output)
        pending = _Import(self, source, portfolio, as_of, reading, merge, strict)
        # The report is on disk before the run is committed, and takes its name only afterwards.
        with ExitStack() as afterwards, self._transaction(write=True) as connection:
            run = _assess(connection, portfolio, *pending.store(connection), pending.as_of, options)
            whole = ranked(run, rank_by)
            table, path = common.ranking_with_findings(run, whole, rank_by), path or _default_path(run)
            content = _workbook(run, whole, _trend_until(connection, run), rank_by)
            afterwards.enter_context(safe_files.staged(path, content, snapshot_store.checksums(connection)))
        log.info("Wrote %s", path)
        table.attrs["report"] = str(path)
        return table

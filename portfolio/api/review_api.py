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
from portfolio.api.arguments import DateLike, RunOptions, checked_name, date_of, settings_from
from portfolio.api.chosen_run import chosen_run
from portfolio.api.database_base import DatabaseBase
from portfolio.api.messages import warn_of_problems, with_findings
from portfolio.api.output_files import workbook_path
from portfolio.api.run_tables import columns_read, ranking_with_findings, warn_of_run
from portfolio.api.trend_api import fleet_trend
from portfolio.assessment.run import Run, make_run
from portfolio.logs import log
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
        self.portfolio, self.as_of = checked_name(portfolio, "a portfolio"), date_of(as_of)
        self._reading, self._merging, self._remembered = reading or ReadOptions(), merging, {}
        if not session._absent:
            with session._transaction() as connection:
                self._remembered = snapshot_store.mappings(connection, portfolio)
        progress.stage("Reading the register")
        self.register = read_register(source, self._reading, Context(self._remembered, self.as_of), strict)
        warn_of_problems(self.register.problems, _IN_THE_REPORT)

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
        warn_of_problems([p for p in register.problems if p.kind == UNMATCHED], _IN_THE_REPORT)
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
    settings = settings_from(
        options, partial(history_store.load, connection), partial(history_store.targets, connection)
    )
    run = make_run(register, as_of, settings, hazard_store.catalogue(connection))
    progress.stage("Storing the run")
    run = run_store.save(connection, run, portfolio, snapshot)
    warn_of_run(run)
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
        """Store a dated copy of a register: a snapshot.

        Args:
            source: A register, as a file's path or a DataFrame.
            portfolio: The fleet's name; "default" unless given.
            as_of: The register's date, as a date or "YYYY-MM-DD"; today unless given.
            reading: How to read the file, where it leaves a doubt.
            merge: Lay this partial file over the latest snapshot.
            strict: Refuse the file if any cell is bad.
            dry_run: Only read the file, and store nothing.

        Returns:
            A row for each column of the file: `sheet`, `column`, `header`, `field`, `unit`. An extra column
            has no field.
        """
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
        return with_findings(columns_read(pending.register), [f"{found} {outcome}"])

    def assess(
        self,
        *,
        portfolio: str = defaults.PORTFOLIO,
        as_of: DateLike | None = None,
        **options: Unpack[RunOptions],
    ) -> pd.DataFrame:
        """Assess and screen a snapshot, and store that as a numbered run.

        Args:
            portfolio: The fleet's name; "default" unless given.
            as_of: Assess the fleet then, from the latest snapshot on or before it, as a date or "YYYY-MM-DD".
                Unless it is given, the latest snapshot is assessed on its own date.
            options: `criteria`, the name of a hazard set; `threshold`, an annual probability, "history",
                "exposure" or a target's name; `exposure_targets`, as in {"L2": 1e-3}; `alpha`, the Generic
                load's power; `cov`, the capacity's scatter as a fraction; and `assume`, values by field for
                the platforms that have none.

        Returns:
            The run's one row, with the columns of `runs`.

        Source: Energo (2009) on hazard curves; Efthymiou and others (1997) in other basins.
        """
        day = None if as_of is None else date_of(as_of)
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
        return with_findings(row, [*run_findings.findings(run), *run.notices])

    def rank(
        self, run: int | None = None, *, portfolio: str | None = None, rank_by: str = "exact"
    ) -> pd.DataFrame:
        """A run's platforms, worst first.

        Args:
            run: A run's number; the portfolio's latest unless given.
            portfolio: The fleet's name; "default" unless given.
            rank_by: "exact" for Pf, "study" for the study's Pf, or "risk" for Pf times consequence.

        Returns:
            A row for each standing platform. Who and where: `rank`, `platform_id`, `name`, `operator`,
            `area`, `block`, `region`, `water_depth_ft`, `deck_height_ft`, `manned`. The assessment: `rsr`,
            `method`, `pf`, `pf_study`, `return_period_yr`, `collapse_wave_return_period_yr`, `beta`,
            `threshold`, `ratio_to_threshold`, `air_gap_ft`, `deck_wave_return_period_yr`,
            `pf_with_deck_load`, `governing_rsr`, `verdict`, `reason`, `flags`. If it is screened instead:
            `screening_rank`, `screening_pf`, `screening_pf_low`, `screening_pf_high`, `chance_above`. If the
            register has
            consequences: `consequence`, `expected_annual_loss`. Probabilities are annual.

        Source: Energo (2009) on hazard curves; Efthymiou and others (1997) in other basins.
        """
        with self._transaction() as connection:
            loaded = chosen_run(connection, run, portfolio)
        return ranking_with_findings(loaded, ranked(loaded, rank_by), rank_by)

    def screen(self, run: int | None = None, *, portfolio: str | None = None) -> pd.DataFrame:
        """A run's screened platforms, in order of their need for a pushover.

        The figures rest on age, depth and region alone, and are not assessments.

        Args:
            run: A run's number; the portfolio's latest unless given.
            portfolio: The fleet's name; "default" unless given.

        Returns:
            A row for each: `screening_rank`, `platform_id`, `name`, `operator`, `area`, `block`, `region`,
            `latitude`, `longitude`, `water_depth_ft`, `installed`, `manned`, `screening_class`, `class_rsr`,
            `screening_pf`, `screening_pf_low`, `screening_pf_high`, `threshold`, `chance_above`, `flags`.
            Probabilities are annual, but for `chance_above`: that a pushover would find Pf over the
            threshold.

        Source: our own fit to the losses in Energo (2009) and FuelFix (2007).
        """
        with self._transaction() as connection:
            loaded = chosen_run(connection, run, portfolio)
        table = screening_list(loaded)
        table.attrs["run"] = loaded.number
        return with_findings(table, [*run_findings.screening_findings(loaded), *loaded.notices])

    def report(
        self,
        run: int | None = None,
        *,
        portfolio: str | None = None,
        output: FilePath | None = None,
        rank_by: str = "exact",
    ) -> Path:
        """Write a run's workbook.

        Args:
            run: A run's number; the portfolio's latest unless given.
            portfolio: The fleet's name; "default" unless given.
            output: An .xlsx file; one under ./reports unless given.
            rank_by: "exact" for Pf, "study" for the study's Pf, or "risk" for Pf times consequence.

        Returns:
            The path that was written.
        """
        path = workbook_path(output)
        with self._transaction() as connection:
            loaded = chosen_run(connection, run, portfolio)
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
        """Import a register, assess it and write the report: all of it, or nothing.

        Args:
            source: A register, as a file's path or a DataFrame.
            output: The report's .xlsx file; one under ./reports unless given.
            portfolio: The fleet's name; "default" unless given.
            as_of: The register's date, as a date or "YYYY-MM-DD"; today unless given.
            reading: How to read the file, where it leaves a doubt.
            merge: Lay this partial file over the latest snapshot.
            strict: Refuse the file if any cell is bad.
            rank_by: "exact" for Pf, "study" for the study's Pf, or "risk" for Pf times consequence.
            options: `criteria`, the name of a hazard set; `threshold`, an annual probability, "history",
                "exposure" or a target's name; `exposure_targets`, as in {"L2": 1e-3}; `alpha`, the Generic
                load's power; `cov`, the capacity's scatter as a fraction; and `assume`, values by field for
                the platforms that have none.

        Returns:
            The ranking, with the columns of `rank`. Its `attrs` hold the number of the "run" and the path of
            the "report".

        Source: Energo (2009) on hazard curves; Efthymiou and others (1997) in other basins.
        """
        path = workbook_path(output)
        pending = _Import(self, source, portfolio, as_of, reading, merge, strict)
        # The report is on disk before the run is committed, and takes its name only afterwards.
        with ExitStack() as afterwards, self._transaction(write=True) as connection:
            run = _assess(connection, portfolio, *pending.store(connection), pending.as_of, options)
            whole = ranked(run, rank_by)
            table, path = ranking_with_findings(run, whole, rank_by), path or _default_path(run)
            content = _workbook(run, whole, _trend_until(connection, run), rank_by)
            afterwards.enter_context(safe_files.staged(path, content, snapshot_store.checksums(connection)))
        log.info("Wrote %s", path)
        table.attrs["report"] = str(path)
        return table

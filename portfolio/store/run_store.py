"""Numbered runs and their results."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from typing import Any

import pandas as pd
from sqlalchemy import Connection, and_, func, insert, intersect, or_, select

from portfolio import defaults
from portfolio.assessment.run import Run
from portfolio.assessment.run_settings import Settings
from portfolio.assessment.what_if import described, with_changes
from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.store import hazard_store, models, snapshot_store
from portfolio.store.bulk_rows import columns_of, insert_frame, next_id, read_frame
from portfolio.store.models import Platform, PlatformRecord, Portfolio, Result, Snapshot
from portfolio.store.withdrawals import LARGEST_ID

_WITHDRAWN = or_(models.RunRow.withdrawn_at.is_not(None), Snapshot.withdrawn_at.is_not(None))
_SAME_RECORD = and_(Result.snapshot_id == PlatformRecord.snapshot_id, Result.record == PlatformRecord.record)


def save(connection: Connection, run: Run, portfolio: str, snapshot: snapshot_store.SnapshotInfo) -> Run:
    number, settings = next_id(connection, models.RunRow), run.settings
    headline = {name: None if pd.isna(value) else value for name, value in asdict(run.headline).items()}
    connection.execute(
        insert(models.RunRow).values(
            id=number,
            snapshot_id=snapshot.id,
            hazard_set_id=hazard_store.id_of(
                connection, settings.criteria, settings.versions[settings.criteria]
            ),
            as_of=run.as_of,
            settings=settings.to_json(),
            indicative=run.indicative,
            program_version=run.program_version,
            created_at=run.created_at,
            **headline,
        )
    )
    insert_frame(connection, Result, run.results.assign(run_id=number, snapshot_id=snapshot.id))
    return replace(
        run, number=number, portfolio=portfolio, snapshot=snapshot.id, snapshot_as_of=snapshot.as_of
    )


def latest(connection: Connection, portfolio: str) -> int | None:
    query = select(func.max(models.RunRow.id)).join(Snapshot).join(Portfolio)
    return connection.scalar(query.where(Portfolio.name == portfolio, ~_WITHDRAWN))


def last_settings(connection: Connection, portfolio: str) -> Settings | None:
    number = latest(connection, portfolio)
    stored = connection.scalar(select(models.RunRow.settings).filter_by(id=number))
    return None if stored is None else Settings.from_json(stored)


def no_run(connection: Connection, portfolio: str) -> PortfolioError:
    if not snapshot_store.listing(connection, portfolio):
        return snapshot_store.none_yet(connection, portfolio)
    return PortfolioError(
        f"The portfolio {quoted(portfolio)} has no run on the record. Run `portfolio assess` first."
    )


def load(connection: Connection, number: int | None, portfolio: str | None) -> Run:
    """A run by its number, which must be of the portfolio if one is named; or the portfolio's latest."""
    if number is None:
        number = latest(connection, portfolio or defaults.PORTFOLIO)
        if number is None:
            raise no_run(connection, portfolio or defaults.PORTFOLIO)
    query = select(*columns_of(models.RunRow), Snapshot.as_of.label("snapshot_as_of"), Portfolio.name)
    query = query.select_from(models.RunRow).join(Snapshot).join(Portfolio)
    row = connection.execute(query.where(models.RunRow.id == min(max(int(number), 0), LARGEST_ID))).first()
    if row is None:
        raise PortfolioError(f"There is no run {number}. `portfolio runs` lists them.")
    if portfolio not in (None, row.name):
        raise PortfolioError(f"Run {number} is of the portfolio {quoted(row.name)}, not {quoted(portfolio)}.")
    results = select(*columns_of(Result, "run_id", "snapshot_id")).where(Result.run_id == row.id)
    settings = Settings.from_json(row.settings)
    return Run(
        register=with_changes(snapshot_store.load(connection, row.snapshot_id), settings.changes),
        as_of=row.as_of,
        settings=settings,
        indicative=row.indicative,
        results=read_frame(connection, results.order_by(Result.record)),
        number=row.id,
        portfolio=row.name,
        snapshot=row.snapshot_id,
        snapshot_as_of=row.snapshot_as_of,
        created_at=row.created_at,
        program_version=row.program_version,
    )


def listing(connection: Connection, portfolio: str) -> pd.DataFrame:
    run = models.RunRow
    query = select(
        run.id.label("run"),
        run.as_of,
        run.created_at,
        run.snapshot_id.label("snapshot"),
        Snapshot.as_of.label("snapshot_as_of"),
        Snapshot.file_name,
        Snapshot.checksum,
        run.settings,
        _WITHDRAWN.label("withdrawn"),
        *columns_of(
            run, "id", "as_of", "created_at", "snapshot_id", "hazard_set_id", "settings", "withdrawn_at"
        ),
    )
    table = read_frame(
        connection,
        query.select_from(run)
        .join(Snapshot)
        .join(Portfolio)
        .where(Portfolio.name == portfolio)
        .order_by(run.id),
    )
    settings = [Settings.from_json(stored) for stored in table.pop("settings")]
    withdrawn = table.pop("withdrawn").astype(bool)
    screening = {
        name: table.pop(name) for name in ("screened", "screened_over_threshold", "screening_losses")
    }
    table = table.assign(
        fleet_rate=table["expected_losses"] / table["assessed"],
        criteria=[s.criteria for s in settings],
        threshold=[s.threshold.pf for s in settings],
        alpha=[s.alpha for s in settings],
        cov=[s.cov for s in settings],
        assume=pd.Series([s.assumptions or None for s in settings], dtype=object),
        basis=[s.basis for s in settings],
        **screening,
        what_if=pd.Series([described(s.changes) or None for s in settings], dtype=object),
        withdrawn=withdrawn,
    )
    return table.astype({"screened": "Int64", "screened_over_threshold": "Int64"})


def screened_to_assessed(connection: Connection, earlier: int, later: int) -> int:
    """How many platforms were screened in one run and assessed in the other."""

    def platforms(run: int, figure: Any) -> Any:
        query = select(PlatformRecord.platform_key).select_from(Result).join(PlatformRecord, _SAME_RECORD)
        return query.where(Result.run_id == run, figure.is_not(None))

    both = intersect(platforms(earlier, Result.screening_pf), platforms(later, Result.pf)).subquery()
    return connection.execute(select(func.count()).select_from(both)).scalar_one()


def of_platform(connection: Connection, numbers: Sequence[int], platform_id: str) -> pd.DataFrame:
    """One platform's results in those of the runs that hold it."""
    record = PlatformRecord.__table__.c
    query = select(Result.run_id.label("run"), record["name"], Result.rsr, record["deck_height_ft"])
    query = query.add_columns(Result.pf, Result.pf_study, Result.threshold, Result.verdict, Result.reason)
    query = query.add_columns(Result.screening_pf, Result.pf_with_deck_load, Result.flags)
    query = query.select_from(Result).join(PlatformRecord, _SAME_RECORD).join(Platform)
    return read_frame(connection, query.where(Result.run_id.in_(numbers), Platform.identifier == platform_id))

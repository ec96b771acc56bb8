"""Hazard sets. Reusing a name adds a version."""

from functools import cache

import pandas as pd
from sqlalchemy import Connection, func, insert, select

from portfolio.assessment.hazard_catalogue import POINT_COLUMNS, Catalogue, curves_of, points_of
from portfolio.clock import now
from portfolio.reliability import hazard_set
from portfolio.store.bulk_rows import columns_of, insert_frame, next_id, read_frame
from portfolio.store.models import HazardPoint, HazardSetRow


def id_of(connection: Connection, name: str, version: int) -> int:
    return connection.execute(select(HazardSetRow.id).filter_by(name=name, version=version)).scalar_one()


def catalogue(connection: Connection) -> Catalogue:
    """The latest version of each set. It can load sets only while the transaction lasts."""

    @cache
    def load(name: str, version: int) -> hazard_set.HazardSet:
        id_, indicative = connection.execute(
            select(HazardSetRow.id, HazardSetRow.indicative).filter_by(name=name, version=version)
        ).one()
        points = select(*(getattr(HazardPoint, column) for column in POINT_COLUMNS))
        frame = read_frame(
            connection, points.where(HazardPoint.hazard_set_id == id_).order_by(HazardPoint.position)
        )
        return hazard_set.HazardSet(name, version, indicative, curves_of(frame))

    latest = select(HazardSetRow.name, func.max(HazardSetRow.version)).group_by(HazardSetRow.name)
    return Catalogue(dict(sorted(connection.execute(latest).all())), load)  # type: ignore[arg-type]


def save(
    connection: Connection,
    name: str,
    curves: tuple[hazard_set.Curve, ...],
    indicative: bool,
    file_name: str | None = None,
    checksum: str | None = None,
) -> int:
    """The new version's number."""
    id_ = next_id(connection, HazardSetRow)
    version = (
        connection.scalar(select(func.max(HazardSetRow.version)).where(HazardSetRow.name == name)) or 0
    ) + 1
    described = {
        "name": name,
        "version": version,
        "indicative": indicative,
        "file_name": file_name,
        "checksum": checksum,
    }
    connection.execute(insert(HazardSetRow).values(id=id_, created_at=now(), **described))
    points = points_of(curves)
    insert_frame(connection, HazardPoint, points.assign(hazard_set_id=id_, position=points.index))
    return version


def listing(connection: Connection) -> pd.DataFrame:
    points = select(func.count()).where(HazardPoint.hazard_set_id == HazardSetRow.id).scalar_subquery()
    return read_frame(
        connection, select(*columns_of(HazardSetRow, "id"), points.label("points")).order_by(HazardSetRow.id)
    )

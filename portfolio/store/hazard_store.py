"""Hazard sets. Reusing a name adds a version."""

from functools import cache

import pandas as pd
from sqlalchemy import Connection, func, insert, select

from portfolio.assessment.hazard_catalogue import POINT_COLUMNS, Catalogue, curves_of, points_of
from portfolio.clock import now
from portfolio.reliability import hazard_set
from portfolio.store.bulk_rows import columns_of, insert_frame, next_id, read_frame
from portfolio.store.models import HAZARD_POINT, HAZARD_SET


def id_of(connection: Connection, name: str, version: int) -> int:
    return connection.execute(select(HAZARD_SET.c.id).filter_by(name=name, version=version)).scalar_one()


def catalogue(connection: Connection) -> Catalogue:
    """The latest version of each set. It can load sets only while the transaction lasts."""

    @cache
    def load(name: str, version: int) -> hazard_set.HazardSet:
        id_, indicative = connection.execute(
            select(HAZARD_SET.c.id, HAZARD_SET.c.indicative).filter_by(name=name, version=version)
        ).one()
        points = select(*(HAZARD_POINT.c[column] for column in POINT_COLUMNS))
        frame = read_frame(
            connection, points.where(HAZARD_POINT.c.hazard_set_id == id_).order_by(HAZARD_POINT.c.position)
        )
        return hazard_set.HazardSet(name, version, indicative, curves_of(frame))

    latest = select(HAZARD_SET.c.name, func.max(HAZARD_SET.c.version)).group_by(HAZARD_SET.c.name)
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
    id_ = next_id(connection, HAZARD_SET)
    version = (
        connection.scalar(select(func.max(HAZARD_SET.c.version)).where(HAZARD_SET.c.name == name)) or 0
    ) + 1
    described = {
        "name": name,
        "version": version,
        "indicative": indicative,
        "file_name": file_name,
        "checksum": checksum,
    }
    connection.execute(insert(HAZARD_SET).values(id=id_, created_at=now(), **described))
    points = points_of(curves)
    insert_frame(connection, HAZARD_POINT, points.assign(hazard_set_id=id_, position=points.index))
    return version


def listing(connection: Connection) -> pd.DataFrame:
    points = select(func.count()).where(HAZARD_POINT.c.hazard_set_id == HAZARD_SET.c.id).scalar_subquery()
    return read_frame(
        connection, select(*columns_of(HAZARD_SET, "id"), points.label("points")).order_by(HAZARD_SET.c.id)
    )

"""Hazard sets. Reusing a name adds a version."""

from functools import cache

import pandas as pd
from sqlalchemy import Connection, func, insert, select

from portfolio.assessment.criteria import POINT_COLUMNS, Catalogue, curves_of, points_of
from portfolio.reliability import hazard
from portfolio.store.bulk import columns_of, insert_frame, next_id, now, read_frame
from portfolio.store.models import HazardPoint, HazardSet


def id_of(connection: Connection, name: str, version: int) -> int:
    return connection.execute(select(HazardSet.id).filter_by(name=name, version=version)).scalar_one()


def catalogue(connection: Connection) -> Catalogue:
    """The latest version of each set. It can load sets only while the transaction lasts."""

    @cache
    def load(name: str, version: int) -> hazard.HazardSet:
        id_, indicative = connection.execute(
            select(HazardSet.id, HazardSet.indicative).filter_by(name=name, version=version)
        ).one()
        points = select(*(getattr(HazardPoint, column) for column in POINT_COLUMNS))
        frame = read_frame(
            connection, points.where(HazardPoint.hazard_set_id == id_).order_by(HazardPoint.position)
        )
        return hazard.HazardSet(name, version, indicative, curves_of(frame))

    latest = select(HazardSet.name, func.max(HazardSet.version)).group_by(HazardSet.name)
    return Catalogue(dict(sorted(connection.execute(latest).all())), load)  # type: ignore[arg-type]


def save(
    connection: Connection,
    name: str,
    curves: tuple[hazard.Curve, ...],
    indicative: bool,
    file_name: str | None = None,
    checksum: str | None = None,
) -> int:
    """The new version's number."""
    id_ = next_id(connection, HazardSet)
    version = (connection.scalar(select(func.max(HazardSet.version)).where(HazardSet.name == name)) or 0) + 1
    described = {
        "name": name,
        "version": version,
        "indicative": indicative,
        "file_name": file_name,
        "checksum": checksum,
    }
    connection.execute(insert(HazardSet).values(id=id_, created_at=now(), **described))
    points = points_of(curves)
    insert_frame(connection, HazardPoint, points.assign(hazard_set_id=id_, position=points.index))
    return version


def listing(connection: Connection) -> pd.DataFrame:
    points = select(func.count()).where(HazardPoint.hazard_set_id == HazardSet.id).scalar_subquery()
    return read_frame(
        connection, select(*columns_of(HazardSet, "id"), points.label("points")).order_by(HazardSet.id)
    )

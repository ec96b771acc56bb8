"""The tables. Snapshots, hazard sets and runs are never changed once written, but may be withdrawn.

Ids are given out by the program, under the write lock, so that run numbers have no gaps on either database.
"""

import datetime as dt
from typing import Annotated, Any, ClassVar

from sqlalchemy import (
    JSON,
    CheckConstraint,
    Date,
    Double,
    ForeignKey,
    ForeignKeyConstraint,
    MetaData,
    Text,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, MappedColumn, mapped_column

from portfolio.register.register_fields import FIELDS
from portfolio.tables.table_schema import Field

Key = Annotated[int, mapped_column(primary_key=True, autoincrement=False)]
TextKey = Annotated[str, mapped_column(primary_key=True)]


class Base(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(referred_table_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        str: Text,
        float: Double,
        dict[str, Any]: JSON(none_as_null=True),
    }


class Portfolio(Base):
    __tablename__ = "portfolio"
    id: Mapped[Key]
    name: Mapped[str] = mapped_column(unique=True)


class HeaderMapping(Base):
    """A remembered --map."""

    __tablename__ = "header_mapping"
    portfolio_id: Mapped[Key] = mapped_column(ForeignKey("portfolio.id"))
    header_key: Mapped[TextKey]
    field: Mapped[str]
    header: Mapped[str | None]
    """As it was typed. The first release kept only its key."""


class Platform(Base):
    """A platform's identity across snapshots. `identifier` is the register's `platform_id`."""

    __tablename__ = "platform"
    __table_args__ = (UniqueConstraint("portfolio_id", "identifier"),)
    id: Mapped[Key]
    portfolio_id: Mapped[int] = mapped_column(ForeignKey("portfolio.id"))
    identifier: Mapped[str]


class Snapshot(Base):
    __tablename__ = "snapshot"
    id: Mapped[Key]
    portfolio_id: Mapped[int] = mapped_column(ForeignKey("portfolio.id"), index=True)
    as_of: Mapped[dt.date]
    file_name: Mapped[str]
    checksum: Mapped[str]
    options: Mapped[str]
    merged_over_id: Mapped[int | None] = mapped_column(ForeignKey("snapshot.id"))
    program_version: Mapped[str]
    created_at: Mapped[dt.datetime]
    withdrawn_at: Mapped[dt.datetime | None]


class SnapshotColumn(Base):
    """How one column of one sheet was understood. With a record's `source` and `row`, it gives the cell."""

    __tablename__ = "snapshot_column"
    snapshot_id: Mapped[Key] = mapped_column(ForeignKey("snapshot.id"))
    position: Mapped[Key]
    source: Mapped[int]
    file_name: Mapped[str]
    sheet: Mapped[str]
    letter: Mapped[str]
    header: Mapped[str]
    field: Mapped[str | None]
    unit: Mapped[str | None]


class PlatformRecord(Base):
    __tablename__ = "platform_record"
    __table_args__ = (
        UniqueConstraint("snapshot_id", "platform_key"),
        CheckConstraint("water_depth_ft > 0 AND deck_height_ft > 0", name="lengths"),
        CheckConstraint("rsr > 0 AND capacity_kips > 0", name="strength"),
        CheckConstraint("latitude BETWEEN -90 AND 90 AND longitude BETWEEN -180 AND 180", name="position"),
    )
    snapshot_id: Mapped[Key] = mapped_column(ForeignKey("snapshot.id"))
    record: Mapped[Key]
    platform_key: Mapped[int] = mapped_column(ForeignKey("platform.id"))
    source: Mapped[int]
    row: Mapped[int]
    governing_rsr: Mapped[str | None]
    extras: Mapped[dict[str, Any] | None]


def _column_for(field: Field) -> MappedColumn[Any]:
    if field.textual:
        return mapped_column(Text)
    return mapped_column(Date if field.kind == "date" else Double)


# A record has a column for each field of the register. Its id is in `platform`.
for _field in FIELDS:
    if _field.name != "platform_id":
        setattr(PlatformRecord, _field.name, _column_for(_field))


def _of_record() -> ForeignKeyConstraint:
    return ForeignKeyConstraint(
        ["snapshot_id", "record"], ["platform_record.snapshot_id", "platform_record.record"]
    )


class ValueOrigin(Base):
    """Where a merged value came from, when that is not its record's own row."""

    __tablename__ = "value_origin"
    __table_args__ = (_of_record(),)
    snapshot_id: Mapped[Key]
    record: Mapped[Key]
    field: Mapped[TextKey]
    source: Mapped[int]
    row: Mapped[int]


class InputProblem(Base):
    __tablename__ = "input_problem"
    __table_args__ = (
        _of_record(),
        CheckConstraint("severity IN ('error', 'warning', 'note')", name="severity"),
    )
    snapshot_id: Mapped[Key] = mapped_column(ForeignKey("snapshot.id"))
    position: Mapped[Key]
    severity: Mapped[str]
    kind: Mapped[str]
    cell: Mapped[str]
    message: Mapped[str]
    field: Mapped[str | None]
    value: Mapped[str | None]
    record: Mapped[int | None]


class HazardSetRow(Base):
    __tablename__ = "hazard_set"
    __table_args__ = (UniqueConstraint("name", "version"),)
    id: Mapped[Key]
    name: Mapped[str]
    version: Mapped[int]
    indicative: Mapped[bool]
    file_name: Mapped[str | None]
    checksum: Mapped[str | None]
    created_at: Mapped[dt.datetime]


class HazardPoint(Base):
    __tablename__ = "hazard_point"
    __table_args__ = (
        CheckConstraint("return_period_yr > 1 AND hmax_ft > 0 AND current_kn >= 0", name="range"),
    )
    hazard_set_id: Mapped[Key] = mapped_column(ForeignKey("hazard_set.id"))
    position: Mapped[Key]
    region: Mapped[str | None]
    platform_id: Mapped[str | None]
    water_depth_ft: Mapped[float | None]
    return_period_yr: Mapped[float]
    hmax_ft: Mapped[float]
    crest_ft: Mapped[float | None]
    current_kn: Mapped[float | None]


class RunRow(Base):
    __tablename__ = "run"
    id: Mapped[Key]
    snapshot_id: Mapped[int] = mapped_column(ForeignKey("snapshot.id"), index=True)
    hazard_set_id: Mapped[int] = mapped_column(ForeignKey("hazard_set.id"))
    as_of: Mapped[dt.date]
    settings: Mapped[dict[str, Any]]
    indicative: Mapped[bool]
    program_version: Mapped[str]
    created_at: Mapped[dt.datetime]
    standing: Mapped[int]
    assessed: Mapped[int]
    above: Mapped[int]
    borderline: Mapped[int]
    expected_losses: Mapped[float | None]
    screened: Mapped[int | None]
    screened_over_threshold: Mapped[int | None]
    screening_losses: Mapped[float | None]
    withdrawn_at: Mapped[dt.datetime | None]


class Result(Base):
    __tablename__ = "result"
    __table_args__ = (
        _of_record(),
        CheckConstraint("pf BETWEEN 0 AND 1 AND pf_study BETWEEN 0 AND 1", name="probability"),
        CheckConstraint("verdict IN ('above', 'borderline', 'below', 'not assessed')", name="verdict"),
        CheckConstraint(
            "(pf IS NULL) = (verdict = 'not assessed') AND (pf IS NULL) = (reason IS NOT NULL)", name="reason"
        ),
    )
    run_id: Mapped[Key] = mapped_column(ForeignKey("run.id"))
    record: Mapped[Key]
    snapshot_id: Mapped[int]
    rsr: Mapped[float | None]
    threshold: Mapped[float]
    pf: Mapped[float | None]
    pf_study: Mapped[float | None]
    collapse_wave_return_period_yr: Mapped[float | None]
    air_gap_ft: Mapped[float | None]
    deck_wave_return_period_yr: Mapped[float | None]
    equivalent_rsr: Mapped[float | None]
    region: Mapped[str | None]
    method: Mapped[str | None]
    verdict: Mapped[str]
    reason: Mapped[str | None]
    flags: Mapped[str | None]
    assumed: Mapped[str | None]
    required_rsr: Mapped[float | None]
    required_deck_ft: Mapped[float | None]
    rsr_with_required_deck: Mapped[float | None]
    rsr_to_clear: Mapped[float | None]
    pf_with_deck_load: Mapped[float | None]
    screening_class: Mapped[str | None]
    class_rsr: Mapped[float | None]
    screening_pf: Mapped[float | None]
    screening_pf_low: Mapped[float | None]
    screening_pf_high: Mapped[float | None]
    chance_above: Mapped[float | None]
    class_pf: Mapped[float | None]
    strength_over_class: Mapped[float | None]
    """These two set an assessed platform beside its screening class."""


class Hurricane(Base):
    """A storm's recorded losses. A track with the same name and year is the same storm."""

    __tablename__ = "hurricane"
    __table_args__ = (CheckConstraint("platforms_destroyed >= 0", name="losses"),)
    name: Mapped[TextKey]
    year: Mapped[Key]
    platforms_destroyed: Mapped[int]
    count_is_lower_bound: Mapped[bool]


class ExposurePeriod(Base):
    __tablename__ = "exposure_period"
    __table_args__ = (CheckConstraint("last_year >= first_year AND platform_years > 0", name="range"),)
    first_year: Mapped[Key]
    last_year: Mapped[int]
    platform_years: Mapped[float]


class ReliabilityTarget(Base):
    __tablename__ = "reliability_target"
    __table_args__ = (CheckConstraint("annual_pf > 0 AND annual_pf < 1", name="probability"),)
    name: Mapped[TextKey]
    source: Mapped[str]
    applies_to: Mapped[str]
    annual_pf: Mapped[float]
    published: Mapped[bool]


class TrackRow(Base):
    """A storm's best track. Importing the storm again replaces it."""

    __tablename__ = "track"
    storm_id: Mapped[TextKey]
    name: Mapped[str]
    year: Mapped[int]
    file_name: Mapped[str]


class TrackPoint(Base):
    __tablename__ = "track_point"
    __table_args__ = (
        CheckConstraint("latitude BETWEEN -90 AND 90 AND longitude BETWEEN -180 AND 180", name="position"),
    )
    storm_id: Mapped[TextKey] = mapped_column(ForeignKey("track.storm_id"))
    time: Mapped[dt.datetime] = mapped_column(primary_key=True)
    latitude: Mapped[float]
    longitude: Mapped[float]
    wind_kn: Mapped[float | None]
    r34_ne_nmi: Mapped[float | None]
    r34_se_nmi: Mapped[float | None]
    r34_sw_nmi: Mapped[float | None]
    r34_nw_nmi: Mapped[float | None]
    r50_ne_nmi: Mapped[float | None]
    r50_se_nmi: Mapped[float | None]
    r50_sw_nmi: Mapped[float | None]
    r50_nw_nmi: Mapped[float | None]
    r64_ne_nmi: Mapped[float | None]
    r64_se_nmi: Mapped[float | None]
    r64_sw_nmi: Mapped[float | None]
    r64_nw_nmi: Mapped[float | None]

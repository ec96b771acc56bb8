"""A user's hazard curves: a row for each return period of each curve."""

from dataclasses import replace

import numpy as np
import pandas as pd

from portfolio.errors import refusal
from portfolio.names import key, quoted
from portfolio.register.register_fields import REGISTER
from portfolio.reliability.hazard_set import QUANTITIES
from portfolio.tables.formats.source_file import Source
from portfolio.tables.read_options import ReadOptions
from portfolio.tables.table import WARNING, Problem, Table, texts
from portfolio.tables.table_reader import read_table
from portfolio.tables.table_schema import Field, Schema

HMAX = Field(
    "hmax_ft",
    "Hmax",
    spellings="Wave Height, Maximum Wave Height, Max Wave Height, Wave Ht, Wave, H",
    quantity="length",
    low=1,
    high=250,
    help="The maximum individual wave height, not the significant height.",
)
CURRENT = Field(
    "current_kn",
    "Current",
    spellings="Current Speed, Current Velocity, Associated Current, U",
    quantity="speed",
    low=0,
    high=15,
    help="The current that goes with the wave. The Detailed method needs it.",
)
CURVES = Schema(
    "a table of hazard curves",
    (
        Field(
            "criteria",
            "Criteria",
            "text",
            help="Where one file holds several sets, the rows of --name are read.",
        ),
        replace(
            REGISTER.by_name["region"],
            help="Any name. With no region and no platform, a curve holds everywhere.",
        ),
        replace(
            REGISTER.by_name["platform_id"],
            spellings="Platform, ID, Asset No",
            help="For a curve of one platform.",
        ),
        replace(REGISTER.by_name["water_depth_ft"], help="Blank for a curve that holds at any depth."),
        Field(
            "return_period_yr",
            "Return period",
            spellings="RP, T",
            quantity="years",
            low=0,
            high=1e9,
            help="Above 1 year.",
        ),
        HMAX,
        Field(
            "crest_ft",
            "Crest",
            spellings="Crest Elevation, Crest Height, Max Crest, Maximum Crest Elevation",
            quantity="length",
            low=0.5,
            high=200,
            help="Crest elevation above mean water level. Air gaps and wave-in-deck need it.",
        ),
        CURRENT,
    ),
    needs=(("return_period_yr",), ("hmax_ft",)),
)


def _faults_of_curve(table: Table, records: list[int], numbers: dict[str, np.ndarray]) -> list[str]:
    """`records` are in order of return period."""
    if len(records) < 2:
        return [f"{table.cell(records[0])}: a curve needs at least two return periods above 1 year."]
    periods, faults = numbers["return_period_yr"][records], []
    for index in np.flatnonzero(np.diff(periods) <= 1e-9 * periods[1:]):
        faults.append(
            f"{table.cell(records[index + 1], 'return_period_yr')}: this curve already has "
            f"{periods[index]:g} years."
        )
    for name in QUANTITIES:
        values, label = numbers[name][records], CURVES.by_name[name].label
        if np.isnan(values).any() and not np.isnan(values).all():
            faults.append(
                f"{table.cell(records[np.isnan(values).argmax()], name)}: {label} is missing. Give it for "
                "all of a curve, or none."
            )
        for index in np.flatnonzero(np.diff(values) < 0):
            faults.append(
                f"{table.cell(records[index + 1], name)}: {label} falls between {periods[index]:g} and "
                f"{periods[index + 1]:g} years. A curve may level off, but never fall."
            )
    return faults


def read_curves(source: Source, name: str, options: ReadOptions | None = None) -> tuple[Table, pd.DataFrame]:
    """The file as read, and the points of its curves."""
    table = read_table(source, CURVES, options)
    table.insist("return_period_yr", "hmax_ft")
    points, criteria = table.values, texts(table.values["criteria"])
    if len(set(criteria)) > 1:
        points = points[[key(label) == key(name) for label in criteria]]
        if points.empty:
            listed = ", ".join(map(quoted, dict.fromkeys(criteria)))
            raise refusal(
                table.file_name,
                [f"It holds several criteria, {listed}. Give one of them as --name, or split the file."],
            )
    for record in points.index[points["return_period_yr"] <= 1]:
        message = (
            "a return period of 1 year or less has no place on a curve of annual maxima, so the row was "
            "skipped."
        )
        table.problems.append(
            Problem(WARNING, "short period", table.cell(record, "return_period_yr"), message)
        )
    points = points[points["return_period_yr"] > 1].sort_values("return_period_yr", kind="stable")

    # One spelling for each region, and none on a platform's own curve.
    spelling: dict[str, str] = {}
    regions = [spelling.setdefault(key(region), region) or None for region in texts(points["region"])]
    points = points.assign(
        region=pd.Series(regions, index=points.index, dtype=object).where(points["platform_id"].isna(), None)
    )
    families: dict[tuple[str, str], dict[float, list[int]]] = {}
    for record, region, platform, depth in zip(
        points.index,
        texts(points["region"]),
        texts(points["platform_id"]),
        points["water_depth_ft"].fillna(0),
        strict=True,
    ):
        families.setdefault((region, platform), {}).setdefault(depth, []).append(record)

    numbers = {field: table.values[field].to_numpy() for field in ("return_period_yr", *QUANTITIES)}
    faults = [] if families else ["No row has a return period above 1 year."]
    for (region, platform), curves in families.items():
        first = next(iter(curves.values()))[0]
        if len(curves) > 1 and (platform or 0 in curves):
            why = (
                "a platform has one curve, at one depth"
                if platform
                else "give a depth on every row of a region, or on none"
            )
            faults.append(f"{table.cell(curves.get(0, [first])[0], 'water_depth_ft')}: {why}.")
        if not region and not platform and len(families) > 1:
            faults.append(
                f"{table.cell(first, 'region')}: the region is blank, though other rows have a region or a "
                "platform."
            )
        faults += [
            fault for records in curves.values() for fault in _faults_of_curve(table, records, numbers)
        ]
    if faults:
        raise refusal(table.file_name, faults)
    return table, points.sort_index()

"""Feet or metres, for the lengths of a sheet that do not say. 61 m read as 61 ft changes a verdict."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from portfolio.arrays import Texts
from portfolio.names import quoted
from portfolio.tables.header_layout import HeaderColumn
from portfolio.tables.header_names import recognise
from portfolio.tables.table_schema import Schema
from portfolio.tables.values.cells import as_text
from portfolio.tables.values.column_values import Cells
from portfolio.tables.values.units import unit_named

_UNIT_HEADER = re.compile(r"(.*?)[\W_]*(?:units?|uom)\W*", re.IGNORECASE)
_METRIC = re.compile(r"\b(met(re|er)s|metric)\b|\(m\)|\b(in|units?\W*)\s*\(?m\b(?![-.]\w)", re.IGNORECASE)


@dataclass
class LengthUnits:
    by_column: dict[int, str | Texts] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubts: list[tuple[HeaderColumn, str]] = field(default_factory=list)


def _unit_columns(columns: Iterable[HeaderColumn], grid: Texts, schema: Schema) -> dict[str, Texts]:
    """Columns that give each row's unit, by the field that they are for; under "" if for every length."""
    found = {}
    for column in columns:
        if column.field is None and (match := _UNIT_HEADER.fullmatch(column.header[:80])):
            units = np.array(
                [unit_named(as_text(c), "length") or "" for c in grid[:, column.index]], dtype=object
            )
            meaning = recognise(match[1], schema)
            if (units != "").any() and (meaning or match[1].lower() in ("", "length")):
                found[meaning.field.name if meaning else ""] = units
    return found


def decide(
    columns: list[HeaderColumn],
    cells: Mapping[int, Cells],
    grid: Texts,
    schema: Schema,
    remarks: Iterable[str],
    option: str | None,
) -> LengthUnits:
    """`remarks` are the titles and footnotes, and `option` is --units."""
    result = LengthUnits()
    lengths = [(c, c.field.name) for c in columns if c.field and c.field.quantity == "length"]
    per_row = _unit_columns(columns, grid, schema)
    metric = [f"the sheet says {quoted(text)}" for text in remarks if _METRIC.search(text)]
    stated: set[str] = set()
    bare = []
    for column, name in lengths:
        in_cells, rows = cells[column.index].cell_units, per_row.get(name, per_row.get(""))
        said = (
            {column.unit}
            if column.unit
            else in_cells
            if rows is None
            else set(rows[cells[column.index].present])
        )
        result.by_column[column.index] = column.unit or ("" if rows is None else rows)
        stated |= said
        if said == {"m"} or (rows is not None and "m" in said):
            metric.append(f"{quoted(column.header)} is in metres")
        if "" in said and "" in in_cells:
            bare.append(column)

    for column in bare:
        given = result.by_column[column.index]
        result.by_column[column.index] = (
            option or "ft" if isinstance(given, str) else np.where(given == "", option or "ft", given)
        )
        if option is None and metric:
            result.doubts.append(
                (
                    column,
                    f"{quoted(column.header)} has no unit, and {metric[0]}. Give --units m or --units ft.",
                )
            )
        elif option is None:
            result.notes.append(
                f"{quoted(column.header)} states no unit, so feet were taken. If it is in metres, give "
                "--units m."
            )
    if option and not bare and stated - {"", option}:
        result.doubts.append(
            (
                lengths[0][0],
                f"--units {option} would change nothing, since the file states other units. Mend its "
                "headers, or leave the option out.",
            )
        )
    return result

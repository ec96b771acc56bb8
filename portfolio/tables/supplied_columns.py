"""Columns that a source holds outside its table: a map layer's positions, and a DataFrame's index."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from portfolio.errors import PortfolioError
from portfolio.names import counted, quoted
from portfolio.tables.column_choice import HeaderColumn, Say
from portfolio.tables.formats.sheet import Geometry, Sheet, Shown
from portfolio.tables.header_layout import Header
from portfolio.tables.table_schema import Field, Schema
from portfolio.tables.values.cells import clean
from portfolio.tables.values.positions import read_angle

_SAME_PLACE_DEGREES = 0.01
_HEMISPHERES = {"longitude": "EW", "latitude": "NS"}


def _append(sheet: Sheet, heading: str, cells: Sequence[Any]) -> None:
    """`cells` has one for each row of the source. The sheet has since lost its blank rows."""
    column = np.array([heading, *cells], dtype=object)[sheet.row_numbers - 1]
    sheet.grid = np.column_stack([sheet.grid, column])
    sheet.column_numbers = np.append(sheet.column_numbers, len(sheet.column_numbers) + 1)


def _with_hemisphere(degrees: float, axis: str) -> Shown | str:
    """A point says which side of the meridian it is on, so nothing may take its sign for missing."""
    if np.isnan(degrees):
        return ""
    return Shown(degrees, f"{abs(degrees):.12f}".rstrip("0") + _HEMISPHERES[axis][int(degrees < 0)])


def _overwrite(sheet: Sheet, column: HeaderColumn, degrees: np.ndarray, axis: str) -> None:
    """The table's own position stays only where a feature has no point."""
    moved = 0
    for row, number in enumerate(sheet.row_numbers.tolist()):
        if number > 1 and not np.isnan(point := float(degrees[number - 2])):
            own = read_angle(sheet.grid[row, column.index], axis)[0]
            moved += abs(abs(own) - abs(point)) > _SAME_PLACE_DEGREES
            sheet.grid[row, column.index] = _with_hemisphere(point, axis)
    if moved and "deg" not in column.header.lower():  # whole degrees, beside minutes, differ of course
        sheet.notes.append(
            f"{quoted(column.header)} differs from the geometry in {counted(moved, 'row')}. The geometry "
            "was used."
        )


def _supply_positions(sheet: Sheet, geometry: Geometry, header: Header, axes: list[Field]) -> None:
    own = {column.field.kind: column for column in header.columns if column.field in axes and column.field}
    if geometry.obstacle and len(own) < len(axes):
        raise PortfolioError(
            f"{quoted(sheet.name)} gives no positions: {geometry.obstacle}, and its table has no latitude "
            "and longitude. Export it as points in WGS 84 (EPSG:4326)."
        )
    if geometry.obstacle:
        sheet.notes.append(f"The table's own positions were used, since {geometry.obstacle}.")
        return
    for field in axes:
        degrees = geometry.points[:, list(_HEMISPHERES).index(field.kind)]
        if field.kind not in own:
            _append(sheet, field.label, [_with_hemisphere(value, field.kind) for value in degrees.tolist()])
        elif own[field.kind].say != Say.GIVEN_MAP:
            _overwrite(sheet, own[field.kind], degrees, field.kind)


def _supply_ids(sheet: Sheet, header: Header, schema: Schema) -> None:
    """Numbers in an index may only be what a filter left, so they yield to names. Texts yield only to ids."""
    present = [schema.by_name[name] for name in schema.identity if name in header.fields]
    all_text = all(type(label) is str for label in sheet.row_labels)
    if not present or (all_text and all(field.kind == "name" for field in present)):
        field = schema.by_name[schema.identity[0]]
        if field not in present:
            _append(sheet, field.label, [clean(label) for label in sheet.row_labels])
            sheet.notes.append(f"The index was read as {field.name}.")


def supply_columns(sheet: Sheet, header: Header | None, schema: Schema) -> bool:
    """Add to a sheet what its header lacks. Says whether the header should be sought again."""
    axes = [field for field in schema.fields if field.kind in _HEMISPHERES]
    if not len(sheet.grid) or sheet.row_numbers[0] != 1:
        return False
    header = header or Header(0, 0, 1, [])
    if sheet.geometry and axes:
        _supply_positions(sheet, sheet.geometry, header, axes)
        return True
    if sheet.row_labels and schema.identity:
        _supply_ids(sheet, header, schema)
        return True
    return False

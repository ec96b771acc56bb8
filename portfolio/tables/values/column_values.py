"""A column of cells to a column of values, with what was wrong and what was decided."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from portfolio.arrays import Bools, Floats, Texts
from portfolio.names import quoted
from portfolio.tables.formats.sheet import NO_STORED_VALUE, Broken
from portfolio.tables.table_schema import Field
from portfolio.tables.values import dates
from portfolio.tables.values.cells import as_text, is_missing
from portfolio.tables.values.numbers import read_number
from portfolio.tables.values.positions import read_angle
from portfolio.tables.values.units import own_unit, size_of

_SENTINELS = (-1, -99, -999, -9999)
"""What databases write for "unknown", and nobody for the elevation of a seabed."""


@dataclass(frozen=True)
class Habits:
    """What the user, the header and the rest of the file say of a column."""

    unit: str | Texts = ""
    """For cells that state none: one for the column, or one a row."""
    decimal: str = ""
    file_decimal: str = ""
    delimiter: str = ""
    date_order: str = ""
    file_date_order: str = ""
    as_of: dt.date = dt.date.max


@dataclass
class Parsed:
    values: NDArray[Any]
    errors: dict[int, tuple[str, str]] = field(default_factory=dict)
    """By row: the kind of problem, and the message. The value there is missing."""
    warnings: dict[int, tuple[str, str]] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    doubt: tuple[int, str] | None = None
    """A row that shows why the column cannot be read, and the message."""
    signed: Bools | None = None
    """For a position: the cell or its header says which hemisphere."""


def _lower(label: str) -> str:
    return label if label[:2].isupper() else label.lower()


class Cells:
    """One column. Each different cell is parsed once."""

    def __init__(self, cells: Texts, spec: Field, epoch_1904: bool = False) -> None:
        self.cells, self.spec, self._epoch_1904 = cells, spec, epoch_1904
        self._code, distinct = pd.factorize(cells, use_na_sentinel=False)
        self._distinct = distinct.tolist()
        if spec.kind == "name":
            blank = [value == "" for value in self._distinct]
        else:
            blank = [is_missing(value, as_id=spec.kind == "id") for value in self._distinct]
        self.present = ~np.array(blank, dtype=bool)[self._code]

    def _each(self, values: Sequence[Any], dtype: Any) -> NDArray[Any]:
        return np.array(values, dtype=dtype)[self._code]

    @cached_property
    def _numbers(self) -> tuple[Floats, Floats, Texts]:
        if all(type(value) is float or value == "" for value in self._distinct):
            values = self._each([np.nan if value == "" else value for value in self._distinct], float)
            return values, values, np.full(len(values), "", dtype=object)
        point, comma, unit = zip(*(read_number(v, self.spec.quantity) for v in self._distinct), strict=True)
        return self._each(point, float), self._each(comma, float), self._each(unit, object)

    @cached_property
    def _dates(self) -> tuple[NDArray[np.datetime64], NDArray[np.datetime64]]:
        read = [dates.read_date(value, self._epoch_1904, self.spec.earliest_year) for value in self._distinct]
        return self._each([d.month_first for d in read], "M8[D]"), self._each(
            [d.day_first for d in read], "M8[D]"
        )

    @cached_property
    def shows(self) -> set[str]:
        """The decimal marks, or the orders of day and month, that some cell can only be read with."""
        if self.spec.textual:
            return set()
        names = ("mdy", "dmy") if self.spec.kind == "date" else ("point", "comma")
        one, other = map(np.isnan, self._dates if self.spec.kind == "date" else self._numbers[:2])
        return {name for name, only in zip(names, (other & ~one, one & ~other), strict=True) if only.any()}

    @property
    def cell_units(self) -> set[str]:
        """The units that the readable cells state, with an empty one if some state none."""
        point, comma, unit = self._numbers
        return set(unit[~(np.isnan(point) & np.isnan(comma))])

    def parse(self, habits: Habits) -> Parsed:
        if self.spec.textual:
            return self._as_texts()
        if self.spec.kind == "date":
            return self._as_dates(habits)
        return self._as_numbers(habits) if self.spec.kind == "number" else self._as_angles(habits)

    def _blame(self, parsed: Parsed, rows: Bools, kind: str, complaint: str) -> None:
        """Record what is wrong with each of these cells, unless something already is."""
        label = _lower(self.spec.label)
        for row in np.flatnonzero(rows & self.present).tolist():
            cell = self.cells[row]
            if not isinstance(cell, Broken):
                error = kind, f"{label} {quoted(as_text(cell))} {complaint}"
            elif cell.text == NO_STORED_VALUE:
                error = (
                    "formula",
                    f"{label} is {cell}. Open the file in Excel, let it calculate, and save it.",
                )
            else:
                error = "error cell", f"{label} shows the error {cell}. Mend the formula, or type the value."
            parsed.errors.setdefault(row, error)

    def _as_texts(self) -> Parsed:
        spec = self.spec
        texts = [None if isinstance(value, Broken) else as_text(value) for value in self._distinct]
        numerals = (
            [text for text in texts if text and re.fullmatch(r"[\d.]+", text)] if spec.kind == "id" else []
        )
        # A program that holds a column as floats writes every 1001 as 1001.0.
        floated = bool(numerals) and all(re.fullmatch(r"(0|[1-9]\d*)\.0", text) for text in numerals)
        if floated:
            texts = [text and re.sub(r"^(\d+)\.0$", r"\1", text) for text in texts]
        if spec.tidy:
            texts = [text and spec.tidy(text) for text in texts]
        if spec.choices:
            texts = [text if text in spec.choices else None for text in texts]
        parsed = Parsed(np.where(self.present, self._each(texts, object), np.array(None)))
        if floated:
            parsed.notes.append(f"Every number under {spec.label} ends in .0, which was dropped.")
        self._blame(parsed, pd.isna(parsed.values), "unreadable", f"is not one of {', '.join(spec.choices)}.")
        return parsed

    def _plausible(self, values: Floats) -> Bools:
        size = np.abs(values) if self.spec.elevation else values
        return (size >= self.spec.low) & (size <= self.spec.high) & np.isfinite(size)

    def _within_range(self, parsed: Parsed) -> Parsed:
        spec, unit = self.spec, own_unit(self.spec.quantity) if self.spec.kind == "number" else "degrees"
        outside = ~self._plausible(parsed.values)
        expected = f"{spec.low:,.9g} to {spec.high:,.9g} {'' if unit == 'fraction' else unit}".strip()
        self._blame(parsed, outside, "implausible", f"is not plausible: expected {expected}.")
        parsed.values = np.where(outside, np.nan, parsed.values)
        parsed.values[list(parsed.errors)] = np.nan
        return parsed

    def _decimal_mark(self, point: Floats, comma: Floats, unsure: Bools, habits: Habits) -> str:
        """The mark for cells such as 1,250; empty if nothing settles it."""
        if habits.decimal or len(self.shows) == 1:
            return habits.decimal or next(iter(self.shows))
        fits = [
            m for m, values in (("point", point), ("comma", comma)) if self._plausible(values[unsure]).any()
        ]
        rest = np.fmax(point, comma)[~unsure & self.present]
        if len(fits) == 1 and (not habits.file_decimal or np.isnan(rest).all()):
            return fits[0]
        if habits.file_decimal and not self.shows:
            return habits.file_decimal
        # Three decimals are unlikely in money, or in a column whose other numbers are whole.
        grouped = (rest % 1 == 0).any() or (self.spec.quantity == "money" and habits.delimiter != ";")
        with_commas = (np.abs(point) > np.abs(comma))[unsure].all()
        settled = not self.shows and (habits.delimiter == "," or (with_commas and grouped))
        return "point" if settled or not fits else ""

    def _as_numbers(self, habits: Habits) -> Parsed:
        spec = self.spec
        point, comma, stated = self._numbers
        units = np.where(stated == "", habits.unit, stated)
        sizes = {unit: size_of(unit, spec.quantity) for unit in set(units)}
        size = np.array([sizes[unit] for unit in units]) if len(sizes) != 1 else sizes.popitem()[1]
        with np.errstate(over="ignore", invalid="ignore"):
            # Without the rounding, 30.48 m could fall just short of 100 ft.
            point, comma = (
                np.where(size == 1, values, np.round(values * size, 9)) for values in (point, comma)
            )
            unsure = (point != comma) & ~np.isnan(point) & ~np.isnan(comma)
            mark = self._decimal_mark(point, comma, unsure, habits) if unsure.any() else "point"
        first, second = (comma, point) if mark == "comma" else (point, comma)
        parsed = Parsed(np.where(np.isnan(first), second, first))
        if not mark:
            row = int(unsure.argmax())
            parsed.doubt = (
                row,
                f"{_lower(spec.label)} {quoted(self.cells[row])} could have a decimal mark or a thousands "
                "separator. Say which mark the file uses: --decimal point or --decimal comma.",
            )
        elif mark == "comma" and unsure.any():
            parsed.notes.append(f"{spec.label} was read with a decimal comma.")
        advice = ' Give feet, or metres as "61 m".' if spec.quantity == "length" else " Give a single number."
        self._blame(parsed, np.isnan(parsed.values), "unreadable", f"is not a number.{advice}")
        negative = parsed.values < 0
        if spec.elevation and negative.any():
            self._blame(
                parsed,
                np.isin(np.round(parsed.values.clip(-1e9, 0) / size, 6), _SENTINELS),
                "implausible",
                "looks like a code for unknown.",
            )
            if negative.sum() > (parsed.values > 0).sum():
                parsed.notes.append(
                    f"{spec.label} is written as a negative elevation, so the sign was dropped."
                )
            else:
                for row in np.flatnonzero(negative).tolist():
                    text = f"{_lower(spec.label)} {quoted(as_text(self.cells[row]))} was read as an elevation"
                    parsed.warnings[row] = "negative depth", f"{text}, without its sign."
            parsed.values = np.abs(parsed.values)
        return self._within_range(parsed)

    def _as_angles(self, habits: Habits) -> Parsed:
        read = [read_angle(value, self.spec.kind) for value in self._distinct]
        values, signed = self._each([r[0] for r in read], float), self._each([r[1] for r in read], bool)
        if isinstance(habits.unit, str) and size_of(habits.unit, self.spec.kind) < 0:
            values, signed = np.where(signed, values, -values), np.ones_like(signed)
        parsed = Parsed(values, signed=signed)
        example = "28.5 or 28°30'N" if self.spec.kind == "latitude" else "-90.5 or 90°30'W"
        self._blame(parsed, np.isnan(values), "unreadable", f"cannot be read. Give degrees, as {example}.")
        return self._within_range(parsed)

    def _as_dates(self, habits: Habits) -> Parsed:
        month_first, day_first = self._dates
        unsure = (month_first != day_first) & ~np.isnat(month_first) & ~np.isnat(day_first)
        order = habits.date_order or {"day first": "dmy", "month first": "mdy"}.get(str(habits.unit), "")
        if not order and len(self.shows) < 2:
            order = next(iter(self.shows), habits.file_date_order)
        first, second = (day_first, month_first) if order == "dmy" else (month_first, day_first)
        parsed = Parsed(np.where(np.isnat(first), second, first))
        if not order and unsure.any():
            as_of = np.datetime64(habits.as_of)
            matters = unsure & ((month_first <= as_of) != (day_first <= as_of))
            row = int((matters if matters.any() else unsure).argmax())
            either = f"{quoted(self.cells[row])} could have the day or the month first"
            if matters.any():
                parsed.doubt = (
                    row,
                    f"{either}, and that decides whether it falls by {habits.as_of}. "
                    "Say which: --date-order dmy or --date-order mdy.",
                )
            else:
                parsed.notes.append(
                    f"{self.spec.label}: dates such as {either}. The month was taken first, which makes no "
                    f"difference on {habits.as_of}; --date-order dmy reverses it."
                )
        kept = "Its row is kept, with no such date."
        self._blame(
            parsed, np.isnat(parsed.values), "unreadable", f"is not a date, a year or a decade. {kept}"
        )
        outside = (parsed.values < np.datetime64(dates.EARLIEST)) | (
            parsed.values > np.datetime64(dates.LATEST)
        )
        expected = f"expected {dates.EARLIEST.year} to {dates.LATEST.year}"
        self._blame(parsed, outside, "implausible", f"is not plausible: {expected}. {kept}")
        parsed.values[outside] = np.datetime64("NaT", "D")
        return parsed


def read_one(text: Any, spec: Field, unit: str = "") -> tuple[Any, str]:
    """A single value given as an option, and what is wrong with it, if anything is."""
    cells = Cells(np.array([text], dtype=object), spec)
    parsed = cells.parse(Habits(unit=unit, file_decimal="point"))
    if not cells.present[0]:
        return None, f"{_lower(spec.label)} needs a value."
    return parsed.values.tolist()[0], parsed.errors.get(0, ("", ""))[1]

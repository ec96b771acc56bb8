"""Finding the table on a sheet: its header, and the rows that are data."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from portfolio.names import key, quoted
from portfolio.register.cells import as_text, clean, is_missing
from portfolio.register.formats.sheet import Sheet, column_letter
from portfolio.register.headers import IGNORE, Meaning, only_units, recognise, unit_in, words_of
from portfolio.register.schema import Field, Schema
from portfolio.reliability.arrays import Bools, Ints, Texts

HEADER_SEARCH_ROWS = 100

_TOTAL = re.compile(
    r"((grand|fleet|sub)[- ]?)?(totals?|sum|average|avg|mean|median|count|min(imum)?|max(imum)?)( of)?"
    r"( (all|platforms|structures|fleet|rsr))?\W*(\d[\d,]* \w+\W*|\(\d[\d,]*\))?"
    r"|sub[- ]?total\b.*|.+ (sub)?total:?",
    re.IGNORECASE,
)
_FOOTNOTE = re.compile(
    r"(notes?|sources?|n\.?b|legend|key|remarks?)\s*\d*\s*([:.-]\s|[:.]?$)|"
    r"[*†‡©]|# |\(\d\)\s|\d[.)]\s+\w+ \w|"
    r"(prepared|checked|approved|generated|printed|exported|updated|last updated|end of|page \d)\b",
    re.IGNORECASE,
)
_SENTENCE_WORDS = 7

Mapped = Mapping[str, Meaning | str]
"""By the key of a header, or of `column D`: what the user says it means, or IGNORE."""


@dataclass(frozen=True)
class Column:
    index: int
    letter: str
    header: str
    field: Field | None = None
    unit: str = ""
    say: int = 0
    """Who decided: 0 the header itself, 1 a remembered --map, 2 a --map given now."""
    mapped_as: str = ""
    doubt: str = ""


@dataclass(frozen=True)
class Header:
    top: int
    row: int
    end: int
    """Indices into the grid: the header's first row, its main row, and the first row after it."""
    columns: list[Column]

    @property
    def fields(self) -> set[str]:
        return {column.field.name for column in self.columns if column.field}


def tidy(sheet: Sheet) -> None:
    """Clean every cell, drop blank rows, and repeat a value that is merged down a column."""
    cells = sheet.grid.ravel().tolist()
    cleaned = {value: clean(value) for value in set(cells) if type(value) is str}
    if bool in set(map(type, cells)) or any(value != result for value, result in cleaned.items()):
        values = (cleaned[value] if type(value) is str else clean(value) for value in cells)
        sheet.grid = np.fromiter(values, dtype=object, count=len(cells)).reshape(sheet.grid.shape)
    kept = (sheet.grid != "").any(axis=1)
    sheet.grid, sheet.row_numbers = sheet.grid[kept], sheet.row_numbers[kept]
    if sheet.widths is not None:
        sheet.widths = sheet.widths[kept]
    for top, left, bottom, _ in sheet.merges:
        first, last = sheet.row_numbers.searchsorted([top, bottom + 1])
        column = sheet.column_numbers.searchsorted(left)
        if (
            last > first + 1
            and sheet.row_numbers[first] == top
            and left in sheet.column_numbers[column : column + 1]
        ):
            sheet.grid[first:last, column] = sheet.grid[first, column]


def _texts(row: Texts) -> list[str]:
    return [as_text(value) for value in row]


def _groups(sheet: Sheet, row: int) -> tuple[list[str], list[str], bool]:
    """The row above a header: as it is, with groups spread over their columns, and if it has merges."""
    labels = _texts(sheet.grid[row])
    if row == 0 or sheet.row_numbers[row - 1] != sheet.row_numbers[row] - 1:
        return [""] * len(labels), [""] * len(labels), False
    above = [
        text if text != label else "" for text, label in zip(_texts(sheet.grid[row - 1]), labels, strict=True)
    ]
    spread = list(above)
    spans = [
        (left, right)
        for top, left, bottom, right in sheet.merges
        if top <= sheet.row_numbers[row - 1] <= bottom
    ]
    for index in range(1, len(labels)):
        number = sheet.column_numbers[index]
        joined = (
            any(left < number <= right for left, right in spans)
            if spans
            else labels[index - 1] and labels[index]
        )
        if joined and not above[index]:
            spread[index] = spread[index - 1]
    return above, spread, bool(spans)


def _columns(sheet: Sheet, row: int, schema: Schema, maps: Sequence[Mapped]) -> list[Column]:
    labels = _texts(sheet.grid[row])
    above, groups, merged = _groups(sheet, row)
    repeats = Counter(map(key, labels))
    columns = []
    for index, (label, over, group) in enumerate(zip(labels, above, groups, strict=True)):
        letter, both = column_letter(int(sheet.column_numbers[index])), f"{group} {label}".strip()
        # "Operator" above "Name" is one header only if something ties them: it may be a line of the title.
        tied = repeats[key(label)] > 1 or merged
        readings = [over] if not label else [both, label] if tied else [label, both]
        needs_group = label and (repeats[key(label)] > 1 or only_units(words_of(label)))
        column = Column(index, letter, both if needs_group else label or over)
        for text in readings:
            if meaning := recognise(text, schema):
                column = replace(
                    column, header=both if needs_group else text, field=meaning.field, unit=meaning.unit
                )
                break
        for say, mapped in enumerate(maps, 1):
            for text in (f"column {letter}", *readings):
                if (chosen := mapped.get(key(text))) is not None:
                    column = _as_mapped(replace(column, say=say, mapped_as=key(text)), chosen)
                    break
        if column.field and not column.unit and (aside := re.search(r"[(\[].*|\bin \w+$", group)):
            column = replace(column, unit=unit_in(words_of(aside[0]), column.field) or "")
        columns.append(column)
    return columns


def _as_mapped(column: Column, chosen: Meaning | str) -> Column:
    if isinstance(chosen, str):
        assert chosen == IGNORE
        return replace(column, field=None, unit="")
    return replace(
        column, field=chosen.field, unit=unit_in(words_of(column.header), chosen.field) or chosen.unit
    )


def _is_units_row(cells: Texts, columns: Sequence[Column], header: Texts) -> bool:
    """Under every field there is a unit or nothing, and there is no number anywhere."""
    if not all(type(cell) is str and not re.match(r"[-+]?\d", cell) for cell in cells):
        return False
    for column in columns:
        cell = cells[column.index]
        if column.field is None or cell == header[column.index] or re.fullmatch(r"[(\[].*[)\]]|\W*", cell):
            continue
        if column.field.textual and key(cell) not in ("unit", "units", "text", "uom"):
            return False
        if not column.field.textual and len(words_of(cell)) > 1 and not only_units(words_of(cell)):
            return False
    return True


def _with_units(column: Column, cell: str, label: str) -> Column:
    if not words_of(cell) or cell == label or is_missing(cell):
        return column
    column = replace(column, header=f"{column.header} {cell if cell[0] in '([' else f'({cell})'}".strip())
    if column.field is None or not column.field.quantity:
        return column
    unit = unit_in(words_of(cell), column.field)
    if unit is None or (unit and column.unit and unit != column.unit):
        return replace(column, doubt=f"the header {quoted(column.header)} gives two units. Keep one.")
    if (
        not unit
        and column.field.quantity in ("length", "force", "speed")
        and not only_units(words_of(cell), column.field)
    ):
        return replace(
            column, doubt=f"{quoted(cell)} is not a unit of {column.field.quantity} that is known here."
        )
    return replace(column, unit=unit or column.unit)


def find_header(sheet: Sheet, schema: Schema, maps: Sequence[Mapped]) -> Header | None:
    """The row that names most fields, with the groups above it and the units below it.

    A later row wins only if it continues the first that would do. Otherwise it is a second table,
    and the rows above it must not be lost as titles.
    """
    best, most = None, (False, 0)
    for row in range(min(len(sheet.grid), HEADER_SEARCH_ROWS)):
        if best and most[0] and row > best.row + 1 and (not schema.typical or best.fields & schema.typical):
            break
        header = Header(row, row, row + 1, _columns(sheet, row, schema, maps))
        score = (not lacking(header, schema), len(header.fields))
        if score > most:
            best, most = header, score
    if best is None:
        return None
    labels, columns, end = sheet.grid[best.row], best.columns, best.end
    if end < len(sheet.grid) and _is_units_row(sheet.grid[end], columns, labels):
        columns = [_with_units(c, sheet.grid[end, c.index], labels[c.index]) for c in columns]
        end += 1
    top = best.row - any(_groups(sheet, best.row)[0])
    return Header(top, best.row, end, _outranked(columns))


def _outranked(columns: list[Column]) -> list[Column]:
    """A column that the user mapped to a field displaces one that merely has its name."""
    loudest = {column.field: column.say for column in sorted(columns, key=lambda column: column.say)}
    return [replace(c, field=None, unit="") if c.field and c.say < loudest[c.field] else c for c in columns]


def lacking(header: Header | None, schema: Schema) -> list[tuple[str, ...]]:
    """The groups of fields that a header needs and does not have."""
    return [group for group in schema.needs if header is None or not header.fields.intersection(group)]


@dataclass(frozen=True)
class Body:
    rows: Ints
    """Indices into the grid."""
    skipped: dict[int, str]
    """What each other row below the header was taken for."""
    other_headers: list[int]


def _matching(cells: Texts, pattern: re.Pattern[str]) -> Bools:
    hits = {cell for cell in set(cells) if type(cell) is str and len(cell) < 80 and pattern.fullmatch(cell)}
    return (
        np.array([cell in hits for cell in cells], dtype=bool) if hits else np.zeros(len(cells), dtype=bool)
    )


def find_body(sheet: Sheet, header: Header, schema: Schema) -> Body:
    """Set aside repeated headers, totals and notes. A row that could be data stays data."""
    grid = sheet.grid[header.end :]
    filled = grid != ""
    known = [(column.index, column.field) for column in header.columns if column.field]
    identity = [index for index, field in known if field.name in schema.identity]
    textual = [index for index, field in known if field.textual]
    unnamed = ~filled[:, identity].any(axis=1) if identity else np.zeros(len(grid), dtype=bool)
    first = filled.argmax(axis=1)
    leading = grid[np.arange(len(grid)), first]
    skipped: dict[int, str] = {}

    for row in np.flatnonzero(_matching(leading, _TOTAL)).tolist():
        # A platform may be called Total, or be run by it; then its row says more than a sum does.
        others = [i for i in textual if i != first[row] and filled[row, i] and not is_missing(grid[row, i])]
        counts = (as_text(grid[row, i]) for i in others)
        could_be_id = any(i in identity for i in others) and first[row] not in identity
        if not could_be_id and all(re.fullmatch(r"\d{1,6}", text) and int(text) <= row for text in counts):
            skipped[row] = "a total"
    banners = {top for top, left, _, right in sheet.merges if right > left + 1}
    for row in np.flatnonzero(filled.sum(axis=1) <= 2).tolist():
        text, alone = as_text(leading[row]), filled[row].sum() == 1
        prose = (
            not key(text)
            or len(text.split()) >= _SENTENCE_WORDS
            or text.endswith(":")
            or sheet.row_numbers[header.end + row] in banners
        )
        if (type(leading[row]) is str and alone and (prose or unnamed[row] or _FOOTNOTE.match(text))) or (
            text.endswith(":") and _FOOTNOTE.match(text)
        ):
            skipped[row] = "a note"

    repeats, other_headers = _repeated_headers(sheet, header, schema)
    skipped |= dict.fromkeys(repeats, "a repeated header")
    rows = np.setdiff1d(np.arange(len(grid)), [*skipped, *other_headers]) + header.end
    by_index = {int(row) + header.end: why for row, why in sorted(skipped.items())}
    return Body(rows.astype(int), by_index, [row + header.end for row in other_headers])


def _repeated_headers(sheet: Sheet, header: Header, schema: Schema) -> tuple[list[int], list[int]]:
    """Rows of the body that repeat the header, and rows that are a different header."""
    grid = sheet.grid[header.end :]
    naming = np.zeros(len(grid), dtype=int)
    originals = [[key(text) for text in _texts(row)] for row in sheet.grid[header.top : header.end]]
    for column in [column for column in header.columns if column.field][:6]:
        cells, own = grid[:, column.index], {original[column.index] for original in originals} - {""}
        wordy = (cell for cell in set(cells) if type(cell) is str and len(cell) < 60 and cell[:2].isalpha())
        hits = {
            cell
            for cell in wordy
            if key(cell) in own or key(re.split(r"[(\[]", cell)[0]) in schema.by_spelling
        }
        if hits:
            naming += [cell in hits for cell in cells]

    def repeats(row: int, offset: int) -> bool:
        return 0 <= row < len(grid) and [key(text) for text in _texts(grid[row])] == originals[offset]

    same, different = [], []
    main = header.row - header.top
    for row in np.flatnonzero(naming >= 2).tolist():
        has_units = header.end > header.row + 1
        other_units = (
            row + 1 < len(grid)
            and not (has_units and repeats(row + 1, -1))
            and _is_units_row(grid[row + 1], header.columns, grid[row])
        )
        if repeats(row, main) and not other_units:
            same += [
                row + offset - main
                for offset in range(len(originals))
                if repeats(row + offset - main, offset)
            ]
        else:
            different.append(row)
    return same, [row for row in different if row not in same]

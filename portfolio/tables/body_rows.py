"""Which rows below a header are data."""

import re
from dataclasses import dataclass

import numpy as np

from portfolio.arrays import Bools, Ints, Texts
from portfolio.names import key
from portfolio.tables.formats.sheet import Sheet
from portfolio.tables.header_layout import Header, is_units_row, row_texts
from portfolio.tables.table_schema import Schema
from portfolio.tables.values.cells import as_text, is_missing
from portfolio.tables.values.units import unit_named

_FOOTNOTE = re.compile(
    r"(notes?|sources?|n\.?b|legend|key|remarks?)\s*\d*\s*([:.-]\s|[:.]?$)|"
    r"[*†‡©]|# |\(\d\)\s|\d[.)]\s+\w+ \w|"
    r"(prepared|checked|approved|generated|printed|exported|updated|last updated|end of|page \d)\b",
    re.IGNORECASE,
)
_SENTENCE_WORDS = 7
_MOST_CELLS_OF_A_NOTE = 4


@dataclass(frozen=True)
class Body:
    rows: Ints
    """Indices into the grid."""
    skipped: dict[int, str]
    """What each other row below the header was taken for."""
    other_headers: list[int]


def _total_label(schema: Schema) -> re.Pattern[str]:
    of_what = "|".join(("all", *schema.total_words))
    return re.compile(
        rf"((grand|sub|{of_what})[- ]?)?(totals?|sum|average|avg|mean|median|count|min(imum)?|max(imum)?)"
        rf"( of)?( ({of_what}))?\W*((?<=[:=] )\d+|\d[\d,]* \w+\W*|\(\d[\d,]*\))?"
        r"|sub[- ]?total\b.*|.+ (sub)?total:?",
        re.IGNORECASE,
    )


def _matching(cells: Texts, pattern: re.Pattern[str]) -> Bools:
    hits = {cell for cell in set(cells) if type(cell) is str and len(cell) < 80 and pattern.fullmatch(cell)}
    return (
        np.array([cell in hits for cell in cells], dtype=bool) if hits else np.zeros(len(cells), dtype=bool)
    )


def _notes(sheet: Sheet, header: Header, schema: Schema) -> list[int]:
    """Rows with nothing under any field, and lines of prose."""
    grid, known = sheet.grid[header.end :], [column for column in header.columns if column.field]
    filled = grid != ""
    identity = [c.index for c in known if c.field and c.field.name in schema.identity]
    banners = {top for top, left, _, right in sheet.merges if right > left + 1}
    notes = np.flatnonzero(~filled[:, [column.index for column in known]].any(axis=1)).tolist()
    for row in np.flatnonzero(filled.sum(axis=1) <= _MOST_CELLS_OF_A_NOTE).tolist():
        text, *rest = grid[row, filled[row]]
        if type(text) is not str:
            continue
        if rest:  # a label and its text, or a sentence that commas have split
            prose = (
                ":" in text
                and bool(_FOOTNOTE.match(text))
                and not any(re.fullmatch(r"[\d.]+", as_text(c)) for c in rest)
            )
        else:
            prose = len(text.split()) >= _SENTENCE_WORDS or text.endswith(":") or not key(text)
            prose |= bool(_FOOTNOTE.match(text)) or sheet.row_numbers[header.end + row] in banners
            prose |= bool(identity) and not filled[row, identity].any()
        if prose:
            notes.append(row)
    return notes


def _totals(sheet: Sheet, header: Header, schema: Schema, notes: list[int]) -> list[int]:
    """A thing may be called Total, or be run by it. Then its row says more than a sum does."""
    grid, known = sheet.grid[header.end :], [(c.index, c.field) for c in header.columns if c.field]
    filled = grid != ""
    first = filled.argmax(axis=1)
    labelled = np.flatnonzero(_matching(grid[np.arange(len(grid)), first], _total_label(schema))).tolist()
    others = np.setdiff1d(np.arange(len(grid)), labelled + notes)
    totals = []
    for row in labelled:
        said = [(i, f) for i, f in known if f.textual and i != first[row] and not is_missing(grid[row, i])]
        named_by_label = any(i == first[row] and f.name in schema.identity for i, f in known)
        only_numbers = all(re.fullmatch(r"[\d.]+", as_text(grid[row, i])) for i, _ in said)
        has_own_id = not named_by_label and any(f.name in schema.identity for _, f in said)
        later = others[others > row]
        like_the_next = (
            len(later) and filled[row, filled[later[0]]].all() and "sub" not in grid[row, first[row]].lower()
        )
        if only_numbers and not has_own_id and not (named_by_label and like_the_next):
            totals.append(row)
    return totals


def find_body(sheet: Sheet, header: Header, schema: Schema) -> Body:
    """Set aside repeated headers, totals and notes. A row that could be data stays data."""
    notes = _notes(sheet, header, schema)
    repeats, other_headers = _repeated_headers(sheet, header, schema)
    skipped = dict.fromkeys(notes, "a note") | dict.fromkeys(_totals(sheet, header, schema, notes), "a total")
    skipped |= dict.fromkeys(repeats, "a repeated header")
    rows = np.setdiff1d(np.arange(len(sheet.grid) - header.end), [*skipped, *other_headers]) + header.end
    by_index = {row + header.end: why for row, why in sorted(skipped.items())}
    return Body(rows.astype(int), by_index, [row + header.end for row in other_headers])


def _repeated_headers(sheet: Sheet, header: Header, schema: Schema) -> tuple[list[int], list[int]]:
    """Rows of the body that repeat the header, and rows that are a different header."""
    grid = sheet.grid[header.end :]
    naming = np.zeros(len(grid), dtype=int)
    originals = [[key(text) for text in row_texts(row)] for row in sheet.grid[header.top : header.end]]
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
        return 0 <= row < len(grid) and [key(text) for text in row_texts(grid[row])] == originals[offset]

    same, different = [], []
    main = header.row - header.top
    for row in np.flatnonzero(naming >= 2).tolist():
        has_units = header.end > header.row + 1
        other_units = (
            row + 1 < len(grid)
            and not (has_units and repeats(row + 1, -1))
            and is_units_row(grid[row + 1], header.columns, grid[row])
        )
        if repeats(row, main) and not other_units:
            same += [
                row + offset - main
                for offset in range(len(originals))
                if repeats(row + offset - main, offset)
            ]
        else:
            different.append(row)
    return same, [row for row in sorted({*different, *_changes_of_unit(grid, header)}) if row not in same]


def _changes_of_unit(grid: Texts, header: Header) -> list[int]:
    """Rows of nothing but units, one of them not the header's: what follows them would be misread."""
    rows = []
    for column in header.columns:
        if column.field and column.field.quantity in ("length", "force", "speed"):
            cells, quantity = grid[:, column.index], column.field.quantity
            words = (cell for cell in set(cells) if type(cell) is str and len(cell) < 12)
            others = {
                word for word in words if unit_named(word.strip("()[]"), quantity) not in (None, column.unit)
            }
            rows += [row for row, cell in enumerate(cells) if cell in others] if others else []
    return [
        row
        for row in rows
        if is_units_row(grid[row], header.columns, np.full(grid.shape[1], "", dtype=object))
    ]

"""Which rows are totals. A thing may be called Max or Total, so a label alone does not decide."""

import re
from collections import defaultdict
from functools import cached_property
from typing import Any

import numpy as np

from portfolio.arrays import Floats, Ints, Texts
from portfolio.names import key
from portfolio.tables.header_layout import Header
from portfolio.tables.table_schema import Schema
from portfolio.tables.values.cells import as_text, is_missing
from portfolio.tables.values.numbers import read_number

_WORDS = (
    r"totals?|overall|sum|averages?|avg|mean|median|count|min(?:imum)?|max(?:imum)?|"
    r"st(?:d|andard)?\.? ?dev(?:iation)?"
)
_ANY_LABEL = re.compile(rf"\b(?:sub-?)?({_WORDS})\b", re.IGNORECASE | re.ASCII)
_ALSO_A_NAME = re.compile(r"sum|mean|count|min|max", re.IGNORECASE)
_NEVER_A_NAME = re.compile(r"(grand|sub)[- ]?total|:", re.IGNORECASE)
_SUM, _MEAN, _MEDIAN, _COUNT, _LEAST, _MOST, _SPREAD, _SAMPLE_SPREAD = range(8)
_STATISTICS = {"min": [_LEAST], "max": [_MOST], "med": [_MEDIAN, _COUNT], "cou": [_COUNT]}
_STATISTICS |= {word: [_MEAN, _SUM, _COUNT] for word in ("ave", "avg", "mea", "sum")}
_STATISTICS |= {word: [_SUM, _MEAN, _MEDIAN, _COUNT, _LEAST, _MOST] for word in ("tot", "ove")}
"""By the start of a label's word, what its row may hold. A row of totals mixes them, column by column."""


def _plain_label(schema: Schema) -> re.Pattern[str]:
    """A label that says nothing but that it is a total."""
    of_what = "|".join(("all", "overall", *schema.total_words))
    return re.compile(
        rf"((grand|sub|{of_what})[- ]?)?({_WORDS})"
        rf"( of)?( ({of_what}))?\W*((?<=[:=] )\d+|\d[\d,]* \w+\W*|\(\d[\d,]*\))?"
        r"|sub[- ]?total\b.*|.+ (sub)?total:?",
        re.IGNORECASE,
    )


def _number(cell: Any, quantity: str) -> float:
    point, comma, _ = read_number(cell, quantity)
    return comma if np.isnan(point) else point


def _rounds_to(exact: Floats, shown: float) -> bool:
    """Whether any of some figures would be shown so, to as many decimals."""
    decimals = len(f"{shown:.10g}".partition(".")[2])
    tolerance = min(0.501 * 10.0**-decimals, 0.05 * abs(shown))
    return bool(np.isclose(exact, shown, rtol=1e-9, atol=tolerance).any())


class Totals:
    """`grid` is the rows below the header, and `notes` are those of them that are prose."""

    def __init__(self, grid: Texts, header: Header, schema: Schema, notes: list[int]) -> None:
        self._grid, self._plain = grid, _plain_label(schema)
        self._fields = {c.index: c.field for c in header.columns if c.field and not c.field.advisory}
        self._identity = [index for index, field in self._fields.items() if field.name in schema.identity]
        self._labels = self._find_labels(set(notes))
        self._labelled = np.array(sorted(self._labels), dtype=int)
        self._data = np.setdiff1d(np.arange(len(grid)), [*self._labels, *notes]).astype(int)
        self._known: dict[tuple[object, int], Floats] = {}
        self._numbers: dict[int, Floats] = {}

    def _find_labels(self, notes: set[int]) -> dict[int, int]:
        """By row, the column of its label: its first cell or its name. A row with its own id has none."""
        grid = self._grid
        labels: dict[int, int] = {}
        first = (grid != "").argmax(axis=1) if len(grid) else np.zeros(0, dtype=int)
        named = (np.full(len(grid), index) for index in self._identity if (first != index).any())
        for columns in (first, *named):
            cells = grid[np.arange(len(grid)), columns]
            hits = {c for c in set(cells) if type(c) is str and len(c) < 80 and _ANY_LABEL.search(c)}
            for row in (row for row, cell in enumerate(cells if hits else ()) if cell in hits):
                if row not in notes and not self._has_own_id(row, int(columns[row])):
                    labels.setdefault(row, int(columns[row]))
        return labels

    def _has_own_id(self, row: int, label: int) -> bool:
        """A number to the right of a label that stands in place of an id is a count."""
        others = (i for i in self._identity if i != label and not is_missing(self._grid[row, i]))
        return any(
            label not in self._identity or index < label or not self._is_numeral(row, index)
            for index in others
        )

    def _is_numeral(self, row: int, column: int) -> bool:
        return bool(re.fullmatch(r"[\d.]+", as_text(self._grid[row, column])))

    @cached_property
    def _rows_by_text(self) -> dict[str, list[int]]:
        """The rows that hold each text, in any column."""
        found = defaultdict(list)
        for row in self._data.tolist():
            for cell in set(self._grid[row]):
                if type(cell) is str and cell:
                    found[key(cell[:80])].append(row)
        return found

    @cached_property
    def _usually_filled(self) -> list[int]:
        filled = (self._grid[self._data] != "").sum(axis=0)
        return [index for index in self._fields if filled[index] > len(self._data) / 2]

    def _groups(self, row: int, words: list[str]) -> dict[object, Ints]:
        """The rows that it may sum up: all, those up to the next label either way, or those that it names."""
        at = int(self._labelled.searchsorted(row))
        before = self._labelled[at - 1] if at else -1
        after = self._labelled[at + 1] if at + 1 < len(self._labelled) else len(self._grid)
        start, middle, end = self._data.searchsorted([before, row, after]).tolist()
        spans = ((0, len(self._data)), (start, middle), (middle, end))
        groups: dict[object, Ints] = {span: self._data[span[0] : span[1]] for span in spans}
        for word in filter(None, map(key, words)):
            groups[word] = np.array(self._rows_by_text.get(word, []), dtype=int)
        return groups

    def _statistics(self, group: object, rows: Ints, column: int) -> Floats:
        if column not in self._numbers:
            quantity = self._fields[column].quantity
            self._numbers[column] = np.array([_number(cell, quantity) for cell in self._grid[:, column]])
        if (group, column) not in self._known:
            values = self._numbers[column][rows]
            values = values[np.abs(values) < 1e100]
            some = values if len(values) else np.array([np.nan])
            count = len(values) or len(rows)
            figures = [some.sum(), some.mean(), np.median(some), count, some.min(), some.max()]
            figures += [some.std(), some.std(ddof=min(1, len(some) - 1))]
            self._known[group, column] = np.array(figures, dtype=float)
        return self._known[group, column]

    def _borne_out(self, row: int, label: str, numbers: dict[int, float], texts: list[str]) -> bool:
        """Whether every number of a row is what its label says, of one group of other rows."""
        statistics = _STATISTICS.get(_ANY_LABEL.findall(label)[0][:3].lower(), [_SPREAD, _SAMPLE_SPREAD])
        fewest = 2 if _ALSO_A_NAME.fullmatch(label) else 1
        of_what = re.sub(r"^\W*(of|for)\b", "", _ANY_LABEL.sub("", label))
        for group, rows in self._groups(row, [of_what, *texts]).items():
            if len(rows) >= fewest and all(
                _rounds_to(self._statistics(group, rows, column)[statistics], number)
                or (number == len(rows) and _COUNT in statistics)
                for column, number in numbers.items()
            ):
                return True
        return False

    def _judge(self, row: int, column: int) -> bool | None:
        """True for a total, False for data, and None for data that might be taken for a total."""
        label, cells = self._grid[row, column], self._grid[row]
        said = {i: f for i, f in self._fields.items() if i != column and not is_missing(cells[i])}
        read = {i: _number(cells[i], f.quantity) for i, f in said.items() if f.kind != "date"}
        numbers = {i: number for i, number in read.items() if not np.isnan(number)}
        texts = [as_text(cells[i]) for i in read if i not in numbers]
        figures = {i: number for i, number in numbers.items() if not said[i].textual}
        could_be_a_name = _ALSO_A_NAME.fullmatch(label) and column in self._identity
        if numbers and self._borne_out(row, label, figures or numbers, texts):
            # A row that ties for the lowest or highest, and is described like the others, may be one of them.
            return None if could_be_a_name and texts else True
        if could_be_a_name:
            return False
        if not self._plain.fullmatch(label) or any(said[i].textual for i in read if i not in numbers):
            return None if re.search(r"total|av(era)?g", label, re.IGNORECASE) else False
        # Its figures may be stale or weighted. It is still no data, unless it is as whole as the other rows.
        whole = all(cells[index] != "" for index in self._usually_filled)
        plausible = all(said[i].low <= abs(n) <= said[i].high or n < 0 for i, n in figures.items())
        if _NEVER_A_NAME.search(label) or column not in self._identity or not (whole and plausible):
            return True
        return None

    def find(self) -> tuple[list[int], list[int]]:
        """The totals, and the rows that have a total's label but were kept."""
        verdicts = {row: self._judge(row, column) for row, column in self._labels.items()}
        totals = [row for row, total in verdicts.items() if total]
        return totals, [row for row, total in verdicts.items() if total is None]

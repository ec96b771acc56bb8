""".ods, read as a stream.

Calamine hides this format's error cells, merges and shown text, and odfpy builds the whole document in
memory. Either would expand a cell that is repeated a million times before we could refuse it.
"""

import datetime as dt
import re
from collections.abc import Callable
from typing import Any
from xml.parsers import expat

from portfolio.tables.formats.sheet import (
    NO_STORED_VALUE,
    Broken,
    Sheet,
    Shown,
    SparseRows,
    check_characters,
    check_size,
)
from portfolio.tables.formats.zip_archive import Archive

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")
_MEANINGFUL = re.compile(r"0\d+|[A-Za-z]+[- ]?\d+")
_WITH_UNIT = re.compile(r"[-+\d.,\s]+([A-Za-z']+)")


def _value(cell: dict[str, str], text: str) -> Any:
    kind = cell.get("office:value-type")
    if cell.get("calcext:value-type") == "error":
        return Broken(text or "#ERROR")
    if kind in ("float", "currency", "percentage"):
        number = float(cell["office:value"])
        if unit := _WITH_UNIT.fullmatch(text):
            return Shown(number, f"{number:.15g} {unit[1]}")
        return Shown(number, text) if _MEANINGFUL.fullmatch(text) else number
    if kind == "date":
        return dt.datetime.fromisoformat(cell["office:date-value"])
    if kind is None and not text and "table:formula" in cell:
        return "" if "has-text" in cell else Broken(NO_STORED_VALUE)
    return text or cell.get("office:string-value", "")


class OdsWorkbook:
    def __init__(self, archive: Archive) -> None:
        self._sheets: dict[str, Sheet] = {}
        self._epoch_1904 = False
        self._cell: dict[str, str] | None = None
        self._text: list[str] = []
        self._depth = self._characters = 0
        self._skip_below: int | None = None
        self._start_sheet("")
        archive.count_first(CONTENT, b"</table:table-row>", b"</table:table-cell>")
        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._characters_read
        for chunk in archive.chunks(CONTENT):
            parser.Parse(chunk)
        parser.Parse(b"", True)

    def sheets(self) -> dict[str, Callable[[], Sheet]]:
        return {name: lambda name=name: self._sheets[name] for name in self._sheets}  # type: ignore[misc]

    def _start_sheet(self, name: str) -> None:
        self._name, self._rows, self._row, self._column = name, SparseRows(), 1, 1
        self._row_attributes: dict[str, str] = {}
        self._cells: dict[int, Any] = {}
        self._merges: list[tuple[int, int, int, int]] = []
        self._hidden: list[int] = []

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._depth += 1
        if self._skip_below is not None:
            return
        if tag in _CELLS:
            self._cell, self._text = attributes, []
        elif self._cell is not None:
            if not tag.startswith("text:"):  # comments and drawings
                self._skip_below = self._depth
            elif tag != "text:p":
                self._text.append({"text:s": " ", "text:tab": " ", "text:line-break": "\n"}.get(tag, ""))
            elif "has-text" in self._cell:
                self._text.append("\n")
            else:
                self._cell["has-text"] = "yes"
        elif tag == "table:table-row":
            self._row_attributes, self._cells, self._column = attributes, {}, 1
        elif tag == "table:table":
            self._start_sheet(attributes.get("table:name", "Sheet"))
        elif tag == "table:null-date":
            self._epoch_1904 = attributes.get("table:date-value", "").startswith("1904")

    def _characters_read(self, text: str) -> None:
        if self._cell is not None and self._skip_below is None and "has-text" in self._cell:
            self._text.append(text)
            self._characters += len(text)
            check_characters(self._characters)

    def _end(self, tag: str) -> None:
        self._depth -= 1
        if self._skip_below is not None:
            if self._depth < self._skip_below:
                self._skip_below = None
        elif tag in _CELLS and self._cell is not None:
            self._end_cell(self._cell)
            self._cell = None
        elif tag == "table:table-row":
            self._end_row()
        elif tag == "table:table":
            sheet = self._sheets[self._name] = self._rows.sheet(self._name)
            sheet.merges, sheet.hidden_rows, sheet.epoch_1904 = self._merges, self._hidden, self._epoch_1904

    def _end_cell(self, cell: dict[str, str]) -> None:
        repeats = int(cell.get("table:number-columns-repeated", 1))
        value = _value(cell, "".join(self._text).strip())
        if value != "":
            check_size(1, len(self._cells) + repeats)
            self._cells.update(dict.fromkeys(range(self._column, self._column + repeats), value))
            down, across = (int(cell.get(f"table:number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down * across > 1:
                self._merges.append(
                    (self._row, self._column, self._row + down - 1, self._column + across - 1)
                )
        self._column += repeats

    def _end_row(self) -> None:
        repeats = int(self._row_attributes.get("table:number-rows-repeated", 1))
        if self._cells:
            check_size(repeats, len(self._cells))
            for number in range(self._row, self._row + repeats):
                self._rows.add(number, self._cells)
                if self._row_attributes.get("table:visibility", "visible") != "visible":
                    self._hidden.append(number)
        self._row += repeats

""".xlsb. Calamine reads the values, after a walk through the records for what it hides.

Record numbers and layouts are those of Microsoft's specification [MS-XLSB].
"""

import struct
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from portfolio.errors import PortfolioError
from portfolio.tables.formats.sheet import (
    MAX_CELLS,
    MAX_TEXT_CHARACTERS,
    Broken,
    Sheet,
    check_cells,
    check_characters,
    check_size,
    column_letter,
    meaningful_format,
    overlay,
)
from portfolio.tables.formats.xlsx import apply_formats, read_with_calamine
from portfolio.tables.formats.zip_archive import Archive

WORKBOOK = "xl/workbook.bin"
ERROR_TEXTS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

_ROW, _SHARED_CELL, _SHARED_TEXT, _FORMAT, _STYLE = 0, 7, 19, 44, 47
_PROPERTIES, _SHEET, _MERGE, _CELL_STYLES = 153, 156, 176, 617
_VALUE_CELLS, _ERROR_CELLS = range(2, 12), (3, 11)
_HIDDEN_ROW_BIT = 0x10


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """Each record's number and body. Number and length are stored seven bits to a byte."""
    at = 0
    while at < len(data):
        header = []
        for _ in range(2):
            value = shift = 0
            while data[at] & 0x80 and shift < 21:
                value, shift, at = value | (data[at] & 0x7F) << shift, shift + 7, at + 1
            header.append(value | data[at] << shift)
            at += 1
        yield header[0], data[at : at + header[1]]
        at += header[1]


def _text(body: bytes, at: int) -> tuple[str, int]:
    end = at + 4 + 2 * max(struct.unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le"), end


class XlsbWorkbook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        self._parts: dict[str, str] = {}
        self._epoch_1904 = False
        targets = archive.targets(WORKBOOK)
        for kind, body in _records(archive.read(WORKBOOK)):
            if kind == _PROPERTIES:
                self._epoch_1904 = bool(body[0] & 1)
            elif kind == _SHEET:
                link, end = _text(body, 8)
                if "worksheets" in targets.get(link, ""):
                    self._parts[_text(body, end)[0]] = targets[link]
        codes: dict[bytes, str] = {}
        styles: list[str] = []
        for kind, body in _records(archive.read("xl/styles.bin")):
            if kind == _FORMAT:
                codes[body[:2]] = _text(body, 2)[0]
            elif kind == _CELL_STYLES:
                styles.clear()
            elif kind == _STYLE:
                styles.append(codes.get(body[2:4], ""))
        self._formats = {number: code for number, code in enumerate(styles) if meaningful_format(code)}
        shared = _records(archive.read("xl/sharedStrings.bin", MAX_TEXT_CHARACTERS))
        self._lengths = [len(body) // 2 for kind, body in shared if kind == _SHARED_TEXT]

    def sheets(self) -> dict[str, Callable[[], Sheet]]:
        return {name: partial(self._read, name) for name in self._parts}

    def _read(self, name: str) -> Sheet:
        row = characters = 0
        rows: set[int] = set()
        columns: set[int] = set()
        hidden, merges = [], []
        formats: dict[tuple[int, int], str] = {}
        broken: dict[tuple[int, int], Any] = {}
        for count, (kind, body) in enumerate(_records(self._archive.read(self._parts[name], 256 * 2**20))):
            check_cells(count)
            if kind == _ROW:
                row = struct.unpack_from("<I", body)[0] + 1
                check_size(len(rows), len(columns))
                if body[11] & _HIDDEN_ROW_BIT:
                    hidden.append(row)
            elif kind in _VALUE_CELLS:
                column, style = struct.unpack_from("<IH", body)
                rows.add(row)
                columns.add(column + 1)
                if kind in _ERROR_CELLS:
                    broken[row, column + 1] = Broken(ERROR_TEXTS.get(body[8], "#ERROR"))
                elif kind == _SHARED_CELL:
                    characters += self._lengths[struct.unpack_from("<I", body, 8)[0]]
                elif style in self._formats:
                    formats[row, column + 1] = self._formats[style]
            elif kind == _MERGE:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                merges.append((top + 1, left + 1, bottom + 1, right + 1))
        check_characters(characters)
        if rows and (max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1) > MAX_CELLS:
            raise PortfolioError(
                f"has cells as far out as {name}!{column_letter(max(columns))}{max(rows)}. "
                "Delete the stray ones, or save the workbook as .xlsx, where they do no harm."
            )
        sheet = read_with_calamine(self._archive.data, name)
        apply_formats(sheet, formats)
        overlay(sheet, broken)
        sheet.merges, sheet.hidden_rows, sheet.epoch_1904 = merges, hidden, self._epoch_1904
        return sheet

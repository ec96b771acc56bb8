""".xlsx and .xlsm. Calamine reads the values, after a scan of the XML for what it hides or cannot survive.

Calamine gives error cells and uncalculated formulas as blanks, and allocates a sheet's whole rectangle.
Loading every workbook with openpyxl to learn these things would take seven times as long as reading it,
so openpyxl reads only the sheets whose cells are far apart.
"""

import html
import io
import re
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np
from python_calamine import CalamineWorkbook

from portfolio.tables.formats.sheet import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_TEXT_CHARACTERS,
    NO_STORED_VALUE,
    Broken,
    Sheet,
    SparseRows,
    TooLarge,
    as_shown,
    check_cells,
    check_characters,
    check_size,
    column_number,
    from_rows,
    meaningful_format,
    overlay,
)
from portfolio.tables.formats.zip_archive import Archive

WORKBOOK = "xl/workbook.xml"
_LONGEST_ROW_BYTES = 32 * 2**20

_PREFIX = re.compile(rb"<(/?)\w+:")
_CELL = re.compile(rb"<c(?:>|\s[^>]*(?<!/)>)")
_PLAIN_ADDRESS = re.compile(rb'<c r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>')
_ADDRESS = re.compile(rb"""\sr=["']([A-Z]{1,3})(\d+)""")
_ERROR = re.compile(
    rb"""<c(\s[^>]*?\bt=["']e["'][^>]*(?<!/))>(?:<f[^>]*/>|<f[^>]*>[^<]*</f>|\s)*(?:<v>([^<]*))?"""
)
_UNCALCULATED = re.compile(rb"<c(\s[^>]*)>\s*(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)\s*(<v\s*/>|<v></v>)?\s*</c>")
_FORMULA = re.compile(rb"<c(\s[^>]*)>\s*(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)\s*<v>0</v>")
_HIDDEN_ROW = re.compile(rb"""<row\s[^>]*\bhidden=["'](?:1|true)[^>]*>""")
_MERGE = re.compile(rb"""<mergeCell\s[^>]*ref=["']([A-Z]{1,3})(\d+):([A-Z]{1,3})(\d+)""")
_LONG_TEXT = re.compile(rb">[^<]{100,}")
_SHARED = re.compile(rb"""t=["']s["'][^>]*>\s*<v>(\d+)""")


@dataclass
class _Scan:
    cells: int = 0
    addressed: int = 0
    rows: set[int] = field(default_factory=set)
    columns: set[int] = field(default_factory=set)
    broken: dict[tuple[int, int], Any] = field(default_factory=dict)
    formats: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: list[int] = field(default_factory=list)
    merges: list[tuple[int, int, int, int]] = field(default_factory=list)

    @property
    def compact(self) -> bool:
        if self.addressed < self.cells:
            return False
        height, width = (max(seen) - min(seen) + 1 if seen else 0 for seen in (self.rows, self.columns))
        return height <= MAX_ROWS and width <= MAX_COLUMNS and height * width <= MAX_CELLS


def _place(attributes: bytes) -> tuple[int, int]:
    match = _ADDRESS.search(attributes)
    if match is None:
        raise ValueError("a formula or error cell has no address")
    return int(match[2]), column_number(match[1].decode())


def _whole_rows(archive: Archive, part: str) -> Iterator[bytes]:
    """A sheet's XML in pieces that end between rows, without namespace prefixes."""
    rest, prefixed = b"", None
    for chunk in archive.chunks(part):
        rest += chunk
        if prefixed is None:
            prefixed = bool(re.search(rb"<\w+:worksheet", rest[:4000]))
        cut = rest.rfind(b"row>") + 4 if b"row>" in rest else rest.rfind(b"<row ")
        if cut > 0:
            yield _PREFIX.sub(rb"<\1", rest[:cut]) if prefixed else rest[:cut]
            rest = rest[cut:]
        if len(rest) > _LONGEST_ROW_BYTES:
            raise TooLarge(f"{_LONGEST_ROW_BYTES >> 20} MB in one row")
    yield _PREFIX.sub(rb"<\1", rest) if prefixed else rest


class XlsxWorkbook:
    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        targets = archive.targets(WORKBOOK)
        self._parts = {
            sheet.attrib["name"]: targets[link]
            for sheet in archive.elements(WORKBOOK, "sheet")
            for name, link in sheet.attrib.items()
            if name.endswith("}id") and link and "worksheets" in targets[link].lower()
        }
        self._epoch_1904 = any(
            e.get("date1904") in ("1", "true") for e in archive.elements(WORKBOOK, "workbookPr")
        )
        # Programs that write formulas without calculating them store 0 and ask Excel to calculate on opening.
        self._placeholder_zeros = any(
            e.get("fullCalcOnLoad") in ("1", "true") for e in archive.elements(WORKBOOK, "calcPr")
        )
        self._formats = self._meaningful_formats()
        strings = archive.read("xl/sharedStrings.xml", MAX_TEXT_CHARACTERS)
        self._string_ends = np.fromiter(
            (match.end() for match in re.finditer(rb"(?:</|:)si>|<si/>", strings)), int
        )
        self._characters = 0
        if len(self._string_ends) > MAX_CELLS / 2:
            raise TooLarge(f"{MAX_CELLS // 2:,} different texts")

    def _meaningful_formats(self) -> dict[bytes, str]:
        """Number formats that change what a cell says, by the number of the style that uses them."""
        codes = {
            e.get("numFmtId"): e.get("formatCode", "")
            for e in self._archive.elements("xl/styles.xml", "numFmt")
        }
        styles = [style for table in self._archive.elements("xl/styles.xml", "cellXfs") for style in table]
        used = {
            str(number).encode(): codes.get(style.get("numFmtId"), "") for number, style in enumerate(styles)
        }
        return {number: code for number, code in used.items() if meaningful_format(code)}

    def sheets(self) -> dict[str, Callable[[], Sheet]]:
        return {name: partial(self._read, name) for name in self._parts}

    def _scan(self, part: str) -> _Scan:
        self._archive.count_first(part, b"</c></row>", b"</c>")
        scan = _Scan()
        lengths = np.append(np.diff(self._string_ends, prepend=0), 0)
        styled = re.compile(rb"""<c((?=\s)[^>]*?\ss=["'](%s)["'][^>]*(?<!/))>""" % b"|".join(self._formats))
        for xml in _whole_rows(self._archive, part):
            addresses = _PLAIN_ADDRESS.findall(xml)
            cells = xml.count(b"</c>")
            if len(addresses) < cells:
                addresses = _ADDRESS.findall(b"".join(_CELL.findall(xml)))
            scan.cells += cells
            scan.addressed += len(addresses)
            scan.columns.update(
                column_number(letters.decode()) for letters in {cell[0] for cell in addresses}
            )
            scan.rows.update(map(int, {cell[1] for cell in addresses}))
            check_size(len(scan.rows), len(scan.columns))
            check_cells(scan.cells)
            # Calamine copies a shared text into every cell that uses it.
            if lengths.max() > 500:
                used = np.array(_SHARED.findall(xml), dtype=int)
                self._characters += int(lengths[used.clip(0, len(lengths) - 1)].sum())
            if len(xml) > 200 * cells:
                self._characters += sum(map(len, _LONG_TEXT.findall(xml)))
            check_characters(self._characters)
            self._find_broken(xml, scan.broken)
            if self._formats:
                scan.formats.update(
                    (_place(cell), self._formats[style]) for cell, style in styled.findall(xml)
                )
            if b"hidden=" in xml:
                rows = b"".join(_HIDDEN_ROW.findall(xml))
                scan.hidden_rows += map(int, re.findall(rb"""\sr=["'](\d+)""", rows))
            for left, top, right, bottom in _MERGE.findall(xml):
                scan.merges.append(
                    (int(top), column_number(left.decode()), int(bottom), column_number(right.decode()))
                )
        return scan

    def _find_broken(self, xml: bytes, broken: dict[tuple[int, int], Any]) -> None:
        if b"<f" in xml:
            for attributes, stored in _UNCALCULATED.findall(xml):
                if not (stored and re.search(rb"""t=["']str""", attributes)):  # a stored "" is a blank
                    broken[_place(attributes)] = Broken(NO_STORED_VALUE)
            if self._placeholder_zeros:
                broken.update(
                    (_place(attributes), Broken(NO_STORED_VALUE)) for attributes in _FORMULA.findall(xml)
                )
        if b't="e"' in xml or b"t='e'" in xml:
            for attributes, text in _ERROR.findall(xml):
                broken[_place(attributes)] = Broken(html.unescape(text.decode(errors="replace")) or "#ERROR")

    def _read(self, name: str) -> Sheet:
        scan = self._scan(self._parts[name])
        sheet = (
            self._read_scattered(name) if not scan.compact else read_with_calamine(self._archive.data, name)
        )
        apply_formats(sheet, scan.formats)
        overlay(sheet, scan.broken)
        sheet.merges, sheet.hidden_rows, sheet.epoch_1904 = scan.merges, scan.hidden_rows, self._epoch_1904
        return sheet

    def _read_scattered(self, name: str) -> Sheet:
        import openpyxl

        rows = SparseRows()
        with warnings.catch_warnings(action="ignore"):
            source = openpyxl.load_workbook(io.BytesIO(self._archive.data), read_only=True, data_only=True)[
                name
            ]
            source.reset_dimensions()
            for number, values in enumerate(source.iter_rows(values_only=True), 1):
                if number > 2**20:
                    raise ValueError("a row lies beyond the last that Excel has")
                if values:
                    rows.add(number, {column: v for column, v in enumerate(values, 1) if v is not None})
        return rows.sheet(name)


def read_with_calamine(data: bytes, name: str) -> Sheet:
    source = CalamineWorkbook.from_filelike(io.BytesIO(data)).get_sheet_by_name(name)
    top, left = source.start or (0, 0)
    return from_rows(name, source.to_python(), top + 1, left + 1)


def apply_formats(sheet: Sheet, formats: dict[tuple[int, int], str]) -> None:
    if formats:
        row_at = {number: index for index, number in enumerate(sheet.row_numbers.tolist())}
        column_at = {number: index for index, number in enumerate(sheet.column_numbers.tolist())}
        for (row, column), code in formats.items():
            if row in row_at and column in column_at:
                at = row_at[row], column_at[column]
                sheet.grid[at] = as_shown(sheet.grid[at], code)

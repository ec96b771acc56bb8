""".xls, through xlrd, which unlike calamine shows error cells, number formats and hidden rows."""

import io
from collections.abc import Callable
from functools import partial
from typing import Any

import xlrd

from portfolio.tables.formats.sheet import Broken, Sheet, SparseRows, as_shown


class XlsWorkbook:
    def __init__(self, data: bytes) -> None:
        self._book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=io.StringIO()
        )

    def sheets(self) -> dict[str, Callable[[], Sheet]]:
        return {name: partial(self._read, name) for name in self._book.sheet_names()}

    def _value(self, cell: Any) -> Any:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return Broken(xlrd.error_text_from_code.get(cell.value, "#ERROR"))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        if cell.ctype == xlrd.XL_CELL_DATE and 0 < cell.value < 2_900_000:
            return xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        number_format = self._book.format_map.get(self._book.xf_list[cell.xf_index].format_key)
        return as_shown(cell.value, (number_format and number_format.format_str) or "")

    def _read(self, name: str) -> Sheet:
        source, rows = self._book.sheet_by_name(name), SparseRows()
        for number, cells in enumerate(source.get_rows(), 1):
            rows.add(number, {column: self._value(c) for column, c in enumerate(cells, 1) if c.value != ""})
        sheet = rows.sheet(name)
        sheet.merges = [
            (top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells
        ]
        sheet.hidden_rows = [row + 1 for row, info in source.rowinfo_map.items() if info.hidden]
        sheet.epoch_1904 = self._book.datemode == 1
        return sheet

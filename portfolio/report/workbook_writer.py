"""A workbook under construction: styles, tables and paragraphs. Text is never written as a formula.

Rows are written top to bottom, because a large workbook is streamed to disk to save memory.
"""

import datetime as dt
import io
import math
import tempfile
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from portfolio import progress
from portfolio.assessment.verdicts import ABOVE, BELOW, BORDERLINE, NOT_ASSESSED
from portfolio.errors import PortfolioError
from portfolio.report.headings import column
from portfolio.report.number_formats import DATE, GENERAL, TEXT, Heading
from portfolio.report.safe_files import REPLACEABLE

INK, PALE, RULE = "#1F3864", "#E9EDF4", "#BFC5D2"
VERDICT_COLOURS = {
    ABOVE: ("#B3261E", "#F9D7D4"),
    BORDERLINE: ("#8A5A00", "#FFEBB0"),
    BELOW: ("#1D5C8F", "#DCEBF7"),
    NOT_ASSESSED: ("#555555", "#E7E7E7"),
}
"""Ink and ground. Red against blue stays distinct for the colour-blind."""

_LONGEST_TEXT = 32_767
_STREAM_FROM_ROWS = 25_000
_WRAP_FROM_WIDTH = 36
_LINE_HEIGHT = 14.5
_MOST_LINES = 12
_A4 = 9
EXCEL_EPOCH = pd.Timestamp("1899-12-30")


def write_text(sheet: Any, row: int, col: int, text: str, style: Any = None) -> None:
    if len(text) > _LONGEST_TEXT // 2:  # Excel counts an emoji as two characters
        encoded = text.encode("utf-16-le")
        if len(encoded) > 2 * _LONGEST_TEXT:
            text = encoded[: 2 * _LONGEST_TEXT - 20].decode("utf-16-le", "ignore") + "…"
    if text.startswith("<r>") and text.endswith("</r>"):  # XlsxWriter would take this for its own markup
        sheet.write_rich_string(row, col, text[:1], text[1:2], text[2:], *([style] if style else []))
    else:
        sheet.write_string(row, col, text, style)


def lines_needed(text: str, width: float) -> int:
    """About how many lines the text takes in a cell of this width."""
    return min(sum(math.ceil(max(len(line), 1) / (width * 1.02)) for line in text.split("\n")), _MOST_LINES)


def _lines_by_row(frame: pd.DataFrame, specs: Sequence[Heading]) -> list[int]:
    """Not every spreadsheet fits a row to its wrapped text, so we do."""
    lines = [1] * len(frame)
    for name, spec in zip(frame.columns, specs, strict=True):
        if spec.format == TEXT and spec.width >= _WRAP_FROM_WIDTH:
            texts = ("; ".join(v) if isinstance(v, list) else v for v in frame[name].tolist())
            needed = (lines_needed(text, spec.width - 2) if isinstance(text, str) else 1 for text in texts)
            lines = list(map(max, lines, needed))
    return lines


class WorkbookWriter:
    def __init__(self, workbook: Any, footer: str) -> None:
        self.workbook, self._footer = workbook, footer
        self._styles: dict[tuple[Any, ...], Any] = {}

    def style(self, **properties: Any) -> Any:
        known = tuple(sorted(properties.items()))
        if known not in self._styles:
            self._styles[known] = self.workbook.add_format({"valign": "top", **properties})
        return self._styles[known]

    def heading_style(self, align: str = "left", indent: bool = False) -> Any:
        return self.style(
            bold=True, font_color="white", bg_color=INK, text_wrap=True, align=align, indent=int(indent)
        )

    def cell_style(self, spec: Heading, **more: Any) -> Any:
        if spec.format != TEXT:
            return self.style(num_format=spec.format, **more)
        return self.style(text_wrap=spec.width >= _WRAP_FROM_WIDTH, align="left", indent=1, **more)

    def verdict_style(self, verdict: str) -> Any:
        ink, ground = VERDICT_COLOURS[verdict]
        return self.style(font_color=ink, bg_color=ground, bold=verdict == ABOVE, align="left", indent=1)

    def sheet(self, name: str, landscape: bool = True, pages_tall: int = 0) -> Any:
        sheet = self.workbook.add_worksheet(name)
        sheet.set_paper(_A4)
        sheet.set_landscape() if landscape else sheet.set_portrait()
        sheet.fit_to_pages(1, pages_tall)
        sheet.set_margins(0.5, 0.5, 0.7, 0.7)
        sheet.set_footer(f"&L&8 {self._footer.replace('&', '&&')[:200]}&R&8 &A, page &P of &N")
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        return sheet

    def cell(self, sheet: Any, row: int, col: int, value: Any, style: Any) -> None:
        if isinstance(value, list):
            value = "; ".join(value)
        if value is None or pd.isna(value) or value == "":
            sheet.write_blank(row, col, None, style)
        elif isinstance(value, bool):
            write_text(sheet, row, col, "yes" if value else "no", style)
        elif isinstance(value, str):
            write_text(sheet, row, col, value, style)
        elif isinstance(value, dt.date):
            sheet.write_datetime(
                row, col, value, style if style.num_format != GENERAL else self.style(num_format=DATE)
            )
        else:
            sheet.write_number(row, col, value, style)

    def span(self, sheet: Any, row: int, first: int, last: int, value: Any, style: Any) -> None:
        if last > first:
            sheet.merge_range(row, first, row, last, "", style)
        self.cell(sheet, row, first, value, style)

    def paragraph(self, sheet: Any, row: int, text: str, widths: Sequence[float], **style: Any) -> None:
        """Text across the given columns. Excel does not fit a merged row's height, so we do."""
        size = style.get("font_size", 11) / 11
        sheet.set_row(row, min(_LINE_HEIGHT * size * lines_needed(text, sum(widths) / size) + 3, 409))
        self.span(sheet, row, 0, len(widths) - 1, text, self.style(text_wrap=True, **style))

    def table(
        self,
        name: str,
        frame: pd.DataFrame,
        frozen: int = 1,
        printed: int | None = None,
        specs: Mapping[str, Heading] | None = None,
        if_empty: str = "None.",
        caution: str = "",
    ) -> Any:
        """A sheet that is one table from A1, with filters. Only the first `printed` columns are printed.

        A `caution` heads each printed page, and stands beside the table's header.
        """
        sheet = self.sheet(name)
        chosen = [(specs or {}).get(key) or column(key) for key in frame.columns]
        sheet.set_row(
            0, _LINE_HEIGHT * max(lines_needed(spec.header, spec.width - 1) for spec in chosen) + 12
        )
        for col, spec in enumerate(chosen):
            sheet.set_column(col, col, spec.width)
            style = (
                self.heading_style("left", indent=True)
                if spec.format == TEXT
                else self.heading_style("right")
            )
            write_text(sheet, 0, col, spec.header, style)
        writers = [
            self._writer(sheet, frame[key], spec) for key, spec in zip(frame.columns, chosen, strict=True)
        ]
        lines = _lines_by_row(frame, chosen)
        for row in progress.counting(range(len(frame)), f"Writing the sheet {name}"):
            if lines[row] > 1:
                sheet.set_row(row + 1, _LINE_HEIGHT * lines[row] + 1)
            for col, (write, values, style) in enumerate(writers):
                if (value := values[row]) is not None:
                    write(row + 1, col, value, style)
        if frame.empty:
            write_text(sheet, 1, 0, if_empty)
        else:
            sheet.autofilter(0, 0, len(frame), len(chosen) - 1)
        sheet.freeze_panes(1, frozen)
        sheet.repeat_rows(0)
        sheet.set_header(f"&L&B&A&B   {caution.replace('&', '&&')}"[:250])
        if caution:
            write_text(sheet, 0, len(chosen) + 1, caution, self.style(italic=True))
        if printed is not None:
            sheet.print_area(0, 0, max(len(frame), 1), printed - 1)
        return sheet

    def _writer(
        self, sheet: Any, series: pd.Series, spec: Heading
    ) -> tuple[Callable[..., Any], list[Any], Any]:
        """The quickest way to write a column, its values with None for blanks, and its style."""
        if series.dtype.kind == "M":
            series = (series - EXCEL_EPOCH) / pd.Timedelta(days=1)
        values, style = series.to_numpy(dtype=object, na_value=None).tolist(), self.cell_style(spec)
        kinds = set(map(type, values)) - {type(None)}
        if kinds <= {int, float}:
            return sheet.write_number, values, style
        if str(series.name).startswith("verdict"):
            styles = {verdict: self.verdict_style(verdict) for verdict in VERDICT_COLOURS}
            return (
                lambda row, col, value, _: sheet.write_string(row, col, value, styles[value]),
                values,
                style,
            )
        if kinds == {str} and all(len(text) < 1000 and text[:1] != "<" for text in set(values) - {None}):
            return sheet.write_string, values, style
        return lambda row, col, value, style: self.cell(sheet, row, col, value, style), values, style

    def facts(self, name: str, sections: Mapping[str, Sequence[tuple[str, Any]]]) -> Any:
        """A sheet of labelled statements under headings."""
        sheet, row, width = self.sheet(name, landscape=False), 0, 88
        sheet.set_column(0, 0, 26)
        sheet.set_column(1, 1, width)
        sheet.hide_gridlines(2)
        for heading, statements in sections.items():
            self.span(sheet, row, 0, 1, heading, self.heading_style())
            for row, (label, value) in enumerate(statements, row + 1):  # noqa: B020
                lines = max(lines_needed(str(value), width), lines_needed(label, 24))
                sheet.set_row(row, _LINE_HEIGHT * lines + 2)
                write_text(
                    sheet, row, 0, label, self.style(bold=True, text_wrap=True, bottom=1, bottom_color=RULE)
                )
                self.cell(
                    sheet,
                    row,
                    1,
                    value,
                    self.style(text_wrap=True, align="left", bottom=1, bottom_color=RULE),
                )
            row += 2
        return sheet


def build(
    fill: Callable[[WorkbookWriter], Any],
    title: str,
    footer: str = "",
    rows: int = 0,
    replaceable: bool = True,
) -> bytes:
    """The bytes of the workbook that `fill` writes. One that the user will edit is not `replaceable`."""
    stream = io.BytesIO()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            mode = (
                {"constant_memory": True, "tmpdir": scratch}
                if rows > _STREAM_FROM_ROWS
                else {"in_memory": True}
            )
            workbook = xlsxwriter.Workbook(stream, mode)
            if replaceable:
                workbook.set_properties({"title": title})
                workbook.set_custom_property("Written as", REPLACEABLE)
            else:  # the same bytes every time, so that an untouched copy can be told from an edited one
                workbook.set_properties({"title": title, "created": dt.datetime(2000, 1, 1)})
            fill(WorkbookWriter(workbook, footer or title))
            progress.stage("Saving the workbook")
            workbook.close()
    except (OSError, FileCreateError) as error:
        raise PortfolioError(
            f"Cannot build the workbook in the folder for temporary files: {error}."
        ) from None
    return stream.getvalue()

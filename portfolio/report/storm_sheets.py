"""Sheets that the workbooks of a storm and of a season share. Each can be printed or passed on alone."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from portfolio.report.number_formats import TEXT, Heading
from portfolio.report.workbook_writer import INK, WorkbookWriter

WHO = ("platform_id", "operator", "area", "block", "name")
NARROW = {
    "operator": Heading("Operator", TEXT, 22),
    "name": Heading("Name", TEXT, 13),
    "flags": Heading("Flags", TEXT, 36),
}
"""With these, a list prints across one page at 8 points or more."""
PAGE = (14.0,) * 10
_LONGEST_HEADER = 235


def keep_margins_legible(sheet: Any, header: str = "") -> None:
    """A sheet is shrunk to the page's width, and its header and footer must not shrink with it."""
    if header:
        sheet.set_header(f"&L&8&B&A.&B {header[:_LONGEST_HEADER].replace('&', '&&')}"[:255])
    sheet.set_footer(sheet.footer, {"scale_with_doc": False})


def write_list(
    book: WorkbookWriter,
    name: str,
    rows: pd.DataFrame,
    caution: str,
    printed: Sequence[str] = (),
    specs: Mapping[str, Heading] | None = None,
    if_empty: str = "None.",
) -> None:
    """The `printed` columns come first, and the rest follow on the screen only."""
    first = list(printed or rows.columns)
    rows = rows[[*first, *(column for column in rows.columns if column not in first)]]
    chosen = {**NARROW, **(specs or {})}
    sheet = book.table(name, rows, printed=len(first), specs=chosen, if_empty=if_empty, caution=caution)
    keep_margins_legible(sheet, caution)


def titled_sheet(book: WorkbookWriter, name: str, title: str, stamp: str, pages_tall: int = 0) -> Any:
    """Its first two rows are taken."""
    sheet = book.sheet(name, pages_tall=pages_tall)
    sheet.hide_gridlines(2)
    sheet.set_column(0, len(PAGE) - 1, PAGE[0])
    book.paragraph(sheet, 0, title, PAGE, bold=True, font_size=14, font_color=INK)
    book.paragraph(sheet, 1, stamp, PAGE)
    keep_margins_legible(sheet)
    return sheet


def write_paragraphs(book: WorkbookWriter, sheet: Any, first_row: int, sentences: Sequence[str]) -> int:
    """Give the next free row. A sentence that starts with a space is an item of a list."""
    filled = [text for text in sentences if text]
    for row, text in enumerate(filled, first_row):
        book.paragraph(sheet, row, text.strip(), PAGE, align="left", indent=2 if text[0] == " " else 0)
    return first_row + len(filled)


def insert_picture(sheet: Any, row: int, png: bytes, description: str) -> None:
    sheet.insert_image(row, 0, "picture.png", {"image_data": io.BytesIO(png), "description": description})

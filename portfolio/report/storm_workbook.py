"""The workbook of a storm's exposure, or of its inspection list."""

import io
from collections.abc import Sequence

import pandas as pd

from portfolio._version import __version__
from portfolio.assessment.run import Run
from portfolio.report.basis_sheet import Statements, about_run
from portfolio.report.run_report import footer_of
from portfolio.report.workbook_writer import WorkbookWriter, build


def storm_workbook(
    title: str,
    table: pd.DataFrame,
    findings: Sequence[str],
    method: Statements,
    run: Run | None,
    map_png: bytes | None = None,
) -> bytes:
    def fill(book: WorkbookWriter) -> None:
        if map_png:
            sheet = book.sheet("Map", pages_tall=1)
            sheet.hide_gridlines(2)
            sheet.set_column(0, 9, 14)
            book.paragraph(sheet, 0, " ".join(findings), [14] * 10)
            sheet.insert_image(1, 0, "map.png", {"image_data": io.BytesIO(map_png), "description": title})
        book.table("Platforms", table, if_empty="No platform was standing.")
        about = {title: [("Findings", " ".join(findings)), *method, ("Program version", __version__)]}
        book.facts("Basis", about | ({"The run that gives Pf": about_run(run)} if run else {}))

    return build(fill, title, f"{title}. {footer_of(run) if run else ''}", len(table))

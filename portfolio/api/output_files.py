"""Where the API may write a workbook or a plot, and writing it."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from portfolio.logs import log
from portfolio.report import safe_files
from portfolio.tables.formats.source_file import FilePath


def plot_path(path: FilePath | None) -> Path | None:
    return None if path is None else safe_files.with_suffix(path, ".png", ".svg", ".pdf")


def workbook_path(path: FilePath | None) -> Path | None:
    return None if path is None else safe_files.with_suffix(path, ".xlsx")


def save(path: Path, content: bytes) -> Path:
    safe_files.write(path, content)
    log.info("Wrote %s", path)
    return path


def save_plot(path: Path, canvas: Any, notices: Iterable[str] = ()) -> None:
    from portfolio.report.figure import rendered

    save(path, rendered(canvas, path.suffix, list(notices)))

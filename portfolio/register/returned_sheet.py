"""The sheet that an operator fills in and sends back, inside its report."""

from dataclasses import replace

from portfolio.errors import PortfolioError
from portfolio.register.asset_register import Register, read_register
from portfolio.tables.formats.source_file import FilePath, Source, open_source
from portfolio.tables.read_options import ReadOptions

SHEET = "To fill in"
ASKED = ("rsr", "deck_height_ft", "rsr_criteria")
STAMP_HEADER = "From"
"""Heads the column that says which run a row of a report is from."""


def has_returned_sheet(source: Source, options: ReadOptions) -> bool:
    return not options.sheets and SHEET in open_source(source, options.encoding).loaders


def without_stamp(register: Register) -> Register:
    extras = register.extras.drop(columns=STAMP_HEADER, errors="ignore")
    return replace(
        register, extras=extras, columns=[c for c in register.columns if c.field or c.header != STAMP_HEADER]
    )


def is_filled_in(path: FilePath) -> bool:
    """A workbook that cannot be told is taken to be."""
    try:
        if not has_returned_sheet(path, ReadOptions()):
            return False
        register = read_register(path, ReadOptions(sheets=[SHEET]))
    except PortfolioError:
        return True
    return bool(register.as_given()[list(ASKED)].notna().any(axis=None))

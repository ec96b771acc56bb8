"""A DataFrame as a sheet, so that the Python API checks its input as the commands check a file."""

import datetime as dt
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

from portfolio.tables.formats.sheet import Sheet, from_rows


def _cell(value: Any) -> Any:
    if isinstance(value, np.number | np.bool_):
        return value.item()
    if isinstance(value, Decimal):
        return float(value)
    return value if isinstance(value, bool | dt.date) else str(value)


def _header(label: Any) -> str:
    """Columns with several levels have a tuple for a label."""
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _rows(frame: pd.DataFrame) -> list[list[Any]]:
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    return [[value if type(value) in (str, float, int) else _cell(value) for value in row] for row in cells]


def read(frame: pd.DataFrame, name: str) -> Sheet:
    named = [level for level in frame.index.names if level is not None and level not in frame.columns]
    if named:
        frame = frame.reset_index(named)
    sheet = from_rows(name, [[_header(label) for label in frame.columns], *_rows(frame)])
    # An index that only numbers the rows from 0 says nothing of them.
    if frame.index.names == [None] and not named and set(frame.index) != set(range(len(frame))):
        sheet.row_labels = [label for (label,) in _rows(frame.index.to_frame())]
    return sheet

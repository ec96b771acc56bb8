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


def read(frame: pd.DataFrame, name: str) -> Sheet:
    if any(frame.index.names):
        frame = frame.reset_index()
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [[value if type(value) in (str, float, int) else _cell(value) for value in row] for row in cells]
    return from_rows(name, [[str(column) for column in frame.columns], *rows])

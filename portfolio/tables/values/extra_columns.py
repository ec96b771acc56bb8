"""The user's own columns, carried along for the report."""

import datetime as dt
import math
import re
from typing import Any

import pandas as pd

from portfolio.arrays import Texts
from portfolio.tables.formats.sheet import Shown

# No leading zero and no more digits than Excel keeps, so that nothing is lost by storing a number.
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,14})(?:\.\d{1,15})?(?:[eE][-+]\d\d)?", re.ASCII)


def _kept(value: Any, from_text: bool) -> Any:
    if type(value) is str:
        return float(value) if from_text and _PLAIN_NUMBER.fullmatch(value) else value or None
    if isinstance(value, dt.datetime):
        return value.replace(tzinfo=None)
    if isinstance(value, dt.date):
        return dt.datetime.combine(value, dt.time())
    if type(value) in (int, float) and math.isfinite(value):
        return float(value)
    return value.text if isinstance(value, Shown) else str(value)


def extra_column(cells: Texts, from_text: bool) -> pd.Series:
    """Text, numbers and dates, with None for a blank. A text file has no types, so its numbers are found."""
    values = cells.tolist()
    kept = {value: _kept(value, from_text) for value in set(values)}
    return pd.Series([kept[value] for value in values], dtype=object)

"""Latitudes and longitudes: decimal degrees, or degrees, minutes and seconds, with a sign or a letter."""

import math
import re
from typing import Any

from portfolio.tables.formats.sheet import Shown
from portfolio.tables.values.cells import plain_numeral
from portfolio.tables.values.units import size_of, unit_named

_DECIMAL = re.compile(r"-?\d{1,3}\.\d{1,20}", re.ASCII)
_PART = r"\d{1,3}(?:\.\d*)?"
_ANGLE = re.compile(
    rf"(?P<before>[a-z]+)? ?(?P<sign>[-+])? ?(?P<degrees>{_PART})(?P<power>e[-+]?\d\d?)?"
    rf"(?:(?: ?(?:°|deg|d|:|-) ?| )(?P<minutes>{_PART})(?:(?: ?(?:'|min|m|:|-) ?| )(?P<seconds>{_PART}))?)?"
    r" ?(?:°|degrees|deg|''|'|\"|sec|min)?(?P<minus>-)? ?(?P<after>[a-z]+)?",
    re.ASCII,
)


def read_angle(value: Any, axis: str) -> tuple[float, bool]:
    """Degrees north or east, NaN if unreadable; and whether the cell itself says which hemisphere."""
    if type(value) is float or type(value) is int:
        return value, value < 0
    if type(value) is str and _DECIMAL.fullmatch(value):
        return float(value), value[0] == "-"
    if not isinstance(value, str | Shown) or len(str(value)) > 60:
        return math.nan, False
    text = plain_numeral(str(value)).replace(",", ".")
    text = re.sub(r"^\((\d.*)\)$", r"-\1", text)
    text = re.sub(r"(m ?[\d.]+)s(?= ?[nsew]$)", r"\1", text)
    match = _ANGLE.fullmatch(text)
    if not match or (match["before"] and match["after"]):
        return math.nan, False
    degrees = float(match["degrees"] + (match["power"] or ""))
    minutes, seconds = float(match["minutes"] or 0), float(match["seconds"] or 0)
    fraction_too_soon = (match["minutes"] and degrees % 1) or (match["seconds"] and minutes % 1)
    if minutes >= 60 or seconds > 60 or fraction_too_soon:
        return math.nan, False
    sign = -1.0 if match["sign"] == "-" or match["minus"] else 1.0
    if word := match["before"] or match["after"]:
        hemisphere = unit_named(word, axis)
        if hemisphere is None or size_of(hemisphere, axis) > sign:
            return math.nan, False
        sign = size_of(hemisphere, axis)
    elif isinstance(value, Shown) and value.number < 0:  # its format may show the sign only by a colour
        sign = -1.0
    return sign * (degrees + minutes / 60 + seconds / 3600), bool(word) or sign < 0

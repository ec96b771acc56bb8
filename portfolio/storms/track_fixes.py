"""What the two track formats share: the fields of a fix, and what becomes of a bad line."""

import datetime as dt
import math
import re
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from portfolio.errors import PortfolioError
from portfolio.names import quoted
from portfolio.storms.storm_names import UNNAMED
from portfolio.storms.track import Track
from portfolio.storms.track_geometry import distance_nmi

MISSING = (-999, -99)
NO_RADII = [math.nan] * 12
_LONGEST_GAP = dt.timedelta(days=30)
_LONGEST_LIFE = dt.timedelta(days=120)
_FASTEST_KN = 100
"""No storm of HURDAT2 moves at more than 80."""
_POSITION = re.compile(r"(-?\d{1,4}(?:\.\d+)?)([NSEW])", re.ASCII)


class BadLine(PortfolioError):
    def __init__(self, number: int, cause: str) -> None:
        super().__init__(f"line {number}: {cause}")
        self.number, self.cause = number, cause


class Skipped(NamedTuple):
    """A mistyped fix. It costs its storm that fix, and no more."""

    line: int
    storm_id: str
    cause: str


class Fix(NamedTuple):
    line: int
    time: dt.datetime
    latitude: float
    longitude: float
    wind_kn: float
    radii_nmi: list[float]

    @property
    def six_hourly(self) -> bool:
        return self.time.hour % 6 == 0 and self.time.minute == 0


def read_time(digits: str, line: int) -> dt.datetime:
    """YYYYMMDDHHMM, in UTC."""
    try:
        if len(digits) == 12 and digits.isascii() and digits.isdigit() and "1800" <= digits[:4] <= "2200":
            return dt.datetime(
                int(digits[:4]), int(digits[4:6]), int(digits[6:8]), int(digits[8:10]), int(digits[10:])
            )
    except ValueError:
        pass
    raise BadLine(line, f"{quoted(digits)} is not a date and time.")


def read_degrees(text: str, letters: str, line: int, per_degree: int = 1) -> float:
    """`letters` is NS or EW. Some releases carry a longitude on past 180."""
    match = _POSITION.fullmatch(text)
    if (
        not match
        or match[2] not in letters
        or abs(float(match[1])) > per_degree * (90 if letters == "NS" else 360)
    ):
        raise BadLine(line, f"{quoted(text)} is not a {'latitude' if letters == 'NS' else 'longitude'}.")
    degrees = float(match[1]) / per_degree * (1 if match[2] == letters[0] else -1)
    return degrees if abs(degrees) <= 180 else degrees - math.copysign(360, degrees)


def read_amount(text: str, what: str, most: int, line: int) -> float:
    """A whole number; NaN where the file marks it missing."""
    try:
        value = int(text) if text else MISSING[0]
    except ValueError:
        raise BadLine(line, f"{what} {quoted(text)} is not a whole number.") from None
    if value in MISSING:
        return math.nan
    if not 0 <= value <= most:
        raise BadLine(line, f"{what} {quoted(text)} is outside 0 to {most}.")
    return value


def _follows(earlier: Fix, later: Fix) -> bool:
    return earlier.time < later.time <= earlier.time + _LONGEST_GAP


def _out_of_order(fixes: list[Fix]) -> set[int]:
    """Of two neighbours that disagree, the one without which the rest agree; both if either would do."""

    def agree_without(index: int) -> bool:
        first = max(min(index - 1, len(fixes) - 3), 0)
        others = [fix for at, fix in enumerate(fixes[first : first + 3], first) if at != index]
        return len(others) < 2 or _follows(*others)

    breaks = (index for index, pair in enumerate(pairwise(fixes)) if not _follows(*pair))
    return {index for first in breaks for index in (first, first + 1) if agree_without(index)}


def _off_track(fixes: list[Fix]) -> set[int]:
    """The fixes that no storm could reach from either neighbour, as when W is typed E."""
    if len(fixes) < 3:
        return set()
    north, east = np.array([(fix.latitude, fix.longitude) for fix in fixes]).T
    hours = np.array(
        [(later.time - earlier.time) / dt.timedelta(hours=1) for earlier, later in pairwise(fixes)]
    )
    # Positions are rounded, so a short step is allowed as much as one of three hours.
    leap = distance_nmi(north[:-1], east[:-1], north[1:], east[1:]) > _FASTEST_KN * np.maximum(hours, 3)
    # An end has one neighbour, and is at fault if that agrees with the next.
    leap = np.concatenate([~leap[1:2], leap, ~leap[-2:-1]])
    return set(np.flatnonzero(leap[:-1] & leap[1:]).tolist())


def _plausible(storm_id: str, fixes: list[Fix], skipped: list[Skipped]) -> list[Fix]:
    """Without the fixes whose time or position is mistyped."""
    checks = (
        (_out_of_order, "is out of step with the fixes around it"),
        (_off_track, "is far off the track"),
    )
    for find, fault in checks:
        wrong = find(fixes)
        for index in sorted(wrong):
            fix = fixes[index]
            skipped.append(Skipped(fix.line, storm_id, f"the fix of {fix.time:%Y-%m-%d %H:%M} {fault}."))
        fixes = [fix for index, fix in enumerate(fixes) if index not in wrong]
    for earlier, later in pairwise(fixes):
        if not _follows(earlier, later) or later.time > fixes[0].time + _LONGEST_LIFE:
            raise BadLine(
                later.line, f"{later.time:%Y-%m-%d %H:%M} does not follow from the fixes before it."
            )
    return fixes


def track_of(storm_id: str, name: str, fixes: list[Fix], skipped: list[Skipped]) -> Track | None:
    """None if no fix is left. Those that are not used are added to `skipped`."""
    fixes = _plausible(storm_id, fixes, skipped)
    if not fixes:
        return None
    # An extra fix, as at landfall, is written with zeros where no radii were analysed.
    radii = [fix.radii_nmi if fix.six_hourly or any(fix.radii_nmi) else NO_RADII for fix in fixes]
    latitude, longitude, wind = np.array([fix[2:5] for fix in fixes], dtype=float).T
    time = np.array([fix.time for fix in fixes], dtype="M8[m]")
    return Track(
        storm_id, name.title() or UNNAMED, time, latitude, longitude, wind, np.array(radii, dtype=float)
    )

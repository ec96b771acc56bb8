"""An ATCF best track, or b-deck: one storm, with a line for each wind speed that a fix gives radii for.

Fields are as in the Naval Research Laboratory's "Best Track/Objective Aid/Wind Radii Format".
"""

import re
from dataclasses import replace

from portfolio.names import quoted
from portfolio.storms.storm_names import better_name
from portfolio.storms.track import BANDS_KN, Track
from portfolio.storms.track_fixes import (
    BadLine,
    Fix,
    Skipped,
    read_amount,
    read_degrees,
    read_time,
    track_of,
)

LINE = re.compile(r"[A-Z]{2}\s*,\s*\d\d?\s*,\s*\d{10}\s*,.*", re.ASCII)
_BASIN, _NUMBER, _HOUR, _MINUTES, _TECHNIQUE, _, _LATITUDE, _LONGITUDE, _WIND = range(9)
_BAND, _CODE, _FIRST_RADIUS, _AFTER_RADII, _NAME = 11, 12, 13, 17, 27
_QUADRANTS = ("NEQ", "SEQ", "SWQ", "NWQ")
_ROUNDED_BANDS = {35.0: 34, 65.0: 64}
"""As older tracks give them."""


def _radii(fields: list[str], number: int) -> list[float]:
    """NE, SE, SW and NW. The code names the first quadrant given, or AAA a full circle."""
    code, given = fields[_CODE], fields[_FIRST_RADIUS:_AFTER_RADII]
    radii = [read_amount(text, "the wind radius", 1500, number) for text in given]
    if code == "AAA":
        return radii[:1] * 4
    if code in _QUADRANTS and all(given):
        return [radii[(quadrant - _QUADRANTS.index(code)) % 4] for quadrant in range(4)]
    if not any(radius > 0 for radius in radii) and code not in _QUADRANTS:
        return [0.0] * 4
    raise BadLine(
        number, f"expected AAA and a radius, or NEQ and four, not {quoted(', '.join([code, *given]))}."
    )


def _check_whole(lines: list[tuple[int, str]]) -> None:
    """For a file whose last line has no line break."""
    (_, first), (number, last) = lines[0], lines[-1]
    if last.count(",") < _AFTER_RADII - 1 or (first.endswith(",") and not last.endswith(",")):
        raise BadLine(number, "the file ends in the middle of this line. It is cut off.")


def _fields(text: str, number: int) -> list[str]:
    fields = [field.strip() for field in text.split(",")]
    if not LINE.fullmatch(text) or len(fields) <= _WIND or not re.fullmatch(r"\w+", fields[_TECHNIQUE]):
        raise BadLine(number, f"{quoted(text)} is not a whole line of a best track.")
    return fields + [""] * (_NAME + 1 - len(fields))


def _storm_of(fields: list[str]) -> str:
    return fields[_BASIN] + fields[_NUMBER].zfill(2)


def _fix(fields: list[str], number: int) -> Fix:
    """With the radii of this line's wind speed alone."""
    radii = [0.0] * 12
    band = read_amount(fields[_BAND], "the radii's wind speed", 100, number)
    band = _ROUNDED_BANDS.get(band, band)
    if band in BANDS_KN:
        start = 4 * BANDS_KN.index(band)
        radii[start : start + 4] = _radii(fields, number)
    return Fix(
        number,
        read_time(fields[_HOUR] + fields[_MINUTES].zfill(2), number),
        read_degrees(fields[_LATITUDE], "NS", number, 10),
        read_degrees(fields[_LONGITUDE], "EW", number, 10),
        read_amount(fields[_WIND], "the wind", 300, number),
        radii,
    )


def _merged(lines: list[Fix]) -> list[Fix]:
    """One fix for each run of lines with the same time."""
    fixes: list[Fix] = []
    for line in lines:
        if fixes and fixes[-1].time == line.time:
            pairs = zip(fixes[-1].radii_nmi, line.radii_nmi, strict=True)
            fixes[-1] = fixes[-1]._replace(radii_nmi=[new or old for old, new in pairs])
        else:
            fixes.append(line)
    return fixes


def _check_one_best_track(rows: list[tuple[int, list[str]]]) -> None:
    for number, fields in rows:
        if fields[_TECHNIQUE] != "BEST":
            technique = quoted(fields[_TECHNIQUE])
            raise BadLine(
                number, f"{technique} is a forecast aid. Give the best track, whose name starts with b."
            )
        storm, first = _storm_of(fields), _storm_of(rows[0][1])
        if storm != first:
            raise BadLine(
                number, f"this is storm {storm}, and the lines before are {first}. Give one storm a file."
            )


def _read_lines(lines: list[tuple[int, str]], skipped: list[Skipped]) -> tuple[str, str, list[Fix]]:
    """The storm's basin and number, its name, and a fix for each line that can be read."""
    storm = _storm_of([field.strip() for field in lines[0][1].split(",")])
    rows, fixes, name = [], [], ""
    for number, text in lines:
        try:
            fields = _fields(text, number)
            fixes.append(_fix(fields, number))
        except BadLine as error:
            skipped.append(Skipped(number, storm, error.cause))
            continue
        rows.append((number, fields))
        if re.fullmatch(r"[A-Za-z0-9 '-]{1,40}", fields[_NAME]):
            name = better_name(name, fields[_NAME])
    _check_one_best_track(rows)
    return storm, name, fixes


def parse(lines: list[tuple[int, str]], ends_with_newline: bool, skipped: list[Skipped]) -> list[Track]:
    """`lines` are those that are not blank, with their numbers. The first matches LINE."""
    if not ends_with_newline:
        _check_whole(lines)
    storm, name, fixes = _read_lines(lines, skipped)
    track = track_of(storm, name, _merged(fixes), skipped)
    if track is None:
        return []
    storm_id = f"{storm}{track.time[0].astype('M8[Y]')}"
    skipped[:] = [fix._replace(storm_id=storm_id) for fix in skipped]
    return [replace(track, storm_id=storm_id)]

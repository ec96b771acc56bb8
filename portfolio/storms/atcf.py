"""An ATCF best track, or b-deck: one storm, with a line for each wind speed that a fix gives radii for.

Fields are as in the Naval Research Laboratory's "Best Track/Objective Aid/Wind Radii Format".
"""

import re

from portfolio.names import quoted
from portfolio.storms.track import BANDS_KN, Track
from portfolio.storms.track_fixes import (
    NO_RADII,
    BadLine,
    Fix,
    read_amount,
    read_degrees,
    read_time,
    track_of,
)

LINE = re.compile(r"[A-Z]{2}\s*,\s*\d\d?\s*,\s*\d{10}\s*,.*", re.ASCII)
_BASIN, _NUMBER, _HOUR, _MINUTES, _TECHNIQUE, _, _LATITUDE, _LONGITUDE, _WIND = range(9)
_BAND, _CODE, _FIRST_RADIUS, _AFTER_RADII, _NAME = 11, 12, 13, 17, 27
_QUADRANTS = ("NEQ", "SEQ", "SWQ", "NWQ")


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


def parse(lines: list[tuple[int, str]], ends_with_newline: bool) -> list[Track]:
    last = lines[-1][1]
    if not ends_with_newline and (
        last.count(",") < _AFTER_RADII - 1 or (lines[0][1].endswith(",") and not last.endswith(","))
    ):
        raise BadLine(lines[-1][0], "the file ends in the middle of this line. It is cut off.")
    fixes: list[Fix] = []
    name = basin_and_number = ""
    for number, text in lines:
        fields = [field.strip() for field in text.split(",")]
        if not LINE.fullmatch(text) or len(fields) <= _WIND:
            raise BadLine(number, f"{quoted(text)} is not a whole line of a best track.")
        fields += [""] * (_NAME + 1 - len(fields))
        if fields[_TECHNIQUE] != "BEST":
            raise BadLine(
                number,
                f"{quoted(fields[_TECHNIQUE])} is a forecast aid. Give the best track, whose name starts "
                "with b.",
            )
        storm = fields[_BASIN] + fields[_NUMBER].zfill(2)
        if basin_and_number not in ("", storm):
            raise BadLine(
                number,
                f"this is storm {storm}, and the lines before are {basin_and_number}. Give one storm a file.",
            )
        basin_and_number = storm
        if re.fullmatch(r"[A-Za-z0-9 '-]{1,40}", fields[_NAME]):
            name = fields[_NAME]
        time = read_time(fields[_HOUR] + fields[_MINUTES].zfill(2), number)
        if not fixes or fixes[-1].time != time:
            latitude, longitude = (
                read_degrees(fields[_LATITUDE], "NS", number, 10),
                read_degrees(fields[_LONGITUDE], "EW", number, 10),
            )
            fixes.append(
                Fix(
                    number,
                    time,
                    latitude,
                    longitude,
                    read_amount(fields[_WIND], "the wind", 300, number),
                    [0.0] * 12,
                )
            )
        band = read_amount(fields[_BAND], "the radii's wind speed", 100, number)
        band = {35: 34, 65: 64}.get(band, band)  # type: ignore[call-overload]  # as older tracks round them
        if band in BANDS_KN:
            start = 4 * BANDS_KN.index(band)
            fixes[-1].radii_nmi[start : start + 4] = _radii(fields, number)
    # A storm-force wind reaches some way, so no radii at all means that none were analysed.
    fixes = [
        f._replace(radii_nmi=NO_RADII) if f.wind_kn >= BANDS_KN[0] and not any(f.radii_nmi) else f
        for f in fixes
    ]
    return [track_of(f"{basin_and_number}{fixes[0].time.year}", name, fixes)]

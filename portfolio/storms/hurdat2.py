"""The National Hurricane Center's HURDAT2: for each storm a header that counts its fixes, then a line a fix.

A fix has the date, time, record identifier, status, latitude, longitude, wind, pressure, twelve wind radii
and, in newer releases, the radius of maximum wind.
"""

import re
from collections import Counter

from portfolio import progress
from portfolio.names import quoted
from portfolio.storms.track import Track
from portfolio.storms.track_fixes import BadLine, Fix, Skipped, read_amount, read_degrees, read_time, track_of

HEADER = re.compile(r"([A-Z]{2}\d{6})\s*,\s*([A-Za-z0-9 '-]{0,40}),\s*([1-9]\d{0,3})[\s,]*", re.ASCII)
_WIDTHS = (21, 20)


def _fields(text: str) -> list[str]:
    return [field.strip() for field in text.rstrip(", \t").split(",")]


def _fix(fields: list[str], number: int) -> Fix:
    return Fix(
        number,
        read_time(fields[0] + fields[1].zfill(4), number),
        read_degrees(fields[4], "NS", number),
        read_degrees(fields[5], "EW", number),
        read_amount(fields[6], "the wind", 300, number),
        [read_amount(field, "the wind radius", 1500, number) for field in fields[8:20]],
    )


def _fixes(storm_id: str, body: list[tuple[int, str]], open_line: int, skipped: list[Skipped]) -> list[Fix]:
    """`open_line` is the number of the file's last line if that has no line break, and so may be cut off."""
    rows = [(number, _fields(text)) for number, text in body]
    widths = Counter(len(fields) for _, fields in rows)
    width = max(_WIDTHS, key=widths.__getitem__)
    fixes = []
    for number, fields in rows:
        if number == open_line and len(fields) < width:
            raise BadLine(number, "the file ends in the middle of this line. It is cut off.")
        try:
            if len(fields) != width:
                when = quoted(" ".join(fields[:2]), 20)
                raise BadLine(number, f"{when} has {len(fields)} fields, and should have {width}.")
            fixes.append(_fix(fields, number))
        except BadLine as error:
            skipped.append(Skipped(number, storm_id, error.cause))
    return fixes


def parse(lines: list[tuple[int, str]], ends_with_newline: bool, skipped: list[Skipped]) -> list[Track]:
    """`lines` are those that are not blank, with their numbers."""
    tracks: dict[str, Track | None] = {}
    at, open_line = 0, 0 if ends_with_newline else lines[-1][0]
    while at < len(lines):
        progress.stage("Reading tracks", at / len(lines))
        number, text = lines[at]
        header = HEADER.fullmatch(text)
        if header is None:
            raise BadLine(
                number, f'expected a storm\'s header, such as "AL122005, KATRINA, 34,", not {quoted(text)}.'
            )
        storm_id, name, count = header[1], header[2].strip(), int(header[3])
        if storm_id in tracks:
            raise BadLine(number, f"{storm_id} is in the file twice.")
        body = lines[at + 1 : at + 1 + count]
        found = next((index for index, (_, line) in enumerate(body) if HEADER.fullmatch(line)), len(body))
        if found < count:
            raise BadLine(
                lines[at + found][0],
                f"{storm_id} ends here after {found} of the {count} fixes that line {number} promises. The "
                "file is cut off.",
            )
        tracks[storm_id] = track_of(storm_id, name, _fixes(storm_id, body, open_line, skipped), skipped)
        at += 1 + count
    return [track for track in tracks.values() if track]

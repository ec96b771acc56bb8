"""The National Hurricane Center's HURDAT2: for each storm a header that counts its fixes, then a line a fix.

A fix has the date, time, record identifier, status, latitude, longitude, wind, pressure, twelve wind radii
and, in newer releases, the radius of maximum wind.
"""

import re

from portfolio import progress
from portfolio.names import quoted
from portfolio.storms.track import Track
from portfolio.storms.track_fixes import BadLine, Fix, read_amount, read_degrees, read_time, track_of

HEADER = re.compile(r"([A-Z]{2}\d{6})\s*,\s*([A-Za-z0-9 '-]{0,40}),\s*([1-9]\d{0,3})[\s,]*", re.ASCII)


def _fix(text: str, number: int, widths: set[int]) -> Fix:
    fields = [field.strip() for field in text.split(",")]
    while fields and not fields[-1]:
        fields.pop()
    widths.add(len(fields))
    if len(fields) not in (20, 21) or len(widths) > 1:
        raise BadLine(
            number,
            f"this fix has {len(fields)} fields, where all of a storm's have 21, or 20. It is cut off or "
            "damaged.",
        )
    return Fix(
        number,
        read_time(fields[0] + fields[1].zfill(4), number),
        read_degrees(fields[4], "NS", number),
        read_degrees(fields[5], "EW", number),
        read_amount(fields[6], "the wind", 300, number),
        [read_amount(field, "the wind radius", 1500, number) for field in fields[8:20]],
    )


def parse(lines: list[tuple[int, str]]) -> list[Track]:
    """`lines` are those that are not blank, with their numbers."""
    tracks: dict[str, Track] = {}
    at = 0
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
        widths: set[int] = set()
        fixes = [_fix(line, line_number, widths) for line_number, line in body[:found]]
        if found < count:
            raise BadLine(
                lines[at + found][0],
                f"{storm_id} ends here after {found} of the {count} fixes that line {number} promises. The "
                "file is cut off.",
            )
        tracks[storm_id] = track_of(storm_id, name, fixes)
        at += 1 + count
    return list(tracks.values())

"""A made-up storm that runs due north along 90°W, a degree every six hours, with a landfall fix at 28.5°N."""

import math

from tests.support import GENERIC, frame

RADII = {34: (120, 110, 100, 90), 50: (80, 70, 60, 50), 64: (40, 30, 20, 10)}
FIXES = [("0000", 26.0), ("0600", 27.0), ("1200", 28.0), ("1500", 28.5), ("1800", 29.0)]


def hurdat2(storm_id="AL992005", name="MADEUP", radii=True, last_column=True):
    lines = [f"{storm_id}, {name:>18}, {len(FIXES):>6},"]
    for time, latitude in FIXES:
        known = radii and time != "1500"
        reach = ", ".join(f"{radius if known else -999:4d}" for band in RADII.values() for radius in band)
        mark = "L" if time == "1500" else " "
        lines.append(
            f"{storm_id[4:]}0901, {time}, {mark}, HU, {latitude}N,  90.0W, 100,  950, "
            f"{reach},{' -999' * last_column}"
        )
    return "\n".join(lines) + "\n"


def b_deck():
    lines = []
    for time, latitude in FIXES:
        start = f"AL, 99, 20050901{time[:2]},   , BEST,   0, {latitude * 10:.0f}N,  900W, 100,  950, HU,"
        if time == "1500":
            lines.append(f"{start}   0,    ,    0,    0,    0,    0, ")
            continue
        for band, radii in RADII.items():
            name = "INVEST" if time == "0000" else "MADEUP"
            lines.append(
                f"{start} {band}, NEQ, {', '.join(map(str, radii))}, 1006, 300, 20, 145, 0, L, 0, , 0, 0, "
                f"{name}, D, "
            )
    return "\n".join(lines) + "\n"


def east_of_track(nmi, latitude=27.5, **more):
    degrees = math.degrees(math.asin(math.sin(nmi / 3440.065) / math.cos(math.radians(latitude))))
    return GENERIC | {"latitude": latitude, "longitude": -90 + degrees, **more}


def around_the_storms_day():
    """A came after the storm and B had gone before it. C and D stood."""
    dates = [
        {"installed": "2005-09-02"},
        {"removed": "2005-08-31"},
        {"removed": "2006-01-01"},
        {"installed": "2005-09-01"},
    ]
    return frame(*(east_of_track(5, **when) for when in dates))

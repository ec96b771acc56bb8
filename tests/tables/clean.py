"""A made-up register, and what every way of writing it must read as."""

import datetime as dt

import pandas as pd
import pytest

from portfolio import ReadOptions, read_register

HEADER = [
    "Platform ID",
    "Name",
    "Operator",
    "Latitude",
    "Longitude",
    "Water depth (ft)",
    "Deck height (ft)",
    "RSR",
    "Installed",
]
ROWS = [
    ["007", "NA", "Société Exemple", 28.5, -90.25, 200, 48.5, 1.25, dt.date(1985, 3, 21)],
    ["1001", "Bittern", "Société Exemple", 27.75, -94.5, 1250, 52, 1.7, dt.date(1999, 1, 2)],
    ["P-3", "Curlew; north", "Total", 29.125, -88.875, 75, 40, 0.95, dt.date(1970, 1, 1)],
]
FIELDS = [
    "platform_id",
    "name",
    "operator",
    "latitude",
    "longitude",
    "water_depth_ft",
    "deck_height_ft",
    "rsr",
    "installed",
]
TABLE = [HEADER, *ROWS]


def changed(field, values=None, header=None, table=TABLE):
    """The table with one column's cells or header replaced."""
    index, rows = FIELDS.index(field), [list(row) for row in table]
    rows[0][index] = header or rows[0][index]
    for row, value in zip(rows[1:], values or (), strict=False):
        row[index] = value
    return rows


def read(path, **options):
    return read_register(path, reading=ReadOptions(**options))


def assert_clean(path, expected=ROWS, **options):
    """Gives the problems, as one text."""
    register = read(path, **options)
    assert "error" not in register.problems["severity"].tolist(), register.problems.to_string()
    found = register.platforms[FIELDS].to_numpy().tolist()
    assert len(found) == len(expected)
    for row, wanted in zip(found, expected, strict=True):
        assert row[:3] == wanted[:3] and row[8] == pd.Timestamp(wanted[8])
        assert row[3:8] == pytest.approx(wanted[3:8], rel=1e-6)
    return "\n".join(register.problems["cell"] + ": " + register.problems["message"])

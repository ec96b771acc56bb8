"""Checks that need a platform's latitude and longitude together."""

import numpy as np

from portfolio.arrays import Texts
from portfolio.names import counted, quoted
from portfolio.reliability.regions import LATITUDES, LONGITUDES
from portfolio.tables.values.cells import as_text
from portfolio.tables.values.column_cells import Parsed
from portfolio.tables.values.positions import read_angle


def report_swaps(latitude: Parsed, longitude: Parsed, latitude_cells: Texts, longitude_cells: Texts) -> None:
    """No platform stands beyond 82 degrees north or south, so such a latitude is a Gulf longitude."""
    suspects = set(latitude.errors) | set(np.flatnonzero(np.abs(latitude.values) >= -LONGITUDES[1]).tolist())
    for row in sorted(suspects):
        west = abs(read_angle(latitude_cells[row], "longitude")[0])
        north = abs(read_angle(longitude_cells[row], "latitude")[0])
        if -LONGITUDES[1] <= west <= -LONGITUDES[0] and north <= 90:
            shown = (
                f"latitude {quoted(as_text(latitude_cells[row]))} and longitude "
                f"{quoted(as_text(longitude_cells[row]))}"
            )
            for parsed in (latitude, longitude):
                parsed.errors[row] = (
                    "swapped position",
                    f"{shown} look swapped, so neither was used. Exchange them.",
                )
                parsed.values[row] = np.nan


def report_zeros(latitude: Parsed, longitude: Parsed) -> None:
    for row in np.flatnonzero((latitude.values == 0) & (longitude.values == 0)).tolist():
        for parsed in (latitude, longitude):
            parsed.errors[row] = (
                "implausible",
                "a position of 0, 0 looks like a code for unknown, and was not used.",
            )
            parsed.values[row] = np.nan


def restore_minus_signs(latitude: Parsed | None, longitude: Parsed) -> None:
    """At the Gulf's latitudes, 82 to 98 degrees east is dry land. Further south it is the Bay of Bengal."""
    assert longitude.signed is not None
    unsigned = ~longitude.signed & (-longitude.values >= LONGITUDES[0]) & (-longitude.values <= LONGITUDES[1])
    if latitude is not None:
        unsigned &= ~((latitude.values < LATITUDES[0]) | (latitude.values > LATITUDES[1]))
    if unsigned.any():
        longitude.values[unsigned] *= -1
        longitude.notes.append(
            f"Taken as west, in the Gulf: {counted(unsigned.sum(), 'longitude')} with no minus sign."
        )


def check_positions(
    latitude: Parsed | None, longitude: Parsed, latitude_cells: Texts, longitude_cells: Texts
) -> None:
    if latitude is not None:
        report_swaps(latitude, longitude, latitude_cells, longitude_cells)
        report_zeros(latitude, longitude)
    restore_minus_signs(latitude, longitude)

"""What GeoJSON and shapefiles have in common: a table, and a place for each of its rows."""

from collections.abc import Sequence

import numpy as np

from portfolio.names import counted
from portfolio.tables.formats.sheet import Geometry, Sheet

NOWHERE = (np.nan, np.nan)
_NO_DATA = 1e38
"""Map programs write a number beyond this for a point that has no position."""


def locate(sheet: Sheet, points: Sequence[tuple[float, float] | None], projection: str) -> Sheet:
    """Give a sheet its geometry. A point is None where the feature has another shape.

    `projection` names the layer's coordinate system, if it declares one that is not in degrees.
    """
    places = np.array([point or NOWHERE for point in points], dtype=float).reshape(-1, 2)
    places[~(np.abs(places) < _NO_DATA).all(axis=1)] = np.nan
    placed = places[~np.isnan(places[:, 0])]
    shapes = sum(point is None for point in points)
    obstacle = ""
    if projection:
        obstacle = f"its coordinates are projected ({projection}), not in degrees"
    elif (np.abs(placed) > 360).any(axis=1).sum() > len(placed) / 2:
        obstacle = "its coordinates are too large to be degrees, so they must be projected"
    elif shapes and not len(placed):
        obstacle = "its features are lines or polygons, not points"
    elif shapes:
        sheet.notes.append(f"No position was taken from {counted(shapes, 'feature')} of another shape.")
    sheet.geometry = Geometry(places, obstacle)
    return sheet

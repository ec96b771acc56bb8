"""Points against a track: the strongest wind band that reached each, and its closest approach."""

from typing import NamedTuple

import numpy as np

from portfolio.arrays import Bools, Floats
from portfolio.storms.track import BANDS_KN, Track

EARTH_RADIUS_NMI = 3440.065
STEP_MINUTES = 15
_POINTS_AT_ONCE = 2000


class Approach(NamedTuple):
    distance_nmi: Floats
    minutes: Floats
    """Since the first fix."""
    on_right: Bools
    """Of the track, looking the way that the storm moved."""


def _unit(latitude: Floats, longitude: Floats) -> Floats:
    """Positions as unit vectors, whose dot product is the cosine of their great-circle distance."""
    north, east = np.radians(latitude), np.radians(longitude)
    return np.stack([np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)], axis=-1)


def _steps(track: Track) -> Floats:
    return np.union1d(np.arange(0, track.minutes[-1], STEP_MINUTES), track.minutes)


def wind_band(track: Track, latitude: Floats, longitude: Floats) -> Floats:
    """64, 50 or 34 where a point was ever within that wind's radius for its quadrant; else NaN."""
    band = np.full(len(latitude), np.nan)
    if not track.has_radii or not len(band):
        return band
    points, minutes = _unit(latitude, longitude), _steps(track)
    north, east = track.centre(minutes)
    reach = (
        np.nan_to_num(np.stack([track.at(minutes, radii) for radii in track.radii_nmi.T], axis=1))
        / EARTH_RADIUS_NMI
    )
    # Only the steps that come within reach of the circle around all the points need a look.
    middle = _unit(*np.median([latitude, longitude], axis=1))
    gap = np.arccos((_unit(north, east) @ middle).clip(-1, 1)) - np.arccos(
        (points @ middle).min().clip(-1, 1)
    )
    near = gap <= reach.max(axis=1)
    if not near.any():
        return band
    north, east, least = north[near], east[near], np.where(reach > 0, np.cos(reach), 2)[near]
    centre, northward, eastward = _unit(north, east), _unit(north + 90, east), _unit(0 * north, east + 90)
    for start in range(0, len(points), _POINTS_AT_ONCE):
        some = points[start : start + _POINTS_AT_ONCE]
        cosine = some @ centre.T
        point, step = np.nonzero(cosine >= least.min(axis=1))
        up, right = ((some[point] * axis[step]).sum(axis=1) >= 0 for axis in (northward, eastward))
        quadrant = np.where(right, np.where(up, 0, 1), np.where(up, 3, 2))
        for index, knots in enumerate(BANDS_KN):
            band[start + point[cosine[point, step] >= least[step, 4 * index + quadrant]]] = knots
    return band


def closest_approach(track: Track, latitude: Floats, longitude: Floats) -> Approach:
    """The nearest step, then the nearest minute around it."""
    points, steps = _unit(latitude, longitude), _steps(track)
    centres = _unit(*track.centre(steps))
    minutes = np.empty(len(points))
    for start in range(0, len(points), _POINTS_AT_ONCE):
        some = points[start : start + _POINTS_AT_ONCE]
        nearest = steps[(some @ centres.T).argmax(axis=1)]
        around = (nearest[:, None] + np.arange(-STEP_MINUTES, STEP_MINUTES + 1)).clip(0, steps[-1])
        best = np.einsum("pmk,pk->pm", _unit(*track.centre(around)), some).argmax(axis=1)
        minutes[start : start + len(some)] = around[np.arange(len(some)), best]
    before, centre, after = (
        _unit(*track.centre((minutes + shift).clip(0, steps[-1]))) for shift in (-5, 0, 5)
    )
    distance = 2 * EARTH_RADIUS_NMI * np.arcsin((np.linalg.norm(points - centre, axis=1) / 2).clip(0, 1))
    return Approach(distance, minutes, (np.cross(before, after) * points).sum(axis=1) < 0)

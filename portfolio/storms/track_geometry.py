"""Points against a track: the strongest wind band that reached each, and its closest approach."""

from typing import NamedTuple

import numpy as np

from portfolio.arrays import Bools, Floats
from portfolio.storms.track import BANDS_KN, Track

EARTH_RADIUS_NMI = 3440.065
STEP_MINUTES = 15
FARTHEST_GALE_NMI = 400.0
"""How far a 34-knot wind of unknown radius may have reached. In HURDAT2, 99% south of 32°N are less."""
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


def _widest_radii(track: Track, minutes: Floats) -> Floats:
    """As `radii_at`, but a wind whose radii are unknown reaches as far as the next weaker one."""
    radii = track.radii_at(minutes).reshape(len(minutes), len(BANDS_KN), 4)
    wind = track.at(minutes, track.wind_kn)
    bound = np.full((len(minutes), 4), FARTHEST_GALE_NMI)
    for index, knots in enumerate(BANDS_KN):
        in_doubt = (track.at(minutes, track.unknown[:, index].astype(float)) > 0) & ~(wind < knots)
        radii[in_doubt, index] = np.maximum(bound, radii[:, index])[in_doubt]
        bound = radii[:, index]
    return radii.reshape(len(minutes), -1)


def _band_reached(track: Track, radii_nmi: Floats, latitude: Floats, longitude: Floats) -> Floats:
    """`radii_nmi` has a row for each of the track's steps."""
    band = np.full(len(latitude), np.nan)
    if not len(band):
        return band
    points, reach = _unit(latitude, longitude), radii_nmi / EARTH_RADIUS_NMI
    north, east = track.centre(_steps(track))
    # Only the steps that come within reach of the circle around all the points need a look.
    middle = _unit(*np.median([latitude, longitude], axis=1))
    circle = np.arccos((points @ middle).min().clip(-1, 1))
    near = np.arccos((_unit(north, east) @ middle).clip(-1, 1)) - circle <= reach.max(axis=1)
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


def wind_band(track: Track, latitude: Floats, longitude: Floats) -> Floats:
    """64, 50 or 34 where a point was ever within that wind's radius for its quadrant; else NaN."""
    return _band_reached(track, track.radii_at(_steps(track)), latitude, longitude)


def possible_band(track: Track, latitude: Floats, longitude: Floats, band: Floats) -> Floats:
    """The strongest band that unknown radii leave open, where that is above `band`; else NaN."""
    if not track.has_radii or not track.unknown_bands:
        return np.full(len(band), np.nan)
    widest = _band_reached(track, _widest_radii(track, _steps(track)), latitude, longitude)
    return np.where(widest > np.nan_to_num(band), widest, np.nan)


def distance_nmi(north_a: Floats, east_a: Floats, north_b: Floats, east_b: Floats) -> Floats:
    chord = np.linalg.norm(_unit(north_a, east_a) - _unit(north_b, east_b), axis=-1)
    return 2 * EARTH_RADIUS_NMI * np.arcsin((chord / 2).clip(0, 1))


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

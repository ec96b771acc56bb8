"""A storm's best track."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from portfolio.arrays import Bools, Floats

BANDS_KN = (34, 50, 64)
HURRICANE_KN = 64
RADII = tuple(f"r{band}_{quadrant}_nmi" for band in BANDS_KN for quadrant in ("ne", "se", "sw", "nw"))
POINT_COLUMNS = ("storm_id", "time", "latitude", "longitude", "wind_kn", *RADII)
_OPEN_SEAS = (((17.5, 29.5), (-97.0, -77.0)), ((10.0, 23.0), (-88.0, -60.0)))
"""Latitudes and longitudes of the Gulf and the Caribbean, roughly, with Yucatán and Florida. A storm that
fades there may revive, as Harvey did."""
_COLD_SEAS_DEGREES = 40
_FADING_MINUTES = 48 * 60


@dataclass(frozen=True)
class Track:
    storm_id: str
    name: str
    time: NDArray[np.datetime64]
    latitude: Floats
    longitude: Floats
    wind_kn: Floats
    radii_nmi: Floats
    """(fixes, 12), in the order of RADII; NaN where a fix has none. A zero may stand for none too, so
    read them through `radii_at` and `unknown`."""

    @property
    def year(self) -> int:
        return int(self.storm_id[4:])

    @property
    def label(self) -> str:
        return f"{self.name} {self.year} ({self.storm_id})"

    @property
    def has_radii(self) -> bool:
        return bool((self.radii_nmi > 0).any())

    @property
    def minutes(self) -> Floats:
        return (self.time - self.time[0]) / np.timedelta64(1, "m")

    def at(self, minutes: Floats, values: Floats) -> Floats:
        """Linear between the fixes that have a value, so across one that has none; NaN beyond them."""
        known = ~np.isnan(values)
        if not known.any():
            return np.full(minutes.shape, np.nan)
        return np.interp(minutes, self.minutes[known], values[known], left=np.nan, right=np.nan)

    def centre(self, minutes: Floats) -> tuple[Floats, Floats]:
        return self.at(minutes, self.latitude), self.at(minutes, np.unwrap(self.longitude, period=360))

    @cached_property
    def _none_given(self) -> Bools:
        """(fixes, 3): the storm had the band's wind, yet the fix gives it no reach."""
        radii = self.radii_nmi.reshape(-1, len(BANDS_KN), 4)
        wind = self.at(self.minutes, self.wind_kn)[:, None]
        blank = np.isnan(radii).any(axis=2)
        strong = (wind >= np.array(BANDS_KN)) | (np.isnan(wind) & blank)
        return strong & (blank | ~(radii > 0).any(axis=2))

    def radii_at(self, minutes: Floats) -> Floats:
        """(times, 12), carried across the fixes that give none. Zero where nothing can be carried."""
        absent = self._none_given.repeat(4, axis=1) & ~(self.radii_nmi > 0)
        given = np.where(absent, np.nan, self.radii_nmi)
        return np.nan_to_num(np.stack([self.at(minutes, radii) for radii in given.T], axis=1))

    @cached_property
    def unknown(self) -> Bools:
        """(fixes, 3): the fix's radii for that band are unknown.

        An extra fix, as at landfall, seldom has radii of its own. Those of the fixes around it serve.
        """
        extra = self.time.astype("M8[m]").astype(int) % 360 != 0
        carried = (self.radii_at(self.minutes).reshape(-1, len(BANDS_KN), 4) > 0).any(axis=2)
        return self._none_given & ~(extra[:, None] & carried)

    @property
    def unknown_bands(self) -> list[int]:
        return [knots for knots, fixes in zip(BANDS_KN, self.unknown.T, strict=True) if fixes.any()]

    def never_gives(self, knots: int) -> bool:
        """The storm had this wind, and no fix says how far it reached."""
        first = 4 * BANDS_KN.index(knots)
        return knots in self.unknown_bands and not (self.radii_nmi[:, first : first + 4] > 0).any()

    @property
    def unfinished(self) -> bool:
        """Whether the storm may have gone on past the last fix. A file does not say, so this errs to yes.

        It is over only if it ends outside the Gulf and the Caribbean: either fading, and under storm force,
        or in cold seas, and under hurricane force.
        """
        latitude, longitude, wind = self.latitude[-1], self.longitude[-1], self.wind_kn[-1]
        for (south, north), (west, east) in _OPEN_SEAS:
            if south <= latitude <= north and west <= longitude <= east:
                return True
        if abs(latitude) >= _COLD_SEAS_DEGREES:
            return bool(wind >= HURRICANE_KN)
        lately = self.wind_kn[self.minutes >= self.minutes[-1] - _FADING_MINUTES]
        return not (wind < BANDS_KN[0] and (lately > wind).any())


def tracks_of(points: pd.DataFrame, names: dict[str, str]) -> list[Track]:
    """`points` has POINT_COLUMNS, with each storm's fixes together and in order."""
    ids, time = points["storm_id"].to_numpy(dtype=object), points["time"].to_numpy("M8[m]")
    numbers = points[list(POINT_COLUMNS[2:])].to_numpy(float)
    starts: Any = np.flatnonzero(np.append(True, ids[1:] != ids[:-1])) if len(ids) else []
    spans = (slice(start, end) for start, end in zip(starts, [*starts[1:], len(ids)], strict=False))
    return [
        Track(
            ids[s.start],
            names[ids[s.start]],
            time[s],
            numbers[s, 0],
            numbers[s, 1],
            numbers[s, 2],
            numbers[s, 3:],
        )
        for s in spans
    ]


def points_of(tracks: list[Track]) -> pd.DataFrame:
    numbers = np.vstack([np.column_stack([t.latitude, t.longitude, t.wind_kn, t.radii_nmi]) for t in tracks])
    points = pd.DataFrame(numbers, columns=POINT_COLUMNS[2:])
    ids = np.repeat([track.storm_id for track in tracks], [len(track.time) for track in tracks])
    return points.assign(storm_id=ids, time=np.concatenate([track.time for track in tracks]).astype("M8[s]"))

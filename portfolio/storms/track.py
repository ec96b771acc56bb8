"""A storm's best track."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from portfolio.arrays import Floats

BANDS_KN = (34, 50, 64)
HURRICANE_KN = 64
RADII = tuple(f"r{band}_{quadrant}_nmi" for band in BANDS_KN for quadrant in ("ne", "se", "sw", "nw"))
POINT_COLUMNS = ("storm_id", "time", "latitude", "longitude", "wind_kn", *RADII)


@dataclass(frozen=True)
class Track:
    storm_id: str
    name: str
    time: NDArray[np.datetime64]
    latitude: Floats
    longitude: Floats
    wind_kn: Floats
    radii_nmi: Floats
    """(fixes, 12), in the order of RADII; NaN where a fix has none."""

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

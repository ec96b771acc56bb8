"""A storm against a register: which platforms it reached, in the order to inspect them."""

import datetime as dt

import numpy as np
import pandas as pd

from portfolio.analysis.ranking import three_figures
from portfolio.arrays import Bools
from portfolio.register.asset_register import Register
from portfolio.storms.track import BANDS_KN, HURRICANE_KN, Track
from portfolio.storms.track_geometry import closest_approach, wind_band

NO_POSITION = "no position"
NO_RADII = (
    "The track has no wind radii (HURDAT2 gives them from 2004), so only the closest approach is known."
)
NEAR_MISS_NMI = 60
"""With no radii, a hurricane counts among those that a platform stood through if it came this close."""


def _standing(values: pd.DataFrame, track: Track) -> Bools:
    formed = pd.Timestamp(track.time[0]).normalize()
    return ~((values["installed"] > formed) | (values["removed"] < formed)).to_numpy()


def _placed(values: pd.DataFrame) -> Bools:
    return (values["latitude"].notna() & values["longitude"].notna()).to_numpy()


def _encounters(track: Track, values: pd.DataFrame) -> pd.DataFrame:
    latitude, longitude = values["latitude"].to_numpy(), values["longitude"].to_numpy()
    approach = closest_approach(track, latitude, longitude)
    found = {
        "wind_band_kn": pd.array(wind_band(track, latitude, longitude), dtype="Int64"),
        "closest_approach_nmi": approach.distance_nmi,
        "closest_approach_time": (track.time[0] + approach.minutes.astype("m8[m]")).astype("M8[s]"),
        "side": np.where(approach.on_right, "right", "left"),
        "storm_wind_kn": track.at(approach.minutes, track.wind_kn).round(),
    }
    return pd.DataFrame(found, index=values.index)


def exposure(track: Track, register: Register, results: pd.DataFrame | None) -> pd.DataFrame:
    """Every platform standing when the storm formed, by band, then Pf, then distance."""
    values = register.values[_standing(register.values, track)]
    placed = _placed(values)
    table = values[["platform_id", "name", "operator"]].join(_encounters(track, values[placed]))
    known = (
        pd.DataFrame({"pf": np.nan, "verdict": None}, index=[])
        if results is None
        else results.set_index("platform_id")
    )
    table = table.assign(**{name: values["platform_id"].map(known[name]) for name in ("pf", "verdict")})
    table = table.join(values[["latitude", "longitude", "water_depth_ft"]])
    table["note"] = np.where(placed, None if track.has_radii else "no wind radii", NO_POSITION)  # type: ignore[arg-type]
    # As in the ranking, Pfs that agree to three figures tie.
    order = ["unplaced", "wind_band_kn", "tied", "closest_approach_nmi", "platform_id"]
    table = table.assign(unplaced=~placed, tied=three_figures(table["pf"].to_numpy(float))).sort_values(
        order, ascending=[True, False, False, True, True], ignore_index=True
    )
    return table.drop(columns=["unplaced", "tied"]).astype({"pf": float})


def exposed_counts(track: Track, register: Register) -> list[int | None]:
    """How many standing platforms were inside the 34-, 50- and 64-knot radii; None without radii."""
    if not track.has_radii:
        return [None] * len(BANDS_KN)
    values = register.values[["latitude", "longitude", "installed", "removed"]]
    values = values[_standing(values, track) & _placed(values)]
    band = wind_band(track, values["latitude"].to_numpy(), values["longitude"].to_numpy())
    return [int((band >= knots).sum()) for knots in BANDS_KN]


def stood_through(
    tracks: list[Track], platform: pd.DataFrame, until: dt.date
) -> list[tuple[Track, pd.Series]]:
    """The hurricanes that reached one platform, given as a one-row frame, with how each did."""
    met = []
    for track in tracks:
        if _standing(platform, track)[0] and track.time[0] <= np.datetime64(until):
            row = _encounters(track, platform).iloc[0]
            band = 0 if pd.isna(row["wind_band_kn"]) else row["wind_band_kn"]
            reached = band > 0 if track.has_radii else row["closest_approach_nmi"] <= NEAR_MISS_NMI
            if reached and (row["storm_wind_kn"] >= HURRICANE_KN or band == HURRICANE_KN):
                met.append((track, row))
    return met

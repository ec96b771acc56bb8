"""A map of a storm's track, its wind swath and the platforms."""

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from portfolio.report.figure import figure
from portfolio.storms.track import BANDS_KN, Track
from portfolio.storms.track_geometry import wind_band

_SWATH = {34: "#FFF3C4", 50: "#FFD59E", 64: "#F6A5A0"}
_DOTS = {34: "#8A6D00", 50: "#B85C00", 64: "#8E0F0F"}
_MARGIN_DEGREES = 2.0


def storm_map(track: Track, exposure: pd.DataFrame) -> Figure:
    canvas, (panel,) = figure(track.label, size=(10.5, 5.8))
    placed = exposure.dropna(subset=["latitude", "longitude"])
    north, east = track.latitude, track.longitude
    if len(placed):
        # Frame the platforms that the storm came near, and the track where it was nearest to them.
        near = placed[placed["closest_approach_nmi"] <= placed["closest_approach_nmi"].min() + 600]
        minutes = (near["closest_approach_time"].to_numpy("M8[m]") - track.time[0]).astype(float)
        north, east = (
            np.append(near[name], at)
            for name, at in zip(("latitude", "longitude"), track.centre(minutes), strict=True)
        )
    x = np.linspace(east.min() - _MARGIN_DEGREES, east.max() + _MARGIN_DEGREES, 260)
    y = np.linspace(max(north.min() - _MARGIN_DEGREES, -89), min(north.max() + _MARGIN_DEGREES, 89), 160)
    if track.has_radii:
        across, up = np.meshgrid(x, y)
        bands = np.nan_to_num(wind_band(track, up.ravel(), across.ravel())).reshape(up.shape)
        for knots in BANDS_KN:
            panel.contourf(x, y, bands >= knots, levels=[0.5, 1.5], colors=[_SWATH[knots]])
            panel.fill([], [], color=_SWATH[knots], label=f"{knots}-knot swath")
    size, band = 22 if len(placed) < 200 else 4, placed["wind_band_kn"].fillna(0)
    for knots in (0, *BANDS_KN):
        if len(rows := placed[band == knots]):
            label = (
                f"platforms in {knots} knots"
                if knots
                else "other platforms"
                if track.has_radii
                else "platforms"
            )
            panel.scatter(
                rows["longitude"],
                rows["latitude"],
                size,
                _DOTS.get(knots, "#777777"),
                linewidths=0,
                label=f"{label} ({len(rows):,})",
            )
    panel.plot(track.longitude, track.latitude, color="black", marker=".", label="track (days at 00:00 UTC)")
    for time, latitude, longitude in zip(track.time, track.latitude, track.longitude, strict=True):
        if time == time.astype("M8[D]"):
            panel.annotate(
                f"{pd.Timestamp(time):%d %b}",
                (longitude, latitude),
                xytext=(6, 4),
                textcoords="offset points",
                fontsize=8,
            )
    panel.set(xlim=(x[0], x[-1]), ylim=(y[0], y[-1]), xlabel="Longitude (°E)", ylabel="Latitude (°N)")
    panel.set_aspect(1 / np.cos(np.radians(y.mean())))
    panel.legend(fontsize=8, loc="upper left", bbox_to_anchor=(1, 1))
    return canvas

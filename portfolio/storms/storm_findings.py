"""What a track leaves in doubt, and what it did to the fleet, in sentences. Some may be empty."""

import numpy as np
import pandas as pd

from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import BELOW, SCREENING_LIMITS
from portfolio.names import counted, listed, quoted
from portfolio.storms.storm_exposure import NO_POSITION
from portfolio.storms.storm_inspection import ASSESSMENT, SCREENING, SHALLOW, Listed
from portfolio.storms.track import BANDS_KN, Track

PEAK_WIND = "The storm's peak wind is that near its centre, and not the wind at the platform."
_NO_RADII = (
    "The track has no wind radii (HURDAT2 gives them from 2004), so only the closest approach is known."
)
_IF_UNDAMAGED = (
    "The Pf if undamaged holds only once an inspection has found no damage, and never replaces the "
    "assessment."
)


def last_fix(track: Track) -> str:
    north, east, wind = track.latitude[-1], track.longitude[-1], track.wind_kn[-1]
    place = f"{abs(north):.1f}°{'N' if north >= 0 else 'S'} {abs(east):.1f}°{'E' if east >= 0 else 'W'}"
    strength = "" if np.isnan(wind) else f", with the storm at {wind:.0f} knots"
    return f"{pd.Timestamp(track.time[-1]):%Y-%m-%d %H:%M} UTC, at {place}{strength}"


def early_end(track: Track) -> str:
    if not track.unfinished:
        return ""
    return (
        f"The track ends on {last_fix(track)}. If it was still at sea, platforms ahead of it may yet be "
        "reached. Nothing here is a forecast: import a later best track, if there is one."
    )


def missing_radii(track: Track) -> str:
    if not track.has_radii and (track.wind_kn < BANDS_KN[0]).all():
        return "The track has no wind radii, since it never reaches 34 knots."
    if not track.has_radii:
        return _NO_RADII
    if not track.unknown_bands:
        return ""
    fixes = zip(BANDS_KN, track.unknown.sum(axis=0).tolist(), strict=True)
    where = ", ".join(f"{knots}-knot at {count:,}" for knots, count in fixes if count)
    return (
        f"Of the track's {len(track.time):,} fixes, some give no radii for a wind that blew: {where}. "
        "Those radii are unknown, and not zero."
    )


def track_note(track: Track) -> str | None:
    """The same doubts in a few words, for a row of a list."""
    notes = []
    if track.unfinished:
        notes.append("may go on past its last fix")
    if track.has_radii and track.unknown_bands:
        notes.append(f"radii unknown for {', '.join(map(str, track.unknown_bands))} knots")
    return "; ".join(notes) or None


def list_findings(tracks: list[Track]) -> list[str]:
    """For the storms whose counts could be taken for an all-clear."""
    counted_storms = [track for track in tracks if track.has_radii]
    unfinished = [track.label for track in counted_storms if track.unfinished][::-1]
    unknown = [track.label for track in counted_storms if track.unknown_bands][::-1]
    lines = []
    if unfinished:
        lines.append(
            "Counts stop where the track ends, and these storms may have gone on to reach more platforms: "
            f"{listed(unfinished, 5)}."
        )
    if unknown:
        lines.append(
            f"A blank count is unknown, and not zero. Some radii are missing for {listed(unknown, 5)}."
        )
    return lines


def _in_band(track: Track, table: pd.DataFrame, knots: int) -> str:
    band, possible = (table[name].fillna(0) for name in ("wind_band_kn", "possible_band_kn"))
    count = int((band == knots).sum())
    if track.never_gives(knots) or (not count and ((band < knots) & (possible >= knots)).any()):
        return f"an unknown number in {knots} knots"
    return f"{count:,} in {knots} knots"


def _reached(track: Track, table: pd.DataFrame) -> list[str]:
    text = f"{track.label}: {counted(len(table), 'platform')} standing when it formed."
    if not track.has_radii:
        return [f"{text} They are listed by distance.", early_end(track), missing_radii(track), PEAK_WIND]
    bands = ", ".join(_in_band(track, table, knots) for knots in BANDS_KN[::-1])
    if track.unfinished:
        text += f" By strongest wind so far, which is no all-clear: {bands}."
    else:
        text += f" By strongest wind: {bands}."
    radii = missing_radii(track)
    if doubtful := int(table["possible_band_kn"].count()):
        radii += f" So {counted(doubtful, 'platform')} may have been in a stronger band than is shown."
    in_no_band = table["wind_band_kn"].isna().all()
    return [text, early_end(track), radii, PEAK_WIND if in_no_band else ""]


def _of_the_run(run: Run, screened: bool) -> list[str]:
    """What must be said beside any of a run's figures."""
    lines = [SCREENING_LIMITS if screened else ""]
    if not run.settings.screens:
        lines.append(
            f"Run {run.number} was made before there was screening, so a platform with no RSR has no figure. "
            "Run `portfolio assess` to screen them."
        )
    return [*lines, *run.notices]


def _deck_doubts(table: pd.DataFrame) -> str:
    at_risk = np.array(["deck_risk" in flags for flags in table["flags"]], dtype=bool)
    ids = table["platform_id"][at_risk & (table["verdict"] == BELOW)]
    if ids.empty:
        return ""
    names = listed([quoted(id_) for id_ in ids])
    return f"A typical deck load would overturn {counted(len(ids), '`below` verdict')} (deck_risk): {names}."


def exposure_findings(track: Track, table: pd.DataFrame, run: Run | None) -> list[str]:
    lines = _reached(track, table)
    if unplaced := int((table["note"] == NO_POSITION).sum()):
        lines.append(f"Listed last, with no position: {unplaced:,}. They may have been reached too.")
    if run is None:
        return lines
    source = f"Figures are from run {run.number}, as of {run.as_of}."
    if absent := int(table["verdict"].isna().sum()):
        source += (
            f" It has none for {absent:,} of these platforms, which were not standing in its register then."
        )
    return [*lines, source, _deck_doubts(table), *_of_the_run(run, table["screening_pf"].notna().any())]


def _expected_lost(table: pd.DataFrame) -> str:
    sums = []
    for source, kind in ((ASSESSMENT, "assessed platform"), (SCREENING, "screened platform")):
        chances = table["p_collapse"][table["strength_from"] == source]
        if len(chances):
            sums.append(f"{chances.sum():.3g} among {counted(len(chances), kind)}")
    if not sums:
        return "no platform has figures, so the number lost is unknown"
    return f"the expected number lost is {', and '.join(sums)}"


def _without_figures(table: pd.DataFrame) -> str:
    shallow = int((table["reason"] == SHALLOW).sum())
    counts = {
        "shallower than the curves": shallow,
        "with no usable wave or strength": int((table["part"] == Listed.WAVE_BUT_NO_FIGURES).sum()) - shallow,
        "not in the hindcast": int((table["part"] == Listed.NO_WAVE).sum()),
    }
    if not any(counts.values()):
        return ""
    kinds = ", ".join(f"{count:,} {why}" for why, count in counts.items() if count)
    return f"Others stood in the storm and have no figures, which does not mean that they are safe: {kinds}."


def inspection_findings(track: Track, table: pd.DataFrame, run: Run) -> list[str]:
    """`run` is as it was stored."""
    lines = [
        f"{track.label}, against run {run.number}, as of {run.as_of}: {_expected_lost(table)}.",
        _without_figures(table),
        early_end(track),
    ]
    stood = table[table["part"] < Listed.NOT_STANDING]
    if added := int((~stood["platform_id"].isin(run.table["platform_id"])).sum()):
        lines.append(
            f"In the storm, but not standing on {run.as_of}: {counted(added, 'platform')}. They are worked "
            "out here on the run's settings."
        )
    if (table["strength_from"] == SCREENING).any():
        lines.append("A screened platform's chance of collapse uses its class's mean strength and scatter.")
    if low_decks := int(table["deck_unloaded"].sum()):
        lines.append(
            f"The crest reached the deck of {counted(low_decks, 'platform')} whose load leaves the deck out, "
            "so their chance of collapse is understated."
        )
    return [*lines, _IF_UNDAMAGED, *_of_the_run(run, table["screening_pf"].notna().any())]

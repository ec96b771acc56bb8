"""The workbook of a storm's exposure, and that of its inspection list."""

from collections.abc import Sequence

import pandas as pd

from portfolio import progress
from portfolio._version import __version__
from portfolio.assessment.run import Run
from portfolio.assessment.verdicts import NOTIONAL, SCREENING_LIMITS
from portfolio.report.basis_sheet import Statements, about_run
from portfolio.report.figure import rendered
from portfolio.report.number_formats import TEXT, Heading
from portfolio.report.run_report import footer_of
from portfolio.report.storm_map import storm_map
from portfolio.report.storm_sheets import (
    WHO,
    insert_picture,
    keep_margins_legible,
    titled_sheet,
    write_list,
    write_paragraphs,
)
from portfolio.report.workbook_writer import WorkbookWriter, build
from portfolio.storms.storm_findings import PEAK_WIND, last_fix
from portfolio.storms.track import Track

_SWATH = (
    "A platform is in a band if it was ever within that wind's radius for its quadrant, with the track "
    "interpolated every 15 minutes. Each radius is its quadrant's largest, so the swath errs on the wide "
    f"side. It says nothing of waves. {PEAK_WIND}"
)
_COLLAPSE = (
    "The hindcast wave makes a lognormal load. The chance of collapse is that of its passing the capacity. "
    "A platform that is found undamaged has passed that load as a test, which lowers its Pf."
)
_MAP_POINTS = 400


def _caution(track: Track, table: pd.DataFrame, stamp: str) -> str:
    """What a list must say if it is passed on alone."""
    sentences = [stamp]
    if track.unfinished:
        sentences.append(
            f"The track ends on {pd.Timestamp(track.time[-1]):%Y-%m-%d}: more may yet be reached."
        )
    if table["screening_pf"].notna().any():
        sentences.append(SCREENING_LIMITS)
    return " ".join(sentences)


def _with_values(table: pd.DataFrame, names: Sequence[str]) -> list[str]:
    return [name for name in names if table[name].notna().any()]


def _write_basis(book: WorkbookWriter, title: str, method: Statements, run: Run | None) -> None:
    about = {title: [*method, ("Program version", __version__)]}
    if run:
        about["The run that gives the figures"] = about_run(run)
    keep_margins_legible(book.facts("Basis", about))


def _flags_as_text(table: pd.DataFrame) -> pd.DataFrame:
    return table.assign(flags=pd.Series([", ".join(flags) or None for flags in table["flags"]], dtype=object))


def _write_exposure(book: WorkbookWriter, table: pd.DataFrame, caution: str) -> None:
    """A page cannot hold every flag, so the one that casts doubt on a verdict is printed in the note."""
    notes = [
        "; ".join(filter(None, (note, "deck_risk" if "deck_risk" in flags else None))) or None
        for note, flags in zip(table["note"], table["flags"], strict=True)
    ]
    rows = _flags_as_text(table).assign(note=pd.Series(notes, dtype=object))
    bands = _with_values(rows, ["wind_band_kn", "possible_band_kn"]) or ["storm_wind_kn"]
    figures = _with_values(rows, ["pf", "screening_pf", "verdict", "note"])
    printed = [*WHO, *bands, "closest_approach_nmi", "side", *figures]
    specs = {"note": Heading("Note", TEXT, 36)}
    write_list(book, "Platforms", rows, caution, printed, specs, "No platform was standing.")


def exposure_workbook(
    track: Track, table: pd.DataFrame, findings: list[str], files: Statements, snapshot: str, run: Run | None
) -> bytes:
    """`snapshot` says which gave the positions."""
    title = f"Exposure to {track.label}"
    stamp = f"Run {run.number}, as of {run.as_of}." if run else f"No run; {snapshot}."
    progress.stage("Drawing the map")
    picture = rendered(storm_map(track, table))

    def fill(book: WorkbookWriter) -> None:
        sheet = titled_sheet(book, "Map", title, f"{stamp} Positions are from {snapshot}." if run else stamp)
        next_row = write_paragraphs(book, sheet, 2, findings)
        sheet.set_row(next_row, _MAP_POINTS)
        insert_picture(sheet, next_row, picture, title)
        _write_exposure(book, table, _caution(track, table, f"{track.label}. {stamp}"))
        _write_basis(book, title, [("Method", _SWATH), *files, ("Last fix", last_fix(track))], run)

    return build(fill, title, f"{title}. {footer_of(run) if run else stamp}", len(table))


def inspection_workbook(
    track: Track, table: pd.DataFrame, findings: list[str], hindcast: Statements, run: Run
) -> bytes:
    title, stamp = f"Inspections after {track.label}", f"Run {run.number}, as of {run.as_of}."
    printed = [*WHO, "p_collapse", "strength_from", "hmax_ft", "crest_reached_deck"]
    printed += _with_values(table, ["pf", "pf_if_undamaged", "reason"])

    def fill(book: WorkbookWriter) -> None:
        write_paragraphs(book, titled_sheet(book, "Summary", title, stamp), 2, findings)
        caution = _caution(track, table, f"{track.label}. {stamp}")
        specs = {"reason": Heading("Why it has no figures", TEXT, 44)}
        write_list(book, "Platforms", _flags_as_text(table), caution, printed, specs)
        _write_basis(book, title, [("Method", _COLLAPSE), *hindcast, ("Limits", NOTIONAL)], run)

    return build(fill, title, f"{title}. {footer_of(run)}", len(table))

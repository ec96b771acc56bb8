"""Fitting a platform's load coefficients."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from portfolio.api import common
from portfolio.errors import PortfolioError, check_range
from portfolio.inputs.load_runs_file import read_load_runs
from portfolio.names import counted, quoted
from portfolio.register.register_fields import REGISTER
from portfolio.reliability.load_fit import COEFFICIENTS, fit_coefficients
from portfolio.tables.formats.source_file import FilePath, Source
from portfolio.tables.read_options import ReadOptions
from portfolio.tables.values.column_values import read_one

_POOR_FIT = 0.05


def _held(given: Mapping[str, float | str]) -> dict[str, float]:
    held = {}
    for name, text in given.items():
        if name.lower() not in COEFFICIENTS:
            raise PortfolioError(f"--hold takes {', '.join(COEFFICIENTS)}, not {quoted(name)}.")
        held[name.lower()], fault = read_one(str(text), REGISTER.by_name[name.lower()])
        if fault:
            raise PortfolioError(f"--hold {name}: {fault}")
    return held


def fit_load(
    source: Source,
    *,
    deck_wave_ft: float | None = None,
    hold: Mapping[str, float | str] | None = None,
    reading: ReadOptions | None = None,
    plot: FilePath | None = None,
) -> pd.DataFrame:
    """One row with C1 to C4, their standard errors and the fit's error, from structural runs.

    `deck_wave_ft` is the wave whose crest reaches the deck. What the runs cannot determine is NaN.
    """
    path, held, table = common.plot_path(plot), _held(hold or {}), read_load_runs(source, reading)
    common.warn_of_problems(table.problems)
    wave, current, shear = (
        table.values[name].to_numpy() for name in ("hmax_ft", "current_kn", "base_shear_kips")
    )
    deck_waves = set(table.values["deck_wave_ft"].dropna())
    if deck_wave_ft is None and len(deck_waves) > 1:
        raise PortfolioError(
            f"{table.file_name} gives several deck waves. Fit one platform at a time, with one --deck-wave."
        )
    hd = (
        min(deck_waves, default=np.inf)
        if deck_wave_ft is None
        else check_range(deck_wave_ft, "--deck-wave", 1, 250)
    )
    if held.get("c4") and np.isinf(hd):
        raise PortfolioError("--hold c4 has effect only with --deck-wave.")
    fit = fit_coefficients(wave, current, shear, hd, held)
    error = fit.fitted_kips / shear - 1
    rms, worst = float(np.sqrt(np.mean(error**2))), float(np.abs(error).max())
    notes = [
        f"{name.upper()} is {note}."
        for name, note in zip(COEFFICIENTS, fit.notes, strict=True)
        if note != "fitted"
    ]
    if rms > _POOR_FIT:
        notes.append(
            "The fit is poor. Check the units and the deck wave, and that all runs are of one heading."
        )
    if path:
        from portfolio.report.platform_plots import fit_plot

        common.save_plot(path, fit_plot(wave, shear, fit.fitted_kips, hd))
    row = {
        **dict(zip(COEFFICIENTS, fit.values, strict=True)),
        **{
            f"{name}_standard_error": value
            for name, value in zip(COEFFICIENTS, fit.standard_errors, strict=True)
        },
        "deck_wave_ft": hd if np.isfinite(hd) else np.nan,
        "runs": len(wave),
        "rms_error": rms,
        "largest_error": worst,
        "note": " ".join(notes) or None,
    }
    found = (
        f"Over {counted(len(wave), 'run')} the fit is off by {rms:.2%} (root mean square), and at worst by "
        f"{worst:.2%}. The coefficients are for feet, knots and kips."
    )
    return common.with_findings(pd.DataFrame([row]), [found, *notes])

"""Choosing one run for each date, so that the fleet's line compares like with like."""

import pandas as pd

from portfolio import defaults
from portfolio.assessment.run_settings import EXPOSURE
from portfolio.errors import PortfolioError

COLUMNS = ("as_of", "run", "standing", "assessed", "above", "borderline", "fleet_rate", "expected_losses")
SCREENING_COLUMNS = ("screened", "screened_over_threshold", "screening_losses")
_SETTINGS = ["criteria", "threshold", "alpha", "cov"]


def _usual_run(runs: pd.DataFrame) -> int:
    """A run on the basis that assumes nothing and covers most dates.

    A tie goes to the default settings, then to a basis that screens, and then to the one that came first.
    """
    stock = [defaults.CRITERIA, defaults.THRESHOLD, defaults.ALPHA, defaults.COV]
    faults = runs.assign(
        assuming=runs["assume"].notna(),
        few_dates=-runs.groupby("basis")["as_of"].transform("nunique"),
        unusual=(runs[_SETTINGS] != stock).any(axis=1),
        unscreened=runs["screened"].isna(),
    )
    return int(faults.sort_values(["assuming", "few_dates", "unusual", "unscreened", "run"])["run"].iloc[0])


def _fair(runs: pd.DataFrame, model: pd.Series) -> pd.Series:
    """The runs that may stand on the line. All others are what-ifs."""
    same_assumptions = runs["assume"].fillna("") == (model["assume"] or "")
    same_but_for_versions = (runs[_SETTINGS] == model[_SETTINGS]).all(axis=1)
    by_exposure = runs["basis"].str.contains(f"threshold {EXPOSURE}")
    same_but_for_versions &= by_exposure == by_exposure[model.name]
    return same_assumptions & (same_but_for_versions | (runs["as_of"] == runs["snapshot_as_of"]))


def _point(fair: pd.DataFrame, *bases: str | None) -> int:
    """Of one date's runs, the index of the latest on the first of these bases that has any."""
    basis = next(wanted for wanted in (*bases, fair["basis"].iloc[0]) if (fair["basis"] == wanted).any())
    return fair[fair["basis"] == basis].sort_values(["snapshot_as_of", "snapshot", "run"]).index[-1]


def trend_of(runs: pd.DataFrame, like: int | None = None) -> tuple[pd.DataFrame, list[str]]:
    """From a portfolio's runs, its trend on the basis of run `like`, and notes on what is left out.

    A date with no run on that basis shows another, marked, if it is a snapshot's own date or the other
    differs only in the versions of its curves; but never one that assumes other values.
    """
    chosen = runs[runs["run"] == (_usual_run(runs) if like is None else like)]
    if chosen.empty:
        raise PortfolioError(f"--like {like}: this portfolio has no such run.")
    model = chosen.iloc[0]
    fair = _fair(runs, model)

    points, notes, previous = [], [], None
    for as_of, of_date in runs.groupby("as_of"):
        candidates = of_date[fair[of_date.index]]
        if candidates.empty:
            notes.append(
                f"{as_of:%Y-%m-%d} has only what-if runs, and is left out. --like {of_date['run'].max()} "
                "follows them."
            )
            continue
        points.append(_point(candidates, model["basis"], previous))
        previous = runs["basis"][points[-1]]
    line = runs.loc[points].reset_index(drop=True)
    screening = runs["run"][fair & (runs["screened"] > 0).fillna(False)]
    if len(screening) and line["screened"].isna().all():
        notes.append(f"These runs were made before there was screening. --like {screening.max()} follows it.")
    changed = (line["basis"] != line["basis"].shift()) & (line.index > 0)
    return line.assign(basis_changed=changed)[[*COLUMNS, "basis", "basis_changed", *SCREENING_COLUMNS]], notes

"""Choosing one run for each date, so that the fleet's line compares like with like."""

import pandas as pd

from portfolio import defaults
from portfolio.errors import PortfolioError

COLUMNS = ("as_of", "run", "standing", "assessed", "above", "borderline", "fleet_rate", "expected_losses")


def _usual_run(runs: pd.DataFrame) -> int:
    """A run on the basis that assumes nothing, covers most dates, has the default settings, or came first."""
    stock = [defaults.CRITERIA, defaults.THRESHOLD, defaults.ALPHA, defaults.COV]
    merits = runs.assign(
        assuming=runs["assume"].notna(),
        dates=-runs.groupby("basis")["as_of"].transform("nunique"),
        unusual=(runs[["criteria", "threshold", "alpha", "cov"]] != stock).any(axis=1),
    )
    return int(merits.sort_values(["assuming", "dates", "unusual", "run"])["run"].iloc[0])


def trend_of(runs: pd.DataFrame, like: int | None = None) -> tuple[pd.DataFrame, list[str]]:
    """From a portfolio's runs, its trend on the basis of run `like`, and notes on the dates left out.

    A snapshot's date with no run on that basis shows another run, marked, unless it assumes other values.
    All other runs are what-ifs.
    """
    model = runs[runs["run"] == (_usual_run(runs) if like is None else like)]
    if model.empty:
        raise PortfolioError(f"--like {like}: this portfolio has no such run.")
    basis, assume = model["basis"].iloc[0], model["assume"].fillna("").iloc[0]
    stand_in = (runs["assume"].fillna("") == assume) & (runs["as_of"] == runs["snapshot_as_of"])

    points, notes, previous = [], [], None
    for as_of, of_date in runs.assign(fair=stand_in | (runs["basis"] == basis)).groupby("as_of"):
        fair = of_date[of_date["fair"]]
        if fair.empty:
            notes.append(
                f"{as_of:%Y-%m-%d} has only what-if runs, and is left out. --like {of_date['run'].max()} "
                "follows them."
            )
            continue
        choices = (fair[fair["basis"] == wanted] for wanted in (basis, previous, fair["basis"].iloc[0]))
        point = (
            next(rows for rows in choices if len(rows))
            .sort_values(["snapshot_as_of", "snapshot", "run"])
            .iloc[-1]
        )
        points.append({**point[[*COLUMNS, "basis"]], "basis_changed": previous not in (None, point["basis"])})
        previous = point["basis"]
    return pd.DataFrame(points), notes

"""Choosing one run for each date, so that the fleet's line compares like with like."""

import pandas as pd

from portfolio.errors import PortfolioError

COLUMNS = ("as_of", "run", "standing", "assessed", "above", "borderline", "fleet_rate", "expected_losses")


def trend_of(runs: pd.DataFrame, like: int | None = None) -> tuple[pd.DataFrame, list[str]]:
    """From a portfolio's runs, the points of its trend, and notes on the dates left out.

    The line's basis is that of run `like`. Failing that it is the one that covers most dates, the earliest
    used if several do, and one with no assumptions if there is any. Other runs of a date are what-ifs.
    A date with no run on the line's basis shows another, marked, unless that one assumes other values.
    """
    runs = runs.sort_values("run")
    if like is None:
        bases = runs.groupby("basis").agg(
            assume=("assume", "first"), dates=("as_of", "nunique"), first=("run", "min")
        )
        like = (
            bases.assign(assume=bases["assume"].notna())
            .sort_values(["assume", "dates", "first"], ascending=[True, False, True])["first"]
            .iloc[0]
        )
    model = runs[runs["run"] == like]
    if model.empty:
        raise PortfolioError(f"--like {like}: this portfolio has no such run.")
    basis, assume = model["basis"].iloc[0], model["assume"].fillna("").iloc[0]

    points, notes, previous = [], [], None
    for as_of, of_date in runs.groupby("as_of"):
        fair = of_date[of_date["assume"].fillna("") == assume]
        if fair.empty:
            notes.append(
                f"{as_of:%Y-%m-%d} is left out: its only runs assume other values. --like "
                f"{of_date['run'].max()} follows those."
            )
            continue
        choices = (fair[fair["basis"] == wanted] for wanted in (basis, previous, fair["basis"].iloc[0]))
        point = (
            next(rows for rows in choices if len(rows))
            .sort_values(["snapshot_as_of", "snapshot", "run"])
            .iloc[-1]
        )
        points.append(
            {
                **point[list(COLUMNS)],
                "basis": point["basis"],
                "basis_changed": previous not in (None, point["basis"]),
            }
        )
        previous = point["basis"]
    return pd.DataFrame(points), notes

"""A run's platforms in order, worst first."""

import numpy as np
import pandas as pd

from portfolio.assessment.run import Run
from portfolio.errors import PortfolioError
from portfolio.register.table import texts
from portfolio.reliability.arrays import Floats

RANK_BY = {"exact": "Pf", "study": "the study's Pf", "risk": "expected annual loss"}
COLUMNS = (
    "rank",
    "platform_id",
    "name",
    "operator",
    "area",
    "block",
    "region",
    "water_depth_ft",
    "deck_height_ft",
    "rsr",
    "method",
    "pf",
    "pf_study",
    "return_period_yr",
    "collapse_wave_return_period_yr",
    "beta",
    "threshold",
    "ratio_to_threshold",
    "air_gap_ft",
    "deck_wave_return_period_yr",
    "verdict",
    "reason",
    "flags",
)
RISK_COLUMNS = ("consequence", "expected_annual_loss")


def three_figures(values: Floats) -> Floats:
    return np.array([float(f"{value:.2e}") for value in values.tolist()])


def ranked(run: Run, by: str = "exact") -> pd.DataFrame:
    """The run's whole table, sorted and with `rank`. Figures that agree to three digits share a rank."""
    if by not in RANK_BY:
        raise PortfolioError(f"Rank by {', '.join(RANK_BY)}, not by {by!r}.")
    if by == "risk" and not run.has_consequences:
        raise PortfolioError(
            "Ranking by risk needs a consequence column, the money lost on collapse, and this run has none."
        )
    table = run.table
    pf = table["pf"].to_numpy()
    figure = table[{"exact": "pf", "study": "pf_study", "risk": "expected_annual_loss"}[by]].to_numpy()
    # Pf stands in for an undefined study figure. Platforms with no consequence follow the others, by Pf.
    tier = np.where(np.isnan(pf), 2, np.isnan(figure) & (by == "risk"))
    score = np.nan_to_num(three_figures(np.where(np.isnan(figure), pf, figure)))
    alphabetical = np.argsort(np.argsort(texts(table["platform_id"]), kind="stable"))
    order = np.lexsort((alphabetical, -score, tier))
    tier, score = tier[order], score[order]
    starts = np.ones(len(order), dtype=bool)
    starts[1:] = (score[1:] != score[:-1]) | (tier[1:] != tier[:-1])
    rank = np.maximum.accumulate(np.where(starts, np.arange(1, len(order) + 1), 0))
    return (
        table.iloc[order].reset_index(drop=True).assign(rank=pd.Series(rank, dtype="Int64").mask(tier == 2))
    )


def as_lists(joined: pd.Series) -> pd.Series:
    return pd.Series(
        [text.split(",") if text else [] for text in texts(joined)], index=joined.index, dtype=object
    )


def ranking(run: Run, by: str = "exact") -> pd.DataFrame:
    """The public columns."""
    table = ranked(run, by)
    return table[[*COLUMNS, *(RISK_COLUMNS if run.has_consequences else ())]].assign(
        flags=as_lists(table["flags"])
    )


def tie_at_top(table: pd.DataFrame) -> str:
    """A sentence for when the worst platforms cannot be told apart; else empty."""
    tied = int((table["rank"] == 1).sum())
    return (
        f"The worst {tied:,} platforms tie to three significant figures, and are listed by id."
        if tied > 1
        else ""
    )

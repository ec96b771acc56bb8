"""For a fleet: the RSR, or the deck, that would meet a target."""

import numpy as np
import pandas as pd

from portfolio.arrays import Bools, Floats
from portfolio.assessment.fleet import Fleet
from portfolio.assessment.verdicts import ABOVE, BORDERLINE
from portfolio.reliability.strengthening import RSR_RANGE

OUT_OF_REACH = f"No RSR from {RSR_RANGE[0]:g} to {RSR_RANGE[1]:g} gives this target."


def required_rsrs(fleet: Fleet, where: Bools, target: Floats) -> Floats:
    """NaN where the platform has no model, or no plausible RSR reaches the target."""
    result = np.full(len(where), np.nan)
    for rows, model in fleet.models(where, "Finding required RSRs"):
        result[rows] = model.required_rsr(target[rows])
    return np.where((result >= RSR_RANGE[0]) & (result <= RSR_RANGE[1]), result, np.nan)


def with_remedies(results: pd.DataFrame, fleet: Fleet) -> pd.DataFrame:
    """Add what would bring each platform that is above or borderline to its threshold."""
    threshold = fleet.platforms.threshold
    deck, rsr = np.full((2, len(results)), np.nan)
    for rows, model in fleet.models(results["pf"].to_numpy() > threshold, "Finding deck heights"):
        deck[rows], rsr[rows] = model.required_deck(threshold[rows])
    required = required_rsrs(fleet, results["verdict"].isin([ABOVE, BORDERLINE]).to_numpy(), threshold)
    return results.assign(required_rsr=required, required_deck_ft=deck, rsr_with_required_deck=rsr)

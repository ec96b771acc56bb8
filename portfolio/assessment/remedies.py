"""For a fleet: the RSR, or the deck, that would meet a target."""

import numpy as np
import pandas as pd

from portfolio.arrays import Bools, Floats
from portfolio.assessment.fleet import Fleet
from portfolio.assessment.verdicts import ABOVE, BORDERLINE
from portfolio.reliability.strengthening import RSR_RANGE

OUT_OF_REACH = f"No RSR from {RSR_RANGE[0]:g} to {RSR_RANGE[1]:g} gives this target."


def required_rsrs(fleet: Fleet, where: Bools, target: Floats) -> tuple[Floats, Floats]:
    """The RSR at which Pf is the target, and the RSR to clear it; NaN with no model or plausible RSR."""
    required, clearing = np.full((2, len(where)), np.nan)
    for rows, model in fleet.models(where, "Finding required RSRs"):
        found = model.required_rsr(target[rows])
        required[rows] = np.where((found >= RSR_RANGE[0]) & (found <= RSR_RANGE[1]), found, np.nan)
        clearing[rows] = model.rsr_to_clear(required[rows], target[rows])
    return required, clearing


def with_remedies(results: pd.DataFrame, fleet: Fleet) -> pd.DataFrame:
    """Add what would bring each platform that is above or borderline below its threshold."""
    threshold, needy = fleet.platforms.threshold, results["verdict"].isin([ABOVE, BORDERLINE]).to_numpy()
    deck, rsr = np.full((2, len(results)), np.nan)
    for rows, model in fleet.models(needy, "Finding deck heights"):
        deck[rows], rsr[rows] = model.required_deck(threshold[rows])
    required, clearing = required_rsrs(fleet, needy, threshold)
    return results.assign(
        required_rsr=required, rsr_to_clear=clearing, required_deck_ft=deck, rsr_with_required_deck=rsr
    )

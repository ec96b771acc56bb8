"""For a fleet: the RSR, or the deck, that would meet a target."""

import numpy as np
import pandas as pd

from portfolio.assessment.fleet import Fleet
from portfolio.assessment.sites import OTHER_BASINS
from portfolio.assessment.verdicts import ABOVE, BORDERLINE
from portfolio.reliability.arrays import Bools, Floats
from portfolio.reliability.strengthening import RSR_RANGE, required_deck, required_rsr

OUT_OF_REACH = f"No RSR from {RSR_RANGE[0]:g} to {RSR_RANGE[1]:g} gives this target."


def required_rsrs(fleet: Fleet, where: Bools, target: Floats, cov: float) -> Floats:
    """NaN where the platform has no model, or no plausible RSR reaches the target."""
    result = np.full(len(where), np.nan)
    for batch, some in fleet.batches(where & fleet.curved, "Finding required RSRs"):
        result[batch] = required_rsr(some, target[batch], cov)
    for name, basin in OTHER_BASINS.items():
        here = where & fleet.modelled & fleet.sites.basin & (fleet.inputs["region"] == name)
        result[here] = basin.lognormal_rsr(target[here])
    return np.where((result >= RSR_RANGE[0]) & (result <= RSR_RANGE[1]), result, np.nan)


def with_remedies(results: pd.DataFrame, fleet: Fleet, cov: float) -> pd.DataFrame:
    """Add what would bring each platform that is above or borderline to its threshold."""
    needy = results["verdict"].isin([ABOVE, BORDERLINE]).to_numpy()
    raisable = (results["pf"].to_numpy() > fleet.threshold) & fleet.curved
    raisable[fleet.curved] &= fleet.structures.load.c4 > 0
    deck, rsr = np.full((2, len(results)), np.nan)
    for batch, some in fleet.batches(raisable, "Finding deck heights"):
        deck[batch], rsr[batch] = required_deck(some, fleet.capacity[batch], fleet.threshold[batch], cov)
    required = required_rsrs(fleet, needy, fleet.threshold, cov)
    return results.assign(required_rsr=required, required_deck_ft=deck, rsr_with_required_deck=rsr)

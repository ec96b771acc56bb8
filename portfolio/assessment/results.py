"""A prepared fleet's probabilities, verdicts and flags."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from portfolio.assessment.fleet import Fleet
from portfolio.assessment.verdicts import FLAGS, verdict_of
from portfolio.reliability.arrays import Bools, Texts

_FIGURES = (
    "pf",
    "pf_study",
    "collapse_wave_return_period_yr",
    "air_gap_ft",
    "deck_wave_return_period_yr",
    "equivalent_rsr",
)


def joined(masks: Mapping[str, Bools], length: int) -> Texts:
    """For each row, the names whose mask is set, separated by commas; None where none is."""
    code = np.zeros(length, dtype=int)
    for bit, mask in enumerate(masks.values()):
        code |= mask.astype(int) << bit
    distinct, which = np.unique(code, return_inverse=True)
    names = [
        ",".join(name for bit, name in enumerate(masks) if value >> bit & 1) or None for value in distinct
    ]
    return np.array(names, dtype=object)[which]


def _texts(values: Texts, where: Bools) -> pd.Series:
    return pd.Series(np.where(where, values, np.array(None)), dtype=object)


def evaluate(fleet: Fleet) -> pd.DataFrame:
    """A row for each platform, in the fleet's order. `equivalent_rsr` is on the run's own 100-year load."""
    platforms, count = fleet.platforms, len(fleet.platforms)
    inputs, sites = platforms.inputs, platforms.sites
    figures = {"rsr": inputs["rsr"].copy()} | {name: np.full(count, np.nan) for name in _FIGURES}
    flags = {name: np.zeros(count, dtype=bool) for name in FLAGS}
    for rows, model in fleet.models(fleet.assessed):
        figures["rsr"][rows] = model.rsr
        for name, values in model.figures().items():
            figures[name][rows] = values
        for name, raised in model.flags().items():
            flags[name][rows] = raised

    assumed = joined(dict(sorted(inputs.assumed.items())), count)
    flags["region_mismatch"] = sites.mismatch & fleet.assessed
    flags["assumed"] = pd.notna(assumed) & fleet.assessed
    verdict = verdict_of(figures["pf"], figures["pf_study"], platforms.threshold)
    return pd.DataFrame(
        {
            "record": inputs.records,
            "threshold": platforms.threshold,
            **figures,
            "region": _texts(sites.region, sites.region != ""),
            "method": _texts(fleet.method, fleet.assessed),
            "verdict": pd.Series(verdict, dtype=object),
            "reason": pd.Series(fleet.reason, dtype=object),
            "flags": pd.Series(joined(flags, count), dtype=object),
            "assumed": pd.Series(assumed, dtype=object),
        }
    )

"""A prepared fleet's probabilities, verdicts and flags."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from portfolio.assessment.fleet import Fleet
from portfolio.assessment.sites import OTHER_BASINS
from portfolio.assessment.verdicts import FLAGS, verdict_of
from portfolio.calibration.basins import outside_calibration
from portfolio.reliability.arrays import Bools, Floats, Texts
from portfolio.reliability.curves import along
from portfolio.reliability.normal import return_period_of, z_of
from portfolio.reliability.structures import BREAKING_RATIO, DESIGN_PERIOD_YR, Structures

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


def curve_figures(
    structures: Structures, capacity: Floats, depth_ft: Floats, cov: float
) -> tuple[dict[str, Floats], dict[str, Bools]]:
    """The figures and flags of platforms assessed on hazard curves."""
    load, curves = structures.load, structures.load.curves
    collapse = structures.collapse_z(capacity)
    crest = along(curves.z, curves.crest_ft, np.full(len(capacity), z_of(DESIGN_PERIOD_YR)))
    figures = {
        "pf": structures.pf(capacity, cov),
        "pf_study": structures.pf_study(capacity, cov),
        "collapse_wave_return_period_yr": return_period_of(collapse),
        "air_gap_ft": load.deck_ft - crest,
        "deck_wave_return_period_yr": return_period_of(load.deck_z),
        "equivalent_rsr": capacity / structures.design_load,
    }
    flags = {
        "extrapolated": (collapse < curves.first_z - 1e-8) | (collapse > curves.last_z + 1e-8),
        "breaking": load.wave_ft(collapse) > BREAKING_RATIO * depth_ft,
        "low_deck": (load.c4 == 0) & (load.deck_z < collapse),
        "no_deck": np.isnan(load.deck_ft),
        "no_crest": np.isnan(crest),
    }
    return figures, flags


def evaluate(fleet: Fleet, cov: float) -> pd.DataFrame:
    """A row for each platform, in the fleet's order. `equivalent_rsr` is on the run's own 100-year load."""
    inputs, count = fleet.inputs, len(fleet.inputs)
    figures = {name: np.full(count, np.nan) for name in _FIGURES}
    flags = {name: np.zeros(count, dtype=bool) for name in FLAGS}
    chosen = fleet.assessed & fleet.curved
    for batch, some in fleet.batches(chosen, "Assessing"):
        found, raised = curve_figures(some, fleet.capacity[batch], inputs["water_depth_ft"][batch], cov)
        for name, values in found.items():
            figures[name][batch] = values
        for name, mask in raised.items():
            flags[name][batch] = mask
    for name, basin in OTHER_BASINS.items():
        here = fleet.assessed & fleet.sites.basin & (inputs["region"] == name)
        rsr = figures["equivalent_rsr"][here] = inputs["rsr"][here]
        figures["pf"][here], figures["pf_study"][here] = basin.lognormal_pf(rsr), basin.exponential_pf(rsr)
        flags["extrapolated"][here] = outside_calibration(rsr)

    assumed = joined(dict(sorted(inputs.assumed.items())), count)
    flags |= {
        "shallow": fleet.sites.blend.shallow & chosen,
        "region_mismatch": fleet.sites.mismatch,
        "assumed": pd.notna(assumed),
    }
    words = {
        "region": np.where(fleet.sites.region == "", np.array(None), fleet.sites.region),
        "method": np.where(fleet.assessed, fleet.method, np.array(None)),
        "verdict": verdict_of(figures["pf"], figures["pf_study"], fleet.threshold),
        "reason": fleet.reason,
        "flags": joined({name: mask & fleet.assessed for name, mask in flags.items()}, count),
        "assumed": assumed,
    }
    columns = {name: pd.Series(values, dtype=object) for name, values in words.items()}
    return pd.DataFrame(
        {"record": inputs.records, "rsr": fleet.rsr, "threshold": fleet.threshold, **figures, **columns}
    )

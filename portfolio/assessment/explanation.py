"""One platform's calculation in steps small enough to repeat on a calculator."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from portfolio.assessment.fleet import BASIN, DETAILED, GENERIC, Fleet
from portfolio.assessment.run import Run
from portfolio.assessment.sites import OTHER_BASINS
from portfolio.assessment.verdicts import FLAGS, NOTIONAL, verdict_of
from portfolio.calibration.basins import LIFE_YR, RESISTANCE_COV
from portfolio.names import in_e
from portfolio.register.fields import FIELDS
from portfolio.register.register import shown
from portfolio.register.units import own_unit
from portfolio.reliability.arrays import Floats
from portfolio.reliability.curves import along
from portfolio.reliability.normal import log_mu, log_sigma, return_period_of

_RSR_FACTORS = (0.8, 0.9, 1.1, 1.2)
_POWER_STEPS = (-0.2, 0.2)
_COV_FACTORS = (0.5, 1.5)


class Step(NamedTuple):
    section: str
    item: str
    value: Any = None
    unit: str | None = None
    note: str | None = None


def _inputs(run: Run, row: pd.Series, fleet: Fleet) -> Iterator[Step]:
    register, record = run.register, int(row["record"])
    for field in FIELDS:
        assumed = field.name in fleet.inputs.assumed and fleet.inputs.assumed[field.name][0]
        value = run.settings.assume[field.name] if assumed else register.values[field.name].iloc[record]
        if fleet.inputs.bad(field.name)[0]:
            yield Step("Inputs", field.name, note=f"Not used. {fleet.inputs.fault(0, field.name)}")
        elif not pd.isna(value):
            unit = own_unit(field.quantity) if field.kind == "number" else ""
            value = shown(value) if field.kind == "date" else value
            yield Step("Inputs", field.name, value, unit or None, fleet.inputs.cell(0, field.name))


def _site(fleet: Fleet) -> Iterator[Step]:
    hazard, blend = fleet.hazards[0], fleet.sites.blend
    yield Step("Site curve", "criteria", hazard.label)
    if fleet.sites.region[0]:
        yield Step("Site curve", "region", fleet.sites.region[0])
    for index in dict.fromkeys(blend.curve[0][blend.weight[0] > 0].tolist()):
        weight = blend.weight[0][blend.curve[0] == index].sum()
        yield Step("Site curve", "weight", weight, None, f"of the curve for {hazard.curves[index].label}")
    curves = hazard.site_curves(blend)
    for z, wave, crest, current in zip(
        curves.z[0], curves.hmax_ft[0], curves.crest_ft[0], curves.current_kn[0], strict=True
    ):
        known = [f"z {z:.3f}", f"crest {crest:.2f} ft", f"current {current:.3f} kn"]
        note = ", ".join(part for part in known if "nan" not in part)
        yield Step("Site curve", f"{return_period_of(z):,.6g}-year Hmax", wave, "ft", note)


def _load_and_capacity(fleet: Fleet, run: Run) -> Iterator[Step]:
    structures, cov = fleet.structures, run.settings.cov
    load, reference, z = structures.load, structures.reference, structures.reference_z
    detailed = structures.detailed[0]
    unit = "kips" if detailed else f"ft^{load.c3[0]:g}"
    formula = (
        "F = [C1 + C4 max(H - hd, 0)] (H + C2 u)^C3"
        if detailed
        else f"F = c H^{load.c3[0]:g}; c cancels, so it is 1 here"
    )
    yield Step("Load", "method", fleet.method[0], None, formula)
    if np.isfinite(load.deck_wave_ft[0]):
        yield Step(
            "Load", "deck wave hd", load.deck_wave_ft[0], "ft", "the wave whose crest reaches the deck"
        )
    criteria = (not fleet.by_capacity[0] and fleet.inputs["rsr_criteria"][0]) or fleet.hazards[0].name
    yield Step(
        "Load",
        "reference wave",
        reference.wave_ft(z)[0],
        "ft",
        f"the {return_period_of(z)[0]:,.6g}-year wave under {criteria}",
    )
    if load.c2[0] > 0:
        yield Step(
            "Load", "reference current", along(reference.curves.z, reference.curves.current_kn, z)[0], "kn"
        )
    in_deck = reference.wave_ft(z)[0] > reference.deck_wave_ft[0]
    yield Step(
        "Load",
        "reference load",
        structures.reference_load[0],
        unit,
        f"{'with' if in_deck else 'without'} wave-in-deck",
    )

    capacity, collapse = fleet.capacity, structures.collapse_z(fleet.capacity)
    how = f"as given, an RSR of {fleet.rsr[0]:.3f}" if fleet.by_capacity[0] else "RSR x reference load"
    yield Step("Capacity", "mean capacity", capacity[0], unit, how)
    yield Step("Capacity", "sigma", log_sigma(cov), None, f"sqrt(ln(1 + cov^2)), with cov {cov:g}")
    yield Step("Capacity", "mu", log_mu(capacity, cov)[0], None, "ln(mean) - sigma^2 / 2")
    if np.isfinite(collapse[0]):
        yield Step(
            "Capacity",
            "collapse wave",
            load.wave_ft(collapse)[0],
            "ft",
            f"its load is the mean capacity; z {collapse[0]:.3f}",
        )
    else:
        yield Step(
            "Capacity", "collapse wave", note="none: the curve levels off without crossing the mean capacity"
        )


def _basin(fleet: Fleet) -> Iterator[Step]:
    basin = OTHER_BASINS[fleet.sites.region[0]]
    yield Step(
        "Basin", "Em", basin.em, None, f"mean {LIFE_YR}-year load over the 100-year load, {basin.name}"
    )
    yield Step(
        "Basin", "Ve", basin.load_cov, None, f"the load's scatter; the resistance's is {RESISTANCE_COV:g}"
    )
    yield Step(
        "Basin",
        "20-year beta",
        basin.lognormal_beta(fleet.rsr)[0],
        None,
        "ln[(RSR/Em) sqrt((1+Ve^2)/(1+Vr^2))] / sqrt(ln[(1+Ve^2)(1+Vr^2)])",
    )
    yield Step("Basin", "A", basin.a, None, "exponential model")
    yield Step("Basin", "E0", basin.e0, None, "exponential model")


def _results(row: pd.Series, fleet: Fleet, run: Run) -> Iterator[Step]:
    exact, study = {
        GENERIC: ("integral of phi(z) Phi((ln F(z) - mu) / sigma)", "the study's equation 1"),
        DETAILED: ("integral of phi(z) Phi((ln F(z) - mu) / sigma)", "FORM, as in the study"),
        BASIN: ("lognormal model: Phi(-beta) / 20", "exponential model"),
    }[row["method"]]
    yield Step("Result", "pf", row["pf"], "a year", exact)
    yield Step(
        "Result",
        "pf_study",
        row["pf_study"],
        "a year",
        "undefined on a level curve" if pd.isna(row["pf_study"]) else study,
    )
    if row["method"] == DETAILED:
        generic = fleet.structures.as_generic(run.settings.alpha)
        pf = generic.pf(fleet.rsr * generic.reference_load, run.settings.cov)[0]
        yield Step(
            "Result", "pf_generic", pf, "a year", "the Generic method at the same RSR, with no deck load"
        )
    units = {"return_period_yr": "yr", "collapse_wave_return_period_yr": "yr", "beta": None}
    for name, unit in (units | {"air_gap_ft": "ft", "deck_wave_return_period_yr": "yr"}).items():
        if not pd.isna(row[name]):
            yield Step("Result", name, row[name], unit)
    yield Step("Result", "threshold", row["threshold"], "a year")
    yield Step("Result", "verdict", row["verdict"])
    for flag in row["flags"].split(",") if pd.notna(row["flags"]) else ():
        yield Step("Flags", flag, note=FLAGS[flag])


def _variations(fleet: Fleet, cov: float) -> Iterator[tuple[str, Floats, Floats]]:
    """Each change to one input, with both Pfs."""
    structures, capacity = fleet.structures, fleet.capacity
    if fleet.method[0] == BASIN:
        basin = OTHER_BASINS[fleet.sites.region[0]]
        for rsr in np.outer(_RSR_FACTORS, fleet.rsr):
            yield f"RSR {rsr[0]:.3f}", basin.lognormal_pf(rsr), basin.exponential_pf(rsr)
        return
    cases = [
        (f"RSR {fleet.rsr[0] * factor:.3f}", structures, capacity * factor, cov) for factor in _RSR_FACTORS
    ]
    for power in (structures.load.c3 + step for step in _POWER_STEPS):
        changed = replace(structures, load=replace(structures.load, c3=power))
        label = f"C3 {power[0]:.3g}, same RSR" if structures.detailed[0] else f"alpha {power[0]:g}"
        cases.append((label, changed, fleet.rsr * changed.reference_load, cov))
    cases += [
        (f"cov {scatter:g}", structures, capacity, scatter)
        for scatter in np.minimum(np.multiply(_COV_FACTORS, cov), 0.9)
    ]
    for label, varied, strength, scatter in cases:
        yield label, varied.pf(strength, scatter), varied.pf_study(strength, scatter)


def _sensitivity(row: pd.Series, fleet: Fleet, cov: float) -> Iterator[Step]:
    turning = []
    for label, pf, pf_study in _variations(fleet, cov):
        verdict = verdict_of(pf, pf_study, row["threshold"])[0]
        study = "undefined" if np.isnan(pf_study[0]) else in_e(pf_study[0])
        yield Step("Sensitivity", f"pf at {label}", pf[0], "a year", f"{verdict}; pf_study {study}")
        if verdict != row["verdict"]:
            turning.append(label)
    note = (
        f"the verdict changes at {'; '.join(turning)}"
        if turning
        else "the verdict holds under each of these changes"
    )
    yield Step("Sensitivity", "robust", "no" if turning else "yes", None, note)


def steps(run: Run, index: int, fleet: Fleet) -> list[Step]:
    """`fleet` holds row `index` of the run's results alone."""
    row = run.table.iloc[index]
    found = list(_inputs(run, row, fleet))
    if fleet.sited[0]:
        found += _site(fleet)
    if pd.isna(row["pf"]) or not fleet.assessed[0]:
        return [*found, Step("Result", "verdict", row["verdict"], None, row["reason"])]
    found += _basin(fleet) if row["method"] == BASIN else _load_and_capacity(fleet, run)
    return [
        *found,
        *_results(row, fleet, run),
        *_sensitivity(row, fleet, run.settings.cov),
        Step("Limits", "caution", note=NOTIONAL),
    ]

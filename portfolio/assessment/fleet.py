"""From a register's rows to structures that can be assessed, with a reason for each that cannot."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np

from portfolio import progress
from portfolio.assessment.criteria import Catalogue
from portfolio.assessment.inputs import Inputs, Reasons
from portfolio.assessment.settings import ELSEWHERE, GULF, Settings
from portfolio.assessment.sites import Sites, among, blend_of, locate, need_curves, places_of
from portfolio.names import quoted
from portfolio.register.fields import is_floating
from portfolio.register.register import Register
from portfolio.reliability.arrays import Bools, Floats, Ints, Texts, spread
from portfolio.reliability.curves import SiteCurves
from portfolio.reliability.hazard import Blend, HazardSet
from portfolio.reliability.load import Load
from portfolio.reliability.normal import z_of
from portfolio.reliability.structures import DESIGN_PERIOD_YR, Structures

GENERIC, DETAILED, BASIN = "generic", "detailed", "basin"
_COEFFICIENTS = ("c1", "c2", "c3")
_BATCH = 20_000
"""Platforms worked on at once, which bounds the memory that a large fleet needs."""


@dataclass(frozen=True)
class Fleet:
    """Arrays have a row for each of `inputs.records`, but for `structures`."""

    inputs: Inputs
    sites: Sites
    method: Texts
    reason: Texts
    threshold: Floats
    sited: Bools
    """Its hazard curve is known."""
    modelled: Bools
    """All but perhaps its strength is known."""
    assessed: Bools
    curved: Bools
    """Modelled on hazard curves, and not by basin. `structures` has these rows."""
    structures: Structures
    by_capacity: Bools
    hazards: tuple[HazardSet, ...]
    """The run's own set, then those that RSRs were computed under."""

    @cached_property
    def capacity(self) -> Floats:
        """The mean capacity, in kips for a Detailed platform."""
        from_rsr = self.inputs["rsr"] * spread(self.structures.reference_load, self.curved)
        return np.where(self.by_capacity, self.inputs["capacity_kips"], from_rsr)

    @cached_property
    def rsr(self) -> Floats:
        """The RSR that was used: where a capacity is given, the one that it implies."""
        implied = self.capacity / spread(self.structures.reference_load, self.curved)
        return np.where(self.by_capacity & self.curved, implied, self.inputs["rsr"])

    def structures_of(self, where: Bools) -> Structures:
        """`where` must lie within `curved`."""
        return self.structures if where[self.curved].all() else self.structures[where[self.curved]]

    def batches(self, where: Bools, stage: str) -> Iterator[tuple[Ints, Structures]]:
        """The rows of `where`, some at a time, with their structures. It must lie within `curved`."""
        structures, rows = self.structures_of(where), np.flatnonzero(where)
        for start in range(0, len(rows), _BATCH):
            progress.stage(stage, start / len(rows))
            yield rows[start : start + _BATCH], structures[start : start + _BATCH]


def _assume(inputs: Inputs, settings: Settings) -> None:
    """An assumption fills a gap. It never overrules a position that gives a region, or a given capacity."""
    for name in settings.assume.keys() - {"region", "rsr"}:
        inputs.assume(settings.assume, name)
    if "region" in settings.assume:
        inputs.assume(settings.assume, "region", places_of(inputs).zone == "")
    inputs.assume(settings.assume, "rsr", ~(inputs.given("capacity_kips") & inputs.given("c1")))


def _thresholds(inputs: Inputs, sites: Sites, settings: Settings) -> Floats:
    threshold = settings.threshold
    result = np.full(len(inputs), threshold.pf)
    for name, pf in threshold.by_exposure.items():
        where, category = name.split(":")
        result[
            (inputs["exposure_category"] == category)
            & {GULF: sites.in_gulf, ELSEWHERE: ~sites.in_gulf}[where]
        ] = pf
    return result


def _need_quantities(hazard: HazardSet, blend: Blend, current: Bools, crest: Bools, reasons: Reasons) -> None:
    for quantity, where, what in (
        ("current_kn", current, "currents for C2"),
        ("crest_ft", crest, "crests for C4"),
    ):
        absent = np.array([np.isnan(getattr(curve, quantity)[0]) for curve in hazard.curves])
        lacking = (absent[blend.curve] & (blend.weight > 0)).any(axis=1) & blend.covered
        text = f"The Detailed method needs {what}, and {hazard.name} has none for this site."
        reasons.add(where & lacking, lambda _, text=text: text)  # type: ignore[misc]


def _overlaid(curves: SiteCurves, rows: Bools, other: SiteCurves) -> SiteCurves:
    """`curves` with some rows replaced, whatever their numbers of points."""
    count = max(curves.z.shape[1], other.z.shape[1])
    merged = []
    for field in fields(SiteCurves):
        base, new = getattr(curves, field.name), getattr(other, field.name)
        if base.ndim == 2:
            base, new = (
                np.pad(table, ((0, 0), (0, count - table.shape[1])), mode="edge") for table in (base, new)
            )
        base = base.copy()
        base[rows] = new
        merged.append(base)
    return SiteCurves(*merged)


def prepare(register: Register, records: Ints, settings: Settings, catalogue: Catalogue) -> Fleet:
    inputs = Inputs(register, records)
    _assume(inputs, settings)
    reasons = Reasons(inputs)
    hazard = catalogue.get(settings.criteria)
    sites = locate(inputs, hazard)
    on_curves = ~sites.basin

    reasons.add(inputs.bad(None), lambda row: inputs.fault(row, None), final=True)
    kinds = inputs["structure_type"]
    reasons.add(
        among(kinds, set(filter(is_floating, set(kinds)))),
        lambda row: (
            f"{inputs.cell(row, 'structure_type')}: {quoted(kinds[row])} is a floating or compliant "
            "type, and these methods are for fixed platforms."
        ),
        final=True,
    )
    need_curves(inputs, sites.places, sites.blend, hazard, on_curves, reasons)
    sited = on_curves & ~reasons.blocked
    if settings.threshold.by_exposure:
        reasons.need_readable("exposure_category", np.ones(len(inputs), dtype=bool))

    detailed = on_curves & np.any([inputs.present(name) for name in (*_COEFFICIENTS, "c4")], axis=0)
    for name in _COEFFICIENTS:
        reasons.need(name, detailed, " The Detailed method needs C1, C2 and C3.")
    reasons.need_readable("c4", detailed & inputs.present("deck_height_ft"))
    reasons.need_readable("deck_height_ft", detailed & (inputs["c4"] > 0))
    reasons.need_readable("capacity_kips", detailed)
    deck_term = detailed & (inputs["c4"] > 0) & inputs.given("deck_height_ft")
    current = detailed & (inputs["c2"] > 0)
    _need_quantities(hazard, sites.blend, current, deck_term, reasons)

    by_capacity = detailed & inputs.present("capacity_kips")
    jacket = inputs["rsr_basis"] == "jacket"
    period = np.where(inputs.given("rsr_return_period_yr"), inputs["rsr_return_period_yr"], DESIGN_PERIOD_YR)
    reasons.need_readable("rsr_return_period_yr", ~by_capacity)
    reasons.need_readable("rsr_criteria", on_curves & ~by_capacity)
    reasons.need_readable("rsr_basis", deck_term & ~by_capacity)
    reasons.add(
        sites.basin & (period != DESIGN_PERIOD_YR),
        lambda row: (
            f"{inputs.cell(row, 'rsr_return_period_yr')}: the basin models need an RSR on the 100-year load."
        ),
    )
    rebased = []
    for name in sorted(set(inputs["rsr_criteria"][on_curves & ~by_capacity]) - {""}):
        rows, other = (inputs["rsr_criteria"] == name) & on_curves & ~by_capacity, catalogue.find(name)
        if other is None:
            known = (
                f"RSR criteria {quoted(name)} is not a hazard set. There are {', '.join(catalogue.versions)}."
            )
            reasons.add(rows, lambda row, known=known: f"{inputs.cell(row, 'rsr_criteria')}: {known}")  # type: ignore[misc]
        elif other.name != hazard.name:
            blend = blend_of(inputs, sites.places, other)
            need_curves(inputs, sites.places, blend, other, rows, reasons)
            _need_quantities(other, blend, rows & current, rows & deck_term & ~jacket, reasons)
            rebased.append((other, blend, rows))
    modelled = ~reasons.blocked
    reasons.need("rsr", ~by_capacity)

    curved = modelled & on_curves
    curves = reference = hazard.site_curves(sites.blend[curved])
    for other, blend, rows in rebased:
        reference = _overlaid(reference, rows[curved], other.site_curves(blend[rows & curved]))
    c1, c2, c3 = (
        np.where(detailed, inputs[n], v)[curved]
        for n, v in zip(_COEFFICIENTS, (1, 0, settings.alpha), strict=True)
    )
    load = Load(
        curves, c1, c2, c3, np.where(deck_term, inputs["c4"], 0)[curved], inputs["deck_height_ft"][curved]
    )
    return Fleet(
        inputs=inputs,
        sites=sites,
        method=np.select([sites.basin, detailed], [BASIN, DETAILED], GENERIC).astype(object),
        reason=reasons.texts(),
        threshold=_thresholds(inputs, sites, settings),
        sited=sited,
        modelled=modelled,
        assessed=~reasons.blocked,
        curved=curved,
        structures=Structures(load, detailed[curved], reference, z_of(period[curved]), jacket[curved]),
        by_capacity=by_capacity,
        hazards=(
            hazard,
            *{other.name: other for other, _, rows in rebased if (rows & curved).any()}.values(),
        ),
    )

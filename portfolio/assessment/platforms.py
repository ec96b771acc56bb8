"""Some platforms of a run, with all that a method may draw on."""

from dataclasses import dataclass, replace

import numpy as np

from portfolio.arrays import Floats, Ints
from portfolio.assessment.hazard_catalogue import Catalogue
from portfolio.assessment.platform_inputs import Inputs
from portfolio.assessment.run_settings import ELSEWHERE, GULF, Settings
from portfolio.assessment.sites import Sites, locate, places_of
from portfolio.register.asset_register import Register
from portfolio.reliability.hazard_set import HazardSet
from portfolio.reliability.regions import GULF_WIDE, ZONES


@dataclass(frozen=True)
class Platforms:
    inputs: Inputs
    sites: Sites
    threshold: Floats
    hazard: HazardSet
    """The run's own curves."""
    catalogue: Catalogue
    settings: Settings

    def __len__(self) -> int:
        return len(self.inputs)

    def subset(self, rows: Ints) -> "Platforms":
        return replace(
            self, inputs=self.inputs.subset(rows), sites=self.sites[rows], threshold=self.threshold[rows]
        )


def _assume(inputs: Inputs, settings: Settings) -> None:
    """An assumption fills a gap. It never overrules a position that gives a region, or a given capacity."""
    for name in settings.assume.keys() - {"region", "rsr"}:
        inputs.assume(settings.assume, name)
    if "region" in settings.assume:
        places = places_of(inputs)
        open_to_it = places.zone == ""
        if settings.edition > 1 and settings.assume["region"] in (*ZONES, GULF_WIDE):
            open_to_it &= ~places.outside
        inputs.assume(settings.assume, "region", open_to_it)
    inputs.assume(settings.assume, "rsr", ~(inputs.given("capacity_kips") & inputs.given("c1")))


def _thresholds(inputs: Inputs, sites: Sites, settings: Settings) -> Floats:
    thresholds = np.full(len(inputs), settings.threshold.pf)
    places = {GULF: sites.in_gulf, ELSEWHERE: ~sites.in_gulf}
    for name, pf in settings.threshold.by_exposure.items():
        place, category = name.split(":")
        thresholds[places[place] & (inputs["exposure_category"] == category)] = pf
    return thresholds


def platforms_of(register: Register, records: Ints, settings: Settings, catalogue: Catalogue) -> Platforms:
    inputs = Inputs(register, records)
    _assume(inputs, settings)
    hazard = catalogue.get(settings.criteria)
    sites = locate(inputs, hazard)
    return Platforms(inputs, sites, _thresholds(inputs, sites, settings), hazard, catalogue, settings)

"""Platforms as the mathematics sees them: a load, a reference load, and a lognormal capacity."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from portfolio.arrays import Bools, Floats, Rows
from portfolio.reliability.closed_form import SlopeTerms, equation_1, slope_terms
from portfolio.reliability.form import reliability_index
from portfolio.reliability.integral import probability_of_failure
from portfolio.reliability.load import Load
from portfolio.reliability.normal import log_mu, log_sigma, z_of
from portfolio.reliability.site_curves import SiteCurves
from portfolio.reliability.special import ndtr

DESIGN_PERIOD_YR = 100.0
BREAKING_RATIO = 0.78
"""A wave breaks at about this share of the water depth."""


@dataclass(frozen=True)
class Structures(Rows):
    load: Load
    reference_curves: SiteCurves
    """The curves that the RSR was computed under. They differ from the load's when it is re-based."""
    reference_z: Floats
    jacket_basis: Bools
    """The RSR's reference load leaves out wave-in-deck."""

    @cached_property
    def reference(self) -> Load:
        return replace(
            self.load, curves=self.reference_curves, c4=np.where(self.jacket_basis, 0, self.load.c4)
        )

    @cached_property
    def reference_load(self) -> Floats:
        """The load that the RSR multiplies to give the mean capacity."""
        return self.reference.at(self.reference_z)

    @property
    def design_load(self) -> Floats:
        """The whole 100-year load on the assessment's own curves."""
        return self.load.at(np.full(len(self.reference_z), z_of(DESIGN_PERIOD_YR)))

    def with_deck(self, deck_ft: Floats) -> Self:
        return replace(self, load=replace(self.load, deck_ft=deck_ft))

    def pf(self, capacity: Floats, cov: float) -> Floats:
        return probability_of_failure(self.load.pieces, log_mu(capacity, cov), log_sigma(cov))

    def closed_form_terms(self, capacity: Floats, cov: float) -> SlopeTerms:
        curves = self.load.curves
        return slope_terms(curves.z, self.load.c3[:, None] * np.log(curves.hmax_ft), capacity, cov)

    def pf_closed_form(self, capacity: Floats, cov: float) -> Floats:
        """The study's approximation for a load that is a power of the wave height."""
        return equation_1(self.closed_form_terms(capacity, cov), cov)

    def pf_form(self, capacity: Floats, cov: float) -> Floats:
        """The study's approximation for any other load."""
        return ndtr(-reliability_index(self.load.pieces, log_mu(capacity, cov), log_sigma(cov)))

    def collapse_z(self, capacity: Floats) -> Floats:
        """The z of the wave whose load equals the mean capacity."""
        return self.load.pieces.z_reaching(np.log(capacity))

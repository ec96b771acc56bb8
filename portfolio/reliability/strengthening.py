"""What would bring a platform to a target: more strength, or a higher deck."""

import numpy as np

from portfolio.arrays import Floats, Ints
from portfolio.reliability.integral import probability_of_failure
from portfolio.reliability.load import Pieces
from portfolio.reliability.normal import beta_of, log_mu, log_sigma
from portfolio.reliability.roots import solve
from portfolio.reliability.structures import Structures

RSR_RANGE = (0.1, 10.0)
DECK_RANGE_FT = (10.0, 150.0)
MINIMUM_RSR = 1.2
"""The least RSR for an existing high-consequence platform."""


def required_rsr(structures: Structures, target: Floats, cov: float) -> Floats:
    """The RSR, on each platform's own basis, at which Pf is the target; NaN if none in RSR_RANGE is."""
    pieces, beta = structures.load.pieces, beta_of(target)
    terms = pieces.terms.reshape(len(pieces.terms), len(target), pieces.per_row)
    mu = log_mu(structures.reference_load, cov)

    def excess(ln_rsr: Floats, rows: Ints) -> Floats:
        some = pieces
        if len(rows) < len(target):
            some = Pieces(pieces.edges[rows], terms[:, rows].reshape(len(terms), -1))
        return beta_of(probability_of_failure(some, mu[rows] + ln_rsr, log_sigma(cov))) - beta[rows]

    low, high = (np.full(len(target), np.log(limit)) for limit in RSR_RANGE)
    return np.exp(solve(excess, low, high, "the required RSR", tolerance=1e-6))


def required_deck(
    structures: Structures, capacity: Floats, target: Floats, cov: float
) -> tuple[Floats, Floats]:
    """The lowest deck in DECK_RANGE_FT that meets the target at constant capacity, and the RSR it gives.

    Both are NaN where the jacket alone is too weak. A higher deck sheds reference load, so the RSR rises.
    """
    beta = beta_of(target)

    def excess(deck_ft: Floats, rows: Ints) -> Floats:
        return beta_of(structures[rows].with_deck(deck_ft).pf(capacity[rows], cov)) - beta[rows]

    low, high = (np.full(len(target), limit) for limit in DECK_RANGE_FT)
    deck = solve(excess, low, high, "the required deck height", tolerance=1e-4)
    unsolved = np.flatnonzero(np.isnan(deck))
    deck[unsolved[excess(low[unsolved], unsolved) >= 0]] = DECK_RANGE_FT[0]
    return deck, np.where(np.isnan(deck), np.nan, capacity / structures.with_deck(deck).reference_load)

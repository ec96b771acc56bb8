"""Verdicts and flags, and what they mean."""

import numpy as np

from portfolio.reliability.arrays import Floats, Texts

ABOVE, BORDERLINE, BELOW, NOT_ASSESSED = VERDICTS = ("above", "borderline", "below", "not assessed")

FLAGS = {
    "extrapolated": "The collapse wave lies outside the curve's tabulated return periods, or a basin "
    "platform's RSR outside 1.2 to 2.5.",
    "shallow": "The water is shallower than any tabulated curve, so the shallowest was used. Real waves "
    "there are "
    "limited by the depth.",
    "breaking": (
        "The collapse wave is above 0.78 times the depth and would break. It is loaded in full anyway, so "
        "Pf is overstated."
    ),
    "low_deck": "A crest reaches the deck before the collapse wave, and no deck load is counted, so Pf is "
    "understated.",
    "no_deck": "The deck height is unknown, so wave-in-deck cannot be checked.",
    "no_crest": "The curves give no crests, so the air gap and wave-in-deck are unavailable.",
    "region_mismatch": "The named region and the position disagree, or the name is unknown and the position "
    "was used.",
    "assumed": "A missing or unusable input was filled in on request.",
}

NOTIONAL = (
    "Use these notional probabilities to rank platforms, not to forecast losses. They compare only roughly "
    "with a historical rate."
)
MIXED_SCALES = (
    "This ranking mixes platforms assessed on hazard curves with others assessed by the 1997 basin models. "
    "Their scales differ: for the Gulf, those models give about half the Pf that the curves do."
)


def verdict_of(pf: Floats, pf_study: Floats, threshold: Floats | float) -> Texts:
    """Where the study's figure is undefined, Pf alone decides."""
    over = (pf > threshold).astype(int) + (np.where(np.isnan(pf_study), pf, pf_study) > threshold)
    return np.array([BELOW, BORDERLINE, ABOVE, NOT_ASSESSED], dtype=object)[np.where(np.isnan(pf), 3, over)]

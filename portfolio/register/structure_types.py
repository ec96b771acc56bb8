"""Which structures are fixed steel platforms, going by their type."""

import re

import numpy as np
import pandas as pd

from portfolio.arrays import Bools, Texts
from portfolio.names import quoted

FLOATING_TYPES = ("SPAR", "TLP", "MTLP", "SEMI", "FPSO", "MOPU", "CT")
_FLOATING = re.compile(
    rf"\b({'|'.join(FLOATING_TYPES)}|ETLP|FSO|FPS|FPU|FLNG)\b|SEMI.?SUB|TENSION.?LEG|COMPLIANT|FLOAT|GUYED|JACK.?UP"
)


def first_edition_exclusions(kinds: Texts) -> Texts:
    """The rule of the methods' first edition, under which its runs are rebuilt. It never changes."""
    floating = {
        kind for kind in set(kinds) if _FLOATING.search(kind.upper().replace(".", "").replace("_", " "))
    }
    why = "{} is a floating or compliant type, and these methods are for fixed platforms."
    return np.array([why.format(quoted(kind)) if kind in floating else "" for kind in kinds], dtype=object)


def exclusions(kinds: Texts, depth_ft: np.ndarray) -> Texts:
    """For each structure, why it is no fixed steel platform; empty if it is one, or may be."""
    return first_edition_exclusions(kinds)


def unknown_types(kinds: Texts) -> Bools:
    """For each row of a whole register, whether its type leaves it in doubt."""
    return np.zeros(len(kinds), dtype=bool)


def is_fixed(values: pd.DataFrame) -> Bools:
    """For rows that have the register's fields."""
    kinds = values["structure_type"].to_numpy(dtype=object, na_value="")
    return exclusions(kinds, values["water_depth_ft"].to_numpy(float)) == ""

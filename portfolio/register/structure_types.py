"""Which structures are fixed steel platforms, going by their type.

The words are those of the US, Norwegian and OSPAR registers, and of Energo (2009), Table 6.1.
"""

import re
from enum import Enum
from functools import lru_cache

import numpy as np
import pandas as pd

from portfolio.arrays import Bools, Texts
from portfolio.names import quoted
from portfolio.register.odd_blanks import odd_blanks

FLOATING_TYPES = ("SPAR", "TLP", "MTLP", "SEMI", "FPSO", "MOPU", "CT")
DEEPEST_UNTYPED_FT = 1500

_FIRST_EDITION_FLOATING = re.compile(
    r"\b(SPAR|TLP|MTLP|SEMI|FPSO|MOPU|CT|ETLP|FSO|FPS|FPU|FLNG)\b|SEMI.?SUB|TENSION.?LEG|COMPLIANT|FLOAT|GUYED|JACK.?UP"
)
_FLOATING = re.compile(
    _FIRST_EDITION_FLOATING.pattern + r"|\b(FSU|FSRU|FSV|FPF|FDPSO|FPDSO|DDCV|MODU|TLWP|ARTICULATED)\b|\bMOPU"
)
_CRAFT = re.compile(r"\b(SHIP|DRILLSHIP|VESSEL|TANKER|BARGE|BUOY)\b")
_NOT_A_PLATFORM = re.compile(
    r"SUB.?SEA|ON.?SHORE|LAND.?FALL|\b(PLEM|PLET|ISLAND|TURBINE|SPM|CALM|SALM|SSTMP|SSMNF|SSANC|UCOMP)\b|"
    r"LOADING (SYSTEM|COLUMN)|CONCRETE|CONDEEP|\b(DORIS|GRAVITY|GBS|CGBS|CGS)\b|WELL TEMPLATE|^TEMPLATE$"
)
_EQUIPMENT = re.compile(r"\b(MANIFOLD|PIPELINE|PLANT|REFINERY)\b")
"""It may stand by itself, or on a platform."""
_PILE_CODE = re.compile(r"\b\d\d? ?-? ?P(SK)?\b|\bTRI\b|\bB.?CAS\b")
_STEEL_FRAME = re.compile(
    rf"JACKET|TRIPOD|CAISSON|MONO.?(POD|PILE|TOWER)|WELL PROTECTOR|\b(CAIS|CAS|WP)\b|{_PILE_CODE.pattern}"
)
_FIXED = re.compile(
    r"(?<!NO[NT].)\bFIXED\b|\b\d\d? ?-? ?(PILE|LEG)|\b(THREE|FOUR|SIX|EIGHT).?(PILE|LEG)|\bPILED\b"
)
# How a jacket was put in place, what it serves, or what it once was.
_BESIDE_THE_POINT = re.compile(
    r"FLOAT(ED)?\W?(OVER|OUT)|(SELF|NON|NOT)\W?FLOAT\w*|(BARGE|JACK.?UP)\W(LAUNCH|INSTALL)\w*|"
    r"(?<=\S)\W+(WITH|FOR|BY|SERVING|NEAR|EX|FORMERLY|TIED|TIE.?BACK|LINKED|BRIDGED?)\b.*"
)


class Build(Enum):
    FIXED_STEEL = "fixed steel"
    FLOATING = "floating"
    OTHER = "other"
    UNKNOWN = "unknown"


def _words(kind: str) -> str:
    return kind[:200].upper().replace(".", "").replace("_", " ")


@lru_cache(maxsize=4096)
def build_of(kind: str) -> Build:
    """What a type says of a structure."""
    words = _BESIDE_THE_POINT.sub(" ", _words(kind)).strip()
    if _FLOATING.search(words):
        return Build.FLOATING
    frame, fixed = bool(_STEEL_FRAME.search(words)), bool(_FIXED.search(words))
    # A subsea caisson or a wind turbine's jacket is on both lists, so neither decides.
    if _CRAFT.search(words):
        return Build.UNKNOWN if frame or fixed else Build.FLOATING
    if _NOT_A_PLATFORM.search(words):
        return Build.UNKNOWN if frame else Build.OTHER
    if frame or fixed:
        return Build.FIXED_STEEL
    return Build.OTHER if _EQUIPMENT.search(words) and "PLATFORM" not in words else Build.UNKNOWN


def first_edition_exclusions(kinds: Texts) -> Texts:
    """The rule of the methods' first edition, under which its runs are rebuilt. It never changes."""
    floating = {
        kind
        for kind in set(kinds)
        if _FIRST_EDITION_FLOATING.search(kind.upper().replace(".", "").replace("_", " "))
    }
    why = "{} is a floating or compliant type, and these methods are for fixed platforms."
    return np.array([why.format(quoted(kind)) if kind in floating else "" for kind in kinds], dtype=object)


def _exclusion(kind: str) -> str:
    if build_of(kind) is Build.FLOATING:
        return f"{quoted(kind)} is a floating or compliant type, and these methods are for fixed platforms."
    if build_of(kind) is Build.OTHER:
        return f"{quoted(kind)} is not a fixed platform of steel, which these methods are for."
    return ""


def exclusions(kinds: Texts, depth_ft: np.ndarray) -> Texts:
    """For each structure, why it is no fixed steel platform; empty if it is one, or may be."""
    reasons = {kind: _exclusion(kind) for kind in set(kinds)}
    why = np.array([reasons[kind] for kind in kinds], dtype=object)
    for row in np.flatnonzero((kinds == "") & (depth_ft > DEEPEST_UNTYPED_FT)).tolist():
        why[row] = (
            f"it has no type, and {depth_ft[row]:,.0f} ft is too deep for a fixed platform (over "
            f"{DEEPEST_UNTYPED_FT:,} ft). If it is one, give its type."
        )
    return why


def unknown_types(kinds: Texts) -> Bools:
    """For each row of a whole register, whether its type leaves it in doubt."""
    distinct = set(kinds) - {""}
    unknown = {kind for kind in distinct if build_of(kind) is Build.UNKNOWN}
    # In the study's codes, which tell jackets apart by their piles, OTHER is one more kind of jacket.
    if all(_PILE_CODE.search(_words(kind)) for kind in distinct - {"OTHER"}) and len(distinct) > 1:
        unknown.discard("OTHER")
    return np.array([kind in unknown for kind in kinds], dtype=bool) | odd_blanks(kinds == "")


def is_fixed(values: pd.DataFrame) -> Bools:
    """For rows that have the register's fields."""
    kinds = values["structure_type"].to_numpy(dtype=object, na_value="")
    return exclusions(kinds, values["water_depth_ft"].to_numpy(float)) == ""

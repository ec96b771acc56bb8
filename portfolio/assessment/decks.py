"""One platform's Pf against its deck height, and the heights that the deck rules ask for."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd

from portfolio.assessment.fleet import Fleet
from portfolio.errors import PortfolioError
from portfolio.names import in_e, quoted
from portfolio.reliability.curves import along, z_reaching
from portfolio.reliability.normal import return_period_of, z_of
from portfolio.reliability.strengthening import DECK_RANGE_FT, required_deck
from portfolio.reliability.structures import DESIGN_PERIOD_YR

PRESENT, LOWEST = "present deck", "lowest deck for the target"
SWEEP_COLUMNS = ("pf_constant_rsr", "pf_study_constant_rsr", "pf_constant_capacity", "rsr_constant_capacity")
_STEP_FT = 2


@dataclass(frozen=True)
class DeckStudy:
    table: pd.DataFrame
    target: float
    findings: list[str]


def study_deck(
    fleet: Fleet, target: float, cov: float, rule_period_yr: float, heights_ft: Sequence[float]
) -> DeckStudy:
    """`fleet` holds one platform."""
    who, hazard = quoted(fleet.inputs["platform_id"][0]), fleet.hazards[0]
    if not fleet.sited[0]:
        why = fleet.reason[0] if not fleet.sites.basin[0] else "The basin models have no crests."
        raise PortfolioError(f"{who} has no hazard curve, so its deck cannot be judged. {why}")
    curves = hazard.site_curves(fleet.sites.blend)
    crest, rare_crest = along(curves.z, curves.crest_ft, z_of([[DESIGN_PERIOD_YR, rule_period_yr]]))[0]
    if np.isnan(crest):
        raise PortfolioError(
            f"{hazard.name} gives no crests for {who}, so the deck rules and sweep are unavailable."
        )
    marks = [
        (crest * 1.15 + 5, "100-year crest x 1.15 + 5 ft"),
        (crest + 5, "100-year crest + 5 ft"),
        (rare_crest, f"{rule_period_yr:,.0f}-year crest"),
        *((height, "given height") for height in heights_ft),
    ]
    present, findings = fleet.inputs["deck_height_ft"][0], []
    if not np.isnan(present):
        marks.append((present, PRESENT))
        findings.append(
            f"The deck is at {present:.1f} ft: an air gap of {present - crest:.1f} ft over the 100-year "
            "crest."
        )

    can_sweep = bool(fleet.assessed[0] and fleet.structures.load.c4[0] > 0)
    if can_sweep:
        (lowest,), (rsr,) = required_deck(fleet.structures, fleet.capacity, np.array([target]), cov)
        if np.isnan(lowest):
            findings.append(f"No deck height meets {in_e(target)}: the jacket itself must be strengthened.")
        else:
            marks.append((lowest, LOWEST))
            findings.append(
                f"The lowest deck that meets {in_e(target)} is {lowest:.1f} ft, at constant capacity. The "
                f"RSR is then {rsr:.3f}."
                + (
                    " The present deck already does."
                    if lowest <= present
                    else " Enter both in the register together."
                )
            )
        marked = [height for height, _ in marks]
        bottom, top = max(min(30, *marked), DECK_RANGE_FT[0]), min(max(marked) + 10, DECK_RANGE_FT[1])
        steps = np.arange(bottom // _STEP_FT * _STEP_FT, top, _STEP_FT)
        marks += [(height, "") for height in steps if height not in marked]
    else:
        needs = (
            "The sweep needs an assessed platform with C1 to C4 and a deck height; `portfolio fit-load` "
            "fits the coefficients."
        )
        findings.append(f"{needs} {fleet.reason[0] or ''}".strip())

    marks.sort()
    deck, first = np.array([height for height, _ in marks], dtype=float), np.zeros(len(marks), dtype=int)
    table = pd.DataFrame(
        {
            "deck_height_ft": deck,
            "mark": pd.Series([label or None for _, label in marks], dtype=object),
            "air_gap_ft": deck - crest,
            "deck_wave_return_period_yr": return_period_of(
                z_reaching(curves.z[first], curves.crest_ft[first], deck)
            ),
        }
        | dict.fromkeys(SWEEP_COLUMNS, np.nan)
    )
    if can_sweep:
        raised, capacity = fleet.structures[first].with_deck(deck), fleet.capacity[first]
        rederived = fleet.rsr[0] * raised.reference_load
        sweep = (
            raised.pf(rederived, cov),
            raised.pf_study(rederived, cov),
            raised.pf(capacity, cov),
            capacity / raised.reference_load,
        )
        table[list(SWEEP_COLUMNS)] = np.stack(sweep, axis=1)
    return DeckStudy(table, target, findings)

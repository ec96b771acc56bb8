"""What to do about each platform that is above its threshold, borderline, or under the minimum RSR."""

import numpy as np
import pandas as pd

from portfolio.assessment.methods import deck_loaded
from portfolio.assessment.remedies import OUT_OF_REACH
from portfolio.assessment.verdicts import ABOVE, BORDERLINE
from portfolio.register.fields import HIGH_CONSEQUENCE
from portfolio.reliability.strengthening import MINIMUM_RSR


def actions(ranked: pd.DataFrame) -> pd.DataFrame:
    under = ranked["exposure_category"].isin(HIGH_CONSEQUENCE) & (
        ranked["equivalent_rsr"] < MINIMUM_RSR - 1e-9
    )
    rows = ranked.assign(under_minimum=under.map({True: "yes", False: None}))[
        ranked["verdict"].isin([ABOVE, BORDERLINE]) | under
    ]
    over, reachable = rows["pf"] > rows["threshold"], rows["required_rsr"].notna()
    fall = (rows["pf"] - rows["threshold"]).clip(lower=0).where(reachable)
    note = np.select(
        [
            ~rows["verdict"].isin([ABOVE, BORDERLINE]),
            ~over,
            ~reachable,
            rows["required_deck_ft"].notna(),
            deck_loaded(rows),
        ],
        [
            "Meets its threshold, but not the minimum RSR.",
            "Pf already meets the threshold; only the study's figure is over.",
            OUT_OF_REACH,
            "Strengthen, or raise the deck.",
            "Strengthen: no deck height is enough.",
        ],
        "Strengthen (no deck load is modelled).",
    )
    return rows.assign(
        strength_gain=(rows["required_rsr"] / rows["rsr"] - 1).clip(lower=0),
        deck_raise_ft=rows["required_deck_ft"] - rows["deck_height_ft"],
        fall_in_expected_losses=fall,
        fall_in_expected_annual_loss=fall * rows["consequence"],
        note=note,
    )

"""What to do about a platform that is above, borderline, at risk from its deck, or under the minimum RSR."""

import numpy as np
import pandas as pd

from portfolio.assessment.methods import deck_loaded
from portfolio.assessment.remedies import OUT_OF_REACH
from portfolio.assessment.results import has_flag
from portfolio.assessment.verdicts import ABOVE, BELOW, BORDERLINE
from portfolio.register.register_fields import HIGH_CONSEQUENCE
from portfolio.reliability.strengthening import MINIMUM_RSR

_DECK_RISK = "Over the threshold with a typical deck load: assess it with C1 to C4."


def _notes(rows: pd.DataFrame) -> pd.Series:
    """The first that applies, and then any doubt about the deck."""
    below, deck_risk = rows["verdict"] == BELOW, has_flag(rows, "deck_risk")
    cases = [
        (below & rows["under_minimum"].isna(), ""),
        (below, "Meets its threshold, but not the minimum RSR."),
        (rows["pf"] <= rows["threshold"], "Pf already meets the threshold; only the study's figure is over."),
        (rows["required_rsr"].isna(), OUT_OF_REACH),
        (rows["required_deck_ft"].notna(), "Strengthen, or raise the deck."),
        (deck_loaded(rows), "Strengthen: no deck height is enough."),
    ]
    notes = np.select(
        [where for where, _ in cases], [note for _, note in cases], "Strengthen (no deck load is modelled)."
    )
    doubted = [
        f"{note} {_DECK_RISK}".strip() if doubt else note
        for note, doubt in zip(notes.tolist(), deck_risk, strict=True)
    ]
    return pd.Series(doubted, index=rows.index, dtype=object)


def actions(ranked: pd.DataFrame) -> pd.DataFrame:
    under = ranked["exposure_category"].isin(HIGH_CONSEQUENCE) & (
        ranked["equivalent_rsr"] < MINIMUM_RSR - 1e-9
    )
    needy = ranked["verdict"].isin([ABOVE, BORDERLINE]) | has_flag(ranked, "deck_risk") | under
    rows = ranked.assign(under_minimum=under.map({True: "yes", False: None}))[needy]
    fall = (rows["pf"] - rows["threshold"]).clip(lower=0).where(rows["required_rsr"].notna())
    return rows.assign(
        strength_gain=(rows["required_rsr"] / rows["rsr"] - 1).clip(lower=0),
        deck_raise_ft=rows["required_deck_ft"] - rows["deck_height_ft"],
        fall_in_expected_losses=fall,
        fall_in_expected_annual_loss=fall * rows["consequence"],
        note=_notes(rows),
    )


def suggested_options(needy: pd.DataFrame) -> pd.DataFrame:
    """From the rows of `actions`: at least one repair for each. A figure that the run lacks is left blank."""
    who = ["platform_id", "operator", "area", "block", "name"]
    to_minimum = np.ceil(needy["rsr"] * MINIMUM_RSR / needy["equivalent_rsr"] * 100 - 1e-6) / 100
    clearing = needy["rsr_to_clear"].fillna(np.ceil(needy["required_rsr"] * 100) / 100)
    rsr = np.fmax(clearing, to_minimum.where(needy["under_minimum"].notna()))
    stronger = needy[who].assign(action="Strengthen", rsr=rsr)[rsr.notna() | ~has_flag(needy, "deck_risk")]
    higher = needy[who].assign(
        action="Raise the deck", deck_height_ft=np.ceil(needy["required_deck_ft"] * 10 - 1e-6) / 10
    )
    higher = higher[higher["deck_height_ft"].notna() | has_flag(needy, "deck_risk")]
    return pd.concat([stronger, higher]).sort_index(kind="stable", ignore_index=True)

"""What changed between two runs, and how much of the change in expected losses each cause explains."""

import numpy as np
import pandas as pd

from portfolio.assessment.criteria import Catalogue
from portfolio.assessment.fleet import prepare
from portfolio.assessment.methods import deck_loaded
from portfolio.assessment.results import evaluate
from portfolio.assessment.run import Run
from portfolio.register.fields import FIELD_NAMES
from portfolio.register.register import differing, shown
from portfolio.reliability.arrays import Floats, Ints

PARTS = {
    "from_added": "new platforms",
    "from_removed": "removed platforms",
    "from_newly_assessed": "newly assessed",
    "from_no_longer_assessed": "no longer assessed",
    "from_inputs": "changed inputs",
    "from_basis": "changed curves or settings",
}
DECK_WITHOUT_RSR = (
    "The deck rose and the RSR stayed, which describes a weaker jacket. A raised deck sheds reference load, "
    "so its RSR should rise: `portfolio deck` on the earlier run gives it."
)


def _pf_of(inputs: Run, records: Ints, basis: Run, catalogue: Catalogue) -> Floats:
    """Pf of one run's inputs on the other's curves and settings."""
    fleet = prepare(inputs.register, records, basis.settings, catalogue.at(basis.settings.versions))
    return evaluate(fleet)["pf"].to_numpy()


def _from_inputs(a: Run, b: Run, pair: pd.DataFrame, catalogue: Catalogue) -> Floats:
    """The inputs change first, on run A's basis; where that cannot be assessed, last, on run B's."""
    pf_a, pf_b = pair["pf_a"].to_numpy(), pair["pf_b"].to_numpy()
    if a.settings.basis == b.settings.basis:
        return pf_b - pf_a
    first = _pf_of(b, pair["record_b"].to_numpy(int), a, catalogue) - pf_a
    last = pf_b - _pf_of(a, pair["record_a"].to_numpy(int), b, catalogue)
    return np.where(np.isnan(first), np.where(np.isnan(last), pf_b - pf_a, last), first)


def differences(a: Run, b: Run, catalogue: Catalogue) -> pd.DataFrame:
    """A row for each platform that changed, largest effect first. The `from_` columns add up to the whole."""
    kept = [
        "platform_id",
        "record",
        "name",
        "pf",
        "verdict",
        "deck_height_ft",
        "rsr",
        "capacity_kips",
        "deck_loaded",
        "rsr_basis",
    ]
    first, second = (run.table.assign(deck_loaded=deck_loaded(run.table))[kept] for run in (a, b))
    pair = first.merge(second, on="platform_id", how="outer", suffixes=("_a", "_b"))
    in_a, in_b = pair["record_a"].notna().to_numpy(), pair["record_b"].notna().to_numpy()
    pf_a, pf_b, both = pair["pf_a"].to_numpy(float), pair["pf_b"].to_numpy(float), in_a & in_b

    before = a.register.as_given().iloc[pair["record_a"][both].to_numpy(int)]
    after = b.register.as_given().iloc[pair["record_b"][both].to_numpy(int)]
    unequal, old, new = differing(before, after).to_numpy(), before.to_numpy(), after.to_numpy()
    inputs: list[list[str]] = [[] for _ in range(len(pair))]
    common = np.flatnonzero(both)
    for row, column in zip(*np.nonzero(unequal), strict=True):
        was, now = shown(old[row, column]), shown(new[row, column])
        if was != now:
            inputs[common[row]].append(f"{FIELD_NAMES[column]}: {was} -> {now}")
    edited = np.array([bool(changes) for changes in inputs], dtype=bool)

    assessed_a, assessed_b = ~np.isnan(pf_a), ~np.isnan(pf_b)
    change = np.nan_to_num(pf_b) - np.nan_to_num(pf_a)
    change[np.isclose(pf_a, pf_b, rtol=1e-9, atol=0)] = 0
    from_inputs = np.zeros(len(pair))
    moved = edited & assessed_a & assessed_b
    from_inputs[moved] = _from_inputs(a, b, pair[moved], catalogue)
    from_inputs[np.abs(from_inputs) < 1e-9 * np.nan_to_num(pf_a)] = 0
    parts = (
        change * ~in_a,
        change * ~in_b,
        change * (both & ~assessed_a),
        change * (both & ~assessed_b),
        from_inputs,
        (change - from_inputs) * (assessed_a & assessed_b),
    )
    stale_rsr = pair["deck_loaded_b"].eq(True) & (pair["rsr_basis_b"] != "jacket")
    stale_rsr &= (pair["deck_height_ft_b"] > pair["deck_height_ft_a"]) & (pair["rsr_a"] == pair["rsr_b"])
    table = pd.DataFrame(
        {
            "platform_id": pair["platform_id"],
            "name": pair["name_b"].where(in_b, pair["name_a"]),
            "change": np.select([~in_a, ~in_b], ["added", "removed"], "changed"),
            **{name: pair[name] for name in ("pf_a", "pf_b", "verdict_a", "verdict_b")},
            "inputs": pd.Series(inputs, dtype=object),
            "change_in_pf": change,
            **{name: part + 0.0 for name, part in zip(PARTS, parts, strict=True)},
            "note": (stale_rsr & pair["capacity_kips_b"].isna()).map({True: DECK_WITHOUT_RSR, False: None}),
        }
    )
    table = table[~both | edited | (change != 0) | (pair["verdict_a"] != pair["verdict_b"]).to_numpy()]
    return table.sort_values(
        "change_in_pf", key=lambda values: -values.abs(), kind="stable", ignore_index=True
    )


def split(changes: pd.DataFrame, a: Run, b: Run) -> pd.DataFrame:
    """From run A's expected losses to run B's, part by part."""
    rows = [
        (label, int((changes[name] != 0).sum()), float(changes[name].sum())) for name, label in PARTS.items()
    ]
    first, last = (
        (f"run {run.number}", run.headline.assessed, float(run.results["pf"].sum())) for run in (a, b)
    )
    return pd.DataFrame([first, *rows, last], columns=["part", "platforms", "expected_losses"])

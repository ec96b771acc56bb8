"""Each row's platform id: its own, the regulator's two-part one, or its area, block and name."""

import hashlib
from collections import defaultdict

import numpy as np
import pandas as pd

from portfolio.arrays import Texts
from portfolio.names import quoted
from portfolio.tables.table import ERROR, WARNING, Problem, Table, texts

UNIDENTIFIED = "no id"
LONGEST_ID = 200


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:8]


def derived_ids(values: pd.DataFrame) -> Texts:
    """`AREA BLOCK NAME` where there is a block, else the name."""
    parts = zip(*(texts(values[name]) for name in ("area", "block", "name")), strict=True)
    return np.array(
        [f"{area} {block} {name}".strip() if block and name else name for area, block, name in parts], object
    )


def whereabouts(values: pd.DataFrame) -> list[str]:
    """Area, block and name as one label, without what would only repeat the id."""
    labels = []
    for id_, area, block, name in zip(
        *(texts(values[n]) for n in ("platform_id", "area", "block", "name")), strict=True
    ):
        label = " ".join(filter(None, (area, block, name if name != id_ else "")))
        labels.append(label if label != id_ else "")
    return labels


def identify(table: Table) -> tuple[Texts, list[Problem]]:
    """A row with neither id nor name is named after its content, never its position, and reported."""
    values = table.values
    own = texts(values["platform_id"])
    if "complex_id" in table.fields:
        pairs = zip(texts(values["complex_id"]), texts(values["structure_number"]), strict=True)
        joined = [f"{whole}-{part}" if whole and part else whole for whole, part in pairs]
        own = np.where(own == "", np.array(joined, dtype=object), own)
    ids, problems = own, []
    if (own == "").any():
        ids = np.where(own == "", derived_ids(values), own)
        for record in np.flatnonzero((own == "") & (ids != "")).tolist():
            for field in ("platform_id", "complex_id"):
                if table.has_column(record, field):
                    message = f"there is no id, so the platform goes by {quoted(ids[record])}."
                    problems.append(
                        Problem(WARNING, "blank id", table.cell(record, field), message, record=record)
                    )
                    break
    unnamed = np.flatnonzero(ids == "")
    fields = values.iloc[unnamed, : values.columns.get_loc("source")]
    contents = pd.concat([fields, table.extras.iloc[unnamed]], axis=1).to_numpy().tolist()
    seen: dict[str, int] = {}
    for record, content in zip(unnamed.tolist(), contents, strict=True):
        digest = _digest("|".join(str(value) for value in content if not pd.isna(value)))
        seen[digest] = seen.get(digest, 0) + 1
        ids[record] = f"(unnamed {digest}{'' if seen[digest] == 1 else f'-{seen[digest]}'})"
        message = "the row has no platform id or name. Give it one, or delete it."
        problems.append(Problem(ERROR, UNIDENTIFIED, table.cell(record), message, record=record))
    shortened = [id_ if len(id_) <= LONGEST_ID else f"{id_[: LONGEST_ID - 9]}~{_digest(id_)}" for id_ in ids]
    return np.array(shortened, dtype=object), problems


def told_apart(table: Table, ids: Texts) -> tuple[Texts, list[Problem]]:
    """Namesakes with neither id nor block, that stand in different places, go by name and position."""
    values = table.values
    by_name_only = values[["platform_id", "complex_id", "block"]].isna().all(axis=1).to_numpy()
    namesakes = defaultdict(list)
    for record in np.flatnonzero(by_name_only & pd.Index(ids).duplicated(keep=False)).tolist():
        namesakes[ids[record]].append(record)
    positions = values[["latitude", "longitude"]].to_numpy()
    ids, problems = ids.copy(), []
    for name, records in namesakes.items():
        places = [f"{north:.4f} {east:.4f}" for north, east in positions[records]]
        if np.isnan(positions[records]).any() or len(set(places)) == 1:
            continue
        for record, place in zip(records, places, strict=True):
            ids[record] = f"{name[: LONGEST_ID - 30]} at {place}"
            message = (
                f"several platforms are named {quoted(name)}, so this one goes by {quoted(ids[record])}. Add "
                "a column of ids, or a corrected position will make it a new platform."
            )
            problems.append(Problem(WARNING, "id by position", table.cell(record), message, record=record))
    return ids, problems

"""A network from the text of a TOML file. Every fault is listed at once, by the name of its node."""

import graphlib
import math
import tomllib
from collections.abc import Mapping
from typing import Any

import numpy as np

from portfolio.arrays import Floats
from portfolio.calibration.network import KINDS, LARGEST_TABLE, Cost, Network, Node
from portfolio.errors import PortfolioError, refusal
from portfolio.names import quoted, suggestion

_ANY = "*"
_SUM_TOLERANCE = 1e-6


class _Fault(Exception):
    pass


def _keys(entry: Any, *allowed: str) -> None:
    if not isinstance(entry, dict):
        raise _Fault(f"must be a table with {', '.join(allowed)}.")
    for name in entry:
        if name not in allowed:
            raise _Fault(f"has the unknown key {quoted(name)}. The keys are {', '.join(allowed)}.")


def _names(value: Any, what: str) -> tuple[str, ...]:
    if not isinstance(value, list) or not all(isinstance(name, str) and name.strip() for name in value):
        raise _Fault(f"needs {what}, as a list of names in quotation marks.")
    if len(set(value)) < len(value):
        raise _Fault(f"lists one of its {what} twice.")
    return tuple(value)


def _states(entry: Any) -> tuple[str, ...]:
    _keys(entry, "states", "parents", "probabilities")
    states = _names(entry.get("states"), "states")
    if len(states) < 2 or any("," in state or state == _ANY or state != state.strip() for state in states):
        raise _Fault("needs two or more states, with no comma, asterisk or outer space in their names.")
    return states


def _parents(entry: Mapping[str, Any], states: Mapping[str, tuple[str, ...]]) -> tuple[str, ...]:
    parents = _names(entry.get("parents", []), "parents")
    for parent in parents:
        if parent not in states:
            raise _Fault(f"has the unknown parent {quoted(parent)}.{suggestion(parent, states)}")
    return parents


def _row(value: Any, own: tuple[str, ...], given: str) -> Floats:
    """Probabilities for the node's own states; with none, one cost."""
    numbers = value if own and isinstance(value, list) else [value]
    if not all(type(number) in (int, float) and 0 <= number < 1e300 for number in numbers):
        raise _Fault(
            f"needs {'probabilities that are numbers' if own else 'a cost that is a number'}, zero or "
            f"more{given}."
        )
    if own and len(numbers) != len(own):
        raise _Fault(f"has {len(own)} states but {len(numbers)} probabilities{given}.")
    if own and abs(math.fsum(numbers) - 1) > _SUM_TOLERANCE:
        raise _Fault(f"has probabilities that sum to {math.fsum(numbers):.8g}, not 1{given}.")
    return np.array(numbers, dtype=float) / (math.fsum(numbers) if own else 1)


def _table(rows: Any, parents: Mapping[str, tuple[str, ...]], own: tuple[str, ...]) -> Floats:
    """Each combination of the parents' states must be given exactly once; `*` stands for any state."""
    if not parents:
        return _row(rows, own, "")
    shape = [len(states) for states in parents.values()]
    if not isinstance(rows, dict):
        raise _Fault("has parents, so it needs a table with a row for each combination of their states.")
    if math.prod(shape) * max(len(own), 1) > LARGEST_TABLE:
        raise _Fault("has too many combinations of its parents' states.")
    table = np.full((*shape, max(len(own), 1)), np.nan)
    for label, value in rows.items():
        given = [state.strip() for state in label.split(",")]
        if len(given) != len(parents):
            raise _Fault(
                f"has the row {quoted(label)}, which must give one state for each of {', '.join(parents)}."
            )
        index: list[Any] = []
        for state, (parent, states) in zip(given, parents.items(), strict=True):
            if state != _ANY and state not in states:
                raise _Fault(
                    f"has the row {quoted(label)}, but {quoted(parent)} has no state {quoted(state)}."
                )
            index.append(slice(None) if state == _ANY else states.index(state))
        if not np.isnan(table[tuple(index)]).all():
            raise _Fault(f"has the row {quoted(label)}, which overlaps an earlier row.")
        table[tuple(index)] = _row(value, own, f", given {quoted(label)}")
    if np.isnan(table).any():
        gap = np.unravel_index(np.isnan(table).argmax(), table.shape)
        raise _Fault(
            "has no row for "
            f"{quoted(', '.join(states[i] for states, i in zip(parents.values(), gap, strict=False)))}."
        )
    return table


def _document(text: str, name: str) -> dict[str, Any]:
    try:
        document = tomllib.loads(text)
        _keys(document, "title", "illustrative", "nodes", "costs")
        if not document.get("nodes") or not all(
            isinstance(document.get(part, {}), dict) for part in ("nodes", "costs")
        ):
            raise _Fault("needs a [nodes.NAME] table for each node, and a [costs.NAME] table for each cost.")
    except (ValueError, RecursionError) as error:
        raise PortfolioError(f"{name} is not valid TOML: {error}.") from None
    except _Fault as fault:
        raise PortfolioError(f"{name} {fault}") from None
    return document


def parse_network(text: str, name: str) -> Network:
    document = _document(text, name)
    causes, states, nodes, costs = [], {}, {}, {}
    for node, entry in document["nodes"].items():
        try:
            states[node] = _states(entry)
        except _Fault as fault:
            causes.append(f"Node {quoted(node)} {fault}")
    if causes:
        raise refusal(name, causes)

    links = {}
    for node, entry in document["nodes"].items():
        try:
            parents = links[node] = _parents(entry, states)
            nodes[node] = Node(
                states[node],
                parents,
                _table(entry.get("probabilities"), {p: states[p] for p in parents}, states[node]),
            )
        except _Fault as fault:
            causes.append(f"Node {quoted(node)} {fault}")
    for cost, entry in document.get("costs", {}).items():
        try:
            _keys(entry, "kind", "parents", "values")
            if entry.get("kind") not in KINDS:
                raise _Fault(f"needs a kind: {' or '.join(KINDS)}.")
            parents = _parents(entry, states)
            costs[cost] = Cost(
                entry["kind"],
                parents,
                _table(entry.get("values"), {p: states[p] for p in parents}, ())[..., 0],
            )
        except _Fault as fault:
            causes.append(f"Cost {quoted(cost)} {fault}")
    try:
        graphlib.TopologicalSorter(links).prepare()
    except graphlib.CycleError as error:
        causes.append(f"There is a cycle: {' -> '.join(error.args[1])}.")
    if causes:
        raise refusal(name, causes)
    return Network(str(document.get("title", name)), bool(document.get("illustrative")), nodes, costs)

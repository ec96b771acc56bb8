"""A discrete Bayesian network with cost nodes, solved exactly by variable elimination."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from portfolio.arrays import Floats
from portfolio.errors import PortfolioError
from portfolio.names import quoted, suggestion

KINDS = ("direct", "indirect")
LARGEST_TABLE = 10_000_000

_Factor = tuple[tuple[str, ...], Floats]


@dataclass(frozen=True)
class Node:
    states: tuple[str, ...]
    parents: tuple[str, ...]
    table: Floats
    """An axis for each parent, then one for the node's own states."""


@dataclass(frozen=True)
class Cost:
    kind: str
    parents: tuple[str, ...]
    table: Floats


@dataclass(frozen=True)
class Network:
    title: str
    illustrative: bool
    nodes: Mapping[str, Node]
    costs: Mapping[str, Cost]

    def joint(self, names: Sequence[str], evidence: Mapping[str, str]) -> Floats:
        """The distribution of these nodes given the evidence, with an axis for each."""
        relevant, waiting = set(), [*names, *evidence]
        factors = [self._observed(name, state) for name, state in evidence.items()]
        while waiting:  # only ancestors bear on the answer
            if (name := waiting.pop()) not in relevant:
                relevant.add(name)
                waiting += self.nodes[name].parents
        factors += [
            ((*node.parents, name), node.table) for name, node in self.nodes.items() if name in relevant
        ]

        def size_after(name: str) -> int:
            scope = {other for scope, _ in factors if name in scope for other in scope}
            return math.prod(len(self.nodes[other].states) for other in scope)

        hidden = sorted(relevant.difference(names))
        while hidden:
            name = min(hidden, key=size_after)
            if size_after(name) > LARGEST_TABLE:
                raise PortfolioError(
                    f"The network is too densely linked around {quoted(name)} to solve exactly."
                )
            hidden.remove(name)
            scope, table = _product([factor for factor in factors if name in factor[0]])
            factors = [factor for factor in factors if name not in factor[0]]
            factors.append(
                (tuple(other for other in scope if other != name), table.sum(axis=scope.index(name)))
            )
        scope, table = _product(factors)
        if not table.sum() > 0:
            raise PortfolioError("That evidence is impossible in this network: its probability is zero.")
        return table.transpose([scope.index(name) for name in names]) / table.sum()

    def _observed(self, name: str, state: str) -> _Factor:
        if name not in self.nodes:
            raise PortfolioError(
                f"The evidence names {quoted(name)}, which is not a node.{suggestion(name, self.nodes)}"
            )
        states = self.nodes[name].states
        if state not in states:
            raise PortfolioError(
                f"Node {quoted(name)} has no state {quoted(state)}. It has {', '.join(states)}."
            )
        return (name,), np.array([known == state for known in states], dtype=float)

    def expected_costs(self, evidence: Mapping[str, str]) -> dict[str, float]:
        return {
            name: float((self.joint(c.parents, evidence) * c.table).sum()) for name, c in self.costs.items()
        }


def _product(factors: Sequence[_Factor]) -> _Factor:
    names: tuple[str, ...] = ()
    product = np.array(1.0)
    for scope, table in factors:
        joined = tuple(dict.fromkeys(names + scope))
        axes = [[joined.index(name) for name in group] for group in (names, scope, joined)]
        names, product = joined, np.einsum(product, axes[0], table, axes[1], axes[2])
    return names, product

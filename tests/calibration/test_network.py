import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from portfolio import PortfolioError, calibrate_network
from tests.support import write

SMALL = """
[nodes.a]
states = ["no", "yes"]
probabilities = [0.9, 0.1]
[nodes.b]
states = ["no", "yes"]
parents = ["a"]
probabilities = { no = [1, 0], yes = [0.5, 0.5] }
[costs.c]
kind = "direct"
parents = ["b"]
values = { no = 0, yes = 10 }
"""


def costs_of(table):
    rows = table.dropna(subset="expected_cost")
    return dict(zip(rows["node"].fillna(rows["kind"]), rows["expected_cost"], strict=True))


@given(st.integers(0, 10**6))
def test_inference_agrees_with_enumeration(seed):
    random = np.random.default_rng(seed)
    sizes = random.integers(2, 4, random.integers(1, 7))
    parents = [list(random.permutation(node)[: random.integers(0, 4)]) for node in range(len(sizes))]
    tables = [
        random.dirichlet(np.ones(size), size=tuple(sizes[of]))
        for size, of in zip(sizes, parents, strict=True)
    ]
    priced = list(random.permutation(len(sizes))[:2])
    prices = random.uniform(0, 100, tuple(sizes[priced]))
    seen = {
        node: random.integers(sizes[node]) for node in random.permutation(len(sizes))[: random.integers(0, 3)]
    }

    def entry(title, of, key, table):
        rows = (
            f'"{", ".join(f"s{state}" for state in at)}" = {table[at].tolist()}'
            for at in np.ndindex(*sizes[of])
        )
        return (
            f"[{title}]\nparents = {[f'n{p}' for p in of]}\n{key} = "
            f"{'{' + ', '.join(rows) + '}' if of else table.tolist()}\n"
        )

    text = entry("costs.price", priced, "values", prices) + 'kind = "indirect"\n'
    for node in random.permutation(len(sizes)):
        text += (
            entry(f"nodes.n{node}", parents[node], "probabilities", tables[node])
            + f"states = {[f's{s}' for s in range(sizes[node])]}\n"
        )
    table = calibrate_network(
        write("random.toml", text), evidence={f"n{node}": f"s{state}" for node, state in seen.items()}
    )

    worlds = {
        world: math.prod(
            tables[node][(*(world[p] for p in of), world[node])] for node, of in enumerate(parents)
        )
        for world in itertools.product(*map(range, sizes))
        if all(world[node] == state for node, state in seen.items())
    }
    total = sum(worlds.values())
    for row in table.dropna(subset="probability").itertuples():
        assert row.probability == pytest.approx(
            sum(p for w, p in worlds.items() if w[int(row.node[1:])] == int(row.state[1:])) / total
        )
    expected = sum(p * prices[tuple(world[node] for node in priced)] for world, p in worlds.items()) / total
    assert costs_of(table) == pytest.approx(
        {"price": expected, "direct": 0, "indirect": expected, "all": expected}
    )


def test_the_fpso_example_comes_near_the_papers_totals_and_both_examples_say_they_are_illustrative():
    costs = costs_of(calibrate_network("fpso-mooring"))
    assert [costs["all"], costs["production_and_repair"], costs["damage_to_others"]] == pytest.approx(
        [29e6, 27e6, 1.5e6], rel=0.01
    )
    for name in ("fpso-mooring", "fixed-platform"):
        assert "illustrative" in calibrate_network(name).attrs["findings"][-1]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "probabilities = [0.9, 0.1]",
            'parents = ["b"]\nprobabilities = { "*" = [0.9, 0.1] }',
            "cycle: (a -> b -> a|b -> a -> b)",
        ),
        ('parents = ["a"]', 'parents = ["x"]', 'Node "b" has the unknown parent "x"'),
        ("[0.5, 0.5]", "[0.5, 0.4]", 'Node "b" has probabilities that sum to 0.9, not 1, given "yes"'),
        ("[0.5, 0.5]", "[1.5, -0.5]", 'Node "b" needs probabilities'),
        ("no = [1, 0], ", "", 'Node "b" has no row for "no"'),
        ("no = [1, 0]", '"*" = [1, 0]', "overlaps"),
        ('"direct"', '"other"', 'Cost "c" needs a kind'),
        ("values", "value", 'unknown key "value"'),
        ("[nodes.a]", "[nodes.a", "not valid TOML"),
    ],
)
def test_a_faulty_network_is_refused_by_name(old, new, message):
    with pytest.raises(PortfolioError, match=message):
        calibrate_network(write("net.toml", SMALL.replace(old, new)))


@pytest.mark.parametrize(
    ("evidence", "message"),
    [({"a": "no", "b": "yes"}, "impossible"), ({"x": "no"}, "not a node"), ({"a": "maybe"}, "no state")],
)
def test_faulty_evidence_is_refused(evidence, message):
    with pytest.raises(PortfolioError, match=message):
        calibrate_network(write("net.toml", SMALL), evidence=evidence)

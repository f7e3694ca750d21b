import random

import networkx as nx
import numpy as np
import pytest

import bicut
from benchmarks import families
from bicut.flow.kernel import UNLIMITED
from bicut.flow.ordering import Order
from bicut.solvers.exact import branching, cp_sat
from bicut.solvers.search import Search
from bicut.solvers.shortcuts import packing
from tests.solvers.small import Table, members


def problems(count):
    """Yield a table, the terminals of an {s,t}-bicut or a linear 3-cut, and its optimum."""
    grids = (families.build(families.grid_with_hubs, 2, seed, 10 ** (seed % 12)) for seed in range(20))
    for seed, graph in enumerate([*members(count), *grids]):
        table = Table(nx.convert_node_labels_to_integers(graph))
        s, r, t = random.Random(seed).sample(range(len(graph)), 3)
        for ends in (([s], [t], [t], [s]), ([t], [s, r], [r, t], [s])):
            yield table, packing.terminals(len(graph), *ends), table.least(*ends)


def test_a_packing_is_two_flows_within_the_weights_and_bounds_the_optimum():
    tight = 0
    for table, sides, optimum in problems(100):
        network = table.network
        found = packing.pack(Search(network), network, sides, optimum + 1)
        assert found.bound <= optimum
        assert (found.flows >= 0).all()
        assert (found.flows.sum(axis=0) <= 2 * network.weights).all()
        gains = np.zeros(sides.shape, np.int64)
        for gain, flow in zip(gains, found.flows, strict=True):
            np.add.at(gain, network.heads, flow)
            np.add.at(gain, network.tails, -flow)
        assert not gains[sides == 0].any()
        assert np.maximum(gains, 0).sum() == found.doubled_value
        tight += found.bound == optimum
    assert tight > 200


@pytest.mark.slow
@pytest.mark.usefixtures("no_tables")
@pytest.mark.parametrize("turns", [2, 40])
def test_branching_against_enumeration(monkeypatch, turns):
    """Poor packings, and poor pairs until every node is decided, make it reduce and branch in earnest."""
    monkeypatch.setattr(packing, "_MOST_TURNS", turns)
    cheapest_pair, branches = branching.cheapest_pair, 0

    def only_at_leaves(search, network, sides, cuts):
        return cheapest_pair(search, network, sides, cuts) if sides.all() else tuple(sides == packing.SINK)

    monkeypatch.setattr(branching, "cheapest_pair", only_at_leaves)
    for table, sides, optimum in problems(60):
        for start in (optimum + 1, UNLIMITED // 8):
            search = Search(table.network)
            search.value = start
            root = branching.Branch(table.network, np.arange(table.network.size), sides)
            (bound,) = branching.close_each(search, [root], search.offer)
            assert bound == search.lower_bound <= optimum <= search.value
            assert search.settled or turns == 2
            branches += search.done
    assert branches > 1000


@pytest.mark.parametrize("seed", range(4))
def test_a_grid_needs_no_cp_sat_and_agrees_with_it(seed, monkeypatch):
    graph = families.build(families.grid_with_hubs, 10, seed)
    for solve in (
        lambda method: bicut.st_bicut(graph, 0, 1, method=method),
        lambda method: bicut.linear_3_cut(graph, 0, 2, 1, method=method),
    ):
        with monkeypatch.context() as patch:
            patch.setattr(Order, "within", lambda *_: False)
            patch.setattr(branching, "_explore", lambda _, branch, __: [branch])
            optimum = solve("exact").value
        with monkeypatch.context() as patch:
            patch.delattr(cp_sat, "solve_pair")
            best = solve("exact")
        assert (best.value, best.optimal) == (optimum, True)
        assert 0.9 * optimum <= solve("paper").lower_bound <= optimum

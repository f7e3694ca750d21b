import random

import networkx as nx
import numpy as np
import pytest

from bicut.flow.network import Network
from bicut.solvers.search import Search
from bicut.solvers.shortcuts import open_pairs
from bicut.solvers.shortcuts.comparable import possible_terminals
from tests.solvers.small import Table, members


def by_any_hubs(search, network, bound):
    """The bound must hold whichever nodes are taken for hubs."""
    rng = random.Random(bound)
    hubs = rng.choice([[0, 1], rng.sample(range(network.size), rng.randint(1, 3))])
    yield open_pairs.by_hubs(search, network, bound, hubs)


@pytest.mark.slow
@pytest.mark.parametrize("argument", [open_pairs.by_balance, by_any_hubs])
def test_each_cheap_bicut_parts_an_open_pair_and_meets_its_bound(argument, monkeypatch):
    monkeypatch.setattr(open_pairs, "_NOT_WORTH_THINNING", 0)
    checked = closed = 0
    for graph in members(180):
        table = Table(graph)
        bounds = {table.sigma, min(table.beta + 1, table.sigma), table.beta} - {0}
        search = Search(table.network)
        for bound, found in ((b, found) for b in bounds for found in argument(search, table.network, b)):
            pairs = list(found.below(lambda bound=bound: bound))
            assert len(pairs) == found.count(bound)
            assert found.least(bound) == min([bound, *(least for least, _, _ in pairs)])
            covered = np.zeros_like(table.uncomparable)
            for least, s, t in pairs:
                covered |= np.outer(table.fitting([s], [t]), table.fitting([t], [s])) & (
                    least <= table.values
                )
            cheap = table.uncomparable & (table.values < bound)
            assert (covered | covered.T)[cheap].all()
            if found.uncuttable is not None:
                assert not table.entering[cheap.any(axis=1)][:, found.uncuttable].any()
            checked += cheap.any()
            closed += 2 * len(pairs) < len(graph)
    assert checked > 50
    assert closed > 20


def test_only_nodes_that_are_comparable_with_all_are_left_out():
    left_out = 0
    for seed in range(200):
        graph = nx.gnp_random_graph(7, 0.5, seed, directed=True)
        acyclic = seed % 2
        rank = np.random.default_rng(seed).permutation(7)
        tails, heads = np.array(graph.edges).T
        uncuttable = rank[tails] < rank[heads] if acyclic else np.arange(len(tails)) % 2 == 0
        graph.remove_edges_from(np.array(graph.edges)[~uncuttable].tolist())
        free = np.array([len(nx.ancestors(graph, v) | nx.descendants(graph, v)) < 6 for v in graph])
        possible = possible_terminals(Network(7, tails, heads, np.ones_like(tails)), uncuttable)
        assert (possible == free if acyclic else possible >= free).all()
        left_out += (~possible).sum()
    assert left_out > 50

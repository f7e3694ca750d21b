import random
from itertools import permutations

import networkx as nx
import pytest

import bicut
from bicut.solvers.figure_6 import step_1
from bicut.solvers.search import Search
from tests.solvers.small import Table, members


@pytest.mark.parametrize("seed", range(40))
def test_sigma_on_larger_graphs(seed, monkeypatch):
    rng = random.Random(seed)
    graph = nx.gnm_random_graph(14, rng.randint(5, 40), seed, directed=True)
    nx.add_path(graph, [*range(14), 0][: 14 + seed % 2])
    nx.set_edge_attributes(graph, {arc: rng.choice([1, 2, 3, 20, 50]) for arc in graph.edges}, "weight")
    flows = {pair: nx.maximum_flow_value(graph, *pair, capacity="weight") for pair in permutations(graph, 2)}
    sigma = min(flows[a, b] + flows[b, a] for a, b in flows)
    assert bicut.global_bicut(graph).sigma == sigma
    large_graph_paths(monkeypatch)
    assert bicut.global_bicut(graph).sigma == sigma


def large_graph_paths(monkeypatch):
    monkeypatch.setattr(step_1, "patience", lambda _: 0)
    monkeypatch.setattr(step_1, "briefly", lambda _: 0)


def test_sigma_on_small_members_of_the_families(monkeypatch):
    large_graph_paths(monkeypatch)
    for graph in members(120):
        table = Table(graph)
        assert step_1.minimum_cut_pair(Search(table.network)).sigma == table.sigma

import random

import networkx as nx
import pytest

import bicut
from bicut.runs.k_cut import record_k_cut
from bicut.solvers.figure_2 import listing
from tests.solvers.brute import partitions


def undirected(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 7), rng.uniform(0.2, 0.9), seed)
    nx.set_edge_attributes(graph, {edge: rng.choice([1, 1, 2, 3, 9]) for edge in graph.edges}, "weight")
    return graph, *rng.sample(list(graph), 2), rng.randint(2, len(graph))


def cost(graph, part):
    return sum(weight for u, v, weight in graph.edges(data="weight") if part[u] != part[v])


@pytest.mark.parametrize("seed", range(150))
def test_separating_k_cut_against_brute_force(seed, monkeypatch):
    monkeypatch.setattr(listing, "_BRIEF_LISTS", 0)  # so that CP-SAT is tested too
    graph, s, t, k = undirected(seed)
    optimum = min(cost(graph, part) for part in partitions(list(graph), k) if part[s] != part[t])
    for options in ({}, {"exhaustive": True}, {"method": "exact"}):
        result = bicut.separating_k_cut(graph, s, t, k, **options)
        assert (result.value, result.optimal, len(result.parts)) == (optimum, True, k)
        assert s in result.parts[-2]
        assert t in result.parts[-1]

    record = record_k_cut(graph, s, t, k)
    in_h = sorted(cost(graph, part) for part in partitions(list(graph), k - 1) if part[s] == part[t])
    assert (record.gamma, record.winner.value) == (in_h[0], optimum)
    assert record.winner in record.cuts
    if record.gamma:
        assert [cut.cut_value for cut in record.cuts] == [value for value in in_h if value <= 2 * in_h[0]]


def test_cp_sat_takes_over_from_too_long_a_list(monkeypatch):
    monkeypatch.setattr(listing, "_MOST_LISTS", 1)
    result = bicut.separating_k_cut(nx.grid_2d_graph(3, 3), (0, 1), (2, 1), 4)
    assert (result.value, result.optimal) == (5, True)  # the top row, node by node
    assert "CP-SAT" in result.notes[0]


def test_the_record_leaves_out_hopeless_cuts_when_there_are_too_many(monkeypatch):
    monkeypatch.setattr(listing, "MOST_SETS", 256)
    record = record_k_cut(nx.cycle_graph(30), 0, 15, 3)
    assert (record.winner.value, record.complete) == (3, False)


def test_many_components_are_not_enumerated():
    graph = nx.empty_graph(200)
    graph.add_edge(0, 1, weight=7)
    assert bicut.separating_k_cut(graph, 0, 1, 50, exhaustive=True).value == 7


def test_a_digraph_is_made_undirected_and_says_so():
    graph = nx.DiGraph([("s", "t"), ("t", "s")])
    result = bicut.separating_k_cut(graph, "s", "t", 2)
    assert result.removed_arcs == (("s", "t", 2),)
    assert "Directions were ignored" in result.notes[0]

import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

import bicut
from bicut.examples import generators, samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError


def beta_and_sigma(graph):
    result = bicut.global_bicut(graph, method="exact")
    return result.value, bicut.global_bicut(graph).sigma


def assert_simple(graph):
    pairs = {(tail, head) for tail, head, _ in graph.arcs}
    assert len(pairs) == len(graph.arcs)
    assert len(set(graph.nodes)) == len(graph.nodes)
    assert all(tail != head and weight > 0 for tail, head, weight in graph.arcs)


@pytest.mark.parametrize(("nodes", "arcs"), [(2, 2), (6, 6), (6, 29), (6, 30), (200, 1600)])
def test_random_has_the_size_asked_for_and_is_strongly_connected(nodes, arcs):
    for seed in range(10):
        graph = generators.random_digraph(nodes, arcs, max_weight=5, seed=seed)
        assert_simple(graph)
        assert (len(graph.nodes), len(graph.arcs)) == (nodes, arcs)
        assert {weight for _, _, weight in graph.arcs} <= {1, 2, 3, 4, 5}
        assert nx.is_strongly_connected(graph.to_networkx())


@pytest.mark.parametrize("nodes", [2, 3, 4, 7, 10])
def test_regular_for_every_degree(nodes):
    for degree in range(1, nodes):
        graph = generators.regular(nodes, degree, seed=degree)
        assert_simple(graph)
        for end in (0, 1):
            assert Counter(arc[end] for arc in graph.arcs) == dict.fromkeys(graph.nodes, degree)
        assert nx.is_strongly_connected(graph.to_networkx())


def test_regular_is_well_mixed():
    # The circulant that it starts from has a diameter of 75.
    assert nx.diameter(generators.regular(300).to_networkx()) <= 9


@pytest.mark.parametrize(
    "make",
    [
        lambda seed: generators.random_digraph(12, 30, seed=seed),
        lambda seed: generators.regular(12, seed=seed),
        lambda seed: generators.tournament(12, seed=seed),
        lambda seed: generators.clusters(generators.cycle(3), 5, seed=seed),
    ],
)
def test_the_seed_decides_the_graph(make):
    assert make(1) == make(1)
    assert make(1).arcs != make(2).arcs


def test_tournament():
    assert nx.is_tournament(generators.tournament(9).to_networkx())


def test_cycle_and_torus():
    assert beta_and_sigma(generators.cycle(7)) == (2, 2)
    assert beta_and_sigma(generators.torus(4)) == (4, 4)


@pytest.mark.parametrize("k", [2, 3, 8, 24])
def test_fan(k):
    assert_simple(generators.fan(k))
    assert beta_and_sigma(generators.fan(k)) == (k + 2, 2 * k)


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("fan", lambda: generators.fan(5)),
        ("cycle", lambda: generators.cycle(5)),
        ("six-alphas", lambda: generators.six_alphas(10)),
        ("six-alphas-tight", lambda: generators.six_alphas(2000)),
    ],
)
def test_families_include_their_samples(name, make):
    assert set(make().arcs) == set(samples.load(name).arcs)


@pytest.mark.parametrize("size", [1, 2, 3, 12])
@pytest.mark.parametrize(
    "base",
    [
        "chain-wins",
        "six-alphas-tight",
        "two-pieces",
        GraphDocument(tuple("abc"), (("a", "b", Fraction(7, 3)), ("b", "c", math.inf), ("c", "a", 5))),
        GraphDocument(tuple("ab"), (("a", "b", 3), ("b", "a", 3)), undirected=True),
    ],
)
def test_clusters_keep_beta_and_sigma(base, size):
    base = samples.load(base) if isinstance(base, str) else base
    graph = generators.clusters(base, size, scale=3)
    assert_simple(graph)
    assert len(graph.nodes) == size * len(base.nodes)
    assert beta_and_sigma(graph) == tuple(3 * value for value in beta_and_sigma(base))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: generators.random_digraph(5, 21), "with 5 nodes, the number of arcs must be from 5 to 20"),
        (lambda: generators.regular(4, 4), "the degree must be from 1 to 3"),
        (lambda: generators.cycle(1), "the number of nodes"),
        (lambda: generators.tournament(10**6), "the number of nodes"),
        (lambda: generators.six_alphas(0), "the weight"),
        (lambda: generators.clusters(GraphDocument((), ()), 3), "nodes to blow up"),
    ],
)
def test_impossible_sizes_are_refused(make, message):
    with pytest.raises(BicutError, match=message):
        make()

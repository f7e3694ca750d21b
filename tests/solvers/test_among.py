import random
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx
import pytest

import bicut
from bicut.examples import generators
from bicut.flow.network import Network
from bicut.graph.digraph import Digraph
from bicut.runs.analysis import analyse
from bicut.solvers.among import algorithm
from bicut.solvers.among.guided_paths import guided_bounds
from bicut.solvers.exact import branching
from bicut.solvers.search import Search
from tests.solvers.brute import Brute, disturbed


def case(seed):
    graph, rng = disturbed(seed), random.Random(seed)
    if len(graph) < 3:
        nx.add_path(graph, [*graph, "more", "most"], weight=2)
    if seed % 4 == 3:
        for _, _, data in graph.edges(data=True):
            data["weight"] = data["weight"] * 2**45 + rng.randint(0, 9)
    among, brute = set(rng.sample(list(graph), rng.randint(2, min(4, len(graph) - 1)))), Brute(graph)
    pairs = [(a, b) for a, b in brute.uncomparable() if among & (a - b) and among & (b - a)]
    return graph, among, brute, pairs


@pytest.mark.parametrize("seed", range(40))
def test_each_route_against_brute_force(seed, monkeypatch):
    graph, among, brute, pairs = case(seed)
    beta, sigma = brute.least(pairs), min(brute.d_in(a) + brute.d_in(b) for a, b in pairs)
    paper = bicut.global_bicut(graph, among=among)
    assert paper.lower_bound <= beta <= paper.value <= sigma == paper.sigma <= 2 * beta
    assert (paper.guarantee, {paper.s, paper.t} <= among) == (2, True)
    for few in (40, 0):
        monkeypatch.setattr(algorithm, "_FEW_TERMINALS", few)
        exact = bicut.global_bicut(graph, among=among, method="exact")
        assert (exact.value, exact.optimal, {exact.s, exact.t} <= among) == (beta, True, True)
        assert exact.s in exact.A - exact.B


@pytest.mark.slow
@pytest.mark.usefixtures("no_tables")
@pytest.mark.parametrize("seed", range(8))
def test_cp_sat_settles_what_branching_leaves(seed, monkeypatch):
    graph, among, brute, pairs = case(seed)
    monkeypatch.setattr(algorithm, "guided_bounds", lambda _, pairs: [(0, *pair) for pair in pairs])
    monkeypatch.setattr(branching, "close_each", lambda _, roots, __: [0 for _ in roots])
    assert bicut.global_bicut(graph, among=among, method="exact").value == brute.least(pairs)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15))
def test_guided_paths_bound_each_pair(seed):
    graph, _, brute, _ = case(seed)
    nodes, pairs = list(graph), [(a, b, brute.beta(a, b)) for a, b in brute.uncomparable()]
    search = Search(*Network.of(Digraph.of(graph)))
    for bound, i, j in guided_bounds(search, list(combinations(range(len(nodes)), 2))):
        s, t = nodes[i], nodes[j]
        beta = min(value for a, b, value in pairs if {s, t} & (a - b) and {s, t} & (b - a))
        assert beta <= 2 * bound <= 2 * beta


def test_a_list_of_all_nodes_keeps_the_papers_factor():
    graph = generators.six_alphas()
    result = bicut.global_bicut(graph, among=graph.nodes)
    assert (result.value, result.guarantee) == (24, 2 - Fraction(1, 448))


def copies(count, heavy):
    """Copies of six-alphas that share only x and y. Dead ends draw Fig. 1's pair away from those two."""
    graph, dead_ends = nx.DiGraph(), [("z1", "p", 1), ("p", "z1", 1), ("z2", "q", 1), ("q", "z2", 1)]
    for copy in range(count):
        for *ends, weight in (*generators.six_alphas(heavy).arcs, *dead_ends):
            graph.add_edge(*(end if end in "xy" else (end, copy) for end in ends), weight=weight)
    return graph


@pytest.mark.slow
@pytest.mark.parametrize("count", [2, 5])
def test_no_candidate_of_figure_6_earns_a_factor_below_2(count):
    heavy, listed = 10**5, {"x", "y"}
    graph = copies(count, heavy)
    assert bicut.global_bicut(graph, among=listed, method="exact").value == count * (2 * heavy + 4)
    assert bicut.global_bicut(graph, among=listed).value == count * 4 * heavy
    # By symmetry it is enough to take z from the first copy, and w from the first two.
    analysis, anchors = analyse(graph), [node for node in graph if node not in listed and node[1] < 2]
    tuples = [("x", "y", z, w) for z, w in permutations(anchors, 2) if z[1] == 0]
    candidates = [pair for nodes in tuples for pair in analysis.trace(nodes).iteration.candidates]
    parting = [pair for pair in candidates if listed & (pair.A - pair.B) and listed & (pair.B - pair.A)]
    assert min(pair.value for pair in parting) == (4 * count - 1) * heavy + 2

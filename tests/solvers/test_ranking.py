import random
from itertools import count, pairwise

import networkx as nx
import pytest

import bicut
from bicut.examples import generators
from bicut.graph.digraph import Digraph
from bicut.graph.reachability import trimmed
from bicut.solvers.ranking import listing
from bicut.solvers.search import Search, StoppedError
from bicut.solvers.shortcuts import ordered_pairs
from tests.solvers.bicuts import minimal_bicuts, parted, small_case


def ends(cut):
    return frozenset(arc[:2] for arc in cut.removed_arcs)


def check_cuts(result, graph, among, expected):
    """Each cut is minimal, at its true value, listed once, and parts the nodes that it names."""
    assert len({ends(cut) for cut in result.ranked}) == len(result.ranked)
    for cut in result.ranked:
        assert cut.value == expected[ends(cut)]
        assert {cut.s, cut.t} in parted(graph, set(graph.to_directed().edges) - ends(cut), among)
    assert (result.value, result.removed_arcs) == (result.ranked[0].value, result.ranked[0].removed_arcs)


def check_case(seed, listed):
    graph, among, protect = small_case(seed)
    expected, top = minimal_bicuts(graph, among, protect), random.Random(seed).choice([1, 3, 8, 500])
    if not expected:
        with pytest.raises(bicut.BicutError, match="inf"):
            bicut.global_bicut(graph, top=top, among=among, protect=protect)
        return
    result = bicut.global_bicut(graph, top=top, among=among, protect=protect)
    check_cuts(result, graph, among, expected)
    values, best, proven = (
        [cut.value for cut in result.ranked],
        sorted(expected.values())[:top],
        result.ranking.proven,
    )
    assert (len(values), values[:proven], result.stopped) == (len(best), best[:proven], False)
    if proven < len(best):
        assert not listed
        assert "rounding" in result.notes[-1]
        assert values == pytest.approx(best, rel=1e-12)
    last = result.pick(-1)
    assert last._graph.entering_either(last.A, last.B) == last.removed_arcs

    result = bicut.global_bicut(graph, top=top, disjoint=True, among=among, protect=protect)
    check_cuts(result, graph, among, expected)
    for place, cut in enumerate(result.ranked):
        assert ends(cut) in expected
        assert cut.value == min(expected.values()) or (not listed and place >= result.ranking.proven)
        expected = {arcs: value for arcs, value in expected.items() if arcs and not arcs & ends(cut)}
    assert len(result.ranked) == top or not expected


def give_up(*_):
    raise ordered_pairs.TooManyError


@pytest.mark.parametrize("seed", range(80))
def test_listing_against_enumeration(seed):
    check_case(seed, True)


@pytest.mark.parametrize("seed", range(80, 120))
def test_branching_against_enumeration(seed, monkeypatch, request):
    request.getfixturevalue("no_tables" if seed % 4 < 2 else "tables_first")
    monkeypatch.setattr(listing, "pairs_in_order", give_up)
    check_case(seed, False)


@pytest.mark.parametrize("seed", range(120, 140))
def test_branching_takes_over_halfway(seed, monkeypatch):
    monkeypatch.setattr(ordered_pairs, "_MOST_STEPS", 25)
    check_case(seed, False)


@pytest.mark.parametrize("seed", range(30))
def test_a_stop_anywhere_leaves_a_true_beginning(seed, monkeypatch):
    graph, among, _ = small_case(3 * seed)
    if not (expected := minimal_bicuts(graph, among)):
        return
    if seed % 2:
        monkeypatch.setattr(listing, "pairs_in_order", give_up)
    checks, patience = count(), random.Random(seed).choice([2, 10, 30, 60, 120])

    def check(search):
        if next(checks) >= patience:
            raise StoppedError

    monkeypatch.setattr(Search, "check", check)
    try:
        result = bicut.global_bicut(graph, top=500, among=among)
    except StoppedError:  # the only cut so far needs an arc of weight inf
        return
    check_cuts(result, graph, among, expected)
    values, proven = [cut.value for cut in result.ranked], result.ranking.proven
    assert values == sorted(values)
    assert values[:proven] == sorted(expected.values())[:proven]
    assert result.to_dict()["ranked_proven"] == proven
    assert result.stopped == ("stopped early" in result.ranking.verdict)
    assert result.stopped or len(values) == len(expected)


@pytest.mark.slow
def test_a_time_limit_returns_the_cuts_found():
    result = bicut.global_bicut(generators.fan(60), top=10_000, time_limit=0.5)
    assert result.stopped
    assert 1 <= result.ranking.proven <= len(result.ranked) < 10_000
    assert f"proven down to place {result.ranking.proven}" in str(result)


@pytest.mark.slow
def test_a_long_cycle_has_too_many_sets_to_list():
    rng, graph = random.Random(0), nx.cycle_graph(400, nx.DiGraph)
    weights = {arc: rng.randint(1000, 1100) for arc in graph.edges}
    nx.set_edge_attributes(graph, weights, "weight")
    least = sorted(weights.values())[:12]
    sums = sorted(weight + other for place, weight in enumerate(least) for other in least[:place])
    assert [cut.value for cut in bicut.global_bicut(graph, top=10).ranked] == sums[:10]


def test_ties_between_many_leaves_are_not_all_listed():
    result = bicut.global_bicut(nx.star_graph(1500), top=10)
    assert ([cut.value for cut in result.ranked], result.ranking.proven) == ([2] * 10, 10)
    cuts = bicut.global_bicut(nx.star_graph(8), top=10, disjoint=True).ranked
    assert not any(ends(p) & ends(q) for p, q in pairwise(cuts))


@pytest.mark.parametrize("seed", range(20))
def test_trimming_leaves_a_minimal_bicut(seed):
    graph, among, _ = small_case(3 * seed)
    nx.set_edge_attributes(graph, {arc: place + 1 for place, arc in enumerate(graph.edges)}, "weight")
    digraph = Digraph.of(graph)
    arcs, pair = trimmed(digraph, digraph.arcs, [digraph.index[node] for node in among or graph])
    cut = frozenset(arc[:2] for arc in arcs)
    assert cut in minimal_bicuts(graph, among)
    assert {digraph.nodes[end] for end in pair} in parted(graph, set(graph.to_directed().edges) - cut, among)

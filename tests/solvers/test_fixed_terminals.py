import random
from itertools import combinations

import networkx as nx
import pytest

import bicut
from bicut.records.chain import record_chain
from bicut.records.k_cut import record_k_cut
from bicut.solvers import chain as figure_1
from bicut.solvers import separating_k_cut
from tests.solvers.brute import Brute, disturbed, hard, partitions

SEEDS = [seed for seed in range(120) if len(disturbed(seed)) > 2]


def check(solve, optimum, factor):
    paper, exact = solve("paper"), solve("exact")
    assert paper.lower_bound <= optimum <= paper.value <= factor * optimum
    assert paper.guarantee == factor
    assert (exact.value, exact.optimal) == (optimum, True)


@pytest.mark.parametrize("seed", SEEDS)
def test_directed_problems_against_brute_force(seed):
    graph = disturbed(seed)
    brute = Brute(graph)
    s, r, t = random.Random(seed).sample(list(graph), 3)
    apart = [(a, b) for a in brute.sets({t}, {s}) for b in brute.sets({s}, {t})]
    check(lambda method: bicut.st_bicut(graph, s, t, method=method), brute.least(apart), 2)
    nested = brute.nested({s}, {t})
    check(lambda method: bicut.linear_3_cut(graph, s, t, method=method), brute.least(nested), 1.5)
    through_r = [(a, b) for a, b in nested if r in b - a]
    check(lambda method: bicut.linear_3_cut(graph, s, t, r, method=method), brute.least(through_r), 2)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_invariants_of_figure_1(seed):
    graph = disturbed(seed)
    brute = Brute(graph)
    s, t = random.Random(seed).sample(list(graph), 2)
    record, sets = record_chain(graph, s, t), brute.sets({s}, {t})
    members = [member.nodes for member in record.members]
    assert members[0] == brute.sink_side({s}, {t})
    for size, step in enumerate(record.rounds, 1):
        chain = members[:size]
        compatible = [c for c in sets if c not in chain and all(c <= m or m <= c for m in chain)]
        crossing = [c for c in sets if c not in chain and c not in compatible]
        for cut, choices in ((step.Y, compatible), (step.Z, crossing)):
            assert (cut is None) == (not choices)
            if cut:
                assert cut.nodes in choices
                assert cut.value == brute.d_in(cut.nodes) == min(map(brute.d_in, choices))
                assert cut.value == brute.d_in(brute.sink_side(cut.sources, cut.sinks))
        assert (size < len(members)) == bool(step.Y and (not step.Z or step.Y.value <= step.Z.value))
    assert all(brute.d_in(member) <= record.k for member in members)
    assert all(c in members for c in sets if brute.d_in(c) < record.k)
    candidates = [pair.value for pair in record.uncrossed]
    if z := record.rounds[-1].Z:
        x, z = record.rounds[-1].crossed, z.nodes
        assert x in members
        assert x - z
        assert z - x
        assert candidates == [brute.beta(*pair) for pair in [(x & z, x), (x & z, z), (z, x | z), (x, x | z)]]
    if len(members) > 1:
        assert record.in_chain.value == brute.least(combinations(members, 2))
        candidates.append(record.in_chain.value)
    result = bicut.linear_3_cut(graph, s, t)
    assert record.best.value == min(candidates) == result.value
    assert record.chain == result.chain


def test_long_chain():
    result = bicut.linear_3_cut(hard("long-chain"), "s", "t")
    assert (result.value, len(result.chain)) == (60, 3)


def test_a_chain_with_no_room_is_an_error(monkeypatch):
    monkeypatch.setattr(figure_1, "_MOST_CELLS", 2 * 7)
    with pytest.raises(bicut.BicutError, match="too many members"):
        bicut.linear_3_cut(hard("long-chain"), "s", "t")


def undirected(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, 7), rng.uniform(0.2, 0.9), seed)
    nx.set_edge_attributes(graph, {edge: rng.choice([1, 1, 2, 3, 9]) for edge in graph.edges}, "weight")
    return graph, *rng.sample(list(graph), 2), rng.randint(2, len(graph))


def cost(graph, part):
    return sum(weight for u, v, weight in graph.edges(data="weight") if part[u] != part[v])


@pytest.mark.parametrize("seed", range(150))
def test_separating_k_cut_against_brute_force(seed, monkeypatch):
    monkeypatch.setattr(separating_k_cut, "_BRIEF_LISTS", 0)  # so that CP-SAT is tested too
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
    monkeypatch.setattr(separating_k_cut, "_MOST_LISTS", 1)
    result = bicut.separating_k_cut(nx.grid_2d_graph(3, 3), (0, 1), (2, 1), 4)
    assert (result.value, result.optimal) == (5, True)  # the top row, node by node
    assert "CP-SAT" in result.notes[0]


def test_the_record_leaves_out_hopeless_cuts_when_there_are_too_many(monkeypatch):
    monkeypatch.setattr(separating_k_cut, "MOST_SETS", 256)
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

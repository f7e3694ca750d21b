from fractions import Fraction

import pytest

import bicut
from benchmarks import families
from bicut.solvers.figure_6 import skipping
from bicut.solvers.shortcuts import narrowing
from tests.solvers.brute import Brute, disturbed
from tests.solvers.small import Table, members

FACTOR = 2 - Fraction(1, 448)


def check_methods(graph):
    brute = Brute(graph)
    pairs = brute.uncomparable()
    beta, sigma = brute.least(pairs), min(brute.d_in(a) + brute.d_in(b) for a, b in pairs)
    results = [
        bicut.global_bicut(graph, **options) for options in ({"method": "exact"}, {"exhaustive": True}, {})
    ]
    for result in results:
        assert result.sigma == sigma
        assert result.lower_bound <= beta <= result.value == brute.beta(result.A, result.B) <= FACTOR * beta
        assert result.s in result.A - result.B
        assert result.t in result.B - result.A
    assert results[0].optimal
    assert results[1].value <= results[2].value <= sigma
    return beta < sigma


@pytest.mark.slow
def test_all_methods_against_brute_force():
    past_step_one = sum(check_methods(disturbed(seed)) for seed in range(250))
    assert past_step_one > 100


@pytest.mark.slow
@pytest.mark.usefixtures("no_listing", "no_tables")
@pytest.mark.parametrize(("effort", "few", "open_pairs"), [(10**9, 100, 500), (10**9, 0, 500), (0, 0, 0)])
def test_the_fallbacks_against_brute_force(monkeypatch, effort, few, open_pairs):
    monkeypatch.setattr(skipping, "EFFORT", effort)
    monkeypatch.setattr(narrowing, "_FEW_PAIRS", few)
    monkeypatch.setattr(narrowing, "_MOST_OPEN_PAIRS", open_pairs)
    monkeypatch.setattr(narrowing, "_MOST_PAIRS_IN_FULL", open_pairs)
    assert sum(check_methods(disturbed(seed)) for seed in range(60)) > 20


@pytest.mark.slow
@pytest.mark.parametrize("brief_list_fails", [False, True])
def test_small_members_of_the_families(monkeypatch, request, brief_list_fails):
    if brief_list_fails:  # as it does on large and wide graphs
        request.getfixturevalue("no_tables")
        monkeypatch.setattr("bicut.solvers.shortcuts.cheap_pairs.patience", lambda _: -1)
        monkeypatch.setattr(narrowing, "_FEW_PAIRS", 1)
        monkeypatch.setattr(narrowing, "find_hubs", lambda network: [0, 1][: network.size - 2])
    for graph in members(60):
        beta = Table(graph).beta
        best, paper = bicut.global_bicut(graph, method="exact"), bicut.global_bicut(graph)
        assert (best.value, best.optimal) == (beta, True)
        assert paper.lower_bound <= beta <= paper.value <= skipping.SKIPPING_FACTOR * beta


@pytest.mark.parametrize("unit", [1, 10**6])
@pytest.mark.parametrize(
    ("family", "size"),
    [
        (families.cycle, 500),
        (families.two_way_ring, 500),
        (families.circulant, 500),
        (families.uneven_fan, 200),
        (families.wide_fan, 200),
        (families.complete, 100),
    ],
)
def test_large_members_need_neither_a_full_list_nor_cp_sat(monkeypatch, family, size, unit):
    monkeypatch.delattr(narrowing.Narrowing, "list_fully")
    graph = families.build(family, size, unit=unit)
    best, paper = bicut.global_bicut(graph, method="exact"), bicut.global_bicut(graph)
    assert best.optimal
    assert (paper.value, paper.optimal) == (best.value, True)
    if family is families.cycle:
        assert best.value == sum(sorted(weight for _, _, weight in graph.edges(data="weight"))[:2])
    if family is families.uneven_fan:  # s and t pay for both their light arcs, and the others for one
        light = [sorted((graph[0][v]["weight"], graph[v][1]["weight"])) for v in range(2, size + 2)]
        assert best.value == sum(low for low, _ in light) + sum(sorted(high for _, high in light)[:2])

from fractions import Fraction
from itertools import permutations
from pathlib import Path

import networkx as nx
import pytest

import bicut
from bicut.runs.analysis import analyse
from bicut.runs.sweep import record_sweep
from bicut.solvers.figure_6 import log, skipping
from tests.solvers.brute import disturbed, hard

FACTOR = 2 - Fraction(1, 448)


def test_the_guarantee_is_earned_when_no_effort_is_left(monkeypatch):
    monkeypatch.setattr(skipping, "EFFORT", 0)
    graph = hard("six-alphas")
    for _, _, data in graph.edges(data=True):
        data["weight"] = {1: 1, 10: 2000, 50: 10000}[data["weight"]]
    result = bicut.global_bicut(graph)
    assert result.sigma == 8000 > FACTOR * 4004 >= result.value


@pytest.mark.parametrize("seed", range(30))
def test_the_sweep_record_matches_the_solver(seed):
    graph = disturbed(seed)
    record, analysis = record_sweep(graph), analyse(graph)
    assert sorted(str(row.nodes) for row in record.rows) == sorted(map(str, permutations(graph, 4)))
    tried = [row for row in record.rows if row.skipped is None]
    assert len(tried) == record.tried
    assert min([record.mu1, *(min(row.candidates) for row in tried)]) == bicut.global_bicut(graph).value
    everything = min([record.mu1, *(min(row.candidates) for row in record.rows)])
    assert everything == bicut.global_bicut(graph, exhaustive=True).value == record.value
    assert all(
        max(row.x_prime_value, row.y_prime_value) >= record.value
        for row in record.rows
        if row.skipped == "dear"
    )
    for row in record.rows[::97]:
        assert row.candidates == tuple(pair.value for pair in analysis.trace(row.nodes).iteration.candidates)
    if analysis.winner:
        assert (
            analysis.trace(analysis.winner).iteration.candidates[analysis.winning_candidate].value
            == record.value
        )


def test_figure_6_is_not_exact():
    result = bicut.global_bicut(hard("not-optimal"))
    assert (result.value, result.lower_bound, result.optimal) == (10, 8, False)
    assert (result.all_tuples, result.notes) == (True, (log.MISSES,))


def test_a_search_that_was_cut_short_does_not_blame_figure_6(monkeypatch):
    monkeypatch.setattr(skipping, "EFFORT", 0)
    result = bicut.global_bicut(hard("not-optimal"))
    assert (result.value, result.all_tuples, result.notes) == (10, False, (log.CUT_SHORT,))
    assert bicut.global_bicut(hard("not-optimal"), exhaustive=True).notes == (log.MISSES,)


@pytest.mark.parametrize("effort", [0, skipping.EFFORT])
def test_the_tuples_of_the_best_pair_go_first(monkeypatch, effort):
    monkeypatch.setattr(skipping, "EFFORT", effort)
    result = bicut.global_bicut(bicut.read_graph(Path(__file__).parents[1] / "data" / "depots.csv"))
    assert (result.value, result.sigma, result.optimal) == (4, 6, True)


def test_the_answer_does_not_depend_on_threads(monkeypatch):
    graph = nx.DiGraph()
    graph.add_weighted_edges_from(
        arc for m in range(8) for arc in [("w", m, 1), (m, "z", 1), ("z", m, 24), (m, "w", 24)]
    )
    results = []
    for threads in "1257":
        monkeypatch.setenv("BICUT_THREADS", threads)
        results.append(bicut.global_bicut(graph, exhaustive=True))
    assert results[0].value == 10
    assert all(result == results[0] for result in results)

import networkx as nx
import pytest

import bicut
from bicut.examples import generators
from bicut.solvers.search import Search
from tests.solvers.brute import disturbed, hard

ENDLESS = generators.random_digraph(150, 600).to_networkx()  # for an exhaustive sweep


def test_a_time_limit_returns_the_best_cut_so_far():
    graph = generators.clusters(generators.six_alphas(), 20).to_networkx()
    result = bicut.separating_k_cut(graph, *list(graph)[:2], 30, time_limit=0.2)
    assert (result.stopped, result.optimal, result.guarantee, len(result.parts)) == (True, False, None, 30)


def test_progress_reports_bounds_and_can_stop():
    reports = []

    def progress(report):
        reports.append(report)
        return report.stage.startswith("Step 3")

    result = bicut.global_bicut(ENDLESS, exhaustive=True, progress=progress)
    assert reports[-1].total == 150 * 149
    assert reports[-1].lower_bound <= result.value <= reports[-1].value


def test_an_exception_in_progress_ends_the_solver(monkeypatch):
    searches = []
    monkeypatch.setattr(Search, "begin", lambda search, *_: searches.append(search))

    def progress(_):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        bicut.global_bicut(ENDLESS, exhaustive=True, progress=progress)
    assert searches[0].stop[0]


def test_cp_sat_can_be_stopped():
    graph = nx.random_regular_graph(6, 60, seed=1)
    result = bicut.separating_k_cut(graph, 0, 1, 25, method="exact", progress=lambda at: "CP-SAT" in at.stage)
    assert result.stopped
    assert result.lower_bound < result.value


@pytest.mark.parametrize("graph", [hard("six-alphas"), hard("not-optimal"), disturbed(1), disturbed(2)])
def test_a_stop_at_any_point_leaves_an_honest_result(graph, monkeypatch):
    s, t, *_ = graph
    solvers = [
        lambda **options: bicut.global_bicut(graph, **options),
        lambda **options: bicut.st_bicut(graph, s, t, **options),
        lambda **options: bicut.linear_3_cut(graph, s, t, **options),
        lambda **options: bicut.separating_k_cut(graph, s, t, 3, **options),
    ]
    optima = [solver(method="exact").value for solver in solvers]
    check, stops = Search.check, 0

    def stop_after_some_checks(search):
        nonlocal left
        check(search)
        left -= 1
        search.stop[0] |= left <= 0

    monkeypatch.setattr(Search, "check", stop_after_some_checks)
    for solver, optimum in zip(solvers, optima, strict=True):
        for method in ("paper", "exact"):
            for checks in range(1, 20):
                left = checks
                result = solver(method=method)
                assert result.lower_bound <= optimum <= result.value
                assert result.stopped == (result.guarantee is None)
                assert result.stopped or result.value <= result.guarantee * optimum
                stops += result.stopped
    assert stops > 10

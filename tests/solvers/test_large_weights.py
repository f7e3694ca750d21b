"""Every problem and method against enumeration, on weights that strain CP-SAT."""

import random
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest
from ortools.sat.python import cp_model

import bicut
from bicut.runs import analysis
from bicut.runs.fitted import fit
from bicut.runs.recorder import Recorder
from bicut.solvers import linear_3_cut
from bicut.solvers.exact import branching, cp_sat
from bicut.solvers.exact import global_bicut as exact
from bicut.solvers.figure_2 import listing
from bicut.solvers.shortcuts import narrowing
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs
from bicut.solvers.shortcuts.open_pairs import OpenPairs
from tests.solvers.brute import Brute, disturbed, hard, partitions

DATA = Path(__file__).parent / "data"
SEEDS = range(8)
KINDS = {
    "floats": lambda rng, weight: weight * rng.uniform(0.8, 1.2),
    "ten digits": lambda rng, weight: weight * 10**8 + rng.randrange(10**8),
    "up to 2^53": lambda rng, weight: min(2**53, weight * 2**44 + rng.randrange(2**44)),
    "mixed": lambda rng, weight: weight * 10 ** rng.choice([0, 6, 12, 12, 12, 12]) + rng.randrange(9),
    "near ties": lambda rng, weight: weight * 2**43 + rng.randrange(3),
}
every_kind = pytest.mark.parametrize("kind", KINDS)


def strained(kind, seed):
    """Return a disturbed hard case, its weights as exact numbers, and three of its nodes."""
    rng, graph = random.Random(seed), disturbed(5 * seed)
    for _, _, data in graph.edges(data=True):
        data["weight"] = KINDS[kind](rng, data["weight"])
    twin = graph.copy()
    for _, _, data in twin.edges(data=True):
        data["weight"] = Fraction(str(data["weight"]))
    return graph, Brute(twin), rng.sample(list(graph), 3)


def unlisted(*arguments, **options):
    """Stand in for a listing of the cheap sets that gave up."""
    listed = cheap_pairs(*arguments, **options)
    return replace(listed, values=listed.values[:0], proves_least=False, complete=False)


def no_shortcuts(monkeypatch):
    monkeypatch.setattr(narrowing, "cheap_pairs", unlisted)
    monkeypatch.setattr(narrowing, "by_balance", every_pair)
    monkeypatch.setattr(narrowing, "find_hubs", lambda _: [])
    monkeypatch.setattr(narrowing.Narrowing, "_pack", lambda *_: 0)
    monkeypatch.setattr(branching, "_explore", lambda _, branch, __: [branch])


def every_pair(_, network, __):
    return OpenPairs(others=[(0, s, t) for s, t in combinations(range(network.size), 2)])


@pytest.fixture
def solves(monkeypatch, no_tables):
    """Take away the shortcuts that settle small graphs, and collect the calls of CP-SAT."""
    calls, solve = [], cp_model.CpSolver.solve
    monkeypatch.setattr(cp_model.CpSolver, "solve", lambda *given: calls.append(1) or solve(*given))
    no_shortcuts(monkeypatch)
    monkeypatch.setattr(exact, "_offer_figure_6", lambda _: None)
    monkeypatch.setattr(linear_3_cut, "_grow_chain", lambda *_: [])
    monkeypatch.setattr(listing, "_BRIEF_LISTS", 0)
    return calls


def check_exact(solve, optimum):
    best = solve(method="exact")
    assert best.lower_bound <= optimum == best.value
    assert best.optimal or any("rounded" in note for note in best.notes)


def global_bicut(graph, brute, _):
    return partial(bicut.global_bicut, graph), brute.least(brute.uncomparable())


def st_bicut(graph, brute, nodes):
    s, _, t = nodes
    apart = ((a, b) for a in brute.sets({t}, {s}) for b in brute.sets({s}, {t}))
    return partial(bicut.st_bicut, graph, s, t), brute.least(apart)


def free_3_cut(graph, brute, nodes):
    s, _, t = nodes
    return partial(bicut.linear_3_cut, graph, s, t), brute.least(brute.nested({s}, {t}))


def fixed_3_cut(graph, brute, nodes):
    s, r, t = nodes
    pairs = ((a, b) for a, b in brute.nested({s}, {t}) if r in b - a)
    return partial(bicut.linear_3_cut, graph, s, t, r), brute.least(pairs)


def k_cut(graph, brute, nodes):
    s, _, t = nodes
    apart = (part for part in partitions(list(graph), 3) if part[s] != part[t])
    optimum = min(sum(weight for u, v, weight in brute.arcs if part[u] != part[v]) for part in apart)
    return partial(bicut.separating_k_cut, graph, s, t, 3), optimum


@pytest.mark.slow
@every_kind
@pytest.mark.parametrize("problem", [global_bicut, st_bicut, free_3_cut, fixed_3_cut, k_cut])
def test_each_problem_with_and_without_its_shortcuts(problem, kind, request):
    cases = [problem(*strained(kind, seed)) for seed in SEEDS]
    for solve, optimum in cases:
        paper = solve(method="paper")
        assert paper.lower_bound <= optimum <= paper.value <= (paper.guarantee or 2) * optimum
        check_exact(solve, optimum)
    solves, reached = request.getfixturevalue("solves"), 0
    for case in cases:
        solves.clear()
        check_exact(*case)
        reached += bool(solves)
    assert reached >= len(SEEDS) // 4


@pytest.mark.slow
@every_kind
def test_the_optimal_pair_around_a_tuple(kind, solves):
    reached = 0
    for seed in SEEDS:
        graph, brute, _ = strained(kind, seed)
        found, beta = analysis.analyse(graph), brute.least(brute.uncomparable())
        assert {brute.beta(pair.A, pair.B) for pair in found.optima} == {beta}
        if found.optima_for(found.instructive):
            step, recorder = found.trace().iteration, Recorder.of(found.graph)
            solves.clear()
            # With no shortcut and no bound on the work, CP-SAT has to find the pair.
            pair = fit(
                recorder, recorder.search(), replace(step, candidates=step.candidates[:1]), bounded=False
            )
            assert solves
            assert brute.beta(pair.A, pair.B) == beta
            reached += 1
    assert reached


def test_the_graphs_on_which_the_presolve_overflowed(solves):
    floats, large = (bicut.read_graph(DATA / f"{name}.csv") for name in ("float-k-cut", "large-3-cut"))
    result = bicut.separating_k_cut(floats, "0", "1", 3, method="exact")
    assert (float(result.value), result.optimal) == (pytest.approx(0.4411816111709641, rel=1e-15), True)
    assert solves
    solves.clear()
    result = bicut.linear_3_cut(large, "0", "1", "2", method="exact")
    assert (result.value, result.optimal) == (13028752130, True)
    assert solves


@pytest.mark.usefixtures("no_tables")
def test_a_wrong_verdict_on_large_weights_is_caught_by_the_second_run(monkeypatch):
    solve = cp_model.CpSolver.solve

    def wrong_with_presolve(solver, *given):
        if not solver.parameters.cp_model_presolve:
            return solve(solver, *given)
        solver.best_bound_callback(1e18)
        return cp_model.INFEASIBLE

    monkeypatch.setattr(cp_model.CpSolver, "solve", wrong_with_presolve)
    result = bicut.linear_3_cut(bicut.read_graph(DATA / "large-3-cut.csv"), "0", "1", "2", method="exact")
    assert (result.value, result.optimal) == (13028752130, True)


@pytest.mark.usefixtures("no_tables")
def test_a_cp_sat_that_finds_nothing_cannot_undercut_our_own_methods(monkeypatch):
    monkeypatch.setattr(cp_sat, "minimise", lambda search, *_: search.prove(search.value))
    no_shortcuts(monkeypatch)
    for seed in SEEDS:
        graph, _, (s, r, t) = strained("ten digits", seed)
        for solve in (
            partial(bicut.global_bicut, graph),
            partial(bicut.st_bicut, graph, s, t),
            partial(bicut.linear_3_cut, graph, s, t),
            partial(bicut.linear_3_cut, graph, s, t, r),
            partial(bicut.separating_k_cut, nx.Graph(graph), s, t, 3),
        ):
            assert solve(method="exact").value <= solve().value
    assert {pair.value for pair in analysis.analyse(hard("not-optimal")).optima} == {8}

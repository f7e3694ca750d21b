"""Fitted pairs against enumeration."""

import math
import random
from fractions import Fraction

import networkx as nx
import pytest

import bicut
from bicut.runs import fitted as fitting
from bicut.runs.analysis import analyse
from bicut.runs.fitted import record_fitted
from bicut.runs.iteration import record_iteration, record_step_one
from tests.solvers.brute import Brute, disturbed, hard

KINDS = {
    "small": lambda rng, weight: weight,
    "floats": lambda rng, weight: weight * rng.uniform(0.8, 1.2),
    "huge": lambda rng, weight: weight * 2**44 + rng.randrange(3),
    "inf": lambda rng, weight: math.inf if rng.random() < 0.15 else weight,
    "too wide for 64 bits": lambda rng, weight: weight * rng.choice([1 / 3, 1 / 7, 1, 1e9]),
}


def weighed(kind, seed):
    rng, graph = random.Random(seed), disturbed(5 * seed + seed % 4)
    for _, _, data in graph.edges(data=True):
        data["weight"] = KINDS[kind](rng, data["weight"])
    twin = graph.copy()
    for _, _, data in twin.edges(data=True):
        data["weight"] = data["weight"] if data["weight"] == math.inf else Fraction(str(data["weight"]))
    return graph, Brute(twin), rng


def cheapest(brute, x, y, z, w):
    return min(brute.beta(a, b) for a in brute.sets({y, w}, {x, z}) for b in brute.sets({x, w}, {y, z}))


@pytest.mark.parametrize("kind", KINDS)
def test_the_fitted_pair_is_the_cheapest_that_holds_the_tuple(kind):
    improved = 0
    for seed in range(5):
        graph, brute, rng = weighed(kind, seed)
        analysis = analyse(graph)
        for x, y, z, w in [analysis.instructive, *(rng.sample(list(graph), 4) for _ in range(6))]:
            trace, least = analysis.trace((x, y, z, w)), cheapest(brute, x, y, z, w)
            step = trace.iteration
            for pair in (trace.fitted, record_fitted(graph, step)):
                a, b, xp, yp = pair.A, pair.B, step.x_prime.nodes, step.y_prime.nodes
                assert (x in a - b, y in b - a, z in a & b, w in a | b) == (True, True, True, False)
                assert pair.lower_bound <= least <= pair.value == brute.beta(a, b)
                if kind in ("floats", "too wide for 64 bits"):  # these may be rounded
                    assert pair.lower_bound >= pair.value * (1 - 1e-6)
                else:
                    assert pair.proven
                big_w, big_z = brute.nodes - a - b, a & b
                for only, at in ((xp - yp, 0), (yp - xp, 1)):
                    route = big_w - xp - yp, big_w & only, big_z & only, big_z & xp & yp
                    assert pair.alpha[at::2] == tuple(map(brute.d, route, route[1:]))
                assert pair.case == (not big_z <= xp & yp) + 2 * bool(big_w & (xp | yp))
            optimal = trace.fitted.value == trace.optimum.value
            assert (trace.alpha, trace.case) == (
                (trace.fitted.alpha, trace.fitted.case) if optimal else (None, None)
            )
            improved += trace.fitted.value < min(step.values[:3])
    assert improved


def test_an_open_fit_gives_its_lower_bound(monkeypatch):
    monkeypatch.setattr(fitting, "settle_terminals", lambda search, *_, **__: search.prove(20))
    graph = hard("six-alphas")
    pair = record_fitted(graph, record_iteration(graph, "xyzw"))
    assert (pair.value, pair.lower_bound, pair.proven) == (32, 20, False)


def test_the_parts_agree_with_the_whole_trace():
    graph = hard("growing-wins")
    trace = bicut.trace(graph)
    assert record_step_one(graph) == trace.step_one
    assert record_iteration(graph, trace.iteration.nodes) == trace.iteration


def test_a_pair_that_is_not_optimal_is_not_called_so():
    trace = bicut.trace(hard("six-alphas"), "wzyx")
    told, value = trace.to_dict(), cheapest(Brute(hard("six-alphas")), *"wzyx")
    assert (told["alpha"], told["case"], told["optimum"]["value"]) == (None, None, 24)
    assert list(told["fitted"]) == ["A", "B", "value", "lower_bound", "alpha", "case"]
    assert f"the best cut that fits the tuple costs {value}\n" in str(trace)
    assert bicut.trace(nx.cycle_graph(3)).to_dict()["fitted"] is None

import random

import pytest

import bicut
from tests.solvers.brute import Brute, disturbed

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

from fractions import Fraction

import pytest

import bicut
from bicut.solvers.exact import global_bicut as exact
from bicut.solvers.figure_6 import skipping
from tests.solvers.brute import Brute, disturbed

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


def test_all_methods_against_brute_force():
    past_step_one = sum(check_methods(disturbed(seed)) for seed in range(250))
    assert past_step_one > 100


@pytest.mark.usefixtures("no_listing")
@pytest.mark.parametrize(("effort", "open_pairs"), [(10**9, 500), (0, 0)])
def test_the_fallbacks_against_brute_force(monkeypatch, effort, open_pairs):
    monkeypatch.setattr(skipping, "EFFORT", effort)
    monkeypatch.setattr(exact, "_MOST_OPEN_PAIRS", open_pairs)
    assert sum(check_methods(disturbed(seed)) for seed in range(60)) > 20

"""The compiled evaluator against plain enumeration, and `confirm` holds both against the real solver."""

import random
from fractions import Fraction

import numpy as np
import pytest

from bicut.examples import samples
from bicut.lab.hunt import confirmation
from bicut.lab.hunt.confirmation import confirm
from bicut.lab.hunt.enumeration import Enumeration
from bicut.lab.hunt.evaluator import load, new_tables
from bicut.lab.hunt.goals import GOALS
from bicut.lab.hunt.plan import Plan
from bicut.lab.hunt.scoring import Aim, score
from tests.lab.graphs import disturbed, matrix

pytestmark = pytest.mark.slow


def scored(name, weights, floor=-1.0):
    tables = new_tables(len(weights))
    load(tables, np.ones_like(weights) - np.eye(len(weights), dtype=int))  # tables are updated, never rebuilt
    load(tables, np.array(weights))
    value, top, bottom = score(tables, Aim(GOALS[name].kind, GOALS[name].number, 2.0), floor)
    return value, Fraction(top, bottom)


def confirmed(name, weights):
    find = confirm(Plan(name, tuple("abcdefgh"[: len(weights)])), weights)
    return find.ratio if find else 0


@pytest.mark.parametrize("name", [name for name in GOALS if name not in ("fig-1", "alphas")])
def test_the_evaluator_never_overstates_and_seldom_understates(name):
    graphs = [disturbed(seed) for seed in range(24 if name == "fig-6" else 8)]
    pairs = [(max(1, scored(name, each)[1]), max(1, confirmed(name, each))) for each in graphs]
    assert all(quick <= true for quick, true in pairs)
    assert sum(quick < true for quick, true in pairs) <= 1


def test_figure_1_with_many_ties():
    above_one = 0
    for seed in range(60):
        chance = random.Random(seed)
        weights = [[0, 4, 4, 0, 0], [0, 0, 0, 1, 4], [0, 0, 0, 0, 4], [0, 1, 0, 0, 0], [0] * 5]
        for _ in range(3):
            tail, head = chance.sample(range(5), 2)
            weights[tail][head] = chance.randrange(5)
        quick, true = scored("fig-1", weights)[1], confirmed("fig-1", weights)
        assert quick <= true <= Fraction(3, 2)
        above_one += quick == true > 1
    assert above_one >= 10


def test_leaving_early_never_changes_a_verdict():
    for seed in range(40):
        weights = disturbed(seed)
        for name in ("fig-6", "case-1"):
            full = scored(name, weights)
            assert scored(name, weights, full[0] - 1e-9) == full
            assert all(scored(name, weights, full[0] + more)[0] < full[0] + more for more in (0.01, 0.5, 2))


@pytest.mark.parametrize(
    ("name", "sample", "ratio"),
    [
        ("fig-6", "not-optimal", "10/8"),
        ("fig-6", "six-alphas", "1"),
        ("alphas", "six-alphas", "40/24"),
        ("alphas", "chain-wins", "0"),
    ],
)
def test_known_graphs(name, sample, ratio):
    weights = matrix(samples.load(sample))
    assert scored(name, weights)[1] == confirmed(name, weights) == Fraction(ratio)


def test_a_graph_that_is_bad_under_some_tie_rules_only_does_not_count():
    lucky = 0
    for seed in range(400):
        chance = random.Random(seed)
        weights = [[chance.choice((0, 0, 1, 2)) * (u != v) for v in range(5)] for u in range(5)]
        graph, core, hull = Enumeration(weights), frozenset({4}), frozenset({1, 2, 3, 4})
        values = {graph.beta(*pair) for pair in graph.figure_1(core, hull)}
        if 0 < graph.nested_optimum(core, hull) == min(values) < max(values):
            assert scored("fig-1", weights)[1] == confirmed("fig-1", weights) == 1
            lucky += 1
    assert lucky


def test_a_solver_that_disagrees_is_reported(monkeypatch):
    other = confirmation.record_sweep(samples.load("six-alphas"))
    monkeypatch.setattr(confirmation, "record_sweep", lambda document: other)
    with pytest.raises(AssertionError, match="disagree"):
        confirmed("fig-6", matrix(samples.load("not-optimal")))

"""The arcs worth dragging, their weights, and the edits that make Step 1 fail."""

import math
from fractions import Fraction

import pytest

import bicut
from bicut.examples import generators, samples
from bicut.graph.edits import reweighted
from bicut.graph.errors import BicutError
from bicut.runs.stages.breaking import break_step_one
from bicut.runs.stages.levers import levers_of, weights_to_try
from bicut.runs.stages.solving import full_stages, quick_stages
from tests.solvers.brute import Brute


@pytest.mark.parametrize(
    "name", ["two-cuts-win", "growing-wins", "shrinking-wins", "chain-wins", "six-alphas"]
)
def test_the_first_lever_changes_the_lead_within_its_range(name):
    graph = samples.load(name)
    nodes = bicut.trace(graph).iteration.nodes
    stages = quick_stages(graph, nodes)
    arc = levers_of(stages)[0].arc
    leaders = {quick_stages(reweighted(graph, {arc: t}), nodes).leader for t in weights_to_try(stages, arc)}
    assert len(leaders) > 1


@pytest.mark.parametrize("weight", [0, 1, 7, Fraction(1, 3), Fraction(1, 10**9), 10**40, math.inf])
def test_a_range_is_short_starts_at_nothing_and_holds_the_arc_s_own_weight(weight):
    stages = quick_stages(reweighted(samples.load("chain-wins"), {("b", "c"): weight}), tuple("abcd"))
    weights = weights_to_try(stages, ("b", "c"))
    assert weights[0] == 0
    assert weight in weights
    assert 5 < len(weights) < 24


@pytest.mark.parametrize(
    "graph",
    [
        *map(samples.load, ("path", "cycle", "fan")),
        *(generators.random_digraph(7, 20, seed=s) for s in range(4)),
    ],
    ids=lambda graph: graph.title,
)
def test_after_the_edits_step_1_misses_the_optimum_and_a_tuple_beats_it(graph):
    broken = reweighted(graph, break_step_one(graph))
    stages, truth = full_stages(broken, broken.nodes[:4], follow=True), Brute(broken.to_networkx())
    assert stages.prices[0] > stages.answer.value == min(stages.prices)
    assert float(stages.answer.value) == pytest.approx(float(truth.beta(stages.answer.A, stages.answer.B)))
    least = min(truth.d_in(a) + truth.d_in(b) for a, b in truth.uncomparable())
    assert float(stages.step_one.sigma) == pytest.approx(float(least))


def test_an_undirected_graph_is_told_why_step_1_cannot_fail():
    with pytest.raises(BicutError, match="undirected"):
        break_step_one(samples.load("grid"))

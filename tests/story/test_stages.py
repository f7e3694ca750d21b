"""Each number and each clause of Stages, against enumeration."""

import math
import random
import re
from fractions import Fraction

import pytest

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.graph.weights import brief, show
from bicut.records.stages import Range
from bicut.runs.iteration import record_iteration
from bicut.runs.stages.solving import full_stages, quick_stages
from bicut.story.stages.line import line, turns
from bicut.story.stages.panes import NAMES, STAGES, panes
from tests.solvers.brute import Brute, disturbed


def edited(seed):
    """A hard graph with a tuple, and the same with one arc changed, added or removed."""
    rng, graph = random.Random(seed), disturbed(seed)
    unit = rng.choice([1, 1, Fraction(1, 10), 10**12])
    arcs = tuple((u, v, weight * unit) for u, v, weight in graph.edges(data="weight"))
    before = GraphDocument(tuple(map(str, graph)), tuple((str(u), str(v), w) for u, v, w in arcs))
    arc = rng.choice(before.arcs)[:2] if before.arcs and seed % 4 else tuple(rng.sample(before.nodes, 2))
    after = reweighted(before, {arc: rng.choice([0, unit, 5 * unit, 40 * unit, math.inf])})
    if len(before.nodes) < 4:
        return before, after, None
    tuples = [tuple(rng.sample(before.nodes, 4)) for _ in range(12 if seed % 2 else 1)]
    return before, after, max(tuples, key=lambda nodes: len(record_iteration(after, nodes).gains))


def brute(document):
    graph = Brute(document.to_networkx())
    graph.arcs = list(document.arcs)
    return graph


def said(stages, before=None):
    return line(stages, before, panes(stages, before))


def test_every_clause_of_the_line_is_true():
    seen = set()
    for seed in range(70):
        old, new, nodes = edited(seed)
        before, stages = full_stages(old, nodes), full_stages(new, nodes, follow=seed % 3 == 0)
        words, truth = said(stages, before), brute(new)
        beta, one = truth.least(truth.uncomparable()), stages.step_one
        pairs = stages.iteration.candidates if nodes else ()
        prices = [truth.beta(one.S.nodes, one.T.nodes), *(truth.beta(pair.A, pair.B) for pair in pairs)]
        mu = truth.beta(stages.answer.A, stages.answer.B) if stages.answer else None
        claims = {
            "There is no bicut": beta == math.inf,
            "β = 0": beta == 0,
            f"optimal, at {show(beta)}": bool(nodes) and 0 < prices[0] == beta < math.inf,
            f"fails: it gives {show(prices[0])}, and the optimum is {show(beta)}": prices[0] > beta,
            "Another tuple": mu is not None and mu < min(prices),
            "The rescue": mu == min(prices) < prices[0],
            "does better": mu == prices[0] > beta,
            "reaches the optimum": mu == beta < prices[0],
        }
        assert {claim: claim in words for claim in claims} == claims, words
        if "The rescue" in words:
            assert prices[STAGES.index(re.search("from (.*), which", words.split("rescue")[1])[1])] == mu
        if "beats both repairs" in words:
            assert prices[4] < min(prices[1:4])
        if "no repair" in words:
            assert prices[1] == min(prices[1:])
        if found := re.search(r"tuple (\w+ .′)(?: now)? cuts the cost from (\S+) to (\S+)\.$", words):
            price = prices[STAGES.index(found[1])]
            assert price == min(prices[1:]) < prices[1]
            assert found.groups()[1:] == (show(prices[1]), show(price))
        if "No stage changes" in words:
            assert stages.prices == before.prices
            assert mu == before.answer.value
        seen |= {claim for claim in (*claims, "no repair", "cuts the cost", "No stage") if claim in words}
    assert {"β = 0", "Another tuple", "The rescue", "no repair", "cuts the cost", "No stage"} <= seen


@pytest.mark.parametrize("seed", range(25))
def test_each_panel_shows_the_cost_of_its_cut_and_what_that_was(seed):
    old, new, nodes = edited(seed)
    stages, before = full_stages(new, nodes), full_stages(old, nodes)
    shown, earlier = panes(stages, before), panes(before)
    assert tuple(pane.name for pane in shown) == NAMES
    for pane, was in zip(shown, earlier, strict=True):
        if pane.value and was.value:
            assert bool(pane.was) == (was.value != pane.value)
            assert pane.was in ("", was.value) or pane.was == brief(float(was.value))
            assert pane.changed >= bool(pane.was)
        if pane.value and pane.name not in ("Z′", "W′"):
            assert pane.value == show(sum(weight for *_, weight in pane.arcs))
    if nodes:
        truth, (x, y, z, w) = brute(new), nodes
        assert shown[0].value == show(truth.d_in(truth.sink_side([w, y], [x, z])))
        assert shown[1].value == show(truth.d_in(truth.sink_side([w, x], [y, z])))
        doubled = truth.inside(shown[0].content, shown[1].content)
        assert shown[2].value == show(truth.d_in(truth.sink_side([w, x, y], [z], doubled), doubled))


def test_before_the_optimum_is_known_nothing_is_said_of_it():
    stages = quick_stages(samples.load("chain-wins"), tuple("abcd"))
    assert "optim" not in said(stages)
    assert [pane.name for pane in panes(stages) if not pane.value] == ["α", "Bicut"]


def test_a_graph_with_no_cut_or_no_tuple_gets_one_message():
    ring = GraphDocument(tuple("abcd"), tuple((*arc, math.inf) for arc in ("ab", "bc", "cd", "da")))
    assert said(full_stages(ring, ring.nodes)).startswith("There is no bicut")
    assert said(full_stages(samples.load("two-nodes"), None)).endswith(
        "With fewer, Step 1 is exact: it pays 5."
    )


def test_turns_mark_where_the_winner_or_the_cut_changes():
    graph, arc = samples.load("motorway"), ("Mill", "Market")
    nodes = ("School", "Inn", "Castle", "Harbour")
    values = {t: full_stages(reweighted(graph, {arc: t}), nodes) for t in (2500, 3000, 3998, 3999, 4500)}
    # The chain pays 3 more than this arc, until that is no less than Step 1's 4002.
    assert [stages.answer.value for stages in values.values()] == [min(t + 3, 4002) for t in values]
    assert turns(Range(arc, values)) == {3999: "Step 1 wins"}

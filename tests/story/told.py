"""Awkward graphs, their stories, and what must hold of every frame."""

import math
import random
import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations

from bicut.graph.document import GraphDocument
from bicut.graph.weights import exact, show
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.runs.k_cut import record_k_cut
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain.outline import chain_story
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import ArcStyle
from bicut.story.k_cut import k_cut_story
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.story.walkthrough.reshaping import teller_on_h
from tests.solvers.brute import disturbed

LONGEST_SENTENCE = 330  # with names of up to 28 letters


def awkward(seed):
    """A disturbed graph: plain, in thirds, with an arc that cannot be cut, or with long names."""
    graph, kind = disturbed(seed), seed // 5 % 4
    names = {node: f"Station {node} on the long line {node}" if kind == 3 else str(node) for node in graph}
    arcs = [
        (names[u], names[v], exact(Fraction(weight, 3 if kind == 1 else 1)))
        for u, v, weight in graph.edges(data="weight")
    ]
    if kind == 2 and arcs and len(names) > 3:
        at = random.Random(seed).randrange(len(arcs))
        arcs[at] = (*arcs[at][:2], math.inf)
    return GraphDocument(tuple(names.values()), tuple(arcs))


def told_chain(document, teller, in_full=None):
    return chain_story(document, teller, nested_optimum(document, teller.record), in_full)


def stories(document, seed=None):
    """Every page's story: as the page opens, or with a seed on a random tuple and random terminals."""
    nodes, rng = document.nodes, random.Random(seed)
    s, t = document.terminals.get("s", nodes[0]), document.terminals.get("t", nodes[-1])
    chosen, k = None, min(3, len(nodes))
    if seed is not None:
        welded = [{u, v} for u, v, weight in document.arcs if weight == math.inf]  # no cut parts these
        s, t = rng.choice([pair for pair in permutations(nodes, 2) if {*pair} not in welded])
        k = rng.randint(2, min(5, len(nodes) - len(welded)))
        chosen = rng.sample(nodes, 4) if len(nodes) > 3 and seed % 2 else None
    trace = analyse(document).trace(chosen)
    yield walkthrough_story(trace, document)
    if trace.iteration:
        yield told_chain(document, teller_on_h(trace.iteration))
    if len(nodes) > 2:
        yield told_chain(document, ChainTeller.between(record_chain(document, s, t)))
    yield k_cut_story(record_k_cut(document, s, t, k), document)


def marked(frame, *styles):
    return {arc for mark in frame.marks if mark.style in styles for arc in mark.arcs}


def capacities(story, frame):
    """The weights that the picture shows in this frame."""
    doubled, gone = marked(frame, ArcStyle.DOUBLED), marked(frame, ArcStyle.REMOVED)
    if story.graph.undirected and "k-cut" in story.title:
        gone |= {arc[::-1] for arc in gone}
    return {
        (u, v): weight * (1 + ((u, v) in doubled)) for u, v, weight in story.graph.arcs if (u, v) not in gone
    }


def check_frames(story, lines=None):
    weights = {(u, v): weight for u, v, weight in story.graph.arcs}
    for frame in story.frames:
        assert frame.line in (None, *(line.label for line in lines or story.pseudocode))
        assert 0 < len(frame.title) <= 48, frame.title
        spoken = [
            frame.sentence,
            frame.flow and frame.flow.sentence,
            frame.prediction and frame.prediction.question,
            frame.why and frame.why.short,
        ]
        for text in filter(None, spoken):
            assert len(text) <= LONGEST_SENTENCE, text
            assert text.endswith((".", "?")), text
            assert not re.search(
                r"None|\bnan\b|\binf\b|Fraction|  |\{\}|(?<![\d,.])1 (\w+ )?(arc|node|part|cut|member)s", text
            ), text
        for quantity in frame.quantities:
            if quantity.arcs and not quantity.label.startswith("σ"):  # σ counts some arcs twice
                shown = capacities(story, frame) if " in D" in quantity.label else weights
                assert sum(shown[arc] for arc in quantity.arcs) == quantity.value, (frame.title, quantity)
        if frame.flow:
            _check_flow(story, frame)
        if frame.prediction:
            _check_prediction(story, frame)


def _check_flow(story, frame):
    """The flow fits the picture's weights, fills the cut arcs, and has the value that its sentence says."""
    room, cut = capacities(story, frame), marked(frame, ArcStyle.CUT)
    value = sum(room[arc] for arc in cut)
    if value in (0, math.inf):
        assert frame.flow.sentence.startswith("Arcs of weight ∞" if value else "Nothing can flow")
        return
    amounts, net = frame.flow.amounts, Counter()
    for (u, v), amount in amounts.items():
        assert 0 < amount <= room[u, v]
        net[u] -= amount
        net[v] += amount
    assert all(amounts[arc] == room[arc] for arc in cut)
    assert sum(gain for gain in net.values() if gain > 0) == value
    assert frame.flow.sentence.startswith(f"A flow of {show(value)} ")
    assert show(value) in frame.sentence


def _check_prediction(story, frame):
    """Of all sets that meet the question's conditions, the answer is a cheapest."""
    asked, room = frame.prediction, capacities(story, frame)
    free = [node for node in story.graph.nodes if node not in {*asked.inside, *asked.outside}]
    if len(free) > 7:
        return

    def cost(nodes):
        arcs = room.items() if asked.counts == "entering" else ((arc[::-1], w) for arc, w in room.items())
        return sum(weight for (u, v), weight in arcs if v in nodes and u not in nodes)

    def allowed(nodes):
        crossing = [other for other in asked.crosses_one_of if other - nodes and nodes - other]
        nested = all(nodes < other or other < nodes for other in asked.nested_with)
        return nested and (crossing or not asked.crosses_one_of)

    subsets = (
        frozenset({*asked.inside, *more})
        for size in range(len(free) + 1)
        for more in combinations(free, size)
    )
    costs = {nodes: cost(nodes) for nodes in subsets if allowed(nodes)}
    assert costs[asked.answer] == min(costs.values())
    assert show(cost(asked.answer)) in frame.sentence
    assert asked.answer not in [region.nodes for region in asked.given if region.label.startswith("C")]
    if asked.smallest and costs[asked.answer] < math.inf:
        assert all(asked.answer <= nodes for nodes, value in costs.items() if value == costs[asked.answer])

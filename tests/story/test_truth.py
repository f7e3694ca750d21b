"""No story says a false or absurd thing, whatever the graph and the tuple."""

import math
import random
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

import pytest

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.proof.anchors import find_anchors
from bicut.proof.claims import Status
from bicut.proof.ledger import EPSILON, ledger
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.runs.k_cut import record_k_cut
from bicut.runs.sweep import record_sweep
from bicut.story.chain.teller import ChainTeller
from bicut.story.guess import fit, opening_line
from bicut.story.k_cut import k_cut_story
from bicut.story.proof.claims import idea_of
from bicut.story.tuples import summary
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.story.walkthrough.reshaping import teller_on_h
from tests.proof.test_story import told
from tests.story import reader
from tests.story.test_stories import brute
from tests.story.told import awkward, told_chain


def graph_of(text):
    arcs = tuple((arc[0], arc[1], math.inf if arc[2:] == "inf" else int(arc[2:])) for arc in text.split())
    return GraphDocument(tuple(sorted({node for arc in arcs for node in arc[:2]})), arcs)


ONLY_SIGMA = graph_of("ac1 ba2 cb2 cd2 da2")
UNEVEN = graph_of("ab9 af7 be11 bf7 ca9 cd5 db8 dc3 ec4 ed11 fc9")
NO_TRADE = graph_of("ab1 af1 be2 bf1 cd1 db2 ed1 fc2")
PATH = graph_of("ac1 cd2 db1")
WELDED = graph_of("abinf bc1 cd1 da1")


def odd(seed):
    """Few nodes and few weights, so that ties, zeros, ∞ and β = 0 are the rule; or else a hard case."""
    rng = random.Random(seed)
    if seed % 3 == 0:
        return awkward(seed // 3 % 15 + 20 * (seed // 45))
    nodes, density = tuple("abcdef"[: rng.choice((3, 4, 5, 5, 6, 6))]), rng.uniform(0.25, 0.7)
    weights = rng.choice([(1, 2), (0, 1, 1, 2), (1, 2, 3, math.inf), (0, 1, 5, 9, math.inf)])
    arcs = tuple((*arc, rng.choice(weights)) for arc in permutations(nodes, 2) if rng.random() < density)
    return GraphDocument(nodes, arcs)


def read_tuple(graph, trace, seen, epsilon=EPSILON):
    proof, claims, turns = told(graph, trace, epsilon)
    walk = walkthrough_story(trace, graph)
    weights = {(u, v): weight for u, v, weight in graph.arcs}
    cells = next(frame for frame in proof.frames if frame.line == "Fix")
    _, x, y, z = (frozenset(region.nodes) for region in cells.regions)
    assert all(weights[arc] <= (proof.heavy_above or math.inf) for mark in cells.marks for arc in mark.arcs)
    said = [*reader.texts(proof), *reader.texts(walk), opening_line(trace), fit(trace)]
    said += [text for turn in turns for text in (turn.answer, turn.reason)]
    values, meanings = reader.of_a_tuple(brute(graph), trace, (x | z, y | z), epsilon)
    reader.read(said, values, meanings, seen)
    # The ledger's numbers stand as they are, zeros too.
    for text in reader.texts(claims):
        for left, verb, right in reader.RELATION.findall(text):
            assert reader.VERBS[verb](reader.number(left), reader.number(right)) or "later digit" in text, (
                text
            )
        assert "fails" not in text, text
    return " ".join(said)


def read_chain(graph, teller, seen):
    record = teller.record
    truth = brute(replace(graph, arcs=tuple(set(graph.arcs) - set(record.ignored))))
    said = list(reader.texts(told_chain(graph, teller)))
    reader.read(said, *reader.of_a_chain(truth, record), seen)
    return " ".join(said)


def unread(seen):
    return [phrase for phrase, count in seen.items() if not count]


@pytest.mark.slow
def test_the_walkthrough_and_the_proof_on_any_tuple():
    seen = Counter()
    for seed, graph in enumerate([*map(odd, range(30)), ONLY_SIGMA]):
        rng = random.Random(seed)
        try:
            analysis = analyse(graph)
        except BicutError:  # no two nodes can be parted
            continue
        chosen = [rng.sample(graph.nodes, 4) for _ in range(2 * (len(graph.nodes) > 3))]
        for nodes in (None, *chosen):
            read_tuple(graph, analysis.trace(nodes), seen, rng.choice([EPSILON, EPSILON, Fraction(2, 3)]))
    for graph, tuples in ((UNEVEN, ("eafc", "daef", "fead", "efad")), (NO_TRADE, ["feda"])):  # in Case 3
        analysis = analyse(graph)
        for nodes in tuples:
            read_tuple(graph, analysis.trace(nodes), seen)
    read_tuple(graph := samples.load("motorway"), analyse(graph).trace(), seen)
    assert not unread(seen)


@pytest.mark.slow
def test_the_chain_between_any_two_nodes_and_on_any_h():
    seen = Counter()
    for seed, graph in enumerate(map(odd, range(50))):
        rng = random.Random(seed)
        if len(graph.nodes) > 2:
            read_chain(graph, ChainTeller.between(record_chain(graph, *rng.sample(graph.nodes, 2))), seen)
        if (
            len(graph.nodes) > 3
            and seed % 4 == 0
            and brute(graph).least(brute(graph).uncomparable()) < math.inf
        ):
            read_chain(graph, teller_on_h(analyse(graph).trace(rng.sample(graph.nodes, 4)).iteration), seen)
    read_chain(graph := samples.load("long-chain"), ChainTeller.between(record_chain(graph, "s", "t")), seen)
    assert not unread(seen)


def test_the_k_cut():
    seen = Counter()
    for seed in range(1, 90, 3):
        graph, rng = odd(seed), random.Random(seed)
        (s, t), k = rng.sample(graph.nodes, 2), rng.randint(2, min(4, len(graph.nodes)))
        try:
            story = k_cut_story(record_k_cut(graph, s, t, k), graph)
        except BicutError:  # arcs of weight ∞ leave no such cut
            continue
        reader.read(reader.texts(story), *reader.of_a_k_cut(brute(graph), s, t, k), seen)
    assert not unread(seen)


def test_the_summary_of_all_tuples():
    seen = Counter()
    for graph in [*map(odd, range(8)), samples.load("not-optimal")]:
        truth = brute(graph)
        if (beta := truth.least(truth.uncomparable())) == math.inf:
            continue
        record = record_sweep(graph)
        least = min((min(row.candidates) for row in record.rows), default=math.inf)
        meanings = {
            "proven optimal|Step 1 alone is exact": record.mu1 == beta,
            "finds nothing cheaper": least >= record.mu1,
            "brings that down to #": lambda value, least=least: reader.same(value, least),
        }
        reader.read([summary(record)], {"β": beta}, meanings, seen)
    assert not unread(seen)


@pytest.mark.parametrize(
    ("graph", "nodes", "words"),
    [
        (ONLY_SIGMA, None, "Only σ misses the factor"),
        (UNEVEN, None, "3, 9 and 9, which is far from equal. If Step 1"),
        (NO_TRADE, "feac", "no border moves"),
        (PATH, None, "Here d(W, Z) is 0. Suppose"),
    ],
)
def test_a_hypothesis_that_fails_is_named_first(graph, nodes, words):
    assert words in read_tuple(graph, analyse(graph).trace(nodes), Counter())


def test_a_chain_with_no_cut_says_so():
    assert "There is no cut" in read_chain(
        WELDED, ChainTeller.between(record_chain(WELDED, "a", "b")), Counter()
    )


def test_a_fitted_pair_that_is_not_proven_best_comes_with_its_lower_bound():
    trace = analyse(samples.load("six-alphas")).trace("zwxy")
    cost = trace.fitted.value
    assert fit(trace) == f"The best cut that fits this guess costs {cost}; the optimum is 24."
    unproven = replace(trace, fitted=replace(trace.fitted, lower_bound=30))
    assert f"found for this guess costs {cost}, and none that fits it costs under 30;" in fit(unproven)


def test_the_ledger_states_an_idea_only_where_it_has_shown_it():
    def idea(sample, epsilon):
        trace = analyse(samples.load(sample)).trace("xyzw")
        claim = ledger(trace, find_anchors(trace), epsilon).claims["Proposition 7"]
        return claim.status, idea_of(claim, epsilon).removesuffix(claim.idea)

    assert idea("six-alphas-tight", EPSILON) == (Status.HOLDS, "")
    assert idea("six-alphas", EPSILON) == (
        Status.UNMET,
        "If its hypotheses were met: ",
    )
    status, preface = idea("six-alphas", Fraction(1, 2))  # (1 − 6ε)β is negative
    assert status is Status.HOLDS
    assert "wider margin" in preface

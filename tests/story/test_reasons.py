"""Each number that a reason cites is the one that enumeration gives."""

import math
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from bicut import trace
from bicut.examples import samples
from bicut.graph.weights import show
from bicut.proof.anchors import find_anchors
from bicut.proof.claims import Status
from bicut.proof.ledger import ledger
from bicut.runs.chain import record_chain
from bicut.story.chain.teller import ChainTeller
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.story.walkthrough.reshaping import teller_on_h
from bicut.ui.frame.state import FIRST_SAMPLE
from tests.proof.test_story import document, told
from tests.solvers.brute import disturbed, hard
from tests.story.reader import close
from tests.story.test_stories import brute
from tests.story.told import told_chain

# What is written with digits and is no number of the graph.
FIXED = re.compile(
    r"(Step|Fig\.|Case|Lemma) \d|\(2 − 1/448\)|\b[23]k(/2)?|k/2|3/2|2β|2 − ε|ε = \d+/\d+"
    r"|bicut costs less than 0|node_\w+|2φ|(is|are|are all) 0(?![,\d]| and)"
)


def graphs():
    for graph in [*map(hard, ("six-alphas", "chain-wins", "long-chain")), *map(disturbed, range(20))]:
        if len(graph) >= 4:
            named = document(graph)
            arcs = tuple((f"node_{u}", f"node_{v}", weight) for u, v, weight in named.arcs)
            yield replace(named, nodes=tuple(f"node_{v}" for v in named.nodes), arcs=arcs, positions={})


def cited(frame):
    return re.findall(r"\d[\d,]*(?:\.\d+)?", FIXED.sub("", frame.why.short).replace(", ", " "))


def check(frame, expected):
    """A reason may pass over a number only where one of them is 0, which has words of its own."""
    assert frame.why.full, frame.title
    numbers, left = [number.replace(",", "") for number in cited(frame)], map(show, expected)
    if all(expected):
        assert numbers == list(map(show, expected)), frame.why.short
    assert all(number in left for number in numbers), frame.why.short


def chain_numbers(frame, record, graph):
    truth = brute(replace(graph, arcs=tuple(set(graph.arcs) - set(record.ignored))))
    sets, members = truth.sets(record.sources, record.sinks), [member.nodes for member in record.members]
    last, title = record.rounds[-1], frame.title
    k = (
        min((truth.d_in(one) for one in sets if one not in members), default=None)
        if last.Z
        else truth.d_in(members[-1])
    )
    pairs = math.comb(len(members), 2)
    if title.startswith("The task"):
        return [len(graph.nodes) - 2]
    if title.startswith("Contract"):
        return [brute(graph).d(record.sources, record.sinks)]
    if title.startswith("Start"):
        return [min(map(truth.d_in, sets))]
    if title.startswith(("Round", "The chain grows")):
        size = int(re.findall(r"\d+", title.split(":")[0])[-1]) - title.startswith("The")
        crossing = [truth.d_in(one) for one in sets if any(one - m and m - one for m in members[:size])]
        if "nests" in title:
            return [size]
        return sorted(crossing)[:1] if "crosses" in title else [truth.d_in(members[size])]
    if title.startswith("Uncrossing"):
        x, z, out = last.crossed, last.Z.nodes, truth.nodes - last.crossed - last.Z.nodes
        extras = [truth.d(x - z, x & z), truth.d(z - x, x & z), truth.d(out, x - z), truth.d(out, z - x)]
        assert sum(extras) <= 2 * k
        return [k, extras[int(title.split()[1]) - 1], sum(extras), 2 * k]
    best, found = (
        truth.least(truth.nested(record.sources, record.sinks)),
        truth.beta(record.best.A, record.best.B),
    )
    return {
        "A crossing set stops the chain": [k, Fraction(3, 2) * k],
        "The chain is complete": [pairs],
        "The best pair within the chain": [k, pairs] if last.Z else [pairs],
        "Against the exact optimum": [found, best, Fraction(3, 2) * best],
    }.get(title, [best] if not last.Z else [best, k] if found <= k else [k, found, Fraction(3, 2) * k])


@pytest.mark.slow
def test_the_walkthrough():
    for number, graph in enumerate(graphs()):
        traced, truth = trace(graph, graph.nodes[:4] if number % 3 == 2 else None), brute(graph)
        step, one, d, everything = traced.iteration, traced.step_one, truth.d_in, truth.nodes
        beta, sigma = truth.least(truth.uncomparable()), min(d(a) + d(b) for a, b in truth.uncomparable())
        x, y, z, w = (cut.nodes for cut in (step.x_prime, step.y_prime, step.z_prime, step.w_prime))
        best, fitted = step.chain.best, traced.fitted
        cost = truth.beta(fitted.A, fitted.B)
        pairs = [(x, y), (x | z, y | z), (x - w, y - w), (best.B, y | best.A)]

        def doubled(arcs, sets, truth=truth):
            return sum(arc[2] for arc in arcs if arc in truth.inside(*sets))

        def guess(own, rival, beta=beta, d=d, cost=cost):
            return [*[cost] * (cost > beta), beta, d(own), d(rival)]

        story = walkthrough_story(traced, graph)
        expected = {
            "The task": [],
            "Step 1: block one": [d(one.S.nodes)],
            "Step 1: block the other": [sigma],
            "Step 1: a first": [beta, sigma, 2 * beta],
            "Step 3": [sigma],
            "X′": guess(x, fitted.A),
            "Y′": guess(y, fitted.B),
            "D₁": [d(x) + d(y) - truth.beta(x, y)],
            "Z′": [d(z), doubled(truth.entering(z), (x, y))],
            "D₂": [],
            "W′": [
                d(everything - w),
                doubled(truth.entering(everything - w), (everything - x, everything - y)),
            ],
            "The last repair": [min(truth.beta(*pair) for pair in pairs[:3])],
            "Back from H": [len(best.B - best.A - y)],
            **{
                f"Candidate {c}": [d(a), d(b), d(a) + d(b) - truth.beta(a, b)]
                for c, (a, b) in enumerate(pairs, 1)
            },
            "The best of this": [(2 - Fraction(1, 448)) * beta],
            "Step 4": [math.perm(len(everything), 4)],
            "The final": [len(region.nodes) for region in story.frames[-1].regions],
        }
        for frame in story.frames:
            key = next((key for key in expected if frame.title.startswith(key)), None)
            check(frame, expected[key] if key else chain_numbers(frame, step.chain, graph))


@pytest.mark.slow
def test_the_chain():
    for number, graph in enumerate(graphs()):
        between = ChainTeller.between(record_chain(graph, *graph.nodes[:2]))
        teller = between if number % 2 else teller_on_h(trace(graph).iteration)
        for frame in told_chain(graph, teller).frames:
            check(frame, chain_numbers(frame, teller.record, graph))


@pytest.mark.slow
def test_the_proof():
    seen = set()
    for graph in graphs():
        traced, truth = trace(graph), brute(graph)
        d, (a, b), step = truth.d_in, (traced.fitted.A, traced.fitted.B), traced.iteration
        beta, sigma = truth.least(truth.uncomparable()), min(d(p) + d(q) for p, q in truth.uncomparable())
        w, z, x, y = truth.nodes - a - b, a & b, step.x_prime.nodes, step.y_prime.nodes
        routes = [
            (truth.d(w - x - y, w & only), truth.d(w & only, z & only), truth.d(z & only, z & x & y))
            for only in (x - y, y - x)
        ]
        (a1, a3, a5), fuller = routes[0], max(routes, key=lambda route: sum(map(bool, route)))
        relied = step.candidates[traced.fitted.case]
        shared = truth.entering(relied.A) & truth.entering(relied.B)
        balanced = all(d(frozenset({v})) == d(truth.nodes - {v}) for v in truth.nodes)
        expected = {
            "Step 1 already": [] if beta == 0 else [sigma] if balanced else [sigma, beta],
            "its four cells": [d(a), d(b), truth.beta(a, b), truth.d(w, z)],
            "the factor": [],
            "X′ and Y′": [truth.d(w, z), d(x) + d(y) - truth.beta(x, y)],
            "α₁…": [fuller[0], fuller[2], fuller[1]],
            "Fig. 4": fuller[: 1 if len({*fuller}) == 1 else 3],
            "The idea": [a1 + a5, a3, *(() if close(a1, a3, a5) else (a1, a3, a5))],
            "The trade": [0],
            "The candidate": [len(shared), sum(arc[2] for arc in shared)],
            "Where 1/448": [truth.beta(traced.result.A, traced.result.B), (2 - Fraction(1, 448)) * beta],
        }
        proof, claims, _ = told(graph, traced)
        assert proof.frames[0].title.startswith("Step 1 already") == (traced.step_one.mu1 == beta)
        for frame in proof.frames:
            seen.add(key := next(key for key in expected if key in frame.title))
            check(frame, expected[key])
        assert all(frame.why.short and frame.why.full for frame in claims.frames)
    assert seen >= set(expected) - {"The trade"}


def test_the_opening_graph_needs_the_whole_argument_and_its_tuple_wins():
    graph = samples.load(FIRST_SAMPLE)
    traced = trace(graph)
    assert all(traced.alpha)
    assert "candidate 4 of our tuple" in walkthrough_story(traced, graph).frames[-2].sentence
    claims = ledger(traced, find_anchors(traced)).claims
    unmet = {name for name, claim in claims.items() if claim.status is Status.UNMET}
    assert unmet == {"Lemma 5", "Case 0", "Case 1", "Case 2"}  # the other branches

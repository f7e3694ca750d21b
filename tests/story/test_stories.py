import math
from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest

from bicut import trace
from bicut.examples import generators, samples
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.cuts import Pair
from bicut.records.nested_optimum import NestedOptimum
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.runs.k_cut import record_k_cut
from bicut.story.chain.outline import chain_story
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import ArcStyle
from bicut.story.k_cut import k_cut_story
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.story.walkthrough.reshaping import teller_on_h
from tests.render.checks import check_story
from tests.solvers.brute import Brute, partitions
from tests.story.told import awkward, check_frames, marked, stories, told_chain


def titled(story, title):
    return next(frame for frame in story.frames if title in frame.title)


def brute(document):
    graph = nx.DiGraph()
    graph.add_nodes_from(document.nodes)
    graph.add_weighted_edges_from(document.arcs)
    return Brute(graph)


@pytest.mark.slow
@pytest.mark.parametrize("sample", samples.names())
def test_every_frame_of_every_sample_is_sound_and_no_region_covers_a_stranger(sample):
    for story in stories(samples.load(sample)):
        check_frames(story)
        assert check_story(story)


@pytest.mark.slow
def test_frames_are_sound_on_awkward_graphs():
    for seed in range(80):
        for story in stories(awkward(seed), seed):
            check_frames(story)


def test_sentences_stay_short_with_long_names_large_sets_and_large_weights():
    graph = generators.clusters(samples.load("chain-wins"), 12, scale=3)
    long = {node: f"{node} is a name that goes on and on {node}" for node in graph.nodes}
    arcs = tuple((long[u], long[v], weight * 1_000_003) for u, v, weight in graph.arcs)
    for story in stories(GraphDocument(tuple(long.values()), arcs)):
        check_frames(story)


def test_the_walkthrough_of_six_alphas():
    document = samples.load("six-alphas")
    story = walkthrough_story(trace(document, "xyzw"), document)
    assert {frame.line for frame in story.frames} == {None, *(line.label for line in story.pseudocode)}
    assert [q.value for q in titled(story, "best of this tuple").quantities] == [40, 40, 40, 32, 40]
    assert {"X′", "Z′", "C₂"} <= {frame.prediction.label for frame in story.frames if frame.prediction}
    assert story.frames[-1].sentence.startswith("Remove 6 arcs of weight 24 in all")


def test_what_the_walkthrough_says_is_so():
    """Each wording that depends on the graph is used exactly when enumeration says that it is true."""
    seen = set()
    for seed in range(150):
        document = awkward(seed)
        truth, nodes = brute(document), document.nodes
        traced = analyse(document).trace(nodes[:4] if seed % 2 and len(nodes) > 3 else None)
        story, one, step = walkthrough_story(traced, document), traced.step_one, traced.iteration
        final, beta = story.frames[-1], traced.optimum.value
        cut = marked(final, ArcStyle.CUT)
        left = nx.restricted_view(nx.DiGraph(document.to_networkx()), [], cut)
        for region, node in zip(final.regions, final.badges.values(), strict=True):
            assert region.nodes == {node, *nx.ancestors(left, node)}
        paid = sum(weight for u, v, weight in document.arcs if (u, v) in cut)
        facts = {
            ("a first bicut", "nothing is saved"): not truth.entering(one.S.nodes)
            & truth.entering(one.T.nodes),
            ("a first bicut", "already has the answer"): truth.beta(one.S.nodes, one.T.nodes) == beta,
            ("Step 4", "its pair"): paid == truth.beta(one.S.nodes, one.T.nodes),
            ("final", "That is the optimum"): paid == beta,
            ("final", "With no arc removed"): beta == 0,
        }
        if step:
            x, y, z, w = (cut.nodes for cut in (step.x_prime, step.y_prime, step.z_prime, step.w_prime))
            grown, shrunk, plain = truth.beta(x | z, y | z), truth.beta(x - w, y - w), truth.beta(x, y)
            best = min(grown, shrunk, plain, truth.beta(step.chain.best.B, y | step.chain.best.A))
            facts |= {
                ("D₁", "no such arc"): not truth.inside(x, y),
                ("Z′", "nothing to add"): (x | z, y | z) == (x, y),
                ("W′", "nothing to take out"): (x - w, y - w) == (x, y),
                ("Contract", "none is dropped"): not truth.d(truth.nodes - x, x & y),
                ("Candidate 1", "No weight enters both"): not truth.entering(x) & truth.entering(y),
                ("Candidate 2", "changes neither"): z <= x & y,
                ("Candidate 2", "less than"): grown < plain,
                ("Candidate 3", "less than"): shrunk < plain,
                ("Candidate 3", "the same as"): shrunk == plain < math.inf,
                ("best of this", "beats"): best < one.mu1,
                ("best of this", "loses to"): one.mu1 < best < math.inf,
            }
        for (title, words), true in facts.items():
            assert (words in titled(story, title).sentence) == true, (seed, title, words)
            seen.add((title, words, true))
    assert not [fact for fact in seen if (*fact[:2], not fact[2]) not in seen], (
        "each wording is tried both ways"
    )


def test_step_4_owns_up_to_a_skipped_tuple_that_is_cheaper():
    document = samples.load("chain-wins")
    traced = trace(document)
    step = traced.iteration
    cheaper = replace(step, candidates=(*step.candidates[:3], replace(step.candidates[3], value=3)))
    for iteration, skipped in ((step, False), (cheaper, True)):
        story = walkthrough_story(replace(traced, iteration=iteration), document)
        assert ("skipped" in titled(story, "Step 4").sentence) == skipped


def test_what_the_chain_says_is_so():
    seen = set()
    for seed in range(100):
        document = awkward(seed)
        if len(document.nodes) < 4:
            continue
        if seed % 2:
            teller = teller_on_h(trace(document).iteration)
        else:
            teller = ChainTeller.between(record_chain(document, *document.nodes[:2]))
        record, story = teller.record, told_chain(document, teller)
        truth = brute(replace(document, arcs=tuple(set(document.arcs) - set(record.ignored))))
        sets = truth.sets(record.sources, record.sinks)
        optimum = truth.least(truth.nested(record.sources, record.sinks))
        assert story.frames[-1].quantities[1].value == optimum
        assert ("optimal here" in story.frames[-1].sentence) == (record.best.value == optimum < math.inf)
        stop = next(frame for frame in story.frames if frame.line == "(d)")
        assert (stop.title == "The chain is complete") == (len(sets) == len(record.chain))
        assert all(nodes in record.chain for nodes in sets if truth.d_in(nodes) < record.k)
        uncrossed = [frame.quantities[-2].value for frame in story.frames if frame.line == "4"]
        assert not uncrossed or 2 * min(uncrossed) <= 3 * record.k
        seen |= {stop.title, record.best.value == optimum}
    assert len(seen) == 4


def test_long_chain_ends_with_60_against_41():
    document = samples.load("long-chain")
    teller = ChainTeller.between(record_chain(document, "s", "t"))
    story = told_chain(document, teller)
    assert [region.label for region in titled(story, "Round 2: Y joins").chain] == [
        "C₁ · 21",
        "C₂ · 39",
        "C₃ · 40",
    ]
    assert [frame.quantities[-2].value for frame in story.frames if frame.line == "4"] == [60, 60, 62, 61]
    assert [quantity.value for quantity in story.frames[-1].quantities] == [60, 41]
    stopped = NestedOptimum(Pair(frozenset("t"), frozenset("te"), 60), 40, stopped=True)
    assert "between 40 and 60" in chain_story(document, teller, stopped).frames[-1].sentence


def test_a_very_long_chain_stays_short_and_any_round_can_be_opened():
    nodes = tuple(map(str, range(150)))
    arcs = [arc for u, v in pairwise(nodes) for arc in ((u, v, 1), (v, u, 9))]
    document = GraphDocument(nodes, tuple(arcs))
    record = record_chain(document, "0", "149")
    assert len(record.members) == 149
    story = told_chain(document, ChainTeller.between(record), in_full=70)
    check_frames(story)
    assert len(story.frames) < 40
    assert [frame.line for frame in story.frames if frame.title.startswith("Round 70:")] == [
        "(a)",
        "(b)",
        "(c)",
    ]
    assert [frame for frame in story.frames if frame.line == "(c)"][-1].regions[-1].label == "C₁₄₉ · 1"


def test_what_the_k_cut_says_is_so():
    for seed in range(40):
        document = awkward(seed)
        if not 3 <= len(document.nodes) <= 7:
            continue
        s, t = document.nodes[:2]
        story = k_cut_story(record_k_cut(document, s, t, 3), document)

        def costs(count, apart, document=document, s=s, t=t):
            return [
                sum(weight for u, v, weight in document.arcs if part[u] != part[v])
                for part in partitions(document.nodes, count)
                if (part[s] != part[t]) == apart
            ]

        gamma, best, connectivity = min(costs(2, False)), min(costs(3, True)), min(costs(2, True))
        assert f"γ = {show(gamma)}." in titled(story, "cheapest cut of H").sentence
        assert f"γ* = {show(best)}:" in titled(story, "winner").sentence
        assert f"λ = {show(connectivity)}," in titled(story, "upper bound").sentence
        if 0 < gamma < math.inf:
            listed = sum(cost <= 2 * gamma for cost in costs(2, False))
            assert f"has {listed} cut" in titled(story, "near-minimum").sentence
        low, middle, high, rejoined, twice = (quantity.value for quantity in story.frames[-1].quantities)
        assert low <= middle == best <= high
        assert rejoined <= twice


def test_the_k_cut_says_how_arcs_became_edges():
    document = samples.load("two-nodes")
    story = k_cut_story(record_k_cut(document, "a", "b", 2), document)
    assert "2 + 3 = 5" in story.frames[0].sentence
    assert story.graph.undirected
    grid = samples.load("grid")
    assert k_cut_story(record_k_cut(grid, "r1c1", "r3c3", 3), grid).frames[0].title == "The task"


def test_a_long_list_of_cuts_stays_short_and_any_cut_can_be_opened():
    document = generators.cycle(18)
    record = record_k_cut(document, document.nodes[0], document.nodes[1], 3)
    assert not record.complete
    story = k_cut_story(record, document, also=500)
    check_frames(story)
    assert len(story.frames) < 32
    assert "too long to keep" in titled(story, "near-minimum").sentence
    assert titled(story, "Cut 500 of").line == "1b"

import math
import random
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest

from bicut.graph.document import GraphDocument
from bicut.proof.anchors import find_anchors
from bicut.proof.ledger import EPSILON, ledger
from bicut.proof.path import path
from bicut.proof.reference import reference
from bicut.runs.analysis import analyse
from bicut.runs.every_pair import record_every_pair
from bicut.runs.sweep import record_sweep
from bicut.runs.tuple_rows import record_rows
from bicut.solvers.search import StoppedError
from bicut.story import tuples
from bicut.story.frame import ArcStyle
from bicut.story.proof.alphas import alpha_frames, why_undefined, why_zero
from bicut.story.proof.claims import ledger_story
from bicut.story.proof.pictures import proof_story
from bicut.story.proof.turns import turns
from tests.proof.search import hard_graph, traces
from tests.solvers.brute import Brute, disturbed, hard


def document(graph):
    graph = nx.relabel_nodes(graph, str)
    return GraphDocument(tuple(graph), tuple(graph.edges(data="weight", default=1)))


def told(graph, trace, epsilon=EPSILON):
    anchors = find_anchors(trace)
    book = ledger(trace, anchors, epsilon)
    way = path(trace, anchors, book)
    stories = proof_story(graph, trace, book, way), ledger_story(graph, trace, book)
    return *stories, turns(trace, book, way)


def test_each_arrow_of_figure_4_weighs_what_runs_between_its_cells():
    cases = Counter()
    for seed in range(45):
        graph = hard_graph(seed)
        brute = Brute(graph)
        for trace in traces(graph, random.Random(seed), 2):
            cases[trace.case] += 1
            if (place := reference(trace).position) is None:
                assert alpha_frames(trace) == ()
                continue
            on_graph, figure = alpha_frames(trace)
            cells = figure.grid.cells
            assert Counter(node for cell in cells for node in cell.nodes) == Counter(list(graph))
            tags = {mark.tag: mark.arcs for mark in on_graph.marks if mark.style is ArcStyle.ALPHA}
            for arrow, quantity in zip(figure.grid.arrows, figure.quantities, strict=True):
                assert arrow.value == brute.d(cells[arrow.tail].nodes, cells[arrow.head].nodes)
                assert arrow.value == sum(graph.edges[arc]["weight"] for arc in quantity.arcs)
                assert tags.get(arrow.label, ()) == quantity.arcs
            assert bool(why_zero(place)) == (0 in place.alpha)
            assert not any(place.alpha[{0: slice(6), 1: slice(4), 2: slice(2, 6), 3: slice(0)}[place.case]])
    assert min(cases[case] for case in (None, 0, 1, 2, 3)) >= 5


def test_every_frame_lights_a_line_and_fits_the_player():
    for seed in range(20):
        graph = document(hard_graph(seed))
        for trace in traces(graph.to_networkx(), random.Random(seed), 1):
            for story in told(graph, trace, Fraction(1, 1 + seed**2))[:2]:
                for frame in story.frames:
                    assert frame.line in {line.label for line in story.pseudocode}
                    assert len(frame.sentence) <= 260, frame.sentence


def test_the_path_in_words():
    graph = document(hard("six-alphas"))
    trace = analyse(graph).trace("xyzw")
    step_one, case, candidate = told(graph, trace)[2]
    assert (step_one.answer, case.answer, candidate.answer) == ("Yes", "Case 3", "(B₁, Y′ ∪ A₁)")
    assert "σ = 40" in step_one.reason
    step_one, _, candidate = told(graph, trace, Fraction(1, 2))[2]
    assert step_one.answer == "No"
    assert "costs 32. The proof promises at most (7/4 + 111ε)β = 1374." in candidate.reason


@pytest.mark.parametrize(
    ("graph", "nodes", "words"),
    [
        (nx.path_graph(3, nx.DiGraph), None, "four nodes"),
        (nx.empty_graph(2, nx.DiGraph), None, "four nodes"),
        (nx.DiGraph([(0, 1), (1, 2), (2, 3), (3, 0, {"weight": math.inf})]), (0, 1, 2, 3), "No cut fits"),
    ],
)
def test_undefined_alphas_are_explained(graph, nodes, words):
    assert words in why_undefined(analyse(graph).trace(nodes))


def test_wins_and_the_summary():
    record = record_sweep(hard("six-alphas"))
    tallies = tuples.wins(record.rows)
    assert [tally.best == 24 for tally in tallies] == [False, False, False, True]
    for c, tally in enumerate(tallies):
        gaps = [min(row.candidates[:c] + row.candidates[c + 1 :]) - row.candidates[c] for row in record.rows]
        assert (tally.alone, tally.tied) == (sum(gap > 0 for gap in gaps), gaps.count(0))
    assert "of 1,680 tuples, and brings that down to 24" in tuples.summary(record)
    assert "that Show finds" in tuples.summary(record_sweep(nx.cycle_graph(20)))
    assert "has fewer" in tuples.summary(record_sweep(nx.cycle_graph(3)))


def test_the_rows_of_given_tuples_agree_with_the_sweep():
    record = record_sweep(hard("six-alphas"))
    listed = {row.nodes: (row.x_prime_value, row.y_prime_value, row.candidates) for row in record.rows}
    rows = record_rows(hard("six-alphas"), list(listed)[::70])
    assert len({row.nodes for row in rows}) == 24
    assert all(listed[row.nodes] == (row.x_prime_value, row.y_prime_value, row.candidates) for row in rows)


def test_every_pair_against_brute_force():
    beaten = 0
    for seed in range(12):
        graph = disturbed(seed)
        brute, record = Brute(graph), record_every_pair(graph)
        assert len(record.pairs) == math.comb(len(graph), 2)
        for pair in record.pairs:
            around_s, around_t = brute.sets([pair.t], [pair.s]), brute.sets([pair.s], [pair.t])
            assert pair.exact == min(brute.beta(a, b) for a in around_s for b in around_t)
            assert pair.two_cuts == min(map(brute.d_in, around_s)) + min(map(brute.d_in, around_t))
        assert record.beta <= record.answer <= record.sigma
        beaten += record.beta < record.sigma
    assert beaten >= 5


def test_every_pair_can_be_stopped_and_allows_pairs_that_cannot_be_parted():
    with pytest.raises(StoppedError):
        record_every_pair(hard("six-alphas"), progress=lambda report: report.done == 3)
    graph = nx.DiGraph([(0, 1, {"weight": math.inf}), (1, 2), (2, 0), (0, 2)])
    assert [pair.exact for pair in record_every_pair(graph).pairs] == [math.inf, 3, 2]

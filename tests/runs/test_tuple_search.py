"""The search for tuples, against trying them all."""

import json
import random
from dataclasses import replace
from itertools import permutations

import networkx as nx
import pytest

import bicut
from bicut.cli import main
from bicut.examples import samples
from bicut.formats import write_bytes
from bicut.graph.digraph import Digraph
from bicut.records.purposes import REPAIRS, SAMPLES
from bicut.runs.analysis import analyse
from bicut.runs.iteration import record_iteration
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search import search
from bicut.runs.tuple_search.search import find_tuples
from bicut.runs.tuple_search.trials import Trials
from bicut.solvers.figure_6.log import CUT_SHORT
from tests.solvers.brute import Brute, disturbed, hard

# What release 0.1.0 chose. Scripts and share links rely on it.
RELEASED = {
    "motorway": "School Inn Castle Harbour",
    "path": "a d c b",
    "cycle": "b d c a",
    "fan": "a b c w",
    "two-cuts-win": "b c e a",
    "growing-wins": "a c b e",
    "shrinking-wins": "f e a c",
    "chain-wins": "a d c b",
    "six-alphas": "x y z w",
    "six-alphas-tight": "x y z w",
    "not-optimal": "a f e c",
    "four-thirds": "a b d e",
    "long-chain": "s a e c",
    "three-halves": "a b s t",
    "two-pieces": "t d s b",
    "grid": "r0c0 r0c4 r1c0 r0c1",
    "river-towns": "Larkow Saltry Fernick Hollen",
    "karate": "11 17 1 9",
}
RELEASED_BY_SEED = [
    "s a e t",
    "c a d e",
    "x y z w",
    "e f b c",
    "",
    "a d c b",
    "c b d a",
    "a f e c",
    "f e b c",
    "1 3 0 4",
    "y x z w",
    "d a z c",
    "twin z a d",
    "d a c b",
    "",
    "e f a c",
    "f a e c",
    "s a d c",
    "a c b e",
    "3 5 1 0",
]


@pytest.fixture
def little_work(monkeypatch):
    monkeypatch.setattr(search, "_WORK", 20_000_000)
    monkeypatch.setattr(search, "_PASSES", 0)


def test_with_no_purpose_the_released_tuple_is_traced():
    def chosen(graph):
        return " ".join(map(str, analyse(graph).instructive or ()))

    assert {name: chosen(samples.load(name)) for name in RELEASED} == RELEASED
    assert [chosen(disturbed(seed)) for seed in range(len(RELEASED_BY_SEED))] == RELEASED_BY_SEED


@pytest.mark.parametrize("name", ["two-cuts-win", "shrinking-wins"])
def test_a_small_graph_is_searched_in_full(name):
    analysis = analyse(hard(name))
    traces = {nodes: analysis.trace(nodes) for nodes in permutations(analysis.graph.nodes, 4)}
    values = {nodes: trace.iteration.values for nodes, trace in traces.items()}
    for own, repair in enumerate(REPAIRS, 1):
        serving = {
            nodes
            for nodes, trace in traces.items()
            if values[nodes][own] < values[nodes][0] and (own < 3 or len(trace.iteration.chain.chain) >= 3)
        }
        found = analysis.find(repair)
        assert (found, found.tried) == (find_tuples(hard(name), repair), len(traces))
        assert set(found.tuples) <= serving
        assert bool(found.tuples) == bool(serving)
        if alone := {n for n in serving if sum(value <= values[n][own] for value in values[n]) == 1}:
            assert found.tuples[0] in alone
    assert min(values[analysis.find("winner").tuples[0]]) == min(map(min, values.values()))
    most = max(sum(map(bool, trace.fitted.alpha)) for trace in traces.values())
    assert sum(map(bool, analysis.trace(show="alphas").fitted.alpha)) == most > 0
    assert analysis.trace(show="liveliest").iteration.nodes == analysis.instructive
    assert analysis.find("liveliest").tuples[0] == analysis.instructive


@pytest.mark.parametrize("show", ["growing", "shrinking", "chain", "alphas", "liveliest"])
def test_where_step_one_has_the_answer_another_tuple_is_at_work(show, little_work):
    analysis = analyse(samples.load("karate"))
    assert not analysis.trace().lively
    found = analysis.find(show).tuples
    traces = [analysis.trace(nodes, show=show) for nodes in found]
    assert len({trace.iteration.candidates for trace in traces}) == len(found) > 1
    for trace in traces:
        assert (trace.show, trace.step_one_is_optimal, trace.result.value) == (show, True, 6)
        assert show in trace.at_work or (show == "liveliest" and trace.at_work)
    assert analysis.trace(show=show).iteration.nodes == found[0]


def test_six_alphas_are_found_without_an_optimum():
    assert (
        bicut.trace(hard("six-alphas"), find_tuples(hard("six-alphas"), "alphas").tuples[0]).alpha
        == (10,) * 6
    )


def test_each_sample_that_is_offered_has_such_a_tuple():
    for show, name in SAMPLES.items():
        assert bicut.trace(samples.load(name), show=show).show == show


def test_a_tuple_is_tried_rightly_or_given_up():
    graph, rng = samples.load("karate"), random.Random(0)
    recorder = Recorder.of(Digraph.of(graph))
    hasty, counts = Trials(recorder, recorder.search()), set()
    for _ in range(60):
        hasty._patience = rng.randrange(20_000)
        tried = hasty.both_orders(tuple(rng.sample(range(34), 4)))
        counts.add(len(tried))
        for trial in tried:
            step = record_iteration(graph, [graph.nodes[node] for node in trial.four])
            assert (trial.values, trial.members) == (step.values, len(step.chain.members))
    assert counts == {0, 1, 2}


def test_a_tuple_that_is_shown_counts_toward_the_answer():
    graph, analysis = hard("chain-wins"), analyse(hard("chain-wins"))
    one, whole = analysis.step_one, analysis.result
    a, b = one.S.nodes, one.T.nodes
    cut = {"A": a, "B": b, "s": one.a, "t": one.b, "removed_arcs": whole._graph.entering_either(a, b)}
    short = replace(whole, **cut, value=6, lower_bound=3, notes=(CUT_SHORT,), all_tuples=False)
    cut_short = replace(analysis, result=short, winner=None, winning_candidate=None)
    for trace in (cut_short.trace(analysis.winner), cut_short.trace(show="winner")):
        assert (trace.result.value, trace.winner, trace.result.notes) == (4, trace.iteration.nodes, ())
        assert trace.iteration.values[trace.winning_candidate] == 4
        assert Brute(graph).beta(trace.result.A, trace.result.B) == 4


def test_the_command_line(tmp_path, capsys):
    def run(name, *flags):
        (tmp_path / "graph.json").write_bytes(write_bytes(samples.load(name), "json"))
        return main(["trace", str(tmp_path / "graph.json"), *flags]), *capsys.readouterr()

    code, out, err = run("river-towns", "--show", "shrinking", "--json")
    plain, _, shrunk, _ = json.loads(out)["candidates"]
    assert (code, shrunk < plain, "--show" in err) == (0, True, False)
    assert "`--show liveliest`" in run("river-towns")[2]
    code, out, err = run("path", "--show", "growing")
    assert (code, out) == (1, "")
    assert "tried all 24 tuples. The sample growing-wins.json has one." in err
    assert run("path", "--show", "liveliest")[0] == run("two-nodes", "--show", "liveliest")[0] == 0
    assert run("two-nodes", "--show", "alphas")[0] == 1


def test_bad_requests_and_a_search_that_gives_up(little_work):
    with pytest.raises(bicut.BicutError, match="must be one of liveliest, winner"):
        bicut.trace(hard("fan"), show="best")
    with pytest.raises(bicut.BicutError, match="not both"):
        bicut.trace(hard("fan"), "abzw", show="chain")
    with pytest.raises(bicut.BicutError, match=r"tried [\d,]+ of the 116,280 tuples"):
        bicut.trace(nx.empty_graph(20), show="growing")

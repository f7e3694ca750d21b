import json
import math
import threading
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

import bicut
from bicut.examples import samples
from bicut.formats import largest_scc
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt import checkpoint, search, workers
from bicut.lab.hunt.goals import GOALS
from bicut.lab.hunt.plan import Plan
from bicut.lab.records import RECORDS
from bicut.ui.lab import hunting

pytestmark = pytest.mark.slow
QUICK = Plan.from_scratch("fig-1", 7, seed=3)  # a run takes a fiftieth of a second


def hunt(plan, threads=1, **limits):
    with workers.local(threads) as team:
        return replace(search.hunt(plan, team, **limits), seconds=0)


def test_from_scratch_seven_nodes_pass_five_quarters():
    plan = Plan.from_scratch("fig-6", 7)
    tally = hunt(plan, evaluations=2_000_000, watch=lambda tally: tally.ratio > 1.25)
    find = search.finished(plan, tally)
    paper, exact = (bicut.global_bicut(find.document, method=how).value for how in ("paper", "exact"))
    assert Fraction(paper, exact) >= find.ratio >= tally.ratio > 1.25
    assert len(find.document.arcs) < sum(weight > 0 for row in tally.best for weight in row)
    assert [ratio for _, ratio in tally.climb] == sorted({ratio for _, ratio in tally.climb})


@pytest.mark.parametrize("name", [name for name, goal in GOALS.items() if goal.teaches])
def test_a_teaching_goal_ends_by_itself_with_small_weights(name):
    plan = Plan.from_scratch(name, max(6, GOALS[name].sizes[0]))
    tally = hunt(plan, evaluations=600_000)
    find = search.finished(plan, tally)
    assert tally.evaluations < 600_000
    assert max(weight for *_, weight in find.document.arcs) <= 20
    trace = bicut.trace(find.document, find.nodes)
    best, number = trace.optimum.value, GOALS[name].number
    assert trace.step_one.mu1 >= 1.2 * best
    if name.startswith("candidate"):
        assert [pair.value for pair in trace.iteration.candidates].index(best) == number
    elif name.startswith("case"):
        assert trace.case == number
    elif name == "alphas":
        assert all(trace.alpha)


@pytest.mark.parametrize("weight", [1, Fraction(1, 3), 10**400, math.inf], ids=["1", "1/3", "huge", "inf"])
def test_step_1_can_be_made_to_fail_on_a_graphs_own_arcs(weight):
    sample = samples.load("not-optimal")
    graph = replace(
        sample, arcs=tuple((*arc[:2], weight if i % 3 else 1) for i, arc in enumerate(sample.arcs))
    )
    plan = Plan.from_graph("step-1", graph, keep_arcs=True)
    found = search.finished(plan, hunt(plan, evaluations=300_000), graph).document
    assert {arc[:2] for arc in found.arcs} == {arc[:2] for arc in graph.arcs}
    assert found.positions == graph.positions
    trace = bicut.trace(found)
    assert trace.step_one.mu1 > trace.optimum.value


@pytest.mark.parametrize("name", ["karate", "random"])
def test_step_1_can_be_made_to_fail_on_a_graph_too_large_to_enumerate(name):
    if name == "random":
        drawn = nx.gnm_random_graph(60, 300, seed=1, directed=True)
        graph = largest_scc(
            GraphDocument(tuple(map(str, drawn)), tuple((str(u), str(v), 1) for u, v in drawn.edges))
        )
    else:
        graph = samples.load(name)
    plan = Plan.from_graph("step-1", graph, keep_arcs=True)
    find = search.finished(plan, hunt(plan, evaluations=300_000), graph)
    assert [arc[:2] for arc in find.document.arcs if arc[2] >= 1] == [arc[:2] for arc in graph.arcs]
    trace = bicut.trace(find.document)
    assert Fraction(trace.step_one.mu1, trace.optimum.value) >= find.ratio >= Fraction(6, 5)


def test_arcs_that_allow_nothing():
    assert (
        hunt(Plan.from_graph("step-1", samples.load("cycle"), keep_arcs=True), evaluations=30_000).best
        is None
    )
    ring = GraphDocument(tuple(map(str, range(40))), tuple((str(i), str((i + 1) % 40), 1) for i in range(40)))
    with pytest.raises(BicutError, match="does not shrink"):
        Plan.from_graph("step-1", ring, keep_arcs=True)
    with pytest.raises(BicutError, match="β = 0"):
        hunt(Plan.from_graph("step-1", samples.load("two-pieces"), keep_arcs=True), evaluations=1)


@pytest.mark.parametrize("record", RECORDS, ids=lambda record: record.sample)
def test_a_hunt_from_a_graph_starts_at_its_ratio(record):
    member = record.member(100)
    plan = Plan.from_graph(record.goal, replace(member, nodes=member.nodes[::-1]))
    assert hunt(plan, evaluations=1).ratio == Fraction(*record.values(100))


def test_the_seed_and_the_evaluations_decide_the_find():
    timed = hunt(QUICK, threads=2, watch=lambda tally: tally.evaluations > 50_000)
    assert hunt(QUICK, evaluations=timed.evaluations) == timed
    assert hunt(QUICK, threads=3, evaluations=40_123) == hunt(QUICK, evaluations=40_123)
    assert hunt(replace(QUICK, seed=4), evaluations=timed.evaluations).best != timed.best


def test_a_resumed_hunt_equals_an_unbroken_one(tmp_path):
    path = tmp_path / "hunt"
    hunt(QUICK, evaluations=50_000, saved_in=path)
    seen = []
    resumed = hunt(
        QUICK, evaluations=150_000, saved_in=path, watch=lambda tally: seen.append(tally.evaluations)
    )
    assert seen[0] == 45_000
    assert resumed == hunt(QUICK, evaluations=150_000)


def test_a_hunt_outlasts_a_program_that_holds_its_checkpoint_open(tmp_path, monkeypatch):
    path, refusals, rename = tmp_path / "hunt", 3, Path.replace

    def as_on_windows(draft, target):
        nonlocal refusals
        if (refusals := refusals - 1) >= 0:
            raise PermissionError(13, "Access is denied")
        return rename(draft, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    monkeypatch.setattr(checkpoint, "_PAUSE_SECONDS", 0)
    assert hunt(QUICK, evaluations=15_000, saved_in=path).best == checkpoint.load(path, QUICK).best
    refusals = math.inf
    with pytest.raises(BicutError, match=r"saved as .*hunt\.new"):
        hunt(QUICK, evaluations=30_000, saved_in=path)
    assert [checkpoint.load(tmp_path / name, QUICK).evaluations for name in ("hunt", "hunt.new")] == [
        15_000,
        30_000,
    ]


def test_a_wrong_checkpoint_is_refused_and_left_alone(tmp_path):
    path = tmp_path / "hunt"
    hunt(QUICK, evaluations=15_000, saved_in=path)
    with pytest.raises(BicutError, match="another goal, size, seed"):
        hunt(replace(QUICK, seed=9), evaluations=1, saved_in=path)
    good = json.loads(path.read_text())
    changes = [
        {"version": 2},
        {"climb": [[1, "3/2"]]},
        {"best": [[1]]},
        {"best": None},
        {"evaluations": 7},
        {"seconds": math.nan},
    ]
    for text in ["", "[]", path.read_text()[:50], *(json.dumps(good | change) for change in changes)]:
        path.write_text(text)
        with pytest.raises(BicutError, match="damaged"):
            hunt(QUICK, evaluations=1, saved_in=path)
        assert path.read_text() == text


def test_visitors_share_one_thread_and_a_short_hunt_does_not_wait_for_long_ones(monkeypatch):
    monkeypatch.setattr(hunting, "_places", threading.Semaphore(3))
    monkeypatch.setattr(hunting, "ABANDON_SECONDS", math.inf)
    long = [hunting.Hunt(replace(QUICK, seed=seed), 10**6, None) for seed in range(2)]
    short = hunting.Hunt(Plan.from_scratch("step-1", 5), 60, None)
    with pytest.raises(BicutError, match="Try again"):
        hunting.Hunt(QUICK, 1, None)
    assert short.wait(120)
    assert short.find.ratio > 1
    assert [(each.wait(0), each.seconds) for each in long] == [(False, hunting.MOST_SECONDS)] * 2
    assert sum(thread.name.startswith("bicut-lab") for thread in threading.enumerate()) == 1
    long[0].cancel()
    assert long[0].wait(30)
    monkeypatch.setattr(hunting, "ABANDON_SECONDS", 0)
    assert long[1].wait(30)
    assert long[1].cancelled

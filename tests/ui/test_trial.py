"""Edits on Stages, with no browser."""

import json
import math
from fractions import Fraction

import pytest

from bicut.examples import samples
from bicut.graph.edits import reweighted, weights_of
from bicut.graph.errors import BicutError
from bicut.ui.stages.actions import acted
from bicut.ui.stages.screens import Screens
from bicut.ui.stages.trial import Trial

GRAPH = samples.load("chain-wins")
START = Trial(GRAPH, tuple("abcd"))
SAVED_1 = {
    "version": 1,
    "moves": [
        {"weights": [["a", "b", "12", "1/3"], ["b", "a", "0", "inf"]], "left": None},
        {"weights": [], "left": ["b", "a", "c", "d"]},
    ],
    "arc": ["a", "b"],
    "follow": True,
    "large": "𝒞",
}


def weigh(trial, arc, weight):
    return acted(trial, {"do": "weigh", "arc": [*map(trial.kept.nodes.index, arc)], "weight": weight})


def test_a_trial_of_version_1_opens_whole():
    trial = Trial.from_json(SAVED_1, GRAPH, tuple("abcd"))
    assert trial.document == reweighted(GRAPH, {("a", "b"): Fraction(1, 3), ("b", "a"): math.inf})
    assert trial.undone().nodes == tuple("bacd")
    assert trial.to_json() == SAVED_1


def test_undo_takes_back_weights_the_tuple_and_a_reset():
    steps = [START, weigh(START, "ab", "0")]
    steps.append(acted(steps[-1], {"do": "add", "arc": [1, 0]}))
    steps.append(acted(steps[-1], {"do": "place", "letter": 0, "node": 1}))
    steps.append(acted(steps[-1], {"do": "reset"}))
    assert [len(trial.changes) for trial in steps] == [0, 1, 2, 2, 0]
    assert steps[3].nodes == tuple("bacd")
    trial = Trial.from_json(json.loads(json.dumps(steps[-1].to_json())), GRAPH, steps[-1].nodes)
    for earlier in steps[-2::-1]:
        trial = acted(trial, {"do": "undo"})
        assert (trial.document, trial.nodes) == (earlier.document, earlier.nodes)


def test_a_long_trial_forgets_no_weight():
    trial = weigh(START, "bc", "5")
    for weight in range(1, 150):
        trial = weigh(trial, "ab", str(weight))
    assert len(trial.moves) == 100
    assert Trial.from_json(trial.to_json(), GRAPH).document == reweighted(
        GRAPH, {("b", "c"): 5, ("a", "b"): 149}
    )


def test_an_edge_changes_both_ways_whichever_way_it_is_named():
    trial = weigh(weigh(weigh(Trial(samples.load("two-pieces"), None), "sa", "7"), "as", "8"), "sa", "9")
    weights = weights_of(Trial.from_json(trial.to_json(), trial.kept).document)
    assert (weights["s", "a"], weights["a", "s"], len(trial.changes)) == (9, 9, 1)
    assert trial.before().document == trial.kept


def test_an_edit_on_the_graph_page_outranks_the_trial_of_that_arc_alone():
    saved = weigh(weigh(START, "ab", "5"), "bc", "9").to_json()
    weights = weights_of(Trial.from_json(saved, reweighted(GRAPH, {("a", "b"): 30})).document)
    assert (weights["a", "b"], weights["b", "c"]) == (30, 9)


@pytest.mark.parametrize(
    "damage",
    [
        7,
        {"version": 2},
        {"moves": 3, "arc": [[], {}]},
        {"moves": [4, {"weights": [["a", "q", "0", "1"], ["a", "b", "12", "-1"]]}]},
    ],
)
def test_a_damaged_trial_leaves_the_graph_as_it_is(damage):
    saved = {"version": 1, "large": []} | damage if isinstance(damage, dict) else damage
    assert Trial.from_json(saved, GRAPH) == Trial(GRAPH, None)


@pytest.mark.parametrize(
    ("arc", "weight", "cause"),
    [("ab", "-2", "negative"), ("ab", "twelve", "not a number"), ("aa", "1", "two different")],
)
def test_a_bad_edit_names_its_cause(arc, weight, cause):
    with pytest.raises(BicutError, match=cause):
        weigh(START, arc, weight)


def test_an_edit_that_leaves_no_cut_is_refused():
    with pytest.raises(BicutError, match="there is no bicut"):
        weigh(Trial(samples.load("two-nodes"), None), "ab", "inf")


def test_dragging_one_weight_needs_one_slider_and_another_edit_a_new_one():
    chosen = acted(START, {"do": "choose", "arc": [1, 2]})
    *_, one, other = map(str, Screens(chosen).slider(with_optima=False)[1].stages)
    dragged = weigh(weigh(chosen, "bc", one), "bc", other)
    assert Screens(dragged).slider_id == Screens(chosen).slider_id
    assert Screens(dragged).levers == Screens(chosen).levers
    assert Screens(weigh(weigh(dragged, "ab", "5"), "bc", "4")).slider_id != Screens(chosen).slider_id
    typed = Screens(weigh(dragged, "bc", "7/2"))
    assert typed.family == Screens(chosen).family
    assert Fraction(7, 2) in typed.slider(with_optima=True)[1].stages

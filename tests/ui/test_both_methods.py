import pytest

import bicut
from bicut.examples import samples
from bicut.solvers.figure_6 import skipping
from bicut.solvers.warm_up import warm_up
from bicut.story.result import result_story
from bicut.ui.both_methods import solve_both
from bicut.ui.editor import live


def shown(name, solver=bicut.global_bicut, lead="cheapest", **options):
    document = samples.load(name)
    answers = solve_both(document, solver, lead, **options)
    (frame,) = result_story(answers.result, document, answers.rival).frames
    return frame.sentence, [(one.label, one.value) for one in frame.quantities[:2]]


def test_the_cheapest_cut_leads_and_the_papers_answer_stands_beside_it():
    sentence, numbers = shown("not-optimal")
    assert numbers == [("Cheapest cut", 8), ("The paper's answer", 10)]
    assert "The exact method found it" in sentence
    assert "Fig. 6 misses" in sentence
    warm_up()
    on_graph = live.answer(samples.load("not-optimal"))
    assert on_graph["value"] == "β = 8"
    assert "The paper's method gives 10" in on_graph["sentence"]


@pytest.mark.parametrize("lead", ["cheapest", "paper", "exact"])
def test_figure_6_is_not_said_to_miss_what_its_search_did_not_reach(monkeypatch, lead):
    monkeypatch.setattr(skipping, "EFFORT", 0)
    sentence, _ = shown("not-optimal", lead=lead)
    assert "cut short" in sentence
    assert "misses" not in sentence


def test_a_method_that_was_asked_for_leads():
    assert shown("not-optimal", lead="paper")[1] == [("This cut", 10), ("Optimum", 8)]
    assert shown("six-alphas", lead="exact")[0].endswith("the paper's method gives 24 too.")


def test_a_tie_goes_to_the_paper():
    assert shown("six-alphas")[0].endswith("No cut is cheaper. The paper's method found it.")


def test_another_problem_has_no_tuples_to_speak_of():
    sentence, numbers = shown("long-chain", bicut.linear_3_cut, s="s", t="t")
    assert numbers == [("Cheapest cut", 41), ("The paper's answer", 60)]
    assert sentence.endswith("gives 60.")

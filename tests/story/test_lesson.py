import math
import re
from dataclasses import replace
from fractions import Fraction

import pytest

from bicut import global_bicut, trace
from bicut.examples import samples
from bicut.story.frame import ArcStyle
from bicut.story.glossary import GLOSSARY, terms_in
from bicut.story.lesson.chapters import CHAPTERS, NUMBERED
from tests.render.checks import check_story
from tests.story.test_stories import brute
from tests.story.told import check_frames, marked

BY_NAME = {chapter.name: chapter for chapter in CHAPTERS}


def told(name):
    document = samples.load(BY_NAME[name].sample or "six-alphas")
    return BY_NAME[name].story(trace(document), document)


def titled(name, title):
    return next(frame for frame in told(name).frames if title in frame.title)


def settings(frame):
    return {text: (story.graph, story.frames[0]) for text, story in frame.dial.settings.items()}


def with_settings(story):
    return [story, *(one for frame in story.frames if frame.dial for one in frame.dial.settings.values())]


@pytest.mark.slow
@pytest.mark.parametrize("name", BY_NAME)
def test_frames_are_sound_and_no_region_covers_a_stranger(name):
    story = told(name)
    for one in with_settings(story):
        check_frames(one, lines=story.pseudocode)
        assert check_story(one) or one.frames[0].game


def test_no_symbol_comes_before_the_chapter_that_explains_it():
    explained = set()
    for chapter in CHAPTERS:
        explained |= {line.label for line in told(chapter.name).pseudocode}
        for frame in (frame for story in with_settings(told(chapter.name)) for frame in story.frames):
            texts = [frame.title, frame.sentence, frame.why.short if frame.why else ""]
            texts += [part.label for part in frame.regions + frame.quantities]
            # Until the chain, "crosses" and "nested" are plain words.
            assert set(terms_in(" | ".join(texts))) - {"crosses"} <= explained, (chapter.title, frame.title)
    assert explained <= set(GLOSSARY)


@pytest.mark.parametrize(("name", "candidate"), [("guess", 0), ("grow", 1), ("shrink", 2), ("nest", 3)])
def test_each_repair_is_shown_where_nothing_before_it_is_as_good(name, candidate):
    traced = trace(samples.load(BY_NAME[name].sample))
    values = [pair.value for pair in traced.iteration.candidates]
    assert traced.optimum.value == values[candidate] < min([traced.step_one.mu1, *values[:candidate]])
    assert titled(name, f"Candidate {candidate + 1}")


def test_the_slider_takes_step_1_from_optimal_to_nearly_twice():
    ratios = []
    for graph, frame in settings(titled("twice", "make Step 1 fail")).values():
        truth, (mu1, beta, _) = brute(graph), (quantity.value for quantity in frame.quantities)
        assert beta == global_bicut(graph, method="exact").value
        assert mu1 == truth.beta(*(region.nodes for region in frame.regions))
        ratios.append(Fraction(mu1, beta))
    assert ratios == sorted(ratios)
    assert (ratios[0], ratios[-1] > 2 - Fraction(1, 448)) == (1, True)


@pytest.mark.parametrize(("name", "off", "on"), [("grow", 16, 8), ("shrink", 17, 12)])
def test_without_doubling_the_repair_fails(name, off, on):
    shown = settings(titled(name, "switch doubling off"))
    for text, cost in (("off", off), ("on", on)):
        graph, frame = shown[text]
        assert brute(graph).beta(*(region.nodes for region in frame.regions)) == cost
        assert frame.sentence.endswith(f" costs {cost}.")


def test_what_the_fixed_words_claim():
    frame = titled("grow", "One flow")
    x_prime, y_prime = (region.nodes for region in frame.regions)
    assert marked(frame, ArcStyle.PATH) == {("e", "d"), ("d", "b")}
    assert (frame.badges["w"], frame.badges["z"], "d" in x_prime - y_prime) == ("e", "b", True)
    shrinking = trace(samples.load("shrinking-wins"))
    assert "d" in shrinking.position.W & shrinking.iteration.y_prime.nodes
    for case, (_, frame) in settings(titled("alphas", "four cases")).items():
        x, y, w, z = (region.nodes for region in frame.regions)
        assert (not z <= x & y) + 2 * bool(w & (x | y)) == int(case)
    motorway, frame = trace(samples.load("motorway")), titled("alphas", "cannot be much less")
    wider, y_prime = (region.nodes for region in frame.regions)
    assert frame.quantities[0].value == motorway.alpha[0] + motorway.alpha[3]
    assert wider - y_prime
    assert y_prime - wider
    inner, outer = (region.nodes for region in titled("nest", "obvious way").regions)
    assert inner < outer
    assert "The four extras are 20, 19, 21, 21." in titled("chain", "Where 3/2").sentence
    assert re.findall(r"\((\d+)\)", titled("chain", "Where 3/2").why.full) == ["20", "19", "21", "21"]
    beside = motorway.iteration.y_prime.nodes & motorway.position.Z
    assert brute(samples.load("motorway")).d_in(beside) == motorway.alpha[3] + motorway.alpha[4]
    assert beside - motorway.iteration.x_prime.nodes
    assert re.search(r"at 41\..* cost 60 as a pair", titled("chain", "two cheapest").sentence)
    between = {frame.sentence for _, frame in settings(titled("any-two", "Any node")).values()}
    assert len(between) > 1
    assert global_bicut(samples.load("not-optimal"), exhaustive=True).value == 10


def test_1_448_is_the_best_epsilon_on_the_slider():
    shown = settings(titled("epsilon", "choose ε"))
    worse = {text: max(float(q.value) for q in frame.quantities) for text, (_, frame) in shown.items()}
    assert min(worse, key=worse.get) == "1/448"


def test_no_single_click_wins_the_first_game():
    graph = samples.load(BY_NAME["find"].sample)
    assert len(told("find").frames[0].game.solution) > 1
    assert global_bicut(graph, method="exact").value < min(
        (
            arc[2]
            for arc in graph.arcs
            if not global_bicut(replace(graph, arcs=tuple({*graph.arcs} - {arc}))).value
        ),
        default=math.inf,
    )


def test_the_game_knows_the_algorithm_and_the_optimum_and_hides_only_what_was_not_told():
    first, frame, _ = told("not-optimal").frames
    weights = {(u, v): weight for u, v, weight in samples.load("not-optimal").arcs}
    game = frame.game
    assert (game.algorithm, game.optimum, sum(weights[arc] for arc in game.solution)) == (10, 8, 8)
    assert game.told
    assert "8" not in first.sentence + first.why.short + str([q.value for q in first.quantities])


def test_each_released_chapter_number_leads_to_a_chapter():
    assert len(set(NUMBERED).intersection(BY_NAME)) == 10

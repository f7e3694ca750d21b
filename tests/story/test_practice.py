import os
import re
import subprocess
import sys

import pytest

from bicut.graph.weights import show
from bicut.render.painters import worksheet
from bicut.story import practice
from tests.render.checks import check_story
from tests.story.test_stories import brute
from tests.story.told import check_frames


@pytest.mark.slow
@pytest.mark.parametrize("kind", practice.TITLES)
def test_each_answer_is_what_enumeration_gives_and_they_vary(kind):
    answers = set()
    for seed in range(24):
        story = practice.exercise(kind, seed)
        check_frames(story)  # this enumerates the sets of a prediction
        (frame,), truth = story.frames, brute(story.graph)
        answers.add(frame.quiz.answer if frame.quiz else frozenset(frame.prediction.answer))
        sets = [frozenset(region.nodes) for region in frame.quiz.given] if frame.quiz else []
        if kind == "price":
            assert frame.quiz.answer == show(truth.beta(*sets))
        elif sets:
            x, y, w, z = sets
            assert any(a & b == z and truth.nodes - a - b == w for a, b in truth.uncomparable())
            if kind == "case":
                assert frame.quiz.answer == f"Case {(not z <= x & y) + 2 * bool(w & (x | y))}"
            else:
                stages = (
                    [w - x - y, w & x - y, z & x - y, z & x & y],
                    [w - x - y, w & y - x, z & y - x, z & x & y],
                )
                stage, route = divmod("₁₂₃₄₅₆".index(frame.sentence[1]), 2)
                assert frame.quiz.answer == show(truth.d(*stages[route][stage : stage + 2]))
    assert len(answers) >= 4


@pytest.mark.slow
def test_a_sheet_is_the_same_for_everybody_and_prints_with_its_key():
    script = (
        "from bicut.story.practice import sheet; print([(s.graph, s.frames[0].sentence) for s in sheet(7)])"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-X", "utf8", "-c", script], env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "12"
    }
    assert len(outputs) == 1
    sheet = practice.sheet(7)
    assert all(map(check_story, sheet))
    questions, key = worksheet.document("Sheet 7", sheet).split(">Key<")
    assert (questions.count("<svg"), key.count("<svg")) == (5, 5)
    assert 'class="arc cut"' not in questions
    assert all(
        story.frames[0].sentence in key and story.frames[0].sentence not in questions for story in sheet
    )


def test_the_key_names_every_right_answer():
    counts = set()
    for seed in range(25):
        story = practice.exercise("chain", seed)
        (frame,), truth = story.frames, brute(story.graph)
        asked = frame.prediction
        fitting = [
            nodes
            for nodes in truth.sets(asked.outside, asked.inside)
            if all(nodes < member or member < nodes for member in asked.nested_with)
        ]
        right = {nodes for nodes in fitting if truth.d_in(nodes) == min(map(truth.d_in, fitting))}
        assert {frozenset(one.split(", ")) for one in re.findall(r"\{(.*?)\}", frame.sentence)} == right
        assert ("No other set" in frame.sentence) == (len(right) == 1)
        counts.add(len(right) > 1)
    assert counts == {True, False}

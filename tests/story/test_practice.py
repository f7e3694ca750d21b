import json
import operator
import os
import re
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest

from bicut.graph.edits import reweighted
from bicut.graph.weights import show
from bicut.render.painters import worksheet
from bicut.story import practice
from tests.render.checks import check_story
from tests.story.test_stories import brute
from tests.story.told import LONGEST_SENTENCE, check_frames

RELEASED = ("x-prime", "price", "case", "alpha", "chain")


def test_released_sheets_keep_their_exercises_and_their_places():
    """The file has what the last release gave: arcs | marked nodes | given sets | answer."""
    assert tuple(practice.TITLES)[:5] == RELEASED
    for name, released in json.loads(Path(__file__).with_name("released_sheets.json").read_text()).items():
        seed, kind = name.split()
        story = practice.exercise(kind, int(seed))
        (frame,) = story.frames
        asked = frame.quiz or frame.prediction
        assert released.split(" | ") == [
            " ".join(f"{tail}{head}{weight}" for tail, head, weight in story.graph.arcs),
            " ".join(f"{letter}={node}" for letter, node in frame.badges.items()),
            " ".join("".join(sorted(region.nodes)) for region in asked.given),
            asked.answer if frame.quiz else "".join(sorted(asked.answer)),
        ]


@pytest.mark.slow
@pytest.mark.parametrize("kind", RELEASED)
def test_each_answer_is_what_enumeration_gives_and_they_vary(kind):
    answers = set()
    for seed in range(16):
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
    assert (questions.count("<svg"), key.count("<svg")) == (8, 8)
    assert 'class="arc cut"' not in questions
    questions, key = unescape(questions), unescape(key)
    for story in sheet:
        (frame,) = story.frames
        assert frame.sentence in key
        assert frame.sentence not in questions
        assert all(line.text in questions for line in story.pseudocode)
        assert all(f"<span>{choice}</span>" in questions for choice in getattr(frame.quiz, "choices", ()))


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
        assert not re.search(r"\bY\b", f"{asked.label} {frame.sentence} {frame.why.short}")  # too like Y′
        counts.add(len(right) > 1)
    assert counts == {True, False}


def sets_in(text):
    return [frozenset(one.split(", ")) for one in re.findall(r"\{(.*?)\}", text)]


def step_one_pays(truth):
    """What Step 1 may pay, over all ways to break a tie, and the optimum."""
    cost, pairs = {nodes: truth.d_in(nodes) for nodes in truth.subsets}, truth.uncomparable()
    sigma = min(cost[a] + cost[b] for a, b in pairs)
    near = [(a, b) for a, b in pairs if max(cost[a], cost[b]) <= sigma]
    return {truth.beta(a, b) for a, b in near if cost[a] + cost[b] == sigma}, truth.least(near)


def failing_weights(story):
    (frame,) = story.frames
    tail, head, most = re.match(
        r"Find a whole weight for (.) → (.), from 1 to (\d+)", frame.quiz.question
    ).groups()
    a, b, s, t = sets_in(frame.quiz.question)
    failing = []
    for weight in range(1, int(most) + 1):
        truth = brute(reweighted(story.graph, {(tail, head): weight}))
        (paid,), least = step_one_pays(truth)
        assert least == truth.least([(a, b), (s, t)])
        assert paid == truth.beta(*min((a, b), (s, t), key=lambda pair: sum(map(truth.d_in, pair))))
        assert f"pays {paid}" in frame.quiz.replies[str(weight)].text
        failing += [str(weight)] * (paid > least)
    assert re.findall(r"\d+", frame.sentence.partition("at no other")[0])[1:] == failing
    assert all(str(weight) not in failing for *ends, weight in story.graph.arcs if ends == [tail, head])
    return failing


def rescuing_stages(story):
    (frame,), truth = story.frames, brute(story.graph)
    x, y, z, w = map(frame.badges.get, "xyzw")
    first, second, grown, taken, *chain = sets_in(frame.quiz.question)
    assert (first, second) == (truth.sink_side({w, y}, {x, z}), truth.sink_side({w, x}, {y, z}))
    (paid,), least = step_one_pays(truth)
    assert frame.quiz.question.startswith(f"Step 1 pays {paid},")
    assert truth.beta(first, second) >= paid
    prices = {
        "Growing": truth.beta(first | grown, second | grown),
        "Shrinking": truth.beta(first - taken, second - taken),
        "The chain": truth.beta(*chain),
    }
    for stage, price in prices.items():
        said = frame.sentence if price < paid else frame.quiz.replies[stage].text
        assert truth.beta(*sets_in(said)) == price
        assert f" {price}, " in said
    return [stage for stage, price in prices.items() if price < paid] or ["None"] * (paid == least)


def false_lines(story):
    """Work out each line's formula from its text, on the sets that the question names."""
    (frame,), truth = story.frames, brute(story.graph)
    names = re.findall(r"(\w′?) = \{", frame.quiz.question)
    sets = dict(zip(names, sets_in(frame.quiz.question), strict=True))
    sets |= {"W": truth.nodes - sets["A"] - sets["B"], "Z": sets["A"] & sets["B"]}
    assert truth.beta(sets["A"], sets["B"]) == truth.least(truth.uncomparable())
    measures = {
        "β": truth.beta,
        "σ": lambda *pair: sum(map(truth.d_in, pair)),
        "d": truth.d,
        "dⁱⁿ": truth.d_in,
    }

    def value(side):
        terms = re.findall(r"(\d?)(dⁱⁿ|[βσd])\((.*?)\)(/2)?", side)
        assert len(terms) == 1 + side.count("+")
        return sum(
            int(times or 1) * measures[measure](*map(sets.get, of.split(", "))) / (2 if half else 1)
            for times, measure, of, half in terms
        )

    def holds(text):
        left, relation, right = re.split(" ([=≤<]) ", " ".join(text.split()))
        return {"=": operator.eq, "≤": operator.le, "<": operator.lt}[relation](value(left), value(right))

    assert holds(frame.why.short.partition(":")[0])
    return [f"Line {line.label}" for line in story.pseudocode if not holds(line.text.partition(":")[2])]


BY_ENUMERATION = {"break": failing_weights, "rescue": rescuing_stages, "false-line": false_lines}


def check_key(kind, seed):
    story = practice.exercise(kind, seed)
    check_frames(story)
    quiz, right = story.frames[0].quiz, BY_ENUMERATION[kind](story)
    assert {quiz.answer, *(one for one, reply in quiz.replies.items() if reply.right)} == set(right)
    if quiz.choices:
        assert {*quiz.replies} == {*quiz.choices} - {quiz.answer}  # each wrong answer has its hint
    assert len(quiz.question) <= LONGEST_SENTENCE
    return quiz.answer


@pytest.mark.parametrize(
    ("kind", "seeds", "varied"), [("break", 3, 2), ("rescue", 10, 4), ("false-line", 24, 4)]
)
def test_why_and_what_if_accept_just_what_enumeration_gives(kind, seeds, varied):
    assert len({check_key(kind, seed) for seed in range(1, seeds + 1)}) >= varied

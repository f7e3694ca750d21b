import math
import re
from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from bicut import global_bicut, render
from bicut.examples import samples
from bicut.render.compose import composers
from bicut.render.payload import payload
from bicut.story.glossary import GLOSSARY, terms_in
from bicut.story.lesson import graphs
from bicut.story.lesson.chapters import CHAPTERS, CORE, MEANINGS, NUMBERED
from bicut.story.lesson.parts import Sketch
from tests.render.checks import check_story
from tests.solvers.brute import Brute
from tests.story.test_lesson_proof import flow_of
from tests.story.test_stories import brute
from tests.story.told import LONGEST_SENTENCE, check_frames

BY_NAME = {chapter.name: chapter for chapter in CHAPTERS}
STEPS = [(chapter, frame) for chapter in CHAPTERS for frame in chapter.story().frames]


def titled(title):
    return next(frame for _, frame in STEPS if title in frame.title)


def outcomes(frame):
    return list(frame.trial.outcomes.values()) if frame.trial else []


def pictures(frame):
    return [frame, *(one.frame for one in outcomes(frame) if one.frame)]


def texts(frame):
    said = [frame.title, frame.sentence, frame.why.short if frame.why else ""]
    return said + [one.reply for one in outcomes(frame)]


def read(frame):
    """The words that a reader sees who answers rightly."""
    reply = frame.trial.outcomes[frame.trial.answer].reply if frame.trial else ""
    return " ".join([*texts(frame)[:3], reply])


def right(title):
    trial = titled(title).trial
    return [
        [knob.options[at] for knob, at in zip(trial.knobs, setting, strict=True)]
        for setting, one in trial.outcomes.items()
        if one.right
    ]


@pytest.mark.slow
@pytest.mark.parametrize("name", BY_NAME)
def test_frames_are_sound_and_no_region_covers_a_stranger(name):
    story = BY_NAME[name].story()
    check_frames(story)
    for frame in story.frames:
        shown = pictures(frame)[-1]
        check_story(
            replace(story, graph=shown.graph or story.graph, frames=(shown,)), views=[render.View.NODES]
        )


def test_the_lesson_is_short_and_mostly_asks():
    core = [frame for chapter, frame in STEPS if chapter in CORE]
    assert len(core) <= 51
    assert sum(len(read(frame).split()) for frame in core) < 4200
    assert sum(bool(frame.trial or frame.game) for _, frame in STEPS) > 2 * len(STEPS) / 3
    said = " ".join(text for _, frame in STEPS for text in texts(frame))
    assert not re.search(r"\b(nearly|about)\b", said)


def test_braces_hold_only_the_names_of_nodes():
    for _, frame in STEPS:
        for held in re.findall(r"\{(.*?)\}", " ".join(texts(frame))):
            assert set(held.split(", ")) <= set(frame.graph.nodes), frame.title


def test_each_try_has_an_outcome_and_none_is_right_untouched():
    for frame in (frame for _, frame in STEPS if frame.trial):
        knobs, found = frame.trial.knobs, frame.trial.outcomes
        assert set(found) == set(product(*(range(len(knob.options)) for knob in knobs)))
        assert {one.right for one in found.values()} == {True, False}, frame.title
        start = found.get(tuple(knob.start for knob in knobs))
        assert not (start and start.right), frame.title
        assert all(len(one.reply) <= LONGEST_SENTENCE and one.reply[-1] in ".?" for one in found.values())


def test_each_core_chapter_ends_with_a_question_on_a_graph_not_seen_before():
    seen = []
    for chapter in CORE:
        *before, last = chapter.story().frames
        seen += [(one.graph or chapter.document).arcs for frame in before for one in pictures(frame)]
        assert last.trial
        assert last.graph.arcs not in seen, chapter.name
        seen.append(last.graph.arcs)


def test_titles_tell_the_steps_of_a_chapter_apart_since_progress_goes_by_them():
    assert len({(chapter.name, frame.title) for chapter, frame in STEPS}) == len(STEPS)


def test_no_symbol_comes_before_the_chapter_that_explains_it():
    explained = {"crosses"}
    for chapter in CHAPTERS:
        explained |= {line.label for line in chapter.story().pseudocode}
        for frame in chapter.story().frames:
            found = terms_in(" | ".join(texts(frame)), GLOSSARY | MEANINGS)
            assert {term.rstrip("₁₂₃₄₅₆") for term in found} <= explained, frame.title


def test_each_bar_with_arcs_is_their_weight_and_each_beta_is_the_optimum():
    optima = {}
    for shown in (one for _, frame in STEPS for one in pictures(frame) if one.chart):
        weights = {arc[:2]: arc[2] for arc in shown.graph.arcs}
        for bar in shown.chart.bars:
            if bar.arcs and not bar.label.startswith(("Cost of A +", "Pair grown")):
                assert bar.value == sum(weights[arc] for arc in bar.arcs), bar
        if "β" in shown.chart.rules:
            optima[shown.graph.arcs] = shown.graph, shown.chart.rules["β"]
    assert len(optima) > 20
    for graph, beta in optima.values():
        assert beta == global_bicut(graph, method="exact").value


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Make Step 1 fail", [["100"], ["2000"]]),
        ("Place w and z", [["b", "e"]]),
        ("Repair them by hand", [["on", "on"]]),
        ("Let a minimum cut", [["2"]]),
        ("The opposite fault", [["on", "on"]]),
        ("Defeat both repairs", [["+0", "+0"]]),
        ("Drag α₁", [["750"], ["900"]]),
        ("what rescues it", [["Growing"]]),
        ("Move the borders", [["x, q", "q"]]),
        ("Which arcs to double", [["Both ends outside X′, or both outside Y′"]]),
        ("The bill for any", [["off", "on", "off", "on"]]),
        ("always exists", [["off", "off", "on", "off", "off"]]),
        ("Any crossing pair counts", [["Nowhere"]]),
        ("List the sets by cost", [["4"]]),
        ("an unfilled cut", [["9"]]),
        ("make the trade", [["{a, z} and {x, a, z}"]]),
        ("Choose ε", [["1/184"]]),
        ("Let some flow stray", [["120"]]),
        ("The paper's ε", [["1/448"]]),
    ],
)
def test_what_the_solver_judges_right(title, expected):
    assert right(title) == expected


def test_what_the_fixed_words_claim():
    for document in (graphs.DEAD_ENDS, graphs.FUNNEL, graphs.DIAMOND):
        assert Sketch(document).step_one.sigma == 2 * Sketch(document).beta
    diamond = Sketch(graphs.DIAMOND)
    assert (diamond.cost("z"), diamond.optimum.A & diamond.optimum.B) == (diamond.cost("pqz"), set("pqz"))
    ways = Sketch(graphs.THREE_WAYS)
    doubled = [arc for arc in ways.graph.entering(frozenset("qz")) if arc in ways.step.e1]
    assert (doubled, right("price a Z′")) == ([("p", "z", 3)], [[str(ways.cost("qz") + 3)]])
    assert [ways.cost(one) for one in ways.primed] == [flow_of(ways)] * 2
    routes = graphs.routes(*[600, 400] * 3)
    assert routes.primed == (set("pxqz"), set("ryuz"))
    assert [set(cell.nodes) for cell in routes.cells("WZ")] == [set("wpr"), set("quz")]
    over, leaky, links = map(Sketch, (graphs.OVERGROWN, graphs.LEAKY, graphs.FOUR_LINKS))
    assert (over.step_one.mu1, over.step.z_prime.value, over.beta) == (1600, 1600, 800 + 2)
    assert (over.step.values[:3], over.step.w_prime.value) == ((1600, 1600, 802), 802 + 2)
    assert (leaky.step.z_prime.nodes, leaky.step.z_prime.value) == (set("pqz"), 8)
    a, b = links.primed
    for nodes in map(set, ("", "a", "c", "ac")):  # not even by hand
        assert min(links.cost(a | nodes, b | nodes), links.cost(a - nodes, b - nodes)) >= 24
    assert links.step.chain.ignored == (("w", "z", 8),)
    exact_case = Sketch(titled("The worst case").graph)
    assert [exact_case.cost(one) for one in routes.primed] == [exact_case.step.x_prime.value] * 2
    braided = titled("same shape").panes.stages.trace.position
    assert (braided.alpha, [len(arcs) for arcs in braided.alpha_arcs[:3:2]]) == ((600, 400) * 3, [2, 3])
    (forced,) = (one.frame.chart for one in outcomes(titled("may lie between")) if one.right)
    assert forced.bars[0].value > 1.8 * forced.rules["k"]
    assert Sketch(graphs.FOUR_LINKS).step.values == (24, 24, 24, 17)
    assert global_bicut(graphs.SUBURBS, method="exact").value == 5
    assert brute(graphs.SUBURBS).beta(frozenset("au"), frozenset("bv")) == 18
    assert graphs.routes(*[200, 800] * 3).stages.prices[:4] == (2000,) * 4
    assert right("price the trade") == [[str(2000 - 2 * 800 + 3 * 800 // 2)]]


def test_two_cheap_sets_can_cover_z_when_the_nodes_are_given():
    truth = Brute(graphs.SPLIT.to_networkx())
    assert truth.least(product(truth.sets("y", "x"), truth.sets("x", "y"))) == 8
    assert [truth.d_in(truth.sink_side("w", z)) for z in "pq"] == [4, 4]


def test_the_stray_path_leaves_the_sets_alone_and_only_growing_pays_once_for_it():
    trial = titled("Let some flow stray").trial
    for stray, one in zip(map(int, trial.knobs[0].options), trial.outcomes.values(), strict=True):
        sketch = Sketch(one.frame.graph)
        assert sketch.primed == (set("pxqz"), set("ryuz"))
        assert sketch.early == tuple(2400 + times * stray for times in (2, 2, 1, 2))
        assert flow_of(sketch) == 1200 + stray
    assert Sketch(titled("little strays").graph).primed == sketch.primed


def test_a_step_on_other_nodes_has_no_limit_for_heavy_arcs_left_over():
    story = BY_NAME["twice"].story()
    assert story.heavy_above is None
    story = replace(story, heavy_above=4002)
    limits = [composer.graph.heavy_above for composer, _ in composers(story, story.frames)]
    assert limits[-2:] == [4002, math.inf]


def test_epsilon_changes_the_graph_so_that_step_1_pays_just_the_limit():
    trial = titled("Choose ε").trial
    for text, one in zip(trial.knobs[0].options, trial.outcomes.values(), strict=True):
        sketch = Sketch(one.frame.graph)
        assert sketch.step_one.mu1 == (2 - Fraction(text)) * sketch.beta


def test_a_step_on_another_graph_is_sent_and_exported_with_that_graph():
    story = BY_NAME["bicut"].story()
    sent = payload(story)
    assert [len(sent["grounds"][frame["on"]]["graph"]["names"]) for frame in sent["frames"]] == [5, 5, 4]
    assert [b">e<" in render.to_bytes(story, ".svg", step) for step in (2, 3)] == [True, False]


def test_the_game_knows_the_algorithm_and_the_optimum():
    game = titled("Can you beat").game
    weights = {(u, v): weight for u, v, weight in samples.load("not-optimal").arcs}
    assert (game.algorithm, game.optimum, sum(weights[arc] for arc in game.solution)) == (10, 8, 8)


def test_released_names_and_numbers_lead_to_chapters():
    assert {*NUMBERED, "chain", "epsilon", "any-two"} <= set(BY_NAME)
    assert len(set(NUMBERED)) == 10

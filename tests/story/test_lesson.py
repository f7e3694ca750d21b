import math
import random
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise, permutations, product
from types import SimpleNamespace

import pytest

from bicut import global_bicut, render
from bicut.examples import samples
from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.render.compose import composers
from bicut.render.payload import payload
from bicut.runs.chain import record_chain
from bicut.story.glossary import GLOSSARY, terms_in
from bicut.story.lesson import epsilon, errors, graphs
from bicut.story.lesson.chapters import CHAPTERS, CORE, MEANINGS, NUMBERED
from bicut.story.lesson.nesting import named_pair
from bicut.story.lesson.parts import Sketch, cross
from tests.render.checks import check_story
from tests.solvers.brute import Brute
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
    assert len(STEPS) < 69
    assert sum(bool(frame.trial or frame.game) for _, frame in STEPS) > 2 * len(STEPS) / 3
    said = " ".join(text for _, frame in STEPS for text in texts(frame))
    assert not re.search(r"\b(nearly|about)\b", said)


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
        *before, last = (one for one in chapter.story().frames if one.title != "The whole algorithm")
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
        ("Drag α₁", [["300"], ["450"]]),
        ("Now drag α₅", [["750"], ["900"]]),
        ("what rescues it", [["Growing"]]),
        ("Move the borders", [["x, q", "q"]]),
        ("List the sets by cost", [["4"]]),
        ("does not fill", [["9"]]),
        ("make the trade", [["{a, z} and {x, a, z}"]]),
        ("Choose ε", [["1/12"]]),
        ("How large can the gap", [["2εβ"]]),
        ("The errors in all", [["111εβ"]]),
        ("The best ε", [["1/448"]]),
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
    exact_case = Sketch(titled("The exact case").graph)
    assert [exact_case.cost(one) for one in routes.primed] == [exact_case.step.x_prime.value] * 2
    assert [arrow.value for arrow in titled("same shape").grid.arrows] == [600, 400] * 3
    (forced,) = (one.frame.chart for one in outcomes(titled("may lie between")) if one.right)
    assert forced.bars[0].value > 1.8 * forced.rules["k"]
    assert Sketch(graphs.FOUR_LINKS).step.values == (24, 24, 24, 17)
    assert global_bicut(graphs.SUBURBS, method="exact").value == 5
    assert brute(graphs.SUBURBS).beta(frozenset("au"), frozenset("bv")) == 18
    assert graphs.routes(*[200, 800] * 3).stages.prices[:4] == (2000,) * 4
    assert right("price the trade") == [[str(2000 - 2 * 800 + 3 * 800 // 2)]]


def test_each_line_of_the_derivation_of_23_12():
    """On the two routes alone, with X′ and Y′ as the Lesson draws them, and ε as small as Step 1 allows."""
    rng, failing = random.Random(0), 0
    for _ in range(60):
        a4, a3 = sorted(rng.randint(40, 200) for _ in range(2))
        slack = rng.choice([2, 8, 39])
        a1, a2, a5, a6 = (middle - rng.randint(1, slack) for middle in (a3, a4) * 2)
        sketch = graphs.routes(a1, a2, a3, a4, a5, a6, tie_breakers=False)
        (x_prime, y_prime), beta, mu1 = sketch.primed, sketch.beta, sketch.step_one.mu1
        assert (x_prime, y_prime) == (set("pxqz"), set("ryuz"))
        assert beta == min(a3, a1 + a5) + min(a4, a2 + a6)
        if beta != a3 + a4:
            continue
        eps = 2 - Fraction(mu1, beta)
        assert cross(x_prime | {"u"}, y_prime)
        assert cross("uz", x_prime)
        assert (sketch.cost(x_prime | {"u"}), sketch.cost("uz")) == (a1 + a4, a5 + a4)
        assert min(a1, a5) >= a3 - eps * beta
        trade = sketch.step.values[3]
        assert trade <= 2 * beta - a1 - a5 + Fraction(3, 2) * a3 <= epsilon.promises(eps, 2)[1] * beta
        assert min(mu1, trade) <= Fraction(23, 12) * beta
        failing += eps < Fraction(1, 12)
    assert failing > 20
    assert set(epsilon.promises(epsilon.best_epsilon(epsilon.OWN_ERRORS), 2)) == {Fraction(23, 12)}
    assert epsilon.best_epsilon(sum(errors.PAPER_ERRORS)) == Fraction(1, 448)


def with_strays(rng, most):
    """The braided routes, with each weight disturbed and a few arcs added."""
    base = graphs.BRAIDED
    weights = {(u, v): weight + rng.randint(0, most) * (weight > 1) for u, v, weight in base.arcs}
    for u, v in ("pq", "st", "ru"):
        weights[u, v] += 4 * most  # so that X′ and Y′ mostly stay as they were
    for _ in range(4):
        weights.setdefault(tuple(rng.sample(base.nodes, 2)), rng.randint(1, most))
    return Sketch(replace(base, arcs=tuple((*arc, weight) for arc, weight in weights.items())))


def flow_of(sketch):
    return record_chain(sketch.document, "w", "z").members[0].value


def test_the_grown_pair_exceeds_the_doubled_cut_by_at_most_what_the_flow_leaves_unfilled():
    rng, gaps = random.Random(0), 0
    for _ in range(60):
        arcs = [(u, v, rng.randint(1, 9)) for u, v in permutations("xyzwpq", 2) if rng.random() < 0.5]
        sketch = Sketch(GraphDocument(tuple("xyzwpq"), tuple(arcs)))
        gap = sketch.step.values[1] - sketch.step.z_prime.value
        assert gap <= sum(map(sketch.cost, sketch.primed)) - 2 * flow_of(sketch)
        gaps += gap > 0
    assert gaps > 10


def test_each_error_on_graphs_with_stray_arcs():
    rng, failing = random.Random(0), 0
    for _ in range(10):
        sketch = with_strays(rng, rng.choice([1, 2]))
        graph, beta, (x_prime, y_prime) = sketch.graph, sketch.beta, sketch.primed
        unit = 2 * beta - min(sketch.stages.prices[:4])  # εβ
        if unit > beta / 20:
            continue
        failing += 1
        w, z = (cell.nodes for cell in sketch.cells("WZ"))
        only, both = (x_prime - y_prime, y_prime - x_prime), x_prime & y_prime
        a1, a2 = (total(graph.between(w - x_prime - y_prime, w & one)) for one in only)
        a3, a4 = (total(graph.between(w & one, z & one)) for one in only)
        a5, a6 = (total(graph.between(z & one, z & both)) for one in only)
        inner, outer = named_pair(sketch)
        assert inner <= outer - {"x"} < outer
        new = total(set(graph.entering_either(inner, outer)) - set(graph.entering(x_prime)))
        assert flow_of(sketch) >= beta - unit
        assert total(set(graph.entering(z)) & set(sketch.step.e1)) >= beta - 3 * unit
        assert sketch.cost(z | x_prime) >= beta - unit
        assert a3 + a6 <= sketch.cost(z & x_prime) <= beta + unit
        assert a1 + a2 <= sketch.cost(x_prime | y_prime) <= beta + unit
        assert total(graph.between(w, z)) >= beta - unit
        assert total(set(graph.entering(x_prime)) & set(graph.entering(y_prime))) <= unit
        assert a2 + a5 >= beta - 16 * unit
        assert a1 - a5 <= 17 * unit
        found = beta - a3 - a4, beta - min(a1 + a2, a5 + a6), beta - a1 - a6, a3 - a1, a3 - a5
        found += 2 * a3 - a1 - a5, new - a3
        for error, parts in zip(found, errors.ERRORS.values(), strict=True):
            assert error <= sum(parts) * unit
        assert max(a1, a5) - a3 <= 31 * unit
    assert failing > 6
    totals = [sum(parts) for parts in errors.ERRORS.values()]
    assert totals == [6, 8, 16, 17, 34, 51, 39]
    assert (totals[5], totals[6] * Fraction(3, 2), Fraction(totals[0], 4)) == errors.PAPER_ERRORS


def test_each_kind_of_arc_is_where_the_steps_say_in_any_graph():
    """A node is known by its cell and by which of X′ and Y′ hold it, so 16 nodes stand for all."""
    nodes = {"".join(one) for one in product("WXYZ", "x-", "y-")}
    w, z, x_prime, y_prime = ({node for node in nodes if letter in node} for letter in "WZxy")

    def into(one):
        return set(product(nodes - one, one))

    cells = [SimpleNamespace(nodes=one) for one in (w, z)]
    inner, outer = named_pair(SimpleNamespace(primed=(x_prime, y_prime), cells=lambda _: cells))
    assert x_prime & y_prime <= inner <= outer - {"Xx-"} < outer <= x_prime
    a1, a3, a5 = pairwise(["W--", "Wx-", "Zx-", "Zxy"])
    a2, a4, a6 = pairwise(["W--", "W-y", "Z-y", "Zxy"])
    paid = (into(inner) | into(outer)) - set(product(nodes - x_prime, x_prime & y_prime))
    assert paid & {a1, a2, a3, a4, a5, a6} == {a3}
    assert paid <= into(x_prime) | into(y_prime) | into(nodes - w) | (into(z) - set(product(w, z)))
    assert into({"Zxy"}) - into(z) - (into(x_prime) & into(y_prime)) == {a5, a6}
    for arc in product(nodes, nodes):
        before = (arc in into(x_prime)) + (arc in into(z))
        after = (arc in into(x_prime & z)) + (arc in into(x_prime | z))
        between = {(node in x_prime, node in z) for node in arc} == {(True, False), (False, True)}
        assert before - after == between


def test_any_nested_pair_gives_up_the_outer_stages_for_its_own_cost():
    sketch = graphs.with_strays({("w", "z"): 40, ("p", "u"): 30, ("x", "q"): 20, ("w", "x"): 10})
    truth, (x_prime, y_prime) = Brute(sketch.document.to_networkx()), sketch.primed
    saved = truth.d({"w"}, {"p"}) + truth.d({"q"}, {"z"})
    for inner, outer in (pairs := truth.nested(truth.nodes - x_prime, x_prime & y_prime)):
        own = truth.beta(inner, outer) - truth.d(truth.nodes - x_prime, x_prime & y_prime)
        assert truth.beta(outer, y_prime | inner) <= truth.d_in(x_prime) + truth.d_in(y_prime) - saved + own
    assert len(pairs) > 10


def test_two_cheap_sets_can_cover_z_when_the_nodes_are_given():
    truth = Brute(graphs.SPLIT.to_networkx())
    assert truth.least(product(truth.sets("y", "x"), truth.sets("x", "y"))) == 8
    assert [truth.d_in(truth.sink_side("w", z)) for z in "pq"] == [4, 4]


def test_the_strays_are_drawn_on_the_same_sets_and_are_what_their_tags_say():
    for title in ("the first error", "Overlap and union", "Four kinds"):
        sketch = Sketch(titled(title).graph)
        assert sketch.primed == (set("pxqz"), set("ryuz"))
        assert [set(cell.nodes) for cell in sketch.cells("WZ")] == [set("wpr"), set("quz")]
    paid = {arc[:2] for arc in sketch.graph.entering_either(*named_pair(sketch))}
    assert paid == {*errors.KINDS, ("p", "q"), ("u", "z")}
    sets = {"into X′": "pxqz", "into Y′": "ryuz", "out of W": "xyquz", "into Z": "quz"}
    assert all(u not in sets[kind] and v in sets[kind] for (u, v), kind in errors.KINDS.items())


def test_when_step_1_fails_some_w_and_z_let_all_but_epsilon_through():
    rng, tight = random.Random(0), 0
    for _ in range(10):
        arcs = tuple((u, v, weight + rng.randint(0, 1)) for u, v, weight in graphs.DEAD_ENDS.arcs)
        sketch = Sketch(replace(graphs.DEAD_ENDS, arcs=arcs), ("g", "h", "e", "b"))
        w, z = (cell.nodes for cell in sketch.cells("WZ"))
        flows = [record_chain(sketch.document, *ends).members[0].value for ends in product(w, z)]
        promised = sketch.step_one.mu1 - sketch.beta  # (1 − ε)β
        assert max(flows) >= promised
        tight += min(flows) < promised
    assert tight > 5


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

import math
import random
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest

from bicut import trace
from bicut.examples import generators, samples
from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import brief
from bicut.render.compose import Composer
from bicut.render.scene import NARROW, WIDE, Canvas, View
from bicut.render.theme import CONTRACTED
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain.outline import chain_story
from bicut.story.chain.summary import summary_frame
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import Story
from tests.render.checks import check_labels, covers
from tests.render.stories import unruly, walkthrough

SMALL = Canvas("small", 272, 222)


def two_way_path(count):
    """Every cheap set is an end of the path, so the chain has count − 1 members."""
    rng, nodes = random.Random(count), tuple(f"v{at}" for at in range(count))
    arcs = [(u, v, rng.randint(10, 19)) for u, v in pairwise(nodes)]
    positions = {node: (at % 12, at // 12) for at, node in enumerate(nodes)}
    return GraphDocument(nodes, (*arcs, *((v, u, 99) for u, v, _ in arcs)), positions=positions)


def told(document, s=None, t=None):
    teller = ChainTeller.between(record_chain(document, s or document.nodes[0], t or document.nodes[-1]))
    story = chain_story(document, teller, nested_optimum(document, teller.record))
    return replace(story, frames=(*story.frames, summary_frame(teller))), teller.record


def lines_of(picture):
    """Return each line's place, the nodes to its left, and the number that it carries."""
    texts = {tag.of: tag.text for tag in picture.tags}
    places = np.frombuffer(picture.places, "<i2").reshape(-1, 2)[:, 0] / 16
    lines = [(panel.box[0], texts[panel.id]) for panel in picture.panels if panel.id]
    return [(x, np.flatnonzero(places < x).tolist(), cost) for x, cost in lines]


def check_columns(picture, step, record):
    names, frame = step.graph.document.nodes, step.frame
    sets = {frozenset(region.nodes) for region in (*frame.chain, *frame.regions)}
    for x, left, cost in lines_of(picture):
        nodes = frozenset(names[at] for at in left)
        assert nodes in sets
        value = float(total(arc for arc in record.graph.entering(nodes) if arc not in record.ignored))
        assert cost == brief(value) or float(cost) == pytest.approx(value, rel=1e-3)
        assert all(abs(spot.x - x) > spot.r for spot in picture.spots)
    places = np.frombuffer(picture.places, "<i2").reshape(-1, 2) / 16
    regions = {region.label: region for region in frame.regions if region.role not in CONTRACTED}
    assert sorted(area.label for area in picture.areas) == sorted(regions)
    for area in picture.areas:
        covered = {name for name, place in zip(names, places, strict=True) if covers(area.rings, *place)}
        assert covered == set(regions[area.label].nodes), frame.title
    for a, b in combinations(picture.spots, 2):
        assert math.dist((a.x, a.y), (b.x, b.y)) > a.r + b.r, frame.title


@pytest.mark.parametrize("canvas", [WIDE, NARROW, SMALL], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize(
    "made",
    [
        lambda: told(samples.load("long-chain"), "s", "t"),
        lambda: told(generators.random_digraph(14, 45, seed=3)),
        lambda: told(unruly(26, 110, seed=5)),
    ],
    ids=["long-chain", "random", "unruly"],
)
def test_each_line_bounds_its_set_and_carries_its_cost(made, canvas):
    story, record = made()
    composer = Composer(story, canvas)
    for index, step in list(enumerate(composer.steps))[1:]:
        assert composer.views(index)[0] is View.SETS
        picture = composer.picture(index)
        check_columns(picture, step, record)
        if canvas.small:
            assert picture.box == (0, 0, 272, 222)
        else:
            check_labels(picture, step, View.SETS)


def test_on_h_the_dropped_arcs_count_for_no_line():
    document = samples.load("chain-wins")
    record, composer = trace(document).iteration.chain, Composer(walkthrough(document))
    indices = [at for at, step in enumerate(composer.steps) if step.frame.chain]
    assert total(record.ignored) > 0
    assert len(indices) > 3
    for index in indices:
        check_columns(composer.picture(index), composer.steps[index], record)


def test_a_long_chain_is_folded_around_its_pair_and_counts_what_it_hides():
    document = two_way_path(120)
    teller = ChainTeller.between(record := record_chain(document, "v0", "v119"))
    composer = Composer(Story("", document, (summary_frame(teller),)))
    picture = composer.picture(0)
    check_columns(picture, composer.steps[0], record)
    shown = [frozenset(document.nodes[at] for at in left) for _, left, _ in lines_of(picture)]
    hidden = sum(int(tag.text.split()[0]) for tag in picture.tags if tag.text.endswith("folded"))
    assert {record.best.A, record.best.B, record.members[0].nodes} <= {*shown}
    assert len(shown) < 12
    assert len(shown) + hidden == len(record.members) == 119


def test_a_question_shows_the_chain_without_its_answer():
    story = walkthrough(samples.load("chain-wins"))
    composer = Composer(story)
    asked = [at for at, frame in enumerate(story.frames) if frame.chain and frame.prediction]
    assert len(asked) > 2
    for members, index in enumerate(asked):
        assert len(lines_of(composer.question(index, View.SETS))) == members
        assert len(lines_of(composer.picture(index))) == members + 1


def test_costs_that_differ_get_the_digits_that_show_it():
    document = GraphDocument(("s", "a", "t"), (("s", "a", 624_100), ("a", "t", 624_300)))
    story, _ = told(document)
    assert [cost for *_, cost in lines_of(Composer(story).picture(len(story.frames) - 1))] == [
        "624300",
        "624100",
    ]

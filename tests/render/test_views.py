import json
import random
from dataclasses import replace

import numpy as np
import pytest

from bicut import render
from bicut.examples import generators, samples
from bicut.graph.errors import BicutError
from bicut.render.compose import TOO_LARGE, Composer
from bicut.render.payload import payload
from bicut.render.scene import NARROW, WIDE, View
from bicut.story.frame import Frame, Region, Role, Story
from tests.render.checks import check_labels, check_story
from tests.render.stories import diamond, large_story, unruly, walkthrough


@pytest.mark.slow
@pytest.mark.parametrize("canvas", [WIDE, NARROW], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize(("count", "arcs"), [(5, 14), (12, 40), (20, 60), (20, 300), (45, 110), (200, 900)])
def test_no_label_touches_another_and_none_that_matters_is_missing(count, arcs, canvas):
    check_story(walkthrough(unruly(count, arcs, seed=count + arcs)), canvas)


def test_the_check_notices_labels_that_touch_and_a_missing_name():
    composer = Composer(walkthrough(unruly(5, 14, seed=1)))
    picture, step = composer.picture(3), composer.steps[3]
    for tags in (picture.tags + picture.tags[:1], tuple(tag for tag in picture.tags if tag.of != "n0")):
        with pytest.raises(AssertionError):
            check_labels(replace(picture, tags=tags), step, View.NODES)


@pytest.mark.parametrize(
    ("graph", "view"),
    [
        (samples.load("six-alphas"), View.NODES),
        (generators.regular(25, 20), View.MATRIX),
        (generators.random_digraph(300, 900), View.CLOSE),
        (generators.clusters(generators.cycle(4), 20, scale=10), View.SETS),
    ],
)
def test_the_view_that_reads_best_comes_first(graph, view):
    assert Composer(walkthrough(graph)).views(3)[0] is view


@pytest.mark.parametrize("count", [100, 10_000])
@pytest.mark.parametrize("view", [View.SETS, View.MATRIX])
def test_cells_account_for_every_node_and_the_whole_cut(count, view):
    story = large_story(count)
    composer = Composer(story)
    for index, frame in list(enumerate(story.frames))[1:]:
        picture = composer.picture(index, view)
        held = sum(
            np.unpackbits(np.frombuffer(group.nodes, np.uint8), bitorder="little") for group in picture.groups
        )
        assert held[:count].tolist() == [1] * count
        assert {spot.name for spot in picture.spots if spot.kind == "terminal"} == {*frame.badges.values()}
        assert sum(int(tag.text) for tag in picture.tags if tag.colour == "cut") == frame.quantities[0].value
        check_labels(picture, composer.steps[index], view)


def test_a_large_graph_is_drawn_whole_until_the_limit():
    clouds = Composer(story := large_story(600)).picture(0).clouds
    assert {cloud.kind: len(cloud.rows) for cloud in clouds} == {"lines": len(story.graph.arcs), "dots": 600}
    huge = large_story(5001)
    composer = Composer(huge)
    assert composer.views(0) == [View.SETS, View.MATRIX]
    assert TOO_LARGE in [key.text for key in composer.picture(0).legend]
    assert len(json.dumps(payload(huge))) < 500_000
    with pytest.raises(BicutError, match="stops at 5,000 nodes"):
        render.to_bytes(huge, ".svg", 1, View.NODES)


def test_a_box_holds_the_nodes_of_its_cell():
    picture = Composer(diamond()).picture(2, View.SETS)
    found = {}
    for group in picture.groups:
        left, top, right, bottom = next(panel.box for panel in picture.panels if panel.id == group.id)
        found[group.title] = [s.name for s in picture.spots if left < s.x < right and top < s.y < bottom]
    assert found == {"outside": ["s"], "in X′ only": ["a"], "in Y′ only": ["b"], "in X′ and Y′": ["t"]}


def test_a_bicut_is_seven_blocks_of_sixteen_and_one_is_paid_twice():
    story = walkthrough(samples.load("two-cuts-win"))
    index = next(at for at, frame in enumerate(story.frames) if frame.title.startswith("Step 4"))
    blocks = [p.fill for p in Composer(story).picture(index, View.MATRIX).panels if p.id.startswith("c")]
    assert (len(blocks), blocks.count("cut"), blocks.count("twice")) == (16, 6, 1)


def test_an_arrow_that_is_marked_in_part_says_how_much():
    story = diamond()
    frame = replace(story.frames[1], regions=(Region(Role.A, "A", {"a", "b"}),), prediction=None)
    picture = Composer(replace(story, frames=(frame,))).picture(0, View.SETS)
    assert {"0.1 of 0.3", "0.2 of 14.2"} <= {tag.text for tag in picture.tags}


def test_merged_nodes_become_one_and_their_arcs_add_up():
    picture = Composer(diamond()).picture(3)
    assert sorted(spot.label for spot in picture.spots) == ["b", "s", "z′"]
    assert {tag.of: tag.text for tag in picture.tags}["c0-n0"] == "10"


def test_many_sets_are_thinned_and_the_legend_says_so():
    graph, rng = large_story(60, ()).graph, random.Random(1)
    regions = tuple(Region(Role.PART, f"P{i}", rng.sample(graph.nodes, 10), index=i) for i in range(11))
    story = Story("", graph, (Frame("", "", regions=regions),))
    assert check_story(story) == 8
    assert "8 of 11 sets are drawn" in [key.text for key in Composer(story).picture(0).legend]


@pytest.mark.parametrize(("count", "arcs"), [(12, 40), (45, 110), (200, 900)])
def test_a_layout_fills_the_canvas(count, arcs):
    left, top, right, bottom = Composer(walkthrough(unruly(count, arcs, seed=2))).picture(0).box
    assert right - left > 0.85 * WIDE.width
    assert bottom - top > 0.85 * WIDE.height


def test_given_positions_keep_their_shape():
    spots = Composer(diamond()).picture(0).spots
    s, a, b, t = (complex(spot.x, spot.y) for spot in sorted(spots, key=lambda spot: spot.id))
    assert (a - s) / (t - s) == pytest.approx(0.5 - 0.25j, abs=0.04)
    assert (b - s) / (t - s) == pytest.approx(0.5 + 0.25j, abs=0.04)

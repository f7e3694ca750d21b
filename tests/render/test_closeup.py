from dataclasses import replace

import pytest

from bicut.examples import generators, samples
from bicut.render.compose import Composer
from bicut.render.scene import NARROW, WIDE, Canvas, View
from bicut.story.frame import ArcStyle, Frame, Mark, Region, Role, Story
from tests.layout.planar_graphs import town
from tests.render.checks import check_labels, covers
from tests.render.stories import walkthrough

PANEL = Canvas("panel", 272, 222)
TOWN = town()
WEST = {node for node in TOWN.nodes if int(node.split("/")[0]) < 14}


def entering(members):
    return [(tail, head) for tail, head, _ in TOWN.arcs if head in members and tail not in members]


def composed(*sets, canvas=WIDE):
    regions = tuple(Region(Role[name], name, members) for name, members in zip("AB", sets, strict=False))
    frame = Frame("", "", regions=regions, marks=(Mark(ArcStyle.CUT, entering(sets[0])),))
    return Composer(Story("", TOWN, (frame,)), canvas)


@pytest.mark.parametrize("canvas", [WIDE, NARROW], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize("graph", [town(12, 8), generators.random_digraph(120, 400)], ids=["town", "tangle"])
def test_a_close_up_has_the_whole_cut_and_true_regions(graph, canvas):
    composer = Composer(walkthrough(graph), canvas)
    close = [index for index in range(len(composer.steps)) if composer.views(index)[0] is View.CLOSE]
    assert len(close) > 8
    for index in close:
        picture, step = composer.picture(index), composer.steps[index]
        check_labels(picture, step, View.CLOSE)
        assert all(spot.name == graph.nodes[int(spot.id[1:])] for spot in picture.spots)
        names = {spot.id: spot.name for spot in picture.spots}
        paid = (ArcStyle.CUT, ArcStyle.TWICE)
        cut = {(names[link.tail], names[link.head]) for link in picture.links if link.style in paid}
        assert cut == {arc for mark in step.frame.marks if mark.style in paid for arc in mark.arcs}
        for area in picture.areas:
            region = next(region for region in step.frame.regions if region.label == area.label)
            assert all(covers(area.rings, s.x, s.y) == (s.name in region.nodes) for s in picture.spots)


@pytest.mark.parametrize("canvas", [WIDE, NARROW, PANEL], ids=lambda canvas: canvas.name)
def test_the_overview_marks_where_the_close_up_is(canvas):
    picture = composed({"22/2"}, canvas=canvas).picture(0)
    (left, top, right, bottom), (x, y, _, _) = (panel.box for panel in picture.panels)
    assert x > left + 0.6 * (right - left)
    assert y < top + 0.3 * (bottom - top)
    assert not [spot for spot in picture.spots if left < spot.x + spot.r and top < spot.y + spot.r < bottom]
    assert picture.box[2] - picture.box[0] < canvas.width + 10


def test_the_legend_says_where_the_other_nodes_are_only_if_they_are_together():
    def note(*sets):
        picture = composed(*sets).picture(0)
        return picture.legend[-1].text.replace(str(len(TOWN.nodes) - len(picture.spots)), "N")

    assert note({"5/5"}) == "the other N nodes are all outside"
    assert note({*TOWN.nodes} - {"5/5"}, {*TOWN.nodes} - {"5/6"}) == "the other N nodes are all in A and B"
    assert note(WEST, WEST - {"13/7"}) == "N more nodes are not drawn"


def test_nodes_hold_still_through_the_steps_on_one_tuple():
    first = replace(composed({"5/5"}).steps[0].frame, badges={"s": "5/5", "t": "20/9"})
    second = replace(first, regions=(Region(Role.B, "B", {"20/9"}),), marks=())
    composer = Composer(Story("", TOWN, (first, second)))
    one, other = composer.picture(0), composer.picture(1)
    assert len(one.spots) < 20
    assert (one.box, {spot.disc for spot in one.spots}) == (other.box, {spot.disc for spot in other.spots})


def test_a_cut_through_the_middle_opens_on_the_whole_map_and_a_small_graph_has_no_close_up():
    assert composed(WEST).views(0) == [View.NODES, View.SETS, View.MATRIX]
    assert View.CLOSE not in Composer(walkthrough(samples.load("karate"))).views(3)


def test_a_question_shows_every_node():
    composer = composed({"5/5"})
    assert composer.question(0, View.CLOSE) == composer.question(0, View.NODES)

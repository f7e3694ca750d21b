import random
from dataclasses import replace

import numpy as np
import pytest

from bicut import global_bicut, trace
from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.render.compose import Composer
from bicut.render.geometry import routes
from bicut.render.scene import NARROW, WIDE, Canvas, View
from bicut.story.frame import Frame, Region, Role, Story
from bicut.story.result import result_story
from tests.layout.planar_graphs import PLANAR, crossings, shuffled, town
from tests.proof.test_story import told
from tests.render.checks import check_regions, check_story, covers, distances_to_outline
from tests.render.stories import diamond, unruly, walkthrough

PANEL = Canvas("panel", 272, 222)

PLACES = {
    "scattered": lambda rng, i: (rng.uniform(0, 900), rng.uniform(0, 500)),
    "on a line": lambda rng, i: (i, 0),
    "on one point": lambda rng, i: (7, 7),
    "far and near": lambda rng, i: (rng.random() + 1e9 * (i == 0), rng.random()),
}


def random_story(seed, place):
    rng = random.Random(seed)
    nodes = tuple(map(str, range(rng.choice([2, 5, 9, 16, 28, 48]))))
    graph = GraphDocument(nodes, (), positions={v: place(rng, i) for i, v in enumerate(nodes)})
    order = rng.sample(nodes, len(nodes))
    families = (
        [rng.sample(nodes, rng.randint(0, len(nodes))) for _ in range(4)],
        [order[: rng.randint(1, len(nodes))] for _ in range(6)],
        [order[i::3] for i in range(3)],
    )
    regions = [tuple(Region(Role.PART, f"P{i}", part, index=i) for i, part in enumerate(f)) for f in families]
    return Story("", graph, tuple(Frame("", "", regions=sets) for sets in regions))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("place", PLACES)
def test_no_region_covers_a_stranger_wherever_the_nodes_are(place, seed):
    assert check_story(random_story(f"{place}{seed}", PLACES[place])) > 0


def test_the_check_notices_a_hull_that_covers_a_stranger():
    composer = Composer(diamond())
    picture = composer.picture(1)
    left, top, right, bottom = picture.box
    hull = replace(picture.areas[0], rings=(((left, top), (right, top), (right, bottom), (left, bottom)),))
    with pytest.raises(AssertionError, match=r"X′ and [sb]"):
        check_regions(replace(picture, areas=(hull,)), composer.steps[1])


def test_nodes_and_camera_stay_still_from_frame_to_frame():
    story = diamond()
    assert check_story(story) > 0
    composer = Composer(story)
    pictures = [composer.picture(i) for i, frame in enumerate(story.frames) if frame.line in ("1", "2")]
    assert len({(p.box, tuple(sorted(spot.disc for spot in p.spots))) for p in pictures}) == 1


def test_arcs_bend_round_a_node_and_away_from_their_opposites():
    discs = ((0, 0, 19), (150, 0, 19), (300, 0, 19))
    arcs = ((0, 2), (2, 0))
    curves = [
        tuple(routes.point_at(discs[u], discs[v], bend, t / 20) for t in range(21))
        for (u, v), bend in zip(arcs, routes.route(discs, arcs), strict=True)
    ]
    assert all(distances_to_outline([curve + curve[::-1]], [(150, 0)])[0] > 24 for curve in curves)
    assert abs(curves[0][10][1] - curves[1][10][1]) > 15


@pytest.mark.slow
@pytest.mark.parametrize("sample", samples.names())
def test_no_region_covers_a_stranger_in_a_proof_or_a_result(sample):
    """tests/story does the same for the stories of the algorithms."""
    document = samples.load(sample)
    proof, claims, _ = told(document, trace(document))
    assert sum(map(check_story, (proof, claims, result_story(global_bicut(document), document)))) > 0


def drawn(graph, canvas=WIDE, *regions):
    composer = Composer(Story("", graph, (Frame("", "", regions=regions),)), canvas)
    return composer, dict(zip(graph.nodes, map(tuple, composer.ground().places.tolist()), strict=True))


@pytest.mark.parametrize("canvas", [WIDE, NARROW, PANEL], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize("name", ["Sioux Falls", "hexagons", "ladder", "dodecahedron", "roads 2"])
def test_a_planar_graph_keeps_its_shape_on_a_canvas_whatever_the_sets(name, canvas):
    graph = shuffled(PLANAR[name], 0)
    _, places = drawn(graph, canvas)
    assert crossings(graph, places) <= 2
    assert drawn(graph, canvas, Region(Role.A, "A", graph.nodes[:5]))[1] == places


@pytest.mark.parametrize("canvas", [WIDE, NARROW, PANEL], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize(("across", "down"), [(3, 7), (7, 7), (12, 20)])
def test_a_map_is_never_stretched(across, down, canvas):
    graph = town(across, down)
    true, places = (np.ptp([*one.values()], axis=0) for one in (graph.positions, drawn(graph, canvas)[1]))
    assert places[0] / places[1] == pytest.approx(true[0] / true[1], rel=0.08)


def test_members_that_lie_apart_are_ringed_and_named_in_place_of_a_tendril():
    composer, _ = drawn(town(6, 5), WIDE, Region(Role.A, "A", {"0/0", "0/1", "5/4"}))
    picture = composer.picture(0, View.NODES)
    check_regions(picture, composer.steps[0])
    assert len(picture.areas[0].rings) == 2
    assert [tag.text for tag in picture.tags].count("A") == 2


def test_on_a_street_map_a_set_is_the_land_round_its_nodes():
    graph = town()
    west = {node for node in graph.nodes if int(node.split("/")[0]) < 14} - {"5/5"}
    composer, places = drawn(graph, WIDE, Region(Role.A, "A", west))
    picture = composer.picture(0, View.NODES)
    assert {node for node in graph.nodes if covers(picture.areas[0].rings, *places[node])} == west
    streets, dots = picture.clouds[0], picture.clouds[-1]
    assert streets.opacity > 0.8
    assert dots.size < 3 * streets.size


@pytest.mark.parametrize("graph", [samples.load("motorway"), unruly(18, 50, 1), town(12, 8)])
def test_a_panel_leaves_labels_out_and_takes_no_more_room(graph):
    composer = Composer(walkthrough(graph), PANEL)
    for index, step in enumerate(composer.steps[:11]):
        picture = composer.picture(index, View.NODES)
        left, top, right, bottom = picture.box
        assert right - left <= PANEL.width + 6
        assert bottom - top <= PANEL.height + 6
        written = {tag.text for tag in picture.tags if not tag.spare} | {spot.label for spot in picture.spots}
        assert {*step.letters.values(), *(region.label for region in step.frame.regions)} <= written


@pytest.mark.parametrize("canvas", [WIDE, NARROW, PANEL], ids=lambda canvas: canvas.name)
def test_a_large_h_is_drawn_on_any_canvas(canvas):
    graph = samples.load("karate")
    composer, _ = drawn(graph, canvas, Region(Role.CONTRACTED_Z, "z′", graph.nodes[:6]))
    assert "z′" in [spot.label for spot in composer.picture(0, View.NODES).spots]

"""The small pictures of Stages, and their sheet."""

import re
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest

import bicut
from bicut import render
from bicut.examples import generators, samples
from bicut.graph.edits import reweighted
from bicut.graph.weights import brief
from bicut.render.geometry.placement import placed
from bicut.render.stages.payload import painter_for
from bicut.render.stages.sheet import sheet
from bicut.runs.stages.levers import levers_of, weights_to_try
from bicut.runs.stages.solving import full_stages
from bicut.story.stages.panes import NAMES, panes
from tests.render.checks import covers

GRAPHS = {
    "motorway": samples.load("motorway"),
    "river-towns": samples.load("river-towns"),
    "karate": samples.load("karate"),
    "clusters": generators.clusters(samples.load("chain-wins"), 8),
}


def opened(document):
    stages = full_stages(document, bicut.trace(document).iteration.nodes)
    return stages, levers_of(stages)[0].arc


def nodes_of(picture, name, document):
    pool = next((group.nodes for group in picture.groups if group.id == name), None)
    bits = (
        np.unpackbits(np.frombuffer(pool, np.uint8), bitorder="little").nonzero()[0] if pool else [name[1:]]
    )
    return {document.nodes[int(at)] for at in bits}


@pytest.mark.parametrize("name", GRAPHS)
def test_at_each_weight_the_panels_draw_their_own_sets_on_nodes_that_hold_still(name):
    document = GRAPHS[name]
    home, arc = opened(document)
    painter, places = painter_for(document, home, home, arc), {}
    for weight in weights_to_try(home, arc)[::3]:
        stages = full_stages(reweighted(document, {arc: weight}), home.iteration.nodes)
        shown = panes(stages, home)
        pictures = painter.pictures(stages, shown, home)
        for at in (0, 1, 2, 3, 7):
            picture = pictures[at]
            assert picture.spots == pictures[0].spots
            held = [nodes_of(picture, spot.id, document) for spot in picture.spots]
            assert sorted(node for nodes in held for node in nodes) == sorted(document.nodes)
            for region, area in zip(shown[at].frame.regions, picture.areas, strict=True):
                under = [
                    nodes
                    for nodes, spot in zip(held, picture.spots, strict=True)
                    if covers(area.rings, spot.x, spot.y)
                ]
                assert set().union(*under) == region.nodes
        for spot in pictures[0].spots:
            if spot.kind == "terminal":
                assert places.setdefault(spot.id, spot.disc) == spot.disc
        for picture in pictures:
            boxes = [tag.box for tag in picture.tags if not tag.spare]
            assert not [
                (a, b)
                for a, b in combinations(boxes, 2)
                if min(a[2], b[2]) - max(a[0], b[0]) > 0.3 < min(a[3], b[3]) - max(a[1], b[1])
            ]


def test_a_slider_s_chain_has_each_state_s_own_weights():
    document, nodes, arc = samples.load("six-alphas"), tuple("xyzw"), ("z", "z1")
    home = full_stages(document, nodes)
    painter = painter_for(document, home, home, arc)
    for weight in (50, 60, 0):
        stages = full_stages(edited := reweighted(document, {arc: weight}), nodes)
        own = painter_for(edited, stages, stages, None)
        shared, fresh = (one.pictures(stages, panes(stages), None)[4] for one in (painter, own))
        assert [(tag.of, tag.text) for tag in shared.tags] == [(tag.of, tag.text) for tag in fresh.tags]


def test_a_removed_arc_of_a_pool_leaves_the_pool_s_other_arcs_in_sight():
    document = GRAPHS["karate"]
    home, _ = opened(document)
    for arc in [arc[:2] for arc in document.arcs[::20]]:
        stages = full_stages(reweighted(document, {arc: 0}), home.iteration.nodes)
        picture = painter_for(document, home, stages, None).pictures(stages, panes(stages), None)[0]
        assert not [link for link in picture.links if "c" in link.id and link.style == "removed"]


def test_the_weights_on_a_pooled_cut_add_up_to_its_value():
    document = GRAPHS["clusters"]
    stages, arc = opened(document)
    picture = painter_for(document, stages, stages, arc).pictures(stages, panes(stages), None)[0]
    cut = {link.id for link in picture.links if link.style == "cut"}
    assert len(picture.spots) < 16 < len(document.nodes)
    assert brief(sum(int(tag.text) for tag in picture.tags if tag.of in cut)) == panes(stages)[0].value


def test_the_sheet_has_the_eight_panels_and_keeps_names_as_text():
    graph, hostile = samples.load("chain-wins"), {"a": "<b>&$_"}
    arcs = tuple((hostile.get(u, u), hostile.get(v, v), weight) for u, v, weight in graph.arcs)
    document = placed(
        replace(graph, nodes=tuple(hostile.get(v, v) for v in graph.nodes), arcs=arcs, positions={})
    )
    stages, arc = opened(document)
    figure = sheet(painter_for(document, stages, stages, arc), stages, None)
    texts = [
        text.text
        for text in ElementTree.fromstring(render.figure_bytes(figure, ".svg")).findall(".//{*}text")
    ]
    assert {*NAMES, "<b>&$_"} <= {*texts}
    names = re.findall(
        r"\\(?:node\[.*?\]|coordinate) \((\S+)\) at", render.figure_bytes(figure, ".tex").decode()
    )
    assert len(names) == len({*names}) > 5 * len(document.nodes)
    assert render.figure_bytes(figure, ".png").startswith(b"\x89PNG")

import base64
import json
import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations, pairwise

import numpy as np
import pytest

from bicut.examples import generators, samples
from bicut.formats.readers import arrow_text
from bicut.graph.document import GraphDocument
from bicut.render.geometry.placement import placed
from bicut.render.scene import NARROW, STEPS_IN_A_PIXEL, WIDE
from bicut.ui.editor import drawing, picture, rows


@pytest.mark.parametrize("name", samples.names())
def test_canvas_table_and_text_give_a_sample_back_unchanged(name):
    sample = samples.load(name)
    assert drawing.from_drawing(json.loads(json.dumps(drawing.to_drawing(sample)))) == sample
    assert drawing.revised(sample, rows.read(rows.of(sample), sample.undirected)[0]) == sample
    assert drawing.revised(sample, arrow_text.loads(arrow_text.dumps(sample))[0]) == sample


def test_the_canvas_keeps_weights_exact():
    arcs = (("a", "b", Fraction(1, 3)), ("b", "c", math.inf), ("c", "d", 10**30 + 1))
    document = replace(samples.load("path"), arcs=arcs)
    assert drawing.from_drawing(json.loads(json.dumps(drawing.to_drawing(document)))).arcs == arcs


def test_an_edit_keeps_places_and_terminals_but_not_the_lesson():
    old = samples.load("two-pieces")
    new = drawing.revised(old, arrow_text.loads("s -- a\nb -- c -- d -- e")[0])
    assert new.nodes == ("s", "a", "b", "c", "d", "e")
    assert all(new.positions[node] == old.positions[node] for node in "sabcd")
    assert (new.terminals, new.title, new.lesson) == ({"s": "s"}, "Two pieces (edited)", "")


def test_another_graph_typed_over_a_sample_starts_afresh():
    new = drawing.revised(samples.load("six-alphas"), arrow_text.loads("p -> q -> x")[0])
    assert (new.terminals, new.title) == ({}, "")


def test_table_changes():
    changes = {
        "edited_rows": {0: {"weight": " 0.5 "}, 2: {"to": None}},
        "deleted_rows": [1],
        "added_rows": [{"from": "a", "to": "b"}, {}, {"from": "007"}],
    }
    document, notes = rows.read(rows.edited(rows.of(samples.load("path")), changes), undirected=False)
    assert (document.nodes, document.arcs) == (("a", "b", "c", "007"), (("a", "b", Fraction(3, 2)),))
    assert notes == ["Parallel arcs summed: 1."]


def test_a_map_stays_to_scale():
    old = replace(samples.load("path"), to_scale=True)
    assert drawing.from_drawing(drawing.to_drawing(old)) == old
    assert drawing.revised(old, rows.read(rows.of(old), old.undirected)[0]).to_scale


def places_of(scene):
    packed = base64.b64decode(json.loads(json.dumps(scene, allow_nan=False))["picture"]["places"])
    return np.frombuffer(packed, "<i2").reshape(-1, 2) / STEPS_IN_A_PIXEL


def cut_off_first(document):
    first, second = document.nodes[:2]
    cut = [arc[:2] for arc in document.arcs if arc[1] in (first, second)]
    return {"A": [first], "B": [second], "cut": cut, "ends": {"s": first, "t": second}}


@pytest.mark.parametrize("canvas", [WIDE, NARROW], ids=lambda canvas: canvas.name)
@pytest.mark.parametrize("count", [6, 74])
def test_an_edit_is_drawn_where_the_browser_has_it_and_no_labels_collide(count, canvas):
    document = placed(generators.random_digraph(count, 3 * count))
    answer = cut_off_first(document)
    places = places_of(picture.scene(document, answer, canvas))
    places[0] = places[1] + (5, 0)  # dropped on a node of the other set
    places[2] = (-300, 900)
    scene = picture.scene(document, answer, canvas, places.tolist())
    assert scene["pinned"]
    assert (places_of(scene) == places).all()
    tags = [tag for tag in scene["picture"]["tags"] if not tag.get("spare")]
    assert tags
    for one, other in combinations(tags, 2):
        assert any(
            abs(one[at] + one.get(by, 0) - other[at] - other.get(by, 0)) >= (one[size] + other[size]) / 2
            for at, by, size in (("x", "dx", "w"), ("y", "dy", "h"))
        )


@pytest.mark.parametrize("spoil", [lambda places: places * 30, lambda places: places / 30])
def test_places_that_are_too_far_out_or_in_a_heap_are_fitted_afresh(spoil):
    document = samples.load("six-alphas")
    fresh = picture.scene(document, {}, WIDE)
    assert picture.scene(document, {}, WIDE, spoil(places_of(fresh)).tolist()) == fresh


@pytest.mark.parametrize("side", [4, 6, 7])
def test_discs_keep_their_size_through_an_edit(side):
    points = {f"{i} {j}": (100.0 * i**1.5, 100.0 * j) for i in range(side) for j in range(side)}
    names = tuple(points)
    arcs = tuple((tail, head, 1) for tail, head in pairwise(names))
    document = GraphDocument(names, arcs, positions=points, to_scale=True)
    fresh = picture.scene(document, {}, NARROW)
    pinned = picture.scene(document, {}, replace(NARROW, shrunk=fresh["shrunk"]), places_of(fresh).tolist())
    assert pinned["pinned"]
    assert bool(fresh["shrunk"]) == (side > 4)
    sizes = [[spot["r"] for spot in one["picture"]["spots"]] for one in (fresh, pinned)]
    assert sizes[0] == sizes[1]

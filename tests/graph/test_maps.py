import math
from dataclasses import replace

import pytest

from bicut.formats import json_document, share_link
from bicut.graph.document import GraphDocument
from bicut.graph.maps import flipped, located

GRAPH = GraphDocument(("corner", "east", "north", "lost"), ())


def shape(corner, east, north, **hints):
    """Return where north is drawn, with east at 1, and the note."""
    document, note = located(GRAPH, {"corner": corner, "east": east, "north": north}, **hints)
    corner, east, north = (complex(*document.positions[node]) for node in GRAPH.nodes[:3])
    assert east.real > corner.real
    assert document.to_scale == ("true proportion" in note)
    return (north - corner) / (east - corner), note


@pytest.mark.parametrize("hints", [{}, {"y_up": True}, {"degrees": True}, {"crs": "epsg:4326"}])
@pytest.mark.parametrize(("longitude", "latitude"), [(10.4, 63.4), (-96.7, 43.6), (151.2, -33.9)])
def test_a_square_on_the_ground_is_drawn_square_with_north_up(longitude, latitude, hints):
    wide = 0.01 / math.cos(math.radians(latitude))
    corners = (longitude, latitude), (longitude + wide, latitude), (longitude, latitude + 0.01)
    north, note = shape(*corners, **hints)
    assert north == pytest.approx(-1j, abs=0.002)
    assert "longitude and latitude" in note
    south, note = shape(*corners, **hints, flip=True)
    assert south == pytest.approx(1j, abs=0.002)
    assert "south up" in note


def test_a_map_across_the_date_line_stays_in_one_piece():
    assert shape((179.5, -0.5), (-179.5, -0.5), (179.5, 0.5), degrees=True)[0] == pytest.approx(-1j)


@pytest.mark.parametrize(
    ("x", "y", "crs"),
    [(569_000, 7_034_000, ""), (50_000, 50_000, ""), (10, 20, 'PROJCRS["WGS 84 / UTM",ID["EPSG",4326]]')],
)
def test_projected_coordinates_have_north_up(x, y, crs):
    north, note = shape((x, y), (x + 30, y), (x, y + 60), crs=crs)
    assert north == pytest.approx(-2j, abs=0.002)
    assert "projected" in note


@pytest.mark.parametrize(
    ("x", "y", "side"), [(0, 0, 80), (0.61, 0.72, 0.2), (-40.3, -30.1, 70), (60, 40, 20)]
)
def test_a_drawing_is_not_taken_for_a_map(x, y, side):
    corners = (x, y), (x + side, y), (x, y + side)
    assert shape(*corners) == (pytest.approx(1j), "")
    assert shape(*corners, y_up=True) == (pytest.approx(-1j), "")
    assert shape(*corners, flip=True)[0] == pytest.approx(-1j)


@pytest.mark.parametrize("nowhere", [(0, 0), (math.nan, 3)])
def test_a_place_that_says_nothing_is_left_out_of_a_map(nowhere):
    places = {"corner": (10.4, 63.4), "east": (10.5, 63.4), "north": (10.4, 63.5)}
    assert located(GRAPH, places | {"lost": nowhere}) == located(GRAPH, places)


def test_flipping_afterwards_is_as_flipping_while_reading():
    places = {"corner": (10.4, 63.4), "east": (10.5, 63.4), "north": (10.4, 63.5)}
    assert flipped(located(GRAPH, places)[0]) == located(GRAPH, places, flip=True)[0]


def test_a_saved_map_stays_true_and_an_older_document_is_not_taken_for_one():
    places = {"corner": (10.4, 63.4), "east": (10.5, 63.4), "north": (10.4, 63.5)}
    as_map, as_saved_before = located(GRAPH, places)[0], replace(GRAPH, positions=places)
    assert "to_scale" not in json_document.dumps(as_saved_before)
    for document in as_map, as_saved_before:
        assert json_document.loads(json_document.dumps(document)) == document
        assert share_link.unpack(share_link.pack(document, {}))[0] == document

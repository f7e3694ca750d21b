import io
import json

import pandas as pd
import pytest

from bicut import BicutError
from tests.formats.files import arcs, assert_read, read

A, B, C, BEND = [10, 60], [10.2, 60], [10.2, 60.1], [10.1, 60.02]
BOTH = {("1", "2"): 1, ("2", "1"): 1}


def layer(*features, kind="LineString"):
    shapes = [
        {"type": "Feature", "geometry": {"type": kind, "coordinates": points}, "properties": fields}
        for points, fields in features
    ]
    return json.dumps({"type": "FeatureCollection", "features": shapes})


def test_lines_are_joined_at_their_ends_and_keep_their_places():
    text = layer(([A, BEND, B], {"lanes": "2"}), ([[10.200000001, 60, 5], C], {"lanes": 3}))
    document = assert_read(
        text, {("1", "2"): 2, ("2", "1"): 2, ("2", "3"): 3, ("3", "2"): 3}, weight="lanes"
    ).document
    (west, south), (east, _), (_, north) = document.positions.values()
    assert (document.undirected, east - west) == (True, pytest.approx(south - north, rel=0.01))
    assert arcs(layer(([[A, B], [B, C]], None), kind="MultiLineString")) == dict.fromkeys(arcs(text), 1)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (["yes", True, 1, "FT", "F"], {("1", "2"): 1}),
        (["-1", "TF", "reverse"], {("2", "1"): 1}),
        (["no", False, 0, "B", None, "N"], BOTH),
    ],
)
def test_a_one_way_field_is_heeded(values, expected):
    for value in values:
        assert_read(layer(([A, B], {"ONEWAY": value})), expected)


def test_a_street_that_is_listed_each_way_is_not_doubled():
    assert_read(layer(([A, B], {"oneway": False}), ([B, A], {"oneway": False})), BOTH)
    assert_read("u,v,oneway\n1,2,False\n2,1,False\n2,3,True", BOTH | {("2", "3"): 1})


def test_what_may_be_misread_is_in_doubt():
    assert "middle of another" in read(layer(([A, BEND, B], {}), ([BEND, C], {}))).doubts[0]
    assert "'reversible'" in read(layer(([A, B], {"oneway": "reversible"}))).doubts[0]
    crossing = layer(
        ([A, B], {"from": "Elm St", "to": "Oak St"}), ([B, C], {"from": "Elm St", "to": "Ash St"})
    )
    assert (read(crossing).document.nodes, len(read(crossing).doubts)) == (("1", "2", "3"), 1)
    assert ("Elm St", "Ash St") in arcs(crossing, source_column="from", target_column="to")


def test_points_are_a_node_table_and_no_graph():
    points = layer((A, {"name": "a"}), (B, {"name": "b"}), kind="Point")
    assert read("a,b", node_table=io.StringIO(points)).document.to_scale
    with pytest.raises(BicutError, match="no lines"):
        read(points)


@pytest.mark.parametrize("top", ["", "id,shape,lanes\n"])
@pytest.mark.parametrize(
    "shape",
    [
        "LINESTRING (1 2, 2 {})",
        "SRID=4326;MultiLineString Z ((1 2 0, 2 {} 0))",
        "010200000002" + "0" * 69 + "{}",
    ],
)
def test_lines_in_a_table_with_no_named_ends_are_refused(top, shape):
    rows = "".join(f'{at},"{shape.format(at)}",{at % 3 + 1}\n' for at in (1, 2, 3))
    with pytest.raises(BicutError, match=r"WKT or WKB.*GeoJSON"):
        read(top + rows)
    chosen = arcs(f"id,shape,lanes\n{rows}", source_column="id", target_column="lanes")
    assert list(chosen) == [("1", "2"), ("2", "3"), ("3", "1")]


def test_lines_in_a_frame_are_refused_too():
    for shape in ("LINESTRING (0 0, 1 1)", bytes([1, 2, 0, 0, 0, 2]) + bytes(35)):
        with pytest.raises(BicutError, match="WKT or WKB"):
            read(pd.DataFrame({"name": ["Elm St"], "geometry": [shape]}))


@pytest.mark.parametrize("ends", ["from,to", "u,v", "town,other"])
def test_geometry_beside_the_ends_is_only_a_column(ends):
    assert_read(
        f'{ends},km,wkt\na,b,2,"LINESTRING (0 0, 1 1)"\nb,a,3,"LINESTRING (1 1, 0 0)"',
        {("a", "b"): 2, ("b", "a"): 3},
    )

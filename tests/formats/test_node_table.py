import io
import json

import pandas as pd
import pytest

from bicut import BicutError, read_graph
from bicut.cli import main
from tests.formats.files import FILES, read, workbook

ARCS = "from,to\n1,2\n2,3\n3,1\n"
ROWS = [[1, 0, 0], [2, 300, 0], [3, 0, 200]]
UPRIGHT = {"1": (0, 0), "2": (300, 0), "3": (0, -200)}


def with_table(table, arcs=ARCS, **options):
    if isinstance(table, str | bytes):
        table = io.BytesIO(table.encode() if isinstance(table, str) else table)
    return read(arcs, node_table=table, **options)


@pytest.mark.parametrize(
    "table",
    [
        "id,x,y\n1,0,0\n2,300,0\n3,0,200",
        "Places\n\nY_COORD;Node;X_COORD\n0,0;1;0,0\n0,0;2;300,0\n200,0;3;0,0",
        ",node_id,pos_x,pos_y\n1,3,0,200\n2,1,0,0\n3,2,300,0",
        "osmid,x,y\n1.0,0,0\n2.0,３００．０,0\n3.0,0,200",
        "Node\tX\tY\t;\n1\t0\t0\t;\n2\t300\t0\t;\n3\t0\t200\t;",
        "<NUMBER OF NODES> 3\n~ node X Y ;\n1 0 0;\n2 300 0;\n3 0 200;",
        "1 0 0\n2 300 0\n3 0 200",
        workbook(Arcs=[["from", "to", "km"], *ROWS, *ROWS], Nodes=[["Name", "X", "Y"], *ROWS]),
        pd.DataFrame(ROWS, columns=["node", "x", "y"]).set_index("node"),
        pd.DataFrame(ROWS, columns=["node", "x", "y"]).to_parquet(),
        json.dumps([{"id": node, "x": x, "y": y} for node, x, y in ROWS]),
    ],
    ids=range(11),
)
def test_places_under_the_usual_spellings_have_y_upward(table):
    reading = with_table(table)
    assert reading.document.positions == UPRIGHT
    assert reading.document.arcs == read(ARCS).document.arcs
    assert not reading.doubts


@pytest.mark.parametrize(
    "columns", ["lat,lon", "Latitude,Longitude", "stop_lat,stop_lng", "LAT (deg),LONG (deg)"]
)
def test_latitude_and_longitude_make_a_map(columns):
    table = f"id,{columns}\n1,60,10\n2,60,10.2\n3,60.1,10"
    (x, y), (east, _), (_, north) = with_table(table).document.positions.values()
    assert east - x == pytest.approx(y - north, rel=0.01)
    assert east > x
    assert with_table(table, flip_y=True).document.positions["3"][1] == -north


def test_labels_name_the_nodes_and_a_table_may_use_the_graphs_labels():
    table = "id,label\n1,Oslo\n2,Rome\n3,Bern"
    assert with_table(table).document.nodes == ("Oslo", "Rome", "Bern")
    assert with_table(table, node_ids=True).document.nodes == ("1", "2", "3")
    assert with_table("code,label\nOSL,Oslo", "OSL,BRN").document.nodes == ("Oslo", "BRN")
    assert with_table("code,name,x,y\nOSL,Oslo,1,2", "OSL,BRN").document.nodes == ("OSL", "BRN")
    placed = with_table("name,x,y\na,0,0\nB,300,0\nc,0,200", FILES["graphml"]).document
    assert placed.positions == dict(zip("abc", UPRIGHT.values(), strict=True))


def test_nodes_missing_from_either_file_are_named():
    reading = with_table("id,x,y\n1,0,0\n2,,\n9,5,5")
    assert reading.document.nodes == ("1", "2", "3")
    for note in (
        "left out (1): '9'",
        "not in the node table (1): '3'",
        "no place in the node table (1): '2'",
    ):
        assert note in " ".join(reading.notes)


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("id,colour\n1,red", "The node table: a table of nodes needs .* has 'id', 'colour'"),
        ("id,x,y\na,1,2", "names the graph's nodes, which are '1', '2', '3'"),
        ("id,x,y\n1,1,2\n1,3,4", "two different rows for '1'"),
        ("", "The node table: the file is empty"),
    ],
)
def test_a_table_that_does_not_fit_is_refused(table, message):
    with pytest.raises(BicutError, match=message):
        with_table(table)


def test_a_table_of_nodes_is_not_silently_taken_for_arcs():
    assert "--node-table" in read("id,label,x,y\n1,Oslo,0,0\n2,Rome,3,4").doubts[0]


def test_from_python_and_the_command_line(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "arcs.csv").write_text(ARCS)
    pd.DataFrame(ROWS, columns=["id", "x", "y"]).to_csv("nodes.csv")
    assert read_graph("arcs.csv", node_table="nodes.csv").nodes["3"]["pos"] == (0, 200)
    assert main(["convert", "arcs.csv", "out.json", "--node-table", "nodes.csv"]) == 0
    assert read((tmp_path / "out.json").read_bytes()).document.positions == UPRIGHT

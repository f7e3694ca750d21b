import math

import pytest

from bicut import BicutError
from tests.formats.files import NUMBERED, TRIANGLE, arcs, assert_read, notes, read


@pytest.mark.parametrize(
    "text",
    [
        "a,b,2\nb,c,0.5\nc,a,3",
        "a;b;2\nb;c;0,5\nc;a;3",
        "a b 2\nb c 0,5\nc a 3",
        "a\tb\t2\nb\tc\t0,5\nc\ta\t3",
        "a | b | 2\nb | c | .5\nc | a | 3",
        'sep=;\nFROM;TO;COUNT\na;b;2\nb;c;"0,5"\nc;a;3',
        "My graph, second try\n\n,,\nSource , Target , Weight\n\na, b, 2,,\nb,c,0.5\n,,\nc,a,3\n",
        "The roads of my town\na b 2\nb c 0.5\nc a 3",
        "weight,note,target,source\n2,x,b,a\n0.5,,c,b\n3,y,a,c",
        ",boss,worker,hours\n0,a,b,2\n1,b,c,0.5\n2,c,a,3",
        "year,source_id,target_id,trips\n2001,a,b,2\n2002,b,c,0.5\n2003,c,a,3",
        "from,to,Weight (kg),km\na,b,2,7\nb,c,0.5,7\nc,a,3,7",
        "% asym posweighted\n% 3 3 3\na b  2 1999\nb c  0.5 1999\nc a  3 1999",
        "a b {'weight': 2, 'kind': 'x'}\nb c {'weight': np.float64(0.5)}\nc a {'weight': 3}",
        "source,target,weight\na,b,2\nsource,target,weight\n# the rest\nb,c,0.5\nc,a,3",
        "3 3\na b 2\nb c 0.5 # half\nc a 3",
        "```csv\nsource,target,weight\na,b,2\nb,c,0.5\nc,a,3\n```\n",
        '"a" "b" "c"\n"a" 0 2 NA\n"b" 0 0 0.5\n"c" 3 0 0',
        "Title\nfrom/to;c;a;b\na;;;2\nb;0,5;;\nc;;3;",
        "a,b,c\n0,2,0\n0,0,0.5\n3,0,0",
        "a,0,2,0\nb,0,0,0.5\nc,3,0,0",
    ],
)
def test_tables_as_people_save_them(text):
    assert arcs(text) == TRIANGLE
    assert len(read(text).document.nodes) == 3


def test_names_are_text():
    document = read("source,target\nNA,007\n007,7\n7,7.0\n#tag,null\n<img src=x>,=1+1").document
    assert document.nodes == ("NA", "007", "7", "7.0", "#tag", "null", "<img src=x>", "=1+1")


@pytest.mark.parametrize(
    "text",
    ["source,sink,5\nsource,a,1\na,sink,2", "start,a\na,end\nstart,end", "a,b\nb,a\na,c", "u v\nv w\nw u"],
)
def test_an_arc_is_not_taken_for_a_header(text):
    assert len(arcs(text)) == 3


def test_what_is_dropped_or_filled_in_is_counted():
    text = "source,target,weight\na,a,1\na,b,1\na,b,2\nb,a,\nb,c,0\nc,a,inf\nalone"
    assert arcs(text) == {("a", "b"): 3, ("b", "a"): 1, ("c", "a"): math.inf}
    for note in (
        "Loops dropped: 1",
        "summed: 1",
        "0 dropped: 1",
        "taken as 1: 1",
        "may remove: 1",
        "'alone'",
    ):
        assert note in notes(text)


def test_an_empty_weight_is_in_doubt_unless_every_pair_has_a_row():
    text = "from,to,km\na,b,2\nb,c,\nc,a,3"
    assert (arcs(text)["b", "c"], "--missing-weight" in read(text).doubts[0]) == (1, True)
    assert_read(text, TRIANGLE, missing_weight="0.5")
    assert_read(text.replace("b,c,", "b,c,NA"), {("a", "b"): 2, ("c", "a"): 3}, missing_weight=0)
    assert_read("Var1,Var2,value\na,a,NA\nb,a,3\na,b,2\nb,b,NA", {("a", "b"): 2, ("b", "a"): 3})


@pytest.mark.parametrize(
    "text",
    [
        "_id,_labels,name,_start,_end,_type,km\n0,:T,a,,,,\n1,:T,b,,,,\n2,:T,c,,,,\n,,,0,1,ROAD,2",
        "type,source,target,weight,x,y\nnode,a,,,1,2\nedge,a,b,2,,\nnode,b,,,3,4\nnode,c,,,5,6",
        "name,from,to,weight\na,,,\nb,,,\nc,,,\n,a,b,2\nTotal,,,2",
    ],
)
def test_rows_of_nodes_among_the_arcs(text):
    assert_read(text, {("a", "b"): 2}, lone="c")


def test_a_small_block_of_numbers_is_said_to_be_ambiguous():
    as_matrix, as_arcs = "0 2 0\n0 0 0.5\n3 0 0", "1 2 2\n2 3 0.5\n3 1 3"
    for text in (as_matrix, as_arcs):
        assert arcs(text) == NUMBERED
        assert "may be a matrix or 3 arcs" in notes(text)
    assert arcs(as_matrix, format="edgelist") == {}
    assert len(arcs(as_arcs, format="matrix")) == 6
    assert "Ambiguous" not in notes(as_arcs, format="matrix")


def test_columns_and_weights_can_be_corrected():
    text = "x,y,z,km,fare\na,b,c,1,5\nb,c,a,2,0"
    assert arcs(text) == {("a", "b"): 1, ("b", "c"): 1}
    assert "To use one of 'km', 'fare'" in notes(text)
    assert arcs(text, source_column="Z", target_column="1", weight="KM") == {("c", "a"): 1, ("a", "b"): 2}
    assert arcs(text, weight="5") == {("a", "b"): 5}
    assert arcs("a,b,7\nb,a,0", unweighted=True) == {("a", "b"): 1, ("b", "a"): 1}
    assert arcs("boss,worker\na,b", header=True) == {("a", "b"): 1}
    assert ("from", "to") in arcs("from,to\na,b", header=False)


def test_direction():
    both = {("a", "b"): 2, ("b", "a"): 2}
    gephi = "Source,Target,Type,Weight\na,b,Undirected,2\n"
    assert read(gephi).document.undirected
    assert arcs(gephi) == arcs("a,b,2", undirected=True) == arcs("% sym weighted\na b 2") == both
    assert arcs(",a,b\na,0,2\nb,2,0", undirected=True) == both
    assert arcs(gephi, directed=True) == {("a", "b"): 2}
    assert arcs(gephi + "b,c,Directed,1") == both | {("b", "c"): 1}
    assert ("left 1", "right 1") in arcs("% bip unweighted\n1 1\n1 2")
    assert "does not state a direction" in notes("a,b,2")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" \n", "g.csv: the file is empty"),
        ("# nothing\n", "only comments"),
        ("source,target\n", "no nodes"),
        ("one\ntwo", "no arcs were found"),
        ("source,weight\na,1", "no column of targets"),
        ("source,target,weight\n\na,b,-1", "g.csv, line 3: the weight -1 is negative"),
        ('source,target,weight\n"two\nlines",b,1\na,b,NaN', "line 4: the weight 'NaN' is not a number"),
        ("a,b,heavy", "line 1: .*not a number.*--unweighted"),
        ("New York Boston 3\nBoston Rome 1\nRome Oslo 2", "line 1: the weight 'Boston'"),
        ("source,target,weight\na,b,1,5", "line 2: this row has 4 cells"),
        ("source,target,weight\na,b,1\nc,,1", "line 3: the row 'c', '', '1' has no target"),
        ('source,target\na,b\na,"c\nc,d', "line 3: a quotation mark is not closed"),
        ("a;b;0,5\nb;a;0.5", "line 2: .*decimal point"),
        (",a,b,c,d\na,0,x,0,0\nb\nc\nd", "line 2: the weight 'x'"),
    ],
)
def test_errors_give_the_line_and_the_cause(text, message):
    with pytest.raises(BicutError, match=message):
        read(text, "g.csv")


def test_names_that_only_look_alike_are_pointed_out():
    assert "look alike" in notes("from,to\nNew York,b\nb,New\u00a0York")
    assert "look alike" in notes("from,to\n\u00e9,b\nb,e\u0301")

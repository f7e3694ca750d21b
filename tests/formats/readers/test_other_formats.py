"""Formats that a reader of edge lists would take for its own, and numbers as libraries print them."""

import io
import json
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from bicut import BicutError
from bicut.cli import main
from tests.formats.files import (
    GROVE,
    NUMBER,
    NUMBERED_GROVE,
    PLAIN_GROVE,
    PLAIN_NUMBERED_GROVE,
    ROWS,
    as_workbook,
    assert_read,
    grove,
    read,
)

BOTH_WAYS = {("a", "b"): 1, ("b", "a"): 1, ("b", "c"): 2, ("c", "b"): 2}


def network(number=int, **attributes):
    return nx.DiGraph([(s, t, {**attributes, "weight": number(w)}) for s, t, w in ROWS])


def written(write, graph, **options):
    write(graph, out := io.BytesIO(), **options)
    return out.getvalue()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ash birch cedar\nbirch cedar\ncedar ash elm\nelm ash", PLAIN_GROVE),
        ("ash,birch,cedar\nbirch,cedar,\ncedar,ash,elm\nelm,ash,", PLAIN_GROVE),
        ("ash;birch;3;cedar;2\nbirch;cedar;4\ncedar;ash;5;elm;6\nelm;ash;7", GROVE),
        ("1 2 3 3 2\n2 3 4\n3 1 5 4 6\n4 1 7", NUMBERED_GROVE),
        ("1\t2,3\t3,2\n2\t3,4\n3\t1,5\t4,6\n4\t1,7", NUMBERED_GROVE),
        ("ash: birch cedar\nbirch: cedar\ncedar: ash elm\nelm: ash", PLAIN_GROVE),
        ("ash:birch,cedar\nbirch:cedar\ncedar:ash,elm\nelm:ash", PLAIN_GROVE),
        ('node,neighbors\nash,"birch,cedar"\nbirch,cedar\ncedar,"ash,elm"\nelm,ash', PLAIN_GROVE),
        ("ash\tbirch cedar\nbirch\tcedar\ncedar\tash elm\nelm\tash", PLAIN_GROVE),
        ("ash birch:3 cedar:2\nbirch cedar:4\ncedar ash:5 elm:6\nelm ash:7", GROVE),
        (grove("", '["{s}", "{t}", {w}]'), GROVE),
        ("ash,birch:3,cedar:2\nbirch,cedar:4\ncedar,ash:5,elm:6\nelm,ash:7", GROVE),
        ("a b:2\nb c:3\nc", {("a", "b"): 2, ("b", "c"): 3}),
        ("a\tb:2\nb\ta:0.5", {("a", "b"): 2, ("b", "a"): 0.5}),
        ("a b:2 c:3", {("a", "b"): 2, ("a", "c"): 3}),
        ("a b:2 c\nb c\nc a", {("a", "b"): 2, ("a", "c"): 1, ("b", "c"): 1, ("c", "a"): 1}),
        ("p53,GO:12\np53,GO:7", {("p53", "GO:12"): 1, ("p53", "GO:7"): 1}),
        ('{"start": {"id": 1}, "end": {"id": 2}, "id": 9, "properties": {"cost": 3}}', {("1", "2"): 3}),
        ("a: b:2 c\nb: c:3", {("a", "b"): 2, ("a", "c"): 1, ("b", "c"): 3}),
        ("db:80 web:443\nweb:443 db:80", {("db:80", "web:443"): 1, ("web:443", "db:80"): 1}),
        ("dl n=2\nlabels embedded\ndata:\nANN BOB\nAnn 0 1\nBob 2 0", {("Ann", "Bob"): 1, ("Bob", "Ann"): 2}),
        (
            "dl n=2 format=el1\nlabels embedded\ndata:\nAnn Bob\nBOB ann 2",
            {("Ann", "Bob"): 1, ("Bob", "Ann"): 2},
        ),
        ("dl n=2 format=el1\nlabels:\nAnn Bob\ndata:\nBOB ann", {("Bob", "Ann"): 1}),
        ("dl n=2\nlabels:\na A\ndata:\n0 1\n0 0", {("a", "A"): 1}),
        ("dl nr=1 nc=1 format=nl2\nlabels embedded\ndata:\nx x", {("row x", "column x"): 1}),
        (
            'nodedef>name VARCHAR,label VARCHAR\n1,\'it\\\'s, ok\'\n2,"a ""b"", c"\n3,NULL\n'
            "edgedef>node1 INT,node2 INT,weight DECIMAL(9,2),weight rank INT,directed BOOLEAN\n"
            "1,2,5,1,true\n2,3,7,null,true",
            {("it's, ok", 'a "b", c'): 5, ('a "b", c', "3"): 7},
        ),
        ('{"source": "a", "target": "b"}', {("a", "b"): 1}),
        ('{"node": "a", "neighbors": ["b"]}\n{"node": "b", "neighbors": []}', {("a", "b"): 1}),
        ("1: [2, 3]\n2: [3]\n3: [1, 4]\n4: [1]", PLAIN_NUMBERED_GROVE),
        ("1: (2, 3), (3, 2)\n2: (3, 4)\n3: (1, 5), (4, 6)\n4: (1, 7)", NUMBERED_GROVE),
        ("ash: birch=3, cedar=2\nbirch: cedar=4\ncedar: ash=5, elm=6\nelm: ash=7", GROVE),
        ("ash pp birch cedar\nbirch pd cedar\ncedar pp ash elm\nelm pp ash", PLAIN_GROVE),
        (grove("", "{s} pp {t}"), PLAIN_GROVE),
        ("# ash\nbirch\ncedar\n# birch\ncedar\n# cedar\nash\nelm\n# elm\nash\n", PLAIN_GROVE),
        ("# 1\n2 3\n3 2\n# 2\n3 4\n# 3\n1 5\n4 6\n# 4\n1 7\n", NUMBERED_GROVE),
        (grove("DL n=4 format=edgelist1\nlabels:\nash,birch,cedar,elm\ndata:", "{a} {b} {w}"), GROVE),
        (grove("dl N = 4, format = el1\ndata:", "{a} {b}"), PLAIN_NUMBERED_GROVE),
        (
            "dl n=4\nformat=nodelist1\nlabels embedded\ndata:\n"
            "ash birch cedar\nbirch cedar\ncedar ash elm\nelm ash",
            PLAIN_GROVE,
        ),
        ("dl n=4 diagonal=absent\ndata:\n3 2 0\n0 4 0\n5 0 6\n7 0 0", NUMBERED_GROVE),
        ("dl n=2\nlabels embedded\ndata:\na b\na 0 1\nb 2 0", {("a", "b"): 1, ("b", "a"): 2}),
        ('DL\nN=2\nROW LABELS:\n"a b"\nc\nLEVEL LABELS:\n"Page 1"\nDATA:\n0 1\n0 0', {("a b", "c"): 1}),
        ("dl n=3 format=lowerhalf\nlabels:\na b c\ndata:\n0\n1 0\n0 2 0", BOTH_WAYS),
        ("dl nr=1, nc=2\ndata:\n4 5", {("row 1", "column 1"): 4, ("row 1", "column 2"): 5}),
        (
            grove("~ \tInit node \tTerm node \tLength (km)\tCapacity (veh/h)\t;", "\t{a}\t{b}\t9\t{w}\t;"),
            NUMBERED_GROVE,
        ),
        (
            "<NUMBER OF ZONES> 2\n<END OF METADATA>\nOrigin 1\n 1 : 0.0; 2 : 5.0;\nOrigin 2\n 1 : 3.0;",
            {("1", "2"): 5, ("2", "1"): 3},
        ),
        ("nodedef> name\na\nb\nc\nedgedef> node1,node2,weight DOUBLE\na,b,1\nb,c,2", BOTH_WAYS),
        ("LEDA.GRAPH\nstring\nint\n-2\n3\n|{a}|\n|{b}|\n|{c}|\n2\n1 2 0 |{1}|\n2 3 0 |{2}|", BOTH_WAYS),
        (grove("My roads, 1999\nby me\n*Vertices 4\n*Arcs", "{a} {b} {w}"), NUMBERED_GROVE),
        (grove("My roads\np max 4 6", "a {a} {b} {w}"), NUMBERED_GROVE),
        (grove("# roads\n# 1999", "{a} {b}"), PLAIN_NUMBERED_GROVE),
    ],
)
def test_the_content_alone_tells_the_format(text, expected):
    assert_read(text, expected)


def test_an_adjacency_list_in_a_workbook():
    assert_read(as_workbook("ash,birch,cedar\nbirch,cedar\ncedar,ash,elm\nelm,ash"), PLAIN_GROVE)


def test_sif_with_spaces_in_names_and_a_lone_node():
    assert_read(
        "New York\tflies to\tRome\tOslo\nBern",
        {("New York", "Rome"): 1, ("New York", "Oslo"): 1},
        "g.sif",
        lone=["Bern"],
    )


def test_a_weight_after_a_colon_or_a_square_of_two_modes_may_be_meant_otherwise():
    assert_read("a b:2\nc d:3", {("a", "b:2"): 1, ("c", "d:3"): 1}, doubt="--format adjlist")
    assert_read("a b:2\nc d:3", {("a", "b"): 2, ("c", "d"): 3}, format="adjlist")
    assert_read("dl nr=1 nc=1\ndata:\n5", {("row 1", "column 1"): 5}, doubt="two modes")


def test_sif_counts_a_repeated_interaction_once_and_each_kind_apart():
    assert_read("a pp b\na pp b c\na pd b", {("a", "b"): 2, ("a", "c"): 1}, "g.sif")


def test_no_route_passes_through_a_zone(tmp_path, capsys):
    roads = [(1, 4, 99), (2, 5, 99), (3, 4, 99), (3, 5, 99), (4, 5, 10)]
    rows = "".join(f"{u} {v} {w} ;\n{v} {u} {w} ;\n" for u, v, w in roads)
    (path := tmp_path / "net.tntp").write_text(text := f"<FIRST THRU NODE> 4\n<END OF METADATA>\n{rows}")
    assert "the zones '3'," in read(text).doubts[0]
    for kept, nodes in (("all", "12345"), ("none", "45"), ("1, 3", "1345")):
        reading = read(text, keep_zones=kept)
        assert (set(reading.document.nodes), reading.doubts) == (set(nodes), ())
    main(["solve", str(path), "--problem", "st-bicut", "--source", "1", "--sink", "2", "--json"])
    assert json.loads(capsys.readouterr().out)["value"] == 20


def test_a_symmetric_adjacency_list_has_each_edge_once():
    text = "1 2 3 4\n2 1 3\n3 1 2\n4 1"
    expected = {(line[0], head): 1 for line in text.split("\n") for head in line.split()[1:]}
    assert_read(text, expected)
    assert_read(text, expected, undirected=True)


def test_short_rows_of_numbers_may_be_arcs_or_neighbours():
    text = "1 2 3\n2 3\n3 1 4\n4 1"
    assert "--format adjlist" in read(text).doubts[0]
    assert_read(text, PLAIN_NUMBERED_GROVE, format="adjlist")
    assert_read(text, PLAIN_NUMBERED_GROVE, "g.adjlist")


@pytest.mark.parametrize("delimiter", [" ", ",", "\t", ";"])
@pytest.mark.parametrize("numbered", [False, True])
def test_what_networkx_writes_as_lines(delimiter, numbered):
    graph = network(np.float64, mode="rail, then bus", via={"weight": 99})
    graph = nx.relabel_nodes(graph, NUMBER) if numbered else graph
    expected = NUMBERED_GROVE if numbered else GROVE
    for write in (nx.write_edgelist, nx.write_weighted_edgelist, nx.write_multiline_adjlist):
        assert_read(written(write, graph, delimiter=delimiter), expected)
    assert_read(written(nx.write_adjlist, graph, delimiter=delimiter), dict.fromkeys(expected, 1))
    bare = nx.DiGraph(list(graph.edges))
    assert_read(written(nx.write_edgelist, bare, delimiter=delimiter), dict.fromkeys(expected, 1))


@pytest.mark.parametrize("number", [np.float64, np.float32, np.int64, np.uint8, Fraction, Decimal])
def test_numbers_as_python_prints_them(number):
    assert_read(written(nx.write_edgelist, network(number)), GROVE)
    edges = "".join(f"edge [ source {NUMBER[s]} target {NUMBER[t]} value {number(w)!r} ]" for s, t, w in ROWS)
    if number is not Fraction:
        assert_read(f"graph [ directed 1 {edges.upper()} ]", NUMBERED_GROVE)


def test_a_hexadecimal_float_is_the_decimal_that_it_prints_as():
    edge = f'<edge source="a" target="b"><data key="weight">{(0.1).hex()}</data></edge>'
    text = f"<graphml><graph>{edge}</graph></graphml>"
    assert_read(text, {("a", "b"): Fraction(1, 10)})


def test_dictionaries_of_attributes_in_a_column():
    frame = pd.DataFrame(network(kind="x").edges(data=True))
    assert_read(frame.to_csv(), GROVE)
    assert_read(frame.to_csv(index=False, header=["from", "to", "data"]), GROVE)
    for separator in " ,":
        assert_read(grove("", separator.join(["{s}", "{t}", '{{"kind": "x", "weight": {w}}}'])), GROVE)


@pytest.mark.parametrize(
    "columns", [["source", "target", "weight"], ["exporter", "importer", "tonnes"], ["p", "q", "n"], None]
)
@pytest.mark.parametrize("orient", ["records", "lines", "columns", "split", "values", "table", "index"])
def test_what_pandas_writes_as_json(columns, orient):
    options = {"orient": "records", "lines": True} if orient == "lines" else {"orient": orient}
    assert_read(pd.DataFrame(ROWS, columns=columns).to_json(**options), GROVE)


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        (nx.to_dict_of_dicts(network()), GROVE),
        (nx.to_dict_of_dicts(nx.MultiDiGraph(network())), GROVE),
        (nx.to_dict_of_lists(network()), PLAIN_GROVE),
        (nx.to_dict_of_lists(nx.relabel_nodes(network(), NUMBER)), PLAIN_NUMBERED_GROVE),
        ({"graph": nx.to_dict_of_dicts(network())}, GROVE),
        (list(network().edges(data=True)), GROVE),
        ({"source": {"sink": 2}, "sink": {"source": 1}}, {("source", "sink"): 2, ("sink", "source"): 1}),
        ({"a": [{"to": "b", "cost": 2}], "b": []}, {("a", "b"): 2}),
    ],
)
def test_dictionaries_of_neighbours(data, expected):
    assert_read(json.dumps(data), expected)


def test_a_matrix_in_json_may_have_its_columns_outside():
    text = nx.to_pandas_adjacency(network()).to_json()
    assert "--reverse" in read(text).doubts[0]
    assert_read(text, GROVE, reverse=True)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4 4\n2 3 4\n1 3\n1 2\n1", "METIS"),
        (">>graph6<<Ch", "graph6"),
        ("*Node data\nID\na\n*Tie data\nfrom to\na a", "VNA"),
        ("graph LR\nA --> B", "Mermaid"),
        ("a:\n  - b\nb:\n  - a", "YAML"),
        ("NAME: x\nEDGE_WEIGHT_SECTION\n0 1\n1 0", "TSPLIB"),
        ("<NUMBER OF LINKS> 2\n<END OF METADATA>\n1 2 3 ;", "cut short"),
        ("dl n=2\ndata:\n0 1\n1", "ends before the matrix"),
        ('{"from": "a", "to": "b"}\n{"from": "b", "to": }', "Line 2: this is not valid JSON"),
    ],
)
def test_what_is_not_read_is_named(text, message):
    with pytest.raises(BicutError, match=message):
        read(text)


@pytest.mark.parametrize("text", ["a pp b\na pp b\nb pp c\nc pp a", "1\tpp\t2\n1\tpp\t2\n2\tpp\t3\n3\tpp\t1"])
def test_repeated_lines_that_may_be_sif_are_in_doubt(text):
    assert "--format sif" in " ".join(read(text, "g.txt").doubts)
    assert [weight for *_, weight in read(text, format="sif").document.arcs] == [1, 1, 1]
    for settled in (read(text, format="edgelist"), read(text.partition("\n")[2])):
        assert "--format sif" not in " ".join(settled.doubts)

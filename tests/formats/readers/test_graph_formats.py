import gzip
import json
import random
from fractions import Fraction

import networkx as nx
import pytest

import bicut
from bicut import BicutError
from tests.formats.files import FILES, arcs, read


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.Graph, nx.MultiDiGraph])
@pytest.mark.parametrize(
    "write",
    [
        nx.write_graphml,
        nx.write_gexf,
        nx.write_gml,
        nx.write_pajek,
        lambda graph, path: path.write_text(json.dumps(nx.node_link_data(graph, edges="edges"))),
        lambda graph, path: path.write_text(json.dumps(nx.adjacency_data(graph))),
    ],
)
def test_what_networkx_writes_is_read_as_it_meant_it(kind, write, tmp_path):
    rng = random.Random(3)
    names = ["NA", "007", "7", "New York", "é", "x", "y"]
    graph = kind()
    graph.add_nodes_from([*names, "alone"])
    graph.add_weighted_edges_from((*rng.sample(names, 2), rng.randint(1, 99) / 4) for _ in range(25))
    write(graph, tmp_path / "graph")
    found = bicut.read_graph(tmp_path / "graph")
    assert found.is_directed() == graph.is_directed()
    assert list(found) == list(graph)
    assert (nx.to_numpy_array(found) == nx.to_numpy_array(graph)).all()


def test_graphml_with_no_namespace_and_mixed_directions():
    text = """<graphml><graph edgedefault="undirected">
    <edge source="a" target="b"/><edge source="b" target="c" directed="true"/></graph></graphml>"""
    assert set(arcs(text)) == {("a", "b"), ("b", "a"), ("b", "c")}


def test_yed_labels_positions_and_groups():
    def node(name, label):
        box = '<y:Geometry x="10" y="20" width="30" height="40"/>'
        shape = f"<y:Shape>{box}<y:NodeLabel>{label}<y:Model/></y:NodeLabel></y:Shape>"
        return f'<node id="{name}"><data key="d">{shape}</data></node>'

    text = f"""<graphml xmlns:y="y"><key id="d" yfiles.type="nodegraphics"/><graph edgedefault="directed">
    <node id="n0"><graph>{node("n0::n0", "In")}{node("n0::n1", "Twin")}</graph></node>{node("n1", "Twin")}
    <edge source="n0::n0" target="n1"><data key="e"><y:EdgeLabel>4</y:EdgeLabel></data></edge>
    </graph></graphml>"""
    document = read(text).document
    assert document.nodes == ("In", "Twin (n0::n1)", "Twin (n1)")
    assert document.arcs == (("In", "Twin (n1)", 4),)
    assert document.positions["In"] == (25, 40)
    assert read(text, node_ids=True).document.nodes == ("n0::n0", "n0::n1", "n1")


def test_gml_with_repeated_arcs_no_labels_or_chinese_names():
    text = (
        'graph [ directed 1 node [ id 1 label "北京" ] node [ id 2 ] '
        + "edge [ source 1 target 2 ] " * 2
        + "]"
    )
    assert arcs(text) == {("北京", "2"): 2}
    assert read(text.replace("directed 1", "")).document.undirected


def test_dot_groups_chains_labels_and_strictness():
    assert set(arcs("digraph { {a b} -> c -> subgraph { d; e } }")) == {*map(tuple, ["ac", "bc", "cd", "ce"])}
    assert arcs("digraph { a -> b [label=4]; a -> b [label=1] }") == {("a", "b"): 5}
    assert arcs("strict graph { a -- b; b -- a [weight=4] }") == {("a", "b"): 4, ("b", "a"): 4}
    assert arcs("digraph { { edge [weight=4] a -> b } b -> a }") == {("a", "b"): 4, ("b", "a"): 1}
    assert arcs('DiGraph { 0 [label="北京"]; 1 [label=x]; 0 -> 1 }') == {("北京", "x"): 1}


def test_pajek_sections_lists_and_projects():
    text = """*Partition p\n*Vertices 3\n1\n1\n2\n*Network n\n*vertices 4
*Arcs :1 "likes"\n1 2 5\n*Arcs :2 "knows"\n1 2 c Blue\n*Arcslist\n2 1 3\n*Edges\n1 3 2
*Vector v\n*Vertices 3\n0.5\n0.5\n0.5"""
    assert arcs(text) == {("1", "2"): 6, ("2", "1"): 1, ("2", "3"): 1, ("1", "3"): 2, ("3", "1"): 2}
    assert read(text).document.nodes == ("1", "2", "3", "4")


def test_yed_arrowheads_give_the_direction():
    ends = ["ab", "bc", "cd", "de"]
    heads = [("standard", "delta"), ("none", "standard"), ("standard", "none"), ("none", "none")]
    edges = "".join(
        f'<edge source="{u}" target="{v}"><data><y:Arrows source="{back}" target="{forth}"/></data></edge>'
        for (u, v), (back, forth) in zip(ends, heads, strict=True)
    )
    text = f'<graphml xmlns:y="y"><graph edgedefault="directed">{edges}</graph></graphml>'
    assert set(map("".join, arcs(text))) == {"ab", "ba", "bc", "dc", "de", "ed"}
    assert "arrowheads" in read(text).doubts[0]
    assert list(map("".join, arcs(text, directed=True))) == ends
    gml = 'graph [ directed 1 edge [ source 1 target 2 graphics [ sourceArrow "standard" ] ] ]'
    assert arcs(gml) == {("2", "1"): 1}


def test_a_weight_in_a_nested_object_is_found_and_links_may_name_other_ends():
    links = [{"source": "a", "target": "b", "via": "c", "stats": {"load": {"weight": 4, "max": 9}}}]
    text = json.dumps({"nodes": [], "links": links})
    assert arcs(text) == {("a", "b"): 4}
    assert arcs(text, source_column="via", target_column="source", weight="max") == {("c", "a"): 9}


def test_dimacs_kinds_and_symmetric_matrices():
    edge = {("1", "2"): 1, ("2", "1"): 1}
    assert read(FILES["max"]).document.terminals == {"s": "1", "t": "3"}
    assert arcs("p min 2 1\nn 1 4\na 1 2 0 7 9") == {("1", "2"): 7}
    assert arcs("p edge 2 1\ne 1 2") == arcs("p edge 2 2\ne 1 2\ne 2 1") == edge
    assert arcs("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1") == edge


def test_links_may_give_ids_labels_or_places():
    def graph(key, names, *ends):
        links = [dict(zip(("source", "target"), ends, strict=True))]
        return json.dumps({"nodes": [{key: name} for name in names], "links": links})

    assert arcs(graph("name", ["1", "0"], "1", "0")) == {("1", "0"): 1}
    assert arcs(graph("name", ["1", "0"], 1, 0)) == {("0", "1"): 1}
    assert arcs(graph("id", [1, 0], 1, 0)) == {("1", "0"): 1}
    assert arcs(graph("id", ["a", "b"], 1.0, 0)) == {("b", "a"): 1}


def test_cytoscape_lists_and_plain_links():
    link = '{"data": {"id": "e", "source": "a", "target": "b", "cited": 9}}'
    text = f'[{{"data": {{"id": "a"}}}}, {{"data": {{"id": "b"}}}}, {link}, {link}]'
    assert arcs(text) == {("a", "b"): 2}
    assert arcs(text, weight="cited") == {("a", "b"): 18}
    assert arcs('[{"from": 1, "to": 2, "value": 0.1}]') == {("1", "2"): Fraction(1, 10)}


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g", "<graphml>\n<graph>\n</graphml>", "line 3: this is not valid XML: mismatched tag"),
        ("g", '<graphml><graph>\n<edge source="a"/></graph></graphml>', "line 2: an arc has no target"),
        ("g", "<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2: this is a hyperedge"),
        ("g", '<gexf>\n<edge source="a" target="b" weight="-1"/></gexf>', "line 2: .*negative"),
        ("g", '<?xml version="1.0"?><svg/>', "neither GraphML nor GEXF"),
        ("g.gml", "<!DOCTYPE html><html>", "a web page"),
        ("g", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "line 3: two nodes have the id '1'"),
        ("g", "graph [\nnode [ id 1", "line 2: the \\[ after 'node' is not closed"),
        ("g", "*Vertices 2\n*Arcs\n1 3", "line 3: there is no node 3"),
        ("g", "*Vertices 2\n*Matrix\n0 1\n1", "the data ends before the matrix"),
        ("g", "digraph {\na -- b }", "line 2: a digraph joins nodes with ->"),
        ("g", "digraph {\na -> b", "line 2: expected }, but the file ends"),
        ("g", "digraph {\n\na -> b [weight=x] }", "line 3: the weight 'x'"),
        ("g", "p max 2 2\na 1 2 1", "promises 2 entries and has 1"),
        ("g", "%%MatrixMarket matrix coordinate real general\n2 3 0", "line 2: .*square"),
        ("g", "%%MatrixMarket matrix coordinate complex general\n2 2 0", "line 1: .*not 'complex'"),
        ("g.mtx", "2 2 1\n1 2 1", "line 1: expected a first line such as"),
        ("g", '{"links": [\n{"source": "a",}]}', "line 2: .*a comma must not come before }"),
        ("g", '{"links": [{"source": "a"}]}', "a column of sources and one of targets"),
        ("g", '{"a": 1}', "not a graph"),
        ("g", '<mxfile host="x"><diagram/></mxfile>', "a draw.io diagram, .* Write each arc"),
        ("g", '// roads\n{"from": "a", "to": "b"}', "line 1: .*JSON has no comments"),
        ("g", "[null, 2.5, 3]", "has no links"),
        ("g", b"PAR1\x15 and no more", "cannot be read as Parquet"),
        ("g", b"%PDF-1.7", "a PDF"),
        ("g", gzip.compress(b"a,b\n" * 99)[:-9], "gzip file is damaged"),
    ],
)
def test_errors_give_the_line_and_the_cause(name, text, message):
    with pytest.raises(BicutError, match=message):
        read(text, name)


def test_tenths_are_exact_so_the_right_side_is_cut(tmp_path):
    # As floats, 0.1 + 0.2 is more than 0.30000000000000001.
    (tmp_path / "g.csv").write_text("s,a,0.1\ns,a,0.2\na,t,0.30000000000000001\n")
    result = bicut.st_bicut(bicut.read_graph(tmp_path / "g.csv"), "s", "t")
    assert result.removed_arcs == (("s", "a", Fraction(3, 10)),)


def test_read_graph_takes_options_keeps_notes_and_warns_of_doubt(tmp_path):
    path = tmp_path / "g.txt"
    path.write_text("1 2 1\n2 1 1\n2 3 1")
    with pytest.warns(UserWarning, match="may be a matrix"):
        graph = bicut.read_graph(path, largest_scc=True)
    assert list(graph) == ["1", "2"]
    assert any("2 of 3 nodes" in note for note in graph.graph["notes"])
    with pytest.raises(BicutError, match="Cannot read"):
        bicut.read_graph(tmp_path / "missing")


def test_of_equal_components_the_first_is_kept():
    assert read("z <-> y\ny -> a\na <-> b", largest_scc=True).document.nodes == ("z", "y")

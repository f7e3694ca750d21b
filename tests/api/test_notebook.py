import networkx as nx
import pytest

import bicut

SOLVERS = {
    "bicut": lambda graph: bicut.global_bicut(graph),
    "st": lambda graph: bicut.st_bicut(graph, 1, "1"),
    "chain": lambda graph: bicut.linear_3_cut(graph, 1, "1"),
    "parts": lambda graph: bicut.separating_k_cut(graph.to_undirected(), 1, "1", 3),
}


@pytest.mark.parametrize("solver", SOLVERS)
def test_a_result_draws_itself_whatever_its_nodes_are(solver):
    result = SOLVERS[solver](nx.cycle_graph([1, (0, 0), "1", frozenset(), 2.5], nx.DiGraph))
    network = result.to_pyvis()
    assert len(network.nodes) == len(network.edges) == 5
    assert sum(bool(edge["dashes"]) for edge in network.edges) == len(result.removed_arcs)
    assert "<title>1′</title>" in result._repr_svg_()


def test_pyvis_shows_a_result(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert bicut.global_bicut(nx.cycle_graph("pqr", nx.DiGraph)).to_pyvis().show("x.html").src == "x.html"
    assert [path.name for path in tmp_path.iterdir()] == ["x.html"]
    assert '"label": "r"' in (tmp_path / "x.html").read_text(encoding="utf-8")

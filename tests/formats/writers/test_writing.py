import csv
import io
import math
import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import networkx as nx
import pytest

from bicut import BicutError
from bicut.examples import samples
from bicut.formats import csv_text, read_file, write_bytes, write_file
from bicut.formats.arc_list import assembled
from bicut.graph.document import GraphDocument
from tests.formats.files import read

FORMATS = ("csv", "graphml", "dot", "json")
PIECES = [
    *" \t\n'\"\\,;|#%=+-@<>&{}[]:/é北",
    *("a", "7", "007", "NA", "->", "source", "target", "weight", "node", "graph", "<img src=x>", "&amp;"),
]
WEIGHTS = (1, 7, Fraction(1, 10), Fraction(1234, 1000), Fraction(1, 3), math.inf, 10**40, Fraction(1, 10**30))


@pytest.mark.slow
@pytest.mark.parametrize("format", FORMATS)
def test_awkward_graphs_round_trip(format):
    rng = random.Random(5)
    for _ in range(600):
        names = sorted({"".join(rng.choices(PIECES, k=rng.randint(1, 3))) for _ in range(5)} | {"x", "y"})
        links = [(*rng.sample(names, 2), rng.choice(WEIGHTS)) for _ in range(rng.randint(1, 5))]
        document, _ = assembled(names, links, undirected=rng.random() < 0.3)
        found = read(write_bytes(document, format)).document
        assert sorted(found.nodes) == names
        assert (found.arcs, found.undirected) == (document.arcs, document.undirected)


@pytest.mark.parametrize("suffix", ["graphml", "dot", "GV", "json.gz"])
def test_order_and_positions_are_kept(suffix, tmp_path):
    document = samples.load("six-alphas")
    write_file(document, tmp_path / f"g.{suffix}")
    found = read_file(tmp_path / f"g.{suffix}").document
    assert (found.nodes, found.positions) == (document.nodes, document.positions)


def test_networkx_reads_our_graphml():
    document, _ = assembled(["alone"], [("<a>", "b\n", Fraction(1, 4)), ("b\n", "<a>", math.inf)], False)
    graph = nx.read_graphml(io.BytesIO(write_bytes(document, "graphml")))
    assert nx.utils.graphs_equal(
        nx.DiGraph(graph.edges(data=True)), nx.DiGraph(document.to_networkx().edges(data=True))
    )
    assert "alone" in graph


def test_no_cell_is_a_formula():
    cells = ["=1+1", "+1", "-1+1", "@a", "\t=1", "-1", "a=b"]
    written = next(csv.reader(io.StringIO(csv_text([cells]))))
    assert written == ["'=1+1", "'+1", "'-1+1", "'@a", "'\t=1", "-1", "a=b"]


def test_what_cannot_be_written_is_refused(tmp_path):
    document = GraphDocument(("a\x01",), ())
    with pytest.raises(BicutError, match="control character"):
        write_bytes(document, "graphml")
    assert read(write_bytes(document, "json")).document == document
    with pytest.raises(BicutError, match="must end in"):
        write_file(document, tmp_path / "g.png")
    with pytest.raises(BicutError, match="Cannot write"):
        write_file(document, tmp_path / "missing" / "g.json")


def test_a_version_1_document_still_opens():
    """The file stands for those that users have saved, so it never changes."""
    arcs = (("007", "北京", 2), ("北京", "=1+1", Fraction(1, 3)), ("=1+1", "007", math.inf))
    assert read_file(Path(__file__).parents[1] / "data" / "version-1.json").document == replace(
        GraphDocument(
            ("007", "北京", "=1+1", "alone"), arcs, title="Three stops", lesson="One arc is fixed."
        ),
        positions={"007": (0, -40.5), "北京": (120, 30)},
        terminals={"s": "007", "t": "北京"},
    )

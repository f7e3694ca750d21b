"""What `read_graph` takes besides a path."""

import io
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from bicut import BicutError, read_graph
from tests.formats.files import GROVE, NUMBER, NUMBERED_GROVE, ROWS, workbook

pytestmark = pytest.mark.filterwarnings("error::UserWarning")
FRAME = pd.DataFrame(ROWS, columns=["source", "target", "weight"])
NUMBERS = pd.DataFrame([(NUMBER[s], NUMBER[t], w) for s, t, w in ROWS], columns=FRAME.columns)
NETWORK = nx.from_pandas_edgelist(FRAME, edge_attr=True, create_using=nx.DiGraph)
FROM_ZERO = {(str(int(s) - 1), str(int(t) - 1)): w for (s, t), w in NUMBERED_GROVE.items()}


def arcs(source, **options):
    graph = read_graph(source, **options)
    assert all(degree for _, degree in graph.degree)
    return {(tail, head): weight for tail, head, weight in graph.edges(data="weight")}


@pytest.mark.parametrize(
    ("frame", "expected"),
    [
        (FRAME, GROVE),
        (FRAME.iloc[::-1, ::-1], GROVE),
        (FRAME.astype("category"), GROVE),
        (FRAME.convert_dtypes(), GROVE),
        (FRAME.set_index("source"), GROVE),
        (FRAME.set_axis(["boss", "worker", "hours"], axis=1), GROVE),
        (FRAME.groupby(["source", "target"])["weight"].sum(), GROVE),
        (pd.DataFrame(ROWS), GROVE),
        (pd.DataFrame(NETWORK.edges(data=True)), GROVE),
        (pd.DataFrame(NUMBERS.to_numpy()).iloc[::-1], NUMBERED_GROVE),
        (NUMBERS.astype({"target": float}), NUMBERED_GROVE),
        (NUMBERS[:3], dict(list(NUMBERED_GROVE.items())[:3])),
        (nx.to_pandas_adjacency(NETWORK), GROVE),
        (nx.to_pandas_adjacency(NETWORK).iloc[:, ::-1], GROVE),
        (pd.DataFrame(nx.to_numpy_array(NETWORK)), FROM_ZERO),
        (FRAME.pivot_table(index="target", columns="source", values="weight"), GROVE),
        (NUMBERS[:2].pivot_table(index="source", columns="target"), {("1", "2"): 3, ("2", "3"): 4}),
        (pd.crosstab(FRAME.source, FRAME.target, FRAME.weight, aggfunc="sum", margins=True), GROVE),
    ],
)
def test_data_frames(frame, expected):
    before = frame.copy()
    assert arcs(frame) == expected
    assert frame.equals(before)


def test_floats_stand_for_the_decimals_that_they_print_as():
    for kind in (np.float32, np.float64):
        assert arcs(np.array([[0, 0.1], [np.nan, 0]], kind)) == {("0", "1"): 0.1}
        assert arcs(pd.DataFrame({"from": ["a"], "to": ["b"], "weight": np.array([0.1], kind)})) == {
            ("a", "b"): 0.1
        }
    assert arcs(np.array([[0, Fraction(1, 3)], [10**30, 0]])) == {
        ("0", "1"): Fraction(1, 3),
        ("1", "0"): 10**30,
    }


def test_numpy_matrices():
    matrix = nx.to_numpy_array(NETWORK)
    assert arcs(matrix) == FROM_ZERO
    assert arcs(matrix > 0) == dict.fromkeys(FROM_ZERO, 1)
    assert arcs(np.array([[0, 2], [2, 0]]), undirected=True) == {("0", "1"): 2}
    assert arcs(NUMBERS.to_numpy(), format="edgelist") == NUMBERED_GROVE


@pytest.mark.parametrize("kind", ["csr_array", "csc_matrix", "coo_array", "dok_array", "lil_matrix"])
def test_scipy_matrices(kind):
    sparse = pytest.importorskip("scipy.sparse")
    assert arcs(getattr(sparse, kind)(nx.to_numpy_array(NETWORK))) == FROM_ZERO


def test_igraph_graphs_and_files(tmp_path):
    igraph = pytest.importorskip("igraph")
    graph = igraph.Graph.TupleList(ROWS, directed=True, weights=True)
    assert arcs(graph) == arcs(igraph.Graph.from_networkx(NETWORK)) == GROVE
    assert not read_graph(igraph.Graph.Ring(3)).is_directed()
    for format in ("ncol", "lgl", "leda", "graphml", "gml"):
        graph.write(str(tmp_path / "graph"), format)
        assert arcs(tmp_path / "graph") == GROVE, format


def test_open_files(tmp_path):
    path = tmp_path / "g.csv"
    path.write_bytes("Łódź,Brno,2".encode("cp1250"))
    with path.open(encoding="cp1250") as text, path.open("rb") as binary:
        assert arcs(text) == arcs(binary, encoding="cp1250") == {("Łódź", "Brno"): 2}
    assert arcs(io.StringIO(FRAME.to_csv())) == GROVE
    with pytest.raises(BicutError, match=r"Cannot read g\.csv: .*closed"):
        read_graph(text)


def test_columns_and_sheets_by_number():
    data = workbook(First=[["x", "y"]], Second=[[None, "a", "b", 2, 5]])
    options = {"source_column": 3, "target_column": 2, "weight": np.int64(5)}
    assert arcs(io.BytesIO(data), sheet=2, **options) == {("b", "a"): 5}


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        (io.BytesIO(workbook(A=[["a", "b"]], B=[])), {"sheet": 0}, "no sheet 0. Give a number from 1 to 2"),
        (FRAME, {"source_column": 0}, "no column 0. Give a number from 1 to 3"),
        (FRAME, {"weight": len}, "weight must be a name or a number"),
        (FRAME, {"sheet": [0]}, "sheet must be a name or a number"),
        (FRAME.assign(weight=-1), {}, "Row 1: the weight -1 is negative"),
        (FRAME.replace("elm", None), {}, "Row 5: .* has no target"),
        (FRAME[["source"]], {}, "a column of sources and one of targets"),
        (pd.DataFrame(), {}, "a column of sources and one of targets"),
        (np.ones((4, 3)), {}, '4×3.*format="edgelist"'),
        (np.ones(3), {}, "2 dimensions"),
        (7, {}, "takes a path, .* not int"),
    ],
)
def test_what_is_expected_is_said(source, options, message):
    with pytest.raises(BicutError, match=message):
        read_graph(source, **options)

"""Graphs that are already in memory: a table, a NumPy or SciPy matrix, or an igraph graph.

They are known by what they can do, so none of their libraries is imported for it.
"""

from typing import Any

import numpy as np

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import frames
from bicut.formats.readers.frames import text_of
from bicut.formats.table import Column, Sheet, Table
from bicut.graph.errors import BicutError


def is_supported(source: object) -> bool:
    return frames.is_frame(source) or _is_matrix(source) or hasattr(type(source), "get_edgelist")


def has_numbered_nodes(source: Any) -> bool:
    """Tell whether the source holds no text, so that its own names for the nodes are numbers."""
    if frames.is_frame(source):
        return not frames.has_text(source)
    if _is_matrix(source):
        return bool(source.dtype.kind not in "US")
    return is_supported(source) and not any(isinstance(name, str) for name in _igraph_names(source))


def read(source: Any, raw: RawGraph) -> Sheet | None:
    raw.unit, is_table = "row", raw.options.format in ("edgelist", "two-mode")
    if frames.is_frame(source):
        return frames.read(source, raw)
    if not _is_matrix(source):
        _igraph(source, raw)
    elif source.ndim != 2:
        raise BicutError(f"a matrix has 2 dimensions, and this array has {source.ndim}")
    elif isinstance(source, np.ndarray) and (is_table or source.dtype.kind in "US"):
        return Sheet(Table.of_columns([Column.of(map(text_of, cells)) for cells in np.asarray(source).T], 1))
    else:
        _matrix(source, raw)
    return None


def _is_matrix(source: object) -> bool:
    return isinstance(source, np.ndarray) or hasattr(type(source), "tocoo")


def _matrix(source: Any, raw: RawGraph) -> None:
    size, width = source.shape
    is_dense = isinstance(source, np.ndarray)
    if size != width:
        cure = '. If each row is an arc, pass format="edgelist" to read_graph' if is_dense else ""
        raise BicutError(f"the matrix is {size:,}×{width:,}, and a graph needs a square one{cure}")
    if is_dense:
        entries = np.asarray(np.ma.filled(source, 0))
        tails, heads = entries.nonzero()
        weights = entries[tails, heads]
    else:
        entries = source.tocoo()
        tails, heads, weights = entries.row, entries.col, entries.data
    limits.check(len(weights), "arcs")
    raw.format, raw.direction_stated, raw.may_be_mirrored = "matrix", False, True
    raw.add_numbered_nodes(size, 0)
    raw.notes.append("Arcs run from the row to the column, counted from 0. An entry of 0 or NaN is no arc.")
    for raw.line, head, text in zip(tails.tolist(), heads.tolist(), map(text_of, weights), strict=True):
        if text not in ("", "0"):
            raw.add_link(str(raw.line), str(head), {"weight": text})


def _igraph_names(graph: Any) -> list[Any]:
    known = graph.vs.attributes()
    key = next((key for key in ("name", "_nx_name", "label", "id") if key in known), None)
    return list(graph.vs[key]) if key else []


def _igraph(graph: Any, raw: RawGraph) -> None:
    raw.format, raw.unit, raw.undirected = "an igraph graph", "edge", not graph.is_directed()
    raw.add_numbered_nodes(graph.vcount(), 0)
    raw.nodes |= {str(number): text_of(name) for number, name in enumerate(_igraph_names(graph))}
    for raw.line, edge in enumerate(graph.es):
        # A weight that is NaN must be refused, not taken as missing.
        values = {key: text_of(one) or str(one) for key, one in edge.attributes().items() if one is not None}
        raw.add_link(str(edge.source), str(edge.target), values)

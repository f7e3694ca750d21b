"""Graphs that are already in memory: a DataFrame, a NumPy or SciPy matrix, or an igraph graph.

They are known by what they can do, so none of their libraries is imported for it.
"""

import sys
from typing import Any

import numpy as np

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends
from bicut.formats.inference.matrix_layout import Matrix, find_matrix, is_likely
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import edge_list, matrix, tables
from bicut.formats.table import Column, Table, trimmed
from bicut.graph.errors import BicutError


def is_supported(source: object) -> bool:
    return _is_frame(source) or _is_matrix(source) or hasattr(source, "get_edgelist")


def has_numbered_nodes(source: Any) -> bool:
    """Tell whether the source holds no text, so that its own names for the nodes are numbers."""
    if _is_frame(source):
        frame = _as_frame(source)
        return not any(isinstance(cell, str) for cell in (*frame.index[:1], *frame.head(1).to_numpy().flat))
    if _is_matrix(source):
        return bool(source.dtype.kind not in "US")
    return hasattr(source, "get_edgelist") and not any(
        isinstance(name, str) for name in _igraph_names(source)
    )


def read(source: Any, raw: RawGraph) -> None:
    raw.unit = "row"
    if _is_frame(source):
        _frame(_as_frame(source), raw)
    elif _is_matrix(source):
        _matrix(source, raw)
    else:
        _igraph(source, raw)


def _is_frame(source: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def _is_matrix(source: object) -> bool:
    return isinstance(source, np.ndarray) or hasattr(source, "tocoo")


def _as_frame(source: Any) -> Any:
    """A Series is what groupby gives: the ends in its index, and the weights."""
    return source if source.ndim == 2 else source.to_frame("weight")


def _text(value: object) -> str:
    """Whole numbers lose their point, since pandas makes floats of a column with a gap."""
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    return "" if value is None else str(value).strip()


def _column(cells: Any) -> Column[str]:
    try:
        codes, values = cells.factorize()
    except TypeError:  # dictionaries of attributes cannot be hashed
        return Column.of(map(_text, cells))
    if cells.dtype == np.float32:
        values = values.to_numpy(np.float32)
    return Column(["", *map(_text, values)], codes.astype(np.intp) + 1)


def _frame(frame: Any, raw: RawGraph) -> None:
    limits.check_cells(frame.size)
    raw.details.append("a DataFrame")
    index, options = frame.index, raw.options
    header = list(map(_text, frame.columns.get_level_values(-1)))
    columns = [_column(frame.iloc[:, at]) for at in range(len(header))]
    levels = [_column(index.get_level_values(at)) for at in range(index.nlevels)]
    names = list(map(_text, index.names))
    has_labels = any(names) or index.dtype.kind not in "iu"
    wants_edges = options.format == "edgelist" or options.source_column or options.target_column
    if len(levels) == 1 and len(frame) and not wants_edges:
        side, corner = levels[0].cells(), _text(frame.columns.names[-1])
        is_square = sorted(side) == sorted(header)
        shares_labels = type(frame.columns).__name__ != "RangeIndex" and not set(side).isdisjoint(header)
        found = None
        if is_square or corner or (shares_labels and not named_ends(tuple(header))):
            entries = zip(*(column.cells() for column in columns), strict=True)
            body = [(row, list(cells)) for row, cells in enumerate(entries, 1)]
            if is_square or corner:
                found = Matrix([], body, side, header, True, names[0], corner)
            else:
                rows = [(row, trimmed([tail, *cells])) for tail, (row, cells) in zip(side, body, strict=True)]
                found = find_matrix([(0, [names[0], *header]), *rows])
        elif len(frame) <= limits.MAX_COLUMNS:
            table = Table.of_columns(levels * has_labels + columns, 1)
            found = find_matrix([(0, names * has_labels + header), *table])
        if found and _has_numbers(frame) and (options.format == "matrix" or is_likely(found, raw)):
            raw.format = "matrix"
            matrix.read(found, raw)
            return
    if options.format == "matrix":
        raise BicutError("this DataFrame is not a matrix of numbers with the nodes as its labels")
    if has_labels:
        header, columns = names + header, levels + columns
    if len(header) < 2:
        raise BicutError("a DataFrame needs a column of sources and one of targets")
    edge_list.read_columns(header, Table.of_columns(columns, 1), raw)


def _has_numbers(frame: Any) -> bool:
    cells = frame.head(20).to_numpy().flat
    return not any(isinstance(cell, str) and cell[:1].isalpha() and cell != "inf" for cell in cells)


def _matrix(source: Any, raw: RawGraph) -> None:
    if source.ndim != 2:
        raise BicutError(f"a matrix has 2 dimensions, and this array has {source.ndim}")
    size, width = source.shape
    is_dense = isinstance(source, np.ndarray)
    if is_dense and (raw.options.format in ("edgelist", "two-mode") or source.dtype.kind in "US"):
        rows = [(row, trimmed(list(map(_text, cells)))) for row, cells in enumerate(np.asarray(source), 1)]
        tables.read_rows([], [row for row in rows if row[1]], raw)
        return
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
    limits.check_nodes(size)
    limits.check_arcs(len(weights))
    raw.format, raw.direction_stated = "matrix", False
    raw.nodes = dict.fromkeys(map(str, range(size)), "")
    raw.notes.append(
        "Arcs run from the row to the column, each counted from 0. An entry of 0 or NaN is no arc."
    )
    for tail, head, text in zip(tails.tolist(), heads.tolist(), map(_text, weights), strict=True):
        if text not in ("", "0"):
            raw.add_link(str(tail), str(head), False, tail, [("weight", text)])
    raw.halve_if_symmetric()


def _igraph_names(graph: Any) -> list[Any]:
    known = graph.vs.attributes()
    key = next((key for key in ("name", "_nx_name", "label", "id") if key in known), None)
    return list(graph.vs[key]) if key else []


def _igraph(graph: Any, raw: RawGraph) -> None:
    raw.format, raw.unit, raw.undirected = "an igraph graph", "edge", not graph.is_directed()
    limits.check_nodes(graph.vcount())
    raw.nodes = dict.fromkeys(map(str, range(graph.vcount())), "")
    raw.nodes |= {str(number): _text(name) for number, name in enumerate(_igraph_names(graph))}
    # A weight that is NaN must be refused, not taken as missing.
    values = {
        name: ["" if value is None else _text(value) or str(value) for value in graph.es[name]]
        for name in graph.es.attributes()
    }
    for at, (tail, head) in enumerate(graph.get_edgelist()):
        raw.add_link(str(tail), str(head), raw.undirected, at, ((name, values[name][at]) for name in values))

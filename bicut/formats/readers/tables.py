"""Rows of cells, from text or a workbook, as an edge list or a matrix."""

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import edge_list, matrix
from bicut.formats.text import delimited
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    read_rows(*delimited.split(text, raw), raw)


def read_rows(comments: list[str], rows: list[delimited.Row], raw: RawGraph) -> None:
    options = raw.options
    if not rows:
        raise BicutError("the file has only comments and empty rows")
    width = max(len(row) for _, row in rows)
    limits.check_columns(width)
    is_stated = edge_list.convention(comments) is not None and options.format != "matrix"
    wants_edges = is_stated or options.format == "edgelist" or options.source_column or options.target_column
    found = None if wants_edges else matrix.find_matrix(rows)
    if options.format == "matrix" and not found:
        raise BicutError(
            f"this is not an adjacency matrix: it has {len(rows):,} rows of up to {width:,} cells, "
            "and needs to be a square of numbers, with or without the same labels along both sides"
        )
    if found and (options.format == "matrix" or matrix.is_likely(found, raw)):
        raw.format = "matrix"
        matrix.read(found, raw)
    else:
        raw.format = "edgelist"
        edge_list.read(comments, rows, raw)

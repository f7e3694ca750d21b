"""Rows of cells, from text, a workbook or a DataFrame, as an edge list, a matrix or an adjacency list."""

from collections.abc import Sequence

from bicut.formats import limits
from bicut.formats.inference.adjacency_layout import adjacency_layout, as_lists
from bicut.formats.inference.matrix_layout import Matrix, find_matrix, find_two_mode, is_likely
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers import adjacency_list, edge_list, matrix
from bicut.formats.table import Row, Table, width_of, without_margin
from bicut.formats.text import delimited
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    read_rows(*delimited.split(text, raw), raw)


def read_rows(comments: list[str], rows: Sequence[Row], raw: RawGraph) -> None:
    options = raw.options
    if not rows:
        raise BicutError("the file has only comments and empty rows")
    limits.check_columns(width_of(rows))
    raw.keep_first_rows(rows)
    margin, rows = without_margin(rows)
    asked = options.format
    if asked in ("matrix", "two-mode"):
        raw.format = asked
        matrix.read(_asked_matrix(rows, asked), raw)
        return
    if asked == "adjlist":
        adjacency_list.read_rows(as_lists(rows), raw)
        return
    is_stated = edge_list.convention(comments) is not None
    if not (is_stated or asked == "edgelist" or options.source_column or options.target_column):
        found = find_matrix(rows)
        # Short rows and a diagonal that is not 0 make a poor matrix, and a good list of neighbours.
        is_sound = found and (found.labelled or not found.has_loops or _is_full(found))
        if not (is_sound or options.header) and (layout := adjacency_layout(lists := as_lists(rows), raw)):
            adjacency_list.read_rows(lists, raw, layout)
            return
        if found and is_likely(found, raw):
            raw.format = "matrix"
            matrix.read(found, raw)
            return
        if not (found or options.header) and (found := find_two_mode(rows, asked=False)):
            raw.format = "two-mode"
            raw.doubt(
                f"this {len(found.tails):,}×{len(found.heads):,} block of numbers is not square, so each row "
                "and each column became a node (--format two-mode). If each row is an arc, choose that "
                "format (--format edgelist)."
            )
            matrix.read(found, raw)
            return
    edge_list.read(comments, Table.of(rows), margin, raw)


def _asked_matrix(rows: Sequence[Row], format: str) -> Matrix:
    found = (format == "two-mode" and find_two_mode(rows, asked=True)) or find_matrix(rows)
    if not found:
        raise BicutError(
            f"this is not an adjacency matrix: it has {len(rows):,} rows of up to {width_of(rows):,} cells, "
            "and needs to be a square of numbers, or numbers with labels along both sides"
        )
    return found


def _is_full(found: Matrix) -> bool:
    return all(len(cells) == len(found.heads) for _, cells in found.body)

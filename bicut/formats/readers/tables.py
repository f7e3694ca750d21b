"""The one way from a table, whatever its source, to an edge list, a matrix or an adjacency list."""

from dataclasses import replace

from bicut.formats import limits
from bicut.formats.inference.adjacency_layout import adjacency_layout, as_lists
from bicut.formats.inference.end_columns import has_geometry
from bicut.formats.inference.matrix_layout import find_matrix, find_two_mode, is_likely
from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.formats.readers import adjacency_list, edge_list, matrix
from bicut.formats.table import Sheet, width_of, without_margin
from bicut.graph.errors import BicutError


def read(sheet: Sheet, raw: RawGraph) -> None:
    options, header, rows = raw.options, sheet.header, sheet.rows
    if header is None and not rows:
        raise BicutError("the file has only comments and empty rows")
    limits.check(width_of(rows), "columns")
    first = [(0, header)] if header else []
    raw.first_rows = {line: " | ".join(cells[:50]) for line, cells in [*first, *rows[:PREVIEW_ROWS]]}
    if first and not sheet.is_graph and options.header is False:
        header, rows = None, [*first, *rows]
    raw.margin, rows = without_margin(rows) if header is None else (0, rows)
    sheet = replace(sheet, header=header, rows=rows)
    asked = options.format
    is_stated = sheet.is_graph or sheet.directed is not None
    is_list = is_stated or asked == "edgelist" or options.source_column or options.target_column
    if asked == "adjlist" and not sheet.is_graph:
        adjacency_list.read_rows(as_lists(rows), raw)
    elif asked in ("matrix", "two-mode"):
        found = find_two_mode(rows, asked=True) if asked == "two-mode" and rows else None
        if not (found := found or find_matrix(sheet)):
            raise BicutError(
                f"this is not an adjacency matrix: it has {len(rows):,} rows of up to {width_of(rows):,} "
                "cells, and needs to be a square of numbers, or numbers with labels along both sides"
            )
        matrix.read(found, asked, raw)
    elif is_list or has_geometry(rows) or not _read_by_shape(sheet, raw):
        edge_list.read(sheet, raw)


def _read_by_shape(sheet: Sheet, raw: RawGraph) -> bool:
    """Read the rows if they are a matrix or lists of neighbours, and tell whether they are."""
    rows, has_header = sheet.rows, raw.options.header or sheet.header is not None
    found = find_matrix(sheet)
    # Short rows and a diagonal that is not 0 make a poor matrix, and a good list of neighbours.
    is_full = found and all(len(cells) == len(found.heads) for _, cells in found.body)
    is_sound = found and (found.labelled or not found.has_loops or is_full)
    if not (is_sound or has_header) and (layout := adjacency_layout(lists := as_lists(rows), raw)):
        adjacency_list.read_rows(lists, raw, layout)
    elif found and is_likely(found, raw):
        matrix.read(found, "matrix", raw)
    elif not (found or has_header) and (found := find_two_mode(rows, asked=False)):
        text = f"this {len(found.tails):,}×{len(found.heads):,} block of numbers is not square, so each row"
        raw.doubt(f"{text} and each column became a node (--format two-mode).", "--format edgelist")
        matrix.read(found, "two-mode", raw)
    else:
        return False
    return True

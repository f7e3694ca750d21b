"""Adjacency matrices and pivot tables, with labels on both sides, on one, or on none."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, has_role
from bicut.formats.inference.header import note_titles
from bicut.formats.inference.matrix_layout import Matrix, is_zero, names_an_axis
from bicut.formats.inference.totals import adds_up, is_total_label
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Pair
from bicut.graph.errors import BicutError


def read(matrix: Matrix, format: str, raw: RawGraph) -> None:
    raw.format, raw.may_be_mirrored, raw.direction_stated = format, True, False
    note_titles(matrix.titles, raw)
    if matrix.respelled:
        raw.notes.append("The columns were matched to the rows, whose labels name the nodes.")
    if format == "matrix":
        matrix = _without_totals(matrix, raw)
        _note_odd_labels(matrix, raw)
    rows = matrix.row_axis
    are_targets = has_role(rows, TARGET_WORDS) and not has_role(rows, SOURCE_WORDS)
    is_transposed = are_targets and has_role(matrix.column_axis, SOURCE_WORDS)
    if are_targets and not (is_transposed or raw.options.reverse or raw.options.format):
        raw.doubt(f"the corner says {quoted(rows)}, but the rows were read as the sources.", "--reverse")
    way = "column to the row" if is_transposed else "row to the column"
    raw.notes.append(f"Arcs run from the {way}. An entry that is empty, 0 or NA is no arc.")
    for label, uses in [*Counter(matrix.heads).items(), *Counter(matrix.tails).items()]:
        if uses > 1:
            raise BicutError(f"the matrix has the label {quoted(label)} twice")
        raw.add_node(label)
    raw.names_declared = set(matrix.heads) == set(matrix.tails)
    for tail, (raw.line, cells) in zip(matrix.tails, matrix.body, strict=True):
        if len(cells) > len(matrix.heads):
            raise BicutError(f"this row has more entries than the matrix's {len(matrix.heads)} columns")
        for head, cell in zip(matrix.heads, cells, strict=False):
            if not is_zero(cell) and not (tail == head and cell in ("x", "X", "*", "\\")):
                raw.add_link(*((head, tail) if is_transposed else (tail, head)), {"weight": cell})


def filled_entries(cells: Iterable[Pair], words: Iterator[str]) -> Iterator[tuple[int, int, str]]:
    """Read a matrix that a format gives as a run of numbers, in the order of its cells."""
    for row, column in cells:
        if (word := next(words, None)) is None:
            raise BicutError("the data ends before the matrix does")
        if not is_zero(word.lower().partition("e+")[0]):
            yield row, column, word
    if next(words, None):
        raise BicutError("the matrix has more entries than its size allows")


def _note_odd_labels(matrix: Matrix, raw: RawGraph) -> None:
    tails, heads = set(matrix.tails), set(matrix.heads)
    if odd := sorted(tails ^ heads):
        text = f"only a row or only a column is labelled {quoted_list(odd)}. Each became a node."
        is_pivot = tails & heads and names_an_axis(matrix.row_axis) and not any(map(is_total_label, odd))
        if raw.options.format == "matrix" or is_pivot:
            raw.notes.append(text[0].upper() + text[1:])
        else:
            raw.doubt(f"{text} If that is right, choose the format (--format matrix).")


def _without_totals(matrix: Matrix, raw: RawGraph) -> Matrix:
    """pandas, R and spreadsheets put rows and columns of totals around a matrix, perhaps several."""
    is_sure: dict[str, bool] = {}
    for _ in range(5):
        rows, columns = _totals(matrix, is_rows=True), _totals(matrix, is_rows=False)
        if not rows and not columns:
            break
        for found, labels in ((rows, matrix.tails), (columns, matrix.heads)):
            is_sure |= {labels[at]: sure and is_sure.get(labels[at], True) for at, sure in found.items()}
        body = [(line, _without(cells, columns)) for line, cells in _without(matrix.body, rows)]
        tails, heads = _without(matrix.tails, rows), _without(matrix.heads, columns)
        matrix = replace(matrix, body=body, tails=tails, heads=heads)
    if not all(is_sure.values()):
        raw.doubt(
            f"{quoted_list(is_sure)} was skipped as totals, though its label or its sums leave a doubt. "
            "If it is a node, move it away from the edge of the matrix."
        )
    elif is_sure:
        raw.notes.append(f"Skipped as totals: {quoted_list(is_sure)}.")
    return matrix


def _without(items: list[Any], places: dict[int, bool]) -> list[Any]:
    return [item for at, item in enumerate(items) if at not in places]


def _totals(matrix: Matrix, *, is_rows: bool) -> dict[int, bool]:
    """Return the place of the totals at an edge, if any, and whether both label and sums show them."""
    own, other = (matrix.tails, matrix.heads) if is_rows else (matrix.heads, matrix.tails)
    for at in (len(own) - 1, 0) if len(own) > 1 else ():
        twin = other.index(own[at]) if own[at] in other else None
        # A node has a row and a column, and seldom a loop. Totals have the grand total there.
        may_be_node = twin is not None and is_zero(matrix.entry(*((at, twin) if is_rows else (twin, at))))
        is_sum = (is_total_label(own[at]) or (at > 2 and not may_be_node)) and _is_sum(matrix, at, is_rows)
        if is_total_label(own[at]) and (is_sum or not may_be_node):
            return {at: is_sum}
        if is_sum and (twin is None or _is_sum(matrix, twin, not is_rows)):
            return {at: False}
    return {}


def _is_sum(matrix: Matrix, at: int, is_row: bool) -> bool:
    own, other = (matrix.tails, matrix.heads) if is_row else (matrix.heads, matrix.tails)
    for across, label in enumerate(other):
        cells = [matrix.entry(*((one, across) if is_row else (across, one))) for one in range(len(own))]
        if ((total := cells.pop(at)) or not is_total_label(label)) and not adds_up(total, cells):
            return False
    return True

"""Adjacency matrices, with labels on both sides, on one, or on none."""

from typing import NamedTuple

from bicut.formats import limits
from bicut.formats.inference.columns import named_ends, note_titles
from bicut.formats.messages import located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.delimited import Row
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError

_NO_ARC = frozenset(("", "0", "0.0", "0,0", "-", ".", "NA", "NaN", "nan", "0.000000000000000000e+00"))


class Matrix(NamedTuple):
    titles: list[Row]
    body: list[Row]
    tails: list[str]
    heads: list[str]
    first: int  # the column at which the entries start
    labelled: bool


def find_matrix(rows: list[Row]) -> Matrix | None:
    """Return the way in which the rows form a matrix, if there is one."""
    for titles in range(min(len(rows), 6)):
        if found := _matrix_of(rows[:titles], rows[titles:]):
            return found
        cells = rows[titles][1]
        if is_numeric(cells[-1]) or named_ends(tuple(cells)):
            break
    return None


def is_likely(found: Matrix, raw: RawGraph) -> bool:
    """Decide between a matrix and an edge list, and say so where both would do."""
    size = len(found.tails)
    if found.labelled or size > 4:
        return True
    diagonal = (_entry(cells, found.first + at) for at, (_, cells) in enumerate(found.body))
    likely = all(map(_is_zero, diagonal)) or (size == 4 and not found.first)
    taken, other = ("a matrix", "edgelist") if likely else (f"{size} arcs", "matrix")
    raw.notes.append(
        f"Ambiguous: this {size}×{size} block of numbers may be a matrix or {size} arcs. It was read as "
        f"{taken}; if that is wrong, choose the format (--format {other})."
    )
    return likely


def read(found: Matrix, raw: RawGraph) -> None:
    note_titles(found.titles, raw)
    raw.notes.append("Arcs run from the row to the column. An entry that is empty, 0 or NA is no arc.")
    if odd := sorted(set(found.tails) ^ set(found.heads)):
        raw.notes.append(
            f"Ambiguous: only a row or only a column is labelled {quoted_list(odd)}. Each became a node."
        )
    entries: dict[tuple[str, str], tuple[int, str]] = {}
    with located(raw.unit) as at:
        for labels in (found.heads, found.tails):
            seen = set()
            for label in labels:
                if label in seen:
                    raise BicutError(f"the matrix has the label {quoted(label)} twice")
                seen.add(label)
                raw.add_node(label)
        for tail, (at.line, cells) in zip(found.tails, found.body, strict=True):
            if len(cells) > found.first + len(found.heads):
                raise BicutError(f"this row has more entries than the matrix's {len(found.heads)} columns")
            for head, cell in zip(found.heads, cells[found.first :], strict=False):
                if not _is_zero(cell):
                    entries[tail, head] = (at.line, cell)
            limits.check_arcs(len(entries))
    symmetric = all(
        entries.get((head, tail), (0, ""))[1] == cell for (tail, head), (_, cell) in entries.items()
    )
    raw.direction_stated = False
    for (tail, head), (line, cell) in entries.items():
        # The two halves of a symmetric matrix list the same edges.
        if tail <= head or not (symmetric and raw.options.undirected):
            raw.add_link(tail, head, False, line, [("weight", cell)])


def _matrix_of(titles: list[Row], rows: list[Row]) -> Matrix | None:
    top, body = rows[0][1], rows[1:]
    if len(body) > limits.MAX_COLUMNS:
        return None
    side = [cells[0] for _, cells in body]
    width = max(len(cells) for _, cells in rows)
    if not all(map(is_numeric, filter(None, top))) or not top[0] or len(top) < width:
        # R leaves out the corner cell.
        for heads in (top[1:], top):
            if len(side) > 1 and sorted(heads) == sorted(side) and (len(side) > 3 or _all_entries(body, 1)):
                return Matrix(titles, body, side, heads, 1, True)
    if named_ends(tuple(top)):
        return None
    # With a column of totals, say, the labels differ.
    is_near = 2 * len(set(side) & set(top[1:])) > len(side) > 3 and not all(map(is_numeric, top))
    if width > 4 and all(side) and all(top[1:]) and (is_near or (not top[0] and _all_entries(body, 1))):
        return Matrix(titles, body, side, top[1:], 1, True)
    if len(rows) == width > 1 and _all_entries(rows, 0):
        numbers = [str(number + 1) for number in range(width)]
        return Matrix(titles, rows, numbers, numbers, 0, False)
    names = all(top) and (not any(map(is_numeric, top)) or top == [str(number) for number in range(width)])
    if len(body) == len(top) == width > 1 and names and _all_entries(body, 0):
        return Matrix(titles, body, top, top, 0, False)
    if len(rows) == width - 1 > 1 and not is_numeric(top[0]) and _all_entries(rows, 1):
        return Matrix(titles, rows, [top[0], *side], [top[0], *side], 1, False)
    return None


def _all_entries(rows: list[Row], first: int) -> bool:
    return all(cell in _NO_ARC or is_numeric(cell) for _, cells in rows[:20] for cell in cells[first:])


def _entry(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def _is_zero(cell: str) -> bool:
    return cell in _NO_ARC or not cell.strip("0.,")

"""Whether rows of cells form a matrix, and where its labels and entries are."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import filterfalse

from bicut.formats import limits
from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, has_role, named_ends, role_pairs
from bicut.formats.inference.totals import is_total_label
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import SAMPLE, Row, Sheet, is_counter, overlap, width_of
from bicut.formats.text.labels import name_key
from bicut.formats.text.numbers import is_numeric

_NO_ARC = frozenset(
    ("", "0", "0.0", "0,0", "-", "–", "—", ".", "NA", "NaN", "nan", "<NA>", "0.000000000000000000e+00")
)


@dataclass(frozen=True)
class Matrix:
    titles: list[Row]
    body: list[Row]  # the entries alone
    tails: list[str]
    heads: list[str]
    labelled: bool = False  # on both sides
    row_axis: str = ""  # what the table calls its rows and its columns
    column_axis: str = ""
    respelled: bool = False  # the columns' labels were matched to the rows'

    def entry(self, row: int, column: int) -> str:
        cells = self.body[row][1]
        return cells[column] if column < len(cells) else ""

    @property
    def has_loops(self) -> bool:
        return not all(is_zero(self.entry(at, at)) for at in range(len(self.body)))


def is_zero(cell: str) -> bool:
    return cell in _NO_ARC or not cell.strip("0.,")


def find_matrix(sheet: Sheet) -> Matrix | None:
    """Return the way in which the rows form a matrix, if there is one."""
    if not 0 < len(sheet.rows) <= limits.MOST["columns"] + 6:
        return None
    header, rows = sheet.header, list(sheet.rows)
    if header:
        if sheet.axis and _all_entries(rows, 1):
            side = [cells[0] for _, cells in rows]
            return Matrix([], _entries(rows), side, header[1:], True, header[0], sheet.axis)
        found = _matrix_of([], [(0, header), *rows])
        return found if found and found.body[0][0] else None  # the header is no row of entries
    beside = [at for at, (_, cells) in enumerate(rows) if cells[0]]
    # "From" may be set beside the labels.
    if len(beside) == 1 < len(rows) - 2 and names_an_axis(rows[beside[0]][1][0]):
        rows = [(line, cells[1:]) for line, cells in rows if len(cells) > 1]
    width = width_of(rows)
    for titles in range(min(len(rows), 6)):
        cells = rows[titles][1]
        size = str(len(rows) - titles - 1)
        is_size = cells in ([size], [size, size]) and len(cells) < width == int(size)
        if not is_size and (found := _matrix_of(rows[:titles], rows[titles:])):
            return found
        is_header = named_ends(tuple(cells)) or (all(cells) and len(cells) == width)
        if not is_size and (is_numeric(cells[-1]) or is_header):
            break
    return None


def is_likely(matrix: Matrix, raw: RawGraph) -> bool:
    """Decide between a matrix and an edge list, and say so where both would do."""
    size = len(matrix.tails)
    if size > 4 or (matrix.labelled and size != len(matrix.heads)):
        return True
    has_no_loops = not matrix.has_loops
    if matrix.labelled:
        is_indexed = is_counter(matrix.tails) and (matrix.respelled or matrix.tails[0] == "0")
        if has_no_loops or matrix.row_axis or not (is_indexed and _are_like_arcs(matrix.body)):
            return True
        likely = size == 4
    else:
        likely = has_no_loops or (size == 4 and matrix.tails[0] == "1")
    taken, other = ("a matrix", "edgelist") if likely else (f"{size} arcs", "matrix")
    text = f"this {size}×{size} block of numbers may be a matrix or {size} arcs. It was read as {taken}."
    raw.doubt(text, f"--format {other}")
    return likely


def find_two_mode(rows: Sequence[Row], *, asked: bool) -> Matrix | None:
    """Find an oblong block of numbers that would make a poor edge list, with its loops and zeros."""
    top = list(rows[:SAMPLE])
    width = len(top[0][1])
    if not _all_entries(top, 0) or (not asked and any(len(cells) != width for _, cells in top)):
        return None
    if not asked:
        is_binary = all(cell in ("0", "1", "0.0", "1.0") for _, cells in top for cell in cells)
        if width < 3 or (not is_binary and width < 4) or (width < 5 and len(top) < 3):
            return None
        zeros = [sum(is_zero(cells[at]) for _, cells in top) / len(top) for at in (0, 1)]
        loops = sum(cells[0] == cells[1] for _, cells in top) / len(top)
        has_decimals = any(re.search(r"\.\d*[1-9]", cell) for _, cells in top for cell in cells[:2])
        if not (is_binary or (width > 4 and has_decimals) or (min(zeros) >= 0.2 and (loops or width > 4))):
            return None
    tails = [f"row {number + 1}" for number in range(len(rows))]
    return Matrix([], list(rows), tails, [f"column {number + 1}" for number in range(width_of(rows))])


def _matrix_of(titles: list[Row], rows: list[Row]) -> Matrix | None:
    top, body, width = rows[0][1], rows[1:], width_of(rows)
    may_be_labels = not all(map(is_numeric, filter(None, top))) or not top[0] or len(top) < width
    if may_be_labels and (found := _labelled(titles, top, body, width)):
        return found
    is_header = named_ends(tuple(top)) or role_pairs(top) or len(usual_weight(top) or "") > 2
    if is_header and width < 20:
        return None
    if len(rows) == width > 1 and _all_entries(rows, 0):
        numbers = [str(number + 1) for number in range(width)]
        is_pandas_header = top[:1] == [""] and is_counter(top[1:]) and top[1] == "0" and width > 2
        counts_arcs = width == 3 and top[1:] == ["2"] and not is_zero(top[0])
        return None if is_pandas_header or counts_arcs else Matrix(titles, rows, numbers, numbers)
    names = all(top) and (not any(map(is_numeric, top)) or top == [str(number) for number in range(width)])
    if len(body) == len(top) == width > 1 and names and _all_entries(body, 0):
        found = Matrix(titles, body, top, top)
        return None if width > 4 and found.has_loops and _is_like_a_table(found) else found
    if len(rows) == width - 1 > 1 and not is_numeric(top[0]) and _all_entries(rows, 1):
        side = [cells[0] for _, cells in rows]
        return Matrix(titles, _entries(rows), side, side)
    return None


def _labelled(titles: list[Row], top: list[str], body: list[Row], width: int) -> Matrix | None:
    """Find a matrix with labels above and beside it. They may be spelled differently, or differ in part."""
    row_axis, column_axis = top[0], ""
    # pandas may name the columns in the corner, and the rows in a row of its own.
    name = body[0][1][0] if len(body) > 1 and len(body[0][1]) == 1 else ""
    if name and name not in top and (top[0] or names_an_axis(name)):
        row_axis, column_axis, body = name, top[0], body[1:]
    if len(body) > 2 and body[0][1][0] in ("", "-") and not any(map(is_numeric, body[0][1])):  # units
        titles, body = [*titles, body[0]], body[1:]
    while len(body) > 2 and len(body[-1][1]) == 1 and ":" in body[-1][1][0] and body[-1][1][0] not in top:
        titles, body = [*titles, body[-1]], body[:-1]
    if not body:
        return None
    side = [cells[0] for _, cells in body]
    side[-1] = side[-1] or "Total"
    are_numbers = _all_entries(body, 1)
    if not are_numbers and len(side) != len(top) and len(side) != len(top) - 1 and width < 5:
        return None
    matrix = Matrix(titles, _entries(body), side, top[1:], True, row_axis, column_axis)
    # R leaves out the corner cell.
    layouts = [matrix, replace(matrix, heads=top, row_axis="")]
    for layout in layouts:
        if len(side) > 1 and sorted(layout.heads) == sorted(side) and (len(side) > 3 or are_numbers):
            return layout
    matrix = layouts[bool(top[0]) and len(top) == width - 1]
    if named_ends(tuple(top)) or not all(side) or not all(matrix.heads) or len(matrix.heads) < 2:
        return None
    is_by_place = _are_generated(matrix.heads) and (matrix.heads[0] != "0" or not any(map(is_numeric, side)))
    if is_by_place and len(matrix.heads) == len(side) and are_numbers:
        return replace(matrix, heads=side, respelled=True)
    heads = _respelled(matrix.heads, side)
    matrix = replace(matrix, heads=heads, respelled=heads != matrix.heads)
    return matrix if _is_pivot(matrix, are_numbers) else None


def _is_pivot(matrix: Matrix, are_numbers: bool) -> bool:
    """A pivot has a row only for each node that an arc leaves, and a column for each that one enters."""
    tails, heads = (list(filterfalse(is_total_label, side)) for side in (matrix.tails, matrix.heads))
    common, is_wide = len(set(tails) & set(heads)), len(matrix.heads) > 3
    is_indexed = not matrix.row_axis and is_counter(matrix.tails) and len(tails) != len(heads)
    may_be_fields = is_indexed and (not common or _are_generated(heads) or matrix.respelled)
    if may_be_fields and (_are_like_arcs(matrix.body) or (len(heads) < 4 and not common)):
        return False
    if is_wide and 2 * common > len(matrix.tails) > 3:
        return True
    if not are_numbers:
        return False
    if is_wide and not matrix.row_axis and not (role_pairs(heads) or (not common and usual_weight(heads))):
        return True
    if len(set(matrix.tails)) < len(matrix.tails) or len(set(heads)) < len(heads):
        return False
    has_gaps = any(is_zero(matrix.entry(row, 0)) for row in range(len(matrix.body)))
    is_named = names_an_axis(matrix.row_axis)
    if common and 2 * common >= min(len(tails), len(heads)):
        # In "s,1,5" the numbers may as well be a head and a weight.
        has_blanks = any(len(cells) < len(heads) or "" in cells for _, cells in matrix.body)
        return not any(map(is_numeric, heads)) or not matrix.row_axis or has_blanks or (is_named and has_gaps)
    are_words = not any(map(is_numeric, tails))
    is_blank = any(not matrix.entry(row, 0) for row in range(len(matrix.body)))
    if usual_weight(heads) or role_pairs([matrix.row_axis, *heads]):
        return False
    if any(map(is_numeric, heads)):
        return is_blank and (is_named or not matrix.row_axis)
    return is_blank or (are_words and (not matrix.row_axis or (has_gaps and (is_named or len(heads) > 2))))


def names_an_axis(corner: str) -> bool:
    return has_role(corner, SOURCE_WORDS | TARGET_WORDS) or name_key(corner) in ("rowlabels", "row0")


def _respelled(heads: list[str], tails: list[str]) -> list[str]:
    """Match labels that differ in case, as 1 and 1.0, or as R changes them: 101 to X101, a b to a.b."""

    def key(label: str) -> str:
        return re.sub(r"^[xv](?=\d)", "", name_key(re.sub(r"\.0+$", "", label)))

    in_rows, in_columns = set(tails), set(heads)
    free = [tail for tail in tails if tail not in in_columns]
    uses = Counter(map(key, free)) + Counter(key(head) for head in heads if head not in in_rows)
    by_key = {key(tail): tail for tail in free if uses[key(tail)] == 2 and key(tail)}
    return [head if head in in_rows else by_key.get(key(head), head) for head in heads]


def _are_generated(labels: list[str]) -> bool:
    """R calls columns V1, V2 or X1, X2, and pandas 0, 1."""
    numbers = range(len(labels))
    return any(labels == [f"{mark}{at + bool(mark)}" for at in numbers] for mark in ("V", "X", ""))


def _are_like_arcs(body: list[Row]) -> bool:
    """Tell whether the first two entries of each row could be numbered nodes."""
    pairs = [cells[:2] for _, cells in body[:SAMPLE]]
    if not all(len(pair) == 2 and all(re.fullmatch(r"\d+(?:\.0)?", end) for end in pair) for pair in pairs):
        return False
    loops = sum(tail == head for tail, head in pairs)
    return 5 * loops < len(pairs) and overlap({tail for tail, _ in pairs}, {head for _, head in pairs}) > 0


def _is_like_a_table(matrix: Matrix) -> bool:
    """An edge list that happens to be square has no gaps, and often a column of ids or of one value."""
    rows = range(len(matrix.body))
    columns = [[matrix.entry(row, at) for row in rows] for at in rows[:3]]
    if len(rows) > 20 or any(is_zero(cell) for cells in columns for cell in cells[1:]):
        return False
    plain = [is_counter(cells) or len(set(cells)) == 1 for cells in columns]
    return any(plain) and not all(plain)


def _entries(rows: list[Row]) -> list[Row]:
    return [(line, cells[1:]) for line, cells in rows]


def _all_entries(rows: list[Row], first: int) -> bool:
    return all(cell in _NO_ARC or is_numeric(cell) for _, cells in rows[:20] for cell in cells[first:])

"""Adjacency matrices and pivot tables, with labels on both sides, on one, or on none."""

from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, has_role
from bicut.formats.inference.header import note_titles
from bicut.formats.inference.matrix_layout import Matrix, is_zero, names_an_axis
from bicut.formats.inference.matrix_totals import without_totals
from bicut.formats.inference.totals import is_total_label
from bicut.formats.messages import located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError


def read(matrix: Matrix, format: str, raw: RawGraph) -> None:
    raw.format, raw.may_be_mirrored = format, True
    note_titles(matrix.titles, raw)
    if matrix.respelled:
        raw.notes.append("The columns were matched to the rows, whose labels name the nodes.")
    if format == "matrix":
        matrix = without_totals(matrix, raw)
        _note_odd_labels(matrix, raw)
    is_transposed = _is_transposed(matrix, raw)
    way = "column to the row" if is_transposed else "row to the column"
    raw.notes.append(f"Arcs run from the {way}. An entry that is empty, 0 or NA is no arc.")
    raw.direction_stated = raw.names_declared = False
    with located(raw.unit) as at:
        for labels in (matrix.heads, matrix.tails):
            seen = set()
            for label in labels:
                if label in seen:
                    raise BicutError(f"the matrix has the label {quoted(label)} twice")
                seen.add(label)
                raw.add_node(label)
        raw.names_declared = set(matrix.heads) == set(matrix.tails)
        for tail, (at.line, cells) in zip(matrix.tails, matrix.body, strict=True):
            if len(cells) > len(matrix.heads):
                raise BicutError(f"this row has more entries than the matrix's {len(matrix.heads)} columns")
            for head, cell in zip(matrix.heads, cells, strict=False):
                if not is_zero(cell) and not (tail == head and cell in ("x", "X", "*", "\\")):
                    ends = (head, tail) if is_transposed else (tail, head)
                    raw.add_link(*ends, False, at.line, [("weight", cell)])


def _is_transposed(matrix: Matrix, raw: RawGraph) -> bool:
    rows, columns = matrix.row_axis, matrix.column_axis
    if not has_role(rows, TARGET_WORDS) or has_role(rows, SOURCE_WORDS):
        return False
    if not has_role(columns, SOURCE_WORDS) and not raw.options.reverse and not raw.options.format:
        raw.doubt(
            f"the corner says {quoted(rows)}, so the rows may be the targets. They were read as the sources; "
            "if that is wrong, reverse the arcs (--reverse)."
        )
    return has_role(columns, SOURCE_WORDS)


def _note_odd_labels(matrix: Matrix, raw: RawGraph) -> None:
    tails, heads = set(matrix.tails), set(matrix.heads)
    if odd := sorted(tails ^ heads):
        text = f"only a row or only a column is labelled {quoted_list(odd)}. Each became a node."
        is_pivot = tails & heads and names_an_axis(matrix.row_axis) and not any(map(is_total_label, odd))
        if raw.options.format == "matrix" or is_pivot:
            raw.notes.append(text[0].upper() + text[1:])
        else:
            raw.doubt(f"{text} If that is right, choose the format (--format matrix).")

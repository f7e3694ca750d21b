"""Adjacency matrices and pivot tables, with labels on both sides, on one, or on none."""

from dataclasses import replace

from bicut.formats import limits
from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, has_role
from bicut.formats.inference.header import note_titles
from bicut.formats.inference.matrix_layout import Matrix, is_zero, names_an_axis
from bicut.formats.inference.totals import adds_up, is_total_label
from bicut.formats.messages import located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError


def read(matrix: Matrix, raw: RawGraph) -> None:
    note_titles(matrix.titles, raw)
    if matrix.respelled:
        raw.notes.append("The columns were matched to the rows, whose labels name the nodes.")
    if matrix.labelled:
        matrix = _without_totals(matrix, raw)
    if raw.format == "matrix":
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
            limits.check_arcs(len(raw.links))
    raw.halve_if_symmetric()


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
        if raw.options.format == "matrix" or (tails & heads and names_an_axis(matrix.row_axis)):
            raw.notes.append(text[0].upper() + text[1:])
        else:
            raw.doubt(f"{text} If that is right, choose the format (--format matrix).")


def _without_totals(matrix: Matrix, raw: RawGraph) -> Matrix:
    """Totals stand first or last. A label alone may be a node's, and so may sums alone in a tiny matrix."""
    rows, columns = range(len(matrix.tails)), range(len(matrix.heads))

    def row_adds_up(row: int) -> bool:
        others = [other for other in rows if other != row]
        return all(
            adds_up(matrix.entry(row, at), (matrix.entry(r, at) for r in others))
            for at in columns
            if matrix.entry(row, at) or not is_total_label(matrix.heads[at])
        )

    def column_adds_up(column: int) -> bool:
        return all(
            adds_up(matrix.entry(at, column), cells[:column] + cells[column + 1 :])
            for at, (_, cells) in enumerate(matrix.body)
            if matrix.entry(at, column) or not is_total_label(matrix.tails[at])
        )

    dropped: list[set[int]] = [set(), set()]
    sides = ((matrix.tails, matrix.heads, row_adds_up), (matrix.heads, matrix.tails, column_adds_up))
    labels: dict[str, bool] = {}  # and whether the sums are right
    for found, (own, other, sums_match) in zip(dropped, sides, strict=True):
        for at in (len(own) - 1, 0) if len(own) > 1 else ():
            label = own[at]
            has_loop = label in other and not is_zero(
                matrix.entry(matrix.tails.index(label), matrix.heads.index(label))
            )
            if is_total_label(label):
                is_sum = sums_match(at)
                is_total = is_sum or label not in other or has_loop
            else:
                is_sum = is_total = at > 2 and (label not in other or has_loop) and sums_match(at)
            if is_total:
                found.add(at)
                labels[label] = is_sum and labels.get(label, True) and (has_loop or is_total_label(label))
                break
    if not labels:
        return matrix
    if all(labels.values()):
        raw.notes.append(f"Skipped as totals: {quoted_list(labels)}.")
    else:
        raw.doubt(
            f"{quoted_list(labels)} was skipped as totals, though its label or its sums leave a doubt. "
            "If it is a node, move it away from the edge of the matrix."
        )
    gone_rows, gone_columns = dropped
    return replace(
        matrix,
        tails=[matrix.tails[at] for at in rows if at not in gone_rows],
        heads=[matrix.heads[at] for at in columns if at not in gone_columns],
        body=[
            (line, [cell for at, cell in enumerate(cells) if at not in gone_columns])
            for row, (line, cells) in enumerate(matrix.body)
            if row not in gone_rows
        ],
    )

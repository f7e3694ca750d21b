"""The rows and columns of totals that pandas, R and spreadsheets put around a matrix."""

from dataclasses import replace

from bicut.formats.inference.matrix_layout import Matrix, is_zero
from bicut.formats.inference.totals import adds_up, is_total_label
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph

_MOST_ROUNDS = 5


def without_totals(matrix: Matrix, raw: RawGraph) -> Matrix:
    is_sure: dict[str, bool] = {}
    for _ in range(_MOST_ROUNDS):
        rows, columns = (_Side(matrix, is_rows).totals() for is_rows in (True, False))
        if not rows and not columns:
            break
        for found, labels in ((rows, matrix.tails), (columns, matrix.heads)):
            is_sure |= {labels[at]: sure and is_sure.get(labels[at], True) for at, sure in found.items()}
        matrix = replace(
            matrix,
            tails=[tail for at, tail in enumerate(matrix.tails) if at not in rows],
            heads=[head for at, head in enumerate(matrix.heads) if at not in columns],
            body=[
                (line, [cell for at, cell in enumerate(cells) if at not in columns])
                for row, (line, cells) in enumerate(matrix.body)
                if row not in rows
            ],
        )
    if not all(is_sure.values()):
        raw.doubt(
            f"{quoted_list(is_sure)} was skipped as totals, though its label or its sums leave a doubt. "
            "If it is a node, move it away from the edge of the matrix."
        )
    elif is_sure:
        raw.notes.append(f"Skipped as totals: {quoted_list(is_sure)}.")
    return matrix


class _Side:
    """The rows of a matrix, or its columns."""

    def __init__(self, matrix: Matrix, is_rows: bool) -> None:
        self.matrix, self.is_rows = matrix, is_rows
        self.own, self.other = (matrix.tails, matrix.heads) if is_rows else (matrix.heads, matrix.tails)

    def entry(self, own: int, other: int) -> str:
        return self.matrix.entry(own, other) if self.is_rows else self.matrix.entry(other, own)

    def is_sum(self, at: int) -> bool:
        rest = [own for own in range(len(self.own)) if own != at]
        return all(
            adds_up(self.entry(at, other), (self.entry(own, other) for own in rest))
            for other, label in enumerate(self.other)
            if self.entry(at, other) or not is_total_label(label)
        )

    def totals(self) -> dict[int, bool]:
        """Return the place of the totals at an edge, if any, and whether both label and sums show them."""
        across = _Side(self.matrix, not self.is_rows)
        for at in (len(self.own) - 1, 0) if len(self.own) > 1 else ():
            label = self.own[at]
            twin = self.other.index(label) if label in self.other else None
            # A node has a row and a column, and seldom a loop. Totals have the grand total there.
            may_be_node = twin is not None and is_zero(self.entry(at, twin))
            if is_total_label(label):
                if (is_sum := self.is_sum(at)) or not may_be_node:
                    return {at: is_sum}
            elif at > 2 and not may_be_node and self.is_sum(at) and (twin is None or across.is_sum(twin)):
                return {at: False}
        return {}

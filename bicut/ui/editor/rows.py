"""A graph as the rows of a table. Cells are text, so that names and weights stay exact."""

from collections.abc import Mapping, Sequence
from typing import Any

from bicut.formats.arc_list import assembled, listed_once
from bicut.formats.text.numbers import parse_weight
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import to_text

Row = tuple[str, ...]
COLUMNS = ["from", "to", "weight"]


def of(document: GraphDocument) -> list[Row]:
    """Return a row for each arc, and one for each node that has none."""
    arcs = [(tail, head, to_text(weight)) for tail, head, weight in listed_once(document)]
    joined = {end for tail, head, _ in arcs for end in (tail, head)}
    return [*arcs, *((node, "", "") for node in document.nodes if node not in joined)]


def edited(start: Sequence[Row], changes: Mapping[str, Any]) -> list[Row]:
    """Apply the changes that `st.data_editor` reports."""

    def changed(row: Row, cells: Mapping[str, str | None]) -> Row:
        pairs = zip(COLUMNS, row, strict=True)
        return tuple((cells[column] or "").strip() if column in cells else old for column, old in pairs)

    table = dict(enumerate(start))
    for index, cells in changes["edited_rows"].items():
        table[int(index)] = changed(table[int(index)], cells)
    for index in changes["deleted_rows"]:
        del table[index]
    return [*table.values(), *(changed(("", "", ""), cells) for cells in changes["added_rows"])]


def read(table: Sequence[Row], undirected: bool) -> tuple[GraphDocument, list[str]]:
    """Return the graph, and notes on what was dropped or merged."""
    arcs = []
    for tail, head, weight in table:
        if tail and head:
            try:
                arcs.append((tail, head, parse_weight(weight or "1")))
            except BicutError as error:
                raise BicutError(f"from {tail} to {head}, {error}") from None
    return assembled((name for row in table for name in row[:2] if name), arcs, undirected)

"""Rows of an edge list that are nodes: a name alone, or a node's fields among the rows of arcs."""

import numpy as np

from bicut.formats.inference.totals import is_total_label
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Mask, Table
from bicut.formats.text.labels import id_column, label_column
from bicut.graph.errors import BicutError


def without_node_rows(table: Table, header: list[str], ends: tuple[int, int], raw: RawGraph) -> Table:
    """Such a row has no target. A cell calls it a node, or it has no source either and a node's id."""
    tails, heads = (table.column(at) for at in ends)
    if heads.filled.all():
        return table
    is_called = np.zeros(len(table), bool)
    for column in (column for at, column in enumerate(table.columns) if at not in ends):
        is_called |= column.where(lambda cell: cell.lower() in ("node", "nodes", "vertex"))
    bare, nodes = ~tails.filled & ~heads.filled, tails.distinct | heads.distinct
    keys = [
        table.column(at) for at in (id_column(tuple(header)), label_column(tuple(header))) if at is not None
    ]
    used = [key for key in keys if not nodes.isdisjoint(key[bare].distinct)]
    key = next(iter([*used, *keys, tails]))
    is_named = key.where(lambda name: name in nodes or (name and not is_total_label(name)))
    rows = (bare & is_named & (is_called | bool(used))) | (is_called & tails.filled & ~heads.filled)
    names = np.where(tails.filled, tails.array(), key.array())[rows]
    for name, (_, cells) in zip(names, table[rows], strict=True):
        raw.describe(name, dict(zip(header, cells, strict=False)))
    raw.count("Rows that describe nodes", len(names))
    return table.without(rows)


def without_lone_nodes(table: Table, ends: tuple[int, int], raw: RawGraph, *, allowed: bool) -> Table:
    """Any other row that lacks an end is an error."""
    tails, heads = (table.column(at) for at in ends)
    if tails.filled.all() and heads.filled.all():
        return table
    lone: Mask = tails.filled & ~heads.filled & (table.widths == ends[0] + 1) & allowed
    for row in np.flatnonzero(~(tails.filled & heads.filled) & ~lone)[:1].tolist():
        line, cells = table[row]
        lacks = "target" if tails.cell(row) else "source"
        cure = ". If cells are merged, repeat the name in each" * bool(raw.choices.sheets and heads.cell(row))
        raise BicutError(f"{raw.unit} {line}: the row {quoted_list(cells)} has no {lacks}{cure}")
    nodes = list(dict.fromkeys(tails[lone].cells()))
    raw.lone_nodes += nodes
    raw.notes.append(f"A row with one name was read as a node: {quoted_list(nodes)}.")
    if prose := next((node for node in nodes if node.count(" ") > 3), None):
        raw.doubt(f"{quoted(prose)} was read as a node with no arcs. If it is a remark, put # before it.")
    return table[~lone]

"""Rows of an edge list that are not arcs: nodes, units below the header, totals, and notes at the foot."""

import re

import numpy as np

from bicut.formats.inference.contest import is_end_mark
from bicut.formats.inference.totals import adds_up, is_total_label
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Column, Mask, Pair, Table
from bicut.formats.text.labels import id_column, label_column
from bicut.formats.text.numbers import is_numeric, mostly_numeric
from bicut.graph.errors import BicutError

_UNIT = re.compile(
    r"[-–—:=+]*|[(\[<].*[)\]>]|(?:u?int|float)\d*|integer|long|double|real|num(?:ber|eric)?|str(?:ing)?|text"
    r"|(?:var)?char(?:acter)?|chr|dbl|object|factor|category|bool(?:ean)?|id|name|code|node|units?|none|n/?a",
    re.IGNORECASE,
)
_STATISTIC = re.compile(r"(?:average|avg|mean|median|max(?:imum)?|min(?:imum)?|count)\W*", re.IGNORECASE)
_FOOTNOTE = re.compile(
    r"(?:(?:data )?sources?|notes?|quelle|totals?|count)\s*:.*|[©*].+ .+|\(\d+ rows?\b.*\)|\[\d+ rows x .*\]"
    r"|(?:generated|exported|created|downloaded|last updated?) \S.*",
    re.IGNORECASE,
)


def without_stray_rows(table: Table, header: list[str], ends: Pair, raw: RawGraph) -> Table:
    if header:
        table = _without_units(table, ends, raw)
    table = _without_totals(_without_end_mark(table, ends, raw), ends, raw)
    if not header and raw.options.header is None:
        _doubt_odd_rows(table, ends, raw)
    return table


def without_footnotes(table: Table, raw: RawGraph) -> Table:
    skipped: list[str] = []
    while len(table) > 1 and len(skipped) < 20:
        cells = table[-1][1]
        is_note = (sum(map(bool, cells)) == 1 or raw.separator == " ") and _FOOTNOTE.fullmatch(_text(cells))
        if not is_note or _are_nodes(cells[:1], table[:-1], (0, 1)):
            break
        skipped.insert(0, _text(cells))
        table = table[:-1]
    if skipped:
        raw.notes.append(f"Skipped below the table: {quoted_list(skipped)}.")
    return table


def without_header_repeats(table: Table, header: list[str], raw: RawGraph) -> Table:
    repeats = np.full(len(table), bool(header))
    for at in reversed(range(len(header))):
        if repeats.any():
            repeats &= table.column(at).where(header[at].__eq__)
    raw.count("Repeats of the header skipped", int(repeats.sum()))
    return table.without(repeats)


def without_node_rows(table: Table, header: list[str], ends: Pair, raw: RawGraph) -> Table:
    """Such a row has no target. A cell calls it a node, or it has no source either and a node's id."""
    tails, heads = (table.column(at) for at in ends)
    if heads.filled.all():
        return table
    is_called = np.zeros(len(table), bool)
    for column in (column for at, column in enumerate(table.columns) if at not in ends):
        is_called |= column.where(lambda cell: cell.lower() in ("node", "nodes", "vertex"))
    bare, nodes = ~tails.filled & ~heads.filled, table.names(ends)
    keys = [table.column(at) for find in (id_column, label_column) if (at := find(tuple(header))) is not None]
    used = [key for key in keys if nodes & key[bare].distinct or not key[~bare].distinct]
    key = next(iter([*used, *keys, tails]))
    is_named = key.where(lambda name: name in nodes or (name and not is_total_label(name)))
    rows = (bare & is_named & (is_called | bool(used))) | (is_called & tails.filled & ~heads.filled)
    names = np.where(tails.filled, tails.array(), key.array())[rows]
    for name, (_, cells) in zip(names, table[rows], strict=True):
        raw.describe(name, dict(zip(header, cells, strict=False)))
    raw.count("Rows that describe nodes", len(names))
    return table.without(rows)


def without_lone_nodes(table: Table, ends: Pair, raw: RawGraph, *, allowed: bool) -> Table:
    """Any other row that lacks an end is an error."""
    tails, heads = (table.column(at) for at in ends)
    if tails.filled.all() and heads.filled.all():
        return table
    lone: Mask = tails.filled & ~heads.filled & (table.widths == ends[0] + 1) & allowed
    if (is_faulty := ~(tails.filled & heads.filled) & ~lone).any():
        raw.line, cells = table[row := int(is_faulty.argmax())]
        lacks = "target" if tails.cell(row) else "source"
        cure = ". If cells are merged, repeat the name in each" * bool(raw.choices.sheets and heads.cell(row))
        raise BicutError(f"the row {quoted_list(cells)} has no {lacks}{cure}")
    nodes = list(dict.fromkeys(tails[lone].cells()))
    raw.lone_nodes += nodes
    raw.notes.append(f"A row with one name was read as a node: {quoted_list(nodes)}.")
    if prose := next((node for node in nodes if node.count(" ") > 3), None):
        raw.doubt(f"{quoted(prose)} was read as a node with no arcs. If it is a remark, put # before it.")
    return table[~lone]


def _ends_of(table: Table, row: int, ends: Pair) -> list[str]:
    return [table.column(at).cell(row) for at in ends]


def _are_nodes(names: list[str], table: Table, ends: Pair) -> bool:
    return any(name in table.column(at).distinct for at in ends for name in names)


def _text(cells: list[str]) -> str:
    return " ".join(filter(None, cells))


def _without_units(table: Table, ends: Pair, raw: RawGraph) -> Table:
    """A row of units or types has no numbers, and its words are not nodes."""
    for _ in range(2):
        if len(table) < 2 or any(map(is_numeric, table[0][1])):
            break
        (line, cells), below = table[0], table[1:]
        names = _ends_of(table, 0, ends)
        words = (at for at, cell in enumerate(cells) if cell.upper() not in ("", "NA", "NAN", "N/A"))
        over_numbers = any(mostly_numeric(below.column(at).sample) for at in words)
        like_units = all(map(_UNIT.fullmatch, names)) or names[0] == names[1]
        if not (over_numbers or all(map(_UNIT.fullmatch, cells))) or _are_nodes(names, below, ends):
            break
        if like_units and (over_numbers or names[0] == names[1]):
            raw.notes.append(f"Skipped as units or types: {quoted(_text(cells))}.")
        else:
            text = f"{raw.unit} {line}, {quoted_list(cells)}, was skipped as units or a second header."
            raw.doubt(f"{text} If it is an arc, move it further down.")
        table = below
    return table


def _without_end_mark(table: Table, ends: Pair, raw: RawGraph) -> Table:
    if len(table) < 2 or not is_end_mark(cells := table[-1][1]) or _are_nodes(cells[:1], table[:-1], ends):
        return table
    if len(cells) == 1 and (raw.separator != " " or cells == ["0"]):
        return table
    raw.notes.append(f"Skipped as the mark of the end: {quoted(_text(cells))}.")
    return table[:-1]


def _without_totals(table: Table, ends: Pair, raw: RawGraph) -> Table:
    """A total lacks an end and is labelled as one, or else it adds up the rows above it."""
    if len(table) < 2:
        return table
    tails, heads = (table.column(at) for at in ends)
    totals = np.zeros(len(table), bool)
    for row in np.flatnonzero(~(tails.filled & heads.filled))[:100_000].tolist():
        cells = table[row][1]
        is_summary = any(is_total_label(cell) or _STATISTIC.fullmatch(cell) for cell in cells)
        totals[row] = is_summary and any(map(is_numeric, cells))
    if not totals[-1]:
        totals[-1] = _is_grand_total(table, ends, raw)
    if not totals.any():
        totals = _subtotals(table, tails, heads, ends)
    if totals.any():
        labels = [_text(cells) for _, cells in table[np.flatnonzero(totals)[:9]]]
        raw.notes.append(f"Skipped as totals: {quoted_list(labels)}.")
    return table.without(totals)


def _amount_columns(table: Table, ends: Pair) -> list[Column[str]]:
    return [one for at, one in enumerate(table.columns) if at not in ends and mostly_numeric(one.sample)]


def _is_grand_total(table: Table, ends: Pair, raw: RawGraph) -> bool:
    (line, cells), above, names = table[-1], table[:-1], _ends_of(table, -1, ends)
    is_labelled = any(map(is_total_label, cells))
    if not is_labelled and any(names):
        return False
    # pandas' sum() joins the names, so they say nothing in a row that its index calls a total.
    if not any(is_total_label(name) and _are_nodes([name], above, ends) for name in names):
        amounts = _amount_columns(table, ends)
        if any(one.cell(-1) and adds_up(one.cell(-1), one[:-1].cells()) for one in amounts):
            return (len(above) > 1 and not _are_nodes(names, above, ends)) or not all(names)
        is_count = len(cells) == 2 and is_numeric(cells[1])
        if all(map(is_total_label, names)) or (is_count and not mostly_numeric(above.column(1).sample)):
            return True
        if is_total_label(names[0]) and not _are_nodes(names, above, ends):
            raw.doubt(f"{raw.unit} {line} may be a total, but was read as an arc. If need be, delete it.")
    return False


def _subtotals(table: Table, tails: Column[str], heads: Column[str], ends: Pair) -> np.ndarray:
    """A table with margins that was put in long form has rows such as a, All and All, All."""
    if is_total_label(label := tails.cell(-1)) and label == heads.cell(-1):
        totals = tails.where(label.__eq__) | heads.where(label.__eq__)
        if any(adds_up(one.cell(-1), one[~totals].cells()) for one in _amount_columns(table, ends)):
            return totals
    return np.zeros(len(table), bool)


def _doubt_odd_rows(table: Table, ends: Pair, raw: RawGraph) -> None:
    """A first or last row that is not shaped like the others may be a title, a count or a query."""
    if len(table) < 4 or not np.all(table.widths[1:-1] == (width := table.widths[1])):
        return
    for row, others in ((0, table[1:]), (-1, table[:-1])):
        line, cells = table[row]
        if len(cells) == width or (len(cells) == 1 and " " not in cells[0]):
            continue
        if all(map(is_numeric, cells)) or not all(_are_nodes([name], others, ends) for name in cells[:2]):
            text = f"{raw.unit} {line}, {quoted(_text(cells))}, is not shaped like the other rows"
            text += f", but was read as {'an arc' if len(cells) > 1 else 'a node'}."
            raw.doubt(text + " If that is wrong, delete it." * bool(row), "" if row else "--header")

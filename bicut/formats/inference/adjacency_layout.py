"""Whether each row lists a node and then all the nodes that it leads to."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Literal

from bicut.formats import limits
from bicut.formats.inference.header import named_row
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import SAMPLE, Row
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError

_MANY = 10_000  # rows or cells, which tell as much as all would
_PACKED = re.compile(r"[^\s,;|]+")
_WITH_WEIGHT = re.compile(r"\(?([^,:=(]+?)\s*[,:=(]\s*(-?[\d.][-+\d./eE]*|inf)\)?")  # b,3 b:3 b(3) (b, 3)
# a b c; a b 3 c 2; a b:3 c:2; and SIF's a likes b c
Layout = Literal["plain", "weighted", "joined", "relation"]


def adjacency_layout(rows: Sequence[Row], raw: RawGraph) -> Layout | None:
    """The signs are that no node has two rows, and that the cells after the second are nodes too."""
    top = list(rows[:SAMPLE])
    widths = {len(cells) for _, cells in top}
    if any("" in cells or cells[-1][-1] == "}" for _, cells in top) or named_row(top, raw) is not None:
        return None
    if _has_weights_joined([cells for _, cells in top], raw):
        return "joined"
    if len(top) < 2 or max(widths) < 3:
        return None
    _refuse_metis(rows)
    if len(widths - {1}) > 1 and has_relations(top):
        return "relation"
    if len({cells[0] for _, cells in top}) < len(top):
        return None
    lists = [cells for _, cells in rows]
    tails = {cells[0] for cells in lists}
    if len(tails) < len(lists):
        return None
    has_weights, lists = max(widths) > 3 and is_weighted(lists), lists[:_MANY]
    if has_weights:
        return "weighted" if _share([head for cells in lists for head in cells[1::2]], tails) >= 0.5 else None
    heads = [head for cells in lists for head in cells[1:]]
    later = [head for cells in lists for head in cells[2:]]
    if any(len(set(cells[1:])) < len(cells) - 1 for cells in lists):
        return None
    share = _share(heads, tails)
    if any(map(is_numeric, later)):
        is_ragged = len(widths - {1}) > 2
        if not all(map(str.isdecimal, later)) or (_share(later, tails) < 0.6 and not is_ragged):
            return None
        is_certain = share >= 0.75 and len(widths) > 1 and (max(widths) > 3 or 1 in widths)
        if not (is_certain or is_ragged) and (share < 0.75 or any(cells[0] in cells[1:] for cells in lists)):
            return None
        if not is_certain and max(widths) == 3:
            if share == 1 and (len(widths) > 1 or (len(lists) > 4 and _is_symmetric(lists))):
                raw.doubt("each row was read as an arc, not a node with its neighbours.", "--format adjlist")
            return None
    else:
        others = {cell for cells in lists[1:] for cell in cells}
        seconds = {cells[1] for cells in lists if len(cells) > 1}
        is_under_header = others.isdisjoint(lists[0])
        if is_under_header or tails.isdisjoint(later) or seconds.isdisjoint([*tails, *later]):
            return None
        is_certain = share >= 0.75
    if not is_certain:
        text = "each row was read as a node and its neighbours. In an arc, a name with spaces needs quotes."
        raw.doubt(text, "--format edgelist")
    return "plain"


def as_lists(rows: Sequence[Row]) -> Sequence[Row]:
    """Drop a first row that counts the others, and open cells of neighbours such as "b, c"."""
    if not rows or (first := rows[0][1]) == [str(len(rows) - 1)]:
        return rows[1:]
    top = [cells for _, cells in rows[:SAMPLE]]
    if max(map(len, top)) != 2 or len({cells[0] for cells in top}) < len(top):
        return rows
    if not any(len(_PACKED.findall(cell)) > 1 for cells in top for cell in cells[1:]):
        return rows
    tails = {cells[0] for _, cells in rows}
    opened = [(line, [cells[0], *_opened("".join(cells[1:]), tails)]) for line, cells in rows]
    parts = [part for _, cells in opened if len(cells) > 2 for part in cells[1:]]
    if _share(parts, tails) < 0.5:
        return rows
    return opened[not any(set(first) & set(cells) for _, cells in opened[1:]) :]  # without a header


def _opened(cell: str, tails: set[str]) -> list[str]:
    if cell in tails:
        return [cell]
    parts = re.split("[,;|]", cell) if re.search("[,;|]", cell) else _PACKED.findall(cell)
    return [name for part in parts if (name := part.strip(" []'\""))]


def with_weights_split(lists: list[list[str]]) -> list[list[str]] | None:
    """Turn a b:3 c into a, b, 3, c and an empty weight, if most cells are so or one of them names a node."""
    match, tails = _WITH_WEIGHT.fullmatch, {cells[0] for cells in lists}
    others = [match(cell) for cells in lists[:SAMPLE] for cell in cells[1:]]
    has_nodes = any(one and ":" in one[0] and one[1] in tails and not is_numeric(one[1]) for one in others)
    if not (has_nodes or 2 * others.count(None) < len(others)) or any(map(match, tails)):
        return None
    limits.check(sum(map(len, lists)) - len(lists), "arcs")
    pairs = ((found.groups() if (found := match(cell)) else (cell, "") for cell in row[1:]) for row in lists)
    return [[cells[0], *chain.from_iterable(row)] for cells, row in zip(lists, pairs, strict=True)]


def _has_weights_joined(lists: list[list[str]], raw: RawGraph) -> bool:
    """A colon may also stand in a name, such as GO:7, so what comes before it should be a node."""
    if not (re.search("[:=(]", "".join(map("".join, lists))) and (split := with_weights_split(lists))):
        return False
    tails, heads = {cells[0] for cells in split}, {head for cells in split for head in cells[1::2]}
    is_joined = not tails.isdisjoint(heads) or (len(heads) > 1 and max(map(len, lists)) > 2)
    if len(tails) < len(lists) if is_joined else len(heads) > 1 or len(lists) == 1:
        taken, other = ("a neighbour and a weight", "edgelist") if is_joined else ("a name", "adjlist")
        raw.doubt(f"a cell such as b:2 was read as {taken}.", f"--format {other}")
    return is_joined


def is_weighted(lists: list[list[str]]) -> bool:
    """Tell whether a weight follows each neighbour."""
    weights = [cell for cells in lists for cell in cells[2::2]]
    if not (weights and all(len(cells) % 2 for cells in lists) and all(map(is_numeric, weights[:_MANY]))):
        return False
    names = [name for cells in lists for name in (cells[0], *cells[1::2])]
    if not any(map(is_numeric, names[:_MANY])):
        return True
    has_repeats = (len(set(cells)) < len(cells) for cells in lists)
    return len(set(map(len, lists))) > 1 and (any(has_repeats) or _share(weights, set(names)) < 0.75)


def _is_symmetric(lists: list[list[str]]) -> bool:
    arcs = {(tail, head) for tail, *heads in lists for head in heads}
    return all((head, tail) in arcs for tail, head in arcs)


def _share(cells: list[str], names: set[str]) -> float:
    return sum(cell in names for cell in cells) / max(len(cells), 1)


def has_relations(rows: Sequence[Row]) -> bool:
    lists = [cells for _, cells in rows[:SAMPLE]]
    relations = [cells[1] for cells in lists if len(cells) > 1]
    tails, heads = {cells[0] for cells in lists}, {head for cells in lists for head in cells[2:]}
    if any(len(cells) == 2 for cells in lists) or any(map(is_numeric, relations)):
        return False
    is_one_kind = len({is_numeric(name) for name in tails | heads}) == 1
    is_apart = (tails | heads).isdisjoint(relations) and len(set(relations)) < len(relations)
    return is_one_kind and is_apart and not tails.isdisjoint(heads)


def _refuse_metis(rows: Sequence[Row]) -> None:
    """Its first line has the numbers of nodes and edges, and line i + 1 the neighbours of node i."""
    counts = re.fullmatch(r"(\d{1,9}) (\d{1,9})(?: ([01]{1,3}))?", " ".join(rows[0][1]))
    if not counts or int(counts[1]) != len(rows) - 1:
        return
    entries = sum(len(cells) for _, cells in rows[1:])
    step = 2 if (counts[3] or "").endswith("1") else 1
    if entries == 2 * step * int(counts[2]) and len({len(cells) for _, cells in rows[1:]} | {2}) > 1:
        raise BicutError(
            "this is a METIS graph, which bicut does not read. Delete its first line and begin each other "
            "line with its node's number, and it is an adjacency list (--format adjlist)"
        )

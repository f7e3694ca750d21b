"""Inputs of programming contests: the numbers of nodes and arcs, then the arcs, and often s and t."""

import numpy as np

from bicut.formats import limits
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Table

# Where n and m may stand among the first numbers: n m s t; n n m; a count of cases, then n m; n s t m; m n.
_PLACES = ((0, 1), (0, 2), (1, 2), (0, 3), (1, 0))
# The rows above the arcs, the arcs, the rows below, the number of nodes, and the other numbers at the top.
_Split = tuple[Table, Table, Table, int | None, list[str]]


def without_counts(table: Table, raw: RawGraph) -> Table | None:
    """Return the rows that are arcs, if the first rows are counts that fit them."""
    split = next(filter(None, (_split(table, lines) for lines in (1, 2, 3))), None) or _by_one_count(table)
    if split is None:
        return None
    top, arcs, rest, nodes, spare = split
    place = f"{raw.unit} {top.lines[-1]}"
    names = arcs.names()
    if top.widths[0] == arcs.widths[0] and not raw.options.header:
        _, (first, second, *others) = top[0]
        if first != second and second in names and (others or nodes != len(names)):
            raw.doubt(f"{place} was read as an arc, not as the numbers of nodes and arcs.", "--header")
            return table
        raw.doubt(f"{place} was taken to give the numbers of nodes and arcs.", "--no-header")
    else:
        raw.notes.append(f"The size of the graph was taken from {place} (--no-header).")
    if nodes is not None and nodes > len(names):
        _add_lone_nodes(names, nodes, raw)
    ends = spare if len(spare) == 2 or not rest else rest[0][1]
    if len(rest) < 3 and len(set(ends)) == len(ends) == 2 and set(ends) <= names.union(raw.lone_nodes):
        raw.terminals = dict(zip("st", ends, strict=True))
        raw.notes.append(f"The terminals s and t were taken to be {ends[0]} and {ends[1]}.")
    if rest:
        skipped = f"after the {len(arcs):,} arcs: {quoted_list([' '.join(row) for _, row in rest[:9]])}."
        if any(len(row) == arcs.widths[0] and not is_end_mark(row) for _, row in rest[:200]):
            raw.doubt(f"some rows were skipped {skipped}", "--no-header")
        else:
            raw.notes.append(f"Skipped {skipped}")
    return arcs


def is_end_mark(cells: list[str]) -> bool:
    return len(set(cells)) == 1 and cells[0].lower() in ("0", "-1", "end", "eof")


def _numbers(top: Table) -> list[str] | None:
    cells = [cell for _, row in top for cell in row]
    return cells if len(cells) < 7 and all(cell.isdecimal() and len(cell) < 10 for cell in cells) else None


def _run(table: Table) -> int:
    """Return how many rows from the top are as wide as the first, which must have room for an arc."""
    if not table or table.widths[0] < 2:
        return 0
    return int(np.argmax(table.widths != table.widths[0])) or len(table)


def _split(table: Table, lines: int) -> _Split | None:
    top, below = table[:lines], table[lines:]
    if not (numbers := _numbers(top)) or not (run := _run(below)):
        return None
    is_apart = top.widths[0] != below.widths[0]  # so the first row is no arc
    if not is_apart and (lines > 1 or len(numbers) > 4):
        return None
    for n_at, m_at in _PLACES:
        is_square = numbers[:1] == numbers[1:2]
        if max(n_at, m_at) >= len(numbers) or (m_at == 2 and (lines == 1 if n_at else not is_square)):
            continue
        nodes, count = int(numbers[n_at]), int(numbers[m_at])
        arcs, rest = below[:count], below[count:]
        if not run - 1 <= count <= run or count < 1 + bool(rest):
            continue
        has_end_mark = len(rest) == 1 and is_end_mark(rest[0][1])
        if count < run and not has_end_mark and (below.widths[0] > 2 or len(rest) > 1):
            continue
        names = arcs.names()
        fits = len(names - {"0"}) <= nodes
        if not is_apart:
            is_whole = not rest or has_end_mark or count > nodes
            if not (fits and is_whole and count > 2 and nodes <= 2 * len(names) and n_at == 0 and m_at < 3):
                continue
        elif not fits and not (n_at < m_at and len(numbers) == 2 and not rest):
            continue
        spare = numbers[max(n_at, m_at) + 1 :] or numbers[1:m_at]
        return top, arcs, rest, nodes if fits else None, spare
    return None


def _by_one_count(table: Table) -> _Split | None:
    """A lone number counts the arcs, or else the nodes."""
    top, below = table[:1], table[1:]
    numbers, run = _numbers(top), _run(below)
    if not numbers or len(numbers) > 1 or run < max(2, len(below) - 2):
        return None
    if below.widths[-1] > below.widths[0] or not all(map(str.isdecimal, below[0][1][:2])):
        return None
    run -= is_end_mark(below[run - 1][1])
    number, names = int(numbers[0]), below[:run].names()
    if number != run and not len(names) <= number <= 2 * len(names):
        return None
    return top, below[:run], below[run:], None if number == run else number, []


def _add_lone_nodes(names: set[str], count: int, raw: RawGraph) -> None:
    limits.check(count, "nodes")
    start = "0" not in names
    numbered = list(map(str, range(start, count + start)))
    if names.issubset(numbered):
        raw.lone_nodes += [node for node in numbered if node not in names]
        raw.count("Nodes that are counted at the top but have no arc", count - len(names))
    else:
        raw.doubt(
            f"the file counts {count:,} nodes, but its arcs name only {len(names):,}, which were kept. "
            "To add another, give it a row of its own."
        )

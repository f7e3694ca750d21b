"""Tables in which the ends of an arc do not each fill a cell of its row."""

import re

import numpy as np

from bicut.formats.inference.end_names import named_ends
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Column, Table
from bicut.formats.text.labels import name_key
from bicut.formats.text.numbers import mostly_numeric
from bicut.graph.errors import BicutError

# Cytoscape's "a (interacts with) b", whose names may have brackets of their own, and "a -> b".
_NAMED_ARC = re.compile(r"(.+?) (?:\([^()]*\)(?! \()|-+>|→) (.+)")
_ROUTE = re.compile(r"([^-–>→]+?) ?(?:-+>|[-–>→]) ?([^-–>→]+)")  # JFK-LAX


def with_ends_split(header: list[str], table: Table, raw: RawGraph) -> tuple[list[str], Table]:
    """Where one column names both ends, give each a column of its own."""
    for name, column in zip(header, table.columns, strict=False):
        is_name = name_key(name) in ("name", "sharedname", "edge", "arc", "link")
        if is_name and (ends := _split(column, _NAMED_ARC)):
            return _added(header, name, ends, table)
    words = [at for at, column in enumerate(table.columns) if not mostly_numeric(column.sample)]
    ends = _split(table.columns[words[0]], _ROUTE) if len(words) == 1 and len(table.columns) < 3 else None
    if not ends or ends[0].distinct.isdisjoint(ends[1].distinct):
        return header, table
    if header:
        return _added(header, header[words[0]], ends, table)
    raw.notes.append("One column names both ends, and was split in two.")
    return [], Table(table.lines, [*table.columns[: words[0]], *ends, *table.columns[words[0] + 1 :]])


def with_first_end_filled_down(table: Table, first: int, second: int, raw: RawGraph) -> Table:
    """A workbook may merge the cells of a node that is the same in several rows, as pandas does."""
    tails, heads = table.column(first), table.column(second)
    if not (raw.choices.sheets and table and tails.filled[0]) or tails.filled.all():
        return table
    if not heads.filled[~tails.filled].all() or len(tails.distinct) < tails.filled.sum():
        return table
    line = table.lines[tails.filled.argmin()]
    if tails.filled.sum() + 1 < len(table):
        raw.notes.append(f"An empty name, as in row {line}, was taken to repeat the one above it.")
    else:
        raw.doubt(f"row {line} lacks a name, so the one above it was taken. If that is wrong, fill it in.")
    columns = list(table.columns)
    columns[first] = tails[np.maximum.accumulate(np.where(tails.filled, np.arange(len(table)), 0))]
    return Table(table.lines, columns)


def refuse_arcs_in_columns(table: Table) -> None:
    if not (1 < len(table) < 20 and len(table.columns) > 3):
        return
    labels, *others = table.columns
    if len(labels.distinct) == len(table) and (ends := named_ends(tuple(labels.cells()))):
        tails, heads = (set(table[end][1]) for end in ends)
        if tails & heads and all(labels.distinct.isdisjoint(column.distinct) for column in others):
            raise BicutError("this table has an arc in each column. Transpose it, so that each row is one")


def _split(column: Column[str], pattern: re.Pattern[str]) -> list[Column[str]] | None:
    if not column.sample or not all(map(pattern.fullmatch, column.sample)):
        return None
    ends = column.map(lambda cell: match.groups() if (match := pattern.fullmatch(cell)) else ("", ""))
    return [ends.map(lambda pair: pair[0]), ends.map(lambda pair: pair[1])]


def _added(header: list[str], name: str, ends: list[Column[str]], table: Table) -> tuple[list[str], Table]:
    columns = [*map(table.column, range(len(header))), *ends]
    return [*header, f"{name}: source", f"{name}: target"], Table(table.lines, columns)

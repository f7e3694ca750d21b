"""Edge lists: one arc in each row, with the conventions of Gephi, Cytoscape, SNAP, KONECT and NetworkX."""

import re
from collections.abc import Sequence

import numpy as np

from bicut.formats import limits
from bicut.formats.inference.direction import BACKWARD, BOTH, CLOSED, ways_of
from bicut.formats.inference.end_columns import guess_ends
from bicut.formats.inference.end_names import is_no_amount, named_ends, role_pairs
from bicut.formats.inference.header import split_header
from bicut.formats.inference.joined_ends import (
    refuse_arcs_in_columns,
    with_ends_split,
    with_sources_filled_down,
)
from bicut.formats.inference.matrix_layout import find_two_mode
from bicut.formats.inference.node_names import with_numbers_matched
from bicut.formats.inference.node_rows import without_lone_nodes, without_node_rows
from bicut.formats.inference.stray_rows import without_footnotes, without_header_repeats, without_stray_rows
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import SAMPLE, Column, Sheet, Table, is_counter
from bicut.formats.text.attributes import attributes_in
from bicut.formats.text.labels import find_position, id_column, label_column, name_key, place_columns
from bicut.formats.text.numbers import is_numeric, mostly_numeric
from bicut.graph.errors import BicutError

_CONVENTION = re.compile(r"#\s*((?:un)?directed) graph|%\s*(a?sym|bip)\b", re.IGNORECASE)


def convention(comments: Sequence[str]) -> str | None:
    """Return the kind of graph that the first comment names, as SNAP and KONECT write it."""
    stated = _CONVENTION.match("".join(comments[:1]))
    return (stated[1] or stated[2]).lower() if stated else None


def read(sheet: Sheet, margin: int, raw: RawGraph) -> None:
    """`margin` is the number of empty columns that stood left of the table."""
    header, table = _header_and_body(sheet, raw)
    if sheet.header is None or raw.format not in ("json", "geojson", "gdf"):
        raw.format = "edgelist"
    names = _column_names(header, max(len(header), int(table.widths.max(initial=2)), 2), margin)
    raw.may_split_names = not header and raw.separator == " " and _has_pushed_weights(table)
    ends = source, target = _end_columns(header, names, table, sheet.ends, margin, raw)
    table = without_node_rows(table, header, ends, raw)
    raw.names_declared = bool(raw.nodes)
    if not sheet.is_graph:
        table = with_sources_filled_down(without_stray_rows(table, header, ends, raw), source, target, raw)
    table = without_lone_nodes(table, ends, raw, allowed=not sheet.is_graph)
    if not (table or header):
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")
    limits.check(len(table), "arcs")

    tails, heads = with_numbers_matched(table.column(source), table.column(target), raw)
    stated = convention(sheet.comments)
    if stated == "bip":  # each side is numbered from 1
        tails, heads = tails.map("left {}".format), heads.map("right {}".format)
    others = {name: table.column(at) for at, name in enumerate(names) if at not in ends}
    values = _with_dictionaries_opened({name: column for name, column in others.items() if column.sample})
    directed = sheet.directed if stated is None else stated in ("directed", "asym")
    teller, ways = ways_of(values, (tails, heads), directed, raw)
    raw.direction_stated = teller is not None or directed is not None
    if (turned := ways == BACKWARD).any():
        tails, heads = tails.replaced(turned, heads), heads.replaced(turned, tails)
    kept = ways != CLOSED if CLOSED in ways else slice(None)
    attributes = {name: column[kept] for name, column in values.items() if name != teller}
    raw.table_links = Links(tails[kept], heads[kept], (ways == BOTH)[kept], table.lines[kept], attributes)

    spare = {name: values[name] for name in attributes if name in others}
    raw.spare_columns = list(spare)
    if raw.options.weight is not None:
        _take_asked_weight(raw.options.weight, list(dict.fromkeys([*names, *values])), margin, raw)
    if not header:
        _choose_weight_by_place(names[min(ends) :], abs(target - source), spare, raw)
    elif not sheet.is_graph:
        _choose_named_weight(header, names, spare, raw)


def _header_and_body(sheet: Sheet, raw: RawGraph) -> tuple[list[str], Table]:
    header, table = sheet.header, Table.of(sheet.rows)
    if header is None:
        header, table = split_header(sheet.comments, without_footnotes(table, raw), raw)
        if header and raw.options.header and table and (table.widths > len(header)).all():
            header = []  # a row that is too short to name the columns is only skipped
        table = without_header_repeats(table, header, raw)
    for row in np.flatnonzero(table.widths > len(header))[:1] if header else ():
        raise BicutError(
            f"{raw.unit} {table.lines[row]}: this row has {table.widths[row]} cells, but the header has "
            f"{len(header)}. A name or number that contains the separator needs double quotes"
        )
    if not (sheet.ends or named_ends(tuple(header)) or raw.options.source_column):
        refuse_arcs_in_columns(table)
    if not sheet.ends:
        header, table = with_ends_split(header, table, raw)
    if sheet.header is not None and len(header) < 2:
        raise BicutError("the arcs need a column of sources and one of targets")
    return header, table


def _has_pushed_weights(table: Table) -> bool:
    """A name with a space puts a word where shorter rows have their weight."""
    kinds = {(len(cells) > 3, is_numeric(cells[2])) for _, cells in table[:SAMPLE] if len(cells) > 2}
    return {(True, False), (False, True)} <= kinds


def _column_names(header: list[str], width: int, margin: int) -> list[str]:
    names: dict[str, None] = {}
    for column in range(width):
        name = (header[column] if column < len(header) else "") or f"column {margin + column + 1}"
        while name in names:
            name = f"{name} ({margin + column + 1})"
        names[name] = None
    return list(names)


def _end_columns(
    header: list[str],
    names: list[str],
    table: Table,
    known: tuple[int, int] | None,
    margin: int,
    raw: RawGraph,
) -> tuple[int, int]:
    options, choices = raw.options, raw.choices
    choices.columns = tuple(names)
    source, target = (
        None if name is None else find_position(name, names, "column", margin)
        for name in (options.source_column, options.target_column)
    )
    if source is None or target is None:
        known = known or ((0, 1) if raw.may_split_names else None)
        likely, other = (known, None) if known else guess_ends(header, table)
        if not known and source is target is None:
            _doubt_other_kinds(header, likely, table, raw)
        if other and source is target is None:
            raw.doubt(
                "the ends were taken from {} and {}, but may be in {} and {}. ".format(
                    *(quoted(names[at]) for at in (*likely, *other))
                )
                + "If that is wrong, choose the columns (--source-column, --target-column)."
            )
        if source is None:
            source = likely[likely[0] == target]
        if target is None:
            target = likely[likely[1] != source]
            if name_key(names[target]) == "weight":
                raise BicutError(
                    f"there is no column of targets among {quoted_list(names)} (--target-column)"
                )
    choices.source, choices.target = names[source], names[target]
    if source == target:
        raise BicutError(f"{quoted(names[source])} cannot be both the source and the target")
    raw.notes.append(f"Arcs run from {quoted(names[source])} to {quoted(names[target])}.")
    return source, target


def _doubt_other_kinds(header: list[str], ends: tuple[int, int], table: Table, raw: RawGraph) -> None:
    """A table of nodes, or a matrix without the labels of its rows, would give arcs that mean nothing."""
    if not (header and table) or raw.options.format == "edgelist" or named_ends(tuple(header)):
        return
    cure = "If each row is an arc, choose that format (--format edgelist)."
    tails, heads = (table.column(at) for at in ends)
    place, key, label = (find(tuple(header)) for find in (place_columns, id_column, label_column))
    is_keyed = len(tails.distinct) == len(table) and tails.distinct.isdisjoint(heads.distinct)
    is_placed = place and (key, label) != (None, None) and (is_keyed or set(ends) & set(place[:2]))
    if not role_pairs(header) and (is_placed or (is_keyed and key is not None and label in ends)):
        raw.doubt(
            f"this looks like a table of nodes, which goes beside a file of arcs (--node-table). {cure}"
        )
    elif sum("0" in column.sample for column in table.columns) > 2 and find_two_mode(table, asked=False):
        raw.doubt(f"this may be a matrix that was saved without the labels of its rows. {cure}")


def _with_dictionaries_opened(columns: dict[str, Column[str]]) -> dict[str, Column[str]]:
    opened: dict[str, Column[str]] = {}
    for name, column in columns.items():
        if all(cell.startswith("{") for cell in column.sample):
            used = column.compact()
            entries = list(map(attributes_in, used.values))
            keys = dict.fromkeys(key for entry in entries for key in entry)
            limits.check(len(keys) * len(entries), "cells")
            opened |= {key: Column([entry.get(key, "") for entry in entries], used.codes) for key in keys}
        else:
            opened[name] = column
    return opened


def _choose_named_weight(
    header: list[str], names: list[str], spare: dict[str, Column[str]], raw: RawGraph
) -> None:
    """With a header, the weights are in the only column that could hold them."""
    of_ends = {names[at] for pair in role_pairs(header) for at in pair}
    ends = {raw.choices.source, raw.choices.target}
    before = names[: min(map(names.index, filter(None, ends)))]
    amounts = [
        name
        for name, column in spare.items()
        if mostly_numeric(column.sample)
        and not is_no_amount(name)
        and not (len(column) > 1 and set(column.sample) == {"0"})
        and name not in of_ends
        and not (name in before and (not header[names.index(name)] or _is_id(column)))
    ]
    raw.likely_weight = amounts[0] if len(amounts) == 1 else None
    raw.possible_weights = amounts


def _is_id(column: Column[str]) -> bool:
    return len(column) > 2 and (is_counter(column.sample) or len(set(column.sample)) == 1)


def _choose_weight_by_place(
    names: list[str], target: int, spare: dict[str, Column[str]], raw: RawGraph
) -> None:
    """With no header, the weights are the first numbers after the source."""
    numeric = [name for name in names if name in spare and mostly_numeric(spare[name].sample)]
    later = [name for name in names[target:] if name in spare]
    raw.likely_weight = next(iter(later if raw.may_split_names else numeric or later), None)


def _take_asked_weight(asked: str, names: list[str], margin: int, raw: RawGraph) -> None:
    choices = raw.choices
    choices.weight = names[find_position(asked, names, "column", margin)]
    if choices.weight in (choices.source, choices.target):
        raise BicutError(f"{quoted(choices.weight)} cannot hold both the nodes and the weights")

"""Edge lists: one arc in each row, with the conventions of Gephi, Cytoscape, SNAP, KONECT and NetworkX."""

import re

import numpy as np

from bicut.formats import limits
from bicut.formats.inference.end_columns import guess_ends
from bicut.formats.inference.end_names import is_no_amount, named_ends, role_pairs
from bicut.formats.inference.header import split_header
from bicut.formats.inference.joined_ends import (
    refuse_arcs_in_columns,
    with_ends_split,
    with_sources_filled_down,
)
from bicut.formats.inference.node_names import with_numbers_matched
from bicut.formats.inference.stray_rows import without_footnotes, without_header_repeats, without_stray_rows
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import SAMPLE, Column, Mask, Table, is_counter
from bicut.formats.text.attributes import attributes_in
from bicut.formats.text.labels import find_position, name_key
from bicut.formats.text.numbers import is_numeric, mostly_numeric
from bicut.graph.errors import BicutError

_UNDIRECTED = {"directed": False, "undirected": True, "mutual": True, "asym": False, "sym": True, "bip": True}
_CONVENTION = re.compile(r"#\s*((?:un)?directed) graph|%\s*(a?sym|bip)\b", re.IGNORECASE)


def convention(comments: list[str]) -> str | None:
    """Return the kind of graph that the first comment names, as SNAP and KONECT write it."""
    stated = _CONVENTION.match("".join(comments[:1]))
    return (stated[1] or stated[2]).lower() if stated else None


def read(comments: list[str], table: Table, margin: int, raw: RawGraph) -> None:
    """`margin` is the number of empty columns that stood left of the table."""
    header, table = split_header(comments, without_footnotes(table, raw), raw)
    if header and raw.options.header and table and (table.widths > len(header)).all():
        header = []  # a row that is too short to name the columns is only skipped
    read_columns(header, without_header_repeats(table, header, raw), raw, margin, convention(comments))


def read_columns(
    header: list[str], table: Table, raw: RawGraph, margin: int = 0, stated: str | None = None
) -> None:
    raw.format, raw.names_declared = "edgelist", False
    if header and (row := _first(table.widths > len(header))) is not None:
        raise BicutError(
            f"{raw.unit} {table.lines[row]}: this row has {table.widths[row]} cells, but the header has "
            f"{len(header)}. A name or number that contains the separator needs double quotes"
        )
    if not named_ends(tuple(header)) and not raw.options.source_column:
        refuse_arcs_in_columns(table)
    header, table = with_ends_split(header, table, raw)
    names = _column_names(header, max(len(header), int(table.widths.max(initial=2)), 2), margin)
    raw.may_split_names = not header and raw.separator == " " and _has_pushed_weights(table)
    source, target = _end_columns(header, names, table, margin, raw)
    table = without_stray_rows(table, header, (source, target), raw)
    table = _without_lone_nodes(with_sources_filled_down(table, source, target, raw), source, target, raw)
    if not (table or header):
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")

    tails, heads = with_numbers_matched(table.column(source), table.column(target), raw)
    if stated == "bip":  # each side is numbered from 1
        tails, heads = tails.map("left {}".format), heads.map("right {}".format)
    others = {name: table.column(at) for at, name in enumerate(names) if at not in (source, target)}
    values = _with_dictionaries_opened({name: column for name, column in others.items() if column.sample})
    undirected = np.full(len(table), _UNDIRECTED.get(stated or "", False))
    type_column = next((name for name, column in values.items() if _tells_direction(name, column)), None)
    if type_column:
        kinds = values[type_column]
        undirected = np.where(
            kinds.filled, kinds.where(lambda kind: _UNDIRECTED.get(kind.lower())), undirected
        )
    raw.direction_stated = type_column is not None or stated is not None
    raw.set_links(Links(tails, heads, undirected, table.lines, dict(values)))

    spare = {name: column for name, column in values.items() if name != type_column and name in others}
    if header:
        _choose_named_weight(header, names, spare, raw)
    else:
        _choose_weight_by_place(names[min(source, target) :], abs(target - source), spare, raw)
    _note_weight(names, list(values), list(spare), margin, raw)


def _first(rows: Mask) -> int | None:
    return int(rows.argmax()) if rows.any() else None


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
    header: list[str], names: list[str], table: Table, margin: int, raw: RawGraph
) -> tuple[int, int]:
    options, choices = raw.options, raw.choices
    choices.columns = tuple(names)
    source, target = (
        None if name is None else find_position(name, names, "column", margin)
        for name in (options.source_column, options.target_column)
    )
    if source is None or target is None:
        likely, other = ((0, 1), None) if raw.may_split_names else guess_ends(header, table)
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


def _without_lone_nodes(table: Table, source: int, target: int, raw: RawGraph) -> Table:
    tails, heads = table.column(source), table.column(target)
    if tails.filled.all() and heads.filled.all():
        return table
    lone: Mask = tails.filled & ~heads.filled & (table.widths == source + 1)
    if (row := _first(~(tails.filled & heads.filled) & ~lone)) is not None:
        line, cells = table[row]
        cure = (
            ". If cells are merged, repeat the name in each" if raw.choices.sheets and heads.cell(row) else ""
        )
        raise BicutError(
            f"{raw.unit} {line}: the row {quoted_list(cells)} has no "
            f"{'target' if tails.cell(row) else 'source'}{cure}"
        )
    nodes = list(dict.fromkeys(tails[lone].cells()))
    raw.lone_nodes += nodes
    raw.notes.append(f"A row with one name was read as a node: {quoted_list(nodes)}.")
    if prose := next((node for node in nodes if node.count(" ") > 3), None):
        raw.doubt(f"{quoted(prose)} was read as a node with no arcs. If it is a remark, put # before it.")
    return table[~lone]


def _with_dictionaries_opened(columns: dict[str, Column[str]]) -> dict[str, Column[str]]:
    opened: dict[str, Column[str]] = {}
    for name, column in columns.items():
        if all(cell.startswith("{") for cell in column.sample):
            used = column.compact()
            entries = list(map(attributes_in, used.values))
            keys = dict.fromkeys(key for entry in entries for key in entry)
            limits.check_cells(len(keys) * len(entries))
            opened |= {key: Column([entry.get(key, "") for entry in entries], used.codes) for key in keys}
        else:
            opened[name] = column
    return opened


def _tells_direction(name: str, column: Column[str]) -> bool:
    if name_key(name) not in ("type", "direction", "edgetype"):
        return False
    return any(cell.lower() in ("directed", "undirected") for cell in column.sample)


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


def _note_weight(
    names: list[str], attributes: list[str], spare: list[str], margin: int, raw: RawGraph
) -> None:
    choices = raw.choices
    if raw.options.weight is not None:
        known = [*names, *(name for name in attributes if name not in names)]
        choices.weight = known[find_position(raw.options.weight, known, "column", margin)]
        if choices.weight in (choices.source, choices.target):
            raise BicutError(f"{quoted(choices.weight)} cannot hold both the nodes and the weights")
    used = choices.weight or usual_weight(attributes) or raw.likely_weight
    if unused := [name for name in spare if name != used]:
        raw.notes.append(f"Columns not used: {quoted_list(unused)}.")

"""Edge lists: one arc in each row, with the conventions of Gephi, Cytoscape, SNAP, KONECT and NetworkX."""

import numpy as np

from bicut.formats import limits
from bicut.formats.inference import joined_ends, stray_rows
from bicut.formats.inference.adjacency_layout import has_relations
from bicut.formats.inference.direction import directed_links
from bicut.formats.inference.end_columns import choose_ends
from bicut.formats.inference.end_names import named_ends
from bicut.formats.inference.header import split_header
from bicut.formats.inference.node_names import with_numbers_matched
from bicut.formats.inference.weight_column import amounts
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import SAMPLE, Column, Sheet, Table
from bicut.formats.text.attributes import attributes_in
from bicut.formats.text.numbers import is_numeric, mostly_numeric
from bicut.graph.errors import BicutError


def read(sheet: Sheet, raw: RawGraph) -> None:
    header, table = _header_and_body(sheet, raw)
    if sheet.header is None or raw.format not in ("json", "geojson", "gdf"):
        raw.format = "edgelist"
    names = _column_names(header, max(len(header), int(table.widths.max(initial=2)), 2), raw.margin)
    raw.choices.columns = tuple(names)
    raw.may_split_names = not header and raw.separator == " " and _has_pushed_weights(table)
    ends = choose_ends(header, table, (0, 1) if raw.may_split_names else sheet.ends, raw)
    table = stray_rows.without_node_rows(table, header, ends, raw)
    raw.names_declared = bool(raw.nodes)
    if not sheet.is_graph:
        table = stray_rows.without_stray_rows(table, header, ends, raw)
        table = joined_ends.with_first_end_filled_down(table, min(ends), max(ends), raw)
    table = stray_rows.without_lone_nodes(table, ends, raw, allowed=not sheet.is_graph)
    if not (table or header):
        raise BicutError("no arcs were found: each line needs a source and a target, as in a,b,3 or a -> b 3")
    limits.check(len(table), "arcs")
    may_be_sif = not (header or raw.options.format) and raw.separator in (" ", "\t")
    may_be_sif = may_be_sif and not any(mostly_numeric(table.column(at).sample) for at in (1, 3))
    if may_be_sif and (ends == (0, 2) or has_relations(table)):
        interactions = set(zip(*(table.column(at).cells() for at in range(3)), strict=True))
        if len(interactions) < len(table):
            raw.doubt("repeated lines were summed as arcs, but SIF counts them once.", "--format sif")

    tails, heads = with_numbers_matched(table.column(ends[0]), table.column(ends[1]), raw)
    if sheet.is_two_mode:
        tails, heads = tails.map("left {}".format), heads.map("right {}".format)
    columns = {name: table.column(at) for at, name in enumerate(names)}
    others = {name: one for at, (name, one) in enumerate(columns.items()) if at not in ends and one.sample}
    links = Links(tails, heads, np.zeros(0, bool), table.lines, _with_dictionaries_opened(others))
    links = raw.table_links = directed_links(links, sheet.directed, raw)

    if not header:  # the first numbers after the source
        spare = [one for one in names[min(ends) :] if one in links.values]
        numeric = [one for one in spare if mostly_numeric(others[one].sample)]
        later = [one for one in names[max(ends) :] if one in links.values]
        raw.possible_weights = (later if raw.may_split_names else numeric or later)[:1]
    elif not sheet.is_graph:
        raw.possible_weights = [one for one in amounts(header, columns, min(ends)) if one in links.values]


def _header_and_body(sheet: Sheet, raw: RawGraph) -> tuple[list[str], Table]:
    header, table = sheet.header, Table.of(sheet.rows)
    if header is None:
        header, table = split_header(sheet.comment, stray_rows.without_footnotes(table, raw), raw)
        if header and raw.options.header and table and (table.widths > len(header)).all():
            header = []  # a row that is too short to name the columns is only skipped
        table = stray_rows.without_header_repeats(table, header, raw)
    if header and (is_long := table.widths > len(header)).any():
        raw.line, cells = table[int(is_long.argmax())]
        raise BicutError(
            f"this row has {len(cells)} cells, but the header has {len(header)}. "
            "A name or number that contains the separator needs double quotes"
        )
    if not (sheet.ends or named_ends(tuple(header))):
        if not raw.options.source_column:
            joined_ends.refuse_arcs_in_columns(table)
        header, table = joined_ends.with_ends_split(header, table, raw)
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

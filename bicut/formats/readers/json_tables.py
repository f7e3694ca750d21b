"""JSON that holds a table: a list of rows or records, or what pandas writes in any orientation."""

import re
from collections.abc import Collection, Iterable
from dataclasses import replace
from itertools import chain
from typing import Any

from bicut.formats import limits
from bicut.formats.inference.end_names import SOURCE_WORDS, TARGET_WORDS, has_role, named_ends, role_pairs
from bicut.formats.inference.weight_column import usual_weight
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers.frames import column_names, labels_a_matrix
from bicut.formats.table import Column, Sheet, Table, trimmed
from bicut.formats.text.json_text import cell_text
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError

_UNNAMED = (["0", "1"], ["0", "1", "2"])  # as pandas calls the columns of a list of arcs
_PART = r"""'([^']*+)'|"([^"]*+)"|([-\d.]++)"""
_TUPLE = re.compile(rf"[(\[](?:{_PART})(?:, ?(?:{_PART}))+[)\]]")  # a label of several levels


def sheet_of(data: Any, raw: RawGraph) -> Sheet | None:
    if isinstance(data, dict):
        return _of_object(data, raw)
    if not (isinstance(data, list) and data):
        return None
    if all(isinstance(row, list) for row in data):
        raw.details.append("in JSON")
        rows = ((number, trimmed(list(map(cell_text, row)))) for number, row in enumerate(data, 1))
        return Sheet([row for row in rows if row[1]])
    records = list(map(fields_of, data))
    if any("nodes" in record and not named_ends(tuple(record)) for record in records):
        raise BicutError("this JSON has several graphs. Save each graph in a file of its own")
    sheet, first = of_records(records), data[0] if isinstance(data[0], dict) else {"": []}
    has_ends = raw.options.source_column or _rank(sheet.header or []) > 1
    if not (_is_flat(first.values()) or has_ends or raw.is_node_table):
        raise BicutError('this JSON list has no links, such as {"source": "a", "target": "b"}')
    return replace(sheet, is_graph=isinstance(first.get("data"), dict))  # Cytoscape's elements


def of_records(records: list[dict[str, Any]]) -> Sheet:
    header, columns = columns_of(records)
    return Sheet(Table.of_columns(columns, 1), header)


def columns_of(records: list[dict[str, Any]]) -> tuple[list[str], list[Column[str]]]:
    keys = dict.fromkeys(chain.from_iterable(records))
    limits.check(len(keys) * len(records), "cells")
    return list(map(cell_text, keys)), [_column([record.get(key) for record in records]) for key in keys]


def fields_of(item: object) -> dict[str, Any]:
    """Return an object's values, with those of the objects in it under names such as properties.weight."""
    if not isinstance(item, dict) or dict not in map(type, item.values()):
        return item if isinstance(item, dict) else {}
    fields = {}
    for key, value in item.items():
        if not isinstance(value, dict):
            fields[key] = value
        elif value.keys() & {"id", "index"} and has_role(key, SOURCE_WORDS | TARGET_WORDS):
            fields[key] = value.get("id", value.get("index"))  # D3 and Neo4j put the node in place of its id
        elif key != "data":
            fields |= {f"{key}.{name}": inner for name, inner in fields_of(value).items()}
    return fields | fields_of(item.get("data"))  # where Cytoscape has all that matters


def is_grid(data: dict[str, Any]) -> bool:
    """Tell whether each value is an object of plain values under the same keys."""
    are_flat = all(one and isinstance(one, dict) and _is_flat(one.values()) for one in data.values())
    return are_flat and len(set(map(frozenset, data.values()))) == 1


def _of_object(data: dict[str, Any], raw: RawGraph) -> Sheet | None:
    body, values = data.get("data"), list(data.values())
    if isinstance(body, list) and "schema" in data:  # pandas' "table"
        return sheet_of(body, raw)
    if isinstance(body, list) and isinstance(data.get("columns", data.get("index")), list):  # "split"
        rows = [row if isinstance(row, list) else [row] for row in body]
        names, index = data.get("columns", ["weight"]), data.get("index", [*range(len(rows))])
        is_indexed = isinstance(names, list) and isinstance(index, list) and len(index) == len(rows)
        if not is_indexed or set(map(len, rows)) != {len(names)}:
            raise BicutError('"data" must have a row for each entry of "index", and a cell for each column')
        return _framed(names, index, zip(*rows, strict=True))
    if any(_is_flat([one]) for one in values if one is not None) and named_ends(tuple(data)):  # one record
        return of_records([fields_of(data)])
    if values and _is_flat(values) and all(map(_TUPLE.fullmatch, data)):  # a Series
        return _framed(["weight"], data, [values])
    if len(values) > 1 and all(isinstance(one, list) and len(one) == len(values[0]) > 0 for one in values):
        are_fields = _rank(data) > 1 or len({_has_words(one) for one in values}) > 1
        is_apart = all(_is_flat(one) and data.keys().isdisjoint(one) for one in values)
        return _framed(data, range(len(values[0])), values) if are_fields and is_apart else None
    return _of_grid(data) if is_grid(data) else None


def _of_grid(data: dict[str, dict[str, Any]]) -> Sheet | None:
    """The fields are the outer keys or the inner ones. If both are like nodes, this is no such table."""
    outer, inner = list(data), list(next(iter(data.values())))
    columns = [[one[key] for key in inner] for one in data.values()]
    rows = list(zip(*columns, strict=True))
    has_words, has_gaps = any(map(_has_words, columns)), any(None in column for column in columns)
    ranks = _rank(outer), _rank(inner)
    if not has_words and not set(outer).isdisjoint(inner) and max(ranks) > 0:
        return None
    if ranks[0] != ranks[1] and (max(ranks) > 1 or min(ranks) < 0 or has_words or not has_gaps):
        is_by_column = ranks[0] > ranks[1]
    elif has_words and len({_has_words(one) for one in columns}) != len({_has_words(one) for one in rows}):
        is_by_column = len({_has_words(one) for one in columns}) > 1
    elif has_words or (not has_gaps and len(outer) != len(inner) and min(outer, inner, key=len) in _UNNAMED):
        is_by_column = len(outer) <= len(inner)
    else:
        return None
    sheet = _framed(outer, inner, columns) if is_by_column else _framed(inner, outer, rows)
    return sheet if len(sheet.header or ()) > 1 else None


def _rank(labels: Collection[str]) -> int:
    """Tell how much the labels are like the names of fields, from pairs of nodes up to source and target."""
    if all(map(str.isdecimal, labels)):
        return 0
    levels = list(map(_levels, labels))
    names = column_names(levels[:100])
    if named_ends(tuple(names)) or role_pairs(names) or len(usual_weight(names) or "") > 1:
        return 2
    are_pairs = all(len(one) > 1 and all(one) for one in levels)
    return -1 if are_pairs and not usual_weight([levels[0][0]]) else 1


def _framed(names: Iterable[Any], index: Iterable[Any], columns: Iterable[Iterable[Any]]) -> Sheet:
    labels = list(map(_levels, index))
    if len(set(map(len, labels))) > 1:
        labels = [[cell_text(label)] for label in index]
    header, levels = column_names(list(map(_levels, names))), list(map(Column.of, zip(*labels, strict=True)))
    is_numbered = len(levels) == 1 and all(map(str.isdecimal, levels[0].values))
    levels = [] if is_numbered and not labels_a_matrix(levels[0].values, header) else levels
    return Sheet(Table.of_columns([*levels, *map(_column, columns)], 1), [""] * len(levels) + header)


def _levels(label: Any) -> list[str]:
    if isinstance(label, list):
        return list(map(cell_text, label))
    text = cell_text(label)
    return list(map("".join, re.findall(_PART, text))) if _TUPLE.fullmatch(text) else [text]


def _column(values: Iterable[Any]) -> Column[str]:
    return Column.of(map(cell_text, values))


def _is_flat(values: Iterable[Any]) -> bool:
    return {list, dict}.isdisjoint(map(type, values))


def _has_words(values: Iterable[Any]) -> bool:
    return any(isinstance(value, str) and not is_numeric(value) for value in values)

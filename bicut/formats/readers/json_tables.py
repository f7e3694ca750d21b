"""JSON that holds a table, as pandas writes it in any orientation, or a dictionary of neighbours."""

import re
from decimal import Decimal
from typing import Any

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends, role_pairs
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.formats.readers import edge_list, tables
from bicut.formats.table import Row, Table, trimmed
from bicut.formats.text.json_text import cell_text, excerpt, text_of
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError

_GRAPH_KEYS = frozenset(("nodes", "links", "edges", "arcs", "elements"))
_NEIGHBOURS = re.compile(r"neighbo|adj|succ|targets|children|edges|links|^out", re.IGNORECASE)
_HEAD_KEYS = ("target", "to", "node", "id", "name", "neighbor", "neighbour", "dest")


def read(data: Any, raw: RawGraph) -> bool:
    """Read the data if it is of these kinds, and tell whether it is."""
    if (
        isinstance(data, dict)
        and isinstance(data.get("data"), list)
        and ("schema" in data or "columns" in data)
    ):
        data = _split_rows(data) if isinstance(data.get("columns"), list) else data["data"]
    if isinstance(data, dict) and _is_flat(data.values()) and named_ends(tuple(data)):
        data = {key: [value] for key, value in data.items()}  # JSON Lines with one line
    data = _by_node(data) or data
    if isinstance(data, list) and data and all(isinstance(row, list) and row for row in data):
        if any(isinstance(row[-1], dict) for row in data):
            data = [[*row[:-1], excerpt(row[-1])] if isinstance(row[-1], dict) else row for row in data]
        raw.details.append("in JSON")
        tables.read_rows([], _rows(data, raw), raw)
    elif table := _records(data) or _columns(data):
        header, *body = table
        rows = _rows(body, raw)
        raw.keep_first_rows(rows)
        edge_list.read_columns(list(map(cell_text, header)), Table.of(rows), raw)
        raw.format = "json"
    elif _is_adjacency(data):
        _adjacency(data, raw)
    elif isinstance(data, dict) and len(data) == 1 and data.keys() <= {"graph", "adjacency", "adj"}:
        return read(*data.values(), raw)  # type: ignore[call-arg]
    else:
        return False
    return True


def _by_node(data: Any) -> dict[str, Any] | None:
    """Turn objects such as {"node": "a", "neighbours": ["b"]} into a dictionary of neighbours."""
    lists = {}
    for item in data if isinstance(data, list) else ():
        if not (isinstance(item, dict) and len(item) == 2):
            return None
        (_, node), (key, heads) = item.items()
        if not (_is_flat([node]) and isinstance(heads, list | dict) and _NEIGHBOURS.search(key)):
            return None
        if (name := cell_text(node)) in lists:
            raise BicutError(f"the neighbours of {quoted(name)} are listed twice")
        lists[name] = heads
    return lists


def _rows(grid: list[list[Any]], raw: RawGraph) -> list[Row]:
    raw.unit = "row"
    rows = ((number, trimmed(list(map(cell_text, row)))) for number, row in enumerate(grid, 1))
    return [row for row in rows if row[1]]


def _split_rows(data: dict[str, Any]) -> list[Any]:
    """pandas' orientation "split" has the columns' names, the index and the rows apart."""
    columns, index, rows = data["columns"], data.get("index"), data["data"]
    if isinstance(index, list) and all(isinstance(row, list) for row in rows) and len(index) == len(rows):
        return [["", *columns], *([label, *row] for label, row in zip(index, rows, strict=True))]
    return [columns, *rows]


def _is_flat(values: Any) -> bool:
    return not any(isinstance(value, list | dict) for value in values)


def _names_ends(keys: Any) -> bool:
    return bool(named_ends(tuple(keys)) or role_pairs(list(keys)))


def _records(data: Any) -> list[list[Any]] | None:
    """Return objects with the same keys as a header and rows. Plain links are left to the other reader."""
    is_indexed = isinstance(data, dict)
    records = list(data.values()) if is_indexed else data
    if not (isinstance(records, list) and records and all(isinstance(one, dict) for one in records)):
        return None
    keys = list(records[0])
    if len(keys) < 2 or not all(_is_flat(one.values()) for one in records):
        return None
    if is_indexed:
        if any(one.keys() != records[0].keys() for one in records):
            return None
        # Neighbours have weights of one kind, and a row has names beside its weight.
        words = [isinstance(value, str) and not is_numeric(value) for value in records[0].values()]
        is_keyed = data.keys().isdisjoint(keys) and (_names_ends(keys) or all(map(str.isdigit, data)))
        if not (is_keyed and (_names_ends(keys) or any(words))) and len(set(words)) < 2:
            return None
    elif (
        named_ends(tuple(keys))
        or any(one.keys() != records[0].keys() for one in records)
        or (keys[0] == "id" and len(keys) < 4 and not _names_ends(keys))
    ):
        return None
    limits.check_cells(len(keys) * len(records))
    return [keys, *([one.get(key) for key in keys] for one in records)]


def _columns(data: Any) -> list[list[Any]] | None:
    """Return columns of one length as a header and rows, unless their names are nodes."""
    if not (isinstance(data, dict) and len(data) > 1 and _GRAPH_KEYS.isdisjoint(data)):
        return None
    if not all(isinstance(column, list | dict) for column in data.values()):
        return None
    columns = [list(one.values()) if isinstance(one, dict) else one for one in data.values()]
    if len(set(map(len, columns))) > 1 or not all(map(_is_flat, columns)) or not columns[0]:
        return None
    inner = {cell_text(key) for column in data.values() for key in column}
    has_names = any(
        isinstance(one, dict) and isinstance(next(iter(one.values())), str) for one in data.values()
    )
    if not (inner.isdisjoint(data) and _names_ends(data)) and not (
        has_names and all(map(str.isdigit, inner))
    ):
        return None
    return [list(data), *map(list, zip(*columns, strict=True))]


def _is_adjacency(data: Any) -> bool:
    if not (isinstance(data, dict) and data and _GRAPH_KEYS.isdisjoint(map(str.lower, data))):
        return False
    if len(data) == 1 and data.keys() <= {"graph", "data", "adjacency", "adj"}:
        return False
    if any(
        isinstance(data.get(key), dict) and not _GRAPH_KEYS.isdisjoint(data[key]) for key in ("graph", "data")
    ):
        return False
    lists = [heads for heads in data.values() if heads is not None]
    links = (head for heads in lists if isinstance(heads, list) for head in heads[:1])
    if any(isinstance(link, dict) and named_ends(tuple(link)) for link in links):
        return False
    return any(lists) and all(isinstance(heads, list | dict) for heads in lists)


def _adjacency(data: dict[str, Any], raw: RawGraph) -> None:
    raw.unit, raw.direction_stated, raw.names_declared = "node", False, False
    raw.details.append("each node with its neighbours")
    with located("node") as at:
        for at.line, (tail, heads) in enumerate(data.items(), 1):
            raw.add_node(text_of(tail, "a name"))
            if at.line <= PREVIEW_ROWS:
                raw.first_rows[at.line] = excerpt({tail: heads})
            for name, value in heads.items() if isinstance(heads, dict) else map(_neighbour, heads or ()):
                raw.add_node(head := cell_text(name))
                for values in _attributes(value):
                    texts = [(text_of(k, "a key"), cell_text(v)) for k, v in values.items() if _is_flat([v])]
                    raw.add_link(tail, head, False, at.line, texts)
    is_full = all(isinstance(heads, dict) and heads.keys() == data.keys() for heads in data.values())
    if is_full and not raw.options.reverse and any(data[a][b] != data[b][a] for a in data for b in data):
        raw.doubt(
            "the outer keys were read as the sources, but pandas writes a matrix with its columns outside. "
            "If they are the targets, reverse the arcs (--reverse)."
        )
    raw.halve_if_symmetric()


def _neighbour(item: Any) -> tuple[Any, Any]:
    """Return the head and the weight or attributes of "b", ["b", 3], {"to": "b", …} or {"b": 3}."""
    if isinstance(item, list) and len(item) == 2:
        return item[0], item[1]
    if not isinstance(item, dict):
        return item, {}
    if key := next((key for key in _HEAD_KEYS if key in item), None):
        return item[key], {name: value for name, value in item.items() if name != key}
    if len(item) != 1:
        raise BicutError('a neighbour needs a name, as in {"to": "b", "weight": 3}')
    return next(iter(item.items()))


def _attributes(value: Any) -> list[dict[str, Any]]:
    """Return those of each arc between two nodes: none for null, and several in a multigraph."""
    if value is None or value is False:
        return []
    if isinstance(value, dict):
        is_multigraph = value and all(isinstance(one, dict) for one in value.values())
        return list(value.values()) if is_multigraph else [value]
    if not isinstance(value, int | float | Decimal | str):
        raise BicutError("a neighbour needs a weight or an object of attributes")
    return [{} if value is True else {"weight": value}]

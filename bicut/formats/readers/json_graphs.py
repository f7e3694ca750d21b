"""JSON: node-link data (NetworkX, D3, vis, Graphology, Neo4j), Cytoscape's elements, and lists of neighbours.

NetworkX's readers need to be told the keys, and overwrite parallel arcs.
"""

import re
from dataclasses import replace
from types import NoneType
from typing import Any

from bicut.formats import json_document, limits
from bicut.formats.inference.end_names import named_ends
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.formats.readers import geojson, json_tables
from bicut.formats.readers.json_tables import fields_of
from bicut.formats.table import Sheet
from bicut.formats.text.json_text import cell_text, excerpt, parse
from bicut.graph.errors import BicutError

_LINK_KEYS = ("links", "edges", "arcs", "rels", "relationships")
_WRAPPERS = ("elements", "graph", "data", "adjacency", "adj")
_NEIGHBOURS = re.compile(r"neighbo|adj|succ|targets|children|edges|links|^out", re.IGNORECASE)
_HEAD_KEYS = ("target", "to", "node", "id", "name", "neighbor", "neighbour", "dest")


def read(text: str, raw: RawGraph) -> Sheet | None:
    if '"Feature' in text[:1000] and "Polygon" not in text and "MultiPoint" not in text:
        limits.check(text.count("[[") + text.count("[ ["), "arcs")  # each begins a line of GeoJSON
    data = parse(text)
    if isinstance(data, dict) and data.get("format") == json_document.FORMAT:
        raw.details.append("a bicut document")
        json_document.read(data, raw)
        return None
    raw.unit = "row"
    return geojson.read(data, raw) if geojson.is_geojson(data) else _read(data, None, raw)


def _read(data: Any, directed: bool | None, raw: RawGraph) -> Sheet | None:
    top = {key.lower(): value for key, value in data.items()} if isinstance(data, dict) else {}
    if top.get("directed") is not None:
        directed = str(top["directed"]).lower() not in ("false", "0")
    elif isinstance(top.get("options"), dict):
        directed = {"directed": True, "undirected": False}.get(str(top["options"].get("type")), directed)
    if any(isinstance(top.get(key), list | dict) for key in ("nodes", *_LINK_KEYS)):
        return _node_link(top, directed, raw)
    data = _by_node(data) or data
    if sheet := json_tables.sheet_of(data, raw):
        if (sheet.header or [])[:2] == ["", ""] and not (raw.options.reverse or raw.options.source_column):
            raw.doubt("the index has lost its names, so its first level was read as the source.", "--reverse")
        return replace(sheet, directed=directed)
    inner = next((top[key] for key in _WRAPPERS if top.get(key) and isinstance(top[key], list | dict)), None)
    is_neighbours = isinstance(data, dict) and {type(one) for one in data.values()} <= {list, dict, NoneType}
    if inner and (len(top) == 1 or not is_neighbours or "elements" in top or _has_links(inner)):
        return _read(inner, directed, raw)
    if not (is_neighbours and any(data.values())) or any(map(_has_links, data.values())):
        raise BicutError('this JSON is not a graph: it has no "nodes", "links", "edges" or "elements"')
    _neighbours(data, raw)
    return None


def _has_links(data: Any) -> bool:
    if isinstance(data, dict):
        return any(isinstance(data.get(key), list) for key in _LINK_KEYS)
    return any(isinstance(link, dict) and named_ends(tuple(link)) for link in (data or [])[:1])


def _node_link(top: dict[str, Any], directed: bool | None, raw: RawGraph) -> Sheet | None:
    nodes, links = top.get("nodes", []), next((top[key] for key in _LINK_KEYS if key in top), None)
    if isinstance(nodes, dict):
        nodes = [fields_of(node) | {"id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list):
        raise BicutError("the nodes must be a list")
    raw.unit, raw.undirected, raw.crs = "node", directed is False, str(fields_of(top).get("graph.crs", ""))
    for raw.line, node in enumerate(nodes, 1):
        own = fields_of(node) if isinstance(node, dict) else {"id": node}
        values = {key.lower(): cell_text(value) for key, value in own.items()}
        raw.describe(values.get("id", values.get("key")) or str(raw.line - 1), values, is_new=True)
    raw.unit, raw.line = "link", 0
    if isinstance(top.get("adjacency"), list):
        if list(map(type, top["adjacency"])) != [list] * len(raw.nodes):
            raise BicutError('"adjacency" must have one list for each node')
        _neighbours(dict(zip(raw.nodes, top["adjacency"], strict=True)), raw, ("id",))
        raw.direction_stated, raw.names_declared = directed is not None, True
        return None
    if not isinstance(links, list | dict):
        raise BicutError('this JSON has "nodes", but no list of "links" or "edges"')
    records = list(map(_link, links.values() if isinstance(links, dict) else links))
    if records and (ends := named_ends(keys := tuple(records[0]))):
        has_ids = any(isinstance(one, dict) and "id" in one for one in nodes)
        _match_ends(records, [keys[at] for at in ends], has_ids, raw)
    return replace(json_tables.of_records(records), directed=directed, is_graph=True) if records else None


def _link(link: object) -> dict[str, Any]:
    if not (isinstance(link, list) and len(link) in (2, 3)):
        return fields_of(link)
    tail, head, extra, *_ = *link, {}
    return {"source": tail, "target": head} | fields_of(extra if type(extra) is dict else {"weight": extra})


def _match_ends(records: list[dict[str, Any]], keys: list[str], has_ids: bool, raw: RawGraph) -> None:
    """Links may give a node's label or, as in D3, its place in the list. Put its id there."""
    nodes, ends = raw.nodes, [record.get(key) for record in records for key in keys]
    texts, are_text = set(map(cell_text, ends)), {isinstance(end, str) for end in ends}
    by_label = {label: node for node, label in nodes.items() if label}
    by_place = {str(place): node for place, node in enumerate(nodes)}
    if are_text == {True} and texts <= by_label.keys() and not (has_ids and texts <= nodes.keys()):
        ids = by_label
    elif are_text == {False} and texts <= by_place.keys() and not texts <= nodes.keys():
        raw.notes.append("The links' ends are places in the list of nodes, counted from 0.")
        ids = by_place
    else:
        ids = {label: node for label, node in by_label.items() if label in texts and label not in nodes}
    for record in records if ids else ():
        record |= {key: ids.get(cell_text(record.get(key)), record.get(key)) for key in keys}


def _by_node(data: Any) -> dict[str, Any] | None:
    """Turn objects such as {"node": "a", "neighbours": ["b"]} into a dictionary of neighbours."""
    lists = {}
    for item in data if isinstance(data, list) else ():
        if not (isinstance(item, dict) and len(item) == 2):
            return None
        (_, node), (key, heads) = item.items()
        if isinstance(node, list | dict) or not (isinstance(heads, list | dict) and _NEIGHBOURS.search(key)):
            return None
        if (name := cell_text(node)) in lists:
            raise BicutError(f"the neighbours of {quoted(name)} are listed twice")
        lists[name] = heads
    return lists


def _neighbours(data: dict[str, Any], raw: RawGraph, keys: tuple[str, ...] = _HEAD_KEYS) -> None:
    raw.unit, raw.direction_stated, raw.names_declared, raw.may_be_mirrored = "node", False, False, True
    raw.details.append("each node with its neighbours")
    entries = (list(one.values()) if isinstance(one, dict) else one for one in data.values())
    limits.check(sum(len(one) - one.count(None) for one in entries if isinstance(one, list)), "arcs")
    for raw.line, (tail, heads) in enumerate(data.items(), 1):
        raw.add_node(cell_text(tail))
        if raw.line <= PREVIEW_ROWS:
            raw.first_rows[raw.line] = excerpt({tail: heads})
        pairs = heads.items() if isinstance(heads, dict) else (_neighbour(one, keys) for one in heads or ())
        for name, value in pairs:
            raw.add_node(head := cell_text(name))
            for values in map(fields_of, _attributes(value)):
                raw.add_link(tail, head, {cell_text(key): cell_text(one) for key, one in values.items()})
    options = raw.options
    if json_tables.is_grid(data) and not (options.reverse or options.format or options.undirected):
        cells = {(tail, head): cell_text(one) for tail in data for head, one in data[tail].items()}
        is_pivot = len(data) > 1 or "" in cells.values()
        if is_pivot and any(cells.get(ends[::-1], "") != cell for ends, cell in cells.items()):
            text = "the outer keys were read as the sources (--format matrix)"
            raw.doubt(f"{text}, but pandas writes a matrix with its columns outside.", "--reverse")


def _neighbour(item: Any, keys: tuple[str, ...]) -> tuple[Any, Any]:
    """Return the head and the weight or attributes of "b", ["b", 3], {"to": "b", …} or {"b": 3}."""
    if isinstance(item, list) and len(item) == 2:
        return item[0], item[1]
    if not isinstance(item, dict):
        return item, {}
    if key := next((key for key in keys if key in item), None):
        return item[key], {name: value for name, value in item.items() if name != key}
    if len(item) != 1:
        raise BicutError('a neighbour needs a name, as in {"to": "b", "weight": 3}')
    return next(iter(item.items()))


def _attributes(value: Any) -> list[dict[str, Any]]:
    """Return those of each arc between two nodes: none for null, and several in a multigraph."""
    if isinstance(value, list):
        raise BicutError("a neighbour needs a weight or an object of attributes")
    if isinstance(value, dict):
        is_multigraph = value and all(isinstance(one, dict) for one in value.values())
        return list(value.values()) if is_multigraph else [value]
    return [] if value is False or not cell_text(value) else [{} if value is True else {"weight": value}]

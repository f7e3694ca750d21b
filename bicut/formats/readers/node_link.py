"""Other tools' JSON: node-link data (NetworkX, D3, vis, Graphology), and Cytoscape's elements.

NetworkX's readers need to be told the keys, and overwrite parallel arcs.
"""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from bicut.formats import json_document, limits
from bicut.formats.inference.end_names import named_ends
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.formats.readers import json_tables
from bicut.formats.text import json_text
from bicut.formats.text.json_text import cell_text
from bicut.graph.errors import BicutError

_LINK_KEYS = ("links", "edges", "arcs")


def read(text: str, raw: RawGraph) -> None:
    data = json_text.parse(text)
    if isinstance(data, dict) and data.get("format") == json_document.FORMAT:
        raw.details.append("a bicut document")
        json_document.read(data, raw)
    elif not json_tables.read(data, raw):
        raw.unit = "link"
        _graph(*_parts(data), raw)


def _parts(data: Any) -> tuple[list[Any], list[Any], object]:
    """Return the nodes, the links, and what the file says of being directed."""
    if isinstance(data, list):
        items = [_flat(item) for item in data]
        are_links = [named_ends(tuple(item)) is not None for item in items]
        if any("nodes" in item and not is_link for item, is_link in zip(items, are_links, strict=True)):
            raise BicutError("this JSON has several graphs. Save each graph in a file of its own")
        if not any(are_links) and not any("id" in item for item in items):
            raise BicutError('this JSON list has no links, such as {"source": "a", "target": "b"}')
        nodes = [item for item, is_link in zip(items, are_links, strict=True) if not is_link]
        if any("id" not in node for node in nodes):
            return [], items, None  # plain links, of which one lacks an end
        return nodes, [item for item, is_link in zip(items, are_links, strict=True) if is_link], None
    top = {key.lower(): value for key, value in data.items()} if isinstance(data, dict) else {}
    directed = top.get("directed")
    if isinstance(top.get("options"), dict) and top["options"].get("type") in ("directed", "undirected"):
        directed = top["options"]["type"] == "directed"
    if not any(key in top for key in ("nodes", *_LINK_KEYS)):
        for wrapper in ("elements", "graph", "data"):
            if top.get(wrapper) and isinstance(top[wrapper], dict | list):
                nodes, links, inner = _parts(top[wrapper])
                return nodes, links, directed if inner is None else inner
        raise BicutError('this JSON is not a graph: it has no "nodes", "links", "edges" or "elements"')
    nodes, links = top.get("nodes", []), next((top[key] for key in _LINK_KEYS if key in top), [])
    if isinstance(nodes, dict):
        nodes = [_flat(node) | {"id": key} for key, node in nodes.items()]
    if not isinstance(nodes, list) or not isinstance(links, list):
        raise BicutError("the nodes and the links must each be a list")
    if isinstance(top.get("adjacency"), list):
        links = list(_adjacent(nodes, top["adjacency"], directed is False))
    elif not any(key in top for key in _LINK_KEYS):
        raise BicutError('this JSON has "nodes", but no "links" or "edges"')
    return nodes, links, directed


def _adjacent(nodes: list[Any], adjacency: list[Any], undirected: bool) -> Iterator[dict[str, Any]]:
    """NetworkX's adjacency data lists an undirected edge at both of its ends."""
    done = set()
    if len(nodes) != len(adjacency) or not all(isinstance(heads, list) for heads in adjacency):
        raise BicutError('"adjacency" must have one list for each node')
    for node, heads in zip(nodes, adjacency, strict=True):
        tail = cell_text(_flat(node).get("id"))
        for link in map(_flat, heads):
            head = cell_text(link.pop("id", None))
            if not (undirected and head in done):
                yield link | {"source": tail, "target": head}
        done.add(tail)


def _graph(nodes: list[Any], links: list[Any], directed: object, raw: RawGraph) -> None:
    limits.check_arcs(len(links))
    raw.undirected = str(directed).lower() in ("false", "0")
    raw.direction_stated = directed is not None
    with located("node") as at:
        for at.line, node in enumerate(nodes, 1):
            _node(_flat(node) if isinstance(node, dict) else {"id": node}, at.line - 1, raw)
    with located("link") as at:
        found = []
        for at.line, link in enumerate(links, 1):
            found.append(_link(link))
            if at.line <= PREVIEW_ROWS:
                raw.first_rows[at.line] = json_text.excerpt(link)
        ids = _ids([end for tail, head, _ in found for end in (tail, head)], raw)
        for at.line, (tail, head, values) in enumerate(found, 1):
            tail, head = cell_text(tail), cell_text(head)
            is_edge = raw.undirected or values.get("directed") is False or values.get("undirected") is True
            texts = (
                (json_text.text_of(key, "a key"), cell_text(value))
                for key, value in values.items()
                if not isinstance(value, list | dict) or key.lower() == "weight"
            )
            raw.add_link(ids.get(tail, tail), ids.get(head, head), is_edge, at.line, texts)


def _ids(ends: list[Any], raw: RawGraph) -> dict[str, str]:
    """Links may give a node's label or, as in D3, its place in the list. Return the id for each of those."""
    nodes = raw.nodes
    by_label = {label: node for node, label in nodes.items() if label}
    by_place = {str(place): node for place, node in enumerate(nodes)}
    has_ids = any(place != node for place, node in by_place.items())
    if all(type(end) is str and end in by_label for end in ends) and not has_ids:
        return by_label
    if all(type(end) is int and str(end) in by_place for end in ends):
        if all(str(end) in nodes for end in ends):
            return {}
        raw.notes.append("The links' ends are places in the list of nodes, counted from 0.")
        return by_place
    return {label: node for label, node in by_label.items() if label not in nodes}


def _node(values: dict[str, Any], place: int, raw: RawGraph) -> None:
    values = {key.lower(): value for key, value in values.items()}
    node = cell_text(_whole(values.get("id", values.get("key")))) or str(place)
    if node in raw.nodes:
        raise BicutError(f"two nodes have the id {quoted(node)}")
    raw.add_node(node, cell_text(values.get("label") or values.get("name")))
    raw.set_position(node, values.get("x"), values.get("y"))


def _link(link: object) -> tuple[Any, Any, dict[str, Any]]:
    if isinstance(link, list) and len(link) in (2, 3):
        extra = link[2] if len(link) == 3 else {}
        return _whole(link[0]), _whole(link[1]), extra if isinstance(extra, dict) else {"weight": extra}
    values = _flat(link)
    keys = tuple(values)
    if not (ends := named_ends(keys)):
        raise BicutError('a link needs a "source" and a "target"')
    tail, head = (values.pop(keys[end]) for end in ends)
    # D3 puts the nodes themselves in place of their ids.
    tail, head = (end.get("id", end.get("index")) if isinstance(end, dict) else end for end in (tail, head))
    return _whole(tail), _whole(head), values


def _whole(node: object) -> object:
    """In JSON, 3.0 and 3 are one number, and so one node."""
    return (
        int(node) if isinstance(node, Decimal) and -(10**18) < node < 10**18 and node == int(node) else node
    )


def _flat(item: object) -> dict[str, Any]:
    """Return an object's own values together with those that some tools put one level down."""
    if not isinstance(item, dict):
        return {}
    values = dict(item)
    for key in ("metadata", "attributes", "position", "data"):
        if isinstance(values.get(key), dict):
            inner = values.pop(key)
            values = values | inner if key == "data" else inner | values
    return values

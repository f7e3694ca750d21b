"""A document as the drawing component holds it, and what an edit keeps of the document before it."""

import hashlib
from dataclasses import replace
from typing import Any

from bicut.formats.arc_list import assembled, listed_once
from bicut.formats.text.numbers import parse_weight
from bicut.graph.document import GraphDocument
from bicut.graph.weights import to_text
from bicut.render.geometry.placement import placed

Json = dict[str, Any]

MOST_NODES, MOST_ARCS = 150, 900  # of a graph that can be drawn on
_EDITED = " (edited)"


def is_drawable(document: GraphDocument) -> bool:
    return len(document.nodes) <= MOST_NODES and len(document.arcs) <= MOST_ARCS * (1 + document.undirected)


def shape(document: GraphDocument) -> str:
    """Return a digest of the nodes and arcs, whatever their order and wherever they are drawn."""
    content = (sorted(document.nodes), sorted(document.arcs), document.undirected)
    return hashlib.sha256(repr(content).encode()).hexdigest()


def to_drawing(document: GraphDocument) -> Json:
    """Weights go as text, since a JavaScript number would round them."""
    points = ((node, *document.positions[node]) for node in document.nodes)
    return {
        "nodes": [{"id": node, "x": x, "y": y} for node, x, y in points],
        "arcs": [{"tail": u, "head": v, "weight": to_text(w)} for u, v, w in listed_once(document)],
        "terminals": dict(sorted(document.terminals.items())),
        "undirected": document.undirected,
        "about": [document.title, document.lesson, shape(document)],
    } | ({"toScale": True} if document.to_scale else {})


def from_drawing(drawing: Json) -> GraphDocument:
    positions = {node["id"]: (node["x"], node["y"]) for node in drawing["nodes"]}
    arcs = [(arc["tail"], arc["head"], parse_weight(arc["weight"])) for arc in drawing["arcs"]]
    document, _ = assembled(positions, arcs, drawing["undirected"])
    document = replace(
        document, positions=positions, terminals=drawing["terminals"], to_scale="toScale" in drawing
    )
    return _titled(document, *drawing["about"]) if "about" in drawing else document


def revised(old: GraphDocument, new: GraphDocument) -> GraphDocument:
    """Return `new` with the order, places and terminals that its nodes had in `old`."""
    present = set(new.nodes)
    stayed = [node for node in old.nodes if node in present]
    document = replace(
        new,
        nodes=tuple(dict.fromkeys([*stayed, *new.nodes])),
        positions={node: old.positions[node] for node in stayed if node in old.positions},
        terminals={role: node for role, node in old.terminals.items() if node in present},
        to_scale=old.to_scale,
    )
    if 2 * len(stayed) < len(old.nodes) and len(stayed) < len(new.nodes):  # another graph, not an edit
        return placed(new)
    return _titled(placed(document, rescale=False), old.title, old.lesson, shape(old))


def _titled(document: GraphDocument, title: str, lesson: str, shape_then: str) -> GraphDocument:
    """A lesson may be false of a graph that has changed, so it goes."""
    if shape(document) == shape_then:
        return replace(document, title=title, lesson=lesson)
    return replace(document, title=title and title.removesuffix(_EDITED) + _EDITED)

"""Our own JSON document, which keeps exact weights, positions, terminals, the title and the lesson."""

import json
from decimal import Decimal
from typing import Any

from bicut.formats.arc_list import listed_once
from bicut.formats.inference.normalise import to_document
from bicut.formats.options import ReadOptions
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.json_text import parse, text_of
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import to_text

FORMAT, VERSION = "bicut", 1


def to_dict(document: GraphDocument) -> dict[str, Any]:
    """A weight is text unless it is an integer that every JSON reader takes exactly."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": document.title,
        "lesson": document.lesson,
        "undirected": document.undirected,
        **({"to_scale": True} if document.to_scale else {}),
        "terminals": dict(sorted(document.terminals.items())),
        "nodes": [
            {"name": node, **dict(zip("xy", document.positions.get(node, ()), strict=False))}
            for node in document.nodes
        ],
        "arcs": [
            [tail, head, weight if isinstance(weight, int) and weight < 2**53 else to_text(weight)]
            for tail, head, weight in listed_once(document)
        ],
    }


def dumps(document: GraphDocument) -> str:
    """Write one node or arc on each line, so that a person can edit the file."""
    encode = json.JSONEncoder(ensure_ascii=False).encode

    def spread(value: object) -> str:
        if isinstance(value, list) and value:
            return "[\n" + ",\n".join(f"    {encode(item)}" for item in value) + "\n  ]"
        return encode(value)

    return "{\n" + ",\n".join(f'  "{k}": {spread(v)}' for k, v in to_dict(document).items()) + "\n}\n"


def loads(text: str) -> GraphDocument:
    return from_dict(parse(text))


def from_dict(data: object) -> GraphDocument:
    raw = RawGraph(ReadOptions())
    with raw.located():
        read(data, raw)
        return to_document(raw)[0]


def read(data: object, raw: RawGraph) -> None:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise BicutError(f'this is not a bicut document: it lacks "format": "{FORMAT}"')
    if data.get("version") != VERSION:
        raise BicutError(f'this document lacks "version": {VERSION}, the only version that this bicut reads')

    for number, node in enumerate(_field(data, "nodes", list, "a list"), 1):
        name = text_of(node.get("name") if isinstance(node, dict) else None, f"the name of node {number}")
        if not name or name in raw.nodes:
            raise BicutError(f"the name of node {number} is {'used twice' if name else 'empty'}")
        raw.add_node(name)
        if "x" in node or "y" in node:
            raw.places[name] = (_coordinate(node.get("x"), number), _coordinate(node.get("y"), number))

    raw.to_scale = _field(data, "to_scale", bool, "true or false")
    raw.unit = "arc"
    raw.undirected = _field(data, "undirected", bool, "true or false")
    for raw.line, arc in enumerate(_field(data, "arcs", list, "a list"), 1):
        if not isinstance(arc, list) or len(arc) != 3 or not isinstance(arc[2], str | int | float | Decimal):
            raise BicutError("it must be [tail, head, weight]")
        if not all(isinstance(end, str) and end in raw.nodes for end in arc[:2]):
            raise BicutError('it has an end that is not among the "nodes"')
        raw.add_link(arc[0], arc[1], {"weight": str(arc[2])})
    raw.line = 0
    raw.terminals = _field(data, "terminals", dict, "an object")
    for role, node in raw.terminals.items():
        if role not in ("s", "t", "r") or not isinstance(node, str) or node not in raw.nodes:
            raise BicutError('"terminals" must give the name of a node for "s", "t" or "r"')
    raw.title, raw.lesson = (text_of(data.get(key) or "", f'"{key}"') for key in ("title", "lesson"))


def _field(data: dict[str, Any], key: str, kind: type, in_words: str) -> Any:
    value = data.get(key, kind())
    if not isinstance(value, kind):
        raise BicutError(f'"{key}" must be {in_words}')
    return value


def _coordinate(value: object, number: int) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal) or not -1e100 < value < 1e100:
        raise BicutError(f'node {number} must have numbers for both "x" and "y"')
    return value if isinstance(value, int) else float(value)

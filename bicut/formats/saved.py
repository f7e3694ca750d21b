"""Our own JSON document, which keeps exact weights, positions, terminals, the title and the lesson."""

import json
from dataclasses import replace
from decimal import Decimal
from typing import Any

from bicut.document import GraphDocument
from bicut.errors import BicutError
from bicut.formats.arcs import Arc, assembled, listed_once
from bicut.formats.numbers import parse_weight
from bicut.weights import to_text

FORMAT, VERSION = "bicut", 1


def to_dict(document: GraphDocument) -> dict[str, Any]:
    """A weight is text unless it is an integer that every JSON reader takes exactly."""
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": document.title,
        "lesson": document.lesson,
        "undirected": document.undirected,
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
    try:
        data = json.loads(text, parse_float=Decimal)
    except json.JSONDecodeError as error:
        raise BicutError(f"line {error.lineno}: this is not valid JSON ({error.msg})") from None
    except (ValueError, ArithmeticError, RecursionError):
        raise BicutError("this JSON is nested too deeply, or has a number that is too long") from None
    return from_dict(data)


def from_dict(data: object) -> GraphDocument:
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise BicutError(f'this is not a bicut document: it lacks "format": "{FORMAT}"')
    if data.get("version") != VERSION:
        raise BicutError(f"this document is not of version {VERSION}, the only one that this bicut reads")

    names: dict[str, None] = {}
    positions = {}
    for number, node in enumerate(_field(data, "nodes", list, "a list"), 1):
        name = _text(node.get("name") if isinstance(node, dict) else None, f"the name of node {number}")
        if not name or name in names:
            raise BicutError(f"the name of node {number} is {'used twice' if name else 'empty'}")
        names[name] = None
        if "x" in node or "y" in node:
            positions[name] = (_coordinate(node.get("x"), number), _coordinate(node.get("y"), number))

    arcs = [_arc(arc, number, names) for number, arc in enumerate(_field(data, "arcs", list, "a list"), 1)]
    terminals = _field(data, "terminals", dict, "an object")
    for role, node in terminals.items():
        if role not in ("s", "t", "r") or not isinstance(node, str) or node not in names:
            raise BicutError('"terminals" must give the name of a node for "s", "t" or "r"')
    document, _ = assembled(names, arcs, _field(data, "undirected", bool, "true or false"))
    title, lesson = (_text(data.get(key, ""), f'"{key}"') for key in ("title", "lesson"))
    return replace(document, positions=positions, terminals=terminals, title=title, lesson=lesson)


def _field(data: dict[str, Any], key: str, kind: type, in_words: str) -> Any:
    value = data.get(key, kind())
    if not isinstance(value, kind):
        raise BicutError(f'"{key}" must be {in_words}')
    return value


def _text(value: object, what: str) -> str:
    # JSON can spell half of a surrogate pair, which no file or page can hold.
    if not isinstance(value, str) or value.encode(errors="replace").decode() != value:
        raise BicutError(f"{what} must be text")
    return value


def _coordinate(value: object, number: int) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float | Decimal) or not -1e100 < value < 1e100:
        raise BicutError(f'node {number} must have numbers for both "x" and "y"')
    return value if isinstance(value, int) else float(value)


def _arc(arc: object, number: int, names: dict[str, None]) -> Arc:
    if not isinstance(arc, list) or len(arc) != 3 or not isinstance(arc[2], str | int | float | Decimal):
        raise BicutError(f"arc {number} must be [tail, head, weight]")
    tail, head, weight = arc
    if not all(isinstance(end, str) and end in names for end in (tail, head)):
        raise BicutError(f'arc {number} has an end that is not among the "nodes"')
    try:
        return tail, head, parse_weight(str(weight))
    except BicutError as error:
        raise BicutError(f"arc {number}: {error}") from None

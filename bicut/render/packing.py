"""Pictures and graphs as compact JSON. web/packing.js reads it."""

import math
from base64 import b64encode
from fractions import Fraction
from typing import Any

import numpy as np

from bicut.graph.weights import Weight
from bicut.render.indexed import IndexedGraph, Mask
from bicut.render.scene import Picture

Json = dict[str, Any]


class Pool:
    """Pictures share most of their parts, so they list them by their place here."""

    def __init__(self) -> None:
        self.places: dict[Any, int] = {}

    def add(self, item: Any) -> int:
        return self.places.setdefault(item, len(self.places))

    def chosen(self, members: Mask) -> int:
        """Add a set of nodes or arcs, one bit each."""
        return self.add(np.packbits(members, bitorder="little").tobytes().rstrip(b"\0"))

    def picture(self, picture: Picture, cues: tuple[Any, ...] = ()) -> Json:
        parts = {name: part for name, part in vars(picture).items() if name not in ("box", "focus", "places")}
        parts["cues"] = cues
        packed = {name: self.add(tuple(map(self.add, items))) for name, items in parts.items()}
        return {"box": picture.box, "focus": picture.focus, "places": self.add(picture.places), **packed}

    def items(self) -> list[Any]:
        return [_plain(item) for item in self.places]


def _plain(item: Any) -> Any:
    """Return a part as JSON, less the fields that are empty."""
    if isinstance(item, bytes):
        return b64encode(item).decode()
    if not hasattr(item, "__dataclass_fields__"):
        return item
    known = item.__dataclass_fields__
    return {
        name: _plain(value) for name, value in vars(item).items() if value or value != known[name].default
    }


def plain_picture(picture: Picture) -> Json:
    """Return a picture on its own, as a stage draws it."""
    return {
        name: [*map(_plain, part)] if isinstance(part, tuple) else _plain(part)
        for name, part in vars(picture).items()
    }


def _exact(weight: Weight) -> str:
    return "inf" if weight == math.inf else str(Fraction(weight))


def packed_graph(graph: IndexedGraph) -> Json:
    """Each arc is three integers: its tail, its head, and its place in the list of weights."""
    distinct: dict[Weight, int] = {}
    kinds = [distinct.setdefault(weight, len(distinct)) for _, _, weight in graph.document.arcs]
    names = graph.document.nodes
    return {
        "names": names,
        "labels": {at: label for at, label in enumerate(graph.labels) if label != names[at]},
        "arcs": _plain(np.stack([graph.tails, graph.heads, kinds], 1).astype("<u4").tobytes()),
        "weights": [_exact(weight) for weight in distinct],
        "undirected": graph.document.undirected,
    }

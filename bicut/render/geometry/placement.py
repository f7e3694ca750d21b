"""Where nodes go on a canvas: at the graph's own positions, or where they suit the sets to be shown."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout import given, layouts
from bicut.layout.spacing import Positions, parted
from bicut.render.scene import Canvas
from bicut.runs.key_sets import key_sets

MOST_NODES, MOST_ARCS = 5_000, 30_000
GAP = 24  # the least room between two discs, which a region's outline needs


def drawable(graph: GraphDocument) -> bool:
    """Whether each node can be shown in its place."""
    return len(graph.nodes) <= MOST_NODES and len(graph.arcs) <= MOST_ARCS * (1 + graph.undirected)


def round_the_cut(graph: GraphDocument) -> Positions:
    """Lay a graph out so that the sets of its walkthrough are compact."""
    return layouts.force(graph, key_sets(graph))


def placed(
    graph: GraphDocument, *, rescale: bool = True, sets: Sequence[Collection[str]] | None = None
) -> GraphDocument:
    """Give each node a position, unless there are too many to draw. Those that were given are kept."""
    if not drawable(graph):
        return graph
    layout = round_the_cut if sets is None else lambda whole: layouts.force(whole, sets)
    return given.placed(graph, rescale=rescale, layout=layout)


def fitted(points: np.ndarray, canvas: Canvas, margin: complex, least: float = 0) -> np.ndarray:
    """Scale positions to the canvas, and part those that are then closer than `least`.

    The shape is kept, but is stretched if it would be cramped: tall, with many nodes, or on a phone.
    """
    middle = complex(canvas.width, canvas.height) / 2
    if len(points) < 2:
        return np.full(len(points), middle)
    room = 2 * (middle - margin)
    x, y = (axis - (axis.min() + axis.max()) / 2 for axis in (points.real, points.imag))
    scales = np.array([room.real, room.imag]) / np.maximum([np.ptp(x), np.ptp(y)], 1e-100)
    cramped = len(points) > 16 or (len(points) > 4 and scales[0] > 2 * scales[1])
    scales = np.minimum(scales, scales.min() * (2.2 if canvas.narrow else 1.8 if cramped else 1.12))
    points = x * scales[0] + 1j * y * scales[1]
    if least:
        points *= min(1, 300 / max(_nearest(points), 1))
        points = parted(points + room / 2, least, room, 60) - room / 2
        if _nearest(points) < least:  # the canvas is too small
            points = parted(points, least)
            points *= max(1, least / _nearest(points))
    return (points + middle).round(0 if least else 2)


def _nearest(points: np.ndarray) -> float:
    return float((abs(points[:, None] - points) + np.diag(np.full(len(points), math.inf))).min())

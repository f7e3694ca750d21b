"""Where nodes go on a canvas."""

import math

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout import given
from bicut.layout.spacing import parted
from bicut.render.scene import Canvas

MOST_NODES, MOST_ARCS = 5_000, 30_000
GAP, TIGHT_GAP = 24, 14  # the room between two discs that outlines need: usually, and at the very least


def drawable(graph: GraphDocument) -> bool:
    """Whether each node can be shown in its place."""
    return len(graph.nodes) <= MOST_NODES and len(graph.arcs) <= MOST_ARCS * (1 + graph.undirected)


def placed(graph: GraphDocument, *, rescale: bool = True) -> GraphDocument:
    """Give each node a position, unless there are too many to draw. Those that were given are kept."""
    return given.placed(graph, rescale=rescale) if drawable(graph) else graph


def fitted(points: np.ndarray, canvas: Canvas, margin: complex, to_scale: bool = False) -> np.ndarray:
    """Scale positions to the canvas.

    Unless it is `to_scale`, the shape is stretched if it would be cramped: tall, crowded, or on a phone.
    """
    middle = complex(canvas.width, canvas.height) / 2
    if len(points) < 2:
        return np.full(len(points), middle)
    room = 2 * (middle - margin)
    x, y = (axis - (axis.min() + axis.max()) / 2 for axis in (points.real, points.imag))
    scales = np.array([room.real, room.imag]) / np.maximum([np.ptp(x), np.ptp(y)], 1e-100)
    cramped = len(points) > 16 or (len(points) > 4 and scales[0] > 2 * scales[1])
    stretch = 1 if to_scale else 2.2 if canvas.narrow else 1.8 if cramped else 1.12
    scales = np.minimum(scales, scales.min() * stretch)
    return np.asarray(x * scales[0] + 1j * y * scales[1] + middle).round(2)


def spaced(points: np.ndarray, canvas: Canvas, margin: complex, least: float) -> np.ndarray:
    """Part the fitted points that are closer than `least`. They leave the canvas only if it is too small."""
    if len(points) < 2:
        return points
    middle = complex(canvas.width, canvas.height) / 2
    room = 2 * (middle - margin)
    points = (points - middle) * min(1, 300 / max(_nearest(points), 1))
    points = parted(points + room / 2, least, room, 60) - room / 2
    if _nearest(points) < least:
        points = parted(points, least)
        points *= max(1, least / _nearest(points))
    return np.asarray(points + middle).round()


def _nearest(points: np.ndarray) -> float:
    return float((abs(points[:, None] - points) + np.diag(np.full(len(points), math.inf))).min())

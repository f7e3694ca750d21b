"""Where the nodes of H go. It is laid out afresh, as a graph of its own, so that it fills the picture."""

import math

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout import layouts
from bicut.render.indexed import Ints
from bicut.render.scene import Box, Canvas
from bicut.render.views.untangling import untangled

_MOST_LAID_OUT = 64  # a larger H keeps the shape that it has in the graph
_MOST_UNTANGLED = 14
_MARGIN = 48


def spread(points: np.ndarray, tails: Ints, heads: Ints, canvas: Canvas) -> np.ndarray:
    """Return new places for H's nodes, given those in the graph. The last two are w′ and z′."""
    if len(points) > _MOST_LAID_OUT:
        return points
    arcs = zip(tails.tolist(), heads.tolist(), strict=True)
    pairs = tuple(sorted({(min(u, v), max(u, v)) for u, v in arcs if u != v}))
    names = tuple(map(str, range(len(points))))
    places = layouts.force(GraphDocument(names, tuple((names[u], names[v], 1) for u, v in pairs)))
    box = (_MARGIN, _MARGIN, canvas.width - _MARGIN, canvas.height - _MARGIN)
    points = _filling(np.array([complex(*places[name]) for name in names]), box)
    if len(points) <= _MOST_UNTANGLED:
        room = min(0.6 * math.sqrt((box[2] - box[0]) * (box[3] - box[1]) / len(points)), 130)
        points = np.array(untangled(tuple(points.tolist()), (box,) * len(points), pairs, room + 0.8j * room))
    mirrored = points[-1].real > points[-2].real  # z′ goes to the left of w′, as in the columns
    return _filling(-points.conj() if mirrored else points, box)


def _filling(points: np.ndarray, box: Box) -> np.ndarray:
    x, y = (
        np.interp(axis, (axis.min() - 0.1, axis.max() + 0.1), sides)
        for axis, sides in ((points.real, box[::2]), (points.imag, box[1::2]))
    )
    return np.asarray(x + 1j * y).round()

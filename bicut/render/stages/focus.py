"""Which nodes a small picture shows one by one, which it pools, and where each stands.

Nodes are pooled only if they lie in the same sets, so a region or a cut is drawn exactly.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout import layouts
from bicut.layout.spacing import parted
from bicut.render.indexed import IndexedGraph, Ints, Mask
from bicut.render.scene import Canvas

WHOLE = 12  # a graph of up to this many nodes shows them all
_ROOM = 9  # for nodes and pools of a larger one
_MOST = 15  # past this many, holding the old places is not worth the crowding
_MARGIN = 27 + 26j
_APART = 47


@dataclass(frozen=True, eq=False)
class Focus:
    """A unit is one node or one pool."""

    owners: Ints  # each node's unit
    points: np.ndarray  # each unit's place, as x + iy

    @cached_property
    def members(self) -> list[Ints]:
        return [np.flatnonzero(self.owners == unit) for unit in range(len(self.points))]

    @cached_property
    def ids(self) -> list[str]:
        return [f"n{nodes[0]}" if len(nodes) == 1 else f"c{at}" for at, nodes in enumerate(self.members)]

    @cached_property
    def key(self) -> bytes:
        return self.owners.tobytes() + self.points.tobytes()


def focus_on(graph: IndexedGraph, canvas: Canvas, sets: Sequence[Mask], nodes: Sequence[int]) -> Focus:
    """Show `nodes`, and as many others as fit of those in which the sets differ."""
    if graph.count <= WHOLE:
        places = graph.document.positions
        points = np.array([complex(*places[node]) for node in graph.document.nodes])
        return Focus(np.arange(graph.count), _fitted(points, canvas))
    owners = _split(np.zeros(graph.count, np.intp), sets, nodes)
    for node in _telling(graph, sets, owners):
        if owners.max() + 1 >= _ROOM:
            break
        owners = _split(owners, (), [node])
    pairs = np.unique(np.stack([owners[graph.tails], owners[graph.heads]], 1), axis=0).tolist()
    points = _laid_out(int(owners.max()) + 1, tuple((u, v) for u, v in pairs if u != v))
    return Focus(owners, _fitted(points, canvas))


def refined(
    focus: Focus, graph: IndexedGraph, canvas: Canvas, sets: Sequence[Mask], nodes: Sequence[int]
) -> Focus:
    """Split the pools that other sets or nodes cut through. All else keeps its place."""
    if graph.count <= WHOLE:
        return focus
    owners = _split(focus.owners, sets, nodes)
    if (count := int(owners.max()) + 1) > _MOST:
        return focus_on(graph, canvas, sets, nodes)
    points = np.full(count, np.nan, complex)
    for place, members in zip(focus.points, focus.members, strict=True):
        points[np.bincount(owners[members]).argmax()] = place
    x, y = np.mgrid[
        _MARGIN.real : canvas.width - _MARGIN.real : 8, _MARGIN.imag : canvas.height - _MARGIN.imag : 8
    ]
    options = (x + 1j * y).ravel()
    for unit in np.flatnonzero(np.isnan(points)):
        home = focus.points[focus.owners[np.argmax(owners == unit)]]
        clearance = abs(options[:, None] - points[~np.isnan(points)]).min(1)
        points[unit] = options[np.argmax(np.minimum(clearance, 1.3 * _APART) - 0.05 * abs(options - home))]
    return Focus(owners, points)


def _split(owners: Ints, sets: Sequence[Mask], nodes: Iterable[int]) -> Ints:
    codes = owners.copy()
    for members in sets:
        codes = 2 * codes + members
    for node in nodes:
        codes[node] = -1 - node
    return np.unique(codes, return_inverse=True)[1]


def _telling(graph: IndexedGraph, sets: Sequence[Mask], owners: Ints) -> list[int]:
    """The nodes of the smallest pools, and then the ends of the heaviest arcs that enter a set."""
    sizes = np.bincount(owners)[owners]
    few = [node for node in np.argsort(sizes, kind="stable")[: 2 * _ROOM].tolist() if sizes[node] <= 3]
    cut = np.any([members[graph.heads] > members[graph.tails] for members in sets], axis=0)
    arcs = np.flatnonzero(cut)[np.argsort(-graph.weights[cut], kind="stable")][: 2 * _ROOM]
    return [*few, *np.stack([graph.heads[arcs], graph.tails[arcs]], 1).ravel().tolist()]


@lru_cache(maxsize=256)
def _laid_out(count: int, pairs: tuple[tuple[int, int], ...]) -> np.ndarray:
    units = GraphDocument(tuple(map(str, range(count))), tuple((str(u), str(v), 1) for u, v in pairs))
    return np.array([complex(*place) for place in layouts.force(units).values()])


def _fitted(points: np.ndarray, canvas: Canvas) -> np.ndarray:
    """A panel is nearly square and most graphs are wide, so the shape may be stretched."""
    room = complex(canvas.width, canvas.height) - 2 * _MARGIN
    x, y = (axis - (axis.min() + axis.max()) / 2 for axis in (points.real, points.imag))
    scales = np.array([room.real, room.imag]) / np.maximum([np.ptp(x), np.ptp(y)], 1e-9)
    scales = np.minimum(scales, 2.2 * scales.min())
    points = parted(x * scales[0] + 1j * y * scales[1] + room / 2, _APART, room, 60)
    return (points + _MARGIN).round()

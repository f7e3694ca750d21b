"""Room for each node: filling the canvas, and keeping nodes off one another and off arcs."""

import math
from collections import defaultdict
from itertools import count

import numpy as np
import shapely
from numpy.typing import NDArray

from bicut.graph.document import GraphDocument

Positions = dict[str, tuple[float, float]]
# A point is the complex number x + iy, which makes distances and rotations short to write.
Points = NDArray[np.complex128]
Ends = NDArray[np.intp]  # a row of two nodes for each pair of neighbours
SPACING = 140  # the length of a typical arc, in pixels
GAP = 75  # the least distance between two nodes
_CLEARANCE = 34  # between a node's centre and an arc that passes it
ASPECT = 1.8  # screens are wider than tall
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def numbered_ends(document: GraphDocument) -> list[tuple[int, int]]:
    number = {node: index for index, node in enumerate(document.nodes)}
    return [(number[tail], number[head]) for tail, head, _ in document.arcs]


def filled(points: Points, ends: Ends) -> Points:
    """Stretch a drawing over a canvas, and spread its crowded parts into the empty ones."""
    count = len(points)
    if count < 3 or (np.ptp(points.imag) < 0.08 * np.ptp(points.real) and count <= 12):
        return points  # a short path reads best as a line
    height = SPACING * math.sqrt(count / ASPECT)
    size = complex(ASPECT * height, height)
    points = _stretched(points, size)
    tails, heads = ends.T if len(ends) else (0, 1)
    # A ring or a tree has short arcs, and must not be crumpled to use the space inside it.
    room = min(
        0.85 * SPACING, (1.2 if count > 64 else 0.7) * float(np.median(abs(points[tails] - points[heads])))
    )
    crowding = 1 - float(np.quantile(to_neighbour(points, 1), 0.25)) / max(room, 1e-9)
    share = np.clip(crowding, 0, 0.85 if count > 64 else 0.4) * (room / (0.85 * SPACING)) ** 3
    points = _stretched(points + share * (_evened(points, size) - points), size)
    room = max(room, 0.5 * SPACING)
    points = parted(points, room, size, 60 if count <= 150 else 8)
    return points * max(1, 1.15 * GAP / room)


def _stretched(points: Points, size: complex) -> Points:
    x, y = ((axis - axis.min()) / max(np.ptp(axis), 1e-9) for axis in (points.real, points.imag))
    stretched: Points = x * size.real + 1j * y * size.imag
    return stretched


def _evened(points: Points, size: complex) -> Points:
    """Give each point an equal share of an oval, by halving the points and the area together."""
    even = np.zeros(len(points), complex)
    todo = [(np.arange(len(points)), 0j, size)]
    while todo:
        members, corner, extent = todo.pop()
        if len(members) == 1:
            even[members] = corner + extent / 2
            continue
        along = extent.real if extent.real > extent.imag else 1j * extent.imag
        members = members[np.argsort((points[members] / along).real, kind="stable")]
        half = len(members) // 2
        first = along * half / len(members)
        todo.append((members[:half], corner, extent - along + first))
        todo.append((members[half:], corner + first, extent - first))
    x, y = 2 * even.real / size.real - 1, 2 * even.imag / size.imag - 1
    return _stretched(x * np.sqrt(1 - 0.3 * y**2) + 1j * y * np.sqrt(1 - 0.3 * x**2), size)


def parted(points: Points, least: float, size: complex | None = None, rounds: int = 200) -> Points:
    """Push apart the points that are closer than `least`, within the box from 0 to `size` if given."""
    points = points + np.array([spiral(step % 50, least / 1000) for step in range(len(points))])
    for _ in range(rounds):
        shapes = np.asarray(shapely.points(points.real, points.imag))
        one, other = shapely.STRtree(shapes).query(shapes, "dwithin", least)
        one, other = one[one != other], other[one != other]
        if not len(one):
            break
        apart = points[one] - points[other]
        push = 0.45 * (1.04 * least - abs(apart)) * np.exp(1j * np.angle(apart + 1e-9 * (one - other)))
        np.add.at(points, one, push)
        if size:
            points = points.real.clip(0, size.real) + 1j * points.imag.clip(0, size.imag)
    return points


def to_neighbour(points: Points, rank: int) -> NDArray[np.float64]:
    """Return, for a sample of the points, the distance to the rank-th nearest."""
    distances = np.abs(points[:: 1 + len(points) // 200, None] - points)
    return np.partition(distances, rank)[:, rank]


def spiral(step: int, pitch: float) -> complex:
    """Return the offset of the step-th seed of a sunflower, whose seeds fill the plane evenly."""
    return pitch * math.sqrt(step) * complex(math.cos(step * _GOLDEN_ANGLE), math.sin(step * _GOLDEN_ANGLE))


def ends_of(document: GraphDocument) -> Ends:
    return np.unique(np.sort(np.array(numbered_ends(document), np.intp).reshape(-1, 2)), axis=0)


def untangled(points: Points, ends: Ends, fixed: NDArray[np.bool_] | None = None, gap: float = GAP) -> Points:
    """Move nodes off one another and, in a small graph, off the arcs that pass them."""
    fixed = np.zeros(len(points), bool) if fixed is None else fixed
    cells: dict[complex, list[complex]] = defaultdict(list)
    block = [complex(x, y) for x in (0, -1, 1) for y in (0, -1, 1)]
    tried: dict[complex, count[int]] = defaultdict(count)  # a crowded cell resumes its search, not repeats it

    def cell(point: complex) -> complex:
        return complex(point.real // gap, point.imag // gap)

    def crowded(point: complex) -> bool:
        home = cell(point)
        return any(abs(point - other) < gap for step in block for other in cells.get(home + step, ()))

    for node in np.argsort(~fixed, kind="stable"):
        point = wanted = complex(points[node])
        while not fixed[node] and crowded(point):
            point = wanted + spiral(next(tried[cell(wanted)]), 0.5 * gap)
        points[node] = point
        cells[cell(point)].append(point)

    if len(points) <= 40 and 0 < len(ends) <= 120:
        tails, heads = ends.T
        offsets = np.array([spiral(step, 13) for step in range(50)])
        for node in np.tile(np.flatnonzero(~fixed), 2):
            if _brushes(points[None], tails, heads)[0] == 0:
                break
            trials = np.tile(points, (len(offsets), 1))
            trials[:, node] += offsets
            too_near = (np.abs(trials - trials[:, node, None]) < gap).sum(1) > 1
            points = trials[np.argmin(_brushes(trials, tails, heads) + 1e6 * too_near)]
    return points


def _brushes(trials: Points, tails: NDArray[np.int_], heads: NDArray[np.int_]) -> NDArray[np.int_]:
    """Count, for each row of positions, the times that an arc passes through a node."""
    along = (trials[:, heads] - trials[:, tails])[:, None, :] + 1e-9
    relative = (trials[:, :, None] - trials[:, None, tails]) / along
    hits = (np.abs(relative.real - 0.5) < 0.499) & (np.abs(relative.imag * along) < _CLEARANCE)
    counts: NDArray[np.int_] = hits.sum((1, 2))
    return counts

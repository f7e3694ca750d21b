"""Where to draw each node. A layout depends on the graph alone, so it is the same each time."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from itertools import count

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bicut.graph.document import GraphDocument

Positions = dict[str, tuple[float, float]]
# A point is the complex number x + iy, which makes distances and rotations short to write.
Points = NDArray[np.complex128]

SPACING = 140  # the length of a typical arc, in pixels
_GAP = 75  # the least distance between two nodes
_CLEARANCE = 34  # between a node's centre and an arc that passes it
_LONG = 4  # the spring of a light arc, in typical arcs
_ASPECT = 1.6  # screens are wider than tall
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))


def force(document: GraphDocument) -> Positions:
    """Let springs settle, so that distances in the picture follow distances in the graph."""
    springs = _springs(document)
    pieces = sorted(map(sorted, nx.connected_components(springs)), key=lambda piece: (-len(piece), piece))
    points = np.zeros(len(document.nodes), complex)
    for piece, drawn in zip(pieces, _packed([_relaxed(springs, piece) for piece in pieces]), strict=True):
        points[piece] = drawn
    return _named(document, _untangled(document, points))


def circle(document: GraphDocument) -> Positions:
    """Put the nodes on a circle in depth-first order, so that most follow a neighbour."""
    order = list(nx.dfs_preorder_nodes(_numbered(document)))
    steps = max(len(order), 2)
    side = SPACING if steps <= 12 else 100
    points = np.zeros(len(order), complex)
    points[order] = (
        -side / (2 * math.sin(math.pi / steps)) * np.exp(2j * np.pi * np.arange(len(order)) / steps)
    )
    return _named(document, points)


def layered(document: GraphDocument) -> Positions:
    """Put the nodes in columns so that most arcs point right, and all of them when there is no cycle."""
    graph = _numbered(document)
    layers = _layers(document, graph)
    height = {node: row - (len(layer) - 1) / 2 for layer in layers for row, node in enumerate(layer)}
    for sweep in range(4):  # sorting by the neighbours' mean height removes crossings
        for layer in layers[:: -1 if sweep % 2 else 1]:
            column = set(layer)
            wanted = {}
            for node in layer:
                around = [height[other] for other in nx.all_neighbors(graph, node) if other not in column]
                wanted[node] = sum(around) / len(around) if around else height[node]
            layer.sort(key=wanted.__getitem__)
            height.update((node, row - (len(layer) - 1) / 2) for row, node in enumerate(layer))

    points = np.zeros(len(document.nodes), complex)
    tallest = max(12, round(1.5 * math.sqrt(len(points))))  # a taller layer wraps into several columns
    pitch = 180 if max(map(len, layers), default=0) <= 3 else 100
    left = 0.0
    for layer in layers:
        columns = math.ceil(len(layer) / tallest)
        rows, offsets = np.divmod(np.arange(len(layer)), columns)
        points[layer] = left + _GAP * offsets + 1j * pitch * (rows - rows[-1] / 2)
        left += _GAP * (columns - 1) + max(1.3 * SPACING, 25 * rows[-1])
    return _named(document, _untangled(document, points))


LAYOUTS: dict[str, Callable[[GraphDocument], Positions]] = {
    "force": force,
    "circle": circle,
    "layered": layered,
}


def placed(document: GraphDocument, *, rescale: bool = True) -> GraphDocument:
    """Return the document with a position for each node, keeping those that it has.

    Positions from another tool may be in inches or degrees. With `rescale` they are brought to our scale
    if they are far from it.
    """
    given = {
        node: complex(*document.positions[node])
        for node in document.nodes
        if node in document.positions and all(abs(value) < 1e100 for value in document.positions[node])
    }
    if len(given) > 1 and len(set(given.values())) == 1:  # some tools write (0, 0) for "nowhere"
        given = {}
    if rescale and len(given) > 1:
        given = _to_scale(given)
    if not given:
        return replace(document, positions=force(document))
    if len(given) < len(document.nodes):
        given = _with_newcomers(document, given)
    return replace(
        document, positions={node: (given[node].real, given[node].imag) for node in document.nodes}
    )


def typical_gap(positions: Mapping[str, tuple[float, float]]) -> float:
    """Return the median distance from a place to the nearest other one. There must be two."""
    points = np.unique([complex(*point) for point in positions.values()])
    return max(float(np.median(_to_neighbour(points, 1))), 1e-100)


def _to_scale(given: dict[str, complex]) -> dict[str, complex]:
    nearest = typical_gap({node: (point.real, point.imag) for node, point in given.items()})
    if 45 <= nearest <= 450:
        return given
    centre = sum(given.values()) / len(given)
    return {node: complex(np.round((point - centre) * 110 / nearest, 1)) for node, point in given.items()}


def _with_newcomers(document: GraphDocument, given: dict[str, complex]) -> dict[str, complex]:
    """Put a few new nodes near their neighbours. Many get a layout of their own, beside the rest."""
    new = tuple(node for node in document.nodes if node not in given)
    old = np.array(list(given.values()))
    arcs = tuple(arc for arc in document.arcs if arc[0] not in given and arc[1] not in given)
    apart = np.array([complex(*point) for point in force(GraphDocument(new, arcs)).values()])
    apart += old.real.max() + SPACING - apart.real.min() + 1j * old.imag.mean()
    wanted = given | dict(zip(new, apart.tolist(), strict=True))
    if len(new) <= len(given):
        around = defaultdict(list)
        for tail, head, _ in document.arcs:
            if (tail in given) != (head in given):
                newcomer, anchor = (head, tail) if tail in given else (tail, head)
                around[newcomer].append(given[anchor])
        wanted.update((node, sum(points) / len(points)) for node, points in around.items())
    fixed = np.array([node in given for node in document.nodes])
    points = _untangled(document, np.array([wanted[node] for node in document.nodes]), fixed, gap=110)
    return dict(zip(document.nodes, points.round().tolist(), strict=True)) | given


def _named(document: GraphDocument, points: Points) -> Positions:
    if len(points):
        points = (
            points - complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
        )
    pairs = zip(document.nodes, points.tolist(), strict=True)
    return {node: (round(point.real), round(point.imag)) for node, point in pairs}


def _ends(document: GraphDocument) -> list[tuple[int, int]]:
    number = {node: index for index, node in enumerate(document.nodes)}
    return [(number[tail], number[head]) for tail, head, _ in document.arcs]


def _numbered(document: GraphDocument) -> "nx.DiGraph[int]":
    """Numbers, unlike names, keep their order in a set under any hash seed."""
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(document.nodes)))
    graph.add_edges_from(_ends(document))
    return graph


def _layers(document: GraphDocument, graph: "nx.DiGraph[int]") -> list[list[int]]:
    if nx.is_directed_acyclic_graph(graph):
        return list(nx.topological_generations(graph))
    pieces = nx.condensation(graph)
    sources = [pieces.nodes[piece]["members"] for piece in pieces if not pieces.in_degree[piece]]
    s = document.nodes.index(document.terminals["s"]) if "s" in document.terminals else -1
    roots = sorted(s if s in members else min(members) for members in sources)
    return [sorted(layer) for layer in nx.bfs_layers(graph, roots)]


def _springs(document: GraphDocument) -> "nx.Graph[int]":
    """An arc far lighter than the others at both its ends gets a long spring, which shows clusters."""
    ends, weights = _ends(document), [weight for _, _, weight in document.arcs]
    heaviest: dict[int, float] = defaultdict(float)
    sizes = [float(min(weight, 1e300)) for weight in weights]
    for (tail, head), size in zip(ends, sizes, strict=True):
        heaviest[tail], heaviest[head] = max(heaviest[tail], size), max(heaviest[head], size)
    lengths: dict[tuple[int, int], int] = {}
    for (tail, head), size in zip(ends, sizes, strict=True):
        light = len(document.nodes) > 10 and 10 * size < min(heaviest[tail], heaviest[head])
        pair = (tail, head) if tail < head else (head, tail)
        lengths[pair] = min(lengths.get(pair, _LONG), _LONG if light else 1)
    springs: nx.Graph[int] = nx.Graph()
    springs.add_nodes_from(range(len(document.nodes)))
    springs.add_weighted_edges_from((*pair, length) for pair, length in lengths.items())
    return springs


def _distances(around: list[list[tuple[int, int]]], root: int) -> list[int]:
    """Dial's shortest paths: lengths are small integers, so buckets replace a heap."""
    distance = [_LONG * len(around)] * len(around)
    distance[root] = 0
    buckets = defaultdict(list, {0: [root]})
    while buckets:
        level = min(buckets)
        for node in buckets.pop(level):
            if distance[node] == level:
                for other, length in around[node]:
                    if level + length < distance[other]:
                        distance[other] = level + length
                        buckets[level + length].append(other)
    return distance


def _relaxed(springs: "nx.Graph[int]", piece: list[int]) -> Points:
    """Lay out one connected piece by stress majorization, from distances to a few far-apart pivots."""
    size = len(piece)
    if size <= 2:
        return SPACING * np.arange(size, dtype=complex)
    number = {node: index for index, node in enumerate(piece)}
    around = [[(number[other], data["weight"]) for other, data in springs[node].items()] for node in piece]
    pivots, rows = [0], [_distances(around, 0)]
    nearest = np.array(rows[0])
    while len(pivots) < (size if size <= 150 else max(20, 50_000 // max(size, 500))):
        pivots.append(int(nearest.argmax()))
        rows.append(_distances(around, pivots[-1]))
        nearest = np.minimum(nearest, rows[-1])
    distance = np.array(rows, float).T

    # Classical scaling gives the overall shape; a small offset parts nodes that it cannot tell apart.
    squares = distance**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    axes = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -2:]
    points: Points = axes[:, 1] + 1j * axes[:, 0]
    points *= distance.mean() / np.abs(points[:, None] - points[pivots]).mean()
    points += [_spiral(step, 0.3 / math.sqrt(size)) for step in range(size)]

    # Each pivot stands in for its share of the nodes; neighbours pull on their own account.
    tails = np.repeat(np.arange(size), [len(others) for others in around])
    heads, lengths = np.array([pair for others in around for pair in others]).T
    far = np.where(distance > 0, size / len(pivots) / np.maximum(distance, 1) ** 2, 0)
    near = (len(pivots) < size) / lengths**2
    total = far.sum(1) + np.bincount(tails, near)
    for _ in range(200 if size <= 150 else 60 if size <= 3000 else 20):
        to_pivots = far * _wished(points[:, None], points[pivots], distance)
        to_neighbours = near * _wished(points[tails], points[heads], lengths)
        pulled = np.bincount(tails, to_neighbours.real) + 1j * np.bincount(tails, to_neighbours.imag)
        points = 0.1 * points + 0.9 * (to_pivots.sum(1) + pulled) / total

    points -= points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))  # the long axis lies flat
    if points[0].real > 0:
        points = -points
    stretch = np.clip(_ASPECT * points.imag.std() / points.real.std(), 1, 1.3)
    return _roomy(SPACING * (stretch * points.real + 1j * points.imag))


def _roomy(points: Points) -> Points:
    """Enlarge the picture until its crowded parts have room for their nodes."""
    crowd = max(8, len(points) // 100)
    if len(points) <= crowd:
        return points
    reach = float(np.quantile(_to_neighbour(points, crowd), 0.2))
    return points * float(np.clip(0.7 * _GAP * math.sqrt(crowd) / max(reach, 1e-9), 1, len(points) / crowd))


def _to_neighbour(points: Points, rank: int) -> NDArray[np.float64]:
    """Return, for a sample of the points, the distance to the rank-th nearest."""
    distances = np.abs(points[:: 1 + len(points) // 200, None] - points)
    return np.partition(distances, rank)[:, rank]


def _wished(points: Points, anchors: Points, lengths: NDArray[np.float64]) -> Points:
    """Return where each point would be if its spring to the anchor were at rest."""
    offsets = points - anchors
    return anchors + offsets * (lengths / (np.abs(offsets) + 1e-9))


def _packed(pieces: list[Points]) -> Iterable[Points]:
    """Set the pieces side by side in rows, like words on a page."""
    boxes = [complex(np.ptp(piece.real), np.ptp(piece.imag)) + SPACING * (1 + 1j) for piece in pieces]
    width = 1.3 * math.sqrt(_ASPECT * sum(box.real * box.imag for box in boxes))
    left = top = bottom = 0.0
    for piece, box in zip(pieces, boxes, strict=True):
        if left and left + box.real > width:
            left, top = 0.0, bottom
        yield piece + complex(left - piece.real.min(), top - piece.imag.min())
        left, bottom = left + box.real, max(bottom, top + box.imag)


def _spiral(step: int, pitch: float) -> complex:
    """Return the offset of the step-th seed of a sunflower, whose seeds fill the plane evenly."""
    return pitch * math.sqrt(step) * complex(math.cos(step * _GOLDEN_ANGLE), math.sin(step * _GOLDEN_ANGLE))


def _untangled(
    document: GraphDocument, points: Points, fixed: NDArray[np.bool_] | None = None, gap: float = _GAP
) -> Points:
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
            point = wanted + _spiral(next(tried[cell(wanted)]), 0.5 * gap)
        points[node] = point
        cells[cell(point)].append(point)

    if len(points) <= 40 and 0 < len(document.arcs) <= 160:
        tails, heads = np.array(_ends(document)).T
        offsets = np.array([_spiral(step, 13) for step in range(50)])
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

"""Stress majorization: distances in the picture follow distances in the graph."""

import math
from collections import defaultdict
from itertools import compress
from operator import itemgetter

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bicut.graph.document import GraphDocument
from bicut.layout.planar import uncrossed
from bicut.layout.spacing import ASPECT, SPACING, Ends, Points, numbered_ends, spiral

Spring = tuple[int, int, int]  # two nodes, and a length in typical arcs

_LONG = 4  # the spring of a light arc
_MOST_UNCROSSED = 64  # nodes, of a graph that is searched for a drawing with fewer crossings


def springs_of(document: GraphDocument) -> tuple[Spring, ...]:
    """Each pair of neighbours has one spring, whatever the arcs weigh.

    The exception is a large graph with more arcs than a planar one can have, where the weights are most of
    the structure. There an arc far lighter than the others at both its ends is long, which shows clusters.
    """
    ends, count = numbered_ends(document), len(document.nodes)
    pairs = [(tail, head) if tail < head else (head, tail) for tail, head in ends]
    lengths = dict.fromkeys(pairs, 1)
    if count > 30 and len(lengths) > 3 * count:
        sizes = np.array([min(weight, 1e300) for _, _, weight in document.arcs], float)
        heaviest, table = np.zeros(count), np.array(ends)
        np.maximum.at(heaviest, table.ravel(), sizes.repeat(2))
        strong = 6 * sizes >= heaviest[table].min(1)
        lengths = dict.fromkeys(pairs, _LONG) | dict.fromkeys(compress(pairs, strong.tolist()), 1)
    return tuple((*pair, lengths[pair]) for pair in sorted(lengths))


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


def relaxed(springs: "nx.Graph[int]", piece: list[int]) -> Points:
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

    tails = np.repeat(np.arange(size), [len(others) for others in around])
    heads, lengths = np.array([pair for others in around for pair in others]).T
    ends = np.stack([tails, heads], 1)[tails < heads]
    # Each pivot stands in for its share of the nodes; neighbours pull on their own account.
    far = np.where(distance > 0, size / len(pivots) / np.maximum(distance, 1) ** 2, 0)
    near = (len(pivots) < size) / lengths**2
    total = far.sum(1) + np.bincount(tails, near)

    def settled(points: Points) -> Points:
        points = points * distance.mean() / np.abs(points[:, None] - points[pivots]).mean()
        # A small offset parts the nodes that the start cannot tell apart.
        points += [spiral(step, 0.3 / math.sqrt(size)) for step in range(size)]
        for _ in range(200 if size <= 150 else 60 if size <= 3000 else 20):
            pulled = (far * _wished(points[:, None], points[pivots], distance)).sum(1)
            if len(pivots) < size:
                nearby = near * _wished(points[tails], points[heads], lengths)
                pulled += np.bincount(tails, nearby.real) + 1j * np.bincount(tails, nearby.imag)
            points = 0.1 * points + 0.9 * pulled / total
        return points

    # Classical scaling gives the overall shape.
    squares = distance**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    first, second, third = (centred @ np.linalg.eigh(centred.T @ centred)[1][:, :-4:-1]).T
    points = settled(first + 1j * second)
    if size <= _MOST_UNCROSSED:
        others = map(settled, (first + 1j * third, second + 1j * third))
        points = uncrossed(points, others, ends, distance[:, np.argsort(pivots)])
    return SPACING * _upright(points, ends)


def _upright(points: Points, ends: Ends) -> Points:
    """Lay the long axis flat. If the arcs run in a few directions, as in a lattice, lay one of those flat."""
    points = points - points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))
    angles = np.angle(points[ends[:, 0]] - points[ends[:, 1]])
    order, agreement = max(((k, np.exp(1j * k * angles).mean()) for k in (4, 6)), key=lambda o: abs(o[1]))
    if abs(agreement) > 0.5:
        points *= np.exp(-1j * np.angle(agreement) / order)
    # Early nodes go left and up, since the signs of eigenvectors differ between machines.
    lean = (points / np.arange(1, len(points) + 1)).sum()
    return np.asarray(
        points.real * np.copysign(1, -lean.real) + 1j * points.imag * np.copysign(1, -lean.imag)
    )


def _wished(points: Points, anchors: Points, lengths: NDArray[np.float64]) -> Points:
    """Return where each point would be if its spring to the anchor were at rest."""
    offsets = points - anchors
    return anchors + offsets * (lengths / (np.abs(offsets) + 1e-9))


def packed(pieces: list[Points], aspect: float = ASPECT) -> list[Points]:
    """Set the pieces side by side in rows, like words on a page, to suit a canvas of some width by height."""
    boxes = [complex(np.ptp(piece.real), np.ptp(piece.imag)) + SPACING * (1 + 1j) for piece in pieces]

    def set_in(width: float) -> tuple[float, list[complex]]:
        left = top = right = bottom = 0.0
        corners = []
        for box in boxes:
            if left and left + box.real > width:
                left, top = 0.0, bottom
            corners.append(complex(left, top))
            left += box.real
            right, bottom = max(right, left), max(bottom, top + box.imag)
        return max(right, aspect * bottom), corners

    even = math.sqrt(aspect * sum(box.real * box.imag for box in boxes))
    _, corners = min((set_in(even * share) for share in (1.3, 1.6, 1.1, 0.9, 0.7)), key=itemgetter(0))
    return [
        piece + corner - complex(piece.real.min(), piece.imag.min())
        for piece, corner in zip(pieces, corners, strict=True)
    ]

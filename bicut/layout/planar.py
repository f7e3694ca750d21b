"""Crossings: counting them, and drawing a small planar graph without any."""

from collections.abc import Iterable

import networkx as nx
import numpy as np
import shapely
from numpy.typing import NDArray

from bicut.layout.spacing import Ends, Points, spiral

Distances = NDArray[np.float64]  # in the graph, between each two nodes

_CLEAR = 0.55  # in arcs: nearer than this, an arc pushes a node away
_MOST_RIMS = 3


def crossings(points: Points, ends: Ends) -> int:
    """Count the pairs of straight arcs that cross."""
    lines = np.asarray(shapely.linestrings(np.stack([points.real, points.imag], 1)[ends]))
    return len(shapely.STRtree(lines).query(lines, "crosses")[0]) // 2


def is_flat(points: Points, ends: Ends) -> bool:
    """Whether a drawing is like a map: a typical arc crosses no other."""
    if not 0 < len(ends) <= 4 * len(points):
        return False
    lines = np.asarray(shapely.linestrings(np.stack([points.real, points.imag], 1)[ends]))
    sample = lines[:: 1 + len(lines) // 60]
    return len(shapely.STRtree(lines).query(sample, "crosses")[0]) <= 0.7 * len(sample)


def uncrossed(points: Points, others: Iterable[Points], ends: Ends, distance: Distances) -> Points:
    """Return the drawing of a connected graph, or a better one if it is planar and yet has crossings.

    The `others` are further drawings to start from. Lengths are in arcs.
    """
    if len(ends) > 3 * len(points) or not crossings(points, ends):
        return points
    planar, embedding = nx.check_planarity(nx.Graph(ends.tolist()))
    if not planar:
        return points
    best = min([points, *others], key=lambda drawing: _faults(drawing, ends, distance))
    drawings = [best, _opened(_hopped(best, ends), ends, distance)]
    if crossings(drawings[-1], ends):
        seen: set[tuple[int, int]] = set()
        assert isinstance(embedding, nx.PlanarEmbedding)
        faces = [embedding.traverse_face(*side, seen) for side in embedding.edges if side not in seen]
        # The face that the springs drew widest is the likeliest rim.
        faces.sort(key=lambda face: -abs(best[face] - best.mean()).sum())
        drawings += [
            _opened(_barycentric(len(best), faces, rim), ends, distance) for rim in faces[:_MOST_RIMS]
        ]
    return min(drawings, key=lambda drawing: _faults(drawing, ends, distance))


def _faults(points: Points, ends: Ends, distance: Distances) -> float:
    """A crossing or two is better than a drawing that is contorted or cramped, and three is worse."""
    pairs = np.triu_indices(len(points), 1)
    apart = abs(points[:, None] - points)[pairs]
    ratios, count = apart / distance[pairs], crossings(points, ends)
    cramped = np.maximum(1 - apart / (1.2 * apart.mean() / np.sqrt(len(points))), 0).sum()
    return float(count + 5 * max(count - 2, 0) + 30 * ratios.var() / ratios.mean() ** 2 + cramped)


def _hopped(points: Points, ends: Ends) -> Points:
    """Move one node at a time to a place nearby where its arcs cross fewer others."""
    points, hops = points.copy(), np.array([spiral(step, 0.2) for step in range(80)])
    for node in [*range(len(points))] * 2:
        own = (ends == node).any(1)
        around, (tails, heads) = ends[own].sum(1) - node, ends[~own].T
        here, there, a, b = (
            (points[node] + hops)[:, None, None],
            points[around, None],
            points[tails],
            points[heads],
        )
        crossed = _parts(here, there, a, b) & _parts(a, b, here, there)
        points[node] += hops[crossed.sum((1, 2)).argmin()]
    return points


def _parts(start: Points, end: Points, one: Points, other: Points) -> NDArray[np.bool_]:
    """Whether the line through two points has two others on opposite sides."""
    across = (end - start).conjugate()
    return np.asarray(((one - start) * across).imag * ((other - start) * across).imag < -1e-12)


def _barycentric(count: int, faces: list[list[int]], rim: list[int]) -> Points:
    """Tutte's drawing. Each face is lined with a ring of extra nodes, so that no part can collapse."""
    springs: list[tuple[int, int]] = []
    size, pinned = count, range(0)
    for face in faces:
        ring = range(size, size + len(face))
        size += len(face) + (face is not rim)
        for at, node in enumerate(face):
            springs += [(node, face[at - 1])] * 3 + [(ring[at], node), (ring[at], face[at - 1])]
            if face is not rim:
                springs += [(ring[at], ring[at - 1]), (ring[at], size - 1)]
        if face is rim:
            pinned = ring
    pull = np.zeros((size, size))
    np.add.at(pull, tuple(np.array(springs).T), 1)
    pull += pull.T
    laplacian, wanted = np.diag(pull.sum(1)) - pull, np.zeros(size, complex)
    laplacian[pinned] = np.eye(size)[pinned]
    wanted[pinned] = np.sqrt(count) * np.exp(2j * np.pi * np.arange(len(rim)) / len(rim))
    return np.linalg.solve(laplacian, wanted)[:count].astype(complex)


def _opened(points: Points, ends: Ends, distance: Distances) -> Points:
    """Let the springs settle while arcs repel nodes. No step is long enough to take a node over an arc."""
    count, (tails, heads) = len(points), ends.T
    own = (np.arange(count)[:, None, None] == ends).any(2)
    stiffness = np.where(distance > 0, np.maximum(distance, 1) ** -2, 0)
    for heat in np.linspace(0.4, 0.02, 150):
        offsets = points[:, None] - points
        apart = abs(offsets) + np.eye(count)
        crowded = 6 * np.maximum(0.9 - apart, 0)
        force = ((stiffness * (distance - apart) + crowded) * offsets / apart).sum(1)
        along, relative = points[heads] - points[tails], points[:, None] - points[tails]
        share = (relative / along).real.clip(0, 1)
        away = relative - share * along
        gap = np.where(own, np.inf, abs(away) + 1e-12)
        push = np.maximum(_CLEAR / gap - 1, 0) * away / gap
        force += push.sum(1)
        np.subtract.at(force, tails, (push * (1 - share)).sum(0))
        np.subtract.at(force, heads, (push * share).sum(0))
        free = gap.min(1)
        np.minimum.at(free, ends.ravel(), gap.min(0).repeat(2))
        points = points + force * np.minimum(heat / 2, np.minimum(0.45 * free, heat) / (abs(force) + 1e-12))
    return points

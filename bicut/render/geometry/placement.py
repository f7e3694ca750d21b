"""Where nodes go: at the graph's own positions, brought to one scale, or on a ring."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.render.scene import Point
from bicut.story.frame import Arc

WIDTH, HEIGHT = 620, 310  # what the nodes' centres span, at most
GAP = 26  # the least room between two nodes, which a region's outline needs


def node_radius(count: int) -> float:
    return 19 if count <= 16 else 16 if count <= 28 else 14


def ring(count: int) -> list[Point]:
    """Return points spaced evenly along the largest ellipse that fits, clockwise from the left."""
    turn = np.linspace(0, 2 * math.pi, 361)
    xs, ys = -WIDTH / 2 * np.cos(turn), -HEIGHT * 0.53 * np.sin(turn)
    walked = np.concatenate([[0], np.cumsum(np.hypot(np.diff(xs), np.diff(ys)))])
    stops = np.linspace(0, walked[-1], count, endpoint=False)
    return [(round(np.interp(s, walked, xs)), round(np.interp(s, walked, ys))) for s in stops]


def fitted(graph: GraphDocument) -> dict[str, Point]:
    """Return the graph's positions scaled to the picture, with nodes that would touch moved apart."""
    count = len(graph.nodes)
    if count < 2:
        return dict.fromkeys(graph.nodes, (0, 0))
    points = np.array(
        [graph.positions.get(v, p) for v, p in zip(graph.nodes, ring(count), strict=True)], float
    )
    points -= (points.min(0) + points.max(0)) / 2
    scales = np.array([WIDTH, HEIGHT]) / np.maximum(np.ptp(points, axis=0), 1e-9)
    # A crowded graph may stretch to use the width; a small one keeps its shape.
    points *= np.minimum(scales, scales.min() * (1.8 if count > 16 else 1))
    points *= min(1, 230 / max(_distances(points).min(), 1))
    _part(points, 2 * node_radius(count) + GAP)
    return {v: (round(x), round(y)) for v, (x, y) in zip(graph.nodes, points, strict=True)}


def _distances(points: np.ndarray) -> np.ndarray:
    distances: np.ndarray = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(distances, np.inf)
    return distances


def _part(points: np.ndarray, least: float) -> None:
    if _distances(points).min() < 1:  # nodes on one point need a direction to leave in
        turn = np.arange(len(points)) * 2.4
        points += np.stack([np.cos(turn), np.sin(turn)], 1) * np.linspace(2, 4, len(points))[:, None]
    for _ in range(200):
        distances = _distances(points)
        if distances.min() >= least:
            return
        push = np.maximum(least + 2 - distances, 0) / np.maximum(distances, 1e-6)
        points += 0.4 * ((points[:, None] - points) * push[..., None]).sum(1)
    points *= max(1, least / _distances(points).min())


def untangle(positions: dict[str, Point], movable: Sequence[str], ties: Iterable[Arc]) -> None:
    """Swap movable nodes for as long as that brings tied nodes closer."""
    tied = defaultdict(list)
    for u, v in ties:
        tied[u].append(v)
        tied[v].append(u)

    def strain(*nodes: str) -> float:
        return sum([math.dist(positions[u], positions[v]) for u in nodes for v in tied[u]])

    for _ in range(4):
        before = dict(positions)
        for u, v in combinations(movable, 2):
            old = strain(u, v)
            positions[u], positions[v] = positions[v], positions[u]
            if strain(u, v) > old - 1:
                positions[u], positions[v] = positions[v], positions[u]
        if positions == before:
            return

"""Stress majorization: distances in the picture follow distances in the graph."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import combinations
from operator import ne

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from bicut.graph.document import GraphDocument
from bicut.layout.spacing import ASPECT, SPACING, Points, numbered_ends, spiral

_LONG = 4  # the spring of a light arc, in typical arcs
_APART = 3  # the most that sets add to a spring


def springs_of(document: GraphDocument, sets: Sequence[Collection[str]]) -> "nx.Graph[int]":
    """An arc far lighter than the others at both its ends gets a long spring, which shows clusters.

    So does an arc across the edge of a set. That gathers each set, and moves a small one to the rim.
    """
    ends, weights = numbered_ends(document), [weight for _, _, weight in document.arcs]
    heaviest: dict[int, float] = defaultdict(float)
    sizes = [float(min(weight, 1e300)) for weight in weights]
    for (tail, head), size in zip(ends, sizes, strict=True):
        heaviest[tail], heaviest[head] = max(heaviest[tail], size), max(heaviest[head], size)
    lengths: dict[tuple[int, int], int] = {}
    for (tail, head), size in zip(ends, sizes, strict=True):
        light = len(document.nodes) > 30 and 6 * size < min(heaviest[tail], heaviest[head])
        pair = (tail, head) if tail < head else (head, tail)
        lengths[pair] = min(lengths.get(pair, _LONG), _LONG if light else 1)
    if sets:
        held = [tuple(node in members for members in sets) for node in document.nodes]
        for tail, head in lengths:
            lengths[tail, head] += min(_APART, sum(map(ne, held[tail], held[head])))
    for members in sets:  # the nodes of a small set may have no arc between them
        own = [at for at, node in enumerate(document.nodes) if node in members]
        if len(own) <= min(24, len(document.nodes) // 3):
            for pair in combinations(own, 2):
                lengths[pair] = min(lengths.get(pair, _LONG), 1 + (len(own) > 6))
    springs: nx.Graph[int] = nx.Graph()
    springs.add_nodes_from(range(len(document.nodes)))
    springs.add_weighted_edges_from((*pair, length) for pair, length in lengths.items())
    return springs


def _distances(around: list[list[tuple[int, int]]], root: int) -> list[int]:
    """Dial's shortest paths: lengths are small integers, so buckets replace a heap."""
    distance = [(_LONG + _APART) * len(around)] * len(around)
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

    # Classical scaling gives the overall shape; a small offset parts nodes that it cannot tell apart.
    squares = distance**2
    centred = squares - squares.mean(0) - squares.mean(1)[:, None] + squares.mean()
    axes = centred @ np.linalg.eigh(centred.T @ centred)[1][:, -2:]
    points: Points = axes[:, 1] + 1j * axes[:, 0]
    points *= distance.mean() / np.abs(points[:, None] - points[pivots]).mean()
    points += [spiral(step, 0.3 / math.sqrt(size)) for step in range(size)]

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
    return SPACING * points


def _wished(points: Points, anchors: Points, lengths: NDArray[np.float64]) -> Points:
    """Return where each point would be if its spring to the anchor were at rest."""
    offsets = points - anchors
    return anchors + offsets * (lengths / (np.abs(offsets) + 1e-9))


def packed(pieces: list[Points]) -> Iterable[Points]:
    """Set the pieces side by side in rows, like words on a page."""
    boxes = [complex(np.ptp(piece.real), np.ptp(piece.imag)) + SPACING * (1 + 1j) for piece in pieces]
    width = 1.3 * math.sqrt(ASPECT * sum(box.real * box.imag for box in boxes))
    left = top = bottom = 0.0
    for piece, box in zip(pieces, boxes, strict=True):
        if left and left + box.real > width:
            left, top = 0.0, bottom
        yield piece + complex(left - piece.real.min(), top - piece.imag.min())
        left, bottom = left + box.real, max(bottom, top + box.imag)

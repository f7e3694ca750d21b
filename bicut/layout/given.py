"""Positions that a user or a file gave, completed for the nodes that have none."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import compress

import numpy as np
from numpy.typing import NDArray

from bicut.graph.document import GraphDocument
from bicut.layout.layouts import force
from bicut.layout.spacing import SPACING, Ends, Points, ends_of, to_neighbour, untangled

Mask = NDArray[np.bool_]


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
        return replace(document, positions=force(document), to_scale=False)
    if len(given) < len(document.nodes):
        given = _with_newcomers(document, given)
    return replace(
        document, positions={node: (given[node].real, given[node].imag) for node in document.nodes}
    )


def typical_gap(positions: Mapping[str, tuple[float, float]]) -> float:
    """Return the median distance from a place to the nearest other one. There must be two."""
    points = np.unique([complex(*point) for point in positions.values()])
    return max(float(np.median(to_neighbour(points, 1))), 1e-100)


def _to_scale(given: dict[str, complex]) -> dict[str, complex]:
    nearest = typical_gap({node: (point.real, point.imag) for node, point in given.items()})
    if 45 <= nearest <= 450:
        return given
    centre = sum(given.values()) / len(given)
    return {node: complex(np.round((point - centre) * 110 / nearest, 1)) for node, point in given.items()}


def _with_newcomers(document: GraphDocument, given: dict[str, complex]) -> dict[str, complex]:
    """Put each new node among its neighbours. Those with no path to a given one go beside the rest."""
    fixed, ends = np.array([node in given for node in document.nodes]), ends_of(document)
    points = np.array([given.get(node, 0) for node in document.nodes], complex)
    gap = typical_gap({node: (p.real, p.imag) for node, p in given.items()}) if len(given) > 1 else SPACING
    unit = 1 if 45 <= gap <= 450 and not document.to_scale else gap / SPACING
    points /= unit
    if len(given) < min(3, len(points) / 2):  # too few to give the rest a shape
        reached = fixed
    else:
        points, reached = _among_neighbours(points, ends, fixed)
    if not reached.all():
        rest = tuple(compress(document.nodes, ~reached))
        lost = set(rest)
        arcs = tuple(arc for arc in document.arcs if arc[0] in lost and arc[1] in lost)
        apart = np.array([complex(*point) for point in force(GraphDocument(rest, arcs)).values()])
        old = points[reached]
        points[~reached] = apart + old.real.max() + SPACING - apart.real.min() + 1j * old.imag.mean()
    points = untangled(points, ends, fixed, gap=110).round() * unit
    return dict(zip(document.nodes, points.tolist(), strict=True)) | given


def _among_neighbours(points: Points, ends: Ends, fixed: Mask) -> tuple[Points, Mask]:
    """Move each free point to the mean of its placed neighbours, over and over. Say which were reached."""
    tails, heads = np.concatenate([ends, ends[:, ::-1]]).T
    reached, calm = fixed, 0
    while calm < 20:
        placed_around = np.bincount(tails, reached[heads], len(points))
        sums = np.zeros(len(points), complex)
        np.add.at(sums, tails, points[heads] * reached[heads])
        moved = (placed_around > 0) & ~fixed
        points = np.where(moved, sums / np.maximum(placed_around, 1), points)
        calm, reached = calm + (not (moved & ~reached).any()), reached | moved
    return points, reached

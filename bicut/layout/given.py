"""Positions that a user or a file gave, completed for the nodes that have none."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout.layouts import force
from bicut.layout.spacing import SPACING, Positions, to_neighbour, untangled


def placed(
    document: GraphDocument, *, rescale: bool = True, layout: Callable[[GraphDocument], Positions] = force
) -> GraphDocument:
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
        return replace(document, positions=layout(document))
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
    points = untangled(document, np.array([wanted[node] for node in document.nodes]), fixed, gap=110)
    return dict(zip(document.nodes, points.round().tolist(), strict=True)) | given

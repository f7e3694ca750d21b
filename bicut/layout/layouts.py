"""Where to draw each node. A layout depends on its arguments alone, so it is the same each time."""

import math
from collections.abc import Callable
from functools import lru_cache

import networkx as nx
import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout.planar import crossings, is_flat
from bicut.layout.spacing import (
    GAP,
    SPACING,
    Points,
    Positions,
    ends_of,
    filled,
    numbered_ends,
    parted,
    to_neighbour,
    untangled,
)
from bicut.layout.stress import Spring, packed, relaxed, springs_of


def force(document: GraphDocument) -> Positions:
    """Let springs settle. A lattice or a road network keeps its shape, and a tangle fills the canvas."""
    return _named(document, _settled(len(document.nodes), springs_of(document)))


@lru_cache(maxsize=16)
def _settled(count: int, springs: tuple[Spring, ...]) -> Points:
    graph: nx.Graph[int] = nx.empty_graph(count)
    graph.add_weighted_edges_from(springs)
    pieces = sorted(map(sorted, nx.connected_components(graph)), key=lambda piece: (-len(piece), piece))
    points = np.zeros(count, complex)
    for piece, drawn in zip(pieces, packed([relaxed(graph, piece) for piece in pieces]), strict=True):
        points[piece] = drawn
    ends = np.array(springs, np.intp).reshape(-1, 3)[:, :2]
    if not is_flat(points, ends):
        return untangled(filled(points, ends), ends)
    # Growing makes room, and bends nothing.
    points *= np.clip(1.3 * GAP / max(np.quantile(to_neighbour(points, 1), 0.05), 1), 1, 3)
    points = untangled(parted(points, 1.02 * GAP, rounds=20), ends[:0])
    if count > 40:
        return points
    return min(untangled(points.copy(), ends), points, key=lambda drawing: crossings(drawing, ends))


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
        points[layer] = left + GAP * offsets + 1j * pitch * (rows - rows[-1] / 2)
        left += GAP * (columns - 1) + max(1.3 * SPACING, 25 * rows[-1])
    return _named(document, untangled(points, ends_of(document)))


LAYOUTS: dict[str, Callable[[GraphDocument], Positions]] = {
    "force": force,
    "circle": circle,
    "layered": layered,
}


def _named(document: GraphDocument, points: Points) -> Positions:
    if len(points):
        points = (
            points - complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
        )
    pairs = zip(document.nodes, points.tolist(), strict=True)
    return {node: (round(point.real), round(point.imag)) for node, point in pairs}


def _numbered(document: GraphDocument) -> "nx.DiGraph[int]":
    """Numbers, unlike names, keep their order in a set under any hash seed."""
    graph: nx.DiGraph[int] = nx.DiGraph()
    graph.add_nodes_from(range(len(document.nodes)))
    graph.add_edges_from(numbered_ends(document))
    return graph


def _layers(document: GraphDocument, graph: "nx.DiGraph[int]") -> list[list[int]]:
    if nx.is_directed_acyclic_graph(graph):
        return list(nx.topological_generations(graph))
    pieces = nx.condensation(graph)
    sources = [pieces.nodes[piece]["members"] for piece in pieces if not pieces.in_degree[piece]]
    s = document.nodes.index(document.terminals["s"]) if "s" in document.terminals else -1
    roots = sorted(s if s in members else min(members) for members in sources)
    return [sorted(layer) for layer in nx.bfs_layers(graph, roots)]

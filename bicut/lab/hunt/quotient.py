"""Making Step 1 fail on a graph that is too large to enumerate.

A few neighbouring nodes stay as they are, and each strongly connected piece of the rest becomes one node.
Afterwards the arcs inside a piece are made so heavy that no cheap set splits it. Then β, σ and μ₁ are those
of the small graph, scaled.
"""

import math
import random
from collections import Counter
from dataclasses import replace
from itertools import islice

import networkx as nx

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError

MOST_ARCS = 20_000
_MOST_PIECES = 11
_TRIES = 30


def pieces(document: GraphDocument, seed: int) -> dict[str, str]:
    """Map each node to the first node of its piece. The seed chooses the neighbourhood."""
    if len(document.arcs) > MOST_ARCS:
        raise BicutError(
            f"A hunt takes at most {MOST_ARCS:,} arcs, and the graph has {len(document.arcs):,}."
        )
    graph: nx.DiGraph[str] = nx.DiGraph(arc[:2] for arc in document.arcs)
    graph.add_nodes_from(document.nodes)
    either_way, chance = graph.to_undirected(as_view=False), random.Random(seed)
    place = {node: position for position, node in enumerate(document.nodes)}
    for attempt in range(_TRIES):
        centre = document.nodes[int(chance.random() * len(document.nodes))]
        around = islice(nx.bfs_edges(either_way, centre), 6 - 4 * attempt // _TRIES)
        kept, rest = [centre, *(node for _, node in around)], graph.copy()
        rest.remove_nodes_from(kept)
        found = [*({node} for node in kept), *nx.strongly_connected_components(rest)]
        if 4 <= len(found) <= _MOST_PIECES:
            return {
                node: first
                for piece in found
                for first in [min(piece, key=place.__getitem__)]
                for node in piece
            }
    raise BicutError(
        "This graph is too large to enumerate, and does not shrink to a few strongly connected pieces. "
        "Try its largest strongly connected component, or a graph of at most 14 nodes."
    )


def shrunk(document: GraphDocument, piece: dict[str, str]) -> GraphDocument:
    ends = dict.fromkeys((piece[tail], piece[head]) for tail, head, _ in document.arcs)
    nodes = tuple(node for node in document.nodes if piece[node] == node)
    return GraphDocument(nodes, tuple((tail, head, 1) for tail, head in ends if tail != head))


def lifted(
    document: GraphDocument, piece: dict[str, str], small: GraphDocument, mu_1: int
) -> tuple[GraphDocument, int]:
    """Spread the small graph's weights over the document's arcs. Return the result, and the scale."""
    weights = {(tail, head): int(weight) for tail, head, weight in small.arcs}
    left = Counter((piece[tail], piece[head]) for tail, head, _ in document.arcs)
    scale = max(math.ceil(left[ends] / weight) for ends, weight in weights.items())
    unspent, arcs = {ends: scale * weight for ends, weight in weights.items()}, []
    for tail, head, _ in document.arcs:
        if (ends := (piece[tail], piece[head])) in unspent:
            weight = unspent[ends] // left[ends]
            unspent[ends] -= weight
            left[ends] -= 1
        else:
            weight = 2 * scale * mu_1 + 1  # above σ, which is at most 2μ₁
        arcs.append((tail, head, weight))
    return replace(small, nodes=document.nodes, arcs=tuple(arcs)), scale

"""A graph as a person keeps it: named nodes, exact weights, and where each node is drawn."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING

from bicut.graph.weights import Weight, exact

if TYPE_CHECKING:
    import networkx as nx


@dataclass(frozen=True)
class GraphDocument:
    """What a file is read into, what the app edits, and what is saved.

    `arcs` has no loops, no parallel arcs and no zero weights. When `undirected` is set, each edge is in
    `arcs` twice, once each way with the same weight. Positions are in pixels, with y pointing down.
    """

    nodes: tuple[str, ...]
    arcs: tuple[tuple[str, str, Weight], ...]
    undirected: bool = False
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    terminals: Mapping[str, str] = field(default_factory=dict)  # from "s", "t" or "r" to a node
    title: str = ""
    lesson: str = ""
    to_scale: bool = False  # a map, which is never stretched to fill a picture

    def to_networkx(self) -> "nx.Graph[str]":
        """Return a DiGraph, or a Graph when undirected. A weight is a float where that loses nothing."""
        import networkx as nx

        graph: nx.Graph[str] = nx.Graph() if self.undirected else nx.DiGraph()
        graph.add_nodes_from(self.nodes)
        graph.add_edges_from((tail, head, {"weight": _plain(weight)}) for tail, head, weight in self.arcs)
        return graph


def _plain(weight: Weight) -> Weight:
    return float(weight) if isinstance(weight, Fraction) and exact(float(weight)) == weight else weight

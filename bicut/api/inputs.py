"""The gate through which each public solver gets its graph."""

from bicut.graph.digraph import Digraph, Graph

__all__ = ["Graph", "read_input"]


def read_input(G: Graph, weight: str | None) -> Digraph:
    return Digraph.of(G, weight)

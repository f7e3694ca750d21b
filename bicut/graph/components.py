"""The strongly connected components of a document."""

from collections.abc import Collection
from dataclasses import replace

from bicut.graph.document import GraphDocument


def strong_components(document: GraphDocument) -> list[set[str]]:
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(document.nodes)
    graph.add_edges_from((tail, head) for tail, head, _ in document.arcs)
    return list(nx.strongly_connected_components(graph))


def largest_scc(document: GraphDocument) -> GraphDocument:
    """Return the largest strongly connected component. Of several, it is the one with the earliest node."""
    order = {node: number for number, node in enumerate(document.nodes)}
    components = strong_components(document)
    kept = min(components, key=lambda nodes: (-len(nodes), min(map(order.__getitem__, nodes))), default=())
    return induced(document, kept)


def induced(document: GraphDocument, kept: Collection[str]) -> GraphDocument:
    if len(kept) == len(document.nodes):
        return document
    return replace(
        document,
        nodes=tuple(node for node in document.nodes if node in kept),
        arcs=tuple(arc for arc in document.arcs if arc[0] in kept and arc[1] in kept),
        positions={node: point for node, point in document.positions.items() if node in kept},
        terminals={role: node for role, node in document.terminals.items() if node in kept},
        lesson="",
    )

"""A weighted digraph under its own node names, and the paper's ways to measure sets in it.

Everything here is plain exact arithmetic that shares no code with the flow kernel, so it can check it.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, exact, simplest

if TYPE_CHECKING:
    import networkx as nx

Graph: TypeAlias = "nx.Graph[Any] | GraphDocument | Digraph"
Node = Any  # any hashable name
Nodes = frozenset[Node]
Arc = tuple[Node, Node, Weight]
Arcs = tuple[Arc, ...]


def total(arcs: Iterable[Arc]) -> Weight:
    """Return the weight of some arcs."""
    weights = [weight for _, _, weight in arcs]
    return math.inf if math.inf in weights else simplest(sum(weights))


@dataclass(frozen=True, repr=False)
class Digraph:
    """Nodes in the input's order, and arcs with no loops, parallels or zero weights."""

    nodes: tuple[Node, ...]
    arcs: Arcs
    undirected: bool = False  # then each edge is two arcs

    @classmethod
    def of(
        cls, graph: Graph, weight: str | None = "weight", exact: Callable[[Any], Weight] = exact
    ) -> "Digraph":
        """Read a graph. An arc without the attribute weighs 1, as does every arc when `weight` is None."""
        if isinstance(graph, GraphDocument | Digraph):
            return cls(graph.nodes, graph.arcs, graph.undirected)
        import networkx as nx

        if not isinstance(graph, nx.Graph):
            raise BicutError(f"Expected a NetworkX graph, not {type(graph).__name__}.")
        arcs = []
        parallel = graph.is_multigraph()
        for tail, heads in graph.adjacency():
            for head, data in heads.items():
                try:
                    if parallel:
                        value = total((tail, head, exact(one.get(weight, 1))) for one in data.values())
                    else:
                        value = exact(data.get(weight, 1))  # type: ignore[arg-type]
                except BicutError as error:
                    raise BicutError(f"On the arc {tail} → {head}, {error}.") from None
                if value and tail != head:
                    arcs.append((tail, head, value))
        return cls(tuple(graph), tuple(arcs), not graph.is_directed())

    def symmetric(self) -> "Digraph":
        """Return the undirected graph in which an edge weighs what its arcs, either way, weigh together."""
        if self.undirected:
            return self
        both_ways = defaultdict(list)
        for arc in self.arcs:
            both_ways[arc[0], arc[1]].append(arc)
            both_ways[arc[1], arc[0]].append(arc)
        return Digraph(self.nodes, tuple((*ends, total(arcs)) for ends, arcs in both_ways.items()), True)

    def __repr__(self) -> str:
        return f"<Digraph with {len(self.nodes)} nodes and {len(self.arcs)} arcs>"

    @cached_property
    def index(self) -> dict[Node, int]:
        return {node: position for position, node in enumerate(self.nodes)}

    def locate(self, **roles: Node) -> list[int]:
        """Return the positions of terminals, which must be distinct nodes of the graph."""
        seen: dict[Node, str] = {}
        for role, node in roles.items():
            if node not in self.index:
                some = ", ".join(map(repr, self.nodes[:6])) + (", …" if len(self.nodes) > 6 else "")
                raise BicutError(f"The graph has no node {node!r} to be {role}. Its nodes are {some}.")
            if node in seen:
                raise BicutError(f"{seen[node]} and {role} must be different nodes, but both are {node!r}.")
            seen[node] = role
        return [self.index[node] for node in seen]

    def require_nodes(self, least: int, purpose: str) -> None:
        if len(self.nodes) < least:
            raise BicutError(f"{purpose} needs at least {least} nodes, and the graph has {len(self.nodes)}.")

    def ordered(self, nodes: Iterable[Node]) -> list[Node]:
        """Return nodes in the graph's order, which unlike a set's is the same in every run."""
        return sorted(nodes, key=self.index.__getitem__)

    def between(self, tails: Collection[Node], heads: Collection[Node]) -> Arcs:
        """δ(P, Q)."""
        return tuple(arc for arc in self.arcs if arc[0] in tails and arc[1] in heads)

    def entering(self, nodes: Collection[Node]) -> Arcs:
        """δ_in(P)."""
        return tuple(arc for arc in self.arcs if arc[1] in nodes and arc[0] not in nodes)

    def leaving(self, nodes: Collection[Node]) -> Arcs:
        """δ_out(P)."""
        return tuple(arc for arc in self.arcs if arc[0] in nodes and arc[1] not in nodes)

    def entering_either(self, a: Collection[Node], b: Collection[Node]) -> Arcs:
        """δ_in(A) ∪ δ_in(B), whose weight is β(A, B)."""
        return tuple(
            arc for arc in self.arcs if (arc[1] in a and arc[0] not in a) or (arc[1] in b and arc[0] not in b)
        )

    def crossing(self, parts: Iterable[Iterable[Node]]) -> Arcs:
        """The edges of an undirected graph between the parts of a partition, each once."""
        part = {node: number for number, members in enumerate(parts) for node in members}
        index = self.index
        return tuple(
            arc for arc in self.arcs if part[arc[0]] != part[arc[1]] and index[arc[0]] < index[arc[1]]
        )

    def reaching(self, targets: Iterable[Node], removed: Iterable[Arc] = ()) -> list[Nodes]:
        """Return, for each target, the nodes that can reach it once the arcs are removed."""
        gone = {(tail, head) for tail, head, _ in removed}
        tails = defaultdict(list)
        for tail, head, _ in self.arcs:
            if (tail, head) not in gone:
                tails[head].append(tail)
        found = []
        for target in targets:
            seen, todo = {target}, [target]
            while todo:
                for tail in tails[todo.pop()]:
                    if tail not in seen:
                        seen.add(tail)
                        todo.append(tail)
            found.append(frozenset(seen))
        return found

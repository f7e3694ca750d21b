"""From the solvers' arrays to the pieces of a record."""

from dataclasses import dataclass
from functools import partial
from itertools import compress

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import Network, shortest_path_flow
from bicut.flow.scaling import Scale
from bicut.graph.digraph import Arcs, Digraph, Nodes, total
from bicut.graph.weights import Weight
from bicut.records.cuts import ArcFlows, MinCut, Pair
from bicut.solvers.runner import names
from bicut.solvers.search import Search


@dataclass(frozen=True)
class Recorder:
    """Turns the solvers' positions, masks and integers back into names and weights."""

    graph: Digraph
    network: Network
    scale: Scale

    @classmethod
    def of(cls, graph: Digraph) -> "Recorder":
        return cls(graph, *Network.of(graph))

    def search(self) -> Search:
        return Search(self.network, self.scale)

    def names(self, members: Mask) -> Nodes:
        return names(self.graph, members)

    def mask(self, nodes: Nodes) -> Mask:
        return self.network.mask(map(self.graph.index.__getitem__, nodes))

    def arcs(self, chosen: Mask) -> Arcs:
        return tuple(compress(self.graph.arcs, chosen.tolist()))

    def pair(self, a: Mask, b: Mask, value: int) -> Pair:
        return Pair(self.names(a), self.names(b), self.scale.amount(value))

    def value(self, a: Mask, b: Mask) -> Weight:
        """β(A, B) in the true weights, even where the network's were rounded."""
        if not self.scale.rounded:
            return self.scale.amount(self.network.beta(a, b))
        cut = self.network.entering(a) | self.network.entering(b)
        return total(self.graph.arcs[arc] for arc in cut.nonzero()[0].tolist())

    def bicut(self, a: Mask, b: Mask) -> Pair:
        return Pair(self.names(a), self.names(b), self.value(a, b))

    def cut(
        self,
        sources: Mask,
        sinks: Mask,
        sink_side: Mask,
        weights: Ints | None = None,
        by_source: bool = False,
    ) -> MinCut:
        weights = self.network.weights if weights is None else weights
        value = self.scale.amount(weights[self.network.entering(sink_side)].sum())
        side = ~sink_side if by_source else sink_side
        flow = partial(self._flow, sources.copy(), sinks.copy(), weights)
        return MinCut(self.names(sources), self.names(sinks), self.names(side), value, flow)

    def _flow(self, sources: Mask, sinks: Mask, weights: Ints) -> ArcFlows:
        amounts = shortest_path_flow(self.network.flow(weights=weights), sources, sinks)
        return tuple(
            (tail, head, self.scale.amount(used), self.scale.amount(capacity))
            for (tail, head, _), used, capacity in zip(self.graph.arcs, amounts, weights, strict=True)
            if used
        )

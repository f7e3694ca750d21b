"""The pieces that all records are made of."""

from dataclasses import dataclass, field
from itertools import compress

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import Network, shortest_path_flow
from bicut.flow.scaling import Scale
from bicut.graph.digraph import Arcs, Digraph, Node, Nodes
from bicut.graph.weights import Weight
from bicut.records.runner import names
from bicut.solvers.search import Search


@dataclass(frozen=True)
class Pair:
    """Two sets, and β of them."""

    A: Nodes
    B: Nodes
    value: Weight


@dataclass(frozen=True)
class MinCut:
    """A minimum cut between two sets of nodes. `nodes` is its sink side, but for W′ its source side."""

    sources: Nodes
    sinks: Nodes
    nodes: Nodes
    value: Weight
    _recorder: "Recorder" = field(repr=False, compare=False)
    _weights: Ints = field(repr=False, compare=False)

    def flow(self) -> tuple[tuple[Node, Node, Weight, Weight], ...]:
        """Return a flow of the cut's value, which proves it minimum: (tail, head, flow, capacity) by arc."""
        graph, network, scale = self._recorder.graph, self._recorder.network, self._recorder.scale
        flow = network.flow(weights=self._weights)
        amounts = shortest_path_flow(flow, self._recorder.mask(self.sources), self._recorder.mask(self.sinks))
        return tuple(
            (tail, head, scale.amount(used), scale.amount(capacity))
            for (tail, head, _), used, capacity in zip(graph.arcs, amounts, self._weights, strict=True)
            if used
        )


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
        return MinCut(self.names(sources), self.names(sinks), self.names(side), value, self, weights)

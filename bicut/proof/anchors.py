"""The choice of z and w by (a) and (b), and conditions (ii) and (iii) of Lemma 5, decided by flows.

(a) speaks of all sets that hold z but not all of Z. The cheapest of them is a minimum v→z cut for some
other v in Z. In the same way the cheapest set that lacks w but meets W is a minimum w→v cut for a v in W.
"""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import connectivity, min_cut
from bicut.graph.digraph import Node, Nodes
from bicut.proof.reference import reference
from bicut.records.trace import TraceRecord
from bicut.runs.recorder import Recorder
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search


@dataclass(frozen=True)
class Anchor:
    """A node of Z or W, and the cheapest set U that parts it from some other node of its cell."""

    node: Node
    parted_by: Nodes | None  # None if it is alone in its cell


@dataclass(frozen=True)
class Anchors:
    """Each is None where its cell is empty. The tuple's own are None too if no cut fits it."""

    z: Anchor | None
    w: Anchor | None
    best_z: Anchor | None  # the dearest to part: if it does not meet (a), then no node does
    best_w: Anchor | None
    rounded: bool  # whether the solvers had to round the weights, and so every minimum is approximate


def find_anchors(
    trace: TraceRecord, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> Anchors:
    """Run the flows that the ledger needs. None of them depends on ε."""
    recorder, pair = Recorder.of(trace.graph), reference(trace)
    z, w = trace.iteration.nodes[2:] if trace.iteration and pair.position else (None, None)

    def work(search: Search) -> Anchors:
        search.begin("Choosing z and w")
        z_cell = _Cell(recorder, search, pair.A & pair.B, inward=True)
        w_cell = _Cell(recorder, search, frozenset(trace.graph.nodes) - pair.A - pair.B, inward=False)
        own_z, own_w = (z_cell.anchor(z), w_cell.anchor(w)) if pair.position else (None, None)
        return Anchors(own_z, own_w, z_cell.best(), w_cell.best(), recorder.scale.rounded)

    return Clock(time_limit, progress).run(recorder.search(), work)


class _Cell:
    """Z, whose flows run inward to the node in question, or W, whose flows run out of it."""

    def __init__(self, recorder: Recorder, search: Search, nodes: Nodes, inward: bool) -> None:
        self.recorder, self.search, self.inward = recorder, search, inward
        self.graph = recorder.graph
        self.flow, order = search.flow(), recorder.network.strongest_first
        self.members = order[recorder.mask(nodes)[order]]

    def _links(self, node: int) -> tuple[Ints, Ints, Ints]:
        """Return the other members, how hard each is to part from `node`, and `node` from each."""
        others = self.members[self.members != node]
        outward, inward = connectivity(self.flow, node, others, UNLIMITED)
        self.search.check()
        return (others, inward, outward) if self.inward else (others, outward, inward)

    def anchor(self, name: Node) -> Anchor:
        if len(self.members) == 1:
            return Anchor(name, None)
        node = self.graph.index[name]
        others, links, _ = self._links(node)
        weakest = int(others[links.argmin()])
        source, sink = (weakest, node) if self.inward else (node, weakest)
        _, parted_by = min_cut(self.flow, [source], [sink])
        self.search.check()
        return Anchor(name, self.recorder.names(parted_by))

    def best(self) -> Anchor | None:
        """A node can beat the best so far only if every node tried is dearer than that to part from it."""
        if len(self.members) < 2:
            return self.anchor(self.graph.nodes[self.members[0]]) if len(self.members) else None
        ceiling = np.full(self.recorder.network.size, -1)
        ceiling[self.members] = UNLIMITED
        best, value = -1, -1
        while ceiling[node := int(self.members[ceiling[self.members].argmax()])] > value:
            others, links, back = self._links(node)
            if links.min() > value:
                best, value = node, links.min()
            ceiling[others], ceiling[node] = np.minimum(ceiling[others], back), -1
        return self.anchor(self.graph.nodes[best])

"""The minimal bicuts found so far, and the floor below which there is no other.

A bicut at or below the floor is minimal exactly if it contains no known one. Values are in the input's own
exact weights.
"""

import math
from bisect import bisect_right, insort
from collections import defaultdict
from functools import cached_property

import numpy as np

from bicut.flow.network import Network
from bicut.flow.scaling import Scale
from bicut.graph.digraph import Arcs, Digraph, total
from bicut.graph.reachability import Ends, trimmed
from bicut.graph.weights import Weight
from bicut.records.results import RankedCut
from bicut.solvers.global_bicut import Question
from bicut.solvers.search import Search

Positions = frozenset[int]  # of arcs in the graph


class Known:
    """`watch` is the search that the caller can see and stop."""

    def __init__(self, graph: Digraph, question: Question, wanted: int, watch: Search) -> None:
        self.graph, self.question, self.wanted, self.watch = graph, question, wanted, watch
        self.terminals = np.arange(len(graph.nodes)) if question.terminals is None else question.terminals
        self.cuts: list[RankedCut] = []  # cheapest first
        self.floor: Weight = 0
        self._by_last_arc: defaultdict[int, list[Positions]] = defaultdict(list)

    @property
    def proven(self) -> int:
        return min(self.wanted, bisect_right(self.cuts, self.floor, key=lambda cut: cut.value))

    @property
    def finished(self) -> bool:
        return self.proven == self.wanted or self.floor == math.inf

    def report(self, stage: str) -> None:
        self.watch.begin(stage, self.wanted)
        self.watch.done = self.proven

    def prove(self, floor: Weight) -> None:
        self.floor = max(self.floor, floor)

    def fits(self, network: Network, scale: Scale) -> bool:
        """Whether a search's network has the graph's weights, and none that were lowered for its sake."""
        return scale.amount(int(network.weights.max()) + scale.rounded) >= self._heaviest

    @cached_property
    def _heaviest(self) -> Weight:
        return max(arc[2] for arc in self.graph.arcs)

    def arcs(self, positions: Positions) -> Arcs:
        return tuple(self.graph.arcs[arc] for arc in sorted(positions))

    def inside(self, arcs: Positions) -> Positions | None:
        """Return a known bicut among these arcs."""
        candidates = (cut for arc in sorted(arcs) for cut in self._by_last_arc.get(arc, ()))
        return next((cut for cut in candidates if cut <= arcs), None)

    def add(self, positions: Positions, ends: Ends) -> Positions:
        """Return a minimal bicut inside the given one, and keep it if it is new."""
        if known := self.inside(positions):
            return known
        arcs = self.arcs(positions)
        if total(arcs) > self.floor:
            arcs, ends = trimmed(self.graph, arcs, self.terminals.tolist())
            positions = frozenset(arc for arc in positions if self.graph.arcs[arc] in arcs)
        s, t = (self.graph.nodes[node] for node in sorted(ends))
        insort(self.cuts, RankedCut(total(arcs), arcs, s, t), key=lambda cut: cut.value)
        if positions:
            self._by_last_arc[max(positions)].append(positions)
        else:  # every other bicut contains the empty one
            self.floor = math.inf
        return positions

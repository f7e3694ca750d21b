"""The record behind the paper's thesis: the exact {s,t}-bicut of every pair, beside the global answers."""

from dataclasses import dataclass

from bicut.graph.digraph import Digraph, Node
from bicut.graph.weights import Weight


@dataclass(frozen=True)
class FixedPair:
    s: Node
    t: Node
    exact: Weight  # infinite if no cut may part them
    two_cuts: Weight  # λ(s→t) + λ(t→s)


@dataclass(frozen=True)
class EveryPair:
    graph: Digraph
    pairs: tuple[FixedPair, ...]  # each in one order
    answer: Weight  # Fig. 6's

    @property
    def beta(self) -> Weight:
        return min(pair.exact for pair in self.pairs)

    @property
    def sigma(self) -> Weight:
        return min(pair.two_cuts for pair in self.pairs)

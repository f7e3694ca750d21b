"""The record of Fig. 1."""

from dataclasses import dataclass

from bicut.graph.digraph import Arcs, Digraph, Nodes
from bicut.graph.weights import Weight
from bicut.records.cuts import MinCut, Pair


@dataclass(frozen=True)
class Round:
    """One pass of Step 2. A cut's sources and sinks are those of the subproblem that it won."""

    Y: MinCut | None  # the cheapest new set that is compatible with 𝒞
    Z: MinCut | None  # the cheapest set that is not
    crossed: Nodes | None  # a member that Z crosses


@dataclass(frozen=True)
class ChainRecord:
    """Fig. 1 from s to t, or on the H of a tuple. Sets are in the nodes of D, with z′ written out."""

    graph: Digraph
    sources: Nodes  # {s}, or V∖X′, which is w′
    sinks: Nodes  # {t}, or X′ ∩ Y′, which is z′
    ignored: Arcs  # the w′z′ arcs, which no value counts
    members: tuple[MinCut, ...]  # in the order of joining: Step 1's S, then each Y
    rounds: tuple[Round, ...]  # round i sees the first i + 1 members; Y joins 𝒞 in all but the last
    in_chain: Pair | None  # Step 3; None while 𝒞 has one member
    uncrossed: tuple[Pair, ...]  # Step 4's four pairs in its order, or none if no set crosses 𝒞
    best: Pair  # Step 5

    @property
    def chain(self) -> tuple[Nodes, ...]:
        """𝒞, from small to large."""
        return tuple(sorted((member.nodes for member in self.members), key=len))

    @property
    def k(self) -> Weight:
        """Fig. 1's final k: every cheaper set is in 𝒞."""
        return (self.rounds[-1].Z or self.members[-1]).value

"""The pieces that all records are made of."""

from collections.abc import Callable
from dataclasses import dataclass, field

from bicut.graph.digraph import Node, Nodes
from bicut.graph.weights import Weight

ArcFlows = tuple[tuple[Node, Node, Weight, Weight], ...]  # (tail, head, flow, capacity)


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
    # Works out a flow of the cut's value, which proves it minimum.
    flow: Callable[[], ArcFlows] = field(repr=False, compare=False)

"""The record of Fig. 2."""

from dataclasses import dataclass

from bicut.graph.digraph import Digraph, Nodes
from bicut.graph.weights import Weight
from bicut.records.cuts import MinCut
from bicut.records.results import CheckedKCut


@dataclass(frozen=True)
class SplitCut:
    """A (k−1)-cut of H, with the minimum s–t cut inside the part that holds s and t."""

    parts: tuple[Nodes, ...]  # W₁ … W_{k−2}, then U₁ ∋ s and U₂ ∋ t, which together are W_{k−1}
    cut_value: Weight  # of the (k−1)-cut in H
    split: MinCut  # in G[W_{k−1}]; its nodes are U₂
    value: Weight  # the two together


@dataclass(frozen=True)
class KCutRecord:
    graph: Digraph  # undirected
    gamma: Weight  # the minimum (k−1)-cut of H
    connectivity: Weight  # λ(s, t) in G
    cuts: tuple[SplitCut, ...]  # those of value at most 2γ, cheapest first; the winner is among them
    complete: bool  # False when γ = 0, where one cut is enough, or when there are over MOST_CUTS
    winner: SplitCut
    result: CheckedKCut

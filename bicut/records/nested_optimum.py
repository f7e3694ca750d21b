"""The exact answer to the problem that Fig. 1 approximates, between two nodes or on the H of a tuple."""

from dataclasses import dataclass

from bicut.graph.weights import Weight
from bicut.records.cuts import Pair


@dataclass(frozen=True)
class NestedOptimum:
    pair: Pair  # the best that was found
    lower_bound: Weight
    stopped: bool

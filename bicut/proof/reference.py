"""The pair that a tuple is held against: an optimal one that holds it, or else its fitted pair."""

import math
from dataclasses import dataclass

from bicut.graph.digraph import Nodes
from bicut.graph.weights import Weight
from bicut.proof.claims import Term
from bicut.records.cases import Position
from bicut.records.trace import TraceRecord


@dataclass(frozen=True)
class Reference:
    """Where there is no tuple, or no cut fits it, this is an optimal pair with no `position`."""

    A: Nodes
    B: Nodes
    value: Weight
    lower_bound: Weight  # on the pairs that hold the tuple
    position: Position | None
    optimal: bool

    @property
    def cost(self) -> Term:
        """The letter β is kept for the optimum."""
        return Term("β" if self.optimal else "φ", self.value)

    @property
    def kind(self) -> str:
        return "optimal" if self.optimal else "fitted"


def reference(trace: TraceRecord) -> Reference:
    best, fitted = trace.optimum, trace.fitted
    if trace.position or fitted is None or fitted.value == math.inf:
        return Reference(best.A, best.B, best.value, best.value, trace.position, optimal=True)
    bound = max(fitted.lower_bound, best.value)
    return Reference(fitted.A, fitted.B, fitted.value, bound, fitted.position, fitted.value == best.value)

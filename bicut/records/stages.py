"""The record behind the Stages page: one tuple on one graph, and the same for each value of one weight."""

import math
from dataclasses import dataclass
from functools import cached_property

from bicut.graph.digraph import Arcs, Digraph, Node
from bicut.graph.weights import Weight
from bicut.records.cuts import Pair
from bicut.records.trace import Iteration, StepOne, TraceRecord

Ends = tuple[Node, Node]


@dataclass(frozen=True, eq=False)
class Stages:
    """Step 1 and one tuple, which take a few flows, and the `trace`, which needs an optimum."""

    graph: Digraph
    step_one: StepOne
    iteration: Iteration | None  # None with fewer than four nodes
    trace: TraceRecord | None = None  # None until it is known, and where there is no cut

    @cached_property
    def cuts(self) -> tuple[Arcs, ...]:
        """The arcs that Step 1's pair pays for, and then those of the four candidates."""
        pairs = [(pair.A, pair.B) for pair in self.iteration.candidates] if self.iteration else []
        pairs.insert(0, (self.step_one.S.nodes, self.step_one.T.nodes))
        return tuple(self.graph.entering_either(*pair) for pair in pairs)

    @property
    def prices(self) -> tuple[Weight, ...]:
        """μ₁, and then the four candidates."""
        pairs = self.iteration.candidates if self.iteration else ()
        return self.step_one.mu1, *(pair.value for pair in pairs)

    @property
    def has_no_cut(self) -> bool:
        return self.step_one.mu1 == math.inf  # μ₁ ≤ 2β

    @property
    def leader(self) -> int:
        """The place of the least price. A tie goes to the earlier stage, as in Fig. 6."""
        return self.prices.index(min(self.prices))

    def is_near(self, other: "Stages") -> bool:
        """Whether the tuples are alike enough to compare: moving one letter changes two at most."""
        if not (self.iteration and other.iteration):
            return True
        return len(set(enumerate(self.iteration.nodes)) - set(enumerate(other.iteration.nodes))) <= 2

    @property
    def has_the_answer(self) -> bool:
        """Whether Step 1 or this tuple gives μ."""
        return bool(self.trace and self.trace.result.value >= min(self.prices))

    @property
    def answer(self) -> Pair | None:
        """The pair that gives μ, and this tuple's own if it is one."""
        if self.trace is None:
            return None
        if self.has_the_answer and self.leader and self.iteration:
            return self.iteration.candidates[self.leader - 1]
        return Pair(self.trace.result.A, self.trace.result.B, self.trace.result.value)


@dataclass(frozen=True)
class Range:
    """The stages at each of some weights of one arc."""

    arc: Ends
    stages: dict[Weight, Stages]  # by rising weight


@dataclass(frozen=True)
class Lever:
    """An arc that is worth dragging, and the stages that pay for it, by their places among the prices."""

    arc: Ends
    payers: tuple[int, ...]

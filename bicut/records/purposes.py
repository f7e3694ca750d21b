"""What a tuple can be shown for, and what a search for one found."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

from bicut.graph.digraph import Node
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

Tuple = tuple[Node, Node, Node, Node]
Repair = Literal["growing", "shrinking", "chain"]
Stage = Literal[Repair, "alphas"]
Show = Literal["liveliest", "winner", Stage]
REPAIRS: tuple[Repair, ...] = get_args(Repair)  # they give the second, third and fourth candidates
SHOWS: tuple[Show, ...] = get_args(Show)
LEAST_MEMBERS = 3  # with fewer, 𝒞 may be no more than its two ends

WANTED: dict[Show, str] = {
    "liveliest": "on which the most stages do something",
    "winner": "that gives the answer, or comes nearest to it",
    "growing": "on which adding Z′ makes the cut cheaper",
    "shrinking": "on which removing W′ makes the cut cheaper",
    "chain": "on which a chain of three sets or more makes the cut cheaper",
    "alphas": "with a positive α",
}
SAMPLES: dict[Show, str] = {
    "liveliest": "six-alphas",
    "winner": "motorway",
    "growing": "growing-wins",
    "shrinking": "shrinking-wins",
    "chain": "chain-wins",
    "alphas": "six-alphas",
}


@dataclass(frozen=True)
class Gain:
    """A repair whose candidate is strictly cheaper than (X′, Y′)."""

    repair: Repair
    before: Weight
    after: Weight


@dataclass(frozen=True)
class Findings:
    """The tuples that serve a purpose, the best first. No two have the same sets."""

    show: Show
    tuples: tuple[Tuple, ...]
    tried: int
    total: int  # how many tuples the graph has

    def after(self, current: Tuple | None) -> Tuple | None:
        """Return the next tuple, going round, or None if there is no other."""
        start = self.tuples.index(current) if current in self.tuples else 0
        return next((nodes for nodes in (*self.tuples[start:], *self.tuples) if nodes != current), None)

    @property
    def failure(self) -> str:
        """Say what was tried, where nothing was found."""
        if not self.total:
            return "A tuple is four different nodes, and this graph has fewer."
        if self.tried < self.total:
            return (
                f"Found no tuple {WANTED[self.show]}. The search tried {self.tried:,} of the {self.total:,} "
                "tuples: four nodes at a time that lie close together, or whose degrees balance."
            )
        return f"Found no tuple {WANTED[self.show]}. The search tried all {self.total:,} tuples."


class NoSuchTupleError(BicutError):
    """The search found no tuple for the purpose."""

    def __init__(self, findings: Findings) -> None:
        super().__init__(f"{findings.failure} The sample {SAMPLES[findings.show]}.json has one.")


def gains_of(candidates: Sequence[Weight]) -> tuple[Gain, ...]:
    plain, *repaired = candidates
    return tuple(
        Gain(repair, plain, value) for repair, value in zip(REPAIRS, repaired, strict=True) if value < plain
    )


def stages_at_work(candidates: Sequence[Weight], members: int, alphas: int) -> tuple[Stage, ...]:
    """Return the stages that do something, given the size of 𝒞 and the number of positive α."""
    repairs = (gain.repair for gain in gains_of(candidates))
    stages: list[Stage] = [repair for repair in repairs if repair != "chain" or members >= LEAST_MEMBERS]
    return (*stages, "alphas") if alphas else tuple(stages)

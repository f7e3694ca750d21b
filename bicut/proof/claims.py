"""What the ledger is made of. A term carries its formula and its exact value, so the two cannot part."""

import math
from dataclasses import dataclass
from enum import StrEnum
from fractions import Fraction
from typing import Literal

from bicut.graph.digraph import Arcs, total
from bicut.graph.weights import Weight, simplest

Relation = Literal["=", "≤", "<", "≥", ">"]


@dataclass(frozen=True)
class Term:
    """A formula such as α₃ + α₄. `counts` has the formula and the arcs of each count that it is made of."""

    text: str
    value: Weight
    counts: tuple[tuple[str, Arcs], ...] = ()

    @classmethod
    def of(cls, text: str, arcs: Arcs) -> "Term":
        return cls(text, total(arcs), ((text, arcs),))

    def __add__(self, other: "Term") -> "Term":
        value = simplest(self.value + other.value)
        return Term(f"{self.text} + {other.text}", value, self.counts + other.counts)

    def __sub__(self, other: "Term") -> "Term":
        value = simplest(self.value - other.value)
        return Term(f"{self.text} − {other.text}", value, self.counts + other.counts)

    def __rmul__(self, factor: int | Fraction) -> "Term":
        return Term(f"{_coefficient(factor)}{self.text}", simplest(factor * self.value), self.counts)

    def named(self, text: str) -> "Term":
        return Term(text, self.value, self.counts)


@dataclass(frozen=True)
class Share:
    """Multiples of β that depend on ε.

    >>> share = Share(24, Fraction(1, 12))
    >>> share(1, -6), share(0, 2)
    (Term(text='(1 − 6ε)β', value=12, counts=()), Term(text='2εβ', value=4, counts=()))
    """

    beta: Weight
    epsilon: Fraction
    symbol: str = "β"

    def __call__(self, whole: int | Fraction, epsilons: int | Fraction = 0) -> Term:
        small = f"{_coefficient(max(epsilons, -epsilons))}ε"
        if whole and epsilons:
            factor = f"({whole} {'+' if epsilons > 0 else '−'} {small})"
        else:
            factor = small if epsilons else _coefficient(whole)
        return Term(f"{factor}{self.symbol}", simplest((whole + epsilons * self.epsilon) * self.beta))


def _coefficient(number: int | Fraction) -> str:
    return "" if number == 1 else str(number) if number.denominator == 1 else f"({number})"


@dataclass(frozen=True)
class Comparison:
    left: Term
    relation: Relation
    right: Term

    @property
    def slack(self) -> Weight:
        """How far it is from being false. It is negative when the sides are the wrong way round."""
        if self.left.value == self.right.value:  # also when both are infinite
            return 0
        if math.inf in (self.left.value, self.right.value):
            gap: Weight = math.inf if self.right.value == math.inf else -math.inf
        else:
            gap = simplest(self.right.value - self.left.value)
        return min(gap, -gap) if self.relation == "=" else gap if self.relation in "≤<" else -gap

    @property
    def true(self) -> bool:
        return self.slack > 0 if self.relation in "<>" else self.slack >= 0

    def __str__(self) -> str:
        return f"{self.left.text} {self.relation} {self.right.text}"


@dataclass(frozen=True)
class Hypothesis:
    name: str
    met: bool


class Status(StrEnum):
    HOLDS = "holds"
    FAILS = "fails"
    UNMET = "its hypotheses are not met here"
    # An assumption claims nothing, so it cannot fail.
    ASSUMPTION_MET = "is true here"
    ASSUMPTION_UNMET = "is not true here"


@dataclass(frozen=True)
class Claim:
    """A numbered statement of the proof, or with `assumed` something that the proof supposes from there on.

    `comparisons` is empty where its sides are undefined, or where there is nothing to compare.
    """

    name: str
    idea: str
    comparisons: tuple[Comparison, ...]
    hypotheses: tuple[Hypothesis, ...] = ()
    assumed: bool = False

    @property
    def unmet(self) -> tuple[str, ...]:
        return tuple(hypothesis.name for hypothesis in self.hypotheses if not hypothesis.met)

    @property
    def true(self) -> bool:
        return all(comparison.true for comparison in self.comparisons)

    @property
    def status(self) -> Status:
        if self.unmet:
            return Status.UNMET
        if self.assumed:
            return Status.ASSUMPTION_MET if self.true else Status.ASSUMPTION_UNMET
        return Status.HOLDS if self.true else Status.FAILS

    @property
    def hypothesis(self) -> Hypothesis:
        """This statement, as what a later one needs."""
        return Hypothesis(self.name, self.true and not self.unmet)

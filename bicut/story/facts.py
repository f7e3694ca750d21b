"""Sentences that come from a check. One that states a relation between a graph's numbers is made here.

The proof is written for its worst case, and most graphs are far from it. So a story never asserts "σ is
at most 2β" or "the α are nearly equal" by itself: it makes a `Fact`, whose words are those of the outcome.
"""

import math
from dataclasses import dataclass
from fractions import Fraction

from bicut.graph.weights import Weight, show
from bicut.proof.claims import Comparison, Relation, Term
from bicut.story.phrases import listed

Side = Term | Weight
NEARLY = Fraction(9, 10)  # the share of a number that is still "nearly" that number
_VERBS = {  # where the relation holds, and where it does not
    "=": ("equals", "differs from"),
    "≤": ("is at most", "is above"),
    "<": ("is under", "is not under"),
    "≥": ("is at least", "is under"),
    ">": ("is above", "is at most"),
}


@dataclass(frozen=True)
class Fact:
    """A check with a clause for each outcome. As text it is the clause that is true.

    >>> fact = Fact(3 > 4, "growing helps", "growing does not help")
    >>> bool(fact), f"Here {fact}."
    (False, 'Here growing does not help.')
    """

    true: bool
    so: str
    not_so: str

    def __bool__(self) -> bool:
        return self.true

    def __str__(self) -> str:
        return self.so if self.true else self.not_so


def check(left: Side, relation: Relation, right: Side) -> Fact:
    """Compare two numbers exactly. A term is written with its formula.

    >>> print(check(Term("σ", 40), "≤", Term("2β", 48)), "|", check(Term("σ", 40), "<", 40))
    σ = 40 is at most 2β = 48 | σ = 40 is not under 40
    """
    a, b = _term(left), _term(right)
    hidden = a.value != b.value and show(a.value) == show(b.value)
    so, not_so = (
        f"{_written(a)} {verb} {_written(b)}{' (they differ in a later digit)' * hidden}"
        for verb in _VERBS[relation]
    )
    return Fact(Comparison(a, relation, b).true, so, not_so)


def versus(value: Weight, other: Weight) -> str:
    return "less than" if value < other else "more than" if value > other else "the same as"


def nearly_equal(*terms: Term) -> Fact:
    """Whether some weights are all positive, finite and close to each other.

    >>> print(nearly_equal(Term("α₁", 3), Term("α₃", 9), Term("α₅", 9)))
    α₁, α₃ and α₅ are 3, 9 and 9, which is far from equal
    """
    low, high = min(term.value for term in terms), max(term.value for term in terms)
    names = listed([term.text for term in terms])
    values = f"{names} are {listed([show(term.value) for term in terms])}"
    if low == high:
        same = f"{names} are {'both' if len(terms) == 2 else 'all'} {show(low)}"
        return Fact(0 < low < math.inf, same, same)
    return Fact(
        low >= NEARLY * high, f"{values}, which is nearly equal", f"{values}, which is far from equal"
    )


def nearly_all(part: Term, whole: Term) -> Fact:
    """Whether a weight is all of a positive one, or nearly all.

    >>> print(nearly_all(Term("d(W, Z)", 1), Term("β", 4)))
    d(W, Z) is only 1 of β = 4
    """
    if not part.value:
        return Fact(False, "", f"{part.text} is 0")
    share = "all" if part.value == whole.value else f"{show(part.value)}, nearly all"
    return Fact(
        NEARLY * whole.value <= part.value < math.inf,
        f"{part.text} is {share} of {_written(whole)}",
        f"{part.text} is only {show(part.value)} of {_written(whole)}",
    )


def given(*hypotheses: Fact, then: str, would: str) -> str:
    """Say `then` where all hypotheses hold. Elsewhere name those that fail, and tell what `would` follow.

    >>> given(check(Term("β", 3), "<", Term("k", 2)), then="𝒞 has it.", would="If it were, 𝒞 would have it.")
    'Here β = 3 is not under k = 2. If it were, 𝒞 would have it.'
    """
    failed = [str(fact) for fact in hypotheses if not fact]
    return f"Here {', and '.join(failed)}. {would}" if failed else then


def by_cost(value: Weight, usual: str, *, zero: str = "", infinite: str = "") -> str:
    """Choose the words for a cost, since what is sensible of 7 is often absurd of 0 or ∞."""
    return (zero if value == 0 else infinite if value == math.inf else "") or usual


def _term(side: Side) -> Term:
    return side if isinstance(side, Term) else Term("", side)


def _written(term: Term) -> str:
    return f"{term.text} = {show(term.value)}" if term.text else show(term.value)

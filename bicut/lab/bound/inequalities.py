"""Lower bounds that hold at the proof's tuple, in terms of Fig. 6's answer μ. docs/factor.md derives each.

A node's cell is its part of the optimal pair, and whether it is in X′, in Y′ and in the repair set (Z′ or
W′). A set is a union of cells, so what an arc adds to a term depends only on the cells of its two ends.
Each function refuses sets for which its inequality would not follow.
"""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from typing import NamedTuple


class Cell(NamedTuple):
    part: str
    in_x_prime: int
    in_y_prime: int
    in_repair: int

    @property
    def name(self) -> str:
        return f"{self.part}{self.in_x_prime}{self.in_y_prime}"


Cells = frozenset[Cell]
V = frozenset(Cell(part, i, j, k) for part in "WXYZ" for i, j, k in product((0, 1), repeat=3))


def cells(*names: str) -> Cells:
    """Return the union of some parts, such as "Z", or of their cells, such as "Z10"."""
    return frozenset(cell for cell in V if cell.part in names or cell.name in names)


W, Z, A, B = cells("W"), cells("Z"), cells("X", "Z"), cells("Y", "Z")
X_PRIME = frozenset(cell for cell in V if cell.in_x_prime)
Y_PRIME = frozenset(cell for cell in V if cell.in_y_prime)
REPAIR = frozenset(cell for cell in V if cell.in_repair)
K = X_PRIME & Y_PRIME
# The cells of x and y, which no repair set holds.
AT_X, AT_Y = cells("X10") - REPAIR, cells("Y01") - REPAIR


class Case(NamedTuple):
    """A case of the paper's proof, and the repair set that its certificate may speak of."""

    number: int
    repair: str = ""

    @property
    def splits_z(self) -> bool:
        return self.number in (1, 3)

    @property
    def splits_w(self) -> bool:
        return self.number in (2, 3)

    @property
    def cells(self) -> Cells:
        """Those that can hold a node."""
        empty = REPAIR if not self.repair else cells()
        empty |= cells() if self.splits_z else Z - cells("Z11")
        empty |= cells() if self.splits_w else W - cells("W00")
        return V - empty

    @property
    def at_z(self) -> Cells:
        return cells("Z11") & (REPAIR if self.repair == "Z′" else V - REPAIR)

    @property
    def at_w(self) -> Cells:
        return cells("W00") & (REPAIR if self.repair == "W′" else V - REPAIR)


@dataclass(frozen=True)
class Inequality:
    """The sum of `on_arc` over all arcs is at least `level`·μ."""

    term: str
    reason: str
    level: Fraction
    on_arc: Callable[[Cell, Cell], int | Fraction]

    @property
    def at_least(self) -> str:
        return {"0": "0", "1/2": "μ/2", "1": "μ"}.get(str(self.level), f"{self.level}μ")


class InvalidProofError(Exception):
    """A step of a certificate does not follow."""


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise InvalidProofError(complaint)


def d(p: Cells, tail: Cell, head: Cell) -> int:
    return int(head in p and tail not in p)


def beta(p: Cells, q: Cells, tail: Cell, head: Cell) -> int:
    return max(d(p, tail, head), d(q, tail, head))


def d_doubled(p: Cells, one: Cells, other: Cells, tail: Cell, head: Cell) -> int:
    """d(P) when the arcs inside either of two sets count twice."""
    return d(p, tail, head) * (2 if {tail, head} <= one or {tail, head} <= other else 1)


def _above_mu(term: str, reason: str, on_arc: Callable[[Cell, Cell], int | Fraction]) -> Inequality:
    return Inequality(term, reason, Fraction(1), on_arc)


def _no_cheaper(term: str, reason: str, on_arc: Callable[[Cell, Cell], int]) -> Inequality:
    return Inequality(term, reason, Fraction(0), on_arc)


def first_candidate() -> Inequality:
    return _above_mu("β(X′, Y′)", "the first candidate", lambda u, v: beta(X_PRIME, Y_PRIME, u, v))


def repaired_candidate(case: Case) -> Inequality:
    require(bool(case.repair), "This case has no repair set.")
    if case.repair == "Z′":
        p, q, term, which = X_PRIME | REPAIR, Y_PRIME | REPAIR, "β(X′ ∪ Z′, Y′ ∪ Z′)", "second"
    else:
        p, q, term, which = X_PRIME - REPAIR, Y_PRIME - REPAIR, "β(X′ ∖ W′, Y′ ∖ W′)", "third"
    return _above_mu(term, f"the {which} candidate", lambda u, v: beta(p, q, u, v))


def f(own: Cells, other: Cells, a: Cells, b: Cells, factor: Fraction, tail: Cell, head: Cell) -> Fraction:
    """F(A₀, B₀), where `own` is X′ and `other` is Y′. F′ has them the other way round."""
    start, end = ((cell in own, cell in other) for cell in (tail, head))
    outside, only_own, core = (False, False), (True, False), (True, True)
    saved = (start, end) in ((outside, only_own), (only_own, core))
    in_h = 0 if tail not in own and end == core else beta(a, b, tail, head)  # H has no w′z′ arcs
    return d(own, tail, head) + d(other, tail, head) - saved + factor * in_h


def fourth_candidate(
    term: str, own: Cells, a: Cells, b: Cells, factor: Fraction = Fraction(3, 2)
) -> Inequality:
    require(own in (X_PRIME, Y_PRIME), f"In {term}, H is made from neither X′ nor Y′.")
    other, witness = (Y_PRIME, AT_X) if own == X_PRIME else (X_PRIME, AT_Y)
    require(
        K <= a <= b <= own and b - a >= witness, f"Step 3(x) may not be able to choose the pair of {term}."
    )
    return _above_mu(term, "the fourth candidate", lambda u, v: f(own, other, a, b, factor, u, v))


def around_z(term: str, case: Case, u_set: Cells) -> Inequality:
    """(a): a set that holds z, but not all of Z."""
    holds = case.splits_z and case.at_z <= u_set and u_set & Z <= K
    require(holds, f"The set of {term} may lack z, or hold all of Z.")
    return Inequality(term, "the choice of z", Fraction(1, 2), lambda u, v: d(u_set, u, v))


def around_w(term: str, case: Case, u_set: Cells) -> Inequality:
    """(b): a set that lacks w, but meets W."""
    holds = case.splits_w and not case.at_w & u_set and u_set >= W & (X_PRIME | Y_PRIME)
    require(holds, f"The set of {term} may hold w, or miss W.")
    return Inequality(term, "the choice of w", Fraction(1, 2), lambda u, v: d(u_set, u, v))


def minimum_cut(term: str, case: Case, own: Cells, rival: Cells) -> Inequality:
    require(own in (X_PRIME, Y_PRIME), f"In {term}, the minimum cut is neither X′ nor Y′.")
    name, inside, outside = ("X′", AT_X, AT_Y) if own == X_PRIME else ("Y′", AT_Y, AT_X)
    holds = inside | case.at_z <= rival and not (outside | case.at_w) & rival
    require(holds, f"The first set of {term} does not part the tuple as {name} does.")
    return _no_cheaper(term, f"{name} is a minimum cut", lambda u, v: d(rival, u, v) - d(own, u, v))


def minimum_repair(case: Case) -> Inequality:
    """Z is a rival of Z′ in D₁, and W of W′ in D₂."""
    require(bool(case.repair), "This case has no repair set.")
    if case.repair == "Z′":
        term, rival, own, p, q = "d₁(Z) − d₁(Z′)", Z, REPAIR, X_PRIME, Y_PRIME
    else:
        term, rival, own, p, q = "d₂(V∖W) − d₂(V∖W′)", V - W, V - REPAIR, V - X_PRIME, V - Y_PRIME
    reason = f"{case.repair} is a minimum cut"
    return _no_cheaper(term, reason, lambda u, v: d_doubled(rival, p, q, u, v) - d_doubled(own, p, q, u, v))

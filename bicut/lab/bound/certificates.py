"""One certificate for each case of the proof: multiples of inequalities that add up to a bound on μ."""

from dataclasses import dataclass
from fractions import Fraction

from bicut.lab.bound.inequalities import (
    REPAIR,
    X_PRIME,
    Y_PRIME,
    A,
    B,
    Case,
    Inequality,
    K,
    V,
    around_w,
    around_z,
    cells,
    first_candidate,
    fourth_candidate,
    minimum_cut,
    minimum_repair,
    repaired_candidate,
)

Row = tuple[int | Fraction, Inequality]


@dataclass(frozen=True)
class Certificate:
    """The claim that gain·μ ≤ the sum of the rows ≤ budget·β, on every graph in the case."""

    case: Case
    gain: int
    budget: int
    rows: tuple[Row, ...]

    @property
    def factor(self) -> Fraction:
        return Fraction(self.budget, self.gain)


def _optimal_sets(times: int, case: Case) -> tuple[Row, Row]:
    return (
        (times, minimum_cut("d(A) − d(X′)", case, X_PRIME, A)),
        (times, minimum_cut("d(B) − d(Y′)", case, Y_PRIME, B)),
    )


def _case_0() -> Certificate:
    case = Case(0)
    return Certificate(case, 1, 1, ((1, first_candidate()), *_optimal_sets(1, case)))


def _case_1() -> Certificate:
    case = Case(1, "Z′")
    rows = (
        (1, repaired_candidate(case)),
        (2, around_z("d(K ∩ Z′)", case, K & REPAIR)),
        (1, minimum_repair(case)),
        *_optimal_sets(1, case),
        (1, minimum_cut("d(X′ ∪ (Y′ ∩ Z′)) − d(X′)", case, X_PRIME, X_PRIME | (Y_PRIME & REPAIR))),
        (1, minimum_cut("d(Y′ ∪ (X′ ∩ Z′)) − d(Y′)", case, Y_PRIME, Y_PRIME | (X_PRIME & REPAIR))),
    )
    return Certificate(case, 2, 3, rows)


def _case_2() -> Certificate:
    case = Case(2, "W′")
    rows = (
        (1, repaired_candidate(case)),
        (2, around_w("d(X′ ∪ Y′ ∪ (V∖W′))", case, X_PRIME | Y_PRIME | (V - REPAIR))),
        (1, minimum_repair(case)),
        *_optimal_sets(1, case),
        (1, minimum_cut("d(X′∖(W′∖Y′)) − d(X′)", case, X_PRIME, X_PRIME - (REPAIR - Y_PRIME))),
        (1, minimum_cut("d(Y′∖(W′∖X′)) − d(Y′)", case, Y_PRIME, Y_PRIME - (REPAIR - X_PRIME))),
    )
    return Certificate(case, 2, 3, rows)


def _case_3() -> Certificate:
    case = Case(3)

    def fourth(letter: str, small: str, added: str) -> Inequality:
        a, own = K | cells(*small.split(" ∪ ")), X_PRIME if letter == "F" else Y_PRIME
        return fourth_candidate(f"{letter}(K ∪ {small}, K ∪ {small} ∪ {added})", own, a, a | cells(added))

    rows = (
        (1, first_candidate()),
        (Fraction(4, 3), fourth("F", "Z10", "X10")),
        (Fraction(2, 3), fourth("F", "Z10 ∪ Y10", "X10")),
        (Fraction(4, 3), fourth("F′", "Z01", "Y01")),
        (Fraction(2, 3), fourth("F′", "Z01 ∪ X01", "Y01")),
        (5, around_z("d(Z11)", case, cells("Z11"))),
        (3, around_w("d(V∖W00)", case, V - cells("W00"))),
        *_optimal_sets(6, case),
        (2, minimum_cut("d(X′ ∪ Z ∪ X01) − d(X′)", case, X_PRIME, X_PRIME | cells("Z", "X01"))),
        (2, minimum_cut("d(Y′ ∪ Z10 ∪ Y10) − d(Y′)", case, Y_PRIME, Y_PRIME | cells("Z10", "Y10"))),
    )
    return Certificate(case, 9, 17, rows)


def certificates() -> tuple[Certificate, ...]:
    """Return those of Cases 0 to 3."""
    return _case_0(), _case_1(), _case_2(), _case_3()

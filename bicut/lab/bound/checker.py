"""The check of the certificates, in exact fractions. With inequalities.py, it is all that must be trusted."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations, product

from bicut.lab.bound.certificates import Certificate
from bicut.lab.bound.inequalities import X_PRIME, Y_PRIME, A, B, Cell, K, beta, cells, f, require

STANDING = (
    "This bound is the bicut project's own, and is not peer reviewed. A program checks the sums on every "
    "kind of arc, and that each set is one that its inequality may use. Why the inequalities hold is "
    "argued in words, in docs/factor.md. The guarantee in results stays the paper's 2 − 1/448."
)


@dataclass(frozen=True)
class Checked:
    """A factor, and the number of kinds of arc on which each step was checked."""

    factor: Fraction
    kinds_by_case: tuple[int, ...]
    kinds_for_f: int


def check_certificate(certificate: Certificate) -> int:
    """Raise InvalidProofError unless gain·μ ≤ budget·β follows. Return the number of kinds of arc."""
    case, rows = certificate.case, certificate.rows
    require(all(times >= 0 for times, _ in rows), f"Case {case.number} has a negative multiplier.")
    gain = sum(times * inequality.level for times, inequality in rows)
    require(
        gain == certificate.gain > 0, f"Case {case.number} adds up to {gain}·μ, not {certificate.gain}·μ."
    )
    kinds = list(permutations(sorted(case.cells), 2))  # an arc inside one cell enters no set
    for tail, head in kinds:
        total = sum(times * inequality.on_arc(tail, head) for times, inequality in rows)
        allowed = certificate.budget * beta(A, B, tail, head)
        kind = f"an arc from {tail.name} to {head.name}"
        require(
            total <= allowed,
            f"In Case {case.number}, {kind} counts {total} times, and {allowed} are allowed.",
        )
    return len(kinds)


def check_f() -> int:
    """Check that β(B₁, Y′ ∪ A₁) ≤ F(A₁, B₁) with 1 in place of 3/2. Return the number of kinds of arc.

    Only membership of X′, Y′, A₁ and B₁ matters, so six cells can stand for all nodes.
    """
    a_1 = K | cells("Z10")
    b_1 = a_1 | cells("X10")
    nodes = [
        Cell("W", 0, 0, 0),
        Cell("Y", 0, 1, 0),
        Cell("Z", 1, 1, 0),
        *(Cell(part, 1, 0, 0) for part in "ZXW"),
    ]
    kinds = list(product(nodes, repeat=2))
    for tail, head in kinds:
        holds = beta(b_1, Y_PRIME | a_1, tail, head) <= f(X_PRIME, Y_PRIME, a_1, b_1, Fraction(1), tail, head)
        require(holds, f"F misses an arc from {tail.name} to {head.name}.")
    return len(kinds)


def check(certificates: Sequence[Certificate]) -> Checked:
    """Check the whole proof. Its factor is that of the worst case."""
    require(
        [each.case.number for each in certificates] == [0, 1, 2, 3], "Cases 0 to 3 need one certificate each."
    )
    kinds = tuple(map(check_certificate, certificates))
    return Checked(max(each.factor for each in certificates), kinds, check_f())

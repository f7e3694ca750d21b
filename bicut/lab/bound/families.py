"""The inequalities of Case 3 from which the linear programme may choose.

Most families have thousands of members, one for each union of cells. So a family is asked only for the
member whose term is least on the weights at hand.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from itertools import compress, product

import numpy as np
from numpy.typing import NDArray

from bicut.lab.bound import inequalities
from bicut.lab.bound.inequalities import X_PRIME, Y_PRIME, Case, Cell, Cells, Inequality, K, V, cells, d

CASE = Case(3)
CELLS = sorted(CASE.cells)
Matrix = NDArray[np.float64]  # by the cells of tail and head


@dataclass(frozen=True)
class Family:
    label: str
    meaning: str
    offer: Callable[[Matrix, Fraction], Iterator[Inequality]]  # given weights and the factor of Step 3(x)


def matrix(on_arc: Callable[[Cell, Cell], int | Fraction]) -> Matrix:
    return np.array([[float(on_arc(tail, head)) for head in CELLS] for tail in CELLS])


def _name(members: Cells) -> str:
    """Write a union of cells, or what it leaves out if that is shorter."""

    def pieces(chosen: Cells) -> list[str]:
        blocks = {"X′": X_PRIME, "Y′": Y_PRIME, "K": K} | {part: cells(part) for part in "WXYZ"}
        names, covered = [], cells()
        for name, block in (blocks | {cell.name: cells(cell.name) for cell in CELLS}).items():
            if block <= chosen and not block <= covered:
                names.append(name)
                covered |= block
        return names

    inside, outside = pieces(members), pieces(V - members)
    return " ∪ ".join(inside) if len(inside) <= len(outside) + 1 else "V∖" + "∖".join(outside)


@cache
def _unions(inside: str, outside: str) -> Matrix:
    """Return a row of 0 and 1 for each union that has some cells and lacks others, small unions first."""
    choices = [(1,) if cell.name in inside else (0,) if cell.name in outside else (0, 1) for cell in CELLS]
    return np.array(sorted(product(*choices), key=sum), np.float64)


def _cheapest(weights: Matrix, inside: str, outside: str) -> Cells:
    unions = _unions(inside, outside)
    values = (np.einsum("st,th->sh", 1 - unions, weights) * unions).sum(axis=1).round(9)
    return cells(*(cell.name for cell in compress(CELLS, unions[values.argmin()])))


def _step_one(weights: Matrix, _: Fraction) -> Iterator[Inequality]:
    p, q = (
        _cheapest(weights, "X10", "Y01"),
        _cheapest(weights, "Y01", "X10"),
    )  # x and y make them uncomparable
    yield Inequality(
        f"σ({_name(p)}, {_name(q)})", "Step 1", Fraction(1), lambda u, v: d(p, u, v) + d(q, u, v)
    )


def _first(*_: object) -> Iterator[Inequality]:
    yield inequalities.first_candidate()


def _repair(weights: Matrix, letter: str, one: Cells, other: Cells, inside: str, outside: str) -> Inequality:
    """Lemma 6, for any rival of Z′ in D₁ or of V∖W′ in D₂."""
    doubling = matrix(lambda u, v: 1 + ({u, v} <= one or {u, v} <= other))
    rival = _cheapest(weights * doubling, inside, outside)
    return Inequality(
        f"d(X′) + d(Y′) + {letter}({_name(rival)})",
        "Lemma 6",
        Fraction(2),
        lambda u, v: d(X_PRIME, u, v) + d(Y_PRIME, u, v) + inequalities.d_doubled(rival, one, other, u, v),
    )


def _repairs(weights: Matrix, _: Fraction) -> Iterator[Inequality]:
    yield _repair(weights, "d₁", X_PRIME, Y_PRIME, "Z11", "X10 Y01 W00")
    yield _repair(weights, "d₂", V - X_PRIME, V - Y_PRIME, "Z11 X10 Y01", "W00")


@cache
def _nested_pairs(letter: str, factor: Fraction) -> list[tuple[Inequality, Matrix]]:
    own, witness = (X_PRIME, "X10") if letter == "F" else (Y_PRIME, "Y01")
    others = sorted({cell.name for cell in own - K} - {witness})
    found = []
    for places in product("-BA", repeat=len(others)):
        a = K | cells(*(name for name, place in zip(others, places, strict=True) if place == "A"))
        b = a | cells(witness, *(name for name, place in zip(others, places, strict=True) if place == "B"))
        inequality = inequalities.fourth_candidate(f"{letter}({_name(a)}, {_name(b)})", own, a, b, factor)
        found.append((inequality, matrix(inequality.on_arc)))
    return found


def _fourth(letter: str) -> Callable[[Matrix, Fraction], Iterator[Inequality]]:
    def offer(weights: Matrix, factor: Fraction) -> Iterator[Inequality]:
        yield min(_nested_pairs(letter, factor), key=lambda pair: (pair[1] * weights).sum())[0]

    return offer


def _around_z(weights: Matrix, _: Fraction) -> Iterator[Inequality]:
    u_set = _cheapest(weights, "Z11", "Z00 Z01 Z10")
    yield inequalities.around_z(f"d({_name(u_set)})", CASE, u_set)


def _around_w(weights: Matrix, _: Fraction) -> Iterator[Inequality]:
    u_set = _cheapest(weights, "W01 W10 W11", "W00")
    yield inequalities.around_w(f"d({_name(u_set)})", CASE, u_set)


def _minimum_cuts(weights: Matrix, _: Fraction) -> Iterator[Inequality]:
    for name, own, inside, outside in (("X′", X_PRIME, "X10", "Y01"), ("Y′", Y_PRIME, "Y01", "X10")):
        rival = _cheapest(weights, f"{inside} Z11", f"{outside} W00")
        yield inequalities.minimum_cut(f"d({_name(rival)}) − d({name})", CASE, own, rival)


FAMILIES = {
    "step-one": Family("Step 1", "Any two uncomparable sets have σ ≥ μ.", _step_one),
    "first": Family("The first candidate", "β(X′, Y′) ≥ μ.", _first),
    "repairs": Family(
        "The second and third candidates", "Lemma 6: adding Z′ or removing W′ costs μ or more.", _repairs
    ),
    "fourth": Family(
        "The fourth candidate", "F ≥ μ, for each nested pair that Step 3(x) could choose.", _fourth("F")
    ),
    "swapped": Family(
        "The fourth, with x and y swapped", "F′ ≥ μ, from the tuple (y, x, z, w).", _fourth("F′")
    ),
    "around-z": Family("The choice of z", "A set that holds z but not all of Z has d ≥ μ/2.", _around_z),
    "around-w": Family("The choice of w", "A set that lacks w but meets W has d ≥ μ/2.", _around_w),
    "minimum-cuts": Family(
        "X′ and Y′ are minimum cuts", "No set that parts the tuple alike is cheaper.", _minimum_cuts
    ),
}

"""The linear programme that finds a certificate for Case 3.

It puts weights on the 240 kinds of arc so that β(A, B) = 1 and μ is as large as the inequalities allow. Its
dual values are the multipliers. The solver works in floats, so its answer only says which inequalities and
kinds matter: the multipliers are then worked out in fractions, and go through the checker.
"""

import math
from fractions import Fraction
from functools import lru_cache
from itertools import product

import numpy as np
from ortools.linear_solver import pywraplp  # type: ignore[import-untyped]

from bicut.graph.errors import BicutError
from bicut.lab.bound.certificates import Certificate
from bicut.lab.bound.checker import check_certificate
from bicut.lab.bound.families import CASE, CELLS, FAMILIES, Matrix, matrix
from bicut.lab.bound.inequalities import X_PRIME, Y_PRIME, A, B, Cell, Inequality, beta

_TOLERANCE = 1e-8
_KINDS = list(product(CELLS, CELLS))


@lru_cache(256)
def best_certificate(
    without: frozenset[str] = frozenset(), factor: Fraction = Fraction(3, 2)
) -> Certificate | None:
    """Return the best certificate that uses no family in `without`, if Step 3(x) had the given factor.

    Returns None if what is left proves no factor below 2.

    >>> best_certificate().factor
    Fraction(17, 9)
    """
    if unknown := sorted(without - FAMILIES.keys()):
        raise BicutError(
            f"There are no inequalities called {unknown[0]!r}. Choose from {', '.join(FAMILIES)}."
        )
    if not 1 <= factor <= 2 or factor.denominator > 10_000:
        raise BicutError("The factor of Step 3(x) must be from 1 to 2, with at most four decimals.")
    solver = pywraplp.Solver.CreateSolver("GLOP")
    variables, mu = [solver.NumVar(0, math.inf, "") for _ in _KINDS], solver.NumVar(0, 2, "")

    def add(coefficients: Matrix, level: Fraction, low: float, high: float) -> pywraplp.Constraint:
        constraint = solver.Constraint(low, high)
        constraint.SetCoefficient(mu, -float(level))
        for kind in np.flatnonzero(coefficients).tolist():
            constraint.SetCoefficient(variables[kind], coefficients.flat[kind])
        return constraint

    paid = add(matrix(_paid), Fraction(0), 1, 1)
    solver.Maximize(mu)
    # An arc that enters none of A, B, X′ and Y′ only raises terms. Making it heavy saves hundreds of rounds.
    heavy = 1000 * matrix(lambda u, v: not _paid(u, v) and not beta(X_PRIME, Y_PRIME, u, v))
    taken: dict[str, tuple[Inequality, pywraplp.Constraint]] = {}
    while True:
        if solver.Solve() != solver.OPTIMAL:
            raise BicutError("The linear programme's solver failed on these settings.")
        weights = heavy + np.reshape([variable.solution_value() for variable in variables], (len(CELLS), -1))
        value, offers = (
            mu.solution_value(),
            (FAMILIES[name].offer for name in FAMILIES if name not in without),
        )
        broken = [
            (inequality, coefficients)
            for offer in offers
            for inequality in offer(weights, factor)
            if inequality.term not in taken
            and ((coefficients := matrix(inequality.on_arc)) * weights).sum()
            < inequality.level * value - _TOLERANCE
        ]
        if not broken:
            break
        for inequality, coefficients in broken:
            taken[inequality.term] = inequality, add(coefficients, inequality.level, 0, math.inf)
    if value > 2 - _TOLERANCE:
        return None

    used = [
        (inequality, -row.dual_value())
        for inequality, row in taken.values()
        if row.dual_value() < -_TOLERANCE
    ]
    slack = paid.dual_value() * matrix(_paid) - sum(times * matrix(each.on_arc) for each, times in used)
    tight = [_KINDS[kind] for kind in np.flatnonzero(slack < _TOLERANCE)]
    return _exactly(sorted((each for each, _ in used), key=lambda each: (-each.level, each.reason)), tight)


def _paid(tail: Cell, head: Cell) -> int:
    return beta(A, B, tail, head)


def _exactly(used: list[Inequality], tight: list[tuple[Cell, Cell]]) -> Certificate:
    """Find the multipliers that give 1·μ, and use up the whole budget on each tight kind."""
    equations = {(*(each.on_arc(*kind) for each in used), -_paid(*kind), 0) for kind in tight}
    *multipliers, factor = _solve([[*(each.level for each in used), 0, 1], *map(list, sorted(equations))])
    rows = tuple((times * factor.denominator, each) for times, each in zip(multipliers, used, strict=True))
    certificate = Certificate(CASE, factor.denominator, factor.numerator, rows)
    check_certificate(certificate)
    return certificate


def _solve(equations: list[list[int | Fraction]]) -> list[Fraction]:
    """Gaussian elimination, for equations with one solution. The last column is the right-hand side."""
    rows = [[Fraction(entry) for entry in equation] for equation in equations]
    unknowns = len(rows[0]) - 1
    for column in range(unknowns):
        pivot = rows.pop(next(i for i in range(column, len(rows)) if rows[i][column]))
        pivot = [entry / pivot[column] for entry in pivot]
        rows = [
            [a - row[column] * b for a, b in zip(row, pivot, strict=True)] if row[column] else row
            for row in rows
        ]
        rows.insert(column, pivot)
    return [row[-1] for row in rows[:unknowns]]

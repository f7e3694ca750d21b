"""How near a graph is to a goal, compiled.

On nearly every graph the ratio is exactly 1, which gives a search nothing to climb. So the score adds credit
for each part of the goal that is already met.
"""

from typing import NamedTuple

from bicut.flow.jit import compiled, inner
from bicut.lab.hunt.evaluator import (
    Tables,
    best_pairs,
    between,
    chain_candidate,
    nested_optimum,
    sink_side,
    sweep,
)
from bicut.lab.hunt.goals import ALPHAS, CANDIDATE, FIGURE_1, FIGURE_6, STEP_ONE

_CREDIT = 0.3  # for each of Step 1 and the four candidates, times its own ratio


class Aim(NamedTuple):
    kind: int
    number: int
    cap: float  # no ratio counts for more than this, so that the search turns to the candidates that lag


@inner
def _cells_of(x_prime: int, y_prime: int, z: int, w: int) -> tuple[int, int, int, int, int, int]:
    """The sets of Fig. 4, from top to bottom."""
    only_x, only_y = x_prime & ~y_prime, y_prime & ~x_prime
    return w & ~(x_prime | y_prime), w & only_x, w & only_y, z & only_x, z & only_y, z & x_prime & y_prime


@inner
def _best_tuple(tables: Tables, aim: Aim, a: int, b: int) -> int:
    """Return how many of twelve points the best tuple of (A, B) earns towards the case, or the six α."""
    into, cut = tables.into, tables.cut
    size, everything, best = len(into), len(cut) - 1, 0
    z_set, w_set = a & b, everything - (a | b)
    for code in range(size * size):
        x, y = 1 << code // size, 1 << code % size
        for other in range(size * size if x & a & ~b and y & b & ~a else 0):
            z, w = 1 << other // size, 1 << other % size
            if z & z_set and w & w_set:
                free = everything - (x | y | z | w)
                x_prime, y_prime = sink_side(cut, x | z, free), sink_side(cut, y | z, free)
                top, w_x, w_y, z_x, z_y, bottom = _cells_of(x_prime, y_prime, z_set, w_set)
                if aim.kind == ALPHAS:
                    points = (
                        (w_x > 0) + (w_y > 0) + (z_x > 0) + (z_y > 0) + 2 * (top != w_set and bottom != z_set)
                    )
                    for tails, heads in (
                        (top, w_x),
                        (top, w_y),
                        (w_x, z_x),
                        (w_y, z_y),
                        (z_x, bottom),
                        (z_y, bottom),
                    ):
                        points += between(into, tails, heads) > 0
                else:
                    points = 6 * ((bottom != z_set) == aim.number % 2) + 6 * (
                        (top != w_set) == aim.number // 2
                    )
                best = max(best, points)
    return best


@inner
def _figure_1(tables: Tables) -> tuple[float, int, int]:
    """s is the first node and t the last. With Y′ = {t}, the fourth candidate is Fig. 1's own pair."""
    core, hull = len(tables.cut) // 2, len(tables.cut) - 2
    value, _ = chain_candidate(tables.into, tables.cut, tables.listed, hull, core)
    optimum = nested_optimum(tables, core, hull, value)
    return (2.5 * value / optimum, value, optimum) if optimum else (0.0, 0, 1)


@compiled
def score(tables: Tables, aim: Aim, floor: float) -> tuple[float, int, int]:
    """Return the score, and the goal's ratio as two integers: 0 and 1 if its condition is not met.

    If the score is below `floor`, all that is promised is some score below `floor`.
    """
    if aim.kind == FIGURE_1:
        return _figure_1(tables)
    mu_1, beta, second, a, b = best_pairs(tables)
    if beta == 0:
        return 0.0, 0, 1
    cap = min(mu_1, max(beta + 1, int(aim.cap * beta)))
    most = (1 + 5 * _CREDIT) * cap / beta
    if mu_1 == beta or aim.kind == STEP_ONE:
        return most, mu_1, beta
    if aim.kind != FIGURE_6 and aim.kind != CANDIDATE:
        # The optimal pair must be the only one, or the explorer could show the tuple against another.
        if most + 1.3 < floor:
            return most, 0, 1
        points = _best_tuple(tables, aim, a, b) + (second > beta)
        return (most + points / 10, mu_1, beta) if points == 13 else (most + points / 10, 0, 1)
    if most < floor:
        return most, 0, 1

    if aim.kind == FIGURE_6:
        # One value under this keeps the score under the floor, even if the four others are at the cap.
        sweep(tables, cap, (floor * beta - 4 * _CREDIT * cap) / (1 + _CREDIT) - 1e-6)
    else:
        sweep(tables, cap, 0.0)
    least, credit = cap, _CREDIT * cap
    for candidate in range(4):
        rival = tables.low[candidate] if aim.kind == FIGURE_6 or candidate < aim.number else cap
        least, credit = min(least, rival), credit + _CREDIT * rival
    excess = 0 if aim.kind == FIGURE_6 else tables.high[aim.number] - beta  # the winner must be optimal
    return ((least + credit - excess) / beta, 0, 1) if excess else ((least + credit) / beta, least, beta)

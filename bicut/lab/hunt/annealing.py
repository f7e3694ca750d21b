"""Simulated annealing on arc weights, compiled.

Bad graphs have weights near small multiples of one unit, with the ties broken against the algorithm by
a little. So a move changes a weight either by a whole unit or by 1 or 2.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bicut.flow.jit import Ints, compiled, inner
from bicut.lab.hunt.evaluator import Tables, set_weight
from bicut.lab.hunt.scoring import Aim, score

_HOT, _COLD = 0.03, 0.008


class Walk(NamedTuple):
    """A run's state between two calls of `walk_on`."""

    arcs: Ints  # rows of tail and head: those whose weights may change
    lightest: int
    unit: int
    heaviest: int
    length: int  # in evaluations, over which it cools
    random: Ints  # one number: the generator's state
    score: NDArray[np.float64]  # one number
    ratio: Ints  # the best so far, as two integers
    best: Ints  # its weights


@inner
def _below(random: Ints, bound: int) -> int:
    """Knuth's 64-bit linear congruential generator, which gives the same numbers on every machine."""
    random[0] = random[0] * 6364136223846793005 + 1442695040888963407
    return int((random[0] >> 33 & 0x7FFFFFFF) % bound)


@inner
def _move(walk: Walk, old: int, other: int) -> tuple[int, int]:
    """Return new weights for two arcs. Most moves leave the second alone."""
    choice, sign = _below(walk.random, 10), 2 * _below(walk.random, 2) - 1
    step = walk.unit if choice < 6 else 1 + _below(walk.random, 2)
    new = 0 if choice == 0 else other if choice == 1 else old + sign * step
    if choice == 4 or choice == 5 or choice == 9:
        other += step * (2 * _below(walk.random, 2) - 1)
    new = max(walk.lightest, min(walk.heaviest, new))
    if new == old:
        new = old + 1 if old < walk.heaviest else max(walk.lightest, old - walk.unit)
    return new, max(walk.lightest, min(walk.heaviest, other))


@compiled
def walk_on(tables: Tables, aim: Aim, walk: Walk, done: int, until: int) -> int:
    """Make the evaluations from `done` to `until`, or to a new best ratio. Return how many are done then."""
    weights, arcs = tables.weights, walk.arcs
    while done < until:
        i, j = _below(walk.random, len(arcs)), _below(walk.random, len(arcs))
        old, other = weights[arcs[i, 0], arcs[i, 1]], weights[arcs[j, 0], arcs[j, 1]]
        floor = -1.0
        if done:  # the first evaluation is of the start itself
            new, new_other = _move(walk, old, other)
            set_weight(tables, arcs[j, 0], arcs[j, 1], new_other)
            set_weight(tables, arcs[i, 0], arcs[i, 1], new)
            temperature = _HOT + (_COLD - _HOT) * done / walk.length
            floor = walk.score[0] + temperature * math.log((1 + _below(walk.random, 1 << 20)) / (1 << 20))
        value, top, bottom = score(tables, aim, floor)
        done += 1
        if value < floor:
            set_weight(tables, arcs[j, 0], arcs[j, 1], other)
            set_weight(tables, arcs[i, 0], arcs[i, 1], old)
            continue
        walk.score[0] = value
        if top * walk.ratio[1] > walk.ratio[0] * bottom:
            walk.ratio[0], walk.ratio[1] = top, bottom
            for tail in range(len(weights)):
                for head in range(len(weights)):
                    walk.best[tail, head] = weights[tail, head]
            break
    return done

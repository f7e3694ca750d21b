"""Making a find easy to read: few arcs and small integers, with no loss of the ratio that is asked for."""

from collections.abc import Iterator
from fractions import Fraction

import numpy as np

from bicut.flow.jit import Ints
from bicut.lab.hunt.evaluator import load, new_tables
from bicut.lab.hunt.plan import Plan, Weights
from bicut.lab.hunt.scoring import Aim, score


def reduced(plan: Plan, weights: Weights, ratio: Fraction) -> Weights:
    """Simplify for as long as some step leaves the goal met, with at least this ratio."""
    aim, tables = Aim(plan.goal.kind, plan.goal.number, 2.0), new_tables(len(weights))
    best, lightest = np.array(weights, np.int64), int(plan.keep_arcs)

    def take_first(trials: Iterator[Ints]) -> bool:
        nonlocal best
        for trial in trials:
            trial = np.where(best, np.maximum(trial, lightest), 0)
            if _size(trial) < _size(best):
                load(tables, trial)
                _, top, bottom = score(tables, aim, -1.0)
                if top >= ratio * bottom:
                    best = trial
                    return True
        return False

    def each_arc(remove: bool) -> bool:
        arcs = sorted(np.argwhere(best).tolist(), key=lambda arc: best[arc[0], arc[1]])
        steps = _without if remove else _lighter
        return sum(take_first(steps(best, tail, head)) for tail, head in arcs) > 0

    # Lightening single arcs comes last, since it uses up the slack that the other steps need.
    while (not plan.keep_arcs and each_arc(True)) or take_first(_smaller(best)) or each_arc(False):
        pass
    return tuple(map(tuple, best.tolist()))


def _size(weights: Ints) -> tuple[int, int]:
    return int(np.count_nonzero(weights)), int(weights.sum())


def _without(weights: Ints, tail: int, head: int) -> Iterator[Ints]:
    """Drop an arc, or hand its weight to another with the same tail or head."""
    dropped = weights.copy()
    dropped[tail, head] = 0
    yield dropped
    for other_tail, other_head in np.argwhere(dropped).tolist():
        if other_tail == tail or other_head == head:
            merged = dropped.copy()
            merged[other_tail, other_head] += weights[tail, head]
            yield merged


def _lighter(weights: Ints, tail: int, head: int) -> Iterator[Ints]:
    step = weights[tail, head]
    while step := step // 2:
        trial = weights.copy()
        trial[tail, head] -= step
        yield trial


def _smaller(weights: Ints) -> Iterator[Ints]:
    """Scale all weights down, or shrink a unit and keep the small differences that break ties."""
    heaviest = int(weights.max())
    for target in range(1, min(heaviest, 100)):
        yield (2 * weights * target + heaviest) // (2 * heaviest)
    for unit in np.unique(weights[weights > 2]).tolist():
        multiples, step = (2 * weights + unit) // (2 * unit), unit
        while step := step // 2:
            yield np.maximum(weights - step * multiples, 0)

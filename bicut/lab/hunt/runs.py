"""One run of annealing. It depends on the plan and its own number alone, so any worker can do or redo it."""

import random
import time
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations
from statistics import median_low

import numpy as np

from bicut.flow.jit import Ints
from bicut.lab.hunt.annealing import Walk, walk_on
from bicut.lab.hunt.evaluator import load, new_tables
from bicut.lab.hunt.goals import FIGURE_1
from bicut.lab.hunt.plan import UNIT, Plan, Weights
from bicut.lab.hunt.scoring import Aim

Climb = tuple[tuple[int, Fraction], ...]  # each new best ratio, after how many evaluations
Turn = Callable[[Callable[[], bool]], bool]  # does a slice of work, and says whether the run goes on
_SLICE_SECONDS = 0.02
_CAPS = (1.4, 1.4, 1.4, 1.7)  # a low cap finds more, and a high one leaves room for a record


@dataclass(frozen=True)
class Run:
    evaluations: int
    climb: Climb
    best: Weights


def anneal(
    plan: Plan, number: int, evaluations: int, seconds: float, turn: Turn = lambda work: work()
) -> Run:
    """Do a run, or as much of it as the limits allow. The first evaluations do not depend on the limits."""
    goal, size, chance = plan.goal, len(plan.nodes), random.Random(f"{plan.seed} {number}")
    given = np.array(plan.start or np.zeros((size, size)), np.int64)
    arcs = np.argwhere(given if plan.keep_arcs else 1 - np.eye(size)).copy()
    if plan.start and number % 2 == 0:  # the other runs forget the weights, which may be far from any find
        start, unit = given, max(UNIT, int(median_low(given[given > 0])))
    else:
        start, unit = _planted(plan, chance), UNIT
    if plan.keep_arcs:
        start = np.where(given, np.maximum(start, 1), 0)
    aim, tables = Aim(goal.kind, goal.number, _CAPS[number % len(_CAPS)]), new_tables(size)
    load(tables, start)
    walk = Walk(
        arcs,
        lightest=int(plan.keep_arcs),
        unit=unit,
        heaviest=max(2 * unit, int(start.max())),
        length=plan.run_length,
        random=np.array([int(chance.random() * 2**53)]),
        score=np.zeros(1),
        ratio=np.array([0, 1]),
        best=start.copy(),
    )
    deadline, stride = time.monotonic() + seconds, max(1, 1 << 13 >> size)
    done, climb = 0, list[tuple[int, Fraction]]()

    def one_slice() -> bool:
        """Slices are equal in time, so that a cheap goal is not held to the pace of others' dear ones."""
        nonlocal done
        end = min(deadline, time.monotonic() + _SLICE_SECONDS)
        while done < evaluations and time.monotonic() < end:
            done = walk_on(tables, aim, walk, done, min(evaluations, done + stride))
            if (ratio := Fraction(*walk.ratio.tolist())) > (climb[-1][1] if climb else 0):
                climb.append((done, ratio))
        return done < evaluations and end < deadline

    while turn(one_slice):
        pass
    return Run(done, tuple(climb), tuple(map(tuple, walk.best.tolist())))


def _planted(plan: Plan, chance: random.Random) -> Ints:
    """Plant a pair that pays only for arcs from W to Z, which is what Step 1 counts twice.

    Only `random()` is used, since Python promises that its numbers stay the same.
    """
    size, goal = len(plan.nodes), plan.goal
    parts = [*"XYZW", *goal.needs, *("WZWZXY"[int(6 * chance.random())] for _ in range(size))][:size]
    parts.sort(key=lambda _: chance.random())
    if goal.kind == FIGURE_1:  # a nested pair has no Y
        parts = ["W", *(part.replace("Y", "X") for part in parts[1:-1]), "Z"]
    weights = np.zeros((size, size), np.int64)
    for tail, head in permutations(range(size), 2):
        start, end = parts[tail], parts[head]
        unpaid = start == end or start == "Z" or end == "W"
        if chance.random() < 0.6 or plan.keep_arcs:
            paid = (start, end) == ("W", "Z") or goal.kind == FIGURE_1
            weights[tail, head] = UNIT * (1 + int(2 * chance.random()) if unpaid else paid)
    return weights

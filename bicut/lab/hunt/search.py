"""A hunt: runs are handed out to workers, and counted strictly in their order.

So the find depends on the plan and the number of evaluations, and not on the workers or on interruptions.
"""

import math
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import replace
from functools import partial
from pathlib import Path

from bicut.flow import compiling
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt import checkpoint, quotient
from bicut.lab.hunt.checkpoint import Tally
from bicut.lab.hunt.confirmation import Find, confirm, lift
from bicut.lab.hunt.goals import CLEAR_ENOUGH, FIGURE_1
from bicut.lab.hunt.plan import Plan
from bicut.lab.hunt.reduction import reduced
from bicut.lab.hunt.runs import Run, anneal
from bicut.lab.hunt.workers import Workers
from bicut.layout.given import placed
from bicut.runs.analysis import analyse
from bicut.solvers.warm_up import warm_up

_SAVE_SECONDS = 1.0
_GRACE_SECONDS = 2.0  # for a run to return once it is over
_RUNS_AHEAD = 16  # for each worker: what a slow or lost worker may hold up


def prepare(announce: Callable[[], object] = lambda: None) -> None:
    """Compile the evaluator and the solver, or load them, so that no time limit has to wait for that."""
    with compiling.watched(announce):
        plan = Plan.from_scratch("fig-6", 4)
        reduced(plan, anneal(plan, 0, 1, math.inf).best, CLEAR_ENOUGH)
        warm_up()


def hunt(
    plan: Plan,
    workers: Workers,
    *,
    seconds: float = math.inf,
    evaluations: int | None = None,
    saved_in: Path | None = None,
    watch: Callable[[Tally], object] = lambda tally: False,
) -> Tally:
    """Search until a limit is reached, a teaching goal is met, or `watch` returns True.

    The limits include what the checkpoint `saved_in` has spent. `watch` is called about ten times a second.
    """
    _require_hope(plan)
    tally = checkpoint.load(saved_in, plan) if saved_in else Tally()
    begun, saved_at = time.monotonic() - tally.seconds, -math.inf
    handed_out, limit = tally.evaluations, math.inf if evaluations is None else evaluations
    pending: deque[Future[Run]] = deque()
    stopping, room, counted_at = False, 0, -math.inf
    try:
        while tally.evaluations < limit and not (plan.goal.teaches and tally.ratio >= CLEAR_ENOUGH):
            tally = replace(tally, seconds=time.monotonic() - begun)
            if saved_in and tally.seconds >= saved_at + _SAVE_SECONDS:
                checkpoint.save(saved_in, plan, tally, last=False)
                saved_at = tally.seconds
            if stopping or watch(tally) is True or tally.seconds >= seconds:
                stopping = True
                workers.halt()
                if not (pending and wait([pending[0]], _GRACE_SECONDS).done):
                    break
            else:
                if tally.seconds >= counted_at + 1:
                    room, counted_at = workers.count(), tally.seconds
                busy = [future for future in pending if not future.done()]
                while len(busy) < room and len(pending) < _RUNS_AHEAD * room and handed_out < limit:
                    number, length = (
                        handed_out // plan.run_length,
                        int(min(plan.run_length, limit - handed_out)),
                    )
                    pending.append(workers.submit(plan, number, length, seconds - tally.seconds))
                    busy.append(pending[-1])
                    handed_out += length
                if not (pending and pending[0].done()):
                    wait(busy or [Future()], 0.1, FIRST_COMPLETED)
                    continue
            run = pending.popleft().result()
            longer = workers.in_turn(partial(_with_run, plan, tally, run))
            longer = replace(longer, seconds=time.monotonic() - begun)
            if run.evaluations < plan.run_length:  # it counts now, but a resumed hunt does it again in full
                return longer
            tally = longer
        return tally
    finally:
        if saved_in:
            checkpoint.save(saved_in, plan, tally)


def _require_hope(plan: Plan) -> None:
    if plan.keep_arcs and plan.start and plan.goal.kind != FIGURE_1:
        result = analyse(plan.document(plan.start)).result
        if result.value == 0:
            raise BicutError(
                f"No weights can help: {result.s} and {result.t} cannot reach each other, so β = 0."
            )


def _with_run(plan: Plan, tally: Tally, run: Run) -> Tally:
    longer = replace(tally, evaluations=tally.evaluations + run.evaluations)
    if not (run.climb and run.climb[-1][1] > tally.ratio and (find := confirm(plan, run.best))):
        return longer
    if find.ratio <= tally.ratio:
        return longer
    steps = [(at, ratio) for at, ratio in run.climb[:-1] if tally.ratio < ratio < find.ratio]
    climb = tuple((tally.evaluations + at, ratio) for at, ratio in [*steps, (run.climb[-1][0], find.ratio)])
    return replace(longer, climb=tally.climb + climb, best=run.best)


def finished(plan: Plan, tally: Tally, start: GraphDocument | None = None) -> Find | None:
    """Return the best find, reduced and confirmed again. With the arcs of `start` it keeps its places."""
    if tally.best is None:
        return None
    ratio = min(tally.ratio, CLEAR_ENOUGH) if plan.goal.teaches else tally.ratio
    find = confirm(plan, reduced(plan, tally.best, ratio) if ratio > 1 else tally.best)  # any graph has 1
    assert find
    kept = start if plan.keep_arcs else None
    if kept and len(kept.nodes) > len(plan.nodes):
        find = lift(find, kept, quotient.pieces(kept, plan.seed))
    title = f"{plan.goal.title}: {find.value}/{find.optimum}"
    positions = kept.positions if kept else {}
    document = replace(find.document, title=title, lesson=find.lesson, positions=positions)
    return replace(find, document=placed(document))

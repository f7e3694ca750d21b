"""From a graph to a result and back: the conversion, the clock and the notes that all solvers share."""

import math
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from itertools import compress
from typing import Any, TypeVar

from bicut.flow.jit import Mask
from bicut.flow.network import Network
from bicut.graph.digraph import Arcs, Digraph, Node, Nodes, total
from bicut.graph.errors import BicutError
from bicut.graph.weights import show
from bicut.solvers.search import ProgressCallback, Search, StoppedError, Value
from bicut.solvers.warm_up import warm_up

Log = TypeVar("Log")


def names(graph: Digraph, members: Mask) -> Nodes:
    return frozenset(compress(graph.nodes, members.tolist()))


def first(graph: Digraph, members: Mask) -> Node:
    return graph.nodes[int(members.argmax())]


class Clock:
    """One time limit and one progress callback, over any number of searches. Compiling is not counted."""

    def __init__(self, time_limit: float | None, progress: ProgressCallback | None) -> None:
        if time_limit is not None and not time_limit >= 0:
            raise BicutError(f"The time limit must be 0 seconds or more, not {time_limit}.")
        warm_up()
        self._start, self._limit, self._progress = time.perf_counter(), time_limit, progress

    @property
    def seconds(self) -> float:
        return time.perf_counter() - self._start

    @property
    def left(self) -> float | None:
        return None if self._limit is None else max(0, self._limit - self.seconds)

    def run(self, search: Search, solver: Callable[[Search], Value]) -> Value:
        """Return what a solver returns, or raise StoppedError."""
        return search.run(lambda: solver(search), self.left, self._progress)


@dataclass(frozen=True)
class Outcome:
    """A search that has ended, in the graph's own terms."""

    graph: Digraph
    search: Search
    stopped: bool
    partition: bool = False

    @property
    def sets(self) -> list[Nodes]:
        return [names(self.graph, members) for members in self.search.sets]

    @property
    def removed_arcs(self) -> Arcs:
        if self.partition:
            return self.graph.crossing(self.sets)
        a, b = map(self.search.network.entering, self.search.sets)
        return tuple(self.graph.arcs[arc] for arc in (a | b).nonzero()[0].tolist())

    def fields(
        self, problem: str, method: str, factor: Fraction, clock: Clock, *notes: str
    ) -> dict[str, Any]:
        """Return the fields that all results have, but for the terminals."""
        removed, scale = self.removed_arcs, self.search.scale
        value, lower_bound = total(removed), scale.lower_bound(self.search.lower_bound)
        if value == math.inf:
            if self.stopped:
                raise StoppedError
            raise BicutError(
                "There is no answer: each cut has an arc of weight inf, which cannot be removed."
            )
        stopped = self.stopped and lower_bound < value
        if stopped:
            notes += ("Stopped early: this is the best cut so far, and no approximation factor is claimed.",)
        if scale.rounded:
            notes += (
                f"The weights span too many digits for 64 bits, so the search rounded them to multiples of "
                f"{show(scale.unit)}. The value and the lower bound are those of the true weights.",
            )
        # Rounding can cost a little, so then the factor is claimed only where the bound shows it.
        earned = not stopped and (not scale.rounded or value <= factor * lower_bound)
        return {
            "problem": problem,
            "method": method,
            "value": value,
            "lower_bound": lower_bound,
            "guarantee": factor if earned else None,
            "stopped": stopped,
            "removed_arcs": removed,
            "notes": notes,
            "seconds": clock.seconds,
            "_graph": self.graph,
        }


def solve(
    graph: Digraph,
    clock: Clock,
    solver: Callable[[Search, Log], object],
    new_log: Callable[[], Log],
    partition: bool = False,
) -> tuple[Outcome, Log]:
    """Run a solver until it ends or is stopped, and return what it logged too.

    If the weights had to be rounded, the cut found shows which arcs are too heavy to matter. Lowering
    those frees digits, so the solver runs again, often with no rounding at all.
    """

    def attempt(search: Search) -> tuple[Outcome, Log]:
        log = new_log()
        with suppress(StoppedError):
            clock.run(search, lambda search: solver(search, log))
            return Outcome(graph, search, False, partition), log
        return Outcome(graph, search, True, partition), log

    outcome, log = attempt(Search(*Network.of(graph)))
    while outcome.search.scale.rounded and not outcome.stopped:
        value = total(outcome.removed_arcs)
        if value in (0, math.inf):
            break
        finer = Search(*Network.of(graph, ceiling=4 * value))
        if finer.scale.rounded and finer.scale.unit >= outcome.search.scale.unit:
            break
        again, new = attempt(finer)
        if again.stopped:
            return replace(outcome, stopped=True), log
        outcome, log = again, new
    return outcome, log

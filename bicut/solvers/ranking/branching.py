"""The way to rank that needs no list: split the bicuts by the arcs of each one found, and solve each part."""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

import numpy as np

from bicut.flow.jit import Ints
from bicut.graph.digraph import Digraph, total
from bicut.graph.reachability import Ends
from bicut.graph.weights import Weight
from bicut.solvers.elimination.algorithm import briefly
from bicut.solvers.elimination.workspace import Tables, Wanted
from bicut.solvers.ranking.known import Known, Positions
from bicut.solvers.runner import Clock, Outcome
from bicut.solvers.search import Search, Value

_SPARED = 1 << 57  # what an arc weighs that a part must keep: all of one scope can, and not overflow
_MOST_UNPROVEN = 5  # cuts that are trimmed after a stop, which must not take long


class Within(Clock):
    """A clock for searches inside one that is running, whose time limit and progress callback they share."""

    def __init__(self, outer: Search) -> None:
        super().__init__(None, None)
        self._outer = outer

    def run(self, search: Search, solver: Callable[[Search], Value]) -> Value:
        self._outer.on_stop = lambda: search.on_stop and search.on_stop()
        search.stop = self._outer.stop
        return solver(search)


@dataclass(order=True, frozen=True)
class _Part:
    """The bicuts that have all the arcs `taken`, and none of the arcs `spared`."""

    value: Weight  # of `arcs`, or the bound until they are known
    unsolved: bool
    age: int
    bound: Weight = field(compare=False)
    taken: Positions = field(compare=False)
    spared: Positions = field(compare=False)
    arcs: Positions = field(compare=False, default=frozenset())  # the cheapest of these bicuts
    ends: Ends = field(compare=False, default=(0, 0))


class Branching:
    """Each minimal bicut that is not known lies in an open part. It starts by adding the cut of `first`."""

    def __init__(self, known: Known, first: Outcome) -> None:
        self._known, self._ages = known, count(1)
        self._first = first.search
        self._open = self._found(_Part(0, True, 0, 0, frozenset(), frozenset()), first)
        for root in self._open:
            known.prove(root.bound)
            known.add(root.arcs, root.ends)
        if not self._open and not first.stopped:
            known.prove(math.inf)

    def run(self) -> None:
        known = self._known
        while not known.finished:
            known.report("Ranking by branching")
            known.prove(min((part.bound for part in self._open), default=math.inf))
            if known.finished:
                return
            part = self._open[0]
            enough = len(known.cuts) >= known.wanted and part.value >= known.cuts[known.wanted - 1].value
            if enough and not part.unsolved and not known.inside(part.arcs):
                return  # only rounding keeps the floor below the last cut
            children = self._solve(part) if part.unsolved else self._split(part)
            heapq.heappop(self._open)
            for child in children:
                heapq.heappush(self._open, child)

    def add_unproven(self) -> None:
        """After a stop, add the cheapest cuts that were waiting for their turn."""
        known, solved = self._known, [part for part in self._open if not part.unsolved and part.arcs]
        for part in heapq.nsmallest(min(_MOST_UNPROVEN, known.wanted - len(known.cuts)), solved):
            if not known.finished:
                known.add(part.arcs, part.ends)

    def _split(self, part: _Part) -> list[_Part]:
        """Any other minimal bicut lacks an arc of this one. The first that it lacks names its child."""
        free, bound = sorted(self._known.add(part.arcs, part.ends) - part.taken), part.bound
        return [
            _Part(bound, True, next(self._ages), bound, part.taken.union(free[:place]), part.spared | {arc})
            for place, arc in enumerate(free)
        ]

    def _solve(self, part: _Part) -> list[_Part]:
        known = self._known
        if self._tables:
            network = self._first.network
            weights = network.weights.copy()
            weights[list(part.taken)], weights[list(part.spared)] = 0, _SPARED
            self._tables.weigh(weights)
            if (value := self._tables.least(_SPARED)) < _SPARED:
                a, b = self._tables.pair()
                cut = np.flatnonzero(network.entering(a) | network.entering(b))
                return self._solved(
                    part, cut, known.question.ends(a, b), self._first.scale.lower_bound(value)
                )
        arcs = tuple(
            (*arc[:2], math.inf) if position in part.spared else arc
            for position, arc in enumerate(known.graph.arcs)
            if position not in part.taken
        )
        outcome, _ = known.question.solve(Digraph(known.graph.nodes, arcs), Within(known.watch))
        known.watch.check()
        return self._found(part, outcome)

    @cached_property
    def _tables(self) -> Tables | None:
        """One workspace for all parts, if the graph is thin and the first search's integers suit them all."""
        known, network, scale = self._known, self._first.network, self._first.scale
        if not known.fits(network, scale) or not network.elimination_order.within(briefly(network)):
            return None
        if scale.rounded and network.weights.max() > 4 * self._first.value:  # a part may need no rounding
            return None
        return Tables(known.watch, network, Wanted.parting(network, known.terminals))

    def _found(self, part: _Part, outcome: Outcome) -> list[_Part]:
        """`outcome` is that of a graph without the arcs `taken`."""
        if total(outcome.removed_arcs) == math.inf:
            return []
        search, known = outcome.search, self._known
        a, b = search.sets
        positions = np.delete(np.arange(len(known.graph.arcs)), list(part.taken))
        cut = positions[search.network.entering(a) | search.network.entering(b)]
        return self._solved(
            part, cut, known.question.ends(a, b), search.scale.lower_bound(search.lower_bound)
        )

    def _solved(self, part: _Part, cut: Ints, ends: Ends, least: Weight) -> list[_Part]:
        """Return the part with its cheapest bicut, if it has one. `least` leaves out the arcs `taken`."""
        arcs = part.taken.union(cut.tolist())
        if (value := total(self._known.arcs(arcs))) == math.inf:
            return []
        bound = max(part.bound, total(self._known.arcs(part.taken)) + least)
        return [replace(part, value=value, unsolved=False, bound=bound, arcs=arcs, ends=ends)]

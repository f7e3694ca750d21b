"""All that is known about a graph's bicuts, worked out once, from which any tuple can be traced."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from bicut.graph.digraph import Digraph, Graph, Node
from bicut.graph.weights import Weight
from bicut.records.cases import CELLS, Fitted, position
from bicut.records.cuts import Pair
from bicut.records.purposes import Findings, NoSuchTupleError, Show
from bicut.records.results import CheckedBicut
from bicut.records.trace import Iteration, StepOne, TraceRecord, Tuple
from bicut.runs.fitted import as_fitted, fit
from bicut.runs.iteration import iteration_of, locate_tuple, name_tuple, step_one
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search import instructive
from bicut.runs.tuple_search.search import FEW_NODES, Leads, check_show, search_for
from bicut.runs.tuple_search.sources import Sets, beside, cells_of, in_pairs
from bicut.solvers.exact.global_bicut import solve_exactly
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.log import CUT_SHORT, MISSES
from bicut.solvers.global_bicut import Question
from bicut.solvers.runner import Clock, Outcome
from bicut.solvers.search import ProgressCallback, Search
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs
from bicut.solvers.shortcuts.contraction import representatives

MOST_OPTIMA = 200
_MOST_LEADS = 400  # tuples of optimal pairs that a search starts with


@dataclass(frozen=True)
class Analysis:
    """Step 1, the default method's answer, and the optimal pairs. Threads may share it."""

    graph: Digraph
    step_one: StepOne
    result: CheckedBicut
    winner: Tuple | None  # the tuple that gave `result`; None if Step 1 did
    winning_candidate: int | None
    optima: tuple[Pair, ...]  # each in one order only; those with W and Z come first
    all_optima: bool  # False if there are, or may be, more
    instructive: Tuple | None  # None with fewer than four nodes
    _proven_bound: Weight = field(repr=False, compare=False)  # β, or a little less where weights were rounded
    _recorder: Recorder = field(repr=False, compare=False)

    def optima_for(self, nodes: Sequence[Node]) -> list[Pair]:
        """Return the listed optimal pairs whose X × Y × Z × W holds the tuple, each turned so that x ∈ A."""
        turned = (turn for pair in self.optima for turn in (pair, Pair(pair.B, pair.A, pair.value)))
        return [pair for pair in turned if _fits(pair, nodes)]

    def tuple_in(self, optimum: Pair) -> Tuple | None:
        """Return the most instructive tuple of an optimal pair, or None if its W or Z is empty."""
        recorder, nodes = self._recorder, np.arange(len(self.graph.nodes))
        four = instructive.of_pairs(recorder, recorder.search(), [self._masks(optimum)], nodes)
        return name_tuple(self.graph, four) if four else None

    def find(
        self, show: Show, *, time_limit: float | None = None, progress: ProgressCallback | None = None
    ) -> Findings:
        """Search for the tuples that serve a purpose. "liveliest" always has one, given four nodes."""
        return Clock(time_limit, progress).run(
            self._recorder.search(), lambda search: self._find(search, show)
        )

    def trace(
        self,
        nodes: Sequence[Node] | None = None,
        optimum: Pair | None = None,
        *,
        show: Show | None = None,
        time_limit: float | None = None,
        progress: ProgressCallback | None = None,
    ) -> TraceRecord:
        """Trace a tuple, against `optimum` if given, which must be one of `optima_for(nodes)`.

        Without `nodes` it is the best tuple for `show`, or else the instructive one. With them, `show` is
        what they were found for.
        """
        if show is not None:
            check_show(show)

        def work(search: Search) -> TraceRecord:
            if nodes is not None:
                return self._trace(search, nodes, optimum, show)
            if show is None:
                return self._trace(search, self.instructive, optimum, show)
            if show == "liveliest" and (opening := self._opening(search)):
                return opening
            if not (found := self._find(search, show)).tuples:
                raise NoSuchTupleError(found)
            return self._trace(search, found.tuples[0], optimum, show)

        return Clock(time_limit, progress).run(self._recorder.search(), work)

    def _opening(self, search: Search) -> TraceRecord | None:
        """Return the instructive tuple's trace if no search can improve on it as the liveliest."""
        if self.instructive and not self.optima_for(self.instructive):
            return None
        trace = self._trace(search, self.instructive, None, "liveliest")
        # To beat Step 1 with four equal candidates is a lesson only where the whole graph can be seen.
        worth_it = trace.lively if len(self.graph.nodes) <= FEW_NODES else trace.at_work
        return trace if worth_it or not trace.iteration else None

    def _find(self, search: Search, show: Show) -> Findings:
        found = search_for(self._recorder, search, show, self._leads(show))
        if show != "liveliest" or not self.instructive or (found.tuples and not self._opening(search)):
            return found
        return replace(found, tuples=tuple(dict.fromkeys((self.instructive, *found.tuples))))

    def _leads(self, show: Show) -> Leads:
        """A repair's search takes none, so that it finds the same tuples with and without an optimum."""
        if show not in ("winner", "alphas", "liveliest") or not self.instructive:
            return Leads()
        graph, network = self.graph, self._recorder.network
        pairs = [pair for pair in map(self._masks, self.optima) if all(map(np.any, cells_of(*pair)))]
        named = [self.winner, self.instructive] if self.winner else [self.instructive]
        tuples = [tuple(locate_tuple(graph, nodes)) for nodes in named]
        if show == "winner":
            tuples += beside(network, graph.index[self.result.s], graph.index[self.result.t])
        tuples += (four for _, four in in_pairs(pairs, network.strongest_first, _MOST_LEADS))
        return Leads(tuples, [turn for a, b in pairs for turn in ((a, b), (b, a))])

    def _masks(self, pair: Pair) -> Sets:
        return self._recorder.mask(pair.A), self._recorder.mask(pair.B)

    def _trace(
        self, search: Search, nodes: Sequence[Node] | None, optimum: Pair | None, show: Show | None
    ) -> TraceRecord:
        if nodes is None:
            return TraceRecord(self.graph, self.step_one, None, None, None, self.result, self.optima[0], None)
        step = iteration_of(self._recorder, search, *locate_tuple(self.graph, nodes))
        fitted = as_fitted(step, optimum, optimum.value) if optimum else self._fitted(search, step, show)
        optimal = fitted.value <= self.optima[0].value
        result, winner, candidate = self.result, self.winner, self.winning_candidate
        if (least := min(step.values)) < result.value:  # any tuple that is shown counts toward μ
            winner, candidate = step.nodes, step.values.index(least)
            result = self._improved(step.candidates[candidate])
        trace = TraceRecord(
            self.graph,
            self.step_one,
            step,
            winner,
            candidate,
            result,
            Pair(fitted.A, fitted.B, fitted.value) if optimal else self.optima[0],
            fitted.position if optimal else None,
            fitted,
        )
        return replace(trace, show=show) if show in ("winner", "liveliest", *trace.at_work) else trace

    def _fitted(self, search: Search, step: Iteration, show: Show | None) -> Fitted:
        """Of several optimal pairs around the tuple, take the one with the most positive α."""
        beta = self.optima[0].value
        known = self.optima_for(step.nodes) or [pair for pair in step.candidates[:3] if pair.value == beta]
        if not known or show:
            found = fit(self._recorder, search, step)
            if not known and not self.all_optima and found.lower_bound <= beta < found.value:
                found = fit(self._recorder, search, step, bounded=False)  # `position` must be certain
            if not known and found.value > beta:
                return replace(found, lower_bound=max(found.lower_bound, self._proven_bound))
            known += [found] * (found.value <= beta)

        def interest(pair: Pair) -> tuple[int, int]:
            place = position(self.graph, pair.A, pair.B, step.x_prime.nodes, step.y_prime.nodes)
            return sum(map(bool, place.alpha_arcs)), place.case

        best = max(known, key=interest) if len(known) > 1 else known[0]
        return as_fitted(step, best, min(best.value, self._proven_bound))

    def _improved(self, pair: Pair) -> CheckedBicut:
        """Return the answer with a cheaper pair in place of its own."""
        graph, a, b = self.graph, pair.A, pair.B
        if graph.ordered(a ^ b)[0] in b:  # s is the earlier node
            a, b = b, a
        reached = pair.value <= self.optima[0].value
        return replace(
            self.result,
            A=a,
            B=b,
            s=graph.ordered(a - b)[0],
            t=graph.ordered(b - a)[0],
            value=pair.value,
            removed_arcs=graph.entering_either(a, b),
            all_tuples=reached,
            notes=tuple(note for note in self.result.notes if not (reached and note in (MISSES, CUT_SHORT))),
        )


def analyse(
    G: Graph,
    *,
    choose_tuple: bool = True,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> Analysis:
    """Run Fig. 6 and the exact solver. Raises StoppedError if that is cut short.

    On a small graph half the time goes to the instructive tuple, which a caller with its own can do without.
    """
    clock, recorder = Clock(time_limit, progress), Recorder.of(Digraph.of(G))
    recorder.graph.require_nodes(2, "A bicut")
    return clock.run(recorder.search(), lambda search: _analyse(recorder, search, clock, choose_tuple))


def _fits(pair: Pair, nodes: Sequence[Node]) -> bool:
    return tuple((node in pair.A, node in pair.B) for node in nodes) == CELLS


def _analyse(recorder: Recorder, search: Search, clock: Clock, choose_tuple: bool) -> Analysis:
    graph, network, scale = recorder.graph, recorder.network, recorder.scale
    log = figure_6.Log()
    figure_6.approximate(search, False, log)
    one = log.step_one
    assert one
    result = Question(exact=False).answer(Outcome(graph, search, False), log, clock)
    solve_exactly(search, one, after_figure_6=True)
    listed = cheap_pairs(search, search.value + 1, one.sigma)
    while len(listed.values) and listed.values[0] < search.value:  # a pair in hand outranks CP-SAT's word
        search.offer(*listed.pair(0))
        listed = cheap_pairs(search, search.value + 1, one.sigma)
    pairs = [listed.pair(index) for index in range(len(listed.values))] or [(search.sets[0], search.sets[1])]
    pairs.sort(key=lambda pair: not all(cell.any() for cell in cells_of(*pair)))
    del pairs[MOST_OPTIMA:]
    four = (
        instructive.of_pairs(recorder, search, pairs, representatives(listed.groups))
        if choose_tuple
        else None
    )
    if choose_tuple and four is None and network.size >= 4:  # no optimal pair has all four cells
        four = instructive.near_the_cut(recorder, search, one.a, one.b)
    return Analysis(
        graph,
        step_one(recorder, one),
        result,
        winner=name_tuple(graph, log.winner) if log.winner else None,
        winning_candidate=log.winner[4] if log.winner else None,
        optima=tuple(recorder.bicut(*pair) for pair in pairs),
        all_optima=listed.complete and len(listed.values) <= MOST_OPTIMA,
        instructive=name_tuple(graph, four) if four else None,
        _proven_bound=scale.lower_bound(search.value),
        _recorder=recorder,
    )

"""All that is known about a graph's bicuts, worked out once, from which any tuple can be traced."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bicut.graph.digraph import Digraph, Graph, Node
from bicut.graph.errors import BicutError
from bicut.records.cases import position
from bicut.records.cuts import Pair
from bicut.records.results import CheckedBicut
from bicut.records.trace import Iteration, StepOne, TraceRecord, Tuple
from bicut.runs.iteration import name_tuple, record_iteration
from bicut.runs.opening_tuple import CELLS, cells_of, interest, most_instructive, near_the_cut
from bicut.runs.recorder import Recorder
from bicut.solvers.exact.given_terminals import settle_terminals
from bicut.solvers.exact.global_bicut import solve_exactly
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.global_bicut import Question
from bicut.solvers.runner import Clock, Outcome
from bicut.solvers.search import ProgressCallback, Search
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs
from bicut.solvers.shortcuts.contraction import representatives
from bicut.solvers.shortcuts.packing import terminals

MOST_OPTIMA = 200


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
    _recorder: Recorder = field(repr=False, compare=False)
    _beta: int = field(repr=False, compare=False)

    def optima_for(self, nodes: Sequence[Node]) -> list[Pair]:
        """Return the listed optimal pairs whose X × Y × Z × W holds the tuple, each turned so that x ∈ A."""
        turned = (turn for pair in self.optima for turn in (pair, Pair(pair.B, pair.A, pair.value)))
        return [pair for pair in turned if _fits(pair, nodes)]

    def tuple_in(self, optimum: Pair) -> Tuple | None:
        """Return the most instructive tuple of an optimal pair, or None if its W or Z is empty."""
        recorder = self._recorder
        pairs = [(recorder.mask(optimum.A), recorder.mask(optimum.B))]
        return most_instructive(recorder, recorder.search(), pairs, np.arange(len(self.graph.nodes)))

    def trace(
        self,
        nodes: Sequence[Node] | None = None,
        optimum: Pair | None = None,
        *,
        time_limit: float | None = None,
        progress: ProgressCallback | None = None,
    ) -> TraceRecord:
        """Trace a tuple, against `optimum` if given, which must be one of `optima_for(nodes)`."""
        recorder, graph = self._recorder, self.graph
        nodes = self.instructive if nodes is None else nodes
        if nodes is None:
            return TraceRecord(graph, self.step_one, None, None, None, self.result, self.optima[0], None)
        if len(nodes) != 4:
            raise BicutError(f"A tuple is four nodes (x, y, z, w), not {len(nodes)}.")
        located = graph.locate(**dict(zip("xyzw", nodes, strict=True)))

        def work(search: Search) -> tuple[Iteration, Pair | None]:
            iteration = record_iteration(recorder, search, *located)
            return iteration, optimum or self._optimum_around(search, iteration, located)

        clock = Clock(time_limit, progress)
        step, around = clock.run(recorder.search(), work)
        place = (
            position(graph, around.A, around.B, step.x_prime.nodes, step.y_prime.nodes) if around else None
        )
        return TraceRecord(
            graph,
            self.step_one,
            step,
            self.winner,
            self.winning_candidate,
            self.result,
            around or self.optima[0],
            place,
        )

    def _optimum_around(self, search: Search, step: Iteration, located: list[int]) -> Pair | None:
        beta, x_prime, y_prime = self.optima[0].value, step.x_prime.nodes, step.y_prime.nodes
        known = self.optima_for(step.nodes) or [pair for pair in step.candidates[:3] if pair.value == beta]
        if known:
            return max(known, key=lambda pair: interest(self.graph, pair, x_prime, y_prime))
        if self.all_optima or max(step.x_prime.value, step.y_prime.value) > beta:
            return None
        x, y, z, w = located
        search.value = self._beta + 1
        settle_terminals(search, terminals(search.network.size, [x, z], [y, w], [y, z], [x, w]), self._beta)
        return self._recorder.pair(search.sets[0], search.sets[1], search.value) if search.sets else None


def analyse(
    G: Graph,
    *,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> Analysis:
    """Run Fig. 6 and the exact solver. Raises StoppedError if that is cut short."""
    clock, recorder = Clock(time_limit, progress), Recorder.of(Digraph.of(G))
    recorder.graph.require_nodes(2, "A bicut")
    return clock.run(recorder.search(), lambda search: _analyse(recorder, search, clock))


def _fits(pair: Pair, nodes: Sequence[Node]) -> bool:
    return tuple((node in pair.A, node in pair.B) for node in nodes) == CELLS


def _analyse(recorder: Recorder, search: Search, clock: Clock) -> Analysis:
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
    instructive = most_instructive(recorder, search, pairs, representatives(listed.groups))
    if instructive is None and network.size >= 4:  # no optimal pair has all four cells
        instructive = near_the_cut(recorder, search, one.a, one.b)
    a, b = network.mask([one.a]), network.mask([one.b])
    return Analysis(
        graph,
        StepOne(
            graph.nodes[one.a],
            graph.nodes[one.b],
            recorder.cut(b, a, one.S),
            recorder.cut(a, b, one.T),
            scale.amount(one.sigma),
            scale.amount(network.beta(one.S, one.T)),
        ),
        result,
        winner=name_tuple(graph, log.winner) if log.winner else None,
        winning_candidate=log.winner[4] if log.winner else None,
        optima=tuple(recorder.pair(*pair, search.value) for pair in pairs),
        all_optima=listed.complete and len(listed.values) <= MOST_OPTIMA,
        instructive=instructive,
        _recorder=recorder,
        _beta=search.value,
    )

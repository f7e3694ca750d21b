"""Solves the exact {s,t}-bicut of every pair."""

from dataclasses import replace
from functools import partial
from itertools import combinations

from bicut.graph.digraph import Digraph, Graph, total
from bicut.records.every_pair import EveryPair, FixedPair
from bicut.runs.recorder import Recorder
from bicut.solvers import st_bicut as fixed_terminals
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.runner import Clock, solve
from bicut.solvers.search import Progress, ProgressCallback, Search, StoppedError


def record_every_pair(
    G: Graph, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> EveryPair:
    """Solve n(n − 1)/2 problems that are each NP-hard. Raises StoppedError if that is cut short."""
    recorder, pairs = Recorder.of(Digraph.of(G)), list[FixedPair]()
    graph, amount = recorder.graph, recorder.scale.amount
    todo = list(combinations(range(len(graph.nodes)), 2))

    def stop_asked(report: Progress) -> object:
        overall = replace(report, stage="Every pair's exact bicut", done=len(pairs), total=len(todo))
        return progress and progress(replace(overall, seconds=clock.seconds))

    def solve_pair(s: int, t: int, search: Search) -> FixedPair:
        log = fixed_terminals.Log()
        fixed_terminals.st_bicut(s, t, True, search, log)
        search.check()
        assert log.sigma is not None
        return FixedPair(graph.nodes[s], graph.nodes[t], amount(search.value), amount(log.sigma))

    clock = Clock(time_limit, stop_asked)
    answer, _ = solve(
        graph,
        Clock(time_limit, progress),
        lambda search, log: figure_6.approximate(search, False, log),
        figure_6.Log,
    )
    for s, t in todo:
        # A pair is often solved before the solver first reports, so it is asked here too.
        if answer.stopped or clock.left == 0 or stop_asked(Progress("", 0, None, None, 0, 0)) is True:
            raise StoppedError
        pairs.append(clock.run(recorder.search(), partial(solve_pair, s, t)))
    return EveryPair(graph, tuple(pairs), total(answer.removed_arcs))

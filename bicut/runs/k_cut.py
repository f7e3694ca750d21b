"""Runs Fig. 2."""

from contextlib import suppress
from fractions import Fraction
from functools import partial
from numbers import Integral

from bicut.graph.digraph import Digraph, Graph, Node
from bicut.graph.errors import BicutError
from bicut.records.k_cut import KCutRecord, SplitCut
from bicut.records.results import CheckedKCut
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_2 import algorithm as figure_2
from bicut.solvers.figure_2.listing import TooManyCutsError
from bicut.solvers.runner import Clock, Outcome
from bicut.solvers.search import ProgressCallback

MOST_CUTS = 2000


def check_k(graph: Digraph, k: int) -> None:
    if not isinstance(k, Integral) or int(k) < 2:
        raise BicutError(f"k must be a whole number from 2 up, since s and t end up apart, not {k!r}.")
    graph.require_nodes(k, f"A cut into k = {k} parts")


def k_cut_notes(given: Digraph, log: figure_2.Log) -> list[str]:
    notes = []
    if not given.undirected:
        notes.append("Directions were ignored: each arc is one edge, and opposite arcs add their weights.")
    if log.handed_over:
        notes.append("Fig. 2 has too many cuts to list for this k, so CP-SAT took over.")
    return notes


def record_k_cut(
    G: Graph,
    s: Node,
    t: Node,
    k: int,
    *,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> KCutRecord:
    """Run Fig. 2."""
    given, clock = Digraph.of(G), Clock(time_limit, progress)
    recorder = Recorder.of(given.symmetric())
    graph, network, scale = recorder.graph, recorder.network, recorder.scale
    source, sink = graph.locate(s=s, t=t)
    check_k(graph, k)
    for exhaustive in (True, False):
        search, log = recorder.search(), figure_2.Log(room=MOST_CUTS)
        with suppress(TooManyCutsError):
            clock.run(search, partial(figure_2.enumerate_and_split, source, sink, k, exhaustive, log=log))
            break
    else:
        raise BicutError(f"With k = {k}, Fig. 2 has too many cuts to step through. Choose a smaller k.")
    assert log.winner
    assert log.gamma is not None

    def recorded(split: figure_2.Split) -> SplitCut:
        weights = network.weights * network.inside(split.parts[-2] | split.parts[-1])
        return SplitCut(
            tuple(map(recorder.names, split.parts)),
            scale.amount(split.cut_value),
            recorder.cut(network.mask([source]), network.mask([sink]), split.parts[-1], weights),
            scale.amount(split.value),
        )

    winner, cuts = recorded(log.winner), [recorded(split) for split in log.splits]
    if not any(set(cut.parts) == set(winner.parts) for cut in cuts):
        cuts.append(winner)
    cuts = [winner if set(cut.parts) == set(winner.parts) else cut for cut in cuts]
    fields = Outcome(graph, search, False, True).fields(
        "sep-k-cut", "paper", Fraction(1), clock, *k_cut_notes(given, log)
    )
    return KCutRecord(
        graph,
        scale.amount(log.gamma),
        scale.amount(log.connectivity),
        cuts=tuple(sorted(cuts, key=lambda cut: cut.cut_value)),
        complete=exhaustive and (log.gamma > 0 or k == 2) and len(log.splits) < MOST_CUTS,
        winner=winner,
        result=CheckedKCut(**fields, s=s, t=t, parts=winner.parts),
    )

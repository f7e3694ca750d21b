"""A whole ranking. Cuts that share no arc take a round each, with the arcs of the earlier ones protected."""

import math
from contextlib import suppress
from numbers import Integral

from bicut.graph.digraph import Digraph, total
from bicut.graph.errors import BicutError
from bicut.graph.reachability import Paths
from bicut.records.results import RankedCut, Ranking
from bicut.solvers.global_bicut import Question
from bicut.solvers.ranking.branching import Branching, Within
from bicut.solvers.ranking.known import Known
from bicut.solvers.ranking.listing import rank_by_listing
from bicut.solvers.runner import Clock, Outcome
from bicut.solvers.search import Search, StoppedError

MOST_CUTS = 10_000


def check_top(top: object, disjoint: bool, method: str | None) -> int:
    """Return how many cuts to rank, which is 0 if there is to be no ranking."""
    if top is None:
        if disjoint:
            raise BicutError("`disjoint` narrows a ranking, so it needs `top` too.")
        return 0
    if isinstance(top, bool) or not isinstance(top, Integral) or not 1 <= int(top) <= MOST_CUTS:
        raise BicutError(
            f"The number of cuts to rank must be a whole number from 1 to {MOST_CUTS:,}, not {top!r}."
        )
    if method == "paper":
        raise BicutError("Only the exact method ranks cuts. Choose it, or leave the method out.")
    return int(top)


def rank(question: Question, first: Outcome, top: int, disjoint: bool, clock: Clock) -> Ranking:
    """Go on from the exact method's outcome."""
    watch = Search(first.search.network, first.search.scale)
    watch.replace(first.search.value, *first.search.sets)
    watch.prove(first.search.lower_bound)
    rounds: list[Known] = []

    def play(outcome: Outcome) -> None:
        rounds.append(known := Known(outcome.graph, question, 1 if disjoint else top, watch))
        branching = Branching(known, outcome)
        try:
            if outcome.stopped:
                raise StoppedError
            rank_by_listing(known, outcome.search)
            branching.run()
        except StoppedError:
            branching.add_unproven()
            raise

    def play_all(_: Search) -> None:
        play(first)
        while disjoint and len(rounds) < top and (cuts := rounds[-1].cuts) and cuts[0].value:
            watch.begin("Finding cuts that share no arc", top)
            watch.done = len(rounds)
            last, used = rounds[-1].graph, set(cuts[0].removed_arcs)
            graph = Digraph(
                last.nodes, tuple((*arc[:2], math.inf) if arc in used else arc for arc in last.arcs)
            )
            play(question.solve(graph, Within(watch))[0])

    stopped = True
    with suppress(StoppedError):
        clock.run(watch, play_all)
        stopped = False
    cuts = tuple(cut for known in rounds for cut in known.cuts[: known.wanted])
    _check(first.graph, cuts)
    proven = 0
    for known in rounds:
        proven += known.proven
        if known.proven < known.wanted:
            break
    return Ranking(cuts, top, proven, disjoint, stopped and proven < top)


def _check(graph: Digraph, cuts: tuple[RankedCut, ...]) -> None:
    paths = Paths(graph)
    for cut in cuts:
        if total(cut.removed_arcs) != cut.value or not paths.parts(cut.s, cut.t, cut.removed_arcs):
            raise AssertionError(f"This cut fails its own check, which is a bug in bicut: {cut!r}")

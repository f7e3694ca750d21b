"""The exact global bicut: Step 1, then the cheap sets, and if those are too many, pair after pair."""

from bicut.flow.jit import Ints
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs
from bicut.solvers.shortcuts.contraction import representatives
from bicut.solvers.shortcuts.packing import pair_bounds
from bicut.solvers.st_bicut import cut_in_turn, exact_between

_MOST_OPEN_PAIRS = 500


def solve_exactly(search: Search, step_one: CutPair, after_figure_6: bool = False) -> None:
    """Go on from Step 1 until the search is settled."""
    if search.settled:
        return
    cheaper = cheap_pairs(search, search.value, step_one.sigma)
    if len(cheaper.values):
        search.offer(*cheaper.pair(0))
    if cheaper.proves_least:
        search.prove(search.value)
        return
    sources, sinks = _open_terminals(search, cheaper.groups)
    if not search.settled and not after_figure_6:
        _offer_figure_6(search)
    exact_between(search, sources, sinks, cheaper.groups)


def _offer_figure_6(search: Search) -> None:
    """Take the default method's answer, so that no mistake of CP-SAT's can leave us with a worse one."""
    search.begin("Fig. 6, for a cut to beat")
    paper = Search(search.network, search.scale)
    paper.stop = search.stop
    try:
        figure_6.approximate(paper, False, figure_6.Log())
    finally:
        search.keep(paper.value, *paper.sets)
    search.prove(paper.lower_bound)


def _open_terminals(search: Search, groups: Ints) -> tuple[list[int], list[int]]:
    """Return the nodes that can still be s, and t, of a better bicut."""
    nodes, still_open = representatives(groups).tolist(), []
    for bound, s, t in pair_bounds(search, groups, search.value):
        if bound < search.value:
            cut_in_turn(search, s, t)
        if bound < search.value:
            still_open.append((bound, s, t))
        if len(still_open) > _MOST_OPEN_PAIRS:
            return nodes[:-1], nodes[1:]
    still_open = [pair for pair in still_open if pair[0] < search.value]
    search.prove(min(still_open)[0] if still_open else search.value)
    return [s for _, s, _ in still_open], [t for _, _, t in still_open]

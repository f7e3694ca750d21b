"""The exact global bicut: Step 1, then the cheap sets, and if those are too many, pair after pair."""

from bicut.flow.jit import Ints
from bicut.solvers.cheap_pairs import cheap_pairs
from bicut.solvers.contraction import representatives
from bicut.solvers.fixed_terminals import cut_in_turn, exact_between
from bicut.solvers.packing import pair_bounds
from bicut.solvers.search import Search
from bicut.solvers.sigma import CutPair

_MOST_OPEN_PAIRS = 500


def solve_exactly(search: Search, step_one: CutPair) -> None:
    """Go on from Step 1 until the search is settled."""
    if search.settled:
        return
    cheaper = cheap_pairs(search, search.value, step_one.sigma)
    if len(cheaper.values):
        search.offer(*cheaper.pair(0))
    if cheaper.proves_least:
        search.prove(search.value)
    else:
        exact_between(search, *_open_terminals(search, cheaper.groups), cheaper.groups)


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

"""The exact global bicut: Step 1, the shortcuts' bounds, and branching on the pairs that stay open."""

from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import close_pairs
from bicut.solvers.exact.given_terminals import settle_at_any_cost
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.narrowing import Narrowing


def solve_exactly(search: Search, step_one: CutPair, after_figure_6: bool = False) -> None:
    """Go on from Step 1 until the search is settled."""
    if step_one.cheapest:
        search.offer(*step_one.cheapest)
    if search.settled:
        return
    narrowing, ends = Narrowing(search, step_one), None
    if narrowing.open:
        ends = close_pairs(search, narrowing.network, narrowing.groups, narrowing.open)
    if not search.settled:
        narrowing.list_fully()
    if not search.settled and ends is None:
        narrowing.pack_each()
        if narrowing.open:
            ends = close_pairs(search, narrowing.network, narrowing.groups, narrowing.open)
    if not search.settled and not after_figure_6:
        _offer_figure_6(search)
    settle_at_any_cost(search, Wanted.parting(search.network, ends))


def _offer_figure_6(search: Search) -> None:
    """Take the default method's answer, so that no mistake of CP-SAT's can leave us with a worse one."""
    paper = search.on(search.network)
    try:
        figure_6.approximate(paper, False, figure_6.Log())
    finally:
        search.keep(paper.value, *paper.sets)
    search.prove(paper.lower_bound)

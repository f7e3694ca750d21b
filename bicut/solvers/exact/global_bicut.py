"""The exact global bicut: Step 1, the shortcuts' bounds, and branching on the pairs that stay open."""

import numpy as np

from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.exact.given_terminals import settle_at_any_cost
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import representatives
from bicut.solvers.shortcuts.narrowing import Narrowing
from bicut.solvers.shortcuts.packing import apart


def solve_exactly(search: Search, step_one: CutPair, after_figure_6: bool = False) -> None:
    """Go on from Step 1 until the search is settled."""
    if step_one.cheapest:
        search.offer(*step_one.cheapest)
    if search.settled:
        return
    narrowing = Narrowing(search, step_one)
    had_few = narrowing.open is not None
    if not search.settled and had_few:
        _branch(search, narrowing)
    if not search.settled:
        narrowing.list_fully(to_pack_all=True)
    if not search.settled and not had_few:
        narrowing.pack_all()
        _branch(search, narrowing)
    if not search.settled and not after_figure_6:
        _offer_figure_6(search)
    if not search.settled:
        _hand_over(search, narrowing)


def _branch(search: Search, narrowing: Narrowing) -> None:
    if pairs := narrowing.open:
        network, groups = narrowing.network, narrowing.groups
        roots = (Branch(network, groups, apart(network.size, s, t), bound) for bound, s, t in pairs)
        bounds = close_each(search, roots, search.offer)
        narrowing.open = [(bound, s, t) for bound, (_, s, t) in zip(bounds, pairs, strict=True)]


def _offer_figure_6(search: Search) -> None:
    """Take the default method's answer, so that no mistake of CP-SAT's can leave us with a worse one."""
    paper = search.on(search.network)
    try:
        figure_6.approximate(paper, False, figure_6.Log())
    finally:
        search.keep(paper.value, *paper.sets)
    search.prove(paper.lower_bound)


def _hand_over(search: Search, narrowing: Narrowing) -> None:
    ends = [(s, t) for bound, s, t in narrowing.open or () if bound < search.value]
    if narrowing.open and not ends:
        search.prove(search.value)
    nodes = representatives(narrowing.groups)
    settle_at_any_cost(search, Wanted.parting(search.network, nodes[np.unique(ends)] if ends else nodes))

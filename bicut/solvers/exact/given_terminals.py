"""The cheapest pair with given terminals: by tables, by branching, and by CP-SAT if neither ends."""

import numpy as np

from bicut.flow.jit import Ints
from bicut.solvers.elimination.algorithm import at_length, at_once, settle_by_tables
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.search import Search


def settle_terminals(search: Search, sides: Ints, *, branches: int | None = None) -> None:
    """Settle the search. `sides` is from packing.terminals, and places each terminal in both rows.

    With `branches` the work is bounded, and the same on every machine, but the search may stay open.
    """
    network, wanted = search.network, Wanted.fitting(sides)
    if not settle_by_tables(search, wanted, at_once(network)):
        close_each(search, [Branch(network, np.arange(network.size), sides)], search.offer, branches)
    if branches is None:
        settle_at_any_cost(search, wanted)


def settle_at_any_cost(search: Search, wanted: Wanted) -> None:
    if not settle_by_tables(search, wanted, at_length(search.network)):
        from bicut.solvers.exact.cp_sat import solve_pair

        solve_pair(search, wanted)

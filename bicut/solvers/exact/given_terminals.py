"""The cheapest two sets with given terminals: by branching, and by CP-SAT if that takes too many branches."""

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import SINK
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups


def settle_terminals(
    search: Search, sides: Ints, known_bound: int = 0, *, branches: int | None = None
) -> None:
    """Settle the search. `sides` is from packing.terminals, and places each terminal in both rows.

    With `branches` the work is bounded, and the same on every machine, but the search may stay open.
    """
    network = search.network
    close_each(search, [Branch(network, np.arange(network.size), sides, known_bound)], search.offer, branches)
    if search.settled or branches is not None:
        return
    from bicut.solvers.exact.cp_sat import PairModel

    model = PairModel(search, inseparable_groups(search, search.value))
    for node in np.flatnonzero(sides[0]).tolist():
        model.require([node], *(sides[:, node] == SINK).tolist())
    model.solve()

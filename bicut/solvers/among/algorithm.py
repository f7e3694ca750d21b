"""Step 1 of Fig. 6 on a list of nodes, which is within 2, and the optimum.

Step 3 cannot lower that factor, since its fourth candidate need not keep x and y apart. docs/networks.md has
the reasons, and a graph on which it fails.
"""

from contextlib import suppress
from fractions import Fraction
from itertools import combinations

import numpy as np

from bicut.flow.jit import Ints
from bicut.solvers.among.guided_paths import guided_bounds
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import close_pairs
from bicut.solvers.exact.given_terminals import settle_at_any_cost
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.step_1 import minimum_cut_pair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.ordered_pairs import TooManyError, pairs_in_order

FACTOR = Fraction(2)
_FEW_TERMINALS = 40  # with more, it is cheaper to list sets than to take each pair of nodes


def bicut_among(terminals: Ints, exact: bool, search: Search, log: Log) -> None:
    """Leave a pair in `search` that has a terminal in A∖B and another in B∖A."""
    network, many = search.network, len(terminals) > _FEW_TERMINALS
    log.step_one = minimum_cut_pair(search, terminals)
    if exact and log.step_one.cheapest:
        search.offer(*log.step_one.cheapest)
    if exact and many and not search.settled:
        with suppress(TooManyError):
            if cheapest := next(pairs_in_order(search, terminals, search.value), None):
                search.offer(*cheapest.sets())
            search.prove(search.value)
    if search.settled or log.step_one.cheapest or (many and not exact):
        return
    bounds = guided_bounds(search, list(combinations(terminals.tolist(), 2)))
    still_open = sorted(pair for pair in bounds if pair[0] < search.value)
    search.prove(still_open[0][0] if still_open else search.value)
    if exact and not search.settled:
        ends = close_pairs(search, network, np.arange(network.size), still_open)
        settle_at_any_cost(search, Wanted.parting(network, ends))

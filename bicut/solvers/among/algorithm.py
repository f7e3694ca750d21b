"""Step 1 of Fig. 6 on a list of nodes, which is within 2, and the optimum.

Step 3 cannot lower that factor, since its fourth candidate need not keep x and y apart. docs/networks.md has
the reasons, and a graph on which it fails.
"""

from contextlib import suppress
from fractions import Fraction
from itertools import combinations

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.network import connectivity
from bicut.solvers.among.guided_paths import guided_bounds
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.exact.given_terminals import settle_at_any_cost
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.step_1 import minimum_cut_pair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.ordered_pairs import TooManyError, pairs_in_order
from bicut.solvers.shortcuts.packing import apart

FACTOR = Fraction(2)
_FEW_TERMINALS = 40  # with more, it is cheaper to list sets than to take each pair of nodes


def bicut_among(terminals: Ints, exact: bool, search: Search, log: Log) -> None:
    """Leave a pair in `search` that has a terminal in A∖B and another in B∖A."""
    log.step_one = minimum_cut_pair(search, terminals)
    if exact and log.step_one.cheapest:
        search.offer(*log.step_one.cheapest)
    if len(terminals) > _FEW_TERMINALS:
        if not exact:
            return
        _settle_by_listing(search, terminals)
    if search.settled or log.step_one.cheapest:
        return
    bounds = guided_bounds(search, _pairs_left_by_balance(search, terminals))
    still_open = sorted(pair for pair in bounds if pair[0] < search.value)
    search.prove(still_open[0][0] if still_open else search.value)
    if exact and not search.settled:
        _settle_pairs(search, still_open)


def _pairs_left_by_balance(search: Search, terminals: Ints) -> list[tuple[int, int]]:
    """As in Step 1, a pair's β is at least its σ less the imbalance, and λ(s→t) ≥ min(λ(s→r), λ(r→t))."""
    network = search.network
    imbalance = int(np.maximum(network.in_degree - network.out_degree, 0).sum())
    if imbalance >= search.value:
        return list(combinations(terminals.tolist(), 2))
    nodes, limit = (
        network.strongest_first[np.isin(network.strongest_first, terminals)],
        search.value + imbalance,
    )
    inward, outward = (
        np.append(limit, way) for way in connectivity(search.flow(), nodes[0], nodes[1:], limit)
    )
    search.check()
    pairs = []
    for place, s in enumerate(nodes.tolist()):
        sigma = np.minimum(outward[place], inward[:place]) + np.minimum(inward[place], outward[:place])
        pairs += [(s, t) for t in nodes[:place][sigma < limit].tolist()]
    return pairs


def _settle_by_listing(search: Search, terminals: Ints) -> None:
    if not search.settled:
        with suppress(TooManyError):
            if cheapest := next(pairs_in_order(search, terminals, search.value), None):
                search.offer(*cheapest.sets())
            search.prove(search.value)


def _settle_pairs(search: Search, pairs: list[tuple[int, int, int]]) -> None:
    """Branch on each (bound, s, t), and hand those that stay open to CP-SAT."""
    network, nodes = search.network, np.arange(search.network.size)
    roots = (Branch(network, nodes, apart(network.size, s, t), bound) for bound, s, t in pairs)
    bounds = close_each(search, roots, search.offer)
    ends = [pair[1:] for bound, pair in zip(bounds, pairs, strict=True) if bound < search.value]
    settle_at_any_cost(search, Wanted.parting(network, np.unique(ends)))

"""Branching on the few nodes that would make the tables too large. Once they have cells, the rest is thin.

The bound of a branch is the least cost without the arcs of the hubs that are still to come.
"""

from collections.abc import Callable

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import Network
from bicut.flow.ordering import MOST_ROWS
from bicut.flow.tables import FORBIDDEN, X, Y
from bicut.solvers.elimination.workspace import CELLS, Tables, Wanted
from bicut.solvers.search import Search

Offer = Callable[[Mask, Mask], object]
_MOST_HUBS = 20
_CALL = 4000  # the work that takes as long as a pass spends in Python
_ROWS_A_NODE = 32  # the memory that the branches take


def branch_on_hubs(
    search: Search, network: Network, wanted: Wanted, work: int, limit: int, offer: Offer, price: Ints
) -> bool:
    """As algorithm.eliminate. It starts only if it expects to beat both `work` and the plain tables."""
    hubs, free = _hubs(network, wanted)
    if not hubs:
        return False
    depths = np.full(network.size, len(hubs))
    depths[hubs] = np.arange(len(hubs))
    tails, heads = depths[network.tails], depths[network.heads]
    depth = np.minimum(tails, heads)
    rest = Network.of_amounts(
        network.size, network.tails, network.heads, network.weights * (depth == len(hubs))
    )
    # In a cheap pair nearly all hubs share a cell, which leaves a few branches for each two of them.
    order, passes = rest.elimination_order, len(hubs) + min(4**free, 8 * free * free)
    if not order.within(min(work // passes - _CALL, MOST_ROWS - _ROWS_A_NODE * network.size)):
        return False
    if network.elimination_order.within(passes * (order.work + _CALL)):
        return False
    tables, arcs = (
        Tables(search, rest, wanted, price),
        np.zeros((len(hubs) + 1, 2, network.size + 1), np.int64),
    )
    own, later = tables.costs.own, np.where(tails < heads, network.heads, network.tails)
    np.add.at(arcs, (depth, np.sign(tails - heads).clip(0), order.place[later]), network.weights)

    def place(depth: int, cell: int, before: Ints) -> None:
        own[:] = before
        for prices, weights in zip((price[cell], price[:, cell]), arcs[depth], strict=True):
            for other in CELLS.repeat(prices).tolist():
                own[other] += weights
        own[cell != CELLS, order.place[hubs[depth]]] = FORBIDDEN

    def descend(depth: int, mirrored: bool) -> None:
        nonlocal work, limit
        if depth == len(hubs):
            limit = tables.least(limit)
            offer(*tables.pair())
            return
        before, bounds = own.copy(), []
        for cell in np.flatnonzero(wanted.allowed[:, hubs[depth]]).tolist():
            if not (mirrored and cell == Y):  # which would mirror the branch with X
                place(depth, cell, before)
                bounds.append((tables.least(limit), cell))
                work -= order.work + _CALL
        for bound, cell in sorted(bounds):
            if bound < limit and work >= 0:
                place(depth, cell, before)
                descend(depth + 1, mirrored and cell != X)

    descend(0, wanted.mirrored)
    return work >= 0


def _hubs(network: Network, wanted: Wanted) -> tuple[list[int], int]:
    """Return the terminals and the nodes with far more arcs than most, and the number of those.

    Senders and receivers take turns, since it is the paths between them that raise the bound.
    """
    into, out_of = (np.bincount(ends, minlength=network.size) for ends in (network.heads, network.tails))
    arcs, given = into + out_of, wanted.allowed.sum(axis=0) == 1
    hubs = np.flatnonzero(given | (arcs > 4 * np.median(arcs)))
    hubs = hubs[np.lexsort((-arcs[hubs], ~given[hubs]))][:_MOST_HUBS]
    free = sorted(hubs[~given[hubs]].tolist(), key=lambda hub: into[hub] - out_of[hub])
    turns = [hub for two in zip(free, reversed(free), strict=True) for hub in two][: len(free)]
    return hubs[given[hubs]].tolist() + turns, len(free)

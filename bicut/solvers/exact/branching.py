"""Branch and bound for two sets with given terminals, in exact integers.

The bound is a packing of two flows. What it leaves over decides most nodes. With p the flow into A, every
pair costs at least the packing's value and, on top of that, the unused weight of the arcs that enter A and
the p of the arcs that leave A. That is the cut of A in p's residual network. So in a better pair that cut is
below the gap between the packing and the best value, and the same holds for B.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import FREE, SINK, SOURCE
from bicut.flow.network import Network, one_way_connectivity
from bicut.solvers.elimination.algorithm import a_few_packings, eliminate
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups, representatives
from bicut.solvers.shortcuts.open_pairs import BoundedPair
from bicut.solvers.shortcuts.packing import Packing, apart, cheapest_pair, pack

MOST_BRANCHES = 300


@dataclass(frozen=True)
class Branch:
    """The pairs that have some nodes on given sides, and split no group."""

    network: Network  # contracted
    groups: Ints  # its node for each of the search's
    sides: Ints  # as from packing.terminals
    bound: int = 0
    start: Ints | None = None  # the parent's flow into B


def close_each(
    search: Search, roots: Iterable[Branch], offer: Callable[[Mask, Mask], object], most: int | None = None
) -> list[int]:
    """Offer better pairs, and return a bound for each root. Every better pair must fit one of the roots.

    The search is settled unless the branches, of which each root has one free, come to `most`, which is
    MOST_BRANCHES by default.
    """
    search.begin("Branch and bound")
    bounds, spare = [], MOST_BRANCHES if most is None else most
    for root in roots:
        todo = [root]
        spare += 1
        while spare and (todo := [branch for branch in todo if branch.bound < search.value]):
            todo.sort(key=lambda branch: -branch.bound)
            todo += _explore(search, todo.pop(), offer)
            spare -= 1
            search.done += 1
        bounds.append(min([search.value, *(branch.bound for branch in todo)]))
    search.prove(min(bounds, default=search.value))
    return bounds


def close_pairs(search: Search, network: Network, groups: Ints, pairs: list[BoundedPair]) -> Ints:
    """As close_each, for {s,t}-bicuts of groups. Return a node of each group in a pair that stays open."""
    roots = (Branch(network, groups, apart(network.size, s, t), bound) for bound, s, t in pairs)
    bounds = close_each(search, roots, search.offer)
    ends = [
        end for bound, pair in zip(bounds, pairs, strict=True) if bound < search.value for end in pair[1:]
    ]
    return representatives(groups)[ends]


def _explore(search: Search, branch: Branch, offer: Callable[[Mask, Mask], object]) -> list[Branch]:
    packing = pack(search, branch.network, branch.sides, search.value, branch.start)
    if packing.bound < search.value:
        a, b = cheapest_pair(search, branch.network, branch.sides, packing.cuts)
        offer(a[branch.groups], b[branch.groups])
    if packing.bound >= search.value:
        return []
    left = _reduced(search, branch, packing)
    wanted, work = Wanted.fitting(left.sides), a_few_packings(left.network)

    def offer_whole(a: Mask, b: Mask) -> None:
        offer(a[left.groups], b[left.groups])

    closed = eliminate(search, left.network, wanted, work, search.value, offer_whole)
    return [] if closed else _children(branch.network.size, left)


def _children(size_before: int, branch: Branch) -> list[Branch]:
    """Put the heaviest undecided node into a set, and out of it, unless the branch has just shrunk much."""
    network, undecided = branch.network, branch.sides == FREE
    if 2 * network.size < size_before or not undecided.any():
        return [branch]
    weights = np.where(undecided, network.in_degree + network.out_degree, -1)
    choice = np.unravel_index(weights.argmax(), weights.shape)
    children = [replace(branch, sides=branch.sides.copy()) for _ in range(2)]
    children[0].sides[choice], children[1].sides[choice] = SINK, SOURCE
    return children


def _reduced(search: Search, branch: Branch, packing: Packing) -> Branch:
    """Decide the nodes that every better pair agrees on, and merge those that none separates."""
    network, sides = branch.network, branch.sides.copy()
    gap = 2 * search.value - 1 - packing.doubled_value
    unused = 2 * network.weights - packing.flows.sum(axis=0)
    tails, heads = np.append(network.tails, network.heads), np.append(network.heads, network.tails)
    classes = []
    for own, flow in zip(sides, packing.flows, strict=True):
        residual = Network.of_amounts(network.size, tails, heads, np.append(unused, flow))
        _decide(search, residual, own, gap)
        merged = _terminals_merged(own)
        classes.append(inseparable_groups(search.on(residual.contract(merged)), gap, brief=True)[merged])
        classes[-1] = 3 * classes[-1] + own  # a group never mixes sides
    groups = np.unique(classes[0] * 3 * network.size + classes[1], return_inverse=True)[1]
    start = network.contract(groups, packing.flows[1]).weights
    return Branch(
        network.contract(groups),
        groups[branch.groups],
        sides[:, representatives(groups)],
        max(branch.bound, packing.bound),
        start,
    )


def _decide(search: Search, residual: Network, sides: Ints, gap: int) -> None:
    """Put a node outside if each set that holds it has a cut of at least `gap`, and inside likewise."""
    for root, (decided, trial) in enumerate(((SOURCE, SINK), (SINK, SOURCE))):
        merged, free = _terminals_merged(sides), np.flatnonzero(sides == FREE)
        flow = residual.contract(merged).flow(search.stop)
        values = one_way_connectivity(flow, root, merged[free], trial, gap)
        search.check()
        sides[free[values >= gap]] = decided


def _terminals_merged(sides: Ints) -> Ints:
    """Number the sources 0, the sinks 1, and the other nodes from 2."""
    return np.where(sides == FREE, 1 + np.cumsum(sides == FREE), sides == SINK)

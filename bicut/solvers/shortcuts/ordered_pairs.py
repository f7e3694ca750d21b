"""The pairs that part two terminals, cheapest first, for as long as the caller wants more.

A minimal bicut is the union of two minimal cuts, one each way. Each of those is the arcs that enter a
connected set whose complement is connected too, so only such sets are listed, whatever the bound.
"""

import heapq
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_sets import ARCS, CUT, NEAR, as_mask, cheap_sets, near_side
from bicut.solvers.shortcuts.contraction import inseparable_groups

_MOST_STEPS = 2_000_000  # of pairing, which is not compiled
_STEPS_A_PAIR, _SCANS_A_STEP = 10, 50
Partners = Iterator[tuple[int, int]]  # β, and the other set


class TooManyError(Exception):
    """There are too many sets or pairs below the bound to go on."""


class Pair(NamedTuple):
    value: int
    arcs: frozenset[int]  # those that enter either set
    sets: Callable[[], tuple[Mask, Mask]]


def pairs_in_order(
    search: Search, terminals: Ints, bound: int, patience: int = 1, most_scans: int = UNLIMITED
) -> Iterator[Pair]:
    """Yield pairs of value at most `bound`, or raise TooManyError. No two terminals may be apart at no cost.

    Each minimal bicut below the bound is the arcs of some pair. Most of those at the bound are too.
    `patience` multiplies the work that is allowed, up to the price of `most_scans`.
    """
    whole, groups = search.network, inseparable_groups(search, bound, brief=most_scans < UNLIMITED)
    tails, heads = groups[whole.tails], groups[whole.heads]
    kept = (tails != heads).nonzero()[0]
    network = Network(int(groups.max()) + 1, tails[kept], heads[kept], whole.weights[kept])
    chosen = network.mask(groups[terminals].tolist())
    order = network.strongest_first[chosen[network.strongest_first]]
    if len(order) < 2:
        return
    most = 20_000 + 2 * (network.size + len(kept))
    effort = min(most_scans, 20_000_000 + 1000 * patience * len(kept))
    sets, listed = cheap_sets(
        network, search.stop, order, bound, with_root=True, connected=True, most=most, effort=effort
    )
    search.check()
    if not listed:
        raise TooManyError
    rows, by_value = sets.rows, np.argsort(sets.rows[1:, CUT], kind="stable").tolist()
    entering, ends, nears = kept[sets.arcs[: rows[-1, ARCS]]], rows[:, ARCS].tolist(), rows[1:, NEAR].tolist()

    @cache
    def arcs_of(place: int) -> list[int]:
        arcs: list[int] = entering[ends[by_value[place]] : ends[by_value[place] + 1]].tolist()
        return arcs

    @cache
    def near_terminals(index: int) -> frozenset[int]:
        members = near_side(sets, index)
        return frozenset(members[chosen[members]].tolist())

    def masks(i: int, j: int) -> tuple[Mask, Mask]:
        return as_mask(sets, i, network.size)[groups], as_mask(sets, j, network.size)[groups]

    values = rows[1:, CUT][by_value].tolist()
    steps = min(patience * _MOST_STEPS, most_scans // _SCANS_A_STEP)
    for value, earlier, later in _pair_up(search, values, arcs_of, bound, steps):
        i, j = by_value[earlier], by_value[later]
        p, q = near_terminals(i), near_terminals(j)
        # If just one of the sets holds the root, that is one of the two terminals.
        if not (p <= q or q <= p) if nears[i] == nears[j] else not p.isdisjoint(q):
            yield Pair(value, frozenset(arcs_of(earlier) + arcs_of(later)), partial(masks, i, j))


def _pair_up(
    search: Search, values: list[int], arcs_of: Callable[[int], list[int]], bound: int, most_steps: int
) -> Iterator[tuple[int, int, int]]:
    """Yield (β, i, j) in order, for sets with rising `values`. No pair is cheaper than its dearer set."""
    weights, steps = search.network.weights, 0
    owners: defaultdict[int, list[int]] = defaultdict(list)
    waiting: list[tuple[int, int, int, Partners]] = []

    def partners(j: int, shared: dict[int, int]) -> Partners:
        sharing = [(values[i] + values[j] - weight, i) for i, weight in shared.items()]
        cheap = range(min(j, bisect_right(values, bound - values[j])))
        others = ((values[i] + values[j], i) for i in cheap if i not in shared)
        return heapq.merge(sorted(pair for pair in sharing if pair[0] <= bound), others)

    def advance(j: int, rest: Partners) -> None:
        if following := next(rest, None):
            heapq.heappush(waiting, (following[0], j, following[1], rest))

    def spend(more: int) -> None:
        nonlocal steps
        steps += more
        search.check()
        if steps > most_steps:
            raise TooManyError

    for newest, horizon in enumerate([*values, bound]):
        while waiting and waiting[0][0] <= horizon:
            value, j, i, rest = heapq.heappop(waiting)
            yield value, i, j
            advance(j, rest)
            spend(_STEPS_A_PAIR)
        if newest < len(values):
            shared: dict[int, int] = {}
            for arc in arcs_of(newest):
                weight = int(weights[arc])
                for owner in owners[arc]:
                    shared[owner] = shared.get(owner, 0) + weight
                steps += len(owners[arc])
                owners[arc].append(newest)
            spend(0)
            advance(newest, partners(newest, shared))

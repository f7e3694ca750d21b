"""Fig. 1: a 3/2-approximation of the cheapest nested pair A ⊊ B between a core and a hull.

For (s,∗,t)-linear-3-cut the core is {t} and the hull is V − s. For the graph H of Fig. 6 they are
X′ ∩ Y′ and X′: pinning nodes does what contracting them would, and the w′z′ arcs, which every set pays
for, only add a constant.

The members of 𝒞 cut the other nodes into layers. A set that is compatible with 𝒞 takes the layers
below one layer and a part of that one. So when a new member splits a layer, only the two halves need a
new search for Y, and only that layer a new search for Z. That is O(n²) incremental flows in all.
"""

from typing import NamedTuple

import numpy as np
from numba.extending import register_jitable

from bicut.flow.jit import Ints, Mask, compiled, inner, int64
from bicut.flow.kernel import (
    FREE,
    SINK,
    SOURCE,
    UNLIMITED,
    VALUE,
    Flow,
    bicut_value,
    pin,
    place,
    reset,
    restore,
    save,
    settle,
)
from bicut.flow.network import Network
from bicut.graph.errors import BicutError

EMPTY, EVERYTHING, CORE, HULL, Z_SET, MEET, JOIN, A_SET, B_SET, SCRATCH, FIRST_MEMBER = range(11)
SIZE, CROSSED, Z_VALUE, CHAIN_BEST, CHAIN_A, CHAIN_B, FULL, UNCROSSED = range(8)
NONE = -1
_MOST_CELLS = 1 << 28  # members times nodes: room for any chain on 16,000 nodes


class Chain(NamedTuple):
    """Fig. 1's workspace, which afterwards is its record."""

    tails: Ints
    heads: Ints
    sets: Mask  # the rows named above, then the members of 𝒞 in the order of joining
    values: Ints  # d_in of each member, by row
    above: Ints  # by row: the next larger member, from EMPTY up to EVERYTHING
    y_sets: Mask  # by row: the cheapest set strictly between that member and the next
    y_values: Ints
    scratch: Ints
    summary: Ints  # the entries named above; the last four are the values of Step 4
    z_sets: Mask  # if it has rows: Z in the round after each member joined
    z_crosses: Ints  # the member that this Z crosses


def new_chain(network: Network, record: bool = False) -> Chain:
    size = network.size
    rows = min(size, _MOST_CELLS // size) + FIRST_MEMBER
    return Chain(
        network.tails,
        network.heads,
        sets=np.zeros((rows, size), np.bool_),
        values=np.zeros(rows, np.int64),
        above=np.zeros(rows, np.int64),
        y_sets=np.zeros((rows, size), np.bool_),
        y_values=np.zeros(rows, np.int64),
        scratch=np.zeros((2, size + FIRST_MEMBER), np.int64),
        summary=np.zeros(UNCROSSED + 4, np.int64),
        z_sets=np.zeros((rows if record else 0, size), np.bool_),
        z_crosses=np.zeros(rows, np.int64),
    )


@inner
def copy_set(source: Mask, target: Mask) -> None:
    for node in range(len(source)):
        target[node] = source[node]


@inner
def _pin_other_way(flow: Flow, node: int, side: int, value_there: int, best: int) -> bool:
    """Take back a trial pin that gave `value_there`, and pin to `side`. Return whether to go on."""
    restore(flow)
    if value_there > flow.state[VALUE]:  # so a minimum cut has the node on this side already
        place(flow, node, side)
        return bool(flow.state[VALUE] < best)
    return pin(flow, node, side, best) < best


@inner
def _cheapest_omitting(flow: Flow, omit: Mask, omitted: bool, best: int, found: Mask) -> int:
    """Improve on `best` by a set that fits the pins and lacks a node of `omit`. Adds pins."""
    if omitted:
        return min(best, settle(flow, SINK, best, found))
    for node in range(len(omit)):
        if omit[node] and flow.side[node] == FREE:
            save(flow)
            value = pin(flow, node, SOURCE, best)
            if value < best:
                best = min(best, settle(flow, SINK, best, found))
            if not _pin_other_way(flow, node, SINK, value, best):
                break
    return best


@inner
def _cheapest(
    flow: Flow, sets: Mask, low: int, high: int, beyond: int, omit: int, best: int, found: Mask
) -> int:
    """Improve on `best` by a set between the rows `low` and `high`, and put it in `found`.

    It must have a node outside the row `beyond`, and lack a node of the row `omit`.
    """
    reset(flow)
    exceeded = omitted = False
    for node in range(sets.shape[1]):
        if sets[CORE, node] or sets[low, node]:
            place(flow, node, SINK)
            exceeded |= not sets[beyond, node]
        elif not (sets[HULL, node] and sets[high, node]):
            place(flow, node, SOURCE)
            omitted |= sets[omit, node]
    if settle(flow, SINK, best, sets[SCRATCH]) >= best:
        return best
    if exceeded:
        return _cheapest_omitting(flow, sets[omit], omitted, best, found)
    for node in range(sets.shape[1]):
        if flow.side[node] == FREE and not sets[beyond, node]:
            save(flow)
            value = pin(flow, node, SINK, best)
            if value < best:
                best = _cheapest_omitting(flow, sets[omit], omitted, best, found)
            omitted |= sets[omit, node]
            if not _pin_other_way(flow, node, SOURCE, value, best):
                break
    return best


@inner
def _best_in_chain(chain: Chain, weights: Ints) -> None:
    """Step 3. β(A, B) is d_in(B) and the arcs into A from inside B. O(m) a member."""
    sets, summary, layer, from_layer = chain.sets, chain.summary, chain.scratch[0], chain.scratch[1]
    row = EMPTY
    while row != EVERYTHING:
        for node in range(sets.shape[1]):
            if not sets[row, node]:
                layer[node] = chain.above[row]
        row = chain.above[row]
    summary[CHAIN_BEST] = UNLIMITED
    a = chain.above[EMPTY]
    while chain.above[a] != EVERYTHING:
        for row in range(FIRST_MEMBER + summary[SIZE]):
            from_layer[row] = 0
        for arc in range(len(weights)):
            if sets[a, chain.heads[arc]] and not sets[a, chain.tails[arc]]:
                from_layer[layer[chain.tails[arc]]] += weights[arc]
        b, from_inside = chain.above[a], 0
        while b != EVERYTHING:
            from_inside += from_layer[b]
            if chain.values[b] + from_inside < summary[CHAIN_BEST]:
                summary[CHAIN_BEST], summary[CHAIN_A], summary[CHAIN_B] = chain.values[b] + from_inside, a, b
            b = chain.above[b]
        a = chain.above[a]


@register_jitable
def uncrossed_pair(option: int, x: int) -> tuple[int, int]:
    """The rows of Step 4's pairs: (X∩Z, X), (X∩Z, Z), (Z, X∪Z) and (X, X∪Z)."""
    middle = x if option == 0 or option == 3 else Z_SET
    return (MEET, middle) if option < 2 else (middle, JOIN)


@compiled
def grow_chain(flow: Flow, chain: Chain) -> int:
    """Run Fig. 1 between the rows CORE and HULL, which must differ. Return β of the rows A_SET and B_SET.

    Returns UNLIMITED if stopped before 𝒞 had two members or a crossing set.
    """
    sets, summary, above, y_values = chain.sets, chain.summary, chain.above, chain.y_values
    low, high = int64(EMPTY), int64(EVERYTHING)
    for node in range(sets.shape[1]):
        sets[EVERYTHING, node] = True
    above[low] = high
    summary[SIZE], summary[CROSSED], summary[Z_VALUE] = 0, NONE, UNLIMITED
    y_values[low] = _cheapest(flow, sets, low, high, low, high, UNLIMITED, chain.y_sets[low])  # Step 1

    while y_values[low] <= summary[Z_VALUE] and y_values[low] < UNLIMITED and not flow.stop[0]:  # Step 2
        new, high = FIRST_MEMBER + summary[SIZE], above[low]  # (c): Y joins 𝒞
        if new == len(sets):
            summary[FULL] = True
            break
        copy_set(chain.y_sets[low], sets[new])
        chain.values[new], above[low], above[new] = y_values[low], new, high
        summary[SIZE] += 1
        value = _cheapest(flow, sets, low, high, new, new, summary[Z_VALUE], sets[Z_SET])  # (b)
        if value < summary[Z_VALUE]:
            summary[Z_VALUE], summary[CROSSED] = value, new
        if len(chain.z_sets):
            copy_set(sets[Z_SET], chain.z_sets[new])
            chain.z_crosses[new] = summary[CROSSED]
        for row in (low, new):  # (a)
            y_values[row] = _cheapest(
                flow, sets, row, above[row], row, above[row], UNLIMITED, chain.y_sets[row]
            )
        row = low = int64(EMPTY)
        while row != EVERYTHING:
            if y_values[row] < y_values[low]:
                low = row
            row = above[row]
    if summary[SIZE] == 0:
        return UNLIMITED

    _best_in_chain(chain, flow.capacity)  # Step 3
    best, a, b = summary[CHAIN_BEST], summary[CHAIN_A], summary[CHAIN_B]
    x = summary[CROSSED]
    if x != NONE:  # Steps 4 and 5
        for node in range(sets.shape[1]):
            sets[MEET, node] = sets[x, node] & sets[Z_SET, node]
            sets[JOIN, node] = sets[x, node] | sets[Z_SET, node]
        for option in range(4):
            small, large = uncrossed_pair(option, x)
            value = bicut_value(chain.tails, chain.heads, flow.capacity, sets[small], sets[large])
            summary[UNCROSSED + option] = value
            if value < best:
                best, a, b = value, small, large
    if best < UNLIMITED:
        copy_set(sets[a], sets[A_SET])
        copy_set(sets[b], sets[B_SET])
    return int(best)


def run_chain(flow: Flow, chain: Chain, core: Mask, hull: Mask) -> int:
    chain.sets[CORE], chain.sets[HULL] = core, hull
    value = grow_chain(flow, chain)
    require_room(chain)
    return value


def require_room(chain: Chain) -> None:
    if chain.summary[FULL]:
        raise BicutError("Fig. 1's chain has too many members to keep for a graph of this size.")

"""A lower bound on {s,t}-bicut that is cheap enough to take for every pair of a list.

As in shortcuts/packing.py, flows each way that share no capacity must both be cut. Here a search always goes
on from the node that is nearest to its target, so on a road network it touches little more than its path.
The flows need not be maximum for the bound to hold.
"""

from collections.abc import Iterator
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from bicut.flow import compiling
from bicut.flow.jit import Ints, compiled
from bicut.flow.network import Network
from bicut.solvers.search import Search

Indices = NDArray[np.uint32]
_NONE = -1
_KEPT_DISTANCES = 64


def guided_bounds(search: Search, pairs: list[tuple[int, int]]) -> Iterator[tuple[int, int, int]]:
    """Yield (bound, s, t) for each pair, with bounds capped at the best value."""
    network, flow = search.network, search.flow()
    lists = flow.first, flow.neighbour, flow.slot, network.weights
    used, scratch = np.empty((2, len(network.weights)), np.int64), np.empty((7, network.size), np.int64)

    @lru_cache(_KEPT_DISTANCES)
    def distances_to(target: int) -> Ints:
        distance = np.full(network.size, _NONE, np.int64)
        _measure(flow.first, flow.neighbour, flow.slot, target, distance, scratch[0])
        return distance

    search.begin("Bounding each pair of the list", len(pairs))
    for s, t in pairs:
        to_s, to_t = distances_to(s), distances_to(t)
        bound, limit = 0, search.value
        # One flow can block the other by chance. Then each in turn gets a head start.
        for leader in (_NONE, 0, 1):
            used.fill(0)
            scratch.fill(_NONE)
            packed = _two_arc_paths(*lists, s, t, used, scratch[5:])
            packed += _pack(*lists, s, t, to_s, to_t, limit - packed, leader, used, scratch, search.stop)
            if (bound := max(bound, min(packed, limit))) == limit:
                break
        search.check()
        search.done += 1
        yield bound, s, t


@cache
def warm_up() -> None:
    """Compile these kernels, which only a list of nodes needs, before its clock starts."""
    nodes = np.arange(2, dtype=np.int64)
    with compiling.watched():
        list(guided_bounds(Search(Network(2, nodes, 1 - nodes, np.ones(2, np.int64))), [(0, 1)]))


@compiled
def _measure(
    first: Indices, neighbour: Indices, slot: Indices, target: int, distance: Ints, queue: Ints
) -> None:
    """Count the arcs from each node to `target`, by a breadth-first search."""
    queue[0], distance[target], done, end = target, 0, 0, 1
    while done < end:
        node = queue[done]
        done += 1
        for entry in range(first[node], first[node + 1]):
            other = neighbour[entry]
            if slot[entry] & 1 and distance[other] == _NONE:
                distance[other], queue[end] = distance[node] + 1, other
                end += 1


@compiled
def _two_arc_paths(
    first: Indices, neighbour: Indices, slot: Indices, weights: Ints, s: int, t: int, used: Ints, last: Ints
) -> int:
    """Fill the paths of two arcs, of which two hubs have hundreds, and return their value.

    This leaves in last[0] each node's arc to t, and in last[1] its arc to s.
    """
    packed = 0
    for way, source, target in ((0, s, t), (1, t, s)):
        for entry in range(first[target], first[target + 1]):
            if slot[entry] & 1:
                last[way, neighbour[entry]] = slot[entry] >> 1
        for entry in range(first[source], first[source + 1]):
            arc, onward = slot[entry] >> 1, last[way, neighbour[entry]]
            if slot[entry] & 1 == 0 and onward != _NONE:
                amount = min(weights[arc], weights[onward] - used[way, onward])
                used[way, arc] += amount
                used[way, onward] += amount
                packed += amount
    return packed


@compiled
def _pack(
    first: Indices, neighbour: Indices, slot: Indices, weights: Ints, s: int, t: int, to_s: Ints, to_t: Ints,
    limit: int, leader: int, used: Ints, scratch: Ints, stop: Ints,
) -> int:  # fmt: skip
    """Add to an s→t flow, used[0], and a t→s flow, used[1], and return how much, up to `limit`.

    Each direction asks for paths of some width, and halves that when a short search finds none. The wider
    goes next, unless one is the `leader`, which goes first for as long as it can.
    """
    seen, parent, via, bucket, below = scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
    width_out = (limit + 1) // 2 if to_t[s] != _NONE else 0
    width_back = (limit + 1) // 2 if to_s[t] != _NONE else 0
    packed, clock, effort = 0, 0, 100_000 + 200 * len(weights)
    while packed < limit and max(width_out, width_back) and effort > 0 and not stop[0]:
        leads = leader != _NONE and (width_back if leader else width_out) > 0
        way = leader if leads else int(width_out < width_back)
        source, target, distance = (t, s, to_s) if way else (s, t, to_t)
        own, rival, last = used[way], used[1 - way], scratch[5 + way]
        width = min(width_back if way else width_out, limit - packed)
        clock += 1
        low = high = distance[source]
        seen[source], bucket[low], below[source] = clock, source, _NONE
        patience = 32 + 4 * low if width > 1 else len(seen)
        while low <= high and patience and seen[target] != clock:
            node = bucket[low]
            if node == _NONE:
                low += 1
                continue
            bucket[low] = below[node]
            patience -= 1
            for entry in range(first[node], first[node + 1]):
                other, arc = neighbour[entry], slot[entry] >> 1
                effort -= 1
                if seen[other] == clock or distance[other] == _NONE:
                    continue
                if (own[arc] if slot[entry] & 1 else weights[arc] - own[arc] - rival[arc]) >= width:
                    seen[other], parent[other], via[other] = clock, node, slot[entry]
                    onward = last[other]
                    if onward != _NONE and weights[onward] - own[onward] - rival[onward] >= width:
                        seen[target], parent[target], via[target] = clock, other, 2 * onward
                    if seen[target] == clock:
                        break
                    level = distance[other]
                    below[other], bucket[level] = bucket[level], other
                    low, high = min(low, level), max(high, level)
        for level in range(low, high + 1):
            bucket[level] = _NONE
        if seen[target] != clock:
            width_out, width_back = (width_out, width // 2) if way else (width // 2, width_back)
            continue
        amount, node = limit - packed, target
        while node != source:
            arc = via[node] >> 1
            amount = min(amount, own[arc] if via[node] & 1 else weights[arc] - own[arc] - rival[arc])
            node = parent[node]
        node = target
        while node != source:
            own[via[node] >> 1] += -amount if via[node] & 1 else amount
            node = parent[node]
        packed += amount
    return packed

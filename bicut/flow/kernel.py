"""Maximum flow in exact integers, between nodes that are pinned to a side one at a time.

Pinning a node only adds flow, so the flow so far is reused, and `save` and `restore` take pins back at
the cost of what changed. Paths are sought outward from the new pin, so the work stays near it once the
other side is large. Arc `a` owns two residual slots: `2a` along it and `2a + 1` against it.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bicut.flow.jit import Ints, Mask, compiled, inner, int64, unsigned

FREE, SOURCE, SINK = int64(0), int64(1), int64(2)
UNLIMITED = int64(1 << 62)


class State:
    value: int  # of the flow
    depth: int  # how many saves are open
    trail: int  # how many entries Flow.trail has
    pins: int  # how many entries Flow.pins has
    clock: int  # the number of the last search
    reached: int  # how many nodes the last search queued, if it found no path
    work: int  # arcs scanned so far
    allowance: int  # past this much work, `augment` claims to have reached its limit


class Flow(NamedTuple):
    """A graph's adjacency lists, and a flow on it. One thread uses it at a time."""

    first: NDArray[np.uint32]  # node u's entries in `neighbour` and `slot` start at first[u]
    neighbour: NDArray[np.uint32]
    slot: NDArray[np.uint32]  # the residual slot from u to that neighbour
    capacity: Ints
    residual: Ints
    side: Ints
    pins: Ints  # the pinned nodes, oldest first
    queue: Ints
    seen: Ints  # the last search that saw each node
    parent: Ints
    via: Ints  # the slot from the parent
    trail: Ints  # (arc, old residual, old depth) for each arc changed since a save
    logged: Ints  # the depth at which each arc was last put on the trail
    saves: Ints  # (value, trail length, pin count) at each save
    state: State
    stop: Ints  # once another thread sets stop[0], every flow claims to have reached its limit


@inner
def reset(flow: Flow) -> None:
    """Drop all flow, pins and saves. O(n + m)."""
    for arc in range(len(flow.capacity)):
        flow.residual[2 * arc] = flow.capacity[arc]
        flow.residual[2 * arc + 1] = 0
        flow.logged[arc] = 0
    for node in range(len(flow.side)):
        flow.side[node] = FREE
    flow.state.value = flow.state.depth = flow.state.trail = flow.state.pins = 0
    flow.state.work += len(flow.residual)


@inner
def place(flow: Flow, node: int, side: int) -> None:
    """Pin a free node and add no flow. O(1)."""
    flow.side[node] = side
    flow.pins[flow.state.pins] = node
    flow.state.pins += 1


@inner
def save(flow: Flow) -> None:
    """Remember the flow and the pins. The trail needs room for one entry an arc. O(1)."""
    depth = flow.state.depth
    flow.saves[depth, 0] = flow.state.value
    flow.saves[depth, 1] = flow.state.trail
    flow.saves[depth, 2] = flow.state.pins
    flow.state.depth = depth + 1


@inner
def restore(flow: Flow) -> None:
    """Return to the last save, and forget it. Linear in what has changed since."""
    depth = flow.state.depth - 1
    for entry in range(flow.saves[depth, 1], flow.state.trail):
        arc = flow.trail[entry, 0]
        flow.residual[2 * arc] = flow.trail[entry, 1]
        flow.residual[2 * arc + 1] = flow.capacity[arc] - flow.trail[entry, 1]
        flow.logged[arc] = flow.trail[entry, 2]
    for entry in range(flow.saves[depth, 2], flow.state.pins):
        flow.side[flow.pins[entry]] = FREE
    flow.state.value = flow.saves[depth, 0]
    flow.state.trail = flow.saves[depth, 1]
    flow.state.pins = flow.saves[depth, 2]
    flow.state.depth = depth


@inner
def _push(flow: Flow, slot: int, amount: int) -> None:
    arc, state = slot >> 1, flow.state
    if flow.logged[arc] != state.depth:
        flow.trail[state.trail, 0] = arc
        flow.trail[state.trail, 1] = flow.residual[2 * arc]
        flow.trail[state.trail, 2] = flow.logged[arc]
        state.trail += 1
        flow.logged[arc] = state.depth
    flow.residual[slot] -= amount
    flow.residual[slot ^ 1] += amount


@inner
def augment(flow: Flow, starts: int, limit: int) -> int:
    """Add shortest paths between the other side and the first `starts` nodes of the queue.

    Those nodes are pinned to one side. Returns the flow's value, which is at least `limit` if it stopped
    there. O(nm²) at worst, as for Edmonds and Karp; one search serves all the paths of its tree. If it
    returns less, the first state.reached nodes of the queue are those behind the cut.
    """
    queue, seen, parent, via = flow.queue, flow.seen, flow.parent, flow.via
    residual, side, state = flow.residual, flow.side, flow.state
    near = side[queue[0]]
    backward = (near - SOURCE) & 1
    while state.value < limit:
        if flow.stop[0] or state.work > state.allowance:
            return limit
        state.clock += 1
        clock, before = state.clock, state.value
        done, level_end, end = 0, starts, starts
        while done < end:
            if done == level_end:
                if state.value > before:
                    break
                level_end = end
            node = queue[done]
            done += 1
            state.work += flow.first[node + 1] - flow.first[node]
            for entry in range(flow.first[node], flow.first[node + 1]):
                other, slot = flow.neighbour[entry], flow.slot[entry] ^ backward
                if residual[slot] == 0 or seen[other] == clock or side[other] == near:
                    continue
                if side[other] == FREE:
                    seen[other], parent[other], via[other] = clock, node, slot
                    queue[end] = other
                    end += 1
                    continue
                amount, step = min(residual[slot], limit - state.value), node
                while amount and side[step] == FREE:
                    amount, step = min(amount, residual[via[step]]), parent[step]
                if amount:
                    _push(flow, slot, amount)
                    step = node
                    while side[step] == FREE:
                        _push(flow, via[step], amount)
                        step = parent[step]
                    state.value += amount
                    if state.value >= limit:
                        return limit
        if state.value == before:
            state.reached = end
            break
    return int(state.value)


@inner
def pin(flow: Flow, node: int, side: int, limit: int) -> int:
    """Pin a free node, and return the new minimum cut value if it is below `limit`.

    The flow must have been maximum. It is again, unless the result is `limit` or more.
    """
    place(flow, node, side)
    flow.queue[0] = node
    return augment(flow, int64(1), limit)


@inner
def augment_side(flow: Flow, side: int, limit: int) -> int:
    """Make the flow maximum by searching from `side`, which must have a pinned node, and return its value."""
    starts = int64(0)
    for entry in range(flow.state.pins):
        if flow.side[flow.pins[entry]] == side:
            flow.queue[starts] = flow.pins[entry]
            starts += 1
    return augment(flow, starts, limit)


@inner
def settle(flow: Flow, side: int, limit: int, members: Mask) -> int:
    """As augment_side. Below `limit`, `members` becomes the inclusionwise minimal `side` of a minimum cut."""
    value = augment_side(flow, side, limit)
    if value < limit:
        for node in range(len(members)):
            members[node] = flow.side[node] == side or flow.seen[node] == flow.state.clock
    return value


@compiled
def cut_between(flow: Flow, sides: Ints, members: Mask) -> int:
    """Return the minimum cut value between the sources and sinks in `sides`, and its minimal sink side."""
    reset(flow)
    for node in range(len(sides)):
        if sides[node] != FREE:
            place(flow, node, sides[node])
    return settle(flow, SINK, UNLIMITED, members)


@inner
def bicut_value(tails: Ints, heads: Ints, weights: Ints, a: Mask, b: Mask) -> int:
    """β(A, B). O(m)."""
    value = 0
    for arc in range(len(weights)):
        tail, head = unsigned(tails[arc]), unsigned(heads[arc])
        value += weights[arc] * ((a[head] > a[tail]) | (b[head] > b[tail]))
    return value

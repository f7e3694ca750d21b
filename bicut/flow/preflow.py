"""Push–relabel in exact integers, for one large minimum cut and for the connectivity of a root to all nodes.

A source fills all its arcs at once, and what arrives at a node waits there as excess. A set without a source
then has d_in equal to its excess and the room that is left on the way into it. So once no excess can reach
the sinks, theirs is the minimum cut value. That holds whatever moved before, so a new sink takes over the
preflow of the last one, as in Hao and Orlin's algorithm. The slots are those of kernel.py.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bicut.flow.jit import Ints, Mask, compiled, inner, int64, unsigned
from bicut.flow.kernel import SINK, SOURCE, Flow, State

UNKNOWN = -1
_FAR = (1 << 31) - 1  # the label of a node that is outside the search, or cannot reach a sink


class Preflow(NamedTuple):
    """A view of a Flow's graph and residuals, with the arrays that push–relabel adds."""

    first: NDArray[np.uint32]
    neighbour: NDArray[np.uint32]
    slot: NDArray[np.uint32]
    residual: Ints
    excess: Ints
    label: NDArray[np.uint32]  # at most the distance to a sink
    queue: NDArray[np.uint32]
    parent: NDArray[np.uint32]
    via: NDArray[np.uint32]  # the slot to the parent
    current: NDArray[np.uint32]  # the first entry that may still lead one label down
    waiting: NDArray[np.uint32]  # by label: a node with excess, or _FAR
    next_waiting: NDArray[np.uint32]
    population: NDArray[np.uint32]  # by label
    state: State
    stop: Ints


def new_preflow(flow: Flow, capacity: Ints | None = None) -> Preflow:
    """Empty `flow`, and return a preflow on its arrays, with its capacities or others."""
    size = len(flow.side)
    flow.residual[::2], flow.residual[1::2] = flow.capacity if capacity is None else capacity, 0
    block = np.full((8, size + 1), _FAR, np.uint32)
    graph = flow.first, flow.neighbour, flow.slot, flow.residual
    return Preflow._make((*graph, np.zeros(size, np.int64), *block, flow.state, flow.stop))


@inner
def _drain(preflow: Preflow, sinks: int, flip: int, limit: int) -> int:
    """Move excess to the first `sinks` nodes of the queue, and return theirs, up to `limit`.

    With `flip` = 1 all arcs are turned round. Each round labels only as many nodes as seem to hold enough
    excess, but scans twice as many arcs as the last, so the work stays near the sinks where it can. Below
    `limit`, the first state.reached nodes of the queue are the minimal sink side. O(n²√m).
    """
    first, neighbour, slots, residual = preflow.first, preflow.neighbour, preflow.slot, preflow.residual
    excess, label, current, state = preflow.excess, preflow.label, preflow.current, preflow.state
    queue, parent, via = preflow.queue, preflow.parent, preflow.via
    waiting, next_waiting, population = preflow.waiting, preflow.next_waiting, preflow.population
    along, against = unsigned(flip), unsigned(flip ^ 1)
    value = scanned = 0
    for position in range(sinks):
        value += excess[queue[position]]
    while value < limit and not preflow.stop[0]:
        # Label the nodes by their distance to the sinks.
        for position in range(sinks):
            label[queue[position]] = 0
        least, scanned, found, done, end = 2 * scanned, 0, 0, 0, sinks
        while done < end and (found < limit - value or scanned < least):
            node = queue[done]
            done += 1
            scanned += int64(first[node + 1] - first[node])
            for entry in range(first[node], first[node + 1]):
                other = neighbour[entry]
                if label[other] == _FAR and residual[slots[entry] ^ against]:
                    label[other], parent[other], via[other] = label[node] + 1, node, slots[entry] ^ against
                    queue[end] = other
                    end += 1
                    found += excess[other]
        state.work += scanned

        # Push along the search tree, which takes no scanning and is often enough.
        for height in range(end + 1):
            waiting[height], population[height] = _FAR, 0
        for position in range(end - 1, sinks - 1, -1):
            node = queue[position]
            amount = min(excess[node], residual[via[node]])
            if amount:
                residual[via[node]] -= amount
                residual[via[node] ^ unsigned(1)] += amount
                excess[node] -= amount
                excess[parent[node]] += amount
                value += amount * (label[node] == 1)
            current[node] = first[node]
            population[label[node]] += 1
            if excess[node]:
                next_waiting[node], waiting[label[node]] = waiting[label[node]], node

        # Discharge the highest node, until relabelling has cost as much as a new search would.
        height, allowance = int64(label[queue[end - 1]]), scanned + 6 * end
        while height and allowance > 0 and value < limit:
            node = waiting[height]
            if node == _FAR:
                height -= 1
                continue
            waiting[height], left = next_waiting[node], excess[node]
            for entry in range(current[node], first[node + 1]):
                other, slot = neighbour[entry], slots[entry] ^ along
                if label[other] == height - 1 and residual[slot]:
                    amount = min(left, residual[slot])
                    residual[slot] -= amount
                    residual[slot ^ unsigned(1)] += amount
                    if height == 1:
                        value += amount
                    elif excess[other] == 0:
                        next_waiting[other], waiting[height - 1] = waiting[height - 1], other
                    excess[other] += amount
                    left -= amount
                    if left == 0:
                        current[node] = entry
                        break
            excess[node] = left
            if left == 0:
                continue
            label[node], lowest = _FAR, int64(_FAR)
            population[height] -= 1
            if population[height] == 0:  # a gap, above which nothing can reach a sink
                continue
            for entry in range(first[node], first[node + 1]):
                if label[neighbour[entry]] < lowest and residual[slots[entry] ^ along]:
                    lowest, current[node] = int64(label[neighbour[entry]]), entry
            allowance -= 12 + int64(first[node + 1] - first[node])
            if lowest < end:
                label[node] = height = lowest + 1
                population[height] += 1
                next_waiting[node], waiting[height] = waiting[height], node

        for position in range(end):
            label[queue[position]] = _FAR
        if found == 0:
            state.reached = end
            return value
    return limit


@inner
def _make_source(preflow: Preflow, node: int, flip: int, depths: Ints) -> None:
    """Fill the ways out of a node, to the nodes of its own depth."""
    residual = preflow.residual
    for entry in range(preflow.first[node], preflow.first[node + 1]):
        other, slot = preflow.neighbour[entry], preflow.slot[entry] ^ flip
        if depths[other] == depths[node]:
            preflow.excess[other] += residual[slot]
            residual[slot ^ 1] += residual[slot]
            residual[slot] = 0


@compiled
def push_to_sinks(preflow: Preflow, sides: Ints, limit: int, depths: Ints, members: Mask) -> int:
    """Go on to a maximum preflow, and return its value, up to `limit`. `depths` must be all 0.

    Below `limit`, the minimal sink side is added to `members`.
    """
    sinks = int64(0)
    for node in range(len(sides)):
        if sides[node] == SOURCE:
            _make_source(preflow, int64(node), int64(0), depths)
        elif sides[node] == SINK:
            preflow.queue[sinks] = node
            sinks += 1
    value = _drain(preflow, sinks, int64(0), limit)
    if value < limit:
        for position in range(preflow.state.reached):
            members[preflow.queue[position]] = True
    return value


@compiled
def connect_to_root(
    preflow: Preflow, capacity: Ints, root: int, order: Ints, flip: int, limit: int, patience: int,
    scratch: Ints, values: Ints,
) -> None:  # fmt: skip
    """Set the value of each node of `order`, which is shuffled, to λ(root→node), capped at `limit`.

    No cut below the limit parts the root from a node that reaches the limit, so that node becomes a source.
    A node that falls short yields a cut. By submodularity the nodes behind it have their own cuts behind it
    too, so they are done next, one level deeper, with its value as their limit. It gives up after `patience`
    arc scans, of which those for a node that reaches the limit count a quarter. `scratch` must be all 0.
    """
    position_of, depths, openers, ends, limits = scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
    queue, state = preflow.queue, preflow.state
    for position in range(len(order)):
        position_of[order[position]] = position
    depth, end = 0, len(order)
    _make_source(preflow, root, flip, depths)
    for position in range(len(order)):
        while position == end:
            depth -= 1
            _leave(preflow, capacity, openers[depth], flip, depths)
            end, limit = ends[depth], limits[depth]
        queue[0] = node = order[position]
        work = state.work
        values[node] = _drain(preflow, int64(1), flip, limit)
        patience -= (state.work - work) // (1 if values[node] < limit else 4)
        if patience < 0:
            return
        if values[node] < limit:
            behind = position + 1
            for entry in range(state.reached):
                behind += _move_up(order, position_of, int64(queue[entry]), behind, end)
            if state.reached == 1:  # all the excess has gathered here, so a neighbour goes next
                for entry in range(preflow.first[node], preflow.first[node + 1]):
                    if _move_up(order, position_of, int64(preflow.neighbour[entry]), behind, end):
                        break
            if behind == position + 1:
                continue
            openers[depth], ends[depth], limits[depth] = node, end, limit
            depth, end, limit = depth + 1, behind, values[node]
            for entry in range(state.reached):
                depths[queue[entry]] = depth
        _make_source(preflow, node, flip, depths)


@inner
def _move_up(order: Ints, position_of: Ints, node: int, start: int, end: int) -> bool:
    """Swap a node to `start`, if it stands between there and `end`."""
    there = position_of[node]
    if not start <= there < end:
        return False
    order[there], order[start] = order[start], node
    position_of[order[there]], position_of[node] = there, start
    return True


@inner
def _leave(preflow: Preflow, capacity: Ints, opener: int, flip: int, depths: Ints) -> None:
    """Take back the sources behind a cut, and all flow there. The arcs into it stay full."""
    queue, depth = preflow.queue, depths[opener]
    queue[0], depths[opener], done, end = opener, depth + 1, 0, 1
    while done < end:
        node = queue[done]
        done += 1
        preflow.excess[node] = 0
        for entry in range(preflow.first[node], preflow.first[node + 1]):
            other, slot = preflow.neighbour[entry], preflow.slot[entry] ^ flip
            if depths[other] < depth:
                preflow.excess[node] += capacity[slot >> 1] * (slot & 1)
                continue
            preflow.residual[slot] = 0 if slot & 1 else capacity[slot >> 1]
            if depths[other] == depth:
                depths[other], queue[end] = depth + 1, other
                end += 1
    for position in range(end):
        depths[queue[position]] = depth - 1

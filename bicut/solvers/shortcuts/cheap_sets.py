"""All sets whose cut value is below a bound, by branching on nodes with an incremental flow.

The flow shows whether a branch still holds such a set, so each set costs at most n pins.
"""

from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, Mask, compiled, inlined, int64
from bicut.flow.kernel import (
    FREE,
    SINK,
    SOURCE,
    Flow,
    augment,
    pin,
    place,
    reset,
    restore,
    save,
)
from bicut.flow.network import Network

CUT, NEAR, MEMBERS, ARCS = range(4)  # the columns of CheapSets.rows
MOST_SETS = 1_000_000  # which keeps a list within 400 MB


class CheapSets(NamedTuple):
    """Each set is stored by its near side, the one without the root: itself (SINK) or the rest (SOURCE)."""

    rows: Ints  # row i + 1: cut value, near side, and where set i's members and entering arcs end
    members: Ints
    arcs: Ints
    size: Ints  # size[0] sets so far


def near_side(sets: CheapSets, index: int) -> Ints:
    return sets.members[sets.rows[index, MEMBERS] : sets.rows[index + 1, MEMBERS]]


def as_mask(sets: CheapSets, index: int, size: int) -> Mask:
    near = np.zeros(size, np.bool_)
    near[near_side(sets, index)] = True
    return near if sets.rows[index + 1, NEAR] == SINK else ~near


def cheap_sets(
    network: Network,
    stop: Ints,
    order: Ints,
    bound: int,
    *,
    with_root: bool,
    connected: bool,
    most: int,
    effort: int,
) -> tuple[CheapSets, bool]:
    """List the proper subsets with d_in below `bound`, and say whether the list is complete.

    The root is order[0]. Sets that hold it are listed only `with_root`. `connected` promises that all
    near sides are connected. It gives up after about `most` sets or `effort` arc scans.
    """
    size, arcs = network.size, len(network.weights)
    most = min(most, MOST_SETS)
    room = 20 * most + 2 * (size + arcs)
    sets = CheapSets(
        np.zeros((most + 1, 4), np.int64),
        np.empty(room, np.int64),
        np.empty(room, np.int64),
        np.zeros(1, np.int64),
    )
    flow = network.flow(stop, spare_trail=min(size * arcs, 4 * arcs + 1_000_000))
    flow.state.allowance = effort
    frontier, stack = np.empty(size + 2 * arcs, np.int64), np.empty((4, size), np.int64)
    complete = all(
        _branch(flow, order, near, bound, connected, frontier, stack, sets)
        for near in ((SINK, SOURCE) if with_root else (SINK,))
    )
    return sets._replace(rows=sets.rows[: sets.size[0] + 1]), complete


@inlined
def _store(flow: Flow, members: Ints, count: int, near: int, sets: CheapSets) -> bool:
    """Add the set whose near side is `members[:count]`, if there is room."""
    row = sets.size[0] + 1
    member_end, arc_end = sets.rows[row - 1, MEMBERS], sets.rows[row - 1, ARCS]
    if row == len(sets.rows) or max(member_end + count, arc_end + len(flow.capacity)) > len(sets.arcs):
        return False
    for position in range(count):
        node = members[position]
        sets.members[member_end + position] = node
        flow.state.work += flow.first[node + 1] - flow.first[node]
        for entry in range(flow.first[node], flow.first[node + 1]):
            if flow.side[flow.neighbour[entry]] != near and flow.slot[entry] & 1 == near - SOURCE:
                sets.arcs[arc_end] = flow.slot[entry] >> 1
                arc_end += 1
    sets.rows[row, CUT], sets.rows[row, NEAR] = flow.state.value, near
    sets.rows[row, MEMBERS], sets.rows[row, ARCS] = member_end + count, arc_end
    sets.size[0] = row
    return True


@compiled
def _branch(
    flow: Flow, order: Ints, near: int, bound: int, connected: bool,
    frontier: Ints, stack: Ints, sets: CheapSets,
) -> bool:  # fmt: skip
    """List the sets whose `near` side lacks the root, order[0]. Return whether that was completed.

    Each near side is grown from its first node in `order`. A node of the frontier joins it if the flow
    then stays below the bound, and is put on the far side when the search comes back.
    """
    members, cursors, ends = stack[0], stack[1], stack[2]
    # A node that was seen behind the cut stays there, and joins with no search, until we next go back.
    behind_at, descent = stack[3], 0
    for node in range(len(behind_at)):
        behind_at[node] = 0
    far = SOURCE + SINK - near
    reset(flow)
    for rank in range(1, len(order)):
        place(flow, order[rank - 1], far)
        end = 1 if connected else len(order) - rank
        for position in range(end):
            frontier[position] = order[rank + position]
        cursor = count = int64(0)
        descent += 1
        while True:
            if flow.state.work > flow.state.allowance or flow.state.trail + 2 * len(flow.capacity) > len(
                flow.trail
            ):
                return False
            while cursor < end and flow.side[frontier[cursor]] != FREE:
                cursor += 1
            if cursor < end:
                node = frontier[cursor]
                save(flow)
                if behind_at[node] == descent:
                    place(flow, node, near)
                elif pin(flow, node, near, bound) < bound:
                    for entry in range(flow.state.reached):
                        behind_at[flow.queue[entry]] = descent
                else:
                    restore(flow)
                    if count == 0:
                        break
                    place(flow, node, far)  # the minimum cut has it there already
                    continue
                members[count], cursors[count], ends[count] = node, cursor, end
                count += 1
                for entry in range(flow.first[node], flow.first[node + 1]):
                    frontier[end] = flow.neighbour[entry]
                    end += 1
                continue
            if not _store(flow, members, count, near, sets):
                return False
            descent += 1
            while count:
                restore(flow)
                count -= 1
                cursor, end = cursors[count], ends[count]
                if count == 0:
                    break
                # A search that finds no path ends sooner when it starts from a small near side.
                starts = count if count * count < len(order) else int64(1)
                for position in range(starts):
                    flow.queue[position] = members[position if starts == count else count]
                place(flow, members[count], far)
                if augment(flow, starts, bound) < bound:
                    break
            if count == 0:
                break
    return flow.state.work <= flow.state.allowance

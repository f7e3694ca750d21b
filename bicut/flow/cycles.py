"""Taking the cycles out of a flow."""

import numpy as np
from numpy.typing import NDArray

from bicut.flow.jit import Ints, compiled
from bicut.flow.kernel import Flow

_SCANS_PER_ARC = 50
_OFF_PATH, _DONE = -1, -2


def without_cycles(flow: Flow, amounts: Ints) -> Ints:
    """Return amounts on the arcs of `flow`, less a circulation. Cycles stay only if there are very many."""
    amounts, scratch = amounts.copy(), np.empty((3, len(flow.side)), np.int64)
    _cancel(flow.first, flow.neighbour, flow.slot, amounts, _SCANS_PER_ARC * len(amounts), scratch)
    return amounts


@compiled
def _cancel(
    first: NDArray[np.uint32], neighbour: NDArray[np.uint32], slot: NDArray[np.uint32], amounts: Ints,
    effort: int, scratch: Ints,
) -> None:  # fmt: skip
    """A depth-first search that empties an arc of each cycle that it closes."""
    path, place, current = scratch[0], scratch[1], scratch[2]
    for node in range(len(path)):
        place[node], current[node] = _OFF_PATH, first[node]
    for start in range(len(path)):
        path[0], top = start, -1 if place[start] == _DONE else 0
        while top >= 0 and effort > 0:
            node = path[top]
            place[node], entry = top, current[node]
            if entry == first[node + 1]:
                place[node] = _DONE
                top -= 1
            elif slot[entry] & 1 or amounts[slot[entry] >> 1] == 0 or place[neighbour[entry]] == _DONE:
                current[node] += 1
            elif place[neighbour[entry]] == _OFF_PATH:
                top += 1
                path[top] = neighbour[entry]
            else:
                bottom, least, emptied = place[neighbour[entry]], amounts[slot[entry] >> 1], top
                for step in range(bottom, top):
                    if amounts[slot[current[path[step]]] >> 1] < least:
                        least, emptied = amounts[slot[current[path[step]]] >> 1], step
                for step in range(bottom, top + 1):
                    arc = slot[current[path[step]]] >> 1
                    amounts[arc] -= least
                    if step > emptied:
                        place[path[step]] = _OFF_PATH
                    elif amounts[arc] == 0:
                        emptied = step
                effort -= top - bottom
                top = emptied

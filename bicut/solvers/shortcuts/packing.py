"""A lower bound for two sets with given terminals: a flow into each, such that the two share no capacity.

Every path of either flow must lose an arc, and an arc pays for all that it carries. So β(A, B) is at least
the sum of the two values, however the flows were found. Weights are doubled, so that they can be halved.
"""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import SINK, SOURCE
from bicut.flow.network import Network, min_cut, push, to_flow
from bicut.flow.preflow import new_preflow
from bicut.solvers.search import Search

_MOST_TURNS = 40
_IDLE_TURNS = 3


def terminals(
    size: int, in_a: list[int], outside_a: list[int], in_b: list[int], outside_b: list[int]
) -> Ints:
    """Return a row for A and one for B, with SINK for a node inside, SOURCE outside, and otherwise FREE."""
    sides = np.zeros((2, size), np.int64)
    sides[0, in_a], sides[0, outside_a], sides[1, in_b], sides[1, outside_b] = SINK, SOURCE, SINK, SOURCE
    return sides


def apart(size: int, s: int, t: int) -> Ints:
    """The terminals of an {s,t}-bicut."""
    return terminals(size, [s], [t], [t], [s])


@dataclass(frozen=True)
class Packing:
    """If `bound` is below the limit that was asked for, the rest describes the flows."""

    bound: int
    doubled_value: int
    flows: Ints  # a row for A and one for B, in doubled weights
    cuts: Mask  # the same: the minimal sink side of the cut that stopped each


def pack(search: Search, network: Network, sides: Ints, limit: int, start: Ints | None = None) -> Packing:
    """Raise the two flows in turn, until they prove `limit` or stop growing.

    Each is found anew in the room that the other leaves, so its value never falls. It keeps off the cuts
    that have stopped the other for as long as it can, which makes room there for the next turn.
    """
    flow, weights, needed = network.flow(search.stop), 2 * network.weights, 2 * limit - 1
    sources, sinks = sides == SOURCE, sides == SINK
    useful = ~(sources[:, network.heads] | sinks[:, network.tails])
    flows = np.stack((network.weights, network.weights if start is None else start))
    values, cuts = [0, 0], np.zeros(sides.shape, np.bool_)
    latest, earlier = np.zeros((2, *flows.shape), np.bool_)  # the arcs that have stopped each
    idle = 0
    for turn in range(_MOST_TURNS):
        own, other = turn % 2, 1 - turn % 2
        room, ends, before = (weights - flows[other]) * useful[own], (sources[own], sinks[own]), values[own]
        preflow = new_preflow(flow, room * ~earlier[other])
        for opened in (earlier[other] & ~latest[other], latest[other]):
            if opened.any():
                push(preflow, *ends)
                preflow.residual[::2] += room * opened
        values[own], cuts[own] = push(preflow, *ends, needed - values[other])
        search.check()
        if sum(values) >= needed:
            break
        flows[own] = to_flow(flow, preflow, *ends)
        search.check()
        latest[own] = network.entering(cuts[own])
        earlier[own] |= latest[own]
        idle = 0 if values[own] > before else idle + 1
        if idle == _IDLE_TURNS:
            break
    return Packing((sum(values) + 1) // 2, sum(values), flows, cuts)


def cheapest_pair(search: Search, network: Network, sides: Ints, cuts: Mask) -> tuple[Mask, Mask]:
    """Keep each of two sets in turn, find the cheapest set to go with it, and return the better pair."""
    flow, pairs = network.flow(search.stop), []
    for own in (0, 1):
        pair = list(cuts)
        for side in (own, 1 - own):
            flow.capacity[:] = network.weights * ~network.entering(pair[1 - side])
            _, pair[side] = min_cut(flow, sides[side] == SOURCE, sides[side] == SINK)
            search.check()
        pairs.append((pair[0], pair[1]))
    return min(pairs, key=lambda pair: network.beta(*pair))

"""Nodes that cannot be s or t, because uncuttable arcs lead to or from each other node."""

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import Network


def possible_terminals(network: Network, uncuttable: Mask) -> Mask:
    """Leave out nodes that reach, or are reached by, every other node along `uncuttable` arcs. O(m).

    In any order of the nodes, one reaches all later ones if each of those has an arc from an earlier one that
    is not before it. A topological order finds all such nodes, where there is one.
    """
    size, tails, heads = network.size, network.tails[uncuttable], network.heads[uncuttable]
    place = np.argsort(_depth_first_order(size, tails, heads))
    forward = place[tails] < place[heads]
    tails, heads = place[tails[forward]], place[heads[forward]]
    reaches_later = _reaches_all_later(size, tails, heads)
    reached_by_earlier = _reaches_all_later(size, size - 1 - heads, size - 1 - tails)[::-1]
    return np.asarray(~(reaches_later & reached_by_earlier)[place])


def _reaches_all_later(size: int, tails: Ints, heads: Ints) -> Mask:
    last_tail = np.append(np.full(size, -1), size)
    np.maximum.at(last_tail, heads, tails)
    return np.asarray(np.minimum.accumulate(last_tail[::-1])[::-1][1:] >= np.arange(size))


def _depth_first_order(size: int, tails: Ints, heads: Ints) -> list[int]:
    """The nodes by falling finishing time, which is a topological order if there is no cycle."""
    successors: list[list[int]] = [[] for _ in range(size)]
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        successors[tail].append(head)
    seen, finished = [False] * size, []
    for start in range(size):
        path = [] if seen[start] else [start]
        while path:
            node = path[-1]
            seen[node] = True
            if not successors[node]:
                finished.append(path.pop())
            elif not seen[head := successors[node].pop()]:
                path.append(head)
    return finished[::-1]

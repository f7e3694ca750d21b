"""Nodes that no cheap set separates."""

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.network import Network, connectivity
from bicut.solvers.search import Search

_SCANS_PER_ARC = 2000


def patience(network: Network) -> int:
    """The arc scans to spend on an attempt that may come to nothing: the price of a few minimum cuts."""
    return 200_000 + 30 * len(network.weights)


def inseparable_groups(search: Search, bound: int, brief: bool = False) -> Ints:
    """Number the nodes so that no set with d_in below `bound` splits those with the same number.

    Groups are numbered in the order of their first nodes. They are as large as can be, unless finding
    that out takes too long: smaller groups are just as valid.
    """
    network, flow = search.network, search.flow()
    leader = np.arange(network.size)
    nodes = network.strongest_first
    todo = [nodes[np.minimum(network.in_degree, network.out_degree)[nodes] >= bound]]
    effort = patience(network) + (0 if brief else _SCANS_PER_ARC * len(network.weights))
    while todo and flow.state.work <= effort:
        group = todo.pop()
        if len(group) < 2:
            continue
        root, others = group[0], group[1:]
        inward, outward = connectivity(flow, root, others, bound, effort)
        search.check()
        flow.state.work += len(network.weights)
        joined = np.minimum(inward, outward) >= bound
        members = np.append(others[joined], root)
        leader[members] = members.min()
        # Inseparable nodes are equally well connected to the root.
        alike: dict[tuple[int, int], list[int]] = {}
        for node, *key in np.column_stack((others, inward, outward))[~joined].tolist():
            alike.setdefault(tuple(key), []).append(node)
        todo += [np.array(rest, dtype=np.int64) for rest in alike.values()]
    return np.unique(leader, return_inverse=True)[1]


def representatives(groups: Ints) -> Ints:
    """The first node of each group."""
    return np.unique(groups, return_index=True)[1].astype(np.int64)

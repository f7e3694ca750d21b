"""A circulation within the weights that leaves each node well connected. Any circulation would be safe."""

import numpy as np

from bicut.flow.cycles import without_cycles
from bicut.flow.jit import Ints
from bicut.flow.network import Network, push
from bicut.flow.preflow import new_preflow
from bicut.solvers.search import Search


def circulation(search: Search, network: Network, bound: int) -> Ints:
    """Return a circulation by arc, in which any two nodes pass `bound` between them if they can.

    What is taken off the weights is a flow from the nodes with more out-weight to those with more
    in-weight. Each node is split in two, and the arc between its halves limits how much that flow takes
    from it. The limits are eased step by step until the flow fits.
    """
    size, arcs = network.size, len(network.weights)
    nodes, source, sink = np.arange(size), 2 * size, 2 * size + 1
    degree = np.minimum(network.in_degree, network.out_degree)
    supply, demand = network.out_degree - degree, network.in_degree - degree
    split = Network(
        2 * size + 2,
        np.concatenate((size + network.tails, nodes, np.full(size, source), nodes)),
        np.concatenate((network.heads, size + nodes, size + nodes, np.full(size, sink))),
        np.concatenate((network.weights, 0 * nodes, supply, demand)),
    )
    preflow, needed, half = new_preflow(split.flow(search.stop)), int(supply.sum()), (bound + 1) // 2
    room, used = (preflow.residual[2 * arcs + way : 2 * (arcs + size) : 2] for way in (0, 1))
    for kept in sorted({max(half, bound - int(degree.min())), half, half * 15 // 16, half * 3 // 4, 0})[::-1]:
        room[:] = np.maximum(degree - kept, 0) - used
        if push(preflow, [source], [sink], needed)[0] == needed:
            break
    search.check()
    return network.weights - without_cycles(network.flow(), preflow.residual[1 : 2 * arcs : 2])

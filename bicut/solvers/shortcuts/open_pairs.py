"""Lower bounds on the {s,t}-bicuts of all pairs at once, from one circulation f ≤ w.

As much of f leaves Z as enters it, so with d_f for the flow into a set, and r = w − f,

    β(A, B) = d_f(X) + d_f(Y) + f(Z→W) + β_r(A, B).

Let c(v) be the connectivity in f between v and a root. A set with v and not the root has d_f ≥ c(v), and so
has a set with the root and not v. That bounds the first two terms.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from bicut.flow.cycles import without_cycles
from bicut.flow.jit import Ints
from bicut.flow.kernel import SINK
from bicut.flow.network import Network, one_way_connectivity, push
from bicut.flow.preflow import new_preflow
from bicut.solvers.search import Search

BoundedPair = tuple[int, int, int]  # the bound, s and t


@dataclass(frozen=True)
class OpenPairs:
    """Any bicut below the bound that was asked for parts two of the nodes, or the root and one of them."""

    root: int
    nodes: Ints
    shares: Ints  # c(v), rising
    base: int  # what each such bicut pays beside two shares

    def below(self, limit: Callable[[], int]) -> Iterator[BoundedPair]:
        """Yield the pairs whose bound is below `limit()`, which may fall. The likeliest come first."""
        nodes, shares = self.nodes.tolist(), self.shares.tolist()
        for j in range(len(nodes)):
            for i in range(j):
                if (bound := self.base + shares[i] + shares[j]) >= limit():
                    break
                yield bound, nodes[i], nodes[j]
        for node, share in zip(nodes, shares, strict=True):
            if self.base + 2 * share < limit():
                yield self.base + 2 * share, self.root, node

    def count(self, limit: int) -> int:
        partners = np.searchsorted(self.shares, limit - self.base - self.shares)
        return int(np.minimum(partners, 1 + np.arange(len(partners))).sum())  # the root stands in for itself

    def least(self, limit: int) -> int:
        return min(limit, self.base + 2 * int(self.shares.min(initial=limit)))


def open_pairs(search: Search, network: Network, bound: int) -> OpenPairs:
    """`bound` must be at most σ."""
    amounts = _circulation(search, network, bound)
    f = Network.of_amounts(network.size, network.tails, network.heads, amounts)
    assert (f.in_degree == f.out_degree).all()
    flow, root, nodes = f.flow(search.stop), int(f.strongest_first[0]), f.strongest_first[1:]
    least = int(one_way_connectivity(flow, root, nodes, SINK, (bound + 1) // 2).min(initial=bound))
    # A pair below σ has an arc from W to Z, which counts in β_r.
    base = int((network.weights - amounts).min(initial=bound))
    limit = bound - least - base if 2 * least + base < bound else 0
    shares = one_way_connectivity(flow, root, nodes, SINK, limit) if limit else 0 * nodes
    search.check()
    kept = np.argsort(shares, kind="stable")[: (shares < limit).sum()]
    return OpenPairs(root, nodes[kept], shares[kept], base)


def _circulation(search: Search, network: Network, bound: int) -> Ints:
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

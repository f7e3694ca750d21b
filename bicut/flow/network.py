"""The array graph that the solvers work on. Nodes are positions, and sets are Boolean masks."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from bicut.flow.cycles import without_cycles
from bicut.flow.jit import Ints, Mask, compiled, record
from bicut.flow.kernel import SINK, SOURCE, UNLIMITED, Flow, State, cut_between
from bicut.flow.ordering import Order
from bicut.flow.preflow import UNKNOWN, Preflow, connect_to_root, new_preflow, push_to_sinks
from bicut.flow.scaling import Scale, to_integers
from bicut.graph.digraph import Digraph
from bicut.graph.weights import Weight

_NESTED_SAVES = 4


class Network:
    """A digraph with positive integer weights. It never changes, so threads may share it."""

    def __init__(self, size: int, tails: Ints, heads: Ints, weights: Ints) -> None:
        self.size, self.tails, self.heads, self.weights = size, tails, heads, weights
        self.in_degree, self.out_degree = _sums(heads, weights, size), _sums(tails, weights, size)

    @classmethod
    def of(cls, graph: Digraph, ceiling: Weight | None = None) -> tuple["Network", Scale]:
        """Convert a graph, with no weight above `ceiling`."""
        index = graph.index
        tails = np.array([index[arc[0]] for arc in graph.arcs], dtype=np.int64)
        heads = np.array([index[arc[1]] for arc in graph.arcs], dtype=np.int64)
        weights = [arc[2] if ceiling is None else min(arc[2], ceiling) for arc in graph.arcs]
        integers, scale = to_integers(weights)
        return cls(len(index), tails, heads, np.array(integers, dtype=np.int64)), scale

    @classmethod
    def of_amounts(cls, size: int, tails: Ints, heads: Ints, amounts: Ints) -> "Network":
        """Leave out the arcs whose amount is 0."""
        kept = amounts > 0
        return cls(size, tails[kept], heads[kept], amounts[kept])

    @cached_property
    def _adjacency(self) -> tuple[NDArray[np.uint32], NDArray[np.uint32], NDArray[np.uint32]]:
        first, (neighbour, slot) = (
            np.zeros(self.size + 2, np.uint32),
            np.empty((2, 2 * len(self.tails)), np.uint32),
        )
        _list_neighbours(self.tails, self.heads, first, neighbour, slot)
        return first[:-1], neighbour, slot

    def flow(self, stop: Ints | None = None, weights: Ints | None = None, spare_trail: int = 0) -> Flow:
        """Return a new workspace for the kernel."""
        size, arcs, state = self.size, len(self.weights), record(State)
        state.allowance = UNLIMITED
        return Flow(
            *self._adjacency,
            capacity=(self.weights if weights is None else weights).copy(),
            residual=np.empty(2 * arcs, np.int64),
            side=np.empty(size, np.int64),
            pins=np.empty(size, np.int64),
            queue=np.zeros(size, np.int64),
            seen=np.zeros(size, np.int64),
            parent=np.zeros(size, np.int64),
            via=np.zeros(size, np.int64),
            trail=np.empty((_NESTED_SAVES * arcs + spare_trail, 3), np.int64),
            logged=np.empty(arcs, np.int64),
            saves=np.empty((size + _NESTED_SAVES, 3), np.int64),
            state=state,
            stop=np.zeros(1, np.int64) if stop is None else stop,
        )

    @cached_property
    def strongest_first(self) -> Ints:
        """The nodes by falling degree. Ties are scattered, so that early nodes are near every node."""
        scatter = np.arange(self.size) * 2654435761 % (1 << 32)
        return np.lexsort((scatter, -np.minimum(self.in_degree, self.out_degree))).astype(np.int64)

    @cached_property
    def elimination_order(self) -> Order:
        return Order(self.size, self.tails, self.heads)

    def mask(self, nodes: Iterable[int]) -> Mask:
        members = np.zeros(self.size, np.bool_)
        members[list(nodes)] = True
        return members

    def entering(self, members: Mask) -> Mask:
        """δ_in, as a mask over the arcs."""
        return members[self.heads] > members[self.tails]

    def inside(self, members: Mask) -> Mask:
        """E[P], as a mask over the arcs."""
        return members[self.heads] & members[self.tails]

    def beta(self, a: Mask, b: Mask) -> int:
        return int(self.weights[self.entering(a) | self.entering(b)].sum())

    def contract(self, group: Ints, amounts: Ints | None = None) -> "Network":
        """Merge the nodes of each group, numbered from 0, and add parallel arcs' weights or `amounts`."""
        size = int(group.max()) + 1
        tails, heads = group[self.tails], group[self.heads]
        kept = tails != heads
        keys, arc = np.unique(tails[kept] * size + heads[kept], return_inverse=True)
        amounts = self.weights if amounts is None else amounts
        return Network(size, keys // size, keys % size, _sums(arc, amounts[kept], len(keys)))

    def induced(self, nodes: Ints) -> "Network":
        """The subgraph on `nodes`, renumbered in their order."""
        position = np.full(self.size, -1)
        position[nodes] = np.arange(len(nodes))
        tails, heads = position[self.tails], position[self.heads]
        kept = (tails >= 0) & (heads >= 0)
        return Network(len(nodes), tails[kept], heads[kept], self.weights[kept])


Terminals = list[int] | Mask


def min_cut(flow: Flow, sources: Terminals, sinks: Terminals, limit: int = UNLIMITED) -> tuple[int, Mask]:
    """Return the value of a minimum cut, up to `limit`, and below that its minimal sink side."""
    return push(new_preflow(flow), sources, sinks, limit)


def push(preflow: Preflow, sources: Terminals, sinks: Terminals, limit: int = UNLIMITED) -> tuple[int, Mask]:
    """As min_cut, but going on from a preflow."""
    size = len(preflow.excess)
    members = np.zeros(size, np.bool_)
    return push_to_sinks(
        preflow, _sides(size, sources, sinks), limit, np.zeros(size, np.int64), members
    ), members


def to_flow(flow: Flow, preflow: Preflow, sources: Terminals, sinks: Terminals) -> Ints:
    """Send back the excess that has reached no sink, and return the flow on each arc."""
    preflow.excess[sinks] = preflow.excess[sources] = 0
    push(preflow, [], sources, int(preflow.excess.sum()))
    return without_cycles(flow, flow.residual[1::2])


def shortest_path_flow(flow: Flow, sources: Terminals, sinks: Terminals) -> Ints:
    """Return a maximum flow by arc. It is slower to find than a preflow's, but takes no needless turns."""
    size = len(flow.side)
    cut_between(flow, _sides(size, sources, sinks), np.zeros(size, np.bool_))
    return flow.residual[1::2].copy()


def connectivity(
    flow: Flow, root: int, nodes: Ints, limit: int, patience: int = UNLIMITED
) -> tuple[Ints, Ints]:
    """Return λ(root→v) and λ(v→root) for each v of `nodes`, as one_way_connectivity does."""
    inward = one_way_connectivity(flow, root, nodes, SINK, limit, patience)
    return inward, one_way_connectivity(flow, root, nodes, SOURCE, limit, patience)


def one_way_connectivity(
    flow: Flow, root: int, nodes: Ints, side: int, limit: int, patience: int = UNLIMITED
) -> Ints:
    """Return, up to `limit`, the minimum cut that has each of `nodes` on `side` and the root on the other.

    Once `patience` is spent, as connect_to_root counts it, the rest get the value UNKNOWN.
    """
    scratch, values = np.zeros((5, len(flow.side)), np.int64), np.full(len(flow.side), UNKNOWN, np.int64)
    flip = int(side == SOURCE)
    connect_to_root(
        new_preflow(flow), flow.capacity, root, nodes.copy(), flip, limit, patience, scratch, values
    )
    return values[nodes]


def _sides(size: int, sources: Terminals, sinks: Terminals) -> Ints:
    sides = np.zeros(size, np.int64)
    sides[sources], sides[sinks] = SOURCE, SINK
    return sides


@compiled
def _list_neighbours(
    tails: Ints,
    heads: Ints,
    first: NDArray[np.uint32],
    neighbour: NDArray[np.uint32],
    slot: NDArray[np.uint32],
) -> None:
    """A counting sort of the slots by the node that they leave."""
    for arc in range(len(tails)):
        first[tails[arc] + 2] += 1
        first[heads[arc] + 2] += 1
    for node in range(2, len(first)):
        first[node] += first[node - 1]
    for arc in range(len(tails)):
        for own, node, other in ((2 * arc, tails[arc], heads[arc]), (2 * arc + 1, heads[arc], tails[arc])):
            neighbour[first[node + 1]], slot[first[node + 1]] = other, own
            first[node + 1] += 1


def _sums(keys: Ints, weights: Ints, size: int) -> Ints:
    sums = np.zeros(size, np.int64)
    np.add.at(sums, keys, weights)  # bincount would go through floats
    return sums

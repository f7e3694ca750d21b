"""The array graph that the solvers work on. Nodes are positions, and sets are Boolean masks."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np

from bicut.flow.jit import Ints, Mask, record
from bicut.flow.kernel import SINK, SOURCE, Flow, State, connect_to_root, cut_between
from bicut.flow.scaling import Scale, to_integers
from bicut.graph.digraph import Digraph
from bicut.graph.weights import Weight

_NESTED_SAVES = 4


class Network:
    """A digraph with positive integer weights. It never changes, so threads may share it."""

    def __init__(self, size: int, tails: Ints, heads: Ints, weights: Ints) -> None:
        self.size, self.tails, self.heads, self.weights = size, tails, heads, weights
        ends = np.column_stack((tails, heads)).ravel()
        slots = np.argsort(ends, kind="stable")
        first = np.searchsorted(ends[slots], np.arange(size + 1))
        self._adjacency = first.astype(np.uint32), ends[slots ^ 1].astype(np.uint32), slots.astype(np.uint32)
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

    def flow(self, stop: Ints | None = None, weights: Ints | None = None, spare_trail: int = 0) -> Flow:
        """Return a new workspace for the kernel."""
        size, arcs = self.size, len(self.weights)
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
            state=record(State),
            stop=np.zeros(1, np.int64) if stop is None else stop,
        )

    @cached_property
    def strongest_first(self) -> Ints:
        """The nodes by falling degree. Ties are scattered, so that early nodes are near every node."""
        scatter = np.arange(self.size) * 2654435761 % (1 << 32)
        return np.lexsort((scatter, -np.minimum(self.in_degree, self.out_degree))).astype(np.int64)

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

    def contract(self, group: Ints) -> "Network":
        """Merge the nodes of each group, numbered from 0, and then parallel arcs."""
        size = int(group.max()) + 1
        tails, heads = group[self.tails], group[self.heads]
        kept = tails != heads
        keys, arc = np.unique(tails[kept] * size + heads[kept], return_inverse=True)
        return Network(size, keys // size, keys % size, _sums(arc, self.weights[kept], len(keys)))

    def induced(self, nodes: Ints) -> "Network":
        """The subgraph on `nodes`, renumbered in their order."""
        position = np.full(self.size, -1)
        position[nodes] = np.arange(len(nodes))
        tails, heads = position[self.tails], position[self.heads]
        kept = (tails >= 0) & (heads >= 0)
        return Network(len(nodes), tails[kept], heads[kept], self.weights[kept])


def min_cut(flow: Flow, sources: list[int] | Mask, sinks: list[int] | Mask) -> tuple[int, Mask]:
    """Return the value and the minimal sink side of a minimum cut. The flow is left in `flow`."""
    sides = np.zeros(len(flow.side), np.int64)
    sides[sources], sides[sinks] = SOURCE, SINK
    members = np.zeros(len(sides), np.bool_)
    return cut_between(flow, sides, members), members


def connectivity(flow: Flow, root: int, nodes: Ints, limit: int) -> tuple[Ints, Ints]:
    """Return λ(root→v) and λ(v→root) for each v of `nodes`, capped at `limit`."""
    scratch, values = np.empty((3, len(flow.side)), np.int64), np.empty((2, len(flow.side)), np.int64)
    connect_to_root(flow, root, nodes.copy(), SINK, limit, scratch, values[0])
    connect_to_root(flow, root, nodes.copy(), SOURCE, limit, scratch, values[1])
    return values[0, nodes], values[1, nodes]


def _sums(keys: Ints, weights: Ints, size: int) -> Ints:
    sums = np.zeros(size, np.int64)
    np.add.at(sums, keys, weights)  # bincount would go through floats
    return sums

"""The pairs that are asked for, and the arrays in which flow/tables.py finds the cheapest."""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import SINK, SOURCE
from bicut.flow.network import Network
from bicut.flow.tables import FORBIDDEN, Costs, X, Y, choose_cells, fill_tables
from bicut.solvers.search import Search

CELLS = np.arange(4)
_ENTERED = CELLS & ~CELLS[:, None]  # the sets that an arc enters, by the cells of its tail and its head
BETA, SIGMA = np.minimum(_ENTERED, 1), (_ENTERED + 1) // 2


@dataclass(frozen=True)
class Wanted:
    allowed: Mask  # by cell and node
    counts: Mask  # one of these nodes must be in each of the cells that `case` names
    case: int = X | Y

    @classmethod
    def parting(cls, network: Network, among: Ints | None = None) -> "Wanted":
        everything = np.ones((4, network.size), np.bool_)
        return cls(everything, everything[0] if among is None else network.mask(among))

    @classmethod
    def fitting(cls, sides: Ints) -> "Wanted":
        """`sides` is from packing.terminals."""
        by_a, by_b = (sides[bit] != np.where(CELLS >> bit & 1, SOURCE, SINK)[:, None] for bit in (0, 1))
        return cls(by_a & by_b, np.zeros(sides.shape[1], np.bool_), 0)

    @property
    def mirrored(self) -> bool:
        """Whether (B, A) is wanted whenever (A, B) is."""
        return self.case in (0, X | Y) and bool((self.allowed[X] == self.allowed[Y]).all())


class Tables:
    """The network's order of elimination must be within reach."""

    def __init__(self, search: Search, network: Network, wanted: Wanted, price: Ints = BETA) -> None:
        self._search, self._case, self.order = search, wanted.case, network.elimination_order
        tree, place, size = self.order.tree, self.order.place, network.size + 1
        own, counts = np.zeros((4, size), np.int64), np.zeros(size, np.bool_)
        own[:, place], own[1:, -1], counts[place] = FORBIDDEN * ~wanted.allowed, FORBIDDEN, wanted.counts
        self._weights, self._scratch = np.empty((2, len(tree.scope)), np.int64), np.empty((7, size), np.int64)
        self._table = np.empty(4 * tree.start[-1], np.int64)
        self.costs = Costs(self._weights[0], self._weights[1], price, own, counts)
        self.weigh(network.weights)

    def weigh(self, weights: Ints) -> None:
        self._weights.fill(0)
        np.add.at(self._weights.ravel(), self.order.slots, weights)

    def least(self, limit: int) -> int:
        """Return the least cost, up to `limit`."""
        self._limit, search = min(limit, FORBIDDEN), self._search
        fill_tables(self.order.tree, self.costs, self._limit, self._table, self._scratch[0], search.stop)
        search.check()
        value = int(self._table[self._case - 4])
        return value if value < self._limit else limit

    def pair(self) -> tuple[Mask, Mask]:
        """Return a pair of the last cost, which must have been below its limit."""
        sums, cases, cells = self._scratch[:5], self._scratch[5], self._scratch[6]
        cases[-1] = self._case
        choose_cells(self.order.tree, self.costs, self._limit, self._table, sums, cases, cells)
        cells = cells[self.order.place]
        return cells & X > 0, cells & Y > 0

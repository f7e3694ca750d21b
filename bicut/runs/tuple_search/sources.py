"""Where the tuples to try come from. Each source gives the same ones in the same order on any machine."""

import random
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice, permutations, product
from typing import TypeVar

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import Network
from bicut.records.cases import CELLS

Four = tuple[int, ...]  # the positions of x, y, z and w
Sets = tuple[Mask, Mask]
Item = TypeVar("Item")

_REDRAWS = 8


def cells_of(a: Mask, b: Mask) -> list[Mask]:
    return [(a == in_a) & (b == in_b) for in_a, in_b in CELLS]


def in_pairs(pairs: Sequence[Sets], nodes: Ints, room: int) -> Iterator[tuple[Sets, Four]]:
    """Yield up to `room` tuples of `nodes` that lie in the pairs, each with its pair turned so that x ∈ A."""
    each = max(4, room // max(1, len(pairs)))
    found = (
        ((a, b), four)
        for pair in pairs
        for a, b in permutations(pair)
        for four in islice(product(*(nodes[cell[nodes]][:each].tolist() for cell in cells_of(a, b))), each)
    )
    return islice(found, room)


def beside(network: Network, x: int, y: int) -> Iterator[Four]:
    """Complete x and y with a z that little enters and a w that little leaves, their neighbours first."""
    tails, heads, weights = network.tails, network.heads, network.weights.astype(float)
    touching = np.isin(tails, (x, y)) | np.isin(heads, (x, y))
    neighbour = np.isin(np.arange(network.size), (tails[touching], heads[touching]))

    def weakest(ends: Ints) -> list[int]:
        order = np.argsort(np.bincount(ends, weights, network.size), kind="stable")
        order = order[(order != x) & (order != y)]
        return list(dict.fromkeys([*order[neighbour[order]][:2].tolist(), *order[:3].tolist()]))

    return ((x, y, z, w) for z in weakest(heads) for w in weakest(tails) if z != w)


class Draws:
    """Tuples at random, of the two kinds on which a repair tends to change the cut."""

    def __init__(self, network: Network) -> None:
        self._size, self._random = network.size, random.Random(0).random
        ends = np.append(network.tails, network.heads)
        self._others = np.append(network.heads, network.tails)[np.argsort(ends, kind="stable")].tolist()
        self._first = np.append(0, np.cumsum(np.bincount(ends, minlength=network.size))).tolist()
        self._degrees = network.in_degree.tolist(), network.out_degree.tolist()
        self._rising = [sorted(range(network.size), key=degree.__getitem__) for degree in self._degrees]

    def below(self, count: int) -> int:
        return int(self._random() * count)  # of all of Random's methods, only this is promised not to change

    def every_tuple(self) -> list[Four]:
        """All tuples with x before y, shuffled."""
        return self._shuffled(four for four in permutations(range(self._size), 4) if four[0] < four[1])

    def fresh(self) -> Four:
        four = self._balanced() if self.below(2) else ()
        return four if len(set(four)) == 4 else self._close()

    def varied(self, four: Four) -> Four:
        """The tuple with one node moved a little way, or to a weak node."""
        place, node = self.below(4), self._weak(self.below(2))
        if self.below(4) or node in four:
            node = self._near(four[place if self.below(2) else self.below(4)], four)
        return (*four[:place], node, *four[place + 1 :])

    def _close(self) -> Four:
        """Four nodes of a short walk that ignores direction. Their cuts compete for the same arcs."""
        met = [self._weak(self.below(2))]
        while len(met) < 4:
            met.append(self._near(met[self.below(len(met))], met))
        return tuple(self._shuffled(met))

    def _balanced(self) -> Four:
        """For dense graphs, where a cheap cut is one around single nodes.

        With d_in(x) + d_in(z) just below d_out(w) + d_out(y), X′ is {x, z}, and yet Z′ can be nearly all
        the graph. The mirror image, with z and w swapped and the arcs reversed, does the same for W′.
        """
        own = self.below(2)
        into, out_of, rising = self._degrees[own], self._degrees[1 - own], self._rising[own]
        for _ in range(_REDRAWS):
            x, y, w = self._weak(own), self._weak(1 - own), self._weak(1 - own)
            place = bisect_right(rising, out_of[w] + out_of[y] - into[x], key=into.__getitem__)
            z = rising[max(0, place - 1 - self.below(3))]
            if out_of[w] + out_of[x] + 2 * out_of[y] < 2 * into[z]:  # the two cuts that compete to be Z′
                break
        return (x, y, w, z) if own else (x, y, z, w)

    def _weak(self, way: int) -> int:
        """Draw nodes of low degree more often, since the cheap cuts are there."""
        among = 1 + self.below(1 + self.below(self._size)) if self.below(2) else self._size
        return self._rising[way][self.below(among)]

    def _shuffled(self, items: Iterable[Item]) -> list[Item]:
        return sorted(items, key=lambda _: self._random())

    def _near(self, node: int, taken: Sequence[int]) -> int:
        for _ in range(8):
            if not (degree := self._first[node + 1] - self._first[node]):
                break
            node = self._others[self._first[node] + self.below(degree)]
            if node not in taken and self.below(3):
                return node
        while node in taken:
            node = self.below(self._size)
        return node

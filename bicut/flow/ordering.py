"""An order in which to eliminate nodes, and the tree of tables that it gives.

Eliminating a node joins all its neighbours to each other, as in a sparse Cholesky factorisation. Those
neighbours are its scope, and the first of them to go is its parent. Directions play no part.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, compiled, inner, int64

WIDEST = 11  # the largest scope
MOST_ROWS = 1 << 24  # 512 MB
_MOST_EDGES = 1 << 21  # which keeps all else within 400 MB
_NONE = -1


class Tree(NamedTuple):
    """Nodes are numbered in the order of elimination. One more, the root, comes last and has no arcs."""

    first: Ints  # where each node's entries in `scope` start
    scope: Ints  # rising, so a node's parent comes first
    start: Ints  # where each node's rows start in the table. A row is a cell for each node of the scope.
    first_child: Ints
    children: Ints
    steps: Ints  # by entry of `children`: how far its row moves when each digit of the parent's row goes up


class Order:
    """A node of least degree goes each time. If that needs over MOST_ROWS, `rows` is None."""

    def __init__(self, size: int, tails: Ints, heads: Ints) -> None:
        self._size, self._tails, self._heads = size, tails, heads
        self.rows: int | None = None
        room = len(tails) + 4 * size + 2000  # edges
        if len(tails) > 2 * WIDEST * size or room > _MOST_EDGES:
            return
        keys, links = np.zeros(2 << room.bit_length(), np.int64), np.empty((2, 3 * room + size), np.int64)
        nodes = np.full((3, size + WIDEST + 2), _NONE, np.int64)
        edges, rows = _eliminate(size, tails, heads, room, keys, *links, *nodes)
        if rows <= MOST_ROWS:
            self.rows, self.place = rows, nodes[2, :size]  # each node's number in the tree
            self._ends = self.place[links[0, : 2 * edges]]

    @cached_property
    def tree(self) -> Tree:
        size, entries = self._size, self._entries
        owner, scope = np.divmod(entries, size)
        widths = np.bincount(owner, minlength=size + 1)
        first = _offsets(widths)
        parent = np.where(widths, np.append(scope, 0)[first[:-1]], size)[:size]
        children, digit = np.argsort(parent, kind="stable"), np.arange(len(scope)) - first[owner]
        child, shared, digit = owner[digit > 0], scope[digit > 0], digit[digit > 0]
        strides = np.zeros((size, widths.max() + 1), np.int64)
        there = np.searchsorted(entries, parent[child] * size + shared) - first[parent[child]]
        strides[child, there] = 1 << 2 * digit
        steps = (4 * strides - 3 * strides.cumsum(axis=1))[children]
        broods = np.bincount(parent, minlength=size + 1)
        return Tree(first, scope, _offsets(1 << 2 * widths), _offsets(broods), children, steps)

    @cached_property
    def slots(self) -> Ints:
        """By arc: its entry in the scopes, or in a second copy of them if its head goes first."""
        tails, heads = self.place[self._tails], self.place[self._heads]
        return np.searchsorted(self._entries, self._keys(tails, heads)) + len(self._entries) * (heads < tails)

    @cached_property
    def work(self) -> int:
        """The rows that one pass writes and reads, and a few more for starting on each node."""
        return int((np.diff(self.tree.start) * (1 + np.diff(self.tree.first_child)) + 4).sum())

    def within(self, work: int) -> bool:
        return self.rows is not None and self.rows <= work and self.work <= work

    @cached_property
    def _entries(self) -> Ints:
        return np.sort(self._keys(self._ends[::2], self._ends[1::2]))

    def _keys(self, one: Ints, other: Ints) -> Ints:
        return np.minimum(one, other) * self._size + np.maximum(one, other)


def _offsets(counts: Ints) -> Ints:
    return np.append(0, np.cumsum(counts))


@compiled
def _eliminate(
    size: int, tails: Ints, heads: Ints, room: int,
    keys: Ints, item: Ints, after: Ints, latest: Ints, degree: Ints, place: Ints,
) -> tuple[int, int]:  # fmt: skip
    """Fill `place`, and count the edges, whose ends are the first items, and the rows. O(m + n·WIDEST²).

    `latest`, `after` and `item` are linked lists: the neighbours of each node, and then the nodes that have
    had each degree. The newest of least degree goes next, so that the front stays in one place.
    """
    edges, queued = int64(0), 2 * room
    for node in range(size):
        degree[node] = 0
    for arc in range(len(tails)):
        edges = _join(tails[arc], heads[arc], edges, keys, item, after, latest, degree)
    for node in range(size):
        bucket = size + min(degree[node], WIDEST + 1)
        item[queued], after[queued], latest[bucket] = node, latest[bucket], queued
        queued += 1
    scope, done, least, rows = degree[size:], 0, 0, 0
    while done < size:
        if least > WIDEST or rows > MOST_ROWS or edges + least * least > room:
            return edges, MOST_ROWS + 1
        entry = latest[size + least]
        if entry == _NONE:
            least += 1
            continue
        node, latest[size + least] = item[entry], after[entry]
        if place[node] != _NONE or degree[node] != least:
            continue
        rows += 1 << 2 * least
        place[node], entry, count = done, latest[node], 0
        done += 1
        while entry != _NONE:
            if place[item[entry]] == _NONE:
                scope[count] = item[entry]
                count += 1
            entry = after[entry]
        for i in range(count):
            node = scope[i]
            for j in range(i + 1, count):
                edges = _join(node, scope[j], edges, keys, item, after, latest, degree)
            degree[node] -= 1
            bucket = size + min(degree[node], WIDEST + 1)
            item[queued], after[queued], latest[bucket] = node, latest[bucket], queued
            queued += 1
        least = max(0, least - 1)
    return edges, rows


@inner
def _join(u: int, v: int, edges: int, keys: Ints, item: Ints, after: Ints, latest: Ints, degree: Ints) -> int:
    """Add an edge, unless the hash table `keys` has it, and return the number of edges."""
    key = min(u, v) << 31 | max(u, v)
    slot = (key * 0x61C8864680B583EB >> 32) & (len(keys) - 1)
    while keys[slot]:
        if keys[slot] == key:
            return edges
        slot = (slot + 1) & (len(keys) - 1)
    keys[slot] = key
    item[2 * edges], after[2 * edges], latest[u] = v, latest[u], 2 * edges
    item[2 * edges + 1], after[2 * edges + 1], latest[v] = u, latest[v], 2 * edges + 1
    degree[u] += 1
    degree[v] += 1
    return edges + 1

"""Families of graphs that strain the exact methods. Each maps a size and a seed to weighted arcs."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, pairwise, permutations, product
from random import Random

import networkx as nx

from bicut.examples import generators

Arcs = Iterator[tuple[int, int, int]]
Draw = Callable[[int, int], int]  # a weight between two bounds
Family = Callable[[int, Draw], Iterable[tuple[int, int, int]]]


def cycle(n: int, draw: Draw) -> Arcs:
    """Every stretch of it is a cheap set."""
    return _around(n, draw, 1000, 1100)


def two_way_ring(n: int, draw: Draw) -> Arcs:
    yield from _around(n, draw, 100, 110)
    yield from ((head, tail, weight) for tail, head, weight in _around(n, draw, 20, 24))


def broken_ring(n: int, draw: Draw) -> Arcs:
    """A two-way ring that lacks one heavy arc, and so is far from balanced."""
    return islice(two_way_ring(n, draw), 1, None)


def ring_with_weak_arcs(n: int, draw: Draw) -> Arcs:
    """A two-way ring with three arcs weakened, which no one circulation suits."""
    tenths = {0: 7, n // 3: 8, n // 2: 9}
    for place, (tail, head, weight) in enumerate(two_way_ring(n, draw)):
        yield tail, head, weight * tenths.get(place, 10) // 10


def broken_ring_with_chords(n: int, draw: Draw) -> Arcs:
    return chain(broken_ring(n, draw), _chords(n, draw))


def weak_ring_with_chords(n: int, draw: Draw) -> Arcs:
    return chain(ring_with_weak_arcs(n, draw), _chords(n, draw))


def ladder(n: int, draw: Draw) -> Arcs:
    return _strip(n, 2, draw)


def grid_3_wide(n: int, draw: Draw) -> Arcs:
    return _strip(n, 3, draw)


def grid_4_wide(n: int, draw: Draw) -> Arcs:
    return _strip(n, 4, draw)


def tree_of_cycles(n: int, draw: Draw) -> Arcs:
    """Two-way rings of 3 to 40 nodes, each of which hangs on one earlier node."""
    size = 1
    while size < n:
        added = min(2 + _pick(38, draw), n - size)
        root = _pick(size, draw)
        for tail, head in pairwise([root, *range(size, size + added), root]):
            yield from _street(tail, head, draw)
        size += added


def series_parallel(n: int, draw: Draw) -> Arcs:
    """From a triangle, each new node splits a street or, one time in eight, opens a way around it."""
    streets = [(0, 1), (1, 2), (2, 0)]
    for node in range(3, n):
        tail, head = streets[place := _pick(len(streets), draw)]
        streets += [(tail, node), (node, head)]
        if _pick(8, draw):
            streets[place] = streets.pop()
    return chain.from_iterable(_street(*ends, draw) for ends in streets)


def circulant(n: int, draw: Draw) -> Arcs:
    for tail, step in product(range(n), (1, 2, 3)):
        yield tail, (tail + step) % n, draw(100, 120)


def uneven_fan(k: int, draw: Draw) -> Arcs:
    """k nodes between two hubs, with 2ᵏ cheap sets. σ is nearly twice β."""
    for middle in range(2, k + 2):
        yield from ((0, middle, draw(9, 11)), (middle, 1, draw(9, 11)))
        heavy = draw(30 * k, 30 * k)
        yield from ((1, middle, heavy), (middle, 0, heavy))


def wide_fan(k: int, draw: Draw) -> Arcs:
    """Light arcs at random between the middle nodes make it too wide to eliminate."""
    yield from ((tail, head, 20 * weight) for tail, head, weight in uneven_fan(k, draw))
    for middle in 3 * list(range(k)):
        yield 2 + middle, 2 + (middle + 1 + _pick(k - 1, draw)) % k, draw(1, 1)


def fan_with_8_hubs(k: int, draw: Draw) -> Arcs:
    return _fan(k, 4, 9, 11, draw)


def varied_fan_with_8_hubs(k: int, draw: Draw) -> Arcs:
    return _fan(k, 4, 10, 30, draw)


def varied_fan_with_10_hubs(k: int, draw: Draw) -> Arcs:
    return _fan(k, 5, 10, 30, draw)


def varied_fan_with_12_hubs(k: int, draw: Draw) -> Arcs:
    return _fan(k, 6, 10, 30, draw)


def supply_network(k: int, draw: Draw) -> Arcs:
    """Five plants supply k depots, which supply five markets. Heavy arcs lead back, through any one each."""
    for depot in range(10, k + 10):
        for hub in range(5):
            if _pick(4, draw):
                yield hub, depot, draw(10, 30)
            if _pick(4, draw):
                yield depot, 5 + hub, draw(10, 30)
        yield 5 + _pick(5, draw), depot, draw(10 * k, 30 * k)
        yield depot, _pick(5, draw), draw(10 * k, 30 * k)


def complete(n: int, draw: Draw) -> Arcs:
    """A full table, such as trade between regions."""
    return ((tail, head, draw(1, 100)) for tail, head in permutations(range(n), 2))


def weighted(n: int, draw: Draw) -> Arcs:
    """Random and strongly connected, with eight arcs a node."""
    document = generators.random_digraph(n, 8 * n, seed=draw(0, 999))
    number = {name: position for position, name in enumerate(document.nodes)}
    return ((number[tail], number[head], draw(1, 20)) for tail, head, _ in document.arcs)


def grid_with_hubs(k: int, draw: Draw) -> Arcs:
    """A k × k grid. The nodes 0, 1 and 2 are tied to the middle halves of its top, bottom and left sides."""
    for row, column in product(range(k), repeat=2):
        node = 3 + k * row + column
        for other in [node + k] * (row + 1 < k) + [node + 1] * (column + 1 < k):
            yield from ((node, other, draw(1, 20)), (other, node, draw(1, 20)))
    for place in range(k // 4, 3 * k // 4):
        for hub, offset in enumerate((place, k * (k - 1) + place, k * place)):
            heavy = draw(1000, 1000)
            yield from ((hub, 3 + offset, heavy), (3 + offset, hub, heavy))


def build(family: Family, size: int, seed: int = 0, unit: int = 1) -> "nx.DiGraph[int]":
    """Return a member of a family. With a large `unit` its weights are that much finer, and have no ties."""
    rng = Random(seed)
    arcs = list(
        family(size, lambda low, high: low * unit if low == high else rng.randint(low * unit, high * unit))
    )
    graph: nx.DiGraph[int] = nx.empty_graph(1 + max(max(arc[:2]) for arc in arcs), nx.DiGraph)
    graph.add_weighted_edges_from(arcs)
    return graph


def _around(n: int, draw: Draw, low: int, high: int) -> Arcs:
    return ((tail, (tail + 1) % n, draw(low, high)) for tail in range(n))


def _pick(count: int, draw: Draw) -> int:
    """A whole number below `count`, however fine the weights are."""
    return draw(0, 1 << 40) % count


def _chords(n: int, draw: Draw) -> Arcs:
    for _ in range(5):
        tail = _pick(n, draw)
        yield tail, (tail + 2 + _pick(n - 3, draw)) % n, draw(20, 110)


def _street(tail: int, head: int, draw: Draw) -> Arcs:
    """Heavy one way and light the other. One in twenty has its heavy arc weakened."""
    yield tail, head, draw(100, 110) * (10 if _pick(20, draw) else 7) // 10
    yield head, tail, draw(20, 24)


def _strip(n: int, width: int, draw: Draw) -> Arcs:
    """A grid whose rows run heavy to the right, so that each cut across it is cheap one way."""
    for node in range(n):
        if node + width < n:
            yield from _street(node, node + width, draw)
        if node % width:
            yield from ((node - 1, node, draw(200, 300)), (node, node - 1, draw(60, 120)))


def _fan(k: int, side: int, low: int, high: int, draw: Draw) -> Arcs:
    """Light arcs lead from `side` hubs through each of k nodes to as many others, and heavy ones back."""
    for middle in range(2 * side, k + 2 * side):
        for hub in range(side):
            yield from ((hub, middle, draw(low, high)), (middle, side + hub, draw(low, high)))
        heavy = draw(300 * k, 300 * k)
        yield from ((side + middle % side, middle, heavy), (middle, middle // side % side, heavy))

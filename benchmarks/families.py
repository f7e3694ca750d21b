"""Families of graphs that strain the exact methods. Each maps a size and a seed to weighted arcs."""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice, permutations, product
from random import Random

import networkx as nx

from bicut.examples import generators

Arcs = Iterator[tuple[int, int, int]]
Draw = Callable[[int, int], int]  # a weight between two bounds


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
    """The worst that we know: a two-way ring with three arcs weakened, which no one circulation suits."""
    tenths = {0: 7, n // 3: 8, n // 2: 9}
    for place, (tail, head, weight) in enumerate(two_way_ring(n, draw)):
        yield tail, head, weight * tenths.get(place, 10) // 10


def circulant(n: int, draw: Draw) -> Arcs:
    for tail, step in product(range(n), (1, 2, 3)):
        yield tail, (tail + step) % n, draw(100, 120)


def uneven_fan(k: int, draw: Draw) -> Arcs:
    """k nodes between two hubs, with 2ᵏ cheap sets. σ is nearly twice β."""
    for middle in range(2, k + 2):
        yield from ((0, middle, draw(9, 11)), (middle, 1, draw(9, 11)))
        heavy = draw(30 * k, 30 * k)
        yield from ((1, middle, heavy), (middle, 0, heavy))


def fan_with_8_hubs(k: int, draw: Draw) -> Arcs:
    """It has too many hubs to try each in W and in Z, and too many cheap sets."""
    for middle in range(8, k + 8):
        for hub in range(4):
            yield from ((hub, middle, draw(9, 11)), (middle, 4 + hub, draw(9, 11)))
        heavy = draw(300 * k, 300 * k)
        yield from ((4 + middle % 4, middle, heavy), (middle, middle // 4 % 4, heavy))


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


def build(
    family: Callable[[int, Draw], Iterable[tuple[int, int, int]]], size: int, seed: int = 0, unit: int = 1
) -> "nx.DiGraph[int]":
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

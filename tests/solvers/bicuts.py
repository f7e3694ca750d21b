"""Minimal bicuts by enumeration of sets of arcs, and small graphs with every kind of weight."""

import math
import random
from fractions import Fraction
from itertools import combinations, permutations

import networkx as nx

from tests.solvers.brute import disturbed

WEIGHTS = {
    "ties": lambda rng: rng.randint(1, 2),
    "whole": lambda rng: rng.randint(1, 30),
    "floats": lambda rng: rng.random() * 10 ** rng.randint(-2, 2),
    "huge": lambda rng: 2**70 + rng.randint(0, 5),
    "mixed": lambda rng: rng.choice([1e-20, 1 / 3, 1, 10**25]) * rng.randint(1, 3),
    "inf": lambda rng: rng.choice([1, 2, 5, 2.5, math.inf]),
}


def true_weight(weight):
    return Fraction(str(weight)) if isinstance(weight, float) and weight != math.inf else weight


def small_case(seed):
    """Return a graph of at most 12 arcs, a list of nodes or None, and some arcs to protect."""
    rng = random.Random(seed)
    graph = disturbed(seed)
    if seed % 3 or not 0 < graph.size() <= 12:
        size, directed = rng.randint(2, 6), rng.random() < 0.75
        graph = nx.empty_graph(size, nx.DiGraph if directed else nx.Graph)
        if rng.random() < 0.8:
            (nx.add_cycle if directed and rng.random() < 0.7 else nx.add_path)(
                graph, rng.sample(range(size), size)
            )
        for arc in rng.choices(list(permutations(range(size), 2)), k=rng.randint(1, 9)):
            if graph.size() < (12 if directed else 6):
                graph.add_edge(*arc)
        draw = rng.choice(list(WEIGHTS.values()))
        nx.set_edge_attributes(graph, {arc: draw(rng) for arc in graph.edges}, "weight")
    among = rng.sample(list(graph), rng.randint(2, len(graph))) if rng.random() < 0.5 else None
    protect = rng.sample(list(graph.edges), min(graph.size(), rng.choice([0, 0, 1, 2])))
    return graph, among, protect


def minimal_bicuts(graph, among=None, protect=()):
    """Return {frozenset of (tail, head): value} by trying each set of arcs with no smaller bicut in it."""
    closed = {*protect, *(() if graph.is_directed() else (arc[::-1] for arc in protect))}
    weights = {(u, v): true_weight(w) for u, v, w in graph.to_directed().edges(data="weight", default=1)}
    cuttable = [arc for arc, weight in weights.items() if weight != math.inf and arc not in closed]
    found = {}
    for size in range(len(cuttable) + 1):
        for cut in map(frozenset, combinations(cuttable, size)):
            if not any(known <= cut for known in found) and parted(graph, weights.keys() - cut, among):
                found[cut] = sum(weights[arc] for arc in cut)
    return found


def parted(nodes, arcs, among=None):
    """Return the pairs of `among` that cannot reach each other along the arcs."""
    reach = {node: {node} for node in nodes}
    for tail, head in arcs:
        for seen in reach.values():
            if tail in seen:
                seen |= reach[head]
    return {
        frozenset((s, t))
        for s, t in combinations(among or nodes, 2)
        if t not in reach[s] and s not in reach[t]
    }

"""Small members of the benchmark's families, and β of all their pairs of sets by enumeration."""

import random

import networkx as nx
import numpy as np

from benchmarks import families
from bicut.flow.network import Network
from bicut.graph.digraph import Digraph
from tests.solvers.brute import disturbed

_SIZES = {
    families.cycle: (4, 8),
    families.two_way_ring: (4, 8),
    families.broken_ring: (4, 8),
    families.ring_with_weak_arcs: (6, 8),
    families.circulant: (5, 8),
    families.uneven_fan: (3, 6),
    families.complete: (4, 7),
}


def members(count):
    """Yield members as they are, with weights of 13 digits, and with spoilt weights and stray arcs."""
    for seed in range(count):
        rng, kind = random.Random(seed), seed % (len(_SIZES) + 1)
        if kind == len(_SIZES):
            yield nx.convert_node_labels_to_integers(disturbed(5 * seed))
            continue
        family, sizes = list(_SIZES.items())[kind]
        unit = rng.choice([1, 1, 10**11])
        graph = families.build(family, rng.randint(*sizes), seed, unit)
        weights = [weight for _, _, weight in graph.edges(data="weight")]
        for _ in range(rng.choice([0, 1, 2, 5])):
            ends = rng.choice([rng.sample(list(graph), 2), rng.choice(list(graph.edges))])
            graph.add_edge(*ends, weight=1 + rng.randrange(2 * rng.choice(weights)))
        yield graph


class Table:
    """Sets are numbered by their bits. `values[a, b]` is β(A, B)."""

    def __init__(self, graph):
        self.network, _ = Network.of(Digraph.of(graph))
        tails, heads, weights = np.array(list(graph.edges(data="weight"))).T
        self.sets = np.arange(1 << len(graph))[:, None] >> np.arange(len(graph)) & 1 > 0
        self.entering = self.sets[:, heads] & ~self.sets[:, tails]
        into = self.entering @ weights
        self.values = into[:, None] + into - (self.entering * weights) @ self.entering.T
        exceeds = (self.sets[:, None] > self.sets).any(axis=2)
        self.uncomparable = exceeds & exceeds.T
        self.beta = int(self.values[self.uncomparable].min())
        self.sigma = int((into[:, None] + into)[self.uncomparable].min())

    def fitting(self, inside, outside):
        return self.sets[:, inside].all(axis=1) & ~self.sets[:, outside].any(axis=1)

    def least(self, in_a, outside_a, in_b, outside_b):
        return int(self.values[self.fitting(in_a, outside_a)][:, self.fitting(in_b, outside_b)].min())

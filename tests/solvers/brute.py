"""The paper's definitions by enumeration of subsets, and graphs that make the algorithm work."""

import random
from functools import cache
from itertools import combinations, product

import networkx as nx

HARD = {
    "six-alphas": "w w1 10,w w2 10,w1 z1 10,w2 z2 10,z1 z 10,z2 z 10,w1 x 1,w2 y 1,x z1 1,y z2 1,z z1 50,"
    "z z2 50,w1 w 50,w2 w 50,z1 x 50,z2 y 50,x w1 50,y w2 50",
    "two-cuts-win": "a e 2,b a 2,c a 12,d c 1,e b 12,e d 2",
    "growing-wins": "a e 11,b a 4,b f 11,c e 12,d a 10,d b 4,e d 4,e f 4,f b 4,f c 9",
    "shrinking-wins": "a b 11,a f 7,b e 12,b f 7,c a 6,c d 5,d b 6,d c 3,e c 2,e d 9,f c 12",
    "chain-wins": "a b 12,b c 2,b e 2,c a 1,c d 12,c e 1,d b 3,e f 6,f a 7,f c 1,f d 1",
    "not-optimal": "a c 30,a d 3,a e 1,b d 2,b e 2,c b 12,d a 6,d e 2,d f 3,e a 11,e f 3,f c 22",
    "long-chain": "t b 10,s a 9,s d 12,a c 20,a d 12,b c 16,b e 17,c b 20,c e 4,d t 19,d b 20,e t 20,e c 20",
    "fan": ",".join(f"w {m} 1,{m} z 1,z {m} 12,{m} w 12" for m in "abcd"),
}


def hard(name):
    return nx.parse_edgelist(HARD[name].split(","), create_using=nx.DiGraph, data=[("weight", int)])


def disturbed(seed):
    """A hard case, relabelled and with its weights shaken, or now and then a random digraph."""
    rng = random.Random(seed)
    if seed % 5 == 4:
        graph = nx.gnp_random_graph(rng.randint(2, 7), rng.uniform(0.25, 0.8), seed, directed=True)
        nx.set_edge_attributes(graph, {arc: rng.randint(1, 5) for arc in graph.edges}, "weight")
        return graph
    base = hard(rng.choice(list(HARD)))
    nodes = rng.sample(list(base), len(base))
    graph = nx.DiGraph()
    graph.add_nodes_from(nodes)
    factor = rng.choice([1, 4, 10])
    for tail, head, weight in base.edges(data="weight"):
        graph.add_edge(tail, head, weight=factor * weight + rng.randint(0, factor // 2))
    for _ in range(rng.randint(0, 2)):
        tail, head = rng.sample(nodes, 2)
        graph.add_edge(tail, head, weight=graph.get_edge_data(tail, head, {}).get("weight", 0) + 1)
    if len(graph) < 8 and rng.random() < 0.4:
        twin = rng.choice(nodes)
        graph.add_weighted_edges_from([(twin, "twin", rng.choice([9, 999])), ("twin", twin, 999)])
    return graph


class Brute:
    def __init__(self, graph):
        self.nodes = frozenset(graph)
        self.arcs = list(graph.edges(data="weight", default=1))
        self.subsets = [frozenset(c) for size in range(len(graph) + 1) for c in combinations(graph, size)]
        self.entering = cache(lambda s: frozenset(a for a in self.arcs if a[1] in s and a[0] not in s))

    def d_in(self, nodes, doubled=()):
        return sum(arc[2] * (2 if arc in doubled else 1) for arc in self.entering(nodes))

    def d(self, tails, heads):
        return sum(weight for tail, head, weight in self.arcs if tail in tails and head in heads)

    def beta(self, a, b):
        return sum(arc[2] for arc in self.entering(a) | self.entering(b))

    def inside(self, *sets):
        return {arc for arc in self.arcs for nodes in sets if arc[0] in nodes and arc[1] in nodes}

    def uncomparable(self):
        return [(a, b) for a, b in combinations(self.subsets, 2) if a - b and b - a]

    def sets(self, sources, sinks):
        return [s for s in self.subsets if s >= set(sinks) and s.isdisjoint(sources)]

    def sink_side(self, sources, sinks, doubled=(), largest=False):
        sign = -1 if largest else 1
        return min(self.sets(sources, sinks), key=lambda s: (self.d_in(s, doubled), sign * len(s)))

    def nested(self, sources, sinks):
        return [(a, b) for a, b in combinations(self.sets(sources, sinks), 2) if a < b]

    def least(self, pairs):
        return min(self.beta(a, b) for a, b in pairs)


def partitions(nodes, count):
    """Each partition into `count` parts once, as a map from node to part."""
    for labels in product(*(range(min(count, place + 1)) for place in range(len(nodes)))):
        if list(dict.fromkeys(labels)) == list(range(count)):
            yield dict(zip(nodes, labels, strict=True))

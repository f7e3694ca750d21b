"""Look for a claim that fails while its hypotheses are met: python -m tests.proof.search FIRST LAST."""

import random
import sys
from collections import Counter
from fractions import Fraction
from itertools import product

import networkx as nx

from bicut.proof.anchors import find_anchors
from bicut.proof.claims import Status
from bicut.proof.ledger import EPSILON, ledger
from bicut.records.cuts import Pair
from bicut.runs.analysis import analyse
from tests.solvers.brute import disturbed


def nearly_tight(seed):
    """Fig. 4 with σ close to 2β, lopsided and noisy. Merging W or Z into one node gives the other cases."""
    rng = random.Random(seed)
    size = rng.choice([20, 200, 5000, 50000])
    noise = rng.choice([0, 1, 3, size // 20])
    left = rng.choice([size, rng.randint(size // 4, 2 * size)])
    arcs = []
    for weight, (w, z, v) in ((left, ("w1", "z1", "x")), (size, ("w2", "z2", "y"))):
        arcs += [(*ends, weight + rng.randint(0, noise)) for ends in (("w", w), (w, z), (z, "z"))]
        arcs += [(w, v, rng.randint(1, 2 + noise)), (v, z, rng.randint(1, 2 + noise))]
        arcs += [(*ends, 9 * size) for ends in (("z", z), (w, "w"), (z, v), (v, w))]
    nodes = sorted({arc[0] for arc in arcs})
    for twin in ("t1", "t2")[: rng.choice([0, 0, 1, 2])]:
        first, second = rng.choice(nodes), rng.choice(nodes)
        arcs += [(first, twin, rng.choice([2, 3, 9]) * size), (twin, rng.choice([first, second]), 3 * size)]
        nodes.append(twin)
    arcs += [(*rng.sample(nodes, 2), rng.randint(1, 1 + noise)) for _ in range(rng.randint(0, 4))]
    merged = rng.choice(["", "", "", "w", "z", "wz"])
    name = {node: node[0] if node[0] in merged else node for node in rng.sample(nodes, len(nodes))}
    graph = nx.DiGraph()
    graph.add_nodes_from(name.values())
    for tail, head, weight in arcs:
        if (ends := (name[tail], name[head]))[0] != ends[1]:
            graph.add_edge(*ends, weight=graph.get_edge_data(*ends, {"weight": 0})["weight"] + weight)
    return graph


def hard_graph(seed):
    return nearly_tight(seed) if seed % 3 else disturbed(seed // 3)


def traces(graph, rng, most):
    """The opening tuple, some tuples of the optimal pairs, and one at random."""
    analysis = analyse(graph)
    fitting = [
        (nodes, Pair(a, b, pair.value))
        for pair in analysis.optima[:4]
        for a, b in ((pair.A, pair.B), (pair.B, pair.A))
        for nodes in product(*map(analysis.graph.ordered, (a - b, b - a, a & b, set(graph) - a - b)))
    ]
    yield analysis.trace()
    for nodes, pair in rng.sample(fitting, min(most, len(fitting))):
        yield analysis.trace(nodes, pair)
    if len(graph) >= 4 and analysis.all_optima:
        yield analysis.trace(rng.sample(list(graph), 4))


def search(seeds, most=3):
    """Return how often each claim's hypotheses were met, at any ε and at 1/448, and the failures."""
    met, met_at_448, failures = Counter(), Counter(), []
    for seed in seeds:
        graph, rng = hard_graph(seed), random.Random(seed)
        for trace in traces(graph, rng, most):
            anchors, beta = find_anchors(trace), trace.optimum.value
            # The claims are at their tightest where (9) only just holds.
            edge = 2 - Fraction(trace.step_one.sigma, beta or 1) + Fraction(1, 1000 * beta or 1)
            for epsilon in {EPSILON, min(edge, 1), rng.choice([Fraction(1, n) for n in (100, 20, 5, 2)])}:
                for name, claim in ledger(trace, anchors, epsilon).claims.items():
                    counts = claim.status in (Status.HOLDS, Status.ASSUMPTION_MET)
                    met[name] += counts
                    met_at_448[name] += counts and epsilon == EPSILON
                    if claim.status is Status.FAILS:
                        failures.append((name, seed, epsilon, list(graph.edges(data="weight"))))
    return met, met_at_448, failures


if __name__ == "__main__":
    met, met_at_448, failures = search(range(*map(int, sys.argv[1:])), most=8)
    for name, count in met.items():
        print(f"{name:20}{count:10}{met_at_448[name]:10}")
    print(*failures, f"{len(failures)} failures", sep="\n")
    sys.exit(bool(failures))

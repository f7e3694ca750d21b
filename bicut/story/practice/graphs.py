"""The graphs of exercises: hard samples with new names and weights, small enough to try every set."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import combinations

from bicut.examples import samples
from bicut.graph.digraph import Arcs, Digraph, Node, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show


def disturbed(rng: random.Random, sample: str | GraphDocument) -> GraphDocument:
    """Rename the nodes, change each weight a little, add a light arc, and perhaps mirror the picture."""
    base = samples.load(sample) if isinstance(sample, str) else sample
    names = dict(zip(base.nodes, rng.sample("abcdefgh"[: len(base.nodes)], len(base.nodes)), strict=True))
    scale = 1 if max(weight for _, _, weight in base.arcs) > 15 else rng.choice((1, 2, 3))
    weights = {(names[u], names[v]): max(1, int(w) * scale + rng.randint(-2, 2)) for u, v, w in base.arcs}
    tail, head = rng.choice(list(weights))
    weights.setdefault((head, tail), rng.randint(1, 3))
    across, down = rng.choice((-1, 1)), rng.choice((-1, 1))
    return GraphDocument(
        tuple(sorted(names.values())),
        tuple((*arc, weight) for arc, weight in sorted(weights.items())),
        positions={names[node]: (across * x, down * y) for node, (x, y) in base.positions.items()},
        terminals={role: names[node] for role, node in base.terminals.items()},
    )


def either_way(rng: random.Random, sample: str) -> GraphDocument:
    """Perhaps reverse all arcs too. Growing and shrinking then swap, so a known shape gives nothing away."""
    graph = disturbed(rng, sample)
    turned = tuple(sorted((head, tail, weight) for tail, head, weight in graph.arcs))
    return replace(graph, arcs=turned) if rng.randrange(2) else graph


def subsets(nodes: Iterable[Node]) -> Iterator[Nodes]:
    pool = list(nodes)
    return (frozenset(some) for size in range(len(pool) + 1) for some in combinations(pool, size))


def step_one_may_take(graph: Digraph) -> list[tuple[Nodes, Nodes]]:
    """Return every pair of least σ. A reader cannot know how the solver breaks a tie."""
    cost = {nodes: total(graph.entering(nodes)) for nodes in subsets(graph.nodes)}
    sigma = {(a, b): cost[a] + cost[b] for a, b in combinations(cost, 2) if not (a <= b or b <= a)}
    least = min(sigma.values())
    return [pair for pair, value in sigma.items() if value == least]


def summed(arcs: Arcs) -> str:
    """Write a weight so that it can be checked against the picture.

    >>> summed((("a", "b", 2), ("c", "b", 3))), summed((("a", "b", 2),)), summed(())
    ('2 + 3 = 5', '2', '0')
    """
    terms = " + ".join(show(weight) for _, _, weight in arcs)
    return f"{terms} = {show(total(arcs))}" if len(arcs) > 1 else show(total(arcs))

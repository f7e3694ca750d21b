"""Hard graphs, disturbed: on random ones Step 1 is optimal and nothing else is tested."""

import random

from bicut.examples import samples
from bicut.lab.records import RECORDS

HARD = ("two-cuts-win", "growing-wins", "shrinking-wins", "chain-wins", "not-optimal")


def matrix(document):
    weights = {(tail, head): weight for tail, head, weight in document.arcs}
    return tuple(tuple(weights.get((tail, head), 0) for head in document.nodes) for tail in document.nodes)


def disturbed(seed, names=HARD, scale=2):
    """Relabel a hard graph, and change a few weights a little. With a small scale there are many ties."""
    chance = random.Random(seed)
    rows = matrix(chance.choice([*map(samples.load, names), RECORDS[0].member(3)]))
    order = chance.sample(range(len(rows)), len(rows))
    weights = [[scale * rows[tail][head] for head in order] for tail in order]
    for _ in range(chance.randrange(6)):
        tail, head = chance.sample(order, 2)
        weights[tail][head] = max(0, weights[tail][head] + chance.choice((-1, 1, 2)))
    return tuple(map(tuple, weights))

"""Families of graphs to try the algorithms on. The same arguments and seed give the same graph."""

import math
import random
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from itertools import combinations, permutations
from string import ascii_lowercase

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, simplest
from bicut.layout.given import typical_gap
from bicut.layout.layouts import circle
from bicut.layout.spacing import SPACING

_MOST_NODES = 100_000
_MOST_ARCS = 1_000_000


def random_digraph(nodes: int, arcs: int, *, max_weight: int = 20, seed: int = 0) -> GraphDocument:
    """Return a strongly connected digraph: a cycle through all nodes, and arcs chosen at random."""
    _require("the number of nodes", nodes, 2, _MOST_NODES)
    _require(f"with {nodes} nodes, the number of arcs", arcs, nodes, min(nodes * (nodes - 1), _MOST_ARCS))
    _require("the largest weight", max_weight, 1, 10**9)
    rng = random.Random(seed)
    chosen = dict.fromkeys(_random_cycle(nodes, rng))
    # Sampling positions in the list of all pairs stays quick when the graph is nearly complete.
    for position in rng.sample(range(nodes * (nodes - 1)), arcs):
        if len(chosen) == arcs:
            break
        tail, step = divmod(position, nodes - 1)
        chosen[tail, (tail + 1 + step) % nodes] = None
    weighted = [(tail, head, rng.randint(1, max_weight)) for tail, head in chosen]
    return _document(nodes, weighted, f"Random: {nodes} nodes, {arcs} arcs, seed {seed}")


def regular(nodes: int, degree: int = 4, *, seed: int = 0) -> GraphDocument:
    """Return a strongly connected digraph with `degree` arcs of weight 1 into and out of each node."""
    _require("the number of nodes", nodes, 2, _MOST_NODES)
    _require(f"with {nodes} nodes, the degree", degree, 1, min(nodes - 1, _MOST_ARCS // nodes))
    arcs = [(tail, head, 1) for tail, head in _regular_pairs(nodes, degree, random.Random(seed))]
    return _document(nodes, arcs, f"Regular: {nodes} nodes of degree {degree}, seed {seed}")


def cycle(nodes: int) -> GraphDocument:
    """Return a directed cycle of arcs of weight 1, for which β = 2."""
    _require("the number of nodes", nodes, 2, _MOST_NODES)
    arcs = [(node, (node + 1) % nodes, 1) for node in range(nodes)]
    document = _document(nodes, arcs, f"Cycle of {nodes} nodes")
    return replace(document, positions=circle(document))


def tournament(nodes: int, *, max_weight: int = 1, seed: int = 0) -> GraphDocument:
    """Return a digraph with one arc, in a random direction, between each two nodes."""
    _require("the number of nodes", nodes, 2, math.isqrt(2 * _MOST_ARCS))
    _require("the largest weight", max_weight, 1, 10**9)
    rng = random.Random(seed)
    pairs = ((a, b) if rng.random() < 0.5 else (b, a) for a, b in combinations(range(nodes), 2))
    arcs = [(tail, head, rng.randint(1, max_weight)) for tail, head in pairs]
    document = _document(nodes, arcs, f"Tournament: {nodes} nodes, seed {seed}")
    return replace(document, positions=circle(document))


def fan(k: int) -> GraphDocument:
    """Return k light paths from w to z, with heavy arcs back. β = k + 2 and σ = 2k."""
    _require("the number of middle nodes", k, 2, _MOST_NODES - 2)
    middle = list(ascii_lowercase[:k]) if k <= ascii_lowercase.index("w") else _names(k, letters=False)
    heavy = 3 * k
    arcs = [arc for m in middle for arc in (("w", m, 1), (m, "z", 1), ("z", m, heavy), (m, "w", heavy))]
    reach = max(2 * SPACING, 70 * k)
    positions = {m: (0.0, 100 * (row - (k - 1) / 2)) for row, m in enumerate(middle)}
    return GraphDocument(
        ("w", *middle, "z"),
        tuple(arcs),
        positions={"w": (-reach, 0), **positions, "z": (reach, 0)},
        title=f"Fan with {k} middle nodes",
    )


def six_alphas(weight: int = 10) -> GraphDocument:
    """Return the graph of Fig. 4 with each α equal to `weight`. σ/β nears 2 as the weight grows."""
    _require("the weight", weight, 1, 10**9)
    sample = samples.load("six-alphas")
    light, alpha, heavy = sorted({old for _, _, old in sample.arcs})
    new = {light: light, alpha: weight, heavy: 5 * weight}
    arcs = tuple((tail, head, new[old]) for tail, head, old in sample.arcs)
    return replace(sample, arcs=arcs, title=f"Six alphas of weight {weight}", lesson="")


def torus(side: int) -> GraphDocument:
    """Return a square grid that wraps around, with arcs of weight 1 rightwards and downwards."""
    _require("the side", side, 2, math.isqrt(_MOST_NODES))
    cells = [divmod(node, side) for node in range(side * side)]
    arcs = [
        (node, head, 1)
        for node, (row, column) in enumerate(cells)
        for head in (row * side + (column + 1) % side, (row + 1) % side * side + column)
    ]
    document = _document(side * side, arcs, f"Torus, {side} by {side}")

    def bow(index: int) -> int:
        """Bend each row and column, so that the arc that wraps around passes beside its nodes."""
        return round(220 * index * (side - 1 - index) / (side - 1) ** 2)

    points = [(170 * column + bow(row), 130 * row + bow(column)) for row, column in cells]
    return replace(document, positions=dict(zip(document.nodes, points, strict=True)))


def clusters(base: GraphDocument, size: int, *, scale: int = 1, seed: int = 0) -> GraphDocument:
    """Blow each node of `base` up into a cluster of `size` nodes that no cheap bicut splits.

    An arc's weight, times `scale`, is shared among up to 64 arcs between random members of its two
    clusters. So β and σ are those of `base`, times `scale`.
    """
    _require("the number of nodes to blow up", len(base.nodes), 2, _MOST_NODES)
    _require("the size of a cluster", size, 1, _MOST_NODES // len(base.nodes))
    _require("the scale", scale, 1, 10**9)
    rng = random.Random(seed)
    members = {node: [f"{node}.{index + 1}" for index in range(size)] for node in base.nodes}
    arcs: dict[tuple[str, str], Weight] = {}
    for tail, head, weight in base.arcs:
        if base.undirected and tail > head:
            continue
        whole = weight * scale
        shares = 1 if whole == math.inf else max(1, min(int(whole), 64))
        share = whole if shares == 1 else whole // shares
        ends = [(rng.choice(members[tail]), rng.choice(members[head])) for _ in range(shares)]
        arcs.update((pair, share * times) for pair, times in Counter(ends).items())
        if shares > 1:
            arcs[ends[0]] = simplest(arcs[ends[0]] + whole - share * shares)
        _require("the number of arcs between clusters", len(arcs), 0, _MOST_ARCS)

    # Splitting a cluster cuts an arc of each of its cycles, which costs more than all of `base`.
    cycles = min(3, size - 1)
    total = scale * sum(weight for _, _, weight in base.arcs if weight != math.inf)
    heavy = int(total) // max(cycles, 1) + 1
    for names in members.values():
        for _ in range(cycles):
            for a, b in _random_cycle(size, rng):
                pair = (names[a], names[b])
                arcs[pair] = arcs.get(pair, 0) + rng.randint(heavy, 2 * heavy)
    if base.undirected:
        arcs = {ends: w + arcs.get((b, a), 0) for (a, b), w in arcs.items() for ends in ((a, b), (b, a))}
    return GraphDocument(
        tuple(name for names in members.values() for name in names),
        tuple((tail, head, weight) for (tail, head), weight in arcs.items()),
        undirected=base.undirected,
        positions=_rosettes(base, members),
        terminals={role: members[node][0] for role, node in base.terminals.items()},
        title=f"{base.title or 'Graph'}, in clusters of {size}",
    )


def _rosettes(base: GraphDocument, members: dict[str, list[str]]) -> dict[str, tuple[float, float]]:
    """Draw each cluster as a ring, or a disc when it is large, around the place of its node."""
    if len(set(base.positions.values())) < 2:
        return {}
    size = len(members[base.nodes[0]])
    if size <= 10:
        offsets = list(circle(_document(size, [], "")).values())
    else:
        turns = [(55 * math.sqrt(index + 0.5), 2.39996 * index) for index in range(size)]
        offsets = [(radius * math.cos(angle), radius * math.sin(angle)) for radius, angle in turns]
    zoom = (2 * max(math.hypot(x, y) for x, y in offsets) + SPACING) / typical_gap(base.positions)
    return {
        name: (round(zoom * x + dx), round(zoom * y + dy))
        for node, (x, y) in base.positions.items()
        for name, (dx, dy) in zip(members[node], offsets, strict=True)
    }


def _regular_pairs(nodes: int, degree: int, rng: random.Random) -> list[tuple[int, int]]:
    if 2 * degree > nodes:  # so dense that it is strongly connected whichever arcs are left out
        missing = set(_regular_pairs(nodes, nodes - 1 - degree, rng)) if degree < nodes - 1 else set()
        return [pair for pair in permutations(range(nodes), 2) if pair not in missing]
    # Start from a circulant and swap the heads of random arcs. Its first cycle stays, to keep it connected.
    order = rng.sample(range(nodes), nodes)
    pairs = [(order[i], order[(i + step) % nodes]) for step in range(1, degree + 1) for i in range(nodes)]
    present = set(pairs)
    for i in list(range(nodes, len(pairs))) * 5:
        j = rng.randrange(nodes, len(pairs))
        (a, b), (c, d) = pairs[i], pairs[j]
        if a != d and c != b and (a, d) not in present and (c, b) not in present:
            present ^= {(a, b), (c, d), (a, d), (c, b)}
            pairs[i], pairs[j] = (a, d), (c, b)
    return pairs


def _random_cycle(nodes: int, rng: random.Random) -> list[tuple[int, int]]:
    order = rng.sample(range(nodes), nodes)
    return [(order[index - 1], order[index]) for index in range(nodes)]


def _names(nodes: int, *, letters: bool = True) -> list[str]:
    return list(ascii_lowercase[:nodes]) if letters and nodes <= 26 else [str(n) for n in range(nodes)]


def _document(nodes: int, arcs: Iterable[tuple[int, int, int]], title: str) -> GraphDocument:
    names = _names(nodes)
    named = tuple((names[tail], names[head], weight) for tail, head, weight in sorted(arcs))
    return GraphDocument(tuple(names), named, title=title)


def _require(what: str, value: int, least: int, most: int) -> None:
    if not least <= value <= most:
        raise BicutError(f"{what} must be from {least:,} to {most:,}, not {value:,}")

"""Planar graphs that people know by their shape."""

import random
from itertools import combinations

import networkx as nx

from bicut.graph.document import GraphDocument

# The road network of Sioux Falls (LeBlanc, Morlok and Pierskalla, 1975).
_SIOUX_FALLS = (
    "1-2 1-3 2-6 3-4 3-12 4-5 4-11 5-6 5-9 6-8 7-8 7-18 8-9 8-16 9-10 10-11 10-15 10-16 10-17 11-12 11-14 "
    "12-13 13-24 14-15 14-23 15-19 15-22 16-17 16-18 17-19 18-20 19-20 20-21 20-22 21-22 21-24 22-23 23-24"
)


def roads(count, seed):
    """Towns at random, joined where no third lies in the circle between them (the Gabriel graph)."""
    rng = random.Random(seed)
    towns = [complex(1.6 * rng.random(), rng.random()) for _ in range(count)]
    return nx.Graph(
        (u, v)
        for u, a in enumerate(towns)
        for v, b in enumerate(towns[:u])
        if all(abs(2 * c - a - b) >= abs(a - b) for c in towns if c not in (a, b))
    )


PLANAR = {
    "Sioux Falls": nx.Graph(road.split("-") for road in _SIOUX_FALLS.split()),
    "hexagons": nx.hexagonal_lattice_graph(3, 3),
    "few hexagons": nx.hexagonal_lattice_graph(2, 2),
    "triangles": nx.triangular_lattice_graph(4, 8),
    "grid": nx.grid_2d_graph(5, 5),
    "ladder": nx.ladder_graph(12),
    "ring road": nx.circular_ladder_graph(10),
    "wheel": nx.wheel_graph(12),
    "dodecahedron": nx.dodecahedral_graph(),
    "tree": nx.balanced_tree(2, 3),
    **{f"roads {seed}": roads(30, seed) for seed in range(3)},
}


def shuffled(graph, seed):
    """Return two-way streets of unequal weights, with the nodes in any order."""
    rng = random.Random(seed)
    names = {node: str(at) for at, node in enumerate(graph)}
    arcs = [(names[u], names[v], rng.randint(1, 30)) for u, v in graph.to_directed().edges]
    return GraphDocument(tuple(rng.sample([*names.values()], len(names))), tuple(rng.sample(arcs, len(arcs))))


def town(across=26, down=16, seed=0):
    """Blocks of streets, some missing, with a river that three bridges cross."""
    rng = random.Random(seed)
    grid = nx.grid_2d_graph(across, down)
    river = [((across // 2, y), (across // 2 + 1, y)) for y in range(down) if y % 5 != 2]
    grid.remove_edges_from(river)
    for street in rng.sample(list(grid.edges), grid.size() // 5):
        if min(grid.degree[end] for end in street) > 2:
            grid.remove_edge(*street)
    names = {(x, y): f"{x}/{y}" for x, y in grid}
    arcs = tuple((names[u], names[v], rng.randint(2, 9)) for u, v in grid.to_directed().edges)
    places = {names[x, y]: (100 * x + rng.gauss(0, 14), 100 * y + rng.gauss(0, 14)) for x, y in grid}
    return GraphDocument(tuple(names.values()), arcs, positions=places, to_scale=True)


def crossings(graph, positions):
    """Count the pairs of straight arcs that cross, by trying each pair."""

    def turn(a, b, c):
        return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])

    lines = {tuple(sorted((positions[tail], positions[head]))) for tail, head, _ in graph.arcs}
    return sum(
        turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0
        for (a, b), (c, d) in combinations(lines, 2)
    )

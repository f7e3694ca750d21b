"""Look for the graph on which the exact method is slowest against the yardstick, by mutating the families.

    python -m benchmarks.worst [--seconds 120] [--nodes 300] [--seed 0] [--save FOLDER]

Each family keeps its slowest descendant, and the slower ones breed more often. Needs g++ and liblemon-dev.
"""

import argparse
import gc
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile
from pathlib import Path
from random import Random

import networkx as nx

import bicut
from benchmarks import families
from benchmarks.tables import heading, row
from benchmarks.yardstick import GRACE, TARGETS, HaoOrlin, hao_orlin

_LIMIT, _LAST_LIMIT = 1.5, 15.0  # processor seconds for a solve: in the search, and of the worst at its end
_MOST_ARCS = 13  # by node


def add_arcs(graph: "nx.DiGraph[int]", rng: Random) -> None:
    weight = _some_weight(graph, rng)
    for _ in range(rng.choice([1, 5, 25, len(graph)])):
        tail, head = rng.sample(range(len(graph)), 2)
        graph.add_edge(tail, head, weight=weight)


def thicken(graph: "nx.DiGraph[int]", rng: Random) -> None:
    """Each node gets an arc to the one a fixed number of places on, unless it has one."""
    weight, step = _some_weight(graph, rng), rng.choice([-1, 1]) * rng.randint(1, 12)
    for tail in range(len(graph)):
        if not graph.has_edge(tail, head := (tail + step) % len(graph)):
            graph.add_edge(tail, head, weight=weight)


def _some_weight(graph: "nx.DiGraph[int]", rng: Random) -> int:
    return max(1, int(graph.edges[rng.choice(list(graph.edges))]["weight"]) // rng.choice([1, 10, 100]))


def remove_arcs(graph: "nx.DiGraph[int]", rng: Random) -> None:
    graph.remove_edges_from(rng.sample(list(graph.edges), rng.choice([1, 3])))


def scale_arcs(graph: "nx.DiGraph[int]", rng: Random) -> None:
    for arc in rng.choices(list(graph.edges), k=rng.choice([1, 5, 25])):
        graph.edges[arc]["weight"] = 1 + int(graph.edges[arc]["weight"] * 2 ** rng.uniform(-2, 2))


def swap_heads(graph: "nx.DiGraph[int]", rng: Random) -> None:
    """Among arcs of like weight, which keeps the degrees."""
    for _ in range(rng.choice([1, 5, 25])):
        arcs: list[tuple[int, int, int]] = list(graph.edges(data="weight"))
        arcs.sort(key=lambda arc: (arc[2].bit_length(), rng.random()))
        (u, v, one), (p, q, other) = arcs[(place := rng.randrange(len(arcs) - 1)) : place + 2]
        if len({u, v, p, q}) == 4:
            graph.remove_edges_from([(u, v), (p, q)])
            graph.add_weighted_edges_from([(u, q, one), (p, v, other)])


def move_arcs(graph: "nx.DiGraph[int]", rng: Random) -> None:
    """Half of one node's arcs go to another."""
    old, new = rng.choice(list(graph.edges))[0], rng.choice(list(graph))
    for *ends, weight in [*graph.in_edges(old, data="weight"), *graph.out_edges(old, data="weight")]:
        if new not in ends and rng.random() < 0.5:
            graph.remove_edge(*ends)
            graph.add_edge(*(new if end == old else end for end in ends), weight=weight)


MUTATIONS: list[Callable[["nx.DiGraph[int]", Random], None]] = [
    add_arcs, thicken, remove_arcs, scale_arcs, swap_heads, move_arcs,
]  # fmt: skip


@dataclass(frozen=True)
class Found:
    ratio: float
    proven: bool
    graph: "nx.DiGraph[int]"
    history: tuple[str, ...]  # the family, and then the mutations

    def is_below(self, other: "Found") -> bool:
        return self.ratio < other.ratio


def measure(peer: HaoOrlin, graph: "nx.DiGraph[int]", history: tuple[str, ...], limit: float) -> Found:
    start = time.process_time()
    best = bicut.global_bicut(graph, method="exact", progress=lambda _: time.process_time() - start > limit)
    return Found((time.process_time() - start) / (peer(graph)[0] + GRACE), best.optimal, graph, history)


def search(peer: HaoOrlin, nodes: int, seconds: float, rng: Random) -> tuple[list[Found], int]:
    """Return each family's slowest descendant, the slowest first, and the number of graphs tried."""
    starts = {family.__name__: families.build(family, nodes) for family in TARGETS}
    kept = [
        measure(peer, graph, (name,), _LIMIT)
        for name, graph in starts.items()
        if graph.size() <= _MOST_ARCS * nodes
    ]
    end, tried = time.process_time() + seconds, 0
    while time.process_time() < end and any(found.proven for found in kept):
        # Past the limit there is no telling which child is slower.
        (place,) = rng.choices(range(len(kept)), [found.proven * min(found.ratio, 2) for found in kept])
        graph, mutations = nx.DiGraph(kept[place].graph), rng.choices(MUTATIONS, k=rng.randint(1, 2))
        for mutate in mutations:
            mutate(graph, rng)
        if graph.size() <= _MOST_ARCS * nodes:
            history = (*kept[place].history, *(mutate.__name__ for mutate in mutations))
            # A slow run can be the machine's doing, so a child must be slower twice.
            runs = (measure(peer, graph, history, _LIMIT) for _ in range(2))
            if len(slower := list(takewhile(kept[place].is_below, runs))) == 2:
                kept[place] = min(slower, key=lambda found: found.ratio)
            tried += 1
    return sorted(kept, key=lambda found: -found.ratio), tried


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--seconds", type=float, default=120, help="of processor time")
    parser.add_argument("--nodes", type=int, default=300)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--save", type=Path, help="write each family's slowest graph into this folder")
    args = parser.parse_args()
    bicut.global_bicut(nx.cycle_graph(3))  # compiles
    gc.freeze()  # or a collection of the compiler's objects would pass for a slow graph
    with hao_orlin() as peer:
        kept, tried = search(peer, args.nodes, args.seconds, Random(args.seed))
        kept[0] = measure(peer, kept[0].graph, kept[0].history, _LAST_LIMIT)
    heading("Descendant of", "Arcs", "Ratio", "Mutations")
    for found in kept:
        family, *mutations = found.history
        counts = ", ".join(f"{count} {name}" for name, count in Counter(mutations).most_common())
        row(f"`{family}`", found.graph.size(), f"{'> ' * (not found.proven)}{found.ratio:.0f}", counts)
        if args.save:
            args.save.mkdir(exist_ok=True)
            nx.write_weighted_edgelist(found.graph, args.save / f"{family}.csv", delimiter=",")
    print(f"\n{tried:,} graphs were tried.")


if __name__ == "__main__":
    main()

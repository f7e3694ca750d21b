"""The tuple that the walkthrough opens on."""

from collections.abc import Iterator, Sequence
from itertools import islice, permutations, product

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.graph.digraph import Digraph, Node
from bicut.records.cases import position
from bicut.records.cuts import Pair
from bicut.records.trace import Tuple
from bicut.runs.iteration import name_tuple, run_tuple
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_6.workspace import candidates, new_workspace
from bicut.solvers.search import Search

_AUDITION_ARCS = 100_000  # the tuples that are tried have at most about this many arcs in all
CELLS = ((True, False), (False, True), (True, True), (False, False))  # x, y, z and w in A, and in B


def interest(
    graph: Digraph, pair: Pair, x_prime: frozenset[Node], y_prime: frozenset[Node]
) -> tuple[int, int]:
    place = position(graph, pair.A, pair.B, x_prime, y_prime)
    return sum(map(bool, place.alpha_arcs)), place.case


def cells_of(a: Mask, b: Mask) -> list[Mask]:
    return [(a == in_a) & (b == in_b) for in_a, in_b in CELLS]


def most_instructive(
    recorder: Recorder, search: Search, pairs: list[tuple[Mask, Mask]], nodes: Ints
) -> Tuple | None:
    """Choose among the tuples of some optimal pairs the one that shows the most.

    That is one with all six α, or else one with the best answer by the simplest candidate, since that is
    the repair that the graph really needs.
    """
    graph, network = recorder.graph, recorder.network
    space = new_workspace(network, search.stop)
    room = min(1000, max(8, _AUDITION_ARCS // (1 + len(graph.arcs))))

    def entries() -> Iterator[tuple[Pair, tuple[int, ...]]]:
        for pair in pairs:
            for a, b in permutations(pair):
                named = recorder.pair(a, b, 0)
                cells = [nodes[cell[nodes]].tolist() for cell in cells_of(a, b)]
                yield from ((named, chosen) for chosen in islice(product(*cells), max(4, room // len(pairs))))

    def score(entry: tuple[Pair, tuple[int, ...]]) -> tuple[int, ...]:
        pair, chosen = entry
        step = run_tuple(search, space, *chosen)
        x_prime, y_prime = recorder.names(step.x_prime), recorder.names(step.y_prime)
        alphas, case = interest(graph, pair, x_prime, y_prime)
        values = candidates(step.row)
        winner = values.index(min(values))
        return alphas == 6, -min(values), -winner, case == winner, alphas, case, chosen[0] < chosen[1]

    best = max(islice(entries(), room), key=score, default=None)
    return name_tuple(graph, best[1]) if best else None


def near_the_cut(recorder: Recorder, search: Search, x: int, y: int) -> Tuple:
    """Where no optimal pair has all four cells, choose z and w that keep the candidates cheap and small."""
    network, space = recorder.network, new_workspace(recorder.network, search.stop)
    tails, heads, weights = network.tails, network.heads, network.weights.astype(float)
    touching = np.isin(tails, (x, y)) | np.isin(heads, (x, y))
    neighbour = np.isin(np.arange(network.size), (tails[touching], heads[touching]))

    def weakest(ends: Ints) -> list[int]:
        order = np.argsort(np.bincount(ends, weights, network.size), kind="stable")
        order = order[(order != x) & (order != y)]
        return list(dict.fromkeys([*order[neighbour[order]][:2].tolist(), *order[:3].tolist()]))

    def score(chosen: Sequence[int]) -> tuple[int, int]:
        step = run_tuple(search, space, *chosen)
        sizes = (int(side.sum()) for side in (step.x_prime, step.y_prime))
        return min(candidates(step.row)), sum(min(size, network.size - size) for size in sizes)

    options = ((x, y, z, w) for z in weakest(heads) for w in weakest(tails) if z != w)
    room = max(4, _AUDITION_ARCS // (1 + len(tails)))
    return name_tuple(recorder.graph, min(islice(options, room), key=score))

"""The tuples that go first: those of the cheapest pairs that the shortcuts know."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.sweep import collect, sweep_tuples
from bicut.solvers.figure_6.workspace import Workspace
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import CheapPairs

_MOST_PAIRS = 8
_NODES_A_CELL = 3


def try_leads(
    search: Search, space: Workspace, scout: Search, listed: CheapPairs | None, effort: int, log: Log
) -> None:
    """Try tuples of the scout's pair and of the first listed ones, while those beat the best so far.

    One tuple is tried whatever the `effort`. Taking the pairs in turn gives each its likeliest tuple early.
    """
    pairs = [(scout.value, scout.sets[0], scout.sets[1])]
    if listed:
        pairs += [(int(value), *listed.pair(at)) for at, value in enumerate(listed.values[:_MOST_PAIRS])]
    ranked = sorted(
        (rank, place, value, nodes)
        for place, (value, a, b) in enumerate(pairs)
        if value < search.value
        for rank, nodes in _tuples_in(search.network, a, b)
    )
    tried = set[tuple[int, ...]]()
    for _, _, value, (x, y, z, w) in ranked:
        if value >= search.value or (x, y, z, w) in tried:
            continue
        if tried and space.anchored.state.work + space.flow.state.work > effort:
            break
        tried |= {(x, y, z, w), (y, x, z, w)}
        search.begin("Step 3: the likeliest tuples")
        sweep_tuples(*space, z, w, np.array([x, y]), search.value, -1, UNLIMITED)
        collect(search, space, log, wins=space.step.best.mu2 < search.value)
        log.leading = len(log.rows)
        search.check()


def _tuples_in(network: Network, a: Mask, b: Mask) -> Iterator[tuple[int, tuple[int, ...]]]:
    """Yield some tuples of a pair, each with a rank. Being below σ, the pair has all four cells."""

    def hubs(cell: Mask, degree: Ints) -> list[tuple[int, int]]:
        nodes = cell.nonzero()[0]
        return list(enumerate(nodes[np.argsort(-degree[nodes], kind="stable")[:_NODES_A_CELL]].tolist()))

    # Hubs come nearest to conditions (a) and (b) of the proof.
    into, out = network.in_degree, network.out_degree
    for choice in product(hubs(a & ~b, into), hubs(b & ~a, into), hubs(a & b, out), hubs(~(a | b), into)):
        ranks, nodes = zip(*choice, strict=True)
        yield sum(ranks), nodes

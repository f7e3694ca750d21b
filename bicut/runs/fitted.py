"""Finds a tuple's fitted pair: the cheapest (A, B) with x ∈ A∖B, y ∈ B∖A, z in both and w in neither."""

import math
from collections.abc import Iterable, Sequence

from bicut.flow.jit import Mask
from bicut.flow.network import Network
from bicut.graph.digraph import Digraph, Graph
from bicut.graph.weights import Weight
from bicut.records.cases import CELLS, Fitted, position
from bicut.records.cuts import Pair
from bicut.records.trace import Iteration
from bicut.runs.recorder import Recorder
from bicut.solvers.exact.given_terminals import settle_terminals
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search
from bicut.solvers.shortcuts.packing import terminals

_ARCS = 150_000  # the branches of one fit have at most about this many arcs in all
_MOST_BRANCHES = 100


def record_fitted(
    G: Graph, step: Iteration, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> Fitted:
    """Return the fitted pair, or after a bounded amount of work the best one found."""
    recorder = Recorder.of(Digraph.of(G))
    return Clock(time_limit, progress).run(recorder.search(), lambda search: fit(recorder, search, step))


def fit(recorder: Recorder, search: Search, step: Iteration, *, bounded: bool = True) -> Fitted:
    located = [recorder.graph.index[node] for node in step.nodes]
    known = [(recorder.mask(pair.A), recorder.mask(pair.B)) for pair in step.candidates]
    a, b, lower_bound = cheapest_around(recorder, search, located, known, bounded=bounded)
    return as_fitted(step, recorder.bicut(a, b), lower_bound)


def as_fitted(step: Iteration, pair: Pair, lower_bound: Weight) -> Fitted:
    place = position(step.chain.graph, pair.A, pair.B, step.x_prime.nodes, step.y_prime.nodes)
    return Fitted(pair.A, pair.B, pair.value, lower_bound, place)


def holds(a: Mask, b: Mask, located: Sequence[int]) -> bool:
    return all((a[node], b[node]) == cell for node, cell in zip(located, CELLS, strict=True))


def cheapest_around(
    recorder: Recorder,
    outer: Search,
    located: Sequence[int],
    candidates: Iterable[tuple[Mask, Mask]],
    *,
    bounded: bool = True,
) -> tuple[Mask, Mask, Weight]:
    """Return A, B and a lower bound. `candidates` starts with (X′, Y′)."""
    known = [pair for pair in candidates if holds(*pair, located)]
    a, b = min(known, key=lambda pair: recorder.network.beta(*pair))
    value = recorder.value(a, b)
    if value == math.inf:  # X′ or Y′ has an uncuttable arc, and then so has every set in its place
        return a, b, value
    network, scale = recorder.network, recorder.scale
    if scale.rounded and value:  # lowering the arcs that no better pair can pay for frees digits
        network, scale = Network.of(recorder.graph, ceiling=2 * value)
    search = outer.on(network)
    search.offer(a, b)
    x, y, z, w = located
    sides = terminals(network.size, [x, z], [y, w], [y, z], [x, w])
    branches = min(_MOST_BRANCHES, _ARCS // (1 + len(network.weights))) if bounded else None
    settle_terminals(search, sides, branches=branches)
    if (found := recorder.value(*search.sets)) < value:
        (a, b), value = search.sets, found
    return a, b, min(value, scale.lower_bound(search.lower_bound))

"""One maximum flow against OR-Tools' SimpleMaxFlow, each from arrays of arcs to the value."""

import sys
from functools import partial

import numpy as np
from ortools.graph.python.max_flow import SimpleMaxFlow  # type: ignore[import-untyped]

from benchmarks.tables import heading, least_time, row, show
from bicut.flow.jit import Ints
from bicut.flow.network import Network, min_cut


def _graphs() -> dict[str, tuple[Ints, Ints, Ints]]:
    """Node 0 is the source and node 1 the sink."""
    rng, graphs = np.random.default_rng(0), {}

    def add(name: str, tails: Ints, heads: Ints, fed: Ints, drained: Ints) -> None:
        kept = tails != heads
        graphs[name] = (
            np.concatenate((tails[kept], 0 * fed, drained)),
            np.concatenate((heads[kept], fed, 0 * drained + 1)),
            np.append(rng.integers(1, 101, kept.sum()), np.full(len(fed) + len(drained), 10**6)),
        )

    none = np.arange(0)
    for n in (15_000, 125_000):
        tails, heads = np.repeat(np.arange(n), 8), rng.integers(0, n, 8 * n)
        add(f"sparse, {n:,} nodes", tails, heads, none, none)
        add(
            f"sparse, {n:,} nodes, a tenth at each end",
            tails,
            heads,
            *np.arange(2, 2 + n // 5).reshape(2, -1),
        )
    for n in (400, 1000):
        add(f"complete, {n:,} nodes", *np.divmod(np.arange(n * n), n), none, none)
    for k in (160, 400):
        nodes = 2 + np.arange(k * k).reshape(k, k)
        near, far = np.append(nodes[:-1], nodes[:, :-1]), np.append(nodes[1:], nodes[:, 1:])
        add(f"grid, {k} × {k}, side to side", np.append(near, far), np.append(far, near), nodes[0], nodes[-1])
    return graphs


def _ours(tails: Ints, heads: Ints, weights: Ints) -> int:
    size = int(max(tails.max(), heads.max())) + 1
    return min_cut(Network(size, tails, heads, weights).flow(), [0], [1])[0]


def _or_tools(tails: Ints, heads: Ints, weights: Ints) -> int:
    solver = SimpleMaxFlow()
    solver.add_arcs_with_capacity(tails, heads, weights)
    solver.solve(0, 1)
    return int(solver.optimal_flow())


def against_or_tools() -> None:
    heading("Graph", "Arcs", "Ours", "OR-Tools", "Ours ÷ OR-Tools")
    for name, (tails, heads, weights) in _graphs().items():
        ours, value = least_time(partial(_ours, tails, heads, weights))
        peer, expected = least_time(
            partial(_or_tools, tails.astype(np.int32), heads.astype(np.int32), weights)
        )
        if value != expected:
            sys.exit(f"The flows on {name} disagree: {value} and {expected}")
        row(name, f"{len(tails):,}", show(ours), show(peer), f"{ours / peer:.2f}")

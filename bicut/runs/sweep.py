"""Runs Step 3 as a whole, and notes which tuples the default method skips."""

from typing import NamedTuple

import numpy as np

from bicut.graph.digraph import Digraph, Graph
from bicut.records.sweep import MOST_NODES, MOST_ROWS, Skip, SweepRecord, TupleRow
from bicut.runs.iteration import name_tuple
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.workspace import Row, candidates
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback


def record_sweep(
    G: Graph, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> SweepRecord:
    """Run Fig. 6 with skipping, and on a small graph without it too."""
    clock, recorder = Clock(time_limit, progress), Recorder.of(Digraph.of(G))
    graph, network, amount = recorder.graph, recorder.network, recorder.scale.amount
    graph.require_nodes(2, "A bicut")
    size = network.size

    def run(exhaustive: bool) -> tuple[int, figure_6.Log, list[_Tried]]:
        search, log = recorder.search(), figure_6.Log(table_rows=MOST_ROWS // 2)
        clock.run(search, lambda search: figure_6.approximate(search, exhaustive, log))
        return search.value, log, [tried for row in log.rows for tried in _both_orders(row)]

    value, log, rows = run(exhaustive=False)
    tried = {row.nodes for row in rows}
    repeated = len(rows) - len(tried)
    last = max((row.turn for row in rows[2 * log.leading :]), default=())

    def skipped(row: _Tried) -> Skip | None:
        if row.nodes in tried:
            return None
        if log.nodes is None or log.zs is None or log.ws is None:
            return "step-one"
        _, _, z, w = row.nodes
        if not (log.zs[z] and log.ws[w]):
            return "misplaced"
        if not np.isin(row.nodes, log.nodes).all():
            return "twin"
        return log.ended if log.ended and row.turn > last else "dear"

    if size <= MOST_NODES:
        rows = run(exhaustive=True)[2]
    assert log.step_one
    return SweepRecord(
        graph,
        amount(network.beta(log.step_one.S, log.step_one.T)),
        amount(value),
        rows=tuple(
            TupleRow(
                name_tuple(graph, row.nodes),
                amount(row.into_x_prime),
                amount(row.into_y_prime),
                tuple(map(amount, row.candidates)),
                skipped(row),
            )
            for row in sorted(set(rows))
        ),
        every_tuple=size <= MOST_NODES,
        tried=log.tried - repeated,
        total=size * (size - 1) * (size - 2) * (size - 3),
        step_one_settles=log.nodes is None,
    )


class _Tried(NamedTuple):
    nodes: tuple[int, int, int, int]
    into_x_prime: int
    into_y_prime: int
    candidates: tuple[int, ...]

    @property
    def turn(self) -> tuple[int, ...]:
        """Its place in the sweep."""
        x, y, z, w = self.nodes
        return z, w, min(x, y), max(x, y)


def _both_orders(row: Row) -> tuple[_Tried, _Tried]:
    x, y, z, w, into_x, into_y = map(int, (row.x, row.y, row.z, row.w, row.into_x_prime, row.into_y_prime))
    values = candidates(row)
    swapped = (*values[:3], int(row.chained_swapped))
    return _Tried((x, y, z, w), into_x, into_y, values), _Tried((y, x, z, w), into_y, into_x, swapped)

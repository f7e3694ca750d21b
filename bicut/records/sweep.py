"""The record of Step 3 as a whole: each tuple's candidates, and which tuples the default method skips."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from bicut.flow.jit import Ints
from bicut.graph.digraph import Digraph, Graph
from bicut.graph.weights import Weight
from bicut.records.cuts import Recorder
from bicut.records.runner import Clock
from bicut.records.trace import Tuple
from bicut.solvers import approximation
from bicut.solvers.search import ProgressCallback

MOST_NODES = 12  # for listing every tuple
MOST_ROWS = 12 * 11 * 10 * 9

# "step-one": μ₁ meets a lower bound, so no tuple is needed.
# "twin": no set cheaper than μ₁ separates one of its nodes from an earlier node, which stands in for it.
# "misplaced": no pair cheaper than μ₁ has z in both sets, or none has w in neither.
# "dear": d_in(X′) or d_in(Y′) is at least the best value so far.
# "settled": the best value met the lower bound before its turn came.
# "effort": its turn came after the allowance for tuples that the guarantee does not need was spent.
Skip = Literal["step-one", "twin", "misplaced", "dear", "settled", "effort"]


@dataclass(frozen=True)
class TupleRow:
    nodes: Tuple
    x_prime_value: Weight  # d_in(X′)
    y_prime_value: Weight
    candidates: tuple[Weight, ...]
    skipped: Skip | None  # why the default method leaves it out


@dataclass(frozen=True)
class SweepRecord:
    graph: Digraph
    mu1: Weight
    value: Weight  # the default method's
    rows: tuple[TupleRow, ...]  # every tuple, or else the first MOST_ROWS that were not skipped
    every_tuple: bool
    tried: int  # how many the default method did not skip
    total: int
    step_one_settles: bool


def record_sweep(
    G: Graph, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> SweepRecord:
    """Run Fig. 6 with skipping, and on a small graph without it too."""
    clock, recorder = Clock(time_limit, progress), Recorder.of(Digraph.of(G))
    graph, network, amount = recorder.graph, recorder.network, recorder.scale.amount
    graph.require_nodes(2, "A bicut")
    size = network.size

    def run(exhaustive: bool) -> tuple[int, approximation.Log, list[list[int]]]:
        search, log = recorder.search(), approximation.Log(table_rows=MOST_ROWS // 2)
        clock.run(search, lambda search: approximation.approximate(search, exhaustive, log))
        return search.value, log, [row for table in log.tables for row in _both_orders(table)]

    value, log, rows = run(exhaustive=False)
    tried = {tuple(row[:4]) for row in rows}
    last = max(map(_turn, rows), default=())

    def skipped(row: list[int]) -> Skip | None:
        if tuple(row[:4]) in tried:
            return None
        if log.nodes is None or log.zs is None or log.ws is None:
            return "step-one"
        if not (log.zs[row[2]] and log.ws[row[3]]):
            return "misplaced"
        if not np.isin(row[:4], log.nodes).all():
            return "twin"
        return log.ended if log.ended and _turn(row) > last else "dear"

    if size <= MOST_NODES:
        rows = run(exhaustive=True)[2]
    assert log.step_one
    names = graph.nodes
    return SweepRecord(
        graph,
        amount(network.beta(log.step_one.S, log.step_one.T)),
        amount(value),
        rows=tuple(
            TupleRow(
                (names[row[0]], names[row[1]], names[row[2]], names[row[3]]),
                amount(row[4]),
                amount(row[5]),
                tuple(map(amount, row[6:])),
                skipped(row),
            )
            for row in sorted(rows)
        ),
        every_tuple=size <= MOST_NODES,
        tried=log.tried,
        total=size * (size - 1) * (size - 2) * (size - 3),
        step_one_settles=log.nodes is None,
    )


def _both_orders(table: Ints) -> list[list[int]]:
    rows: list[list[int]] = np.vstack((table[:, :10], table[:, [1, 0, 2, 3, 5, 4, 6, 7, 8, 10]])).tolist()
    return rows


def _turn(row: list[int]) -> tuple[int, ...]:
    return row[2], row[3], min(row[:2]), max(row[:2])

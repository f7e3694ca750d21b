"""The candidates of some given tuples, for a graph on which the default method tries none."""

from collections.abc import Sequence

from bicut.graph.digraph import Digraph, Graph
from bicut.records.sweep import TupleRow
from bicut.records.trace import Tuple
from bicut.runs.iteration import locate_tuple, run_tuple
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_6.workspace import candidates, new_workspace
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search


def record_rows(
    G: Graph,
    tuples: Sequence[Tuple],
    *,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> tuple[TupleRow, ...]:
    """Run Step 3 on each tuple. The rows do not say whether the default method would skip them."""
    recorder = Recorder.of(Digraph.of(G))

    def work(search: Search) -> tuple[TupleRow, ...]:
        search.begin("Step 3: a few tuples", len(tuples))
        space, rows = new_workspace(recorder.network, search.stop), []
        for nodes in tuples:
            row = run_tuple(search, space, *locate_tuple(recorder.graph, nodes)).row
            into_x, into_y, *values = map(
                recorder.scale.amount, (row.into_x_prime, row.into_y_prime, *candidates(row))
            )
            rows.append(TupleRow(nodes, into_x, into_y, tuple(values), None))
            search.done += 1
        return tuple(rows)

    return Clock(time_limit, progress).run(recorder.search(), work)

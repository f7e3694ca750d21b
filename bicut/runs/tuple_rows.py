"""The candidates of some given tuples, for a graph on which the default method tries none."""

from collections.abc import Sequence

from bicut.graph.digraph import Digraph, Graph
from bicut.records.sweep import TupleRow
from bicut.records.trace import Tuple
from bicut.runs.iteration import iteration_of, locate_tuple
from bicut.runs.recorder import Recorder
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
        rows = []
        for nodes in tuples:
            step = iteration_of(recorder, search, *locate_tuple(recorder.graph, nodes))
            rows.append(TupleRow(nodes, step.x_prime.value, step.y_prime.value, step.values, None))
        return tuple(rows)

    return Clock(time_limit, progress).run(recorder.search(), work)

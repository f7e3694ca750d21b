"""Some tuples to look at, on a graph that is too large to list and where the default method tries none."""

from itertools import permutations

from bicut.graph.digraph import Digraph, Graph
from bicut.records.sweep import TupleRow
from bicut.runs.iteration import run_tuple
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_6.workspace import candidates, new_workspace
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search


def record_orders(
    G: Graph, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> tuple[TupleRow, ...]:
    """Run Step 3 on the 24 orders of the two nodes of least degree and the two of most.

    The rows do not say whether the default method would skip them.
    """
    graph = Digraph.of(G)
    recorder = Recorder.of(graph)
    order = recorder.network.strongest_first

    def work(search: Search) -> tuple[TupleRow, ...]:
        search.begin("Step 3: a few tuples", 24)
        space, rows = new_workspace(recorder.network, search.stop), []
        for x, y, z, w in permutations(graph.nodes[node] for node in (*order[-2:], *order[:2])):
            row = run_tuple(search, space, *graph.locate(x=x, y=y, z=z, w=w)).row
            into_x, into_y, *values = map(
                recorder.scale.amount, (row.into_x_prime, row.into_y_prime, *candidates(row))
            )
            rows.append(TupleRow((x, y, z, w), into_x, into_y, tuple(values), None))
            search.done += 1
        return tuple(rows)

    return Clock(time_limit, progress).run(recorder.search(), work)

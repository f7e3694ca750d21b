"""Runs Step 3 on one tuple."""

from collections.abc import Sequence

import numpy as np

from bicut.flow.kernel import UNLIMITED
from bicut.graph.digraph import Digraph
from bicut.records.trace import Iteration, Tuple
from bicut.runs.chain import chain_between
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_6.sweep import sweep_tuples
from bicut.solvers.figure_6.workspace import Step, Workspace, candidates, new_workspace
from bicut.solvers.search import Search


def name_tuple(graph: Digraph, positions: Sequence[int]) -> Tuple:
    x, y, z, w = (graph.nodes[node] for node in positions[:4])
    return x, y, z, w


def run_tuple(search: Search, space: Workspace, x: int, y: int, z: int, w: int) -> Step:
    """Run the sweep's own code on one tuple. Its sets and values are left in the workspace."""
    sweep_tuples(*space, z, w, np.array([x, y]), UNLIMITED, -1, UNLIMITED)
    search.check()
    return space.step


def record_iteration(recorder: Recorder, search: Search, x: int, y: int, z: int, w: int) -> Iteration:
    network, mask = recorder.network, recorder.network.mask
    step = run_tuple(search, new_workspace(network, search.stop), x, y, z, w)
    x_prime, y_prime, e1, e2 = step.x_prime, step.y_prime, step.e1, step.e2
    return Iteration(
        name_tuple(recorder.graph, (x, y, z, w)),
        x_prime=recorder.cut(mask([w, y]), mask([x, z]), x_prime),
        y_prime=recorder.cut(mask([w, x]), mask([y, z]), y_prime),
        e1=recorder.arcs(e1),
        e2=recorder.arcs(e2),
        z_prime=recorder.cut(mask([w, x, y]), mask([z]), step.z_prime, step.d1),
        w_prime=recorder.cut(mask([w]), mask([x, y, z]), ~step.w_prime, step.d2, by_source=True),
        chain=chain_between(recorder, search, x_prime & y_prime, x_prime, in_h=True),
        candidates=tuple(map(recorder.pair, step.a, step.b, candidates(step.row))),
    )

"""Runs Step 1 of Fig. 6, and Step 3 on one tuple. Neither needs an optimum."""

from collections.abc import Sequence

import numpy as np

from bicut.flow.kernel import UNLIMITED
from bicut.graph.digraph import Digraph, Graph, Node
from bicut.graph.errors import BicutError
from bicut.records.trace import Iteration, StepOne, Tuple
from bicut.runs.chain import chain_between
from bicut.runs.recorder import Recorder
from bicut.solvers.figure_1.chain import FIRST_MEMBER
from bicut.solvers.figure_6.step_1 import CutPair, minimum_cut_pair
from bicut.solvers.figure_6.sweep import sweep_tuples
from bicut.solvers.figure_6.workspace import Step, Workspace, new_workspace
from bicut.solvers.runner import Clock
from bicut.solvers.search import ProgressCallback, Search


def record_step_one(
    G: Graph, *, time_limit: float | None = None, progress: ProgressCallback | None = None
) -> StepOne:
    recorder = Recorder.of(Digraph.of(G))
    recorder.graph.require_nodes(2, "A bicut")
    return step_one(recorder, Clock(time_limit, progress).run(recorder.search(), minimum_cut_pair))


def record_iteration(
    G: Graph,
    nodes: Sequence[Node],
    *,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> Iteration:
    recorder = Recorder.of(Digraph.of(G))
    located = locate_tuple(recorder.graph, nodes)
    return Clock(time_limit, progress).run(
        recorder.search(), lambda search: iteration_of(recorder, search, *located)
    )


def step_one(recorder: Recorder, found: CutPair) -> StepOne:
    a, b = recorder.network.mask([found.a]), recorder.network.mask([found.b])
    return StepOne(
        recorder.graph.nodes[found.a],
        recorder.graph.nodes[found.b],
        recorder.cut(b, a, found.S),
        recorder.cut(a, b, found.T),
        recorder.scale.amount(found.sigma),
        recorder.value(found.S, found.T),
    )


def locate_tuple(graph: Digraph, nodes: Sequence[Node]) -> list[int]:
    if len(nodes) != 4:
        raise BicutError(f"A tuple is four nodes (x, y, z, w), not {len(nodes)}.")
    return graph.locate(**dict(zip("xyzw", nodes, strict=True)))


def name_tuple(graph: Digraph, positions: Sequence[int]) -> Tuple:
    x, y, z, w = (graph.nodes[node] for node in positions[:4])
    return x, y, z, w


def repairs_workspace(search: Search) -> Workspace:
    """A workspace whose chain has no room, so that Fig. 1 ends at once. It is by far the dearest part."""
    space = new_workspace(search.network, search.stop)
    return space._replace(chain=space.chain._replace(members=space.chain.members[:FIRST_MEMBER]))


def run_repairs(search: Search, space: Workspace, x: int, y: int, z: int, w: int) -> Step:
    """Run the sweep's own code on one tuple. All that it leaves is valid, but for the fourth candidate."""
    sweep_tuples(*space, z, w, np.array([x, y]), UNLIMITED, -1, UNLIMITED)
    search.check()
    return space.step


def iteration_of(recorder: Recorder, search: Search, x: int, y: int, z: int, w: int) -> Iteration:
    mask, step = recorder.network.mask, run_repairs(search, repairs_workspace(search), x, y, z, w)
    x_prime, y_prime, e1, e2 = step.x_prime, step.y_prime, step.e1, step.e2
    chain = chain_between(recorder, search, x_prime & y_prime, x_prime, in_h=True)
    reshaped = recorder.bicut(recorder.mask(chain.best.B), y_prime | recorder.mask(chain.best.A))
    return Iteration(
        name_tuple(recorder.graph, (x, y, z, w)),
        x_prime=recorder.cut(mask([w, y]), mask([x, z]), x_prime),
        y_prime=recorder.cut(mask([w, x]), mask([y, z]), y_prime),
        e1=recorder.arcs(e1),
        e2=recorder.arcs(e2),
        z_prime=recorder.cut(mask([w, x, y]), mask([z]), step.z_prime, step.d1),
        w_prime=recorder.cut(mask([w]), mask([x, y, z]), ~step.w_prime, step.d2, by_source=True),
        chain=chain,
        candidates=(*map(recorder.bicut, step.a[:3], step.b[:3]), reshaped),
    )

"""One tuple's stages: at once without an optimum, and then in full."""

from bicut.graph.digraph import Digraph
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.records.stages import Stages
from bicut.records.trace import Tuple
from bicut.runs.analysis import analyse
from bicut.runs.iteration import record_iteration, record_step_one
from bicut.solvers.search import ProgressCallback, StoppedError


def quick_stages(
    document: GraphDocument, nodes: Tuple | None, progress: ProgressCallback | None = None
) -> Stages:
    """Run Step 1 and the tuple, which need no optimum."""
    iteration = record_iteration(document, nodes, progress=progress) if nodes else None
    return Stages(Digraph.of(document), record_step_one(document, progress=progress), iteration)


def full_stages(
    document: GraphDocument,
    nodes: Tuple | None,
    follow: bool = False,
    progress: ProgressCallback | None = None,
) -> Stages:
    """Run what `bicut trace` does. To `follow` is to leave the tuple for one that gives a better answer."""
    try:
        analysis = analyse(document, choose_tuple=False, progress=progress)
    except StoppedError:
        raise
    except BicutError:
        if (stages := quick_stages(document, nodes, progress)).has_no_cut:
            return stages
        raise
    trace = analysis.trace(nodes, progress=progress)
    stages = Stages(trace.graph, trace.step_one, trace.iteration, trace)
    if follow and not stages.has_the_answer:
        trace = analysis.trace(trace.winner, progress=progress)
    return Stages(trace.graph, trace.step_one, trace.iteration, trace)

"""The sets that a graph's pictures will show, so that a layout can make room for them."""

from bicut.graph.digraph import Nodes
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse

_SECONDS = 1


def key_sets(document: GraphDocument) -> list[Nodes]:
    """Return the sets of the walkthrough as it opens, or none if they take long to find."""
    try:
        return sets_of(analyse(document, time_limit=_SECONDS).trace(time_limit=_SECONDS))
    except BicutError:
        return []


def sets_of(trace: TraceRecord) -> list[Nodes]:
    sets = [trace.step_one.S.nodes, trace.step_one.T.nodes, trace.result.A, trace.result.B]
    if step := trace.iteration:
        sets += [step.x_prime.nodes, step.y_prime.nodes, step.z_prime.nodes, step.w_prime.nodes]
    return list(dict.fromkeys(sets))

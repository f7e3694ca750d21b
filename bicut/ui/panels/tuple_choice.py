"""The current tuple and its trace, which the Walkthrough, Chain and Proof pages share."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bicut.graph.document import GraphDocument
from bicut.records.cuts import Pair
from bicut.records.trace import TraceRecord, Tuple
from bicut.runs.analysis import Analysis, analyse
from bicut.solvers.search import ProgressCallback
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.panels import pickers


def analysis(document: GraphDocument) -> Analysis:
    return jobs.run(analyse, document)


def current_tuple(document: GraphDocument) -> Tuple | None:
    """Return the chosen tuple, or else the instructive one. There is none with fewer than four nodes."""
    match state.choice("tuple"):
        case [str(x), str(y), str(z), str(w)] if len({x, y, z, w}.intersection(document.nodes)) == 4:
            return x, y, z, w
    return analysis(document).instructive


def set_tuple(nodes: Sequence[str] | None) -> None:
    """Make a tuple the current one. None goes back to the instructive one."""
    state.choose("tuple", list(nodes) if nodes else None)


def current_trace(document: GraphDocument, optimum: Pair | None = None) -> TraceRecord:
    return jobs.run(_trace, document, current_tuple(document), optimum, _Known(analysis(document)))


def tuple_picker(document: GraphDocument, key: str) -> Tuple | None:
    """Show a selector for each of x, y, z and w in the current container, best a horizontal one."""
    nodes = current_tuple(document)
    if nodes:
        pickers.node_lists("xyzw", nodes, set_tuple, key)
    return nodes


@dataclass(frozen=True)
class _Known:
    """An argument that the graph determines, and so need not be part of a cache key."""

    analysis: Analysis = field(compare=False)


def _trace(
    document: GraphDocument,
    nodes: Tuple | None,
    optimum: Pair | None,
    known: _Known,
    progress: ProgressCallback,
) -> TraceRecord:
    return known.analysis.trace(nodes, optimum, progress=progress)

"""The current tuple and its trace, which all pages share.

Three of the visitor's choices decide it. "tuple" is one that was set by hand. Otherwise "show" is the purpose
to find one for, and "found" is the one in use, unless that is the search's first.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

from bicut.graph.document import GraphDocument
from bicut.records.cuts import Pair
from bicut.records.purposes import SHOWS, Findings, Show
from bicut.records.trace import TraceRecord, Tuple
from bicut.runs.analysis import Analysis, analyse
from bicut.solvers.search import ProgressCallback
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.panels import pickers


def analysis(document: GraphDocument) -> Analysis:
    return jobs.run(analyse, document)


def purpose(document: GraphDocument) -> Show | None:
    """Return what the tuple is found for, or None if it was set by hand or by an old link."""
    chosen = state.choice("show")
    if _named(document, "tuple") or chosen == state.UNSEARCHED:
        return None
    return next((show for show in SHOWS if show == chosen), "liveliest")


def findings(document: GraphDocument, show: Show) -> Findings:
    return jobs.run(_find, document, show, _Known(analysis(document)))


def failed_search(document: GraphDocument) -> Findings | None:
    """Return the search for the current purpose if it found nothing. The liveliest tuple then stands in."""
    show = purpose(document)
    if show is None or show == "liveliest" or _named(document, "found"):
        return None
    found = findings(document, show)
    return None if found.tuples else found


def current_tuple(document: GraphDocument) -> Tuple | None:
    """There is none with fewer than four nodes."""
    if nodes := named_tuple(document):
        return nodes
    if not (show := purpose(document)):
        return analysis(document).instructive
    if show != "liveliest" and (found := findings(document, show).tuples):
        nodes = found[0]
    else:  # this needs no search where an optimal pair's tuple will do
        step = jobs.run(_trace, document, None, None, "liveliest", _Known(analysis(document))).iteration
        nodes = step.nodes if step else None
    state.visit().found = nodes
    return nodes


def set_tuple(nodes: Sequence[str] | None) -> None:
    """Make a tuple the current one. None goes back to the liveliest."""
    set_purpose(None)
    state.choose("tuple", list(nodes) if nodes else None)


def set_purpose(show: Show | None, found: Tuple | None = None) -> None:
    state.choose("tuple", None)
    state.choose("show", show)
    state.choose("found", list(found) if found else None)
    state.visit().found = None


def current_trace(document: GraphDocument, optimum: Pair | None = None) -> TraceRecord:
    nodes = current_tuple(document)
    show = purpose(document) if nodes else None
    return jobs.run(_trace, document, nodes, optimum, show, _Known(analysis(document)))


def tuple_picker(document: GraphDocument, key: str) -> Tuple | None:
    """Show a selector for each of x, y, z and w in the current container, best a horizontal one."""
    nodes = current_tuple(document)
    if nodes:
        pickers.node_lists("xyzw", nodes, set_tuple, key)
    return nodes


def named_tuple(document: GraphDocument) -> Tuple | None:
    """Return the current tuple if the choices name it, so that it takes no search."""
    return _named(document, "tuple") or _named(document, "found")


def _named(document: GraphDocument, choice: str) -> Tuple | None:
    match state.choice(choice):
        case [str(x), str(y), str(z), str(w)] if len({x, y, z, w}.intersection(document.nodes)) == 4:
            return x, y, z, w
    return None


@dataclass(frozen=True)
class _Known:
    """An argument that the graph determines, and so need not be part of a cache key."""

    analysis: Analysis = field(compare=False)


def _find(document: GraphDocument, show: Show, known: _Known, progress: ProgressCallback) -> Findings:
    return known.analysis.find(show, progress=progress)


def _trace(
    document: GraphDocument,
    nodes: Tuple | None,
    optimum: Pair | None,
    show: Show | None,
    known: _Known,
    progress: ProgressCallback,
) -> TraceRecord:
    return known.analysis.trace(nodes, optimum, show=show, progress=progress)

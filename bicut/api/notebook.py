"""Results and traces drawn, for a notebook."""

from dataclasses import dataclass, replace
from os import PathLike
from typing import TYPE_CHECKING, Any

from bicut import render
from bicut.graph.digraph import Digraph, Node
from bicut.graph.document import GraphDocument
from bicut.records.results import CheckedCut, text_names
from bicut.records.trace import TraceRecord, Tuple
from bicut.render.geometry.placement import placed
from bicut.render.painters import html
from bicut.runs.analysis import analyse
from bicut.story.frame import Story
from bicut.story.result import result_story
from bicut.story.walkthrough.outline import walkthrough_story

if TYPE_CHECKING:
    from pyvis.network import Network


def result_svg(result: CheckedCut) -> str:
    return render.to_svg(_story(result))


def result_pyvis(result: CheckedCut) -> "Network":
    return render.to_pyvis(_story(result))


def trace_html(trace: TraceRecord) -> str:
    document, nodes = _in_text(trace)
    if document.nodes != trace.graph.nodes:
        trace = analyse(document).trace(nodes, show=trace.show)
    story = walkthrough_story(trace, document)
    return html.inline_frame(story.title, html.document(story))


@dataclass(frozen=True, repr=False)
class StagesView:
    """A trace's eight panels. In a notebook they have sliders for the arcs worth dragging."""

    _trace: TraceRecord

    def save(self, path: str | PathLike[str]) -> None:
        """Write the sheet as .svg, .png or .tex, or as an .html page with the sliders."""
        render.export_stages(*_in_text(self._trace), path)

    def _repr_html_(self) -> str:
        return html.inline_frame("Stages", render.stages_page(*_in_text(self._trace)))

    def __repr__(self) -> str:
        return str(self._trace)


def _in_text(trace: TraceRecord) -> tuple[GraphDocument, Tuple | None]:
    """Pictures name their nodes by text."""
    name = text_names(trace.graph.nodes)
    document = placed(_document(trace.graph, name))
    if trace.iteration is None:
        return document, None
    x, y, z, w = (name[node] for node in trace.iteration.nodes)
    return document, (x, y, z, w)


def _document(graph: Digraph, name: dict[Node, str]) -> GraphDocument:
    arcs = tuple((name[u], name[v], weight) for u, v, weight in graph.arcs)
    return GraphDocument(tuple(name.values()), arcs, graph.undirected)


def _story(result: CheckedCut) -> Story:
    """A story names its nodes by text, so the result is first restated in those names."""
    name = text_names(result._graph.nodes)
    document = _document(result._graph, name)
    changes: dict[str, Any] = {"_graph": Digraph.of(document)}
    for field, value in vars(result).items():
        if field in ("s", "t", "r"):
            changes[field] = name[value]
        elif field in ("removed_arcs", "protected"):
            changes[field] = tuple((name[u], name[v], weight) for u, v, weight in value)
        elif field in ("A", "B"):
            changes[field] = frozenset(name[node] for node in value)
        elif field in ("chain", "parts"):
            changes[field] = tuple(frozenset(name[node] for node in nodes) for nodes in value)
    return result_story(replace(result, **changes), document)

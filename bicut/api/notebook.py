"""Results and traces drawn, for a notebook."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from bicut import render
from bicut.graph.digraph import Digraph, Node
from bicut.graph.document import GraphDocument
from bicut.records.results import CheckedCut, text_names
from bicut.records.trace import TraceRecord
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
    name = text_names(trace.graph.nodes)
    document = _document(trace.graph, name)
    if document.nodes != trace.graph.nodes:  # a story names its nodes by text
        nodes = [name[node] for node in trace.iteration.nodes] if trace.iteration else None
        trace = analyse(document).trace(nodes, show=trace.show)
    return html.inline_frame(walkthrough_story(trace, placed(document)))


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

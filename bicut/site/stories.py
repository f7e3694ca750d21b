"""The site's stories, which are the app's. Each is a plain function, so that processes can share the work."""

from collections.abc import Callable

from bicut.graph.document import GraphDocument
from bicut.proof.anchors import find_anchors
from bicut.proof.epsilon import opening_epsilon
from bicut.proof.ledger import ledger
from bicut.proof.path import path
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.story.chain.outline import chain_story
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import Story
from bicut.story.proof.pictures import proof_story
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.story.walkthrough.reshaping import teller_on_h

_OPTIMUM_SECONDS = 3


def liveliest(graph: GraphDocument) -> TraceRecord:
    return analyse(graph).trace(show="liveliest")


def walkthrough(graph: GraphDocument) -> Story:
    return walkthrough_story(liveliest(graph), graph)


def chain(graph: GraphDocument) -> Story:
    """Run Fig. 1 between the graph's terminals, or else on the H of its tuple."""
    step = None if {"s", "t"} <= set(graph.terminals) else liveliest(graph).iteration
    s, t = graph.terminals.get("s", graph.nodes[0]), graph.terminals.get("t", graph.nodes[-1])
    teller = teller_on_h(step) if step else ChainTeller.between(record_chain(graph, s, t))
    return chain_story(graph, teller, nested_optimum(graph, teller.record, time_limit=_OPTIMUM_SECONDS))


def proof(graph: GraphDocument) -> Story:
    trace = liveliest(graph)
    anchors = find_anchors(trace)
    book = ledger(trace, anchors, opening_epsilon(trace))
    return proof_story(graph, trace, book, path(trace, anchors, book))


def of_graph(graph: GraphDocument) -> dict[str, Callable[[GraphDocument], Story]]:
    """Two nodes have no chain."""
    stories = {"Walkthrough": walkthrough, "Chain": chain, "Proof": proof}
    return {name: story for name, story in stories.items() if name != "Chain" or len(graph.nodes) > 2}

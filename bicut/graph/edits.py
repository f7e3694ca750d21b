"""A document with some weights changed."""

from collections.abc import Mapping
from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight

Weights = Mapping[tuple[str, str], Weight]


def weights_of(document: GraphDocument) -> dict[tuple[str, str], Weight]:
    return {(tail, head): weight for tail, head, weight in document.arcs}


def reweighted(document: GraphDocument, weights: Weights) -> GraphDocument:
    """A weight of 0 removes an arc, and new arcs come last. An edge changes both ways.

    >>> reweighted(GraphDocument(("a", "b"), (("a", "b", 1),)), {("a", "b"): 0, ("b", "a"): 2}).arcs
    (('b', 'a', 2),)
    """
    changed = {**weights_of(document), **weights}
    if document.undirected:
        changed |= {(head, tail): weight for (tail, head), weight in weights.items()}
    return replace(document, arcs=tuple((*ends, weight) for ends, weight in changed.items() if weight))

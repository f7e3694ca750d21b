"""A user's list of nodes and protected arcs, checked against the graph."""

import math
from collections.abc import Collection, Iterable
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from bicut.flow.jit import Ints
from bicut.graph.digraph import Arcs, Digraph, Node, total
from bicut.graph.errors import BicutError
from bicut.solvers.runner import Outcome

_HINTS = 3


class NothingToCutError(BicutError):
    """The protections have closed every cut."""

    def __init__(self) -> None:
        super().__init__("Nothing can be cut any more: each cut has an arc that is protected or weighs inf.")


def listed_nodes(graph: Digraph, among: Iterable[Node]) -> Ints:
    """Return the positions of the nodes that s and t must come from, in the graph's order."""
    if isinstance(among, str | bytes) or not isinstance(among, Iterable):
        raise BicutError(f"The nodes to choose among must be a list, not {among!r}.")
    positions = sorted({_position(graph, node, "to choose among") for node in among})
    if len(positions) < 2:
        raise BicutError(
            f"The list to choose among needs at least two different nodes, and has {len(positions)}."
        )
    return np.array(positions, np.int64)


def protected(graph: Digraph, protect: Iterable[tuple[Node, Node]]) -> tuple[Digraph, Arcs]:
    """Return the graph with these arcs at weight inf, and the arcs as they were. An edge counts both ways."""
    wanted: dict[tuple[Node, Node], None] = {}
    for ends in protect if isinstance(protect, Iterable) else [protect]:
        if isinstance(ends, str | bytes) or not isinstance(ends, Collection) or len(ends) not in (2, 3):
            raise BicutError(f"Give the arcs to protect as a list of (tail, head). {ends!r} is no such pair.")
        tail, head, *_ = (*ends,)
        tail, head = (graph.nodes[_position(graph, node, "for an arc to protect")] for node in (tail, head))
        wanted |= dict.fromkeys([(tail, head), (head, tail)][: 1 + graph.undirected])
    if not wanted:
        return graph, ()
    found = {arc[:2]: arc for arc in graph.arcs if arc[:2] in wanted}
    for tail, head in wanted:
        if (tail, head) not in found:
            raise BicutError(f"The graph has no arc {tail} → {head} to protect. {_nearby(graph, tail, head)}")
    arcs = tuple((*arc[:2], math.inf) if arc[:2] in found else arc for arc in graph.arcs)
    return replace(graph, arcs=arcs), tuple(found[ends] for ends in wanted)


def require_cut(outcome: Outcome, protected: Arcs) -> None:
    if protected and not outcome.stopped and total(outcome.removed_arcs) == math.inf:
        raise NothingToCutError


def _position(graph: Digraph, node: Node, purpose: str) -> int:
    try:
        return graph.index[node]
    except (KeyError, TypeError):
        names = ", ".join(map(repr, _nearest(node, graph.nodes)))
        raise BicutError(
            f"The graph has no node {node!r} {purpose}. The nearest names are {names}."
        ) from None


def _nearby(graph: Digraph, tail: Node, head: Node) -> str:
    if any(arc[:2] == (head, tail) for arc in graph.arcs):
        return f"It has {head} → {tail}."
    heads = _nearest(head, [arc[1] for arc in graph.arcs if arc[0] == tail])
    return f"It has {', '.join(f'{tail} → {other}' for other in heads)}." if heads else f"None leaves {tail}."


def _nearest(name: Node, nodes: Iterable[Node]) -> list[Node]:
    """Names that differ in case alone come first, then those that hold the name, then those spelt alike."""
    text, by_text = str(name).casefold(), {str(node).casefold(): node for node in nodes}
    holding = sorted((other for other in by_text if text in other), key=len)
    alike = get_close_matches(text, by_text, _HINTS, cutoff=0.5)
    chosen = dict.fromkeys(holding + alike or get_close_matches(text, by_text, _HINTS, cutoff=0))
    return [by_text[other] for other in chosen][:_HINTS]

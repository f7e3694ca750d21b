"""The words and pieces that all stories share. Names and sets are cut short, so that sentences stay short."""

import math
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

from bicut.graph.digraph import Arcs, Digraph, Node, Nodes, total
from bicut.graph.names import short_names
from bicut.graph.weights import Weight, show
from bicut.records.cuts import MinCut
from bicut.story.frame import Arc, ArcStyle, Flow, Mark, Quantity

_LONGEST_SET = 34
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def name(graph: Digraph, node: Node) -> str:
    """Write a node's name as the pictures do."""
    return named(graph, [node])[0]


_short_names = lru_cache(maxsize=8)(short_names)


def named(graph: Digraph, nodes: Iterable[Node]) -> list[str]:
    names = _short_names(graph.nodes)
    return [names[graph.index[node]] for node in nodes]


def braces(graph: Digraph, nodes: Collection[Node], briefly: str = "") -> str:
    """Write a set by its members while they are few, and otherwise `briefly` or by their number."""
    text = ", ".join(named(graph, graph.ordered(nodes)))
    if len(text) > _LONGEST_SET and len(nodes) > 1:
        return f"{{{briefly or counted(len(nodes), 'node')}}}"
    return f"{{{text}}}" if nodes else "∅"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def listed(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def subscript(number: int) -> str:
    return str(number).translate(_SUBSCRIPTS)


def against(value: Weight, optimum: Weight) -> str:
    """Say how an answer compares with the optimum."""
    return "That is the optimum." if value <= optimum else f"The optimum is {show(optimum)}."


def ends(arcs: Arcs) -> tuple[Arc, ...]:
    return tuple(arc[:2] for arc in arcs)


def without(arcs: Arcs, left_out: Arcs) -> Arcs:
    gone = set(left_out)
    return tuple(arc for arc in arcs if arc not in gone)


def into(graph: Digraph, label: str, nodes: Nodes, *, strong: bool = False, ignored: Arcs = ()) -> Quantity:
    """The weight that enters a set."""
    arcs = without(graph.entering(nodes), ignored)
    return Quantity(f"dⁱⁿ({label})", total(arcs), ends(arcs), strong)


def into_either(
    graph: Digraph, label: str, a: Nodes, b: Nodes, *, strong: bool = False, ignored: Arcs = ()
) -> Quantity:
    """β of a pair."""
    arcs = without(graph.entering_either(a, b), ignored)
    return Quantity(label, total(arcs), ends(arcs), strong)


def cut_marks(graph: Digraph, a: Nodes, b: Nodes = frozenset(), ignored: Arcs = ()) -> tuple[Mark, Mark]:
    """Mark the arcs that enter just one of two sets, and those that enter both."""
    into_a, into_b = (set(ends(without(graph.entering(nodes), ignored))) for nodes in (a, b))
    return (
        Mark(ArcStyle.CUT, sorted(into_a ^ into_b)),
        Mark(ArcStyle.TWICE, sorted(into_a & into_b), meaning="cut, and enters both sets"),
    )


def shared_arcs(graph: Digraph, a: Nodes, b: Nodes) -> Arcs:
    """The arcs that enter both sets."""
    return graph.between(set(graph.nodes) - a - b, a & b)


def lettered(graph: Digraph, letter: str, node: Node) -> str:
    """Write "x = Mill", but not "x = x"."""
    text = name(graph, node)
    return letter if text == letter else f"{letter} = {text}"


def badges(letters: Iterable[str], nodes: Iterable[Node]) -> dict[str, str]:
    return dict(zip(letters, nodes, strict=True))


def proving_flow(graph: Digraph, cut: MinCut) -> Flow:
    """The flow whose value shows that no cut between the same nodes is cheaper."""
    sources, sinks = braces(graph, cut.sources), braces(graph, cut.sinks)
    if cut.value == math.inf:
        return Flow({}, f"Arcs of weight ∞ lead all the way from {sources} to {sinks}, so every cut costs ∞.")
    return Flow(
        {(tail, head): amount for tail, head, amount, _ in cut.flow()},
        f"A flow of {show(cut.value)} gets from {sources} to {sinks} and fills all that is cut. It has to "
        "cross every cut between them, so none costs less."
        if cut.value
        else f"Nothing can flow from {sources} to {sinks}, so the cut costs nothing.",
    )

"""From arcs as people list them to the arcs of a document, and back."""

from collections.abc import Iterable

from bicut.formats.text.numbers import MAX_DIGITS, is_too_long
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight, simplest

Arc = tuple[str, str, Weight]


def assembled(nodes: Iterable[str], arcs: Iterable[Arc], undirected: bool) -> tuple[GraphDocument, list[str]]:
    """Return the document, and a note on each kind of arc that was dropped or merged.

    The ends of an arc need not be in `nodes`. When `undirected`, each arc stands for an edge.
    """
    names = dict.fromkeys(nodes)
    weights: dict[tuple[str, str], Weight] = {}
    loops = zeros = repeats = 0
    for tail, head, weight in arcs:
        names[tail] = names[head] = None
        if tail == head:
            loops += 1
        elif weight == 0:
            zeros += 1
        else:
            if (tail, head) in weights:
                repeats += 1
                weight = simplest(weight + weights[tail, head])
                if is_too_long(weight):
                    raise BicutError(f"parallel arcs add up to a weight of more than {MAX_DIGITS} digits")
            weights[tail, head] = weight
            if undirected:
                weights[head, tail] = weight
    noun = "edges" if undirected else "arcs"
    counts = {
        "Loops dropped": loops,
        f"{noun.capitalize()} of weight 0 dropped": zeros,
        f"Parallel {noun} summed": repeats,
    }
    document = GraphDocument(tuple(names), tuple((u, v, w) for (u, v), w in weights.items()), undirected)
    return document, [f"{what}: {count:,}." for what, count in counts.items() if count]


def listed_once(document: GraphDocument) -> list[Arc]:
    """Return the arcs, with an undirected edge only in the direction in which it comes first."""
    if not document.undirected:
        return list(document.arcs)
    first: dict[frozenset[str], Arc] = {}
    for arc in document.arcs:
        first.setdefault(frozenset(arc[:2]), arc)
    return list(first.values())

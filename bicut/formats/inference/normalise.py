"""From a listing to a document: the nodes' names, the direction, and a note on each assumption."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from bicut.formats import limits
from bicut.formats.arc_list import assembled
from bicut.formats.inference.weight_column import weights_of
from bicut.formats.raw_graph import Listing
from bicut.graph.document import GraphDocument

_INVISIBLE = str.maketrans("", "", "\u00ad\u200b\u200e\u200f\u2060\ufeff")
_MADE_UP_ID = re.compile(r"(?>(?:\D{0,5}\d++(?:\.0)?(?:::)?)+)|[\da-f-]{16,}")


def settled(listing: Listing) -> GraphDocument:
    weights = weights_of(listing)
    names = _names(listing)
    _note_look_alikes(names.values(), listing)
    undirected, both_ways = _direction(listing)
    arcs = [(names[link.tail], names[link.head], w) for link, w in zip(listing.links, weights, strict=True)]
    if both_ways:
        edges = (arc for arc, link in zip(arcs, listing.links, strict=True) if link.undirected)
        arcs += [(head, tail, weight) for tail, head, weight in edges if tail != head]
    document, notes = assembled(names.values(), arcs, undirected)
    listing.counts += notes
    document = replace(
        document,
        positions={names[node]: point for node, point in listing.positions.items() if node in names},
        terminals={role: names[node] for role, node in listing.terminals.items()},
        title=listing.title,
        lesson=listing.lesson,
    )
    if listing.options.largest_scc:
        total, document = len(document.nodes), largest_scc(document)
        kept = f"{len(document.nodes):,} of {total:,} nodes"
        listing.notes.append(f"Kept the largest strongly connected component: {kept}.")
    return document


def largest_scc(document: GraphDocument) -> GraphDocument:
    """Return the largest strongly connected component. Of several, it is the one with the earliest node."""
    order = {node: number for number, node in enumerate(document.nodes)}
    import networkx as nx

    graph: nx.DiGraph[str] = nx.DiGraph()
    graph.add_nodes_from(document.nodes)
    graph.add_edges_from((tail, head) for tail, head, _ in document.arcs)
    components = nx.strongly_connected_components(graph)
    kept = min(components, key=lambda nodes: (-len(nodes), min(map(order.__getitem__, nodes))), default=())
    if len(kept) == len(document.nodes):
        return document
    return replace(
        document,
        nodes=tuple(node for node in document.nodes if node in kept),
        arcs=tuple(arc for arc in document.arcs if arc[0] in kept and arc[1] in kept),
        positions={node: point for node, point in document.positions.items() if node in kept},
        terminals={role: node for role, node in document.terminals.items() if node in kept},
        lesson="",
    )


def _names(listing: Listing) -> dict[str, str]:
    """Return a distinct name for each id."""
    labels = listing.nodes
    declared = len(labels)
    for link in listing.links:
        labels.setdefault(link.tail, "")
        labels.setdefault(link.head, "")
    limits.check_nodes(len(labels))
    listing.count(
        "Nodes that arcs name but the list of nodes lacks", len(labels) - declared if declared else 0
    )
    listing.choices.labelled = _labels_are_better(labels)
    if listing.choices.labelled and not listing.options.node_ids:
        uses = Counter(label or node for node, label in labels.items())
        names = {
            node: f"{label} ({node})" if label and uses[label] > 1 else label or node
            for node, label in labels.items()
        }
        if len(set(names.values())) == len(names):
            listing.notes.append("Nodes are named by their labels, not by their ids (--node-ids).")
            listing.count(
                "Labels that several nodes share, so the id was added", sum(n > 1 for n in uses.values())
            )
            return names
        listing.notes.append("Nodes are named by their ids, as their labels do not tell them apart.")
    return {node: node for node in labels}


def _labels_are_better(labels: dict[str, str]) -> bool:
    """They are if a program made up the ids, unless they are a few classes that many nodes share."""
    given = [label for node, label in labels.items() if label]
    differ = any(label and label != node for node, label in labels.items())
    return differ and 2 * len(set(given)) > len(given) and all(map(_MADE_UP_ID.fullmatch, labels))


def _note_look_alikes(names: Iterable[str], listing: Listing) -> None:
    """Spaces and accents can be spelled in several ways, which splits one node in two."""
    seen: dict[str, str] = {}
    for name in names:
        look = name if name.isascii() else unicodedata.normalize("NFC", name).translate(_INVISIBLE)
        if (other := seen.setdefault(" ".join(look.split()), name)) != name:
            listing.notes.append(
                f"Ambiguous: {other[:40]!a} and {name[:40]!a} look alike but are spelled differently, "
                "so they are two nodes."
            )
            return


def _direction(listing: Listing) -> tuple[bool, bool]:
    """Return whether the graph is undirected and, if not, whether its edges count as an arc each way."""
    edges = sum(link.undirected for link in listing.links)
    say = listing.notes.append
    if listing.options.undirected:
        say("Undirected, as asked: each listed arc is an edge, which counts as an arc each way.")
        return True, False
    if listing.options.directed:
        say("Directed, as asked: each listed edge is one arc, from its source to its target.")
        return False, False
    if edges == len(listing.links) and (edges or listing.undirected):
        say("Undirected, as the file says: each edge counts as an arc each way.")
        return True, False
    if not listing.direction_stated:
        say("The file does not state a direction, so it was read as directed (--undirected changes that).")
    elif not edges:
        say("Directed, as the file says.")
    listing.count("Edges among arcs, read as an arc each way", edges)
    return False, edges > 0

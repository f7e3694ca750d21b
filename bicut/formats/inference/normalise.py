"""From a raw graph to a document: the nodes' names, the direction, and a note on each assumption."""

from dataclasses import replace

from bicut.formats.arc_list import assembled
from bicut.formats.components import largest_scc
from bicut.formats.inference.direction import direction_of
from bicut.formats.inference.node_names import names_of, note_look_alikes
from bicut.formats.inference.weight_column import weights_of
from bicut.formats.raw_graph import RawGraph
from bicut.graph.document import GraphDocument


def to_document(raw: RawGraph) -> GraphDocument:
    weights = weights_of(raw)
    names = names_of(raw)
    note_look_alikes(names.values(), raw)
    undirected, both_ways = direction_of(raw)
    arcs = [(names[link.tail], names[link.head], w) for link, w in zip(raw.links, weights, strict=True)]
    if both_ways:
        edges = (arc for arc, link in zip(arcs, raw.links, strict=True) if link.undirected)
        arcs += [(head, tail, weight) for tail, head, weight in edges if tail != head]
    document, notes = assembled(names.values(), arcs, undirected)
    raw.counts += notes
    document = replace(
        document,
        positions={names[node]: point for node, point in raw.positions.items() if node in names},
        terminals={role: names[node] for role, node in raw.terminals.items()},
        title=raw.title,
        lesson=raw.lesson,
    )
    if raw.options.largest_scc:
        total, document = len(document.nodes), largest_scc(document)
        kept = f"{len(document.nodes):,} of {total:,} nodes"
        raw.notes.append(f"Kept the largest strongly connected component: {kept}.")
    return document

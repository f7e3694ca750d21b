"""From a raw graph to a document: the nodes' names, the direction, and a note on each assumption."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from bicut.formats import limits, node_table
from bicut.formats.arc_list import assembled_by_number
from bicut.formats.inference.direction import direction_of
from bicut.formats.inference.node_names import names_of
from bicut.formats.inference.weight_values import weights_of
from bicut.formats.preview import PreviewArc
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import SAMPLE, Column, Sheet
from bicut.graph.components import induced, largest_scc
from bicut.graph.document import GraphDocument
from bicut.graph.maps import flipped, located
from bicut.graph.weights import Weight


def to_document(raw: RawGraph, nodes_sheet: Sheet | None = None) -> tuple[GraphDocument, list[PreviewArc]]:
    """Return the document, and the first arcs as they were listed."""
    links, options = raw.all_links(), raw.options
    weights = weights_of(links, raw)
    ends = Column.stacked([links.tails, links.heads])
    ends = Column(ends.values, ends.codes.reshape(2, -1).ravel("F")).compact()  # tails and heads by turns
    if raw.nodes or raw.lone_nodes:
        ids = Column.of([*raw.nodes, *ends.values, *raw.lone_nodes])
        ends = Column(ids.values, ids.codes[ends.codes + len(raw.nodes)])
    limits.check(len(ends.values), "nodes")
    if raw.nodes:
        raw.count("Nodes that arcs name but the list of nodes lacks", len(ends.values) - len(raw.nodes))
    if nodes_sheet:
        node_table.apply(nodes_sheet, ends.values, raw)
    names = names_of(ends.values, raw)
    nodes = Column.of(names) if options.merge_names else Column(names, np.arange(len(names)))
    codes = nodes.codes[ends.codes] if options.merge_names else ends.codes
    tails, heads = codes[0::2], codes[1::2]
    if options.reverse:
        raw.notes.append("Each arc was reversed, as asked.")
        tails, heads = heads, tails
    undirected, edges = direction_of(links, raw)
    first = [Column(nodes.values, end[:SAMPLE]).cells() for end in (tails, heads)]
    kinds, places = (edges[:SAMPLE] | undirected).tolist(), links.places[:SAMPLE].tolist()
    first_arcs = list(map(PreviewArc, *first, weights[:SAMPLE].cells(), kinds, places))
    if edges.any():
        edges = edges & (tails != heads)
        tails, heads = np.append(tails, heads[edges]), np.append(heads, tails[edges])
        weights = Column(weights.values, np.append(weights.codes, weights.codes[edges]))
    if undirected and raw.may_be_mirrored and _is_symmetric(links, weights):
        half = links.tails.array() <= links.heads.array()
        tails, heads, weights = tails[half], heads[half], weights[half]
    document, notes = assembled_by_number(nodes.values, tails, heads, weights, undirected)
    raw.counts += notes
    document = replace(document, title=raw.title, lesson=raw.lesson)
    if raw.places or raw.terminals or raw.zones:
        document = _with_node_facts(document, dict(zip(ends.values, names, strict=True)), raw)
    if options.largest_scc:
        total, document = len(document.nodes), largest_scc(document)
        kept = f"{len(document.nodes):,} of {total:,} nodes"
        raw.notes.append(f"Kept the largest strongly connected component: {kept}.")
    return document, first_arcs


def _with_node_facts(document: GraphDocument, name_of: dict[str, str], raw: RawGraph) -> GraphDocument:
    """Add the terminals and positions. A graph cannot forbid passing through a zone, so it must go."""
    flip, kept = raw.options.flip_y, raw.options.keep_zones
    places = {name_of[node]: point for node, point in raw.places.items() if node in name_of}
    raw.choices.offered |= {name for name, use in (("flip_y", places), ("keep_zones", raw.zones)) if use}
    document = replace(document, terminals={role: name_of[node] for role, node in raw.terminals.items()})
    if raw.to_scale is None:
        document, note = located(document, places, y_up=raw.y_up, degrees=raw.degrees, crs=raw.crs, flip=flip)
        raw.notes += filter(None, [note])
    else:
        document = replace(document, positions=places, to_scale=raw.to_scale)
        document = flipped(document) if flip else document
    dropped = set() if kept in (None, ("all",)) else set(map(name_of.get, raw.zones)).difference(kept or ())
    raw.count("Zones left out, since no route may pass through them (--keep-zones)", len(dropped))
    return induced(document, set(document.nodes) - dropped)


def _is_symmetric(links: Links, weights: Column[Weight]) -> bool:
    """Entries that are repeated, as SciPy allows, count with their sum."""
    sums: defaultdict[tuple[str, str], Weight] = defaultdict(int)
    for tail, head, weight in zip(links.tails.cells(), links.heads.cells(), weights.cells(), strict=True):
        sums[tail, head] += weight
    return all(sums.get(ends[::-1], 0) == weight for ends, weight in sums.items())

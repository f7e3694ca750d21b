"""From a raw graph to a document: the nodes' names, the direction, and a note on each assumption."""

from dataclasses import replace

import numpy as np

from bicut.formats.arc_list import assembled_by_number
from bicut.formats.components import largest_scc
from bicut.formats.inference.direction import direction_of
from bicut.formats.inference.node_names import names_of
from bicut.formats.inference.weight_column import weights_of
from bicut.formats.raw_graph import Link, RawGraph
from bicut.formats.table import SAMPLE, Column
from bicut.graph.document import GraphDocument


def to_document(raw: RawGraph) -> GraphDocument:
    links = raw.all_links()
    weights = weights_of(links, raw)
    ends = _by_turns(links.tails, links.heads).compact()
    if raw.nodes or raw.lone_nodes:
        ids = Column.of([*raw.nodes, *ends.values, *raw.lone_nodes])
        ends = Column(ids.values, ids.codes[ends.codes + len(raw.nodes)])
    names = names_of(ends.values, raw)
    name_of = dict(zip(ends.values, names, strict=True)) if raw.positions or raw.terminals else {}
    nodes = Column.of(names) if raw.options.merge_names else Column(names, np.arange(len(names)))
    codes = nodes.codes[ends.codes] if raw.options.merge_names else ends.codes
    tails, heads = codes[0::2], codes[1::2]
    if raw.options.reverse:
        raw.notes.append("Each arc was reversed, as asked.")
        tails, heads = heads, tails
    undirected, both_ways = direction_of(links, raw)
    for at in range(min(len(links), SAMPLE)):
        is_edge = undirected or (both_ways and bool(links.undirected[at]))
        link = Link(nodes.values[tails[at]], nodes.values[heads[at]], is_edge, int(links.places[at]))
        raw.first_arcs.append((link, weights.cell(at)))
    if both_ways:
        edges = links.undirected & (tails != heads)
        tails, heads = np.append(tails, heads[edges]), np.append(heads, tails[edges])
        weights = Column(weights.values, np.append(weights.codes, weights.codes[edges]))
    document, notes = assembled_by_number(nodes.values, tails, heads, weights, undirected)
    raw.counts += notes
    document = replace(
        document,
        positions={name_of[node]: point for node, point in raw.positions.items() if node in name_of},
        terminals={role: name_of[node] for role, node in raw.terminals.items()},
        title=raw.title,
        lesson=raw.lesson,
    )
    if raw.options.largest_scc:
        total, document = len(document.nodes), largest_scc(document)
        kept = f"{len(document.nodes):,} of {total:,} nodes"
        raw.notes.append(f"Kept the largest strongly connected component: {kept}.")
    return document


def _by_turns(tails: Column[str], heads: Column[str]) -> Column[str]:
    """Return the first tail, the first head, the second tail and so on, which is the order of the nodes."""
    codes = np.empty(2 * len(tails), np.intp)
    codes[0::2] = tails.codes
    np.add(heads.codes, len(tails.values), out=codes[1::2])
    return Column(tails.values + heads.values, codes)

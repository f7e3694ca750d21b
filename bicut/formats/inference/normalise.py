"""From a raw graph to a document: the nodes' names, the direction, and a note on each assumption."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from bicut.formats import limits, node_table
from bicut.formats.arc_list import assembled_by_number
from bicut.formats.components import largest_scc
from bicut.formats.inference.direction import direction_of
from bicut.formats.inference.node_names import names_of
from bicut.formats.inference.weight_column import weights_of
from bicut.formats.inference.zones import without_zones
from bicut.formats.raw_graph import Link, Links, RawGraph
from bicut.formats.table import SAMPLE, Column, Sheet
from bicut.graph.document import GraphDocument
from bicut.graph.maps import flipped, located
from bicut.graph.weights import Weight


def to_document(raw: RawGraph, nodes_sheet: Sheet | None = None) -> GraphDocument:
    links, options = raw.all_links(), raw.options
    weights = weights_of(links, raw)
    ends = _by_turns(links.tails, links.heads).compact()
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
    undirected, both_ways = direction_of(links, raw)
    for at in range(min(len(links), SAMPLE)):
        is_edge = undirected or (both_ways and bool(links.undirected[at]))
        link = Link(nodes.values[tails[at]], nodes.values[heads[at]], is_edge, int(links.places[at]))
        raw.first_arcs.append((link, weights.cell(at)))
    if both_ways:
        edges = links.undirected & (tails != heads)
        tails, heads = np.append(tails, heads[edges]), np.append(heads, tails[edges])
        weights = Column(weights.values, np.append(weights.codes, weights.codes[edges]))
    if options.undirected and raw.may_be_mirrored and _is_symmetric(links, weights):
        half = links.tails.array() <= links.heads.array()
        tails, heads, weights = tails[half], heads[half], weights[half]
    document, notes = assembled_by_number(nodes.values, tails, heads, weights, undirected)
    raw.counts += notes
    document = replace(document, title=raw.title, lesson=raw.lesson)
    if raw.positions or raw.places or raw.terminals or raw.zones:
        document = _with_node_facts(document, dict(zip(ends.values, names, strict=True)), raw)
    if options.largest_scc:
        total, document = len(document.nodes), largest_scc(document)
        kept = f"{len(document.nodes):,} of {total:,} nodes"
        raw.notes.append(f"Kept the largest strongly connected component: {kept}.")
    return document


def _with_node_facts(document: GraphDocument, name_of: dict[str, str], raw: RawGraph) -> GraphDocument:
    """Add the positions and the terminals, and heed the zones."""
    flip = raw.options.flip_y
    points = {
        name_of[node]: point for node, point in (raw.places or raw.positions).items() if node in name_of
    }
    document = replace(document, terminals={role: name_of[node] for role, node in raw.terminals.items()})
    if raw.places:
        document, note = located(document, points, y_up=raw.y_up, degrees=raw.degrees, crs=raw.crs, flip=flip)
        raw.notes += filter(None, [note])
    else:
        document = (flipped if flip else replace)(replace(document, positions=points, to_scale=raw.to_scale))
    raw.choices.placed, raw.choices.zones = bool(points), bool(raw.zones)
    return without_zones(document, [name_of[zone] for zone in raw.zones], raw) if raw.zones else document


def _is_symmetric(links: Links, weights: Column[Weight]) -> bool:
    """Entries that are repeated, as SciPy allows, count with their sum."""
    sums: defaultdict[tuple[str, str], Weight] = defaultdict(int)
    for tail, head, weight in zip(links.tails.cells(), links.heads.cells(), weights.cells(), strict=True):
        sums[tail, head] += weight
    return all(sums.get(ends[::-1], 0) == weight for ends, weight in sums.items())


def _by_turns(tails: Column[str], heads: Column[str]) -> Column[str]:
    """Return the first tail, the first head, the second tail and so on, which is the order of the nodes."""
    codes = np.empty(2 * len(tails), np.intp)
    codes[0::2] = tails.codes
    np.add(heads.codes, len(tails.values), out=codes[1::2])
    return Column(tails.values + heads.values, codes)

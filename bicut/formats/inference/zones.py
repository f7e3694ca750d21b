"""The zones of a road network: nodes where trips begin and end, and that no route passes through."""

from collections import defaultdict

from bicut.formats.components import induced
from bicut.formats.messages import quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.graph.document import GraphDocument


def without_zones(document: GraphDocument, zones: list[str], raw: RawGraph) -> GraphDocument:
    """A graph cannot forbid passing through a node, so the zones that are no terminals must go."""
    kept = raw.options.keep_zones
    if kept is None:
        around = defaultdict(set)
        for tail, head, _ in document.arcs:
            around[tail].add(head)
            around[head].add(tail)
        if passable := [zone for zone in zones if len(around[zone]) > 1]:
            raw.doubt(
                f"no route may pass through the zones {quoted_list(passable)}, but they were read as any "
                "node. Say which to keep: all, none, or the terminals (--keep-zones)."
            )
    elif list(kept) != ["all"] and (dropped := set(zones).difference(kept)):
        raw.count("Zones left out, since no route may pass through them (--keep-zones)", len(dropped))
        return induced(document, set(document.nodes) - dropped)
    return document

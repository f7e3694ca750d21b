"""The Trivial Graph Format, which yEd writes: the nodes, a line with #, and the arcs."""

from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    raw.direction_stated = in_arcs = False
    for line in raw.lines(text):
        if line == "#":
            in_arcs = True
        elif not in_arcs:
            raw.add_node(*line.split(maxsplit=1))
        else:
            tail, head, label, *_ = *line.split(maxsplit=2), "", ""
            raw.add_link(tail, head, {"label": label})
    if not in_arcs:
        raise BicutError("this is not TGF: it has no line with # between the nodes and the arcs")

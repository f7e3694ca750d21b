"""LEDA's native format (.gw), which igraph writes too."""

import re
from itertools import islice

from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

_NODE = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\d+)\s+(\d+)\s+\d+\s+\|\{(.*)\}\|")


def read(text: str, raw: RawGraph) -> None:
    lines = islice(raw.lines(text, "#"), 3, None)  # after the name of the format and the two types
    first = next(lines, "")
    raw.undirected = first == "-2"
    size = parse_count(next(lines, "") if first in ("-1", "-2") else first, "the number of nodes")
    raw.add_numbered_nodes(size)
    for number, line in zip(raw.nodes, lines, strict=False):
        if not (node := _NODE.fullmatch(line)):
            raise BicutError(f"expected a node such as |{{a}}|, but found {quoted(line)}")
        raw.add_node(number, node[1])
    promised = parse_count(next(lines, ""), "the number of arcs")
    for line in lines:
        if edge := _EDGE.fullmatch(line):
            raw.add_link(parse_index(edge[1], size), parse_index(edge[2], size), {"label": edge[3]})
        elif len(raw.links) == promised:  # GraphWin's drawing follows
            break
        else:
            raise BicutError(f"expected an arc such as 1 2 0 |{{3}}|, but found {quoted(line)}")
    raw.check_count(promised)

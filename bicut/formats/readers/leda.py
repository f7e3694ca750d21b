"""LEDA's native format (.gw), which igraph writes too."""

import re
from itertools import islice

from bicut.formats import limits
from bicut.formats.inference.weight_column import use_numeric_labels
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.lines import numbered_lines
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

_NODE = re.compile(r"\|\{(.*)\}\|")
_EDGE = re.compile(r"(\d+)\s+(\d+)\s+\d+\s+\|\{(.*)\}\|")


def read(text: str, raw: RawGraph) -> None:
    lines = islice(numbered_lines(text, "#"), 3, None)  # after the name of the format and the two types
    with located() as at:

        def take() -> str:
            at.line, line = next(lines, (at.line, ""))
            if not line:
                raise BicutError("the file ends too early")
            return line

        first = take()
        raw.undirected = first == "-2"
        size = parse_count(take() if first in ("-1", "-2") else first, "the number of nodes")
        limits.check(size, "nodes")
        for number in range(1, size + 1):
            if not (node := _NODE.fullmatch(line := take())):
                raise BicutError(f"expected a node such as |{{a}}|, but found {quoted(line)}")
            raw.add_node(str(number), node[1])
        promised = parse_count(take(), "the number of arcs")
        for at.line, line in lines:
            if not (edge := _EDGE.fullmatch(line)):
                if len(raw.links) == promised:  # GraphWin's drawing follows
                    break
                raise BicutError(f"expected an arc such as 1 2 0 |{{3}}|, but found {quoted(line)}")
            tail, head = parse_index(edge[1], size), parse_index(edge[2], size)
            raw.add_link(tail, head, raw.undirected, at.line, [("label", edge[3])])
    if promised != len(raw.links):
        raw.note_wrong_count(promised)
    use_numeric_labels(raw, "label")

"""The Trivial Graph Format, which yEd writes: the nodes, a line with #, and the arcs."""

from bicut.formats.inference.weight_column import use_numeric_labels
from bicut.formats.messages import located
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.lines import numbered_lines
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    raw.direction_stated = in_arcs = False
    with located() as at:
        for at.line, line in numbered_lines(text):
            if line == "#":
                in_arcs = True
            elif not in_arcs:
                raw.add_node(*line.split(maxsplit=1))
            elif len(words := line.split(maxsplit=2)) < 2:
                raise BicutError("an arc needs two nodes")
            else:
                raw.add_link(words[0], words[1], False, at.line, [("label", label) for label in words[2:]])
    if not in_arcs:
        raise BicutError("this is not TGF: it has no line with # between the nodes and the arcs")
    use_numeric_labels(raw, "label")

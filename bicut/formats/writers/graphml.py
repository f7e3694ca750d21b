"""GraphML, with positions."""

from html import escape

from bicut.formats.arc_list import listed_once
from bicut.graph.document import GraphDocument
from bicut.graph.weights import to_text


def _attribute(text: str) -> str:
    return '"' + escape(text).replace("\n", "&#10;").replace("\t", "&#9;") + '"'


def dumps(document: GraphDocument) -> str:
    """The weights are declared as text only if one of them, such as 1/3, has no decimal."""
    arcs = listed_once(document)
    texts = [to_text(weight).replace("inf", "Infinity") for _, _, weight in arcs]
    kind = "long" if all(isinstance(weight, int) and weight < 2**63 for _, _, weight in arcs) else "double"
    if any("/" in text for text in texts):
        kind = "string"
    ids = {node: _attribute(node) for node in document.nodes}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="double"/>' for axis in "xy"),
        f'  <key id="weight" for="edge" attr.name="weight" attr.type="{kind}"/>',
        f'  <graph edgedefault="{"undirected" if document.undirected else "directed"}">',
    ]
    for node in document.nodes:
        position = zip("xy", document.positions.get(node, ()), strict=False)
        place = "".join(f'<data key="{axis}">{value}</data>' for axis, value in position)
        lines.append(f"    <node id={ids[node]}>{place}</node>")
    for (tail, head, _), text in zip(arcs, texts, strict=True):
        lines.append(
            f'    <edge source={ids[tail]} target={ids[head]}><data key="weight">{text}</data></edge>'
        )
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])

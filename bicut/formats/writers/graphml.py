"""GraphML, with positions."""

from collections.abc import Collection, Mapping, Sequence
from html import escape

from bicut.formats.arc_list import listed_once
from bicut.graph.document import GraphDocument
from bicut.graph.weights import to_text


def dumps(
    document: GraphDocument,
    columns: Mapping[str, Sequence[str] | Sequence[int]] | None = None,
    marks: Mapping[str, Collection[tuple[str, str]]] | None = None,
) -> str:
    """Write the graph. `columns` are further attributes of nodes, and `marks` Boolean ones of arcs.

    The weights are declared as text only if one of them, such as 1/3, has no decimal.
    """
    columns, marks = columns or {}, marks or {}
    arcs = listed_once(document)
    texts = [to_text(weight).replace("inf", "Infinity") for _, _, weight in arcs]
    kind = "long" if all(isinstance(weight, int) and weight < 2**63 for _, _, weight in arcs) else "double"
    if any("/" in text for text in texts):
        kind = "string"
    keys = [("x", "node", "double"), ("y", "node", "double"), ("weight", "edge", kind)]
    keys += [(name, "node", "int" if type(cells[0]) is int else "string") for name, cells in columns.items()]
    keys += [(name, "edge", "boolean") for name in marks]
    ids = {node: escape(node).replace("\n", "&#10;").replace("\t", "&#9;") for node in document.nodes}
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        *(f'  <key id="{name}" for="{of}" attr.name="{name}" attr.type="{one}"/>' for name, of, one in keys),
        f'  <graph edgedefault="{"undirected" if document.undirected else "directed"}">',
    ]
    for row, node in enumerate(document.nodes):
        position = dict(zip("xy", document.positions.get(node, ()), strict=False))
        own = {name: values[row] for name, values in columns.items()}
        lines.append(f'    <node id="{ids[node]}">{_data({**position, **own})}</node>')
    for (tail, head, _), text in zip(arcs, texts, strict=True):
        flags = {name: "true" if (tail, head) in marked else "false" for name, marked in marks.items()}
        data = _data({"weight": text, **flags})
        lines.append(f'    <edge source="{ids[tail]}" target="{ids[head]}">{data}</edge>')
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _data(values: Mapping[str, object]) -> str:
    return "".join(f'<data key="{key}">{escape(str(value))}</data>' for key, value in values.items())

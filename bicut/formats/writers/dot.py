"""Graphviz's DOT language."""

from bicut.formats.arc_list import listed_once
from bicut.graph.document import GraphDocument
from bicut.graph.weights import to_text


def dumps(document: GraphDocument) -> str:
    ids = {node: '"' + node.replace("\\", "\\\\").replace('"', '\\"') + '"' for node in document.nodes}
    kind, link = ("graph", "--") if document.undirected else ("digraph", "->")
    lines = [f"{kind} {{"]
    for node in document.nodes:
        point = document.positions.get(node)
        lines.append(f"  {ids[node]}" + (f' [pos="{point[0]},{0 - point[1]}"];' if point else ";"))
    for tail, head, weight in listed_once(document):
        text = to_text(weight)
        lines.append(f'  {ids[tail]} {link} {ids[head]} [weight="{text}", label="{text}"];')
    return "\n".join([*lines, "}", ""])

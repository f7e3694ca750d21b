"""CSV with one arc in each row."""

from bicut.formats.arc_list import listed_once
from bicut.formats.text.delimited import csv_text
from bicut.graph.document import GraphDocument
from bicut.graph.weights import to_text


def dumps(document: GraphDocument) -> str:
    """A node with no arcs has a row to itself, and Gephi's Type column marks an undirected graph."""
    kind = ["Undirected"] * document.undirected
    joined = {end for tail, head, _ in document.arcs for end in (tail, head)}
    header = ["source", "target", "weight", *["type"] * document.undirected]
    arcs = ([tail, head, to_text(weight), *kind] for tail, head, weight in listed_once(document))
    lone = ([node, *[""] * (len(header) - 1)] for node in document.nodes if node not in joined)
    return csv_text([header, *arcs, *lone])

"""A result as files for other programs: a table of cells, and GraphML for Gephi or Cytoscape."""

from collections.abc import Mapping

from bicut.formats import csv_text
from bicut.formats.writers import graphml
from bicut.formats.writing import check_names
from bicut.graph.document import GraphDocument
from bicut.records.results import CheckedCut, CheckedKCut, text_names
from bicut.runs.effect import effect_of


def cells_csv(cut: CheckedCut) -> str:
    columns = _node_columns(cut)
    names = text_names(cut._graph.nodes).values()
    return csv_text([["node", *columns], *zip(names, *columns.values(), strict=True)])


def cut_graphml(cut: CheckedCut, positions: Mapping[str, tuple[float, float]]) -> str:
    """A bicut may take an edge one way only, so only a k-cut is written as undirected."""
    name, undirected = text_names(cut._graph.nodes), isinstance(cut, CheckedKCut)
    weights = {arc[:2]: arc[2] for arc in cut.protected}
    arcs = tuple((name[u], name[v], weights.get((u, v), weight)) for u, v, weight in cut._graph.arcs)
    document = GraphDocument(tuple(name.values()), arcs, undirected, positions)
    check_names(document, "graphml")
    marks = {
        label: {(name[u], name[v]) for u, v, _ in marked}
        | {(name[v], name[u]) for u, v, _ in marked if undirected}
        for label, marked in (("cut", cut.removed_arcs), ("protected", cut.protected))
    }
    return graphml.dumps(document, {"label": document.nodes, **_node_columns(cut)}, marks)


def _node_columns(cut: CheckedCut) -> dict[str, list[str] | list[int]]:
    effect, nodes = effect_of(cut), cut._graph.nodes
    cell = {node: side.cell for side in effect.sides for node in side.nodes}
    group = {node: place for place, members in enumerate(effect.groups, 1) for node in members}
    return {"cell": [cell[node] for node in nodes], "group": [group[node] for node in nodes]}

"""Our layout against NetworkX's and Graphviz's: python -m benchmarks.layouts FILE ...

Graphviz is left out unless pygraphviz is installed. Each drawing is spread over the canvas.
"""

import argparse
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec

import networkx as nx
import numpy as np

from bicut.formats import largest_scc, read_file
from bicut.graph.document import GraphDocument
from bicut.layout import layouts, planar, spacing, stress

Engine = Callable[[GraphDocument], spacing.Points]


def ours(document: GraphDocument) -> spacing.Points:
    return np.array([complex(*point) for point in layouts.force(document).values()])


def networkx(layout: Callable[..., dict[int, np.ndarray]], document: GraphDocument) -> spacing.Points:
    graph = nx.empty_graph(len(document.nodes))
    # A weight is a strength here, and a length there.
    graph.add_weighted_edges_from((u, v, 1 / length) for u, v, length in stress.springs_of(document))
    return _spread(document, [complex(*point) for point in layout(graph, seed=1, weight="weight").values()])


def graphviz(program: str, document: GraphDocument) -> spacing.Points:
    nodes, graph = (
        range(len(document.nodes)),
        import_module("pygraphviz").AGraph(splines="none", overlap="true"),
    )
    graph.add_nodes_from(nodes, shape="point", label="")
    for tail, head, length in stress.springs_of(document):
        graph.add_edge(tail, head, len=length)
    graph.layout(program)
    return _spread(document, [complex(*map(float, graph.get_node(v).attr["pos"].split(","))) for v in nodes])


def _spread(document: GraphDocument, points: list[complex]) -> spacing.Points:
    ends = spacing.ends_of(document)
    return spacing.untangled(spacing.filled(np.array(points), ends), ends)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    engines: dict[str, Engine] = {
        "Ours": ours,
        "NetworkX, spring": partial(networkx, partial(nx.spring_layout, method="force")),
        "NetworkX, ForceAtlas2": partial(networkx, nx.forceatlas2_layout),
    }
    if find_spec("pygraphviz"):
        engines |= {f"Graphviz, {program}": partial(graphviz, program) for program in ("neato", "sfdp")}
    rows: dict[str, list[tuple[float, ...]]] = {name: [] for name in engines}
    for path in parser.parse_args().files:
        whole = read_file(path).document
        core = largest_scc(whole)
        document = core if len(core.nodes) >= 4 else whole
        ends = spacing.ends_of(document)
        some = ends[:: 1 + len(ends) // 400]
        for name, engine in engines.items():
            start = time.process_time()
            points = engine(document)
            rows[name].append((time.process_time() - start, planar.crossings(points, some)))
    base = np.array(rows["Ours"])
    print("| Engine | Crossings ÷ ours | Time ÷ ours |")
    print("| --- | --- | --- |")
    for name, found in rows.items():
        seconds, crossings = np.array(found).T
        ratio = np.exp(np.log((crossings + 1) / (base[:, 1] + 1)).mean())
        print(f"| {name} | {ratio:.2f} | {seconds.sum() / base[:, 0].sum():.1f} |")


if __name__ == "__main__":
    main()

"""Our layout against NetworkX's and Graphviz's: python -m benchmarks.layouts FILE ...

Graphviz is left out unless pygraphviz is installed. Each drawing is spread over the canvas as ours is.
"""

import argparse
import time
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from importlib.util import find_spec

import networkx as nx
import numpy as np
import shapely

from bicut.formats import largest_scc, read_file
from bicut.graph.digraph import Nodes
from bicut.graph.document import GraphDocument
from bicut.layout import layouts, spacing, stress
from bicut.runs.key_sets import key_sets

Engine = Callable[[GraphDocument, Sequence[Nodes]], spacing.Points]


def ours(document: GraphDocument, sets: Sequence[Nodes]) -> spacing.Points:
    return np.array([complex(*point) for point in layouts.force(document, sets).values()])


def networkx(
    layout: Callable[..., dict[int, np.ndarray]], document: GraphDocument, sets: Sequence[Nodes]
) -> spacing.Points:
    springs = stress.springs_of(document, sets)
    for _, _, data in springs.edges(data=True):
        data["weight"] = 1 / data["weight"]  # a strength here, and a length there
    return _spread(
        document, sets, [complex(*point) for point in layout(springs, seed=1, weight="weight").values()]
    )


def graphviz(program: str, document: GraphDocument, sets: Sequence[Nodes]) -> spacing.Points:
    springs, graph = (
        stress.springs_of(document, sets),
        import_module("pygraphviz").AGraph(splines="none", overlap="true"),
    )
    graph.add_nodes_from(springs, shape="point", label="")
    for tail, head, data in springs.edges(data=True):
        graph.add_edge(tail, head, len=data["weight"])
    graph.layout(program)
    return _spread(
        document, sets, [complex(*map(float, graph.get_node(v).attr["pos"].split(","))) for v in springs]
    )


def _spread(document: GraphDocument, sets: Sequence[Nodes], points: list[complex]) -> spacing.Points:
    return spacing.spread(document, np.array(points), sets)


def faults(document: GraphDocument, sets: Sequence[Nodes], points: spacing.Points) -> tuple[int, int]:
    """Count the crossings among some arcs, and the nodes that lie in the hull of a set that lacks them."""
    xy = np.stack([points.real, points.imag], 1)
    ends = np.unique(np.sort(spacing.numbered_ends(document)), axis=0)
    lines = np.asarray(shapely.linestrings(xy[ends[:: 1 + len(ends) // 400]]))
    strangers = 0
    for members in sets:
        inside = np.array([node in members for node in document.nodes])
        hull = shapely.convex_hull(shapely.multipoints(xy[inside]))
        strangers += int(shapely.contains_xy(hull, *xy[~inside].T).sum())
    return len(shapely.STRtree(lines).query(lines, "crosses")[0]) // 2, strangers


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+")
    engines: dict[str, Engine] = {
        "Ours": ours,
        "Ours, not told the sets": lambda document, _: ours(document, ()),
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
        sets = key_sets(document)
        for name, engine in engines.items():
            start = time.process_time()
            points = engine(document, sets)
            rows[name].append((time.process_time() - start, *faults(document, sets, points)))
    base = np.array(rows["Ours"])
    print("| Engine | Crossings ÷ ours | Nodes in the hull of a set that lacks them | Time ÷ ours |")
    print("| --- | --- | --- | --- |")
    for name, found in rows.items():
        seconds, crossings, strangers = np.array(found).T
        ratio = np.exp(np.log((crossings + 1) / (base[:, 1] + 1)).mean())
        print(f"| {name} | {ratio:.2f} | {strangers.sum():.0f} | {seconds.sum() / base[:, 0].sum():.1f} |")


if __name__ == "__main__":
    main()

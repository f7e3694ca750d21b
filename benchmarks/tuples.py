"""The search for a tuple to show, on generated graphs or on the largest strong components of some files."""

import random
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx

import bicut
from benchmarks.tables import heading, row, show
from bicut.graph.digraph import Digraph
from bicut.records.purposes import SHOWS
from bicut.runs.analysis import analyse
from bicut.solvers.warm_up import warm_up


def roads(side: int) -> "nx.DiGraph[int]":
    """A grid in which each way of a street has a weight of its own, and one in ten is closed."""
    rng = random.Random(0)
    graph: nx.DiGraph[int] = nx.DiGraph()
    for tail, head in nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side)).to_directed().edges:
        if rng.random() < 0.9:
            graph.add_edge(tail, head, weight=rng.randint(1, 9))
    return graph


def hubs(size: int) -> "nx.DiGraph[int]":
    """Degrees as uneven as an airline's."""
    rng = random.Random(0)
    graph: nx.DiGraph[int] = nx.barabasi_albert_graph(size, 3, seed=0).to_directed()
    for _, _, data in graph.edges(data=True):
        data["weight"] = rng.randint(1, 99)
    return graph


def _graphs(files: list[str]) -> Iterator[tuple[str, "nx.DiGraph[Any]"]]:
    if files:
        yield from ((Path(file).name, nx.DiGraph(bicut.read_graph(file))) for file in files)
    else:
        yield from (("roads", roads(side)) for side in (7, 22, 123))
        yield from (("hubs", hubs(size)) for size in (500, 15_000))


def by_purpose(files: list[str]) -> None:
    """Processor seconds to find a tuple and trace it, and before that for the answer and the optimum."""
    warm_up()
    heading("Graph", "Nodes", "Arcs", "Optimum", *SHOWS)
    for name, whole in _graphs(files):
        graph = Digraph.of(whole.subgraph(max(nx.strongly_connected_components(whole), key=len)).copy())
        start = time.process_time()
        analysis = analyse(graph)
        cells = [show(time.process_time() - start)]
        for purpose in SHOWS:
            start = time.process_time()
            found = analysis.find(purpose).tuples
            met = found and analysis.trace(found[0], show=purpose).show
            cells.append(show(time.process_time() - start) + ("" if met else ", none"))
        row(name, len(graph.nodes), len(graph.arcs), *cells)


if __name__ == "__main__":
    by_purpose(sys.argv[1:])

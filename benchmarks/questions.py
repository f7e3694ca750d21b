"""A ranking and a list of nodes against one exact solve, from a NetworkX graph to a checked answer."""

import argparse
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import networkx as nx

import bicut
from benchmarks.tables import heading, least_time, row, show
from bicut.examples import generators
from bicut.formats import largest_scc, read_file

TOP, LISTED = 10, 20


def road_grid(side: int, seed: int = 0) -> "nx.DiGraph[Any]":
    """A grid with a fifth of its streets missing and a tenth one-way, so that it has dead ends."""
    rng = Random(seed)
    graph: nx.DiGraph[Any] = nx.DiGraph()
    for ends in nx.grid_2d_graph(side, side).edges:
        tail, head = (side * place[0] + place[1] for place in rng.sample(ends, 2))
        if (kind := rng.random()) > 0.2:
            graph.add_edge(tail, head, weight=rng.randint(1, 20))
        if kind > 0.3:
            graph.add_edge(head, tail, weight=rng.randint(1, 20))
    return nx.DiGraph(graph.subgraph(max(nx.strongly_connected_components(graph), key=len)))


def measure(name: str, graph: "nx.Graph[Any]") -> None:
    exact = partial(bicut.global_bicut, graph, method="exact")
    busiest = sorted(graph, key=lambda node: -graph.degree(node, "weight"))[:LISTED]
    lists = Random(0).sample(list(graph), LISTED), busiest
    runs = [partial(exact, top=TOP), *(partial(exact, among=nodes) for nodes in lists)]
    one, _ = least_time(exact)
    ratios = []
    for run in runs:
        seconds, result = least_time(run)
        assert result.optimal
        assert result.ranking is None or result.ranking.proven == TOP
        ratios.append(f"{seconds / one:.1f}")
    row(name, f"{len(graph):,}", show(one), *ratios)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", type=Path, help="also use the largest component of each")
    graphs = {
        "weighted-1000": generators.random_digraph(1000, 8000).to_networkx(),
        "road-like grid": road_grid(102),
        **{
            path.name: largest_scc(read_file(path).document).to_networkx()
            for path in parser.parse_args().files
        },
    }
    bicut.global_bicut(nx.cycle_graph(3), among=[0, 1])  # compiles
    heading(
        "Graph",
        "Nodes",
        "One exact solve",
        f"Top {TOP}",
        f"Among {LISTED} at random",
        f"Among the {LISTED} heaviest",
    )
    for name, graph in graphs.items():
        measure(name, graph)


if __name__ == "__main__":
    main()

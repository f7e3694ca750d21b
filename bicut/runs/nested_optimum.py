"""Solves exactly the problem that Fig. 1 approximates."""

import math
from fractions import Fraction
from functools import partial

import networkx as nx

from bicut.graph.digraph import Digraph, Graph, Node
from bicut.records.chain import ChainRecord
from bicut.records.cuts import Pair
from bicut.records.nested_optimum import NestedOptimum
from bicut.solvers import linear_3_cut as linear
from bicut.solvers.runner import Clock, solve
from bicut.solvers.search import ProgressCallback


def nested_optimum(
    G: Graph,
    record: ChainRecord,
    *,
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> NestedOptimum:
    """Find the cheapest A ⊊ B that hold the record's sinks and none of its sources."""
    if record.best.value == math.inf:  # within 3/2 of the optimum, which is then infinite too
        return NestedOptimum(record.best, math.inf, stopped=False)
    graph, sources, sinks, gone = Digraph.of(G), record.sources, record.sinks, set(record.ignored)
    s, t = graph.ordered(sources)[0], graph.ordered(sinks)[0]
    merged = {node: s if node in sources else t if node in sinks else node for node in graph.nodes}
    contracted: nx.MultiDiGraph[Node] = nx.MultiDiGraph()
    contracted.add_nodes_from(merged.values())
    contracted.add_edges_from(
        (merged[arc[0]], merged[arc[1]], {"weight": arc[2]}) for arc in graph.arcs if arc not in gone
    )
    h, clock = Digraph.of(contracted), Clock(time_limit, progress)
    solver = partial(linear.linear_3_cut, h.index[s], h.index[t], None, True)
    outcome, _ = solve(h, clock, solver, linear.Log)
    (a, b), best = outcome.sets, outcome.fields("lin3cut", "exact", Fraction(1), clock)
    return NestedOptimum(Pair(a | sinks, b | sinks, best["value"]), best["lower_bound"], best["stopped"])

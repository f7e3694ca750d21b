"""What a researcher would use instead: the paper word for word on NetworkX, or a CP-SAT model."""

import time
from collections.abc import Iterable
from datetime import timedelta
from itertools import combinations, pairwise, permutations, product
from typing import TypeAlias

import networkx as nx
from ortools.math_opt.python import mathopt  # type: ignore[import-untyped]
from ortools.sat.python import cp_model

Graph: TypeAlias = "nx.DiGraph[str]"
Nodes = frozenset[str]


def cp_sat(graph: Graph, time_limit: float) -> tuple[int | None, bool]:
    """Return the best value found with two workers, and whether it is proven optimal."""
    model = cp_model.CpModel()
    a, b = ({node: model.new_bool_var("") for node in graph} for _ in range(2))
    cost = []
    for tail, head, weight in _arcs(graph):
        removed = model.new_bool_var("")
        cost.append(weight * removed)
        for member in (a, b):
            model.add_bool_or(member[tail], ~member[head], removed)
    for one, other in ((a, b), (b, a)):
        witnesses = [model.new_bool_var("") for _ in graph]
        model.add_exactly_one(witnesses)
        for node, witness in zip(graph, witnesses, strict=True):
            model.add_bool_and(one[node], ~other[node]).only_enforce_if(witness)
    model.minimize(sum(cost))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 2
    solver.parameters.max_time_in_seconds = time_limit
    status = solver.solve(model)
    found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None, status == cp_model.OPTIMAL


def figure_6(graph: Graph) -> int:
    """Return μ, with a call of networkx.minimum_cut for each minimum cut that the paper asks for."""
    nodes = frozenset(graph)
    pairs = ((_sink_side(graph, [b], [a]), _sink_side(graph, [a], [b])) for a, b in combinations(graph, 2))
    best = _beta(graph, *min(pairs, key=lambda pair: sum(_beta(graph, side) for side in pair)))
    for x, y, z, w in permutations(graph, 4):
        xp, yp = _sink_side(graph, [w, y], [x, z]), _sink_side(graph, [w, x], [y, z])
        zp = _sink_side(_doubled(graph, xp, yp), [w, x, y], [z])
        wp = _sink_side(_doubled(graph, nodes - xp, nodes - yp).reverse(), [x, y, z], [w])
        merged = {node: z if node in xp & yp else node if node in xp else w for node in graph}
        h: Graph = nx.DiGraph()
        h.add_nodes_from(merged.values())
        for tail, head, weight in _arcs(graph):
            u, v = merged[tail], merged[head]
            if u != v and (u, v) != (w, z):
                h.add_edge(u, v, weight=weight + h.get_edge_data(u, v, {"weight": 0})["weight"])
        a1, b1 = (side | (xp & yp) for side in _figure_1(h, w, z))
        candidates = (xp, yp), (xp | zp, yp | zp), (xp - wp, yp - wp), (b1, yp | a1)
        best = min(best, *(_beta(graph, *pair) for pair in candidates))
    return best


def _figure_1(graph: Graph, s: str, t: str) -> tuple[Nodes, Nodes]:
    nodes = frozenset(graph)
    chain = [_sink_side(graph, [s], [t])]
    uncrossed = []
    while True:
        ys = []
        for low, high in pairwise([frozenset(), *chain, nodes]):
            for inside, outside in permutations(high - low, 2):
                if inside != s and outside != t:
                    ys.append(_sink_side(graph, {s, outside, *(nodes - high)}, {t, inside, *low}))
        zs = [
            (_sink_side(graph, [s, outside], [t, inside]), member)
            for member in chain
            for inside, outside in product(nodes - member - {s}, member - {t})
        ]
        y = min(ys, key=lambda side: _beta(graph, side), default=None)
        z, x = min(zs, key=lambda found: _beta(graph, found[0]), default=(None, None))
        if y and (not z or _beta(graph, y) <= _beta(graph, z)):
            chain = sorted([*chain, y], key=len)
            continue
        if x and z:
            uncrossed = [(x & z, x), (x & z, z), (z, x | z), (x, x | z)]
        return min([*combinations(chain, 2), *uncrossed], key=lambda pair: _beta(graph, *pair))


def _arcs(graph: Graph) -> Iterable[tuple[str, str, int]]:
    return graph.edges(data="weight", default=1)


def _sink_side(graph: Graph, sources: Iterable[str], sinks: Iterable[str]) -> Nodes:
    joined = graph.copy()
    joined.add_edges_from([*(("<", node) for node in sources), *((node, ">") for node in sinks)])
    _, (_, side) = nx.minimum_cut(joined, "<", ">", capacity="weight")
    return frozenset(side) - {">"}


def _doubled(graph: Graph, *sets: Nodes) -> Graph:
    doubled = graph.copy()
    for tail, head, data in doubled.edges(data=True):
        data["weight"] *= 1 + any(tail in nodes and head in nodes for nodes in sets)
    return doubled


def _beta(graph: Graph, *sets: Nodes) -> int:
    return sum(
        weight
        for tail, head, weight in _arcs(graph)
        if any(head in nodes and tail not in nodes for nodes in sets)
    )


def two_sets(
    solver: str, graph: "nx.DiGraph[int]", ends: tuple[tuple[list[int], list[int]], ...], time_limit: float
) -> tuple[float, int | None]:
    """Solve the plain model of a problem with terminals with "CP_SAT" or "HIGHS".

    `ends` has the nodes inside and outside each of the two sets. Returns the processor time, without that
    for building the model, and the optimum if it was proved.
    """
    model = mathopt.Model()
    sets = [{node: model.add_binary_variable() for node in graph} for _ in ends]
    for member, (inside, outside) in zip(sets, ends, strict=True):
        for node in (*inside, *outside):
            member[node].lower_bound = member[node].upper_bound = int(node in inside)
    for tail, head, weight in graph.edges(data="weight", default=1):
        removed = model.add_binary_variable()
        model.objective.set_linear_coefficient(removed, weight)
        for member in sets:
            model.add_linear_constraint(removed >= member[head] - member[tail])
    settings = mathopt.SolveParameters(time_limit=timedelta(seconds=time_limit), relative_gap_tolerance=0)
    start = time.process_time()
    result = mathopt.solve(model, mathopt.SolverType[solver], params=settings)
    proven = result.termination.reason == mathopt.TerminationReason.OPTIMAL
    return time.process_time() - start, round(result.objective_value()) if proven else None

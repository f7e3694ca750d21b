"""The public solvers. Each takes a NetworkX graph, which it never changes, and returns a checked result.

`weight` names the attribute to use: an arc without it weighs 1, and with None every arc does. An
undirected edge is two arcs. When `time_limit` seconds have passed, or `progress` returns True, the best
cut so far is returned. `progress` is called with a Progress about ten times a second.
"""

from fractions import Fraction
from functools import partial
from typing import Literal

from bicut.api.inputs import Graph, read_input
from bicut.api.results import BicutResult, KCutResult, Linear3CutResult, published
from bicut.graph.digraph import Node
from bicut.graph.errors import BicutError
from bicut.records.k_cut import check_k, k_cut_notes
from bicut.records.runner import Clock, first, names, solve
from bicut.solvers import linear_3_cut as linear
from bicut.solvers import separating_k_cut as figure_2
from bicut.solvers import st_bicut as fixed_terminals
from bicut.solvers.exact.global_bicut import solve_exactly
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.step_1 import minimum_cut_pair
from bicut.solvers.search import ProgressCallback, Search

Method = Literal["paper", "exact"]


def global_bicut(
    G: Graph,
    *,
    method: Method = "paper",
    exhaustive: bool = False,
    weight: str | None = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> BicutResult:
    """Remove a cheap set of arcs so that some two nodes cannot reach each other.

    "paper" is Fig. 6, within 2 − 1/448 of the optimum in polynomial time. It skips the tuples that cannot
    matter, unless `exhaustive`, which tries all n⁴. "exact" takes exponential time at worst.

    >>> import networkx as nx
    >>> global_bicut(nx.cycle_graph(5, nx.DiGraph)).value
    2
    """
    exact, clock = _is_exact(method), Clock(time_limit, progress)
    graph = read_input(G, weight)
    graph.require_nodes(2, "A bicut")

    def solver(search: Search, log: figure_6.Log) -> None:
        if exact:
            log.step_one = minimum_cut_pair(search)
            solve_exactly(search, log.step_one)
        else:
            figure_6.approximate(search, exhaustive, log)

    outcome, log = solve(graph, clock, solver, figure_6.Log)
    sigma = log.step_one.sigma if log.step_one else None
    factor = Fraction(1) if exact else figure_6.FACTOR
    return published(outcome.bicut(method, factor, clock, sigma, *log.notes))


def st_bicut(
    G: Graph,
    s: Node,
    t: Node,
    *,
    method: Method = "paper",
    weight: str | None = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> BicutResult:
    """Remove a cheap set of arcs so that s and t cannot reach each other.

    "paper" is the union of two minimum cuts, within 2 of the optimum. The exact problem is NP-hard.

    >>> import networkx as nx
    >>> st_bicut(nx.path_graph(3, nx.DiGraph), 0, 2).value
    1
    """
    exact, clock = _is_exact(method), Clock(time_limit, progress)
    graph = read_input(G, weight)
    source, sink = graph.locate(s=s, t=t)
    outcome, log = solve(
        graph, clock, partial(fixed_terminals.st_bicut, source, sink, exact), fixed_terminals.Log
    )
    sigma = None if log.sigma is None else outcome.search.scale.amount(log.sigma)
    a, b = outcome.sets
    fields = outcome.fields("st-bicut", method, Fraction(1 if exact else 2), clock)
    return BicutResult(**fields, s=s, t=t, A=a, B=b, sigma=sigma)


def linear_3_cut(
    G: Graph,
    s: Node,
    t: Node,
    r: Node | None = None,
    *,
    method: Method = "paper",
    weight: str | None = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> Linear3CutResult:
    """Remove a cheap set of arcs so that s cannot reach r or t, and r cannot reach t.

    With no r, any third node will do, and "paper" is Fig. 1: within 3/2 of the optimum, in O(n²) flows.
    With r, it is two minimum cuts, within 2.

    >>> import networkx as nx
    >>> linear_3_cut(nx.path_graph(4, nx.DiGraph), 0, 3).value
    2
    """
    exact, clock = _is_exact(method), Clock(time_limit, progress)
    graph = read_input(G, weight)
    graph.require_nodes(3, "A linear 3-cut")
    source, sink, *given = graph.locate(s=s, t=t, **({} if r is None else {"r": r}))
    middle = given[0] if given else None
    outcome, log = solve(graph, clock, partial(linear.linear_3_cut, source, sink, middle, exact), linear.Log)
    (in_a, in_b), (a, b) = outcome.search.sets, outcome.sets
    factor = Fraction(1) if exact else Fraction(2) if given else Fraction(3, 2)
    return Linear3CutResult(
        **outcome.fields("lin3cut", method, factor, clock),
        s=s,
        t=t,
        r=r if given else first(graph, in_b & ~in_a),
        A=a,
        B=b,
        chain=tuple(names(graph, member) for member in log.chain),
    )


def separating_k_cut(
    G: Graph,
    s: Node,
    t: Node,
    k: int,
    *,
    method: Method = "paper",
    exhaustive: bool = False,
    weight: str | None = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> KCutResult:
    """Remove a cheapest set of edges that leaves at least k components, with s and t apart.

    Both methods are exact. "paper" is Fig. 2, polynomial for fixed k; it leaves out the cuts that cannot
    beat the best so far, unless `exhaustive`. "exact" turns to CP-SAT much sooner. A digraph is made
    undirected by adding the weights of opposite arcs.

    >>> import networkx as nx
    >>> separating_k_cut(nx.cycle_graph(6), 0, 3, 3).value
    3
    """
    exact, clock = _is_exact(method), Clock(time_limit, progress)
    given = read_input(G, weight)
    graph = given.symmetric()
    source, sink = graph.locate(s=s, t=t)
    check_k(graph, k)
    solver = partial(figure_2.separating_k_cut, source, sink, int(k), exact, exhaustive)
    outcome, log = solve(graph, clock, solver, figure_2.Log, partition=True)
    fields = outcome.fields("sep-k-cut", method, Fraction(1), clock, *k_cut_notes(given, log))
    return KCutResult(**fields, s=s, t=t, parts=tuple(outcome.sets))


def _is_exact(method: str) -> bool:
    if method not in ("paper", "exact"):
        raise BicutError(f"The method must be 'paper' or 'exact', not {method!r}.")
    return method == "exact"

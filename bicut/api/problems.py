"""The public solvers. Each takes a graph, which it never changes, and returns a checked result.

The graph is a NetworkX graph, or anything that `read_graph` takes. `weight` names the attribute to use: an
arc without it weighs 1, and with None every arc does. It may also be a function of an arc's tail, head and
attributes. An undirected edge is two arcs. `protect` lists the (tail, head) of arcs that must stay.

When `time_limit` seconds have passed, or `progress` returns True, the best cut so far is returned.
`progress` is called with a Progress about ten times a second.
"""

from collections.abc import Iterable
from fractions import Fraction
from functools import partial
from typing import Literal

from bicut.api.inputs import Graph, WeightChoice, doubts_on, read_input
from bicut.api.results import BicutResult, KCutResult, Linear3CutResult, published
from bicut.graph.digraph import Node
from bicut.graph.errors import BicutError
from bicut.records.results import amended
from bicut.runs.k_cut import check_k, k_cut_notes
from bicut.runs.ranked import with_ranking
from bicut.runs.restrictions import listed_nodes, protected, require_cut
from bicut.solvers import linear_3_cut as linear
from bicut.solvers import separating_k_cut as figure_2
from bicut.solvers import st_bicut as fixed_terminals
from bicut.solvers.among import guided_paths
from bicut.solvers.global_bicut import Question
from bicut.solvers.ranking.rounds import check_top, rank
from bicut.solvers.runner import Clock, first, names, solve
from bicut.solvers.search import ProgressCallback

Method = Literal["paper", "exact"]
Protect = Iterable[tuple[Node, Node]]


def global_bicut(
    G: Graph,
    *,
    method: Method | None = None,
    exhaustive: bool = False,
    top: int | None = None,
    disjoint: bool = False,
    among: Iterable[Node] | None = None,
    protect: Protect = (),
    weight: WeightChoice = "weight",
    time_limit: float | None = None,
    progress: ProgressCallback | None = None,
) -> BicutResult:
    """Remove a cheap set of arcs so that some two nodes cannot reach each other.

    "paper", the default, is Fig. 6: within 2 − 1/448 of the optimum in polynomial time. It skips the tuples
    that cannot matter, unless `exhaustive`, which tries all n⁴. "exact" takes exponential time at worst.

    `top` ranks that many minimal bicuts, by the exact method, and with `disjoint` each shares no arc with one
    before it. `among` lists the nodes that the two must come from; "paper" is then Step 1 alone, within 2.

    >>> import networkx as nx
    >>> global_bicut(nx.cycle_graph(5, nx.DiGraph)).value
    2
    >>> [cut.value for cut in global_bicut(nx.path_graph(3, nx.DiGraph), top=5).ranked]
    [1, 1]
    """
    wanted = check_top(top, disjoint, method)
    exact = _is_exact(("exact" if wanted else "paper") if method is None else method)
    if among is not None:
        guided_paths.warm_up()
    clock = Clock(time_limit, progress)
    graph, kept = protected(read_input(G, weight), protect)
    graph.require_nodes(2, "A bicut")
    listed = None if among is None else listed_nodes(graph, among)
    question = Question.of(graph, exact, exhaustive, listed)
    outcome, log = question.solve(graph, clock)
    require_cut(outcome, kept)
    result = question.answer(outcome, log, clock)
    if wanted:
        result = with_ranking(result, rank(question, outcome, wanted, disjoint, clock))
    nodes = None if listed is None else tuple(graph.nodes[node] for node in listed.tolist())
    return published(amended(result, among=nodes, protected=kept, seconds=clock.seconds), *doubts_on(graph))


def st_bicut(
    G: Graph,
    s: Node,
    t: Node,
    *,
    method: Method = "paper",
    protect: Protect = (),
    weight: WeightChoice = "weight",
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
    graph, kept = protected(read_input(G, weight), protect)
    source, sink = graph.locate(s=s, t=t)
    outcome, log = solve(
        graph, clock, partial(fixed_terminals.st_bicut, source, sink, exact), fixed_terminals.Log
    )
    require_cut(outcome, kept)
    sigma = None if log.sigma is None else outcome.search.scale.amount(log.sigma)
    a, b = outcome.sets
    fields = outcome.fields("st-bicut", method, Fraction(1 if exact else 2), clock, *doubts_on(graph))
    return BicutResult(**fields, s=s, t=t, A=a, B=b, sigma=sigma, protected=kept)


def linear_3_cut(
    G: Graph,
    s: Node,
    t: Node,
    r: Node | None = None,
    *,
    method: Method = "paper",
    protect: Protect = (),
    weight: WeightChoice = "weight",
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
    graph, kept = protected(read_input(G, weight), protect)
    graph.require_nodes(3, "A linear 3-cut")
    source, sink, *given = graph.locate(s=s, t=t, **({} if r is None else {"r": r}))
    middle = given[0] if given else None
    outcome, log = solve(graph, clock, partial(linear.linear_3_cut, source, sink, middle, exact), linear.Log)
    require_cut(outcome, kept)
    (in_a, in_b), (a, b) = outcome.search.sets, outcome.sets
    factor = Fraction(1) if exact else Fraction(2) if given else Fraction(3, 2)
    return Linear3CutResult(
        **outcome.fields("lin3cut", method, factor, clock, *doubts_on(graph)),
        s=s,
        t=t,
        r=r if given else first(graph, in_b & ~in_a),
        A=a,
        B=b,
        chain=tuple(names(graph, member) for member in log.chain),
        protected=kept,
    )


def separating_k_cut(
    G: Graph,
    s: Node,
    t: Node,
    k: int,
    *,
    method: Method = "paper",
    exhaustive: bool = False,
    protect: Protect = (),
    weight: WeightChoice = "weight",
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
    given, kept = protected(read_input(G, weight), protect)
    graph = given.symmetric()
    source, sink = graph.locate(s=s, t=t)
    check_k(graph, k)
    solver = partial(figure_2.separating_k_cut, source, sink, int(k), exact, exhaustive)
    outcome, log = solve(graph, clock, solver, figure_2.Log, partition=True)
    require_cut(outcome, kept)
    fields = outcome.fields(
        "sep-k-cut", method, Fraction(1), clock, *k_cut_notes(given, log), *doubts_on(given)
    )
    return KCutResult(**fields, s=s, t=t, parts=tuple(outcome.sets), protected=kept)


def _is_exact(method: str) -> bool:
    if method not in ("paper", "exact"):
        raise BicutError(f"The method must be 'paper' or 'exact', not {method!r}.")
    return method == "exact"

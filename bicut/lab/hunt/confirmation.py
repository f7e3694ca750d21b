"""What makes a find count: enumeration shows it under every tie rule, and the real solver agrees."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations, product

from bicut.graph.document import GraphDocument
from bicut.lab.hunt import quotient
from bicut.lab.hunt.enumeration import Enumeration, Pair
from bicut.lab.hunt.goals import ALPHAS, CANDIDATE, CASE, FIGURE_1, FIGURE_6, ORDINALS, STEP_ONE, Goal
from bicut.lab.hunt.plan import Plan, Weights
from bicut.records.trace import Tuple
from bicut.runs.analysis import analyse
from bicut.runs.chain import record_chain
from bicut.runs.nested_optimum import nested_optimum
from bicut.runs.sweep import record_sweep


@dataclass(frozen=True)
class Find:
    """A graph on which the goal's ratio is at least `value` / `optimum`, however ties are broken."""

    goal: Goal
    document: GraphDocument
    value: int
    optimum: int
    nodes: Tuple | None = None  # the tuple that shows it, if one does

    @property
    def ratio(self) -> Fraction:
        return Fraction(self.value, self.optimum)

    @property
    def lesson(self) -> str:
        goal, shown = self.goal, f"({', '.join(self.nodes or ())})"
        if goal.kind == CANDIDATE:
            winner = f"On {shown} the {ORDINALS[goal.number]} candidate finds the optimum, {self.optimum}."
            return f"{winner} Nothing before it gets below {self.value}."
        subject = {FIGURE_6: "Fig. 6", FIGURE_1: "Fig. 1"}.get(goal.kind, "Step 1")
        also = {CASE: f" {shown} is in Case {goal.number}.", ALPHAS: f" {shown} has all six α."}
        return (
            f"Under every tie rule {subject} returns {self.value} or more, and the optimum is {self.optimum}."
            + also.get(goal.kind, "")
        )


def confirm(plan: Plan, weights: Weights) -> Find | None:
    """Return the graph as a find, or None if it has an optimum of 0 or does not meet a teaching goal."""
    goal, names, graph, document = plan.goal, plan.nodes, Enumeration(weights), plan.document(weights)
    if goal.kind == FIGURE_1:
        return _figure_1(goal, graph, document)
    mu_1 = graph.step_one()
    if not min(mu_1):
        return None
    optima, analysis = graph.optima(min(mu_1)), analyse(document)
    value, beta, nodes = min(mu_1), graph.beta(*optima[0]), None
    _agree(analysis.optima[0].value == beta and analysis.step_one.mu1 in mu_1, document)

    if goal.kind in (FIGURE_6, CANDIDATE):
        by_candidate = list(zip(*graph.candidates(), strict=True))
        low, high = ([min(map(luck, values)) for values in by_candidate] for luck in (min, max))
        sweep = record_sweep(document)
        real = [min(row.candidates[candidate] for row in sweep.rows) for candidate in range(4)]
        _agree(
            all(low[i] <= real[i] <= high[i] for i in range(4)) and sweep.value >= min(value, *low), document
        )
        if goal.kind == FIGURE_6:
            return Find(goal, document, min(value, *low), beta)
        if high[goal.number] > beta:
            return None
        value = min([value, *low[: goal.number]])
        winners = [row.nodes for row in sweep.rows if row.candidates[goal.number] == beta]
        nodes = next(filter(analysis.optima_for, winners), winners[0])
    elif goal.kind != STEP_ONE:
        if len(optima) > 1 or not (shown := _showing(goal, graph, optima[0])):
            return None
        nodes = names[shown[0]], names[shown[1]], names[shown[2]], names[shown[3]]
        trace = analysis.trace(nodes)
        _agree(all(trace.alpha or [0]) if goal.kind == ALPHAS else trace.case == goal.number, document)
    return Find(goal, document, value, beta, nodes) if value > beta else None


def lift(find: Find, large: GraphDocument, piece: dict[str, str]) -> Find:
    """Carry a failure of Step 1 from a quotient to the large graph, where the real solver must see it too."""
    document, scale = quotient.lifted(large, piece, find.document, find.value)
    value, optimum, analysis = scale * find.value, scale * find.optimum, analyse(document)
    _agree(analysis.step_one.mu1 >= value and analysis.optima[0].value == optimum, document)
    return Find(find.goal, document, value, optimum)


def _figure_1(goal: Goal, graph: Enumeration, document: GraphDocument) -> Find | None:
    core, hull = frozenset({max(graph.nodes)}), graph.nodes - {0}
    if not (optimum := graph.nested_optimum(core, hull)):
        return None
    values = {graph.beta(*pair) for pair in graph.figure_1(core, hull)}
    record = record_chain(document, document.nodes[0], document.nodes[-1])
    _agree(record.best.value in values and nested_optimum(document, record).pair.value == optimum, document)
    return Find(goal, document, min(values), optimum)


def _showing(goal: Goal, graph: Enumeration, optimum: Pair) -> tuple[int, ...] | None:
    """Return a tuple of the optimal pair that is in the goal's case, or has all six α."""
    for a, b in permutations(optimum):
        z, w = a & b, graph.nodes - a - b
        for nodes in product(*map(sorted, (a - b, b - a, z, w))):
            p, q = graph.primed(*nodes)
            top, bottom = w - p - q, z & p & q
            paths = [(top, w & only, z & only, bottom) for only in (p - q, q - p)]
            alphas = all(graph.between(*path[i : i + 2]) for path in paths for i in range(3))
            if alphas if goal.kind == ALPHAS else (z != bottom) + 2 * (w != top) == goal.number:
                return nodes
    return None


def _agree(holds: bool, document: GraphDocument) -> None:
    if not holds:
        raise AssertionError(f"The solver and enumeration disagree, which is a bug in bicut: {document!r}")

"""All that decides what a hunt finds, apart from how long it goes on."""

import math
from dataclasses import dataclass
from statistics import median_low
from string import ascii_lowercase

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt import quotient
from bicut.lab.hunt.goals import FIGURE_1, GOALS, Goal

Weights = tuple[tuple[int, ...], ...]  # by tail and head
UNIT = 48  # the weight of a typical arc
_HEAVIEST = 100_000  # whole weights up to this are taken as they are


@dataclass(frozen=True)
class Plan:
    goal_name: str
    nodes: tuple[str, ...]  # for Fig. 1, s is the first and t the last
    seed: int = 0
    start: Weights | None = None
    keep_arcs: bool = False  # then the arcs of `start` change their weights, and none comes or goes

    @property
    def goal(self) -> Goal:
        return GOALS[self.goal_name]

    @property
    def run_length(self) -> int:
        """A hunt is a row of independent runs, each of this many evaluations."""
        return 15_000 if len(self.nodes) <= 7 else 30_000

    def document(self, weights: Weights) -> GraphDocument:
        """Return the graph with these weights."""
        nodes = self.nodes
        arcs = tuple((nodes[u], nodes[v], w) for u, row in enumerate(weights) for v, w in enumerate(row) if w)
        terminals = {"s": nodes[0], "t": nodes[-1]} if self.goal.kind == FIGURE_1 else {}
        return GraphDocument(nodes, arcs, terminals=terminals)

    @classmethod
    def from_scratch(cls, goal_name: str, size: int, seed: int = 0) -> "Plan":
        _require(goal_name, size, seed, "not")
        names = ascii_lowercase[:size]
        return cls(goal_name, tuple(f"s{names[:-2]}t" if GOALS[goal_name].kind == FIGURE_1 else names), seed)

    @classmethod
    def from_graph(
        cls, goal_name: str, document: GraphDocument, seed: int = 0, keep_arcs: bool = False
    ) -> "Plan":
        if goal_name == "step-1" and keep_arcs and len(document.nodes) > GOALS[goal_name].sizes[-1]:
            document = quotient.shrunk(document, quotient.pieces(document, seed))
        nodes = list(document.nodes)
        _require(goal_name, len(nodes), seed, "and the graph has")
        if not document.arcs:
            raise BicutError("The graph has no arcs to start from.")
        if GOALS[goal_name].kind == FIGURE_1:
            s, t = document.terminals.get("s"), document.terminals.get("t")
            nodes.sort(key=lambda node: (node == t) - (node == s))
        weight = _whole_weights(document)
        start = tuple(tuple(weight.get((tail, head), 0) for head in nodes) for tail in nodes)
        return cls(goal_name, tuple(nodes), seed, start, keep_arcs)


def _require(goal_name: str, size: int, seed: int, joint: str) -> None:
    if goal_name not in GOALS:
        raise BicutError(f"There is no goal {goal_name!r}. The goals are {', '.join(GOALS)}.")
    if size not in (sizes := GOALS[goal_name].sizes):
        hint = " Step 1 can be made to fail on a larger graph, if its arcs are kept." * (size > sizes[-1])
        raise BicutError(f"This goal needs from {sizes[0]} to {sizes[-1]} nodes, {joint} {size}.{hint}")
    if seed < 0:
        raise BicutError(f"The seed must be 0 or more, not {seed}.")


def _whole_weights(document: GraphDocument) -> dict[tuple[str, str], int]:
    """Scale the weights so that a typical one is about UNIT. Small integers keep their proportions."""
    weights = {(tail, head): weight for tail, head, weight in document.arcs}
    typical = median_low([weight for weight in weights.values() if weight != math.inf] or [1])
    if all(isinstance(weight, int) and weight <= _HEAVIEST for weight in weights.values()):
        return {arc: int(weight * max(1, UNIT // typical)) for arc, weight in weights.items()}
    return {
        arc: 8 * UNIT if weight >= 8 * typical else max(1, round(UNIT * weight / typical))
        for arc, weight in weights.items()
    }

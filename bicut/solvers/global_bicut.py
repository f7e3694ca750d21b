"""One global bicut, between any two nodes or two of a list."""

from dataclasses import dataclass
from fractions import Fraction

from bicut.flow.jit import Ints, Mask
from bicut.graph.digraph import Digraph
from bicut.graph.errors import BicutError
from bicut.records.results import CheckedBicut, amended
from bicut.solvers.among import algorithm as among
from bicut.solvers.exact.global_bicut import solve_exactly
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.figure_6.step_1 import minimum_cut_pair
from bicut.solvers.runner import Clock, Outcome, names, solve
from bicut.solvers.search import Search


@dataclass(frozen=True)
class Question:
    """What is asked of a graph. `terminals` is None when s and t may be any nodes."""

    exact: bool
    exhaustive: bool = False
    terminals: Ints | None = None

    @classmethod
    def of(cls, graph: Digraph, exact: bool, exhaustive: bool, listed: Ints | None) -> "Question":
        """A list of all the nodes is no restriction, and keeps Fig. 6's factor."""
        if listed is None or len(listed) == len(graph.nodes):
            return cls(exact, exhaustive)
        if exhaustive:
            raise BicutError(
                "With a list of nodes to choose among no tuple is tried, so `exhaustive` cannot apply."
            )
        return cls(exact, False, listed)

    def solve(self, graph: Digraph, clock: Clock) -> tuple[Outcome, figure_6.Log]:
        return solve(graph, clock, self._solver, figure_6.Log)

    def _solver(self, search: Search, log: figure_6.Log) -> None:
        if self.terminals is not None:
            among.bicut_among(self.terminals, self.exact, search, log)
        elif self.exact:
            log.step_one = minimum_cut_pair(search)
            solve_exactly(search, log.step_one)
        else:
            figure_6.approximate(search, self.exhaustive, log)

    def ends(self, a: Mask, b: Mask) -> tuple[int, int]:
        """Return the first terminal of A∖B, and that of B∖A."""
        if self.terminals is None:
            return int((a > b).argmax()), int((b > a).argmax())
        s, t = (int(self.terminals[cell[self.terminals].argmax()]) for cell in (a > b, b > a))
        return s, t

    def answer(self, outcome: Outcome, log: figure_6.Log, clock: Clock) -> CheckedBicut:
        graph, search, any_nodes = outcome.graph, outcome.search, self.terminals is None
        sides = sorted(zip(self.ends(*search.sets), search.sets, strict=True), key=lambda side: side[0])
        (s, a), (t, b) = ((graph.nodes[node], names(graph, members)) for node, members in sides)
        unreachable = f"β = 0 because {s} and {t} cannot reach each other to begin with."
        if any_nodes:
            unreachable += " The largest strongly connected component may be the graph that you want."
        notes = log.notes if search.value else [*log.notes, unreachable]
        factor = Fraction(1) if self.exact else figure_6.FACTOR if any_nodes else among.FACTOR
        fields = outcome.fields("bicut", "exact" if self.exact else "paper", factor, clock, *notes)
        sigma = search.scale.amount(log.step_one.sigma) if log.step_one else None
        result = CheckedBicut(**fields, s=s, t=t, A=a, B=b, sigma=sigma)
        if self.exact or not any_nodes:
            return result
        return amended(result, all_tuples=log.all_tuples or result.optimal)

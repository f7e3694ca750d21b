"""The record of Fig. 6 for one tuple."""

from dataclasses import dataclass
from typing import Any

from bicut.graph.digraph import Arcs, Digraph, Node
from bicut.graph.weights import Weight, show, to_json
from bicut.records.cases import Position
from bicut.records.chain import ChainRecord
from bicut.records.cuts import MinCut, Pair
from bicut.records.results import CheckedBicut, json_name, json_set, show_set

Tuple = tuple[Node, Node, Node, Node]
CANDIDATE_NAMES = ("(X′, Y′)", "(X′ ∪ Z′, Y′ ∪ Z′)", "(X′ ∖ W′, Y′ ∖ W′)", "(B₁, Y′ ∪ A₁)")


@dataclass(frozen=True)
class StepOne:
    """Lemma 4's pair: S is the sink side of a minimum b→a cut, and T of a minimum a→b cut."""

    a: Node
    b: Node
    S: MinCut
    T: MinCut
    sigma: Weight
    mu1: Weight  # β(S, T)


@dataclass(frozen=True)
class Iteration:
    """Step 3 for one tuple."""

    nodes: Tuple
    x_prime: MinCut
    y_prime: MinCut
    e1: Arcs  # doubled in D₁
    e2: Arcs  # doubled in D₂
    z_prime: MinCut  # its value is in D₁
    w_prime: MinCut  # its value is in D₂
    chain: ChainRecord  # Fig. 1 on H; its best pair is (A₁, B₁)
    candidates: tuple[Pair, ...]  # in the order of (xii)


@dataclass(frozen=True)
class TraceRecord:
    """Fig. 6 on a graph, with one tuple in detail and that tuple's place in the proof."""

    graph: Digraph
    step_one: StepOne
    iteration: Iteration | None  # None with fewer than four nodes, where Step 1 is exact
    winner: Tuple | None  # the tuple that gave `result`; None if Step 1 did
    winning_candidate: int | None  # from 0 to 3
    result: CheckedBicut  # Step 4
    optimum: Pair  # one in which the tuple lies, if there is any
    position: Position | None  # None when the tuple lies in no optimal pair

    @property
    def alpha(self) -> tuple[Weight, ...] | None:
        return self.position.alpha if self.position else None

    @property
    def case(self) -> int | None:
        return self.position.case if self.position else None

    def to_dict(self) -> dict[str, Any]:
        """Return what `bicut trace --json` prints."""
        graph, step = self.graph, self.iteration
        return {
            "sigma": to_json(self.step_one.sigma),
            "mu1": to_json(self.step_one.mu1),
            "S": json_set(graph, self.step_one.S.nodes),
            "T": json_set(graph, self.step_one.T.nodes),
            "tuple": step and [json_name(node) for node in step.nodes],
            "X_prime": step and json_set(graph, step.x_prime.nodes),
            "Y_prime": step and json_set(graph, step.y_prime.nodes),
            "Z_prime": step and json_set(graph, step.z_prime.nodes),
            "W_prime": step and json_set(graph, step.w_prime.nodes),
            "chain": step and [json_set(graph, member) for member in step.chain.chain],
            "candidates": step and [to_json(candidate.value) for candidate in step.candidates],
            "optimum": {
                "A": json_set(graph, self.optimum.A),
                "B": json_set(graph, self.optimum.B),
                "value": to_json(self.optimum.value),
            },
            "alpha": self.alpha and [to_json(value) for value in self.alpha],
            "case": self.case,
            "result": self.result.to_dict(),
        }

    def __str__(self) -> str:
        graph, one, step = self.graph, self.step_one, self.iteration
        lines = [
            f"Step 1: σ = {show(one.sigma)} and μ₁ = {show(one.mu1)}",
            f"  S = {show_set(graph, one.S.nodes)}",
            f"  T = {show_set(graph, one.T.nodes)}",
        ]
        if step:
            cuts = {"X′": step.x_prime, "Y′": step.y_prime, "Z′": step.z_prime, "W′": step.w_prime}
            lines += [
                f"Step 3: (x, y, z, w) = ({', '.join(map(str, step.nodes))})",
                *(
                    f"  {name} = {show_set(graph, cut.nodes)}, cut {show(cut.value)}"
                    for name, cut in cuts.items()
                ),
                f"  𝒞 = {' ⊂ '.join(show_set(graph, member) for member in step.chain.chain)}",
                *(
                    f"  β{name} = {show(pair.value)}"
                    for name, pair in zip(CANDIDATE_NAMES, step.candidates, strict=True)
                ),
            ]
        else:
            lines.append("Step 3: there is no tuple, since the graph has fewer than four nodes")
        origin = f"the tuple ({', '.join(map(str, self.winner))})" if self.winner else "Step 1"
        lines += [
            f"Step 4: μ = {show(self.result.value)}, from {origin}",
            f"Optimum: β = {show(self.optimum.value)}",
            f"  A = {show_set(graph, self.optimum.A)}",
            f"  B = {show_set(graph, self.optimum.B)}",
        ]
        if self.alpha:
            lines.append(f"  Case {self.case}, with α₁…α₆ = {', '.join(map(show, self.alpha))}")
        elif step:
            lines.append("  The tuple lies in no optimal pair, so it has no case and no α.")
        return "\n".join(lines)

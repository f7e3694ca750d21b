"""The record of Fig. 6 for one tuple."""

from dataclasses import dataclass
from typing import Any

from bicut.graph.digraph import Arcs, Digraph, Node
from bicut.graph.weights import Weight, show, to_json
from bicut.records.cases import Fitted, Position
from bicut.records.chain import ChainRecord
from bicut.records.cuts import MinCut, Pair
from bicut.records.purposes import Gain, Show, Stage, gains_of, stages_at_work
from bicut.records.purposes import Tuple as Tuple
from bicut.records.results import CheckedBicut, json_name, json_set, show_set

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

    @property
    def values(self) -> tuple[Weight, ...]:
        return tuple(pair.value for pair in self.candidates)

    @property
    def gains(self) -> tuple[Gain, ...]:
        return gains_of(self.values)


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
    fitted: Fitted | None = None  # None only without a tuple; it is `optimum` if `position` is set
    show: Show | None = None  # the purpose that the tuple was chosen for, and serves

    @property
    def step_one_is_optimal(self) -> bool:
        return self.step_one.mu1 == self.optimum.value

    @property
    def at_work(self) -> tuple[Stage, ...]:
        """The stages that do something on this tuple."""
        if not (self.iteration and self.fitted):
            return ()
        positive = sum(map(bool, self.fitted.position.alpha_arcs))
        return stages_at_work(self.iteration.values, len(self.iteration.chain.members), positive)

    @property
    def lively(self) -> bool:
        """Whether there is something to see: a stage is at work, or the tuple beats Step 1."""
        return bool(self.at_work or (self.iteration and min(self.iteration.values) < self.step_one.mu1))

    @property
    def gain(self) -> Gain | None:
        """The repair to point out: the one that was asked for, or else the best of those at work."""
        gains = self.iteration.gains if self.iteration else ()
        return min(
            gains,
            key=lambda gain: (gain.repair != self.show, gain.repair not in self.at_work, gain.after),
            default=None,
        )

    @property
    def alpha(self) -> tuple[Weight, ...] | None:
        return self.position.alpha if self.position else None

    @property
    def case(self) -> int | None:
        return self.position.case if self.position else None

    def to_dict(self) -> dict[str, Any]:
        """Return what `bicut trace --json` prints."""
        graph, step, fitted = self.graph, self.iteration, self.fitted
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
            "fitted": fitted
            and {
                "A": json_set(graph, fitted.A),
                "B": json_set(graph, fitted.B),
                "value": to_json(fitted.value),
                "lower_bound": to_json(fitted.lower_bound),
                "alpha": [to_json(value) for value in fitted.alpha],
                "case": fitted.case,
            },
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
        if not self.position and (fitted := self.fitted):
            if fitted.proven:
                cost = f"costs {show(fitted.value)}"
            else:
                cost = f"costs at least {show(fitted.lower_bound)}, and this one {show(fitted.value)}"
            lines += [
                f"Fitted pair: the best cut that fits the tuple {cost}",
                f"  A = {show_set(graph, fitted.A)}",
                f"  B = {show_set(graph, fitted.B)}",
            ]
        if self.fitted:
            lines.append(f"  Case {self.fitted.case}, with α₁…α₆ = {', '.join(map(show, self.fitted.alpha))}")
        return "\n".join(lines)

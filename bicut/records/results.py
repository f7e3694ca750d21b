"""What the solvers return. A result checks its own cut by reachability when it is made."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

from bicut.graph.digraph import Arcs, Digraph, Node, Nodes, total
from bicut.graph.weights import Weight, show, to_json

_SHOWN = 20  # how many nodes of a set, or arcs of a cut, are printed for a person


@dataclass(frozen=True, kw_only=True)
class CheckedCut:
    """A cut, the nodes that it separates, and how good it is known to be."""

    problem: str
    method: str
    value: Weight  # an int or a Fraction: the exact weight of `removed_arcs`
    lower_bound: Weight  # no cut is cheaper
    guarantee: Fraction | None  # the method's approximation factor; None if it was stopped
    stopped: bool  # by the time limit or by `progress`
    removed_arcs: Arcs  # (tail, head, weight), parallel arcs summed
    s: Node
    t: Node
    notes: tuple[str, ...] = ()
    seconds: float = field(compare=False)
    _graph: Digraph = field(repr=False, compare=False)

    def __post_init__(self) -> None:
        if total(self.removed_arcs) != self.value or self.lower_bound > self.value or not self._separates():
            raise AssertionError(f"This cut fails its own check, which is a bug in bicut: {self!r}")

    @property
    def optimal(self) -> bool:
        """Whether the cut is proven to be a cheapest one."""
        return self.lower_bound == self.value

    def to_dict(self) -> dict[str, Any]:
        """Return what `bicut solve --json` prints."""
        return {
            "problem": self.problem,
            "method": self.method,
            "value": to_json(self.value),
            "lower_bound": to_json(self.lower_bound),
            "optimal": self.optimal,
            "guarantee": None if self.guarantee is None else to_json(self.guarantee),
            "stopped": self.stopped,
            "removed_arcs": [[json_name(u), json_name(v), to_json(w)] for u, v, w in self.removed_arcs],
            "s": json_name(self.s),
            "t": json_name(self.t),
            **self._details(),
            "notes": list(self.notes),
            "seconds": self.seconds,
        }

    def __str__(self) -> str:
        if self.optimal:
            quality = "optimal"
        else:
            quality = f"the optimum is at least {show(self.lower_bound)}"
            if self.guarantee and self.guarantee > 1:
                quality += f"; this method is within a factor of {show(self.guarantee)}"
        link = " – " if isinstance(self, CheckedKCut) else " → "
        arcs = [f"  {tail}{link}{head}  {show(weight)}" for tail, head, weight in self.removed_arcs]
        if len(arcs) > _SHOWN:
            arcs[_SHOWN:] = [f"  … and {len(arcs) - _SHOWN} more"]
        removal = [f"Remove ({len(self.removed_arcs)}):", *arcs] if arcs else ["Nothing has to be removed."]
        return "\n".join([f"Value {show(self.value)} ({quality})", *self._describe(), *removal, *self.notes])

    def _separates(self) -> bool:
        raise NotImplementedError

    def _details(self) -> dict[str, Any]:
        raise NotImplementedError

    def _describe(self) -> list[str]:
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class CheckedBicut(CheckedCut):
    """The arcs that enter A or B. Without them s ∈ A∖B and t ∈ B∖A cannot reach each other."""

    A: Nodes
    B: Nodes
    sigma: Weight | None  # the least d_in(A) + d_in(B); None if stopped before it was known

    def _separates(self) -> bool:
        reach_s, reach_t = self._graph.reaching((self.s, self.t), self.removed_arcs)
        return self.t not in reach_s and self.s not in reach_t

    def _details(self) -> dict[str, Any]:
        sigma = None if self.sigma is None else to_json(self.sigma)
        return {"A": json_set(self._graph, self.A), "B": json_set(self._graph, self.B), "sigma": sigma}

    def _describe(self) -> list[str]:
        return [
            f"{self.s} and {self.t} cannot reach each other.",
            f"A = {show_set(self._graph, self.A)}",
            f"B = {show_set(self._graph, self.B)}",
            *([] if self.sigma is None else [f"σ = {show(self.sigma)}"]),
        ]


@dataclass(frozen=True, kw_only=True)
class CheckedLinear3Cut(CheckedCut):
    """The arcs that enter A or B, for t ∈ A ⊊ B ∌ s and r ∈ B∖A."""

    r: Node
    A: Nodes
    B: Nodes
    chain: tuple[Nodes, ...]  # Fig. 1's 𝒞 from small to large; empty when r was given

    def _separates(self) -> bool:
        reach_r, reach_t = self._graph.reaching((self.r, self.t), self.removed_arcs)
        return self.s not in reach_r | reach_t and self.r not in reach_t

    def _details(self) -> dict[str, Any]:
        return {
            "r": json_name(self.r),
            "A": json_set(self._graph, self.A),
            "B": json_set(self._graph, self.B),
            "chain": [json_set(self._graph, member) for member in self.chain],
        }

    def _describe(self) -> list[str]:
        return [
            f"{self.s} cannot reach {self.r} or {self.t}, and {self.r} cannot reach {self.t}.",
            f"A = {show_set(self._graph, self.A)}",
            f"B = {show_set(self._graph, self.B)}",
        ]


@dataclass(frozen=True, kw_only=True)
class CheckedKCut(CheckedCut):
    """The edges between k parts, each listed once. The last two parts hold s and t."""

    parts: tuple[Nodes, ...]

    def _separates(self) -> bool:
        removed = [*self.removed_arcs, *((head, tail, weight) for tail, head, weight in self.removed_arcs)]
        seeds = [*(next(iter(part)) for part in self.parts[:-2]), self.s, self.t]
        return len(set(self._graph.reaching(seeds, removed))) == len(self.parts)

    def _details(self) -> dict[str, Any]:
        return {"parts": [json_set(self._graph, part) for part in self.parts]}

    def _describe(self) -> list[str]:
        return [
            f"{len(self.parts)} parts, with {self.s} and {self.t} apart:",
            *(f"  {show_set(self._graph, part)}" for part in self.parts),
        ]


def json_name(node: Node) -> str | int:
    return node if type(node) in (str, int) else str(node)


def json_set(graph: Digraph, nodes: Nodes) -> list[str | int]:
    return [json_name(node) for node in graph.ordered(nodes)]


def show_set(graph: Digraph, nodes: Nodes) -> str:
    names = [str(node) for node in graph.ordered(nodes)]
    if len(names) > _SHOWN:
        names[_SHOWN:] = [f"… {len(names) - _SHOWN} more"]
    return "{" + ", ".join(names) + "}"

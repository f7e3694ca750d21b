"""What the solvers return. A result checks its own cut by reachability when it is made."""

import copy
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, TypeVar

from bicut.graph.digraph import Arcs, Digraph, Node, Nodes, total
from bicut.graph.weights import Weight, show, to_json

_SHOWN = 20  # how many nodes of a set, or arcs of a cut, are printed for a person
_SHOWN_IN_A_LINE = 6
Cut = TypeVar("Cut", bound="CheckedCut")


@dataclass(frozen=True)
class RankedCut:
    """A minimal bicut: without its arcs, s and t cannot reach each other."""

    value: Weight
    removed_arcs: Arcs
    s: Node
    t: Node

    def to_dict(self) -> dict[str, Any]:
        return {
            "value": to_json(self.value),
            "removed_arcs": _json_arcs(self.removed_arcs),
            "s": json_name(self.s),
            "t": json_name(self.t),
        }

    def __str__(self) -> str:
        removal = _show_arcs(self.removed_arcs) or "nothing"
        return f"{show(self.value)} parts {self.s} and {self.t}: {removal}"


@dataclass(frozen=True)
class Ranking:
    """Minimal bicuts, cheapest first."""

    cuts: tuple[RankedCut, ...]
    wanted: int
    proven: int  # how many of the first cuts are known to be in their true places
    disjoint: bool  # each shares no arc with one before it
    stopped: bool

    @property
    def verdict(self) -> str:
        """Say what the list is, and how far down it is proven."""
        found, kind = (
            len(self.cuts),
            "minimal bicuts that share no arc" if self.disjoint else "minimal bicuts",
        )
        if self.stopped or self.proven < found:
            cause = (
                "The ranking was stopped early"
                if self.stopped
                else "Some cuts differ by less than the rounding"
            )
            reach = f"down to place {self.proven}" if self.proven else "for no place"
            return f"{cause}. It has {found} of {self.wanted} cuts, and is proven {reach}."
        if found < self.wanted:
            other = (
                "Every other bicut shares an arc with" if self.disjoint else "There is no minimal bicut but"
            )
            return f"{other} {'this one' if found == 1 else f'these {found}'}."
        return f"These are the {found} cheapest {kind}." if found > 1 else "This is a cheapest minimal bicut."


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
    protected: Arcs = field(default=(), repr=False)  # with the weights that they had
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
            "removed_arcs": _json_arcs(self.removed_arcs),
            "s": json_name(self.s),
            "t": json_name(self.t),
            **self._details(),
            **({"protected": _json_arcs(self.protected)} if self.protected else {}),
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
        protected = [f"Protected: {_show_arcs(self.protected)}"] if self.protected else []
        heading = f"Value {show(self.value)} ({quality})"
        return "\n".join([heading, *self._describe(), *removal, *protected, *self._further(), *self.notes])

    def _separates(self) -> bool:
        raise NotImplementedError

    def _details(self) -> dict[str, Any]:
        raise NotImplementedError

    def _describe(self) -> list[str]:
        raise NotImplementedError

    def _further(self) -> list[str]:
        return []


@dataclass(frozen=True, kw_only=True)
class CheckedBicut(CheckedCut):
    """The arcs that enter A or B. Without them s ∈ A∖B and t ∈ B∖A cannot reach each other."""

    A: Nodes
    B: Nodes
    sigma: Weight | None  # the least d_in(A) + d_in(B); None if stopped before it was known
    among: tuple[Node, ...] | None = field(
        default=None, repr=False
    )  # the nodes that s and t had to come from
    ranking: Ranking | None = field(default=None, repr=False)
    # From Fig. 6 only: whether it is established that no tuple gives less.
    all_tuples: bool | None = field(default=None, repr=False, compare=False)

    @property
    def ranked(self) -> tuple[RankedCut, ...]:
        """The cuts that `top` asked for, cheapest first."""
        return self.ranking.cuts if self.ranking else ()

    def _separates(self) -> bool:
        reach_s, reach_t = self._graph.reaching((self.s, self.t), self.removed_arcs)
        return self.t not in reach_s and self.s not in reach_t

    def _details(self) -> dict[str, Any]:
        sigma = None if self.sigma is None else to_json(self.sigma)
        details: dict[str, Any] = {
            "A": json_set(self._graph, self.A),
            "B": json_set(self._graph, self.B),
            "sigma": sigma,
        }
        if self.among:
            details["among"] = list(map(json_name, self.among))
        if self.ranking:
            details |= {
                "ranked": [cut.to_dict() for cut in self.ranked],
                "ranked_proven": self.ranking.proven,
            }
        return details

    def _further(self) -> list[str]:
        if not self.ranking:
            return []
        width, verdict = len(str(len(self.ranked))), self.ranking.verdict
        lines = [f"  {place:{width}}. {cut}" for place, cut in enumerate(self.ranked, 1)]
        return ["Ranking:", *lines, *([] if verdict in self.notes else [verdict])]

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


def amended(cut: Cut, **fields: Any) -> Cut:
    """Return a result with other facts about the same cut, without paying for its check again."""
    result = copy.copy(cut)
    vars(result).update(fields)
    return result


def text_names(nodes: Iterable[Node]) -> dict[Node, str]:
    """Name each node as it prints, with primes where two print alike, as 1 and "1" do."""
    owners: dict[str, Node] = {}
    for node in nodes:
        text = str(node)
        while text in owners:
            text += "′"
        owners[text] = node
    return {node: text for text, node in owners.items()}


def _json_arcs(arcs: Arcs) -> list[list[Any]]:
    return [[json_name(tail), json_name(head), to_json(weight)] for tail, head, weight in arcs]


def _show_arcs(arcs: Arcs) -> str:
    rest = len(arcs) - _SHOWN_IN_A_LINE
    shown = ", ".join(f"{tail} → {head}" for tail, head, _ in arcs[:_SHOWN_IN_A_LINE])
    return f"{shown} and {rest} more" if rest > 0 else shown


def json_name(node: Node) -> str | int:
    return node if type(node) in (str, int) else str(node)


def json_set(graph: Digraph, nodes: Nodes) -> list[str | int]:
    return [json_name(node) for node in graph.ordered(nodes)]


def show_set(graph: Digraph, nodes: Nodes) -> str:
    names = [str(node) for node in graph.ordered(nodes)]
    if len(names) > _SHOWN:
        names[_SHOWN:] = [f"… {len(names) - _SHOWN} more"]
    return "{" + ", ".join(names) + "}"

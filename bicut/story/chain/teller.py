"""One run of Fig. 1, with the sets, marks and quantities that its frames share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from bicut.graph.digraph import Nodes
from bicut.graph.weights import show
from bicut.records.chain import ChainRecord
from bicut.records.cuts import MinCut, Pair
from bicut.story.frame import ArcStyle, Frame, Mark, Prediction, Quantity, Region, Role
from bicut.story.phrases import (
    braces,
    cut_marks,
    ends,
    into,
    into_either,
    name,
    proving_flow,
    subscript,
)

_MOST_COSTS = 4  # of members, beside one picture
_MOST_GIVEN = 3  # members that are shaded in a question


def member_name(index: int) -> str:
    """Members are numbered as they join, so that each keeps its name."""
    return f"C{subscript(index + 1)}"


@dataclass(frozen=True)
class ChainTeller:
    """The pieces of the frames of one run of Fig. 1. Rounds count from 0."""

    record: ChainRecord
    badges: Mapping[str, str]
    in_h: bool

    @classmethod
    def between(cls, record: ChainRecord) -> "ChainTeller":
        (s,), (t,) = record.sources, record.sinks
        return cls(record, {"s": s, "t": t}, in_h=False)

    @property
    def s(self) -> str:
        return "w′" if self.in_h else name(self.record.graph, self.badges["s"])

    @property
    def t(self) -> str:
        return "z′" if self.in_h else name(self.record.graph, self.badges["t"])

    @property
    def merged(self) -> tuple[Region, ...]:
        return (
            Region(Role.CONTRACTED_W, "w′", self.record.sources, "V ∖ X′, merged"),
            Region(Role.CONTRACTED_Z, "z′", self.record.sinks, "X′ ∩ Y′, merged"),
        ) * self.in_h

    def middle_node(self, pair: Pair) -> str:
        return str(self.record.graph.ordered(pair.B - pair.A)[0])

    def braced(self, nodes: Nodes) -> str:
        graph, rest = self.record.graph, nodes - self.record.sinks
        if not self.in_h:
            return braces(graph, nodes)
        return f"{{z′, {braces(graph, rest)[1:]}" if rest else "{z′}"

    def sets(self, size: int) -> tuple[Nodes, ...]:
        return tuple(member.nodes for member in self.record.members[:size])

    def index_of(self, nodes: Nodes | None) -> int:
        return self.sets(len(self.record.members)).index(nodes)

    def crossed(self, at: int) -> int:
        return self.index_of(self.record.rounds[at].crossed)

    def neighbours(self, nodes: Nodes, size: int) -> list[int]:
        """Return those of the first members between which a new set goes."""
        sets = self.sets(size)
        by_size = sorted(range(size), key=lambda index: len(sets[index]))
        return [i for i in by_size if sets[i] < nodes][-1:] + [i for i in by_size if sets[i] > nodes][:1]

    def place_of(self, nodes: Nodes, size: int) -> str:
        return " and ".join(
            f"{'contains' if self.record.members[i].nodes < nodes else 'lies inside'} {member_name(i)}"
            for i in self.neighbours(nodes, size)
        )

    @cached_property
    def members(self) -> tuple[Region, ...]:
        return tuple(
            replace(self.region(Role.CHAIN, member_name(index), cut, ""), index=index)
            for index, cut in enumerate(self.record.members)
        )

    def member_regions(self, *indices: int) -> tuple[Region, ...]:
        return tuple(self.members[index] for index in indices)

    def in_columns(self, frame: Frame, size: int | None = None) -> Frame:
        """Draw a frame on the chain of the first `size` members, or of all."""
        return replace(frame, chain=self.members[:size])

    def region(self, role: Role, label: str, cut: MinCut, meaning: str) -> Region:
        return Region(role, f"{label} · {show(cut.value)}", cut.nodes, meaning)

    def into(self, label: str, nodes: Nodes, strong: bool = False) -> Quantity:
        return into(self.record.graph, label, nodes, strong=strong, ignored=self.record.ignored)

    def beta(self, pair: Pair, labels: Sequence[str], strong: bool = False) -> Quantity:
        graph, label = self.record.graph, f"β({', '.join(labels)})"
        return into_either(graph, label, pair.A, pair.B, strong=strong, ignored=self.record.ignored)

    def costs(self, size: int) -> tuple[Quantity, ...]:
        """Of a long chain, those of the first member and the newest ones."""
        shown = [0, *range(1, size)[1 - _MOST_COSTS :]]
        return tuple(self.into(member_name(i), self.record.members[i].nodes) for i in shown)

    def rivals(self, at: int) -> tuple[Quantity, ...]:
        step = self.record.rounds[at]
        return tuple(self.into(label, cut.nodes) for label, cut in (("Y", step.Y), ("Z", step.Z)) if cut)

    def marks(self, a: Nodes, b: Nodes = frozenset()) -> tuple[Mark, ...]:
        return cut_marks(self.record.graph, a, b, self.record.ignored)

    def prediction(self, question: str, label: str, cut: MinCut, size: int) -> Prediction:
        given = self.members[:size][-_MOST_GIVEN:]
        if size > _MOST_GIVEN:
            given = (*given[:-1], replace(given[-1], meaning=f"the newest of {size} members"))
        return Prediction(
            f"{question} Click its nodes. It must hold {self.t} but not {self.s}.",
            label,
            cut.nodes,
            self.record.sinks,
            self.record.sources,
            given=self.merged + given,
        )

    def next_member(self, at: int, label: str) -> Prediction:
        y = self.record.rounds[at].Y
        assert y
        question = "Find a cheapest new set that lies inside or around each member of 𝒞."
        return replace(self.prediction(question, label, y, at + 1), nested_with=self.sets(at + 1))

    def frame(
        self,
        title: str,
        sentence: str,
        line: str | None = None,
        regions: tuple[Region, ...] = (),
        marks: tuple[Mark, ...] = (),
        quantities: tuple[Quantity, ...] = (),
    ) -> Frame:
        dropped = Mark(ArcStyle.REMOVED, ends(self.record.ignored), meaning="from w′ to z′, dropped")
        return Frame(title, sentence, line, self.merged + regions, (*marks, dropped), self.badges, quantities)

    def cut_frame(
        self,
        title: str,
        sentence: str,
        line: str | None,
        cut: MinCut,
        label: str,
        regions: tuple[Region, ...],
        prediction: Prediction | None,
        others: tuple[Quantity, ...] = (),
    ) -> Frame:
        quantities = (*others, self.into(label, cut.nodes, strong=True))
        frame = self.frame(title, sentence, line, regions, self.marks(cut.nodes), quantities)
        pinned = cut.sources != self.record.sources or cut.sinks != self.record.sinks
        flow = proving_flow(self.record.graph, cut)
        note = " Some nodes are pinned to a side here; no other pinning does better." * pinned
        return replace(frame, flow=replace(flow, sentence=flow.sentence + note), prediction=prediction)

    def pair_frame(
        self,
        title: str,
        sentence: str,
        line: str | None,
        pair: Pair,
        labels: tuple[str, str],
        roles: tuple[Role, Role] = (Role.A, Role.B),
    ) -> Frame:
        a, b = labels
        inner, outer = roles
        return self.frame(
            title,
            sentence,
            line,
            (Region(inner, a, pair.A, "the inner set"), Region(outer, b, pair.B, "the outer set")),
            self.marks(pair.A, pair.B),
            (self.into(a, pair.A), self.into(b, pair.B), self.beta(pair, labels, strong=True)),
        )

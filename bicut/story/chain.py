"""Fig. 1 in frames: in full for the Chain page, and in brief for step (x) of Fig. 6."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from bicut.graph.digraph import Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.chain import ChainRecord
from bicut.records.cuts import MinCut, Pair
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.frame import ArcStyle, Frame, Line, Mark, Prediction, Quantity, Region, Role, Story
from bicut.story.phrases import (
    braces,
    counted,
    cut_marks,
    ends,
    into,
    into_either,
    name,
    proving_flow,
    subscript,
)

FULL_ROUNDS = 3  # later rounds, but for the last, get a frame each or share one
_MOST_BATCHES = 10
_MOST_MEMBERS = 4  # in one picture
_UNCROSSED = (("X ∩ Z", "X"), ("X ∩ Z", "Z"), ("Z", "X ∪ Z"), ("X", "X ∪ Z"))
_LETTERS = {"X": Role.CHAIN_X, "Z": Role.CHAIN_Z}
_FIGURE_1 = (
    Line("1", "start 𝒞 with a minimum cut S"),
    Line("2", "repeat:"),
    Line("(a)", "Y ← cheapest new set that nests in 𝒞", 1),
    Line("(b)", "Z ← cheapest set that crosses 𝒞", 1),
    Line("(c)", "if Y costs no more than Z, add Y", 1),
    Line("(d)", "else stop; X ← a member Z crosses", 1),
    Line("3", "find the best pair within 𝒞"),
    Line("4", "uncross X and Z in four ways"),
    Line("5", "return the cheaper of 3 and 4"),
)


def chain_story(
    document: GraphDocument, teller: "ChainTeller", optimum: NestedOptimum, in_full: int | None = None
) -> Story:
    """Tell Fig. 1. Of a long chain's middle rounds only `in_full`, counted from 1, gets all its frames."""
    record = teller.record
    last = len(record.rounds) - 1
    frames = [teller.task(), teller.start()]
    for batch in _batches(last, FULL_ROUNDS, _MOST_BATCHES, in_full):
        if len(batch) == 1 and (batch[0] < FULL_ROUNDS or batch[0] + 1 == in_full):
            frames += [teller.nesting(batch[0]), teller.crossing(batch[0])]
        frames.append(teller.joining(batch))
    frames += [teller.nesting(last), teller.crossing(last), teller.stop(), teller.within()]
    frames += [*teller.uncrossings(), teller.answer(), teller.exact(optimum)]
    heavy = max(record.best.value, record.k)
    return Story("The chain of Fig. 1", document, tuple(frames), _FIGURE_1, heavy)


def _batches(rounds: int, alone: int, most: int, in_full: int | None = None) -> list[range]:
    """Split the rounds into the first few, each alone, and about `most` runs of the others."""
    size = max(1, math.ceil((rounds - alone) / most))
    starts = {*range(alone), *range(alone, rounds, size), *((in_full - 1, in_full) if in_full else ())}
    ordered = sorted(start for start in starts if start < rounds)
    return [range(start, stop) for start, stop in zip(ordered, [*ordered[1:], rounds], strict=False)]


def _member(index: int) -> str:
    """Members are numbered as they join, so that each keeps its name."""
    return f"C{subscript(index + 1)}"


@dataclass(frozen=True)
class ChainTeller:
    """Makes the frames of one run of Fig. 1. Rounds count from 0."""

    record: ChainRecord
    badges: Mapping[str, str]
    in_h: bool

    @classmethod
    def between(cls, record: ChainRecord) -> "ChainTeller":
        (s,), (t,) = record.sources, record.sinks
        return cls(record, {"s": s, "t": t}, in_h=False)

    def task(self) -> Frame:
        s, t = self._s, self._t
        if not self.in_h:
            return self._frame(
                "The task: an (s, ∗, t)-linear 3-cut",
                f"Remove arcs so that, for some node r, {s} reaches neither r nor {t}, and r does not reach "
                f"{t}. So pick two nested sets A ⊊ B that hold {t} but not {s}, and cut every arc that "
                "enters either.",
            )
        record = self.record
        between = len(record.graph.nodes) - len(record.sources) - len(record.sinks)
        dropped = f"The arcs from w′ to z′, which weigh {show(total(record.ignored))}, are dropped."
        return self._frame(
            "Contract to H",
            f"Both nested sets must hold X′ ∩ Y′ and stay inside X′. So merge X′ ∩ Y′ into one "
            f"node z′, and all outside X′ into w′, which leaves {counted(between, 'other node')}. "
            + (dropped if record.ignored else "No arc runs from w′ to z′, so none is dropped."),
            quantities=(
                Quantity("Nodes of H", str(between + 2)),
                Quantity("d(w′, z′), dropped", total(record.ignored), ends(record.ignored)),
            ),
        )

    def start(self) -> Frame:
        first = self.record.members[0]
        return self._cut_frame(
            "Start the chain with a minimum cut",
            f"Of the sets that hold {self._t} but not {self._s}, none is cheaper to cut off than "
            f"C₁ = {self._set(first.nodes)}: the arcs into it weigh {show(first.value)}. It starts 𝒞, a "
            "chain of sets that lie one inside another.",
            "1",
            first,
            "C₁",
            self._members(1),
            self._prediction("Which set is the cheapest to cut off?", Role.CHAIN, "C₁", first, 0),
        )

    def nesting(self, at: int) -> Frame:
        """Step 2(a)."""
        y, title = self.record.rounds[at].Y, f"Round {at + 1}: the cheapest set that nests"
        if y is None:
            sentence = (
                f"There is no Y: 𝒞 grows one node at a time from {self._t} alone to all but {self._s}, so "
                "no new set fits in."
            )
            return self._frame(title, sentence, "(a)", self._members(at + 1), quantities=self._costs(at + 1))
        return self._cut_frame(
            title,
            f"Y = {self._set(y.nodes)} is a cheapest new set that keeps 𝒞 a chain: it "
            f"{self._place(y.nodes, at + 1)}. The arcs into it weigh {show(y.value)}.",
            "(a)",
            y,
            "Y",
            (*self._members(at + 1), self._region(Role.CHAIN_Y, "Y", y, "nests in 𝒞")),
            self._next_member(at, Role.CHAIN_Y, "Y"),
            self._costs(at + 1),
        )

    def crossing(self, at: int) -> Frame:
        """Step 2(b)."""
        step, title = self.record.rounds[at], f"Round {at + 1}: the cheapest set that crosses"
        if step.Z is None:
            sentence = (
                f"There is no Z: every set that holds {self._t} but not {self._s} lies inside or around each "
                "member of 𝒞, so none crosses it."
            )
            return self._frame(title, sentence, "(b)", self._members(at + 1), quantities=self._rivals(at))
        crossed = self._crossed(at)
        question = "Which is the cheapest set that crosses a member of 𝒞, so that neither holds the other?"
        return self._cut_frame(
            title,
            f"Z = {self._set(step.Z.nodes)} crosses {_member(crossed)}: each has a node that the other "
            f"lacks. The arcs into Z weigh {show(step.Z.value)}, and no set that crosses a member is "
            "cheaper.",
            "(b)",
            step.Z,
            "Z",
            (*self._members(at + 1, crossed), self._region(Role.CHAIN_Z, "Z", step.Z, "crosses 𝒞")),
            replace(
                self._prediction(question, Role.CHAIN_Z, "Z", step.Z, at + 1),
                crosses_one_of=self._sets(at + 1),
            ),
            self._rivals(at)[:-1],
        )

    def joining(self, batch: range) -> Frame:
        """Step 2(c), for one round or a run of them."""
        at, size = batch[-1], batch[-1] + 2
        y, z = self.record.members[at + 1], self.record.rounds[at].Z
        if len(batch) > 1:
            title = f"Rounds {batch[0] + 1} to {at + 1}: {len(batch)} more sets join"
            sentence = (
                f"Round after round no crossing set is cheaper than Y, so {_member(batch[0] + 1)} to "
                f"{_member(at + 1)} join 𝒞. The first costs {show(self.record.members[batch[0] + 1].value)} "
                f"and the last, {self._set(y.nodes)}, costs {show(y.value)}."
            )
        else:
            title = f"Round {at + 1}: Y joins the chain"
            rival = f"no more than Z's {show(z.value)}" if z else "and no set crosses 𝒞"
            sentence = (
                f"Y = {self._set(y.nodes)} costs {show(y.value)}, {rival}. So it joins 𝒞 as "
                f"{_member(at + 1)}, and every set cheaper than k = {show(y.value)} is in the chain."
            )
        rivals = (self._into("Z", z.nodes),) if z else ()
        frame = self._cut_frame(
            title, sentence, "(c)", y, _member(at + 1), self._members(size), None, self._costs(at + 1)
        )
        return replace(frame, quantities=frame.quantities + rivals)

    def stop(self) -> Frame:
        """Step 2(d)."""
        record, size = self.record, len(self.record.members)
        y, z = record.rounds[-1].Y, record.rounds[-1].Z
        if z is None:
            return self._frame(
                "The chain is complete",
                f"With neither a Y nor a Z, 𝒞 stops at {counted(size, 'member')}. It has every set that "
                f"holds {self._t} but not {self._s}, so its best pair is the optimum.",
                "(d)",
                self._members(size),
                quantities=self._costs(size),
            )
        crossed = self._crossed(size - 1)
        x = record.members[crossed]
        rival = f"less than Y's {show(y.value)}" if y and z.value < y.value else "and Y is no better"
        return self._frame(
            "A crossing set stops the chain",
            f"Z costs {show(z.value)}, {rival if y else 'and there is no Y'}. So 𝒞 stops at "
            f"{counted(size, 'member')}, and has every set cheaper than k = {show(z.value)}. Call the member "
            f"that Z crosses X: here {_member(crossed)} = {self._set(x.nodes)}.",
            "(d)",
            (
                self._region(Role.CHAIN_X, "X", x, f"the member {_member(crossed)}"),
                self._region(Role.CHAIN_Z, "Z", z, "crosses X"),
            ),
            self._marks(z.nodes),
            (self._into("X", x.nodes), *self._rivals(size - 1)),
        )

    def within(self) -> Frame:
        """Step 3."""
        pair, title = self.record.in_chain, "The best pair within the chain"
        if pair is None:
            sentence = "A pair needs two different sets, and 𝒞 has only C₁. So the answer comes from Step 4."
            return self._frame(title, sentence, "3", self._members(1), quantities=self._costs(1))
        a, b = _member(self._index(pair.A)), _member(self._index(pair.B))
        frame = self._pair_frame(
            title,
            f"The cheapest pair of members is {a} ⊂ {b}: the arcs into either weigh {show(pair.value)}. "
            f"If the optimum is below k = {show(self.record.k)}, both its sets are in 𝒞 and this pair is "
            "optimal.",
            "3",
            pair,
            (a, b),
        )
        members = tuple(self._drawn(self._index(nodes)) for nodes in (pair.A, pair.B))
        return replace(frame, regions=self._merged + members)

    def uncrossings(self) -> Iterator[Frame]:
        """Step 4."""
        pairs = self.record.uncrossed
        for option, (pair, (a, b)) in enumerate(zip(pairs, _UNCROSSED, strict=False)):
            why = "Crossing sets are no answer, but their overlap or union nests with each. " * (option == 0)
            least = min(one.value for one in pairs)
            best = f" The cheapest of the four costs {show(least)}; it never costs more than 3k/2." * (
                option == 3
            )
            frame = self._pair_frame(
                f"Uncrossing {option + 1} of 4: {a} inside {b}",
                f"{why}{a} = {self._set(pair.A)} lies inside {b} = {self._set(pair.B)}, and the arcs into "
                f"either weigh {show(pair.value)}.{best}",
                "4",
                pair,
                (a, b),
                (_LETTERS.get(a, Role.S), _LETTERS.get(b, Role.T)),
            )
            so_far = (self._beta(pairs[i], _UNCROSSED[i], i == option) for i in range(option + 1))
            yield replace(frame, quantities=(*so_far, Quantity("k", self.record.k)))

    def answer(self) -> Frame:
        """Step 5."""
        record, best = self.record, self.record.best
        options = [("Step 3, within 𝒞", record.in_chain)] if record.in_chain else []
        if record.uncrossed:
            options.append(("Step 4, uncrossed", min(record.uncrossed, key=lambda pair: pair.value)))
        r = self._r(best)
        frame = self._pair_frame(
            "The answer of Fig. 1",
            f"Step {3 if best == record.in_chain else 4} gives the answer: A = {self._set(best.A)} inside "
            f"B = {self._set(best.B)}, at a cost of {show(best.value)}. Without the cut arcs, {self._s} "
            f"reaches neither r = {name(r)} nor {self._t}, and r does not reach {self._t}.",
            "5",
            best,
            ("A", "B"),
        )
        quantities = tuple(
            replace(self._beta(pair, ("A", "B"), pair == best), label=label) for label, pair in options
        )
        return replace(frame, badges={**self.badges, "r": r}, quantities=quantities)

    def exact(self, optimum: NestedOptimum) -> Frame:
        best = self.record.best
        pair = optimum.pair if optimum.pair.value < best.value else best
        if optimum.lower_bound < pair.value and optimum.stopped:
            verdict = (
                f"The exact solver was stopped: the optimum is between {show(optimum.lower_bound)} and "
                f"{show(pair.value)}, the cost of the pair shown."
            )
        elif pair is best:
            verdict = f"An exact solver finds nothing cheaper than {show(best.value)}, so it is optimal here."
        else:
            verdict = (
                f"An exact solver finds A = {self._set(pair.A)} inside B = {self._set(pair.B)}, for only "
                f"{show(pair.value)} in place of {show(best.value)}."
            )
        frame = self._pair_frame(
            "Against the exact optimum",
            f"{verdict} Fig. 1 never pays more than 3/2 times the optimum.",
            None,
            pair,
            ("A", "B"),
        )
        quantities = (
            replace(self._beta(best, ("A", "B")), label="Fig. 1"),
            replace(self._beta(pair, ("A", "B"), True), label="Best found" if optimum.stopped else "Optimum"),
        )
        return replace(frame, badges={**self.badges, "r": self._r(pair)}, quantities=quantities)

    def in_brief(self) -> list[Frame]:
        """The chain's growth and its answer, without Fig. 1's letters, which Fig. 6 uses otherwise."""
        record, size = self.record, len(self.record.members)
        frames = [self.start()]
        for batch in _batches(size - 1, FULL_ROUNDS, 1):
            at, y = batch[-1], record.members[batch[-1] + 1]
            label = _member(at + 1)
            earlier = f"After {counted(len(batch) - 1, 'more member')}, the" if len(batch) > 1 else "The"
            frames.append(
                self._cut_frame(
                    f"The chain grows to {at + 2} sets",
                    f"{earlier} cheapest new set that keeps 𝒞 a chain is {label} = {self._set(y.nodes)}: it "
                    f"{self._place(y.nodes, at + 1)}. The arcs into it weigh {show(y.value)}.",
                    None,
                    y,
                    label,
                    self._members(at + 2),
                    self._next_member(at, Role.CHAIN, label) if len(batch) == 1 else None,
                    self._costs(at + 1),
                )
            )
        if z := record.rounds[-1].Z:
            crossed = self._crossed(size - 1)
            frames.append(
                self._cut_frame(
                    "A crossing set stops the chain",
                    f"The next cheapest set, N = {self._set(z.nodes)}, costs {show(z.value)}. It crosses "
                    f"{_member(crossed)}, as each has a node that the other lacks, so 𝒞 stops at "
                    f"{counted(size, 'member')}.",
                    None,
                    z,
                    "N",
                    (*self._members(size, crossed), self._region(Role.CHAIN_Z, "N", z, "crosses 𝒞")),
                    None,
                    self._costs(size),
                )
            )
        best = record.best
        origin = "two members of 𝒞" if best == record.in_chain else "made by uncrossing N and a member"
        last = self._pair_frame(
            "The best nested pair in H",
            f"The cheapest nested pair that Fig. 1 finds is A′ = {self._set(best.A)} inside "
            f"B′ = {self._set(best.B)}, {origin}. In H the arcs into either weigh {show(best.value)}.",
            None,
            best,
            ("A′", "B′"),
        )
        return [*frames, last]

    @property
    def _s(self) -> str:
        return "w′" if self.in_h else name(self.badges["s"])

    @property
    def _t(self) -> str:
        return "z′" if self.in_h else name(self.badges["t"])

    @property
    def _merged(self) -> tuple[Region, ...]:
        return (
            Region(Role.CONTRACTED_W, "w′", self.record.sources, "V ∖ X′, merged"),
            Region(Role.CONTRACTED_Z, "z′", self.record.sinks, "X′ ∩ Y′, merged"),
        ) * self.in_h

    def _r(self, pair: Pair) -> str:
        return str(self.record.graph.ordered(pair.B - pair.A)[0])

    def _set(self, nodes: Nodes) -> str:
        graph, rest = self.record.graph, nodes - self.record.sinks
        if not self.in_h:
            return braces(graph, nodes)
        return f"{{z′, {braces(graph, rest)[1:]}" if rest else "{z′}"

    def _sets(self, size: int) -> tuple[Nodes, ...]:
        return tuple(member.nodes for member in self.record.members[:size])

    def _index(self, nodes: Nodes | None) -> int:
        return self._sets(len(self.record.members)).index(nodes)

    def _crossed(self, at: int) -> int:
        return self._index(self.record.rounds[at].crossed)

    def _place(self, nodes: Nodes, size: int) -> str:
        """Say where a new set goes among the first members."""
        sets = self._sets(size)
        by_size = sorted(range(size), key=lambda index: len(sets[index]))
        below = [f"contains {_member(index)}" for index in by_size if sets[index] < nodes]
        above = [f"lies inside {_member(index)}" for index in by_size if sets[index] > nodes]
        return " and ".join(below[-1:] + above[:1])

    def _shown(self, size: int, wanted: int | None = None) -> list[int]:
        """Of a long chain a picture has the first member, the newest ones, and one that is talked of."""
        order = dict.fromkeys([0, *([] if wanted is None else [wanted]), *reversed(range(size))])
        return sorted(list(order)[: min(size, _MOST_MEMBERS)])

    def _members(self, size: int, wanted: int | None = None) -> tuple[Region, ...]:
        shown = self._shown(size, wanted)
        note = f"the first of {size} members, not all drawn" if len(shown) < size else ""
        return tuple(self._drawn(index, note * (index == 0)) for index in shown)

    def _drawn(self, index: int, meaning: str = "") -> Region:
        return replace(
            self._region(Role.CHAIN, _member(index), self.record.members[index], meaning), index=index
        )

    def _region(self, role: Role, label: str, cut: MinCut, meaning: str) -> Region:
        return Region(role, f"{label} · {show(cut.value)}", cut.nodes, meaning)

    def _into(self, label: str, nodes: Nodes, strong: bool = False) -> Quantity:
        return into(self.record.graph, label, nodes, strong=strong, ignored=self.record.ignored)

    def _beta(self, pair: Pair, labels: Sequence[str], strong: bool = False) -> Quantity:
        graph, label = self.record.graph, f"β({', '.join(labels)})"
        return into_either(graph, label, pair.A, pair.B, strong=strong, ignored=self.record.ignored)

    def _costs(self, size: int) -> tuple[Quantity, ...]:
        return tuple(self._into(_member(i), self.record.members[i].nodes) for i in self._shown(size))

    def _rivals(self, at: int) -> tuple[Quantity, ...]:
        step = self.record.rounds[at]
        return tuple(self._into(label, cut.nodes) for label, cut in (("Y", step.Y), ("Z", step.Z)) if cut)

    def _marks(self, a: Nodes, b: Nodes = frozenset()) -> tuple[Mark, ...]:
        return cut_marks(self.record.graph, a, b, self.record.ignored)

    def _prediction(self, question: str, role: Role, label: str, cut: MinCut, size: int) -> Prediction:
        return Prediction(
            f"{question} Click its nodes. It must hold {self._t} but not {self._s}.",
            role,
            label,
            cut.nodes,
            self.record.sinks,
            self.record.sources,
            given=self._merged + self._members(size),
        )

    def _next_member(self, at: int, role: Role, label: str) -> Prediction:
        y = self.record.rounds[at].Y
        assert y
        question = "Which is the cheapest new set that lies inside or around each member of 𝒞?"
        return replace(self._prediction(question, role, label, y, at + 1), nested_with=self._sets(at + 1))

    def _frame(
        self,
        title: str,
        sentence: str,
        line: str | None = None,
        regions: tuple[Region, ...] = (),
        marks: tuple[Mark, ...] = (),
        quantities: tuple[Quantity, ...] = (),
    ) -> Frame:
        dropped = Mark(ArcStyle.REMOVED, ends(self.record.ignored), meaning="from w′ to z′, dropped")
        return Frame(
            title, sentence, line, self._merged + regions, (*marks, dropped), self.badges, quantities
        )

    def _cut_frame(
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
        quantities = (*others, self._into(label, cut.nodes, strong=True))
        frame = self._frame(title, sentence, line, regions, self._marks(cut.nodes), quantities)
        pinned = cut.sources != self.record.sources or cut.sinks != self.record.sinks
        flow = proving_flow(self.record.graph, cut)
        note = " Some nodes are pinned to a side here; no other pinning does better." * pinned
        return replace(frame, flow=replace(flow, sentence=flow.sentence + note), prediction=prediction)

    def _pair_frame(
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
        return self._frame(
            title,
            sentence,
            line,
            (Region(inner, a, pair.A, "the inner set"), Region(outer, b, pair.B, "the outer set")),
            self._marks(pair.A, pair.B),
            (self._into(a, pair.A), self._into(b, pair.B), self._beta(pair, labels, strong=True)),
        )

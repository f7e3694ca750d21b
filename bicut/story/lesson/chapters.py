"""The chapters in order."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from bicut.graph.document import GraphDocument
from bicut.records.trace import TraceRecord
from bicut.story.frame import Frame, Line, Story
from bicut.story.glossary import GLOSSARY
from bicut.story.lesson import guarantee, last_repair, repairs, two_cuts


@dataclass(frozen=True)
class Chapter:
    """`symbols` are those that first appear here. They stand beside the picture, in place of pseudocode."""

    name: str  # in links
    title: str
    sample: str | None  # None for the student's own graph
    symbols: str  # parted by semicolons
    frames: Callable[[TraceRecord, GraphDocument], Iterator[Frame]]

    def story(self, trace: TraceRecord, document: GraphDocument) -> Story:
        lines = tuple(Line(symbol, GLOSSARY[symbol]) for symbol in self.symbols.split("; ") if symbol)
        heading = f"{CHAPTERS.index(self) + 1} of {len(CHAPTERS)}: {self.title}"
        frames = tuple(self.frames(trace, document))
        heavy = None if self.sample == "long-chain" else trace.step_one.sigma  # its chapters cut no bicut
        return Story(self.title, document, frames, lines, heavy, heading=heading)


CHAPTERS = (
    Chapter("bicut", "What is a bicut?", "cycle", "bicut; A; B; dⁱⁿ; β", two_cuts.what_is_a_bicut),
    Chapter("find", "Find one yourself", "growing-wins", "", two_cuts.play),
    Chapter(
        "twice",
        "Two cuts can pay twice",
        "motorway",
        "Step 1; S; T; σ; μ₁; W; X; Y; Z; d(P, Q); too heavy to cut",
        two_cuts.paying_twice,
    ),
    Chapter(
        "guess", "Guess four nodes", "two-cuts-win", "tuple; Step 3; X′; Y′; candidate", repairs.guessing
    ),
    Chapter("grow", "First repair: grow", "growing-wins", "Z′; ∪; D₁; E₁", repairs.growing),
    Chapter("shrink", "Second repair: shrink", "shrinking-wins", "W′; ∖; D₂; E₂; dᵒᵘᵗ", repairs.shrinking),
    Chapter(
        "alphas",
        "When both repairs fail",
        "motorway",
        "Case 0; Case 1; Case 2; Case 3; α; Fig. 4; ∩",
        last_repair.both_fail,
    ),
    Chapter(
        "nest",
        "Third repair: nested sets",
        "motorway",
        "nested; H; z′; w′; A′; B′; A₁; B₁; V",
        last_repair.nesting,
    ),
    Chapter(
        "chain", "The chain, and 3/2", "long-chain", "(s, ∗, t); Fig. 1; 𝒞; k; crosses; N", guarantee.chain
    ),
    Chapter("epsilon", "Where 1/448 comes from", "six-alphas-tight", "ε; Theorem 1", guarantee.epsilon),
    Chapter("any-two", "Why any two nodes are easier", "long-chain", "Lemma 5", guarantee.any_two),
    Chapter("not-optimal", "Good, but not optimal", "not-optimal", "Fig. 6; μ", guarantee.not_optimal),
    Chapter("play", "Play on your own graph", None, "", two_cuts.play),
)
# Links of the first release give a chapter by its place in this list.
NUMBERED = ("bicut", "find", "twice", "guess", "grow", "shrink", "nest", "alphas", "not-optimal", "play")

"""The chapters in order: the core path, and then the optional ones."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.records.trace import TraceRecord
from bicut.story.frame import Course, Frame, Line, Story
from bicut.story.glossary import GLOSSARY
from bicut.story.lesson import (
    alphas,
    any_two,
    chain,
    epsilon,
    games,
    graphs,
    guessing,
    nesting,
    repairs,
    small_print,
    two_cuts,
)

# The Lesson's words for what the other pages say in symbols, or of a fitted pair too.
MEANINGS = {
    "cross": GLOSSARY["crosses"],
    "β": "the cost of the cheapest bicut, the optimum",
    "σ": "the least sum of the costs of two crossing sets; an arc into both counts twice",
    "W": "the nodes in neither set of an optimal pair",
    "X": "the nodes only in its first set, A",
    "Y": "the nodes only in its second set, B",
    "Z": "the nodes in both of its sets",
    "cheap set": "a set that costs under β",
    "Z′": "the set that both X′ and Y′ gain; a minimum cut round z finds it",
    "W′": "the set that both X′ and Y′ lose; a minimum cut round w finds it",
    "z′": "the overlap of X′ and Y′, merged into one node",
}
# These are listed beside the picture, but not marked in the text, where the letters have other uses.
_LETTERS = {
    "A′, B′": "inner and outer, as the panels call them",
    "P": "what a nested pair costs, without the arcs from w′ to z′",
    "clean": "flow that takes all three stages of one route, and enters X′ and Y′ once each",
    "s": "how far the clean flow is short of β",
    "g": "the clean flow on the heavier route",
}


@dataclass(frozen=True)
class Chapter:
    """`symbols` are those that first appear here. They stand beside the picture, in place of pseudocode."""

    name: str  # in links
    title: str
    graph: str | GraphDocument | None  # a sample's name, or None for the reader's own graph
    symbols: str  # parted by semicolons
    frames: Callable[[GraphDocument], Iterator[Frame]]

    @property
    def document(self) -> GraphDocument:
        """Where there is no graph of the reader's, a sample stands in for it."""
        graph = self.graph or "chain-wins"
        return samples.load(graph) if isinstance(graph, str) else graph

    def story(self) -> Story:
        return _on_its_graph(CHAPTERS.index(self))

    def game_on(self, document: GraphDocument, trace: TraceRecord) -> Story:
        return _told(self, document, games.play(document, trace))


@cache
def _on_its_graph(at: int) -> Story:
    chapter = CHAPTERS[at]
    return _told(chapter, chapter.document, chapter.frames(chapter.document))


def _told(chapter: Chapter, document: GraphDocument, frames: Iterator[Frame]) -> Story:
    meanings = GLOSSARY | MEANINGS | _LETTERS
    return Story(
        chapter.title,
        document,
        tuple(frames),
        tuple(Line(symbol, meanings[symbol]) for symbol in chapter.symbols.split("; ") if symbol),
        meanings=MEANINGS,
        heading=f"{CHAPTERS.index(chapter) + 1}. {chapter.title}",
        course=Course(chapter.name, {one.name: one.title for one in CHAPTERS}, len(CORE)),
    )


_ROUTES = graphs.routes(*alphas.EXACT).document
CORE = (
    Chapter("bicut", "What is a bicut?", "cycle", "bicut; A; B; cross; β", two_cuts.what_is_a_bicut),
    Chapter(
        "twice", "Two cuts can pay twice", "motorway", "Step 1; σ; W; X; Y; Z; d(P, Q)", two_cuts.paying_twice
    ),
    Chapter("guess", "Guess four nodes", "two-cuts-win", "tuple; X′; Y′", guessing.guessing),
    Chapter("flow", "One flow from w to z", graphs.DEAD_ENDS, "cheap set", guessing.placing),
    Chapter("grow", "First repair: grow", graphs.DIAMOND, "Z′", repairs.growing),
    Chapter("shrink", "Second repair: shrink", graphs.OVERGROWN, "W′", repairs.shrinking),
    Chapter("alphas", "When both repairs fail", _ROUTES, "α", alphas.both_fail),
    Chapter("nest", "The trade: nested sets", _ROUTES, "nested; w′; z′; P", nesting.nesting),
    Chapter("chain", "The chain, and 3/2", graphs.FOUR_LINKS, "𝒞; N; k", chain.chain),
    Chapter("epsilon", "How far below 2?", _ROUTES, "A′, B′; P; clean; s; g; ε", epsilon.epsilon),
    Chapter("any-two", "Why any two nodes are easier", _ROUTES, "", any_two.any_two),
)
CHAPTERS = (
    *CORE,
    Chapter("small-print", "Optional: the small print", graphs.LEAKY, "", small_print.small_print),
    Chapter("not-optimal", "Optional: beat the algorithm", "not-optimal", "", games.not_optimal),
    Chapter("find", "Optional: find one yourself", "four-thirds", "", games.play),
    Chapter("play", "Optional: one more game", None, "", games.play),
)
# Links of the first release give a chapter by its place in this list.
NUMBERED = ("bicut", "find", "twice", "guess", "grow", "shrink", "nest", "alphas", "not-optimal", "play")

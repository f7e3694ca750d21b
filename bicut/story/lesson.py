"""The guided lesson. Each chapter borrows frames of the walkthrough on the sample that needs them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import Iteration, TraceRecord
from bicut.story.frame import Frame, Game, Line, Quantity, Region, Role, Story
from bicut.story.phrases import badges, braces, cut_marks, ends, into, into_either, name
from bicut.story.proof.alphas import alpha_frames
from bicut.story.proof.pictures import pair_frame
from bicut.story.walkthrough.answer import final_frame, step_four_frame
from bicut.story.walkthrough.candidates import candidate_frame
from bicut.story.walkthrough.reshaping import reshaping_frames
from bicut.story.walkthrough.step_one import step_one_frames
from bicut.story.walkthrough.tuple_cuts import growing_frames, guess_frames, shrinking_frames, tuple_frame


@dataclass(frozen=True)
class Chapter:
    """`symbols` are those that first appear here. They stand beside the picture, in place of pseudocode."""

    title: str
    sample: str | None  # None for the student's own graph
    introduction: str
    symbols: Mapping[str, str]
    frames: Callable[[TraceRecord], Iterator[Frame]]

    def story(self, trace: TraceRecord, document: GraphDocument) -> Story:
        lines = tuple(Line(symbol, meaning) for symbol, meaning in self.symbols.items())
        *frames, last = self.frames(trace)
        frames.append(replace(last, sentence=f"{last.sentence} That ends this chapter.") if frames else last)
        return Story(self.title, document, tuple(frames), lines, trace.step_one.sigma)


def game_frame(trace: TraceRecord) -> Frame:
    best = trace.optimum
    return Frame(
        "Find the bicut",
        "Click arcs to remove them, until two nodes cannot reach each other. Remove as little weight as you "
        "can. Click a node to see who can reach it.",
        game=Game(trace.result.value, best.value, ends(trace.graph.entering_either(best.A, best.B))),
    )


def _lit(frame: Frame, symbol: str | None = None) -> Frame:
    return replace(frame, line=symbol)


def _step(trace: TraceRecord) -> Iteration:
    assert trace.iteration
    return trace.iteration


def _what_is_a_bicut(trace: TraceRecord) -> Iterator[Frame]:
    graph, result = trace.graph, trace.result
    a, b, s, t = result.A, result.B, name(graph, result.s), name(graph, result.t)
    terminals = badges("st", (result.s, result.t))
    regions = Region(Role.A, "A", a, f"holds {s}, not {t}"), Region(Role.B, "B", b, f"holds {t}, not {s}")
    yield Frame(
        "Everyone reaches everyone",
        "Following the arcs of this cycle, any node can reach any other. We want to remove arcs until some "
        f"two nodes s and t cannot reach each other, in either direction. Take s = {s} and t = {t}.",
        "s, t",
        badges=terminals,
    )
    yield Frame(
        "One cut blocks one way",
        f"Take a set A = {braces(graph, a)} that holds {s} but not {t}, and cut every arc into it. Now {t} "
        f"cannot reach {s}. But {s} still reaches {t}, so this is not enough.",
        "dⁱⁿ(A)",
        regions[:1],
        cut_marks(graph, a),
        terminals,
        (into(graph, "A", a, strong=True),),
    )
    yield Frame(
        "Two cuts block both ways",
        f"Also cut the arcs into B = {braces(graph, b)}, which holds {t} but not {s}. Now neither reaches "
        f"the other: the cut arcs are a bicut. Together they weigh β(A, B) = {show(result.value)}.",
        "β(A, B)",
        regions,
        cut_marks(graph, a, b),
        terminals,
        (into(graph, "A", a), into(graph, "B", b), into_either(graph, "β(A, B)", a, b, strong=True)),
    )
    yield Frame(
        "The cheapest bicut",
        "Any two sets will do, if each has a node that the other lacks, and we may choose s and t freely. "
        f"The least cost of all such pairs is called β. On this cycle β = {show(trace.optimum.value)}.",
        "β",
        regions,
        cut_marks(graph, a, b),
        terminals,
        (Quantity("β", trace.optimum.value, ends(result.removed_arcs), strong=True),),
    )


def _paying_twice(trace: TraceRecord) -> Iterator[Frame]:
    one = trace.step_one
    first, second, both = step_one_frames(trace)
    yield _lit(first, "S, T")
    yield _lit(second, "σ")
    shared = total(
        trace.graph.between(set(trace.graph.nodes) - one.S.nodes - one.T.nodes, one.S.nodes & one.T.nodes)
    )
    yield replace(
        both,
        title="σ pays twice",
        sentence=f"Arcs of weight {show(shared)} enter both S and T. σ = {show(one.sigma)} counts them "
        f"twice, but an arc is removed only once, so this bicut costs just μ₁ = {show(one.mu1)}.",
        line="μ₁",
    )
    yield replace(
        both,
        title="Where the factor 2 comes from",
        sentence="Adding up the two cuts of an optimal pair counts each arc at most twice, so μ₁ ≤ σ ≤ 2β. "
        "Here S and T share arcs by luck: Step 1 does not look for sharing, and can pay nearly 2β.",
        line="σ",
    )


def _guessing(trace: TraceRecord) -> Iterator[Frame]:
    step = _step(trace)
    yield _lit(step_one_frames(trace)[2])
    yield _lit(tuple_frame(step), "x, y, z, w")
    for frame in guess_frames(step):
        yield _lit(frame, "X′, Y′")
    pair = _lit(candidate_frame(step, 0), "candidate")
    yield replace(pair, sentence=f"{pair.sentence} Step 1 paid {show(trace.step_one.mu1)}.")


def _growing(trace: TraceRecord) -> Iterator[Frame]:
    step = _step(trace)
    yield _lit(candidate_frame(step, 0))
    yield from map(_lit, growing_frames(step), ("D₁, E₁", "Z′"))
    yield _repaired(step, 1, "∪")


def _shrinking(trace: TraceRecord) -> Iterator[Frame]:
    step = _step(trace)
    yield _lit(candidate_frame(step, 0))
    yield from map(_lit, shrinking_frames(step), ("D₂, E₂", "W′"))
    yield _repaired(step, 2, "∖")


def _reshaping(trace: TraceRecord) -> Iterator[Frame]:
    step = _step(trace)
    plan, contracted, *chain, best, unmerged = reshaping_frames(step)
    yield _lit(candidate_frame(step, 0))
    yield _lit(plan, "V, ∩")
    yield _lit(contracted, "H")
    for place, frame in enumerate(chain):  # one question is enough here
        yield replace(
            frame, line="𝒞" if frame.prediction else "N", prediction=frame.prediction if place == 1 else None
        )
    yield _lit(best, "A′, B′")
    yield _lit(unmerged, "A₁, B₁")
    yield _repaired(step, 3, None)


def _repaired(step: Iteration, candidate: int, symbol: str | None) -> Frame:
    return _lit(candidate_frame(step, candidate), symbol)


def _six_alphas(trace: TraceRecord) -> Iterator[Frame]:
    yield _lit(pair_frame(trace), "W, X, Y, Z")
    yield from (_lit(frame, "α₁…α₆") for frame in alpha_frames(trace))
    yield _repaired(_step(trace), 3, "Case 3")
    yield _lit(step_four_frame(trace), "μ")


def _not_optimal(trace: TraceRecord) -> Iterator[Frame]:
    yield _lit(final_frame(trace))
    game = game_frame(trace)
    yield replace(game, title=f"Can you beat {show(trace.result.value)}?")
    graph, best = trace.graph, trace.optimum
    yield Frame(
        "What the paper promises",
        f"The optimum, drawn here, is β = {show(best.value)}, and the algorithm paid "
        f"{show(trace.result.value)}. It is not exact. But on every graph it pays at most (2 − 1/448)β, "
        "where two minimum cuts promise only 2β.",
        regions=(Region(Role.A, "A", best.A), Region(Role.B, "B", best.B)),
        marks=cut_marks(graph, best.A, best.B),
        quantities=(
            Quantity("μ", trace.result.value, ends(trace.result.removed_arcs)),
            into_either(graph, "β", best.A, best.B, strong=True),
        ),
    )


def _play(trace: TraceRecord) -> Iterator[Frame]:
    yield game_frame(trace)


CHAPTERS = (
    Chapter(
        "What is a bicut?",
        "cycle",
        "Step through a chapter with the blue › under the picture, or the arrow keys. The lesson has its own "
        "graphs, so yours stays as it is.",
        {
            "s, t": "two nodes that must not reach each other",
            "A, B": "two sets of nodes; A holds s but not t, and B holds t but not s",
            "dⁱⁿ(A)": "the weight of the arcs that enter A; an arc with no number weighs 1",
            "β(A, B)": "the weight of the arcs that enter A or B, each counted once",
            "β": "the cost of the cheapest bicut: the optimum",
        },
        _what_is_a_bicut,
    ),
    Chapter(
        "Find one yourself",
        "two-cuts-win",
        "The number on an arc is its weight: what it costs to remove. We come back to this graph in chapter "
        "4.",
        {},
        _play,
    ),
    Chapter(
        "Two cuts can pay twice",
        "fan",
        "A minimum cut is the cheapest way to stop one node reaching another, and it is quick to compute. "
        "Step 1 of the paper's algorithm takes one in each direction.",
        {
            "S, T": "the two sets that Step 1 cuts off",
            "σ": "dⁱⁿ(S) + dⁱⁿ(T), the least such sum over all pairs",
            "μ₁": "β(S, T), what Step 1's bicut really costs",
        },
        _paying_twice,
    ),
    Chapter(
        "Guess four nodes",
        "two-cuts-win",
        "To find sets that share arcs, the algorithm forces them to overlap. When it asks for a set, click "
        "the nodes that you expect and press Check.",
        {
            "x, y, z, w": "a tuple: four nodes, guessed to lie in the first set only, the second only, both, "
            "and neither",
            "X′, Y′": "the cheapest first and second sets that agree with the guess",
            "candidate": "a pair of sets that is priced as a bicut; each tuple gives four",
        },
        _guessing,
    ),
    Chapter(
        "First repair: grow",
        "growing-wins",
        "Even with a good guess, X′ and Y′ may share too little. If their overlap is too small, add to both.",
        {
            "D₁, E₁": "the graph with the arcs E₁, those inside X′ or inside Y′, doubled",
            "Z′": "the cheapest set around z in D₁",
            "∪": "union: X′ ∪ Z′ is X′ with Z′ added",
        },
        _growing,
    ),
    Chapter(
        "Second repair: shrink",
        "shrinking-wins",
        "The mirror image: X′ and Y′ may have taken nodes that belong in neither. Then take those out of "
        "both.",
        {
            "D₂, E₂": "the graph with the arcs E₂, those outside X′ or outside Y′, doubled",
            "dᵒᵘᵗ": "the weight of the arcs that leave a set",
            "W′": "the set around w that is cheapest to leave in D₂",
            "∖": "without: X′ ∖ W′ is X′ with W′ taken out",
        },
        _shrinking,
    ),
    Chapter(
        "Third repair: the chain",
        "chain-wins",
        "On this graph neither growing nor shrinking helps. The last repair needs a second algorithm, Fig. 1 "
        "of the paper.",
        {
            "V, ∩": "all nodes; the overlap of two sets",
            "H": "the graph with X′ ∩ Y′ merged into z′, and the outside of X′ into w′",
            "d(w′, z′)": "the weight from w′ to z′",
            "𝒞": "a chain: sets C₁, C₂, … that lie one inside another",
            "N": "the cheapest set that does not fit the chain",
            "A′, B′": "two nested sets of H",
            "A₁, B₁": "the same, with z′ written out",
        },
        _reshaping,
    ),
    Chapter(
        "Why one repair must work",
        "six-alphas",
        "If Step 1 and the first three candidates all cost nearly 2β, the proof shows that the graph looks "
        "like this one, where the chain does well.",
        {
            "W, X, Y, Z": "the nodes in neither optimal set, in A only, in B only, and in both",
            "α₁…α₆": "the weights of six groups of arcs on the way from W to Z; the paper draws them in Fig. "
            "4",
            "Case 3": "X′ and Y′ take part of W and miss part of Z, so they must both shrink and grow",
            "μ": "the algorithm's answer: the cheapest of μ₁ and all candidates of all tuples",
        },
        _six_alphas,
    ),
    Chapter(
        "Good, but not optimal",
        "not-optimal",
        "The algorithm is an approximation. On this graph no tuple leads to the cheapest bicut.",
        {},
        _not_optimal,
    ),
    Chapter(
        "Play on your own graph",
        None,
        "That was the lesson. Here is the game on the current graph, which you can change in the sidebar or "
        "on the Graph page. The Walkthrough shows every step on it.",
        {},
        _play,
    ),
)

"""The chapters on Case 3: what the failures tell, and the trade that nested sets make."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.examples import samples
from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse
from bicut.story.frame import ArcStyle, Frame, Mark, Quantity, Region, Role, Why
from bicut.story.lesson.parts import lit, step_of, with_dial
from bicut.story.phrases import braces, cut_marks, ends, into, shared_arcs
from bicut.story.proof.alphas import alpha_frames, trade_frame
from bicut.story.proof.pictures import case_frame
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.candidates import candidate_frame
from bicut.story.walkthrough.parts import guesses, tuple_step
from bicut.story.walkthrough.reshaping import reshaping_frames

_CASE_SAMPLES = ("two-cuts-win", "growing-wins", "shrinking-wins", "motorway")
_CASES = (
    "Case 0: X′ and Y′ hold all of Z and none of W. They share every arc from W to Z, and need no repair.",
    "Case 1: one of X′ and Y′ lacks part of Z, but neither touches W. Growing mends it.",
    "Case 2: one of them holds part of W, but both hold all of Z. Shrinking mends it.",
    "Case 3: both faults at once. X′ holds part of W, and Y′ lacks part of Z. Now both repairs can fail.",
)


def both_fail(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    step, graph, place = step_of(trace), trace.graph, trace.position
    assert place
    yield replace(
        candidate_frame(step, 2),
        title="Back on the motorway",
        sentence=f"The tuple is a right guess. Yet X′ and Y′ cost {show(step.candidates[0].value)} as they "
        f"are, and no less when grown or shrunk. The optimum is {show(trace.optimum.value)}. What kind of "
        "graph does this?",
        line=None,
        why=Why(
            "To find out, we hold X′ and Y′ against the cells W and Z of the optimal pair. The algorithm "
            "cannot see those, but a proof may."
        ),
    )
    settings = {}
    for case, sample in enumerate(map(samples.load, _CASE_SAMPLES)):
        frame = replace(
            case_frame(_in_case(sample, case)),
            title="Two faults, four cases",
            sentence=f"{_CASES[case]} Drag the slider through the cases.",
        )
        settings[str(case)] = sample, frame
    yield with_dial("Case", settings)
    between = shared_arcs(graph, trace.optimum.A, trace.optimum.B)
    yield replace(
        case_frame(trace),
        title="What the two failures tell us",
        sentence="The grown pair costs at most about what Z costs in D₁. So if it costs nearly 2β, the "
        "arcs from W to Z are nearly all doubled: each lies inside X′ or inside Y′. If shrinking fails "
        "too, each also lies outside one of them.",
        marks=(Mark(ArcStyle.PATH, ends(between), meaning="from W to Z"),),
        quantities=(Quantity("d(W, Z)", total(between), ends(between), strong=True),),
        why=Why(
            "So each such arc lies wholly inside one of the two sets, and wholly outside the other. That "
            "leaves two routes: one through X′, and one through Y′."
        ),
    )
    on_graph, figure = alpha_frames(trace)
    a1, a2, a3, a4, a5, a6 = map(show, place.alpha)
    yield replace(
        on_graph,
        title="The six α",
        sentence=f"Each route has three stages. The motorway enters X′ (α₁ = {a1}), crosses from W to Z "
        f"inside X′ (α₃ = {a3}), and only then enters Y′ (α₅ = {a5}). The footpath does the same with X′ "
        f"and Y′ swapped: α₂ = {a2}, α₄ = {a4}, α₆ = {a6}.",
        line="α",
    )
    yield replace(
        figure,
        title="Every hard graph looks like this",
        sentence="Here are the same nodes, sorted into boxes: the paper's Fig. 4. Whenever Step 1 and both "
        "repairs fail, α₃ + α₄ is nearly the whole optimum, and the graph has these two routes.",
        line="Fig. 4",
        why=Why(
            "A flow of nearly β runs along them. X′ and Y′ must each cut all of it, and cost at most β, so "
            "there is room for hardly any other arc into them."
        ),
    )
    wider, y_prime = step.x_prime.nodes | place.Z, step.y_prime.nodes
    yield tuple_step(
        step,
        "α₁ cannot be much less than α₃",
        "The set X′ ∪ Z costs about α₁ + α₄. It and Y′ each have a node that the other lacks, so Step 1 "
        "could have taken these two. Step 1 paid nearly 2β, and Y′ costs at most β. So α₁ + α₄ is nearly β "
        "or more.",
        "α",
        (Region(Role.X_PRIME, "X′ ∪ Z", wider), Region(Role.Y_PRIME, "Y′", y_prime)),
        cut_marks(graph, wider),
        (into(graph, "X′ ∪ Z", wider, strong=True), into(graph, "Y′", y_prime)),
    ).explained(
        Why(
            "And α₃ + α₄ is at most β, so α₁ is nearly α₃ or more. The set Y′ ∩ Z, with X′, shows the same "
            "of α₅. On the other route, α₂ and α₆ are nearly α₄ or more.",
            "Y′ ∩ Z costs about α₄ + α₅. It lacks x, and unless α₄ = 0 it has a node that X′ lacks."
            " So Step 1 could have taken it with X′, and α₄ + α₅ is nearly β or more.",
        )
    )
    yield replace(
        figure,
        title="Nor much more: the three are nearly equal",
        sentence="X′ pays α₁ + α₆, and that is at most β, which is nearly α₃ + α₄. Since α₆ is nearly α₄ "
        "or more, no room is left for α₁ to exceed α₃. In the same way Y′, which pays α₅ + α₂, keeps α₅ "
        "down.",
        line="α",
        why=Why("So the three stages of a route weigh about the same: one flow fills them all."),
    )
    yield lit(trade_frame(trace), "α")


def _in_case(document: GraphDocument, case: int) -> TraceRecord:
    """A tuple may lie in several optimal pairs, and be in a different case for each."""
    analysis = analyse(document)
    assert analysis.instructive
    traces = (analysis.trace(None, pair) for pair in (None, *analysis.optima_for(analysis.instructive)))
    return next(trace for trace in traces if trace.case == case)


def nesting(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    step, graph = step_of(trace), trace.graph
    x_prime, y_prime, best = step.x_prime.nodes, step.y_prime.nodes, step.chain.best
    plan, contracted, *_, found, unmerged = reshaping_frames(step)
    yield tuple_step(
        step,
        "The trade, without knowing W and Z",
        "We want both borders to meet at α₃, somewhere between X′ ∩ Y′ and the edge of X′. The algorithm "
        "cannot see where that is. But it need not: any place in between that is as cheap to cut will save "
        "as much.",
        None,
        guesses(step),
    ).explained(Why("The obvious way: find one cheap set in between, shrink X′ to it, and add it to Y′."))
    yield tuple_step(
        step,
        "The obvious way fails",
        f"Take the set {braces(graph, best.A)}. Both new sets now cut the motorway at the same arc. But the "
        "first lies inside the second, and such a pair is no bicut: it blocks only one direction.",
        "nested",
        (Region(Role.X_PRIME, "X′, shrunk", best.A), Region(Role.Y_PRIME, "Y′, grown", y_prime | best.A)),
        cut_marks(graph, best.A, y_prime | best.A),
    ).explained(
        Why(
            "X′ must keep some node that Y′ does not get. So we need two nested sets: X′ shrinks to the "
            "outer one, and Y′ gains only the inner one."
        )
    )
    yield replace(
        plan,
        title="Two nested sets that share arcs",
        regions=(
            Region(Role.A, "inner", best.A, "Y′ gains it"),
            Region(Role.B, "outer", best.B, "X′ shrinks to it"),
        ),
        marks=cut_marks(graph, best.A, best.B),
        sentence=f"Both sets must hold X′ ∩ Y′ = {braces(graph, x_prime & y_prime)} and stay inside X′. An "
        "arc that enters both is paid for once. So the cheapest nested pair is a place where the two "
        "borders nearly meet.",
        line="nested",
        why=Why(
            "We know that a good pair exists: the trade of the last chapter is one, and it costs about α₃."
        ),
    )
    yield lit(contracted, "H")
    dropped = step.chain.ignored
    yield replace(
        contracted,
        title="Why the arcs from w′ to z′ are dropped",
        sentence="Every set that we may pick holds z′ and not w′. So these arcs add the same to each pair, "
        "and cannot change which is best. And they are no new cost: they enter X′, so they were paid for "
        "before the trade.",
        line="w′",
        motion=None,
        quantities=(Quantity("d(w′, z′)", total(dropped), ends(dropped), strong=True),),
        why=Why(
            "It matters because our search for nested sets may overpay by half. We let it overpay only on "
            "the new arcs, and not on these as well."
        ),
    )
    yield replace(
        found,
        sentence=f"In H, the search finds A′ inside B′, and the arcs into either weigh {show(best.value)}. "
        "That is the motorway's middle stage, α₃, and hardly anything more.",
        line="A′",
        why=Why("How the search works is the next chapter."),
    )
    yield replace(unmerged, line="A₁", why=Why(reasons.unmerging(step).short))
    last = candidate_frame(step, 3)
    yield lit(last)

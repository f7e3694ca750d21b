"""The middle chapters: guessing four nodes, and the two repairs."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.runs.what_if import undoubled
from bicut.story.frame import (
    ArcStyle,
    Frame,
    Mark,
    Region,
    Role,
    Why,
)
from bicut.story.lesson.parts import lit, step_of, with_dial
from bicut.story.phrases import braces, cut_marks, into_either
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.candidates import candidate_frame
from bicut.story.walkthrough.parts import guesses, tuple_step
from bicut.story.walkthrough.step_one import step_one_frames
from bicut.story.walkthrough.tuple_cuts import growing_frames, guess_frames, shrinking_frames, tuple_frame


def guessing(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    step, one, beta = step_of(trace), trace.step_one, show(trace.optimum.value)
    yield replace(
        step_one_frames(trace)[2],
        title="A minimum cut does not look for sharing",
        sentence=f"Here Step 1 pays {show(one.mu1)}, and the optimum is {beta}. We would like to tell the "
        "two minimum cuts to overlap, and to leave something outside both. But we do not know the optimal "
        "pair.",
        line=None,
        why=Why(
            "We can tell a minimum cut which nodes it must hold and which it must leave out. A few nodes "
            "may be enough."
        ),
    )
    yield replace(
        tuple_frame(step),
        sentence="Guess one node from each cell of the optimal pair: x from X, y from Y, z from Z and w "
        "from W. Four such nodes are a tuple. We need no luck: Step 3 tries every tuple, so one guess is "
        "right. This is one.",
        line="tuple",
        why=reasons.guessing(trace),
    )
    yield from map(lit, guess_frames(trace, step), ("X′", "Y′"))
    pair = candidate_frame(step, 0)
    yield replace(
        pair,
        sentence=f"{pair.sentence} Step 1 paid {show(one.mu1)}.",
        line="candidate",
        why=Why(
            "Each set costs at most β. If they share the arcs from W to Z, which are nearly all of β, the "
            "pair costs little more than β.",
            "If they share nothing, the pair can still cost 2β. The next chapters repair that.",
        ),
    )


def growing(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    step = step_of(trace)
    graph, plain = trace.graph, step.candidates[0]
    yield replace(
        candidate_frame(step, 0),
        title="A right guess is not always enough",
        sentence=f"This tuple is a right guess, and X′ and Y′ each cost β = {show(trace.optimum.value)}. "
        f"But they share no arc, so together they cost {show(plain.value)}.",
        line=None,
        why=Why("A minimum cut is as cheap as the optimal set, but it need not be in the same place."),
    )
    yield tuple_step(
        step,
        "One flow, paid for twice",
        "Follow the flow from w to z along e → d → b. It enters X′ on the first arc, and Y′ on the second. "
        "Both sets must cut it, and since they do so at different arcs, we pay twice.",
        None,
        guesses(step),
        (Mark(ArcStyle.PATH, [("e", "d"), ("d", "b")], meaning="a path from w to z"),),
    ).explained(
        Why(
            "The repair: add the same set Z′ round z to both. Flow that enters Z′ from outside both sets "
            "is then cut at one arc, and paid for once."
        )
    )
    yield tuple_step(
        step,
        "That flow is nearly all there is",
        "When Step 1 pays nearly 2β, then for a well chosen w and z every cut between them costs nearly β. "
        "So nearly β flows from w to z. X′ and Y′ each cut all of it, and cost at most β, so hardly anything "
        "else enters them.",
        None,
        guesses(step),
        cut_marks(graph, step.x_prime.nodes, step.y_prime.nodes),
    ).explained(
        Why(
            "A much cheaper cut, together with A or B, would have been a cheap answer for Step 1.",
            "That fails only for a cut that nests with both A and B: one inside Z, or one that leaves out "
            "only nodes of W. The cheap sets inside Z lie one inside another, or Step 1 would have taken "
            "two of them, and Z itself is not cheap. So some z lies in none of them. Some w is as good, "
            "and Step 3 tries that tuple too.",
        )
    )
    useless = braces(graph, undoubled(step, growing=True))
    yield replace(
        _repaired(trace, growing=True, doubling=False),
        title="The obvious Z′ fails",
        sentence=f"Take for Z′ a plain minimum cut round z. No set is cheaper than {useless}, so that is "
        f"what we may get. But it lies in both sets already, and the pair still costs {show(plain.value)}.",
        why=Why(
            "A useful set is just as cheap here. Plain weights cannot tell a place where the two sets "
            "would pay together from one where they pay separately."
        ),
    )
    doubling, cutting = growing_frames(step)
    yield lit(doubling, "D₁")
    yield replace(
        doubling,
        title="Why by 2?",
        sentence="In D₁, an arc into Z′ costs what its flow will cost the grown pair. From outside both "
        "sets, that is one payment. From inside X′, it is one on entering X′, and one more here for the "
        "grown Y′.",
        line="D₁",
        motion=None,
        why=Why(
            "Nearly all that enters X′ and Y′ is this one flow, and all of it goes on into Z′. So the "
            "grown pair costs about what Z′ costs in D₁. The factor is 2 because there are two sets."
        ),
    )
    yield replace(
        cutting,
        line="Z′",
        why=Why(
            "The cell Z was one of the sets to choose from, so Z′ costs no more in D₁ than Z. If the arcs "
            "from W to Z are not doubled, as here, that is only about β."
        ),
    )
    yield lit(candidate_frame(step, 1), "∪")
    yield _switch(trace, document, growing=True)


def shrinking(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    step = step_of(trace)
    yield replace(
        candidate_frame(step, 1),
        title="Growing does not always help",
        sentence=f"Here even the grown pair costs {show(step.candidates[1].value)}, and the optimum is "
        f"{show(trace.optimum.value)}. The fault is the opposite one: Y′ is too large. It holds d, which "
        "lies in W.",
        line=None,
        why=Why(
            "The mirror repair: take the same set W′ round w out of both. Flow from W′ straight into both "
            "sets is then paid for once."
        ),
    )
    doubling, cutting = shrinking_frames(step)
    yield lit(doubling, "D₂")
    yield lit(cutting, "W′")
    yield lit(candidate_frame(step, 2), "∖")
    yield _switch(trace, document, growing=False)


def _switch(trace: TraceRecord, document: GraphDocument, *, growing: bool) -> Frame:
    frames = {text: _repaired(trace, growing=growing, doubling=text == "on") for text in ("off", "on")}
    title = "Try it: switch doubling off"
    return with_dial(
        "Doubling", {text: (document, replace(frame, title=title)) for text, frame in frames.items()}, start=1
    )


def _repaired(trace: TraceRecord, *, growing: bool, doubling: bool) -> Frame:
    """The pair that a repair gives, with the paper's Z′ or W′, or with the one that plain weights choose."""
    graph, step = trace.graph, step_of(trace)
    x_prime, y_prime = step.x_prime.nodes, step.y_prime.nodes
    label, sign, cut = ("Z′", "∪", step.z_prime) if growing else ("W′", "∖", step.w_prime)
    nodes = cut.nodes if doubling else undoubled(step, growing=growing)
    a, b = (x_prime | nodes, y_prime | nodes) if growing else (x_prime - nodes, y_prime - nodes)
    arcs = graph.entering(nodes) if growing else graph.leaving(nodes)
    twice = total(set(arcs).intersection(step.e1 if growing else step.e2))
    return tuple_step(
        step,
        "",
        f"{'With' if doubling else 'Without'} doubling, no set round {'z' if growing else 'w'} is cheaper "
        f"than {label} = {braces(graph, nodes)}. {'Adding it to' if growing else 'Taking it out of'} both "
        "sets "
        f"{'changes nothing: the pair costs' if (a, b) == (x_prime, y_prime) else 'gives a pair that costs'} "
        f"{show(total(graph.entering_either(a, b)))}.",
        label,
        (Region(Role.X_PRIME, f"X′ {sign} {label}", a), Region(Role.Y_PRIME, f"Y′ {sign} {label}", b)),
        cut_marks(graph, a, b),
        (into_either(graph, "The pair", a, b, strong=True),),
    ).explained(
        Why(
            f"The arcs {'into' if growing else 'out of'} this {label} weigh {show(total(arcs))}. Of that, "
            f"{show(twice)} is flow that the two sets still pay for separately"
            + (
                ", and doubling has counted it twice."
                if doubling and twice
                else "."
                if doubling
                else ", which plain weights cannot see."
            )
        )
    )

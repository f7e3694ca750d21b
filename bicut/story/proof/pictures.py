"""The proof in frames, from the optimal pair to the candidate that the case relies on."""

from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Share
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.proof.reference import reference
from bicut.records.trace import CANDIDATE_NAMES, TraceRecord
from bicut.story.facts import Fact, by_cost
from bicut.story.frame import (
    Frame,
    Line,
    Motion,
    Quantity,
    Region,
    Role,
    Story,
)
from bicut.story.guess import fit, sight, step_one_has_it, too_heavy
from bicut.story.phrases import badges, counted, cut_marks, ends, into, into_either
from bicut.story.proof import reasons
from bicut.story.proof.alphas import alpha_frames, trade_frame
from bicut.story.proof.regions import cell_region, cell_regions, primed_regions, tuple_badges
from bicut.story.proof.turns import CASES, reliance_on, step_one_verdict, within

_OUTLINE = (
    Line("Fix", "an optimal pair (A, B), of cost β"),
    Line("If", "σ ≤ (2 − ε)β, Step 1 is enough"),
    Line("Else", "take x, y, z, w in X, Y, Z, W:"),
    Line("Case 0", "X′, Y′ hold Z, not W: keep them", 1),
    Line("Case 1", "they lack part of Z: add Z′", 1),
    Line("Case 2", "they take part of W: remove W′", 1),
    Line("Case 3", "both: trade α₁ and α₅ for α₃", 1),
    Line("So", "μ ≤ (2 − 1/448)β"),
)


def proof_story(document: GraphDocument, trace: TraceRecord, ledger: Ledger, path: Path) -> Story:
    """From the pair to the candidate that the case relies on, as far as the tuple allows."""
    pair = reference(trace)
    frames = [_already_optimal_frame(trace)] if step_one_has_it(trace) else []
    frames += [
        pair_frame(trace),
        _step_one_frame(trace, ledger, path).explained(reasons.step_one(ledger.epsilon)),
    ]
    if trace.iteration and (place := pair.position):
        alphas = [*alpha_frames(trace), *[trade_frame(trace)] * (place.case == 3)]
        frames += [
            case_frame(trace),
            *(replace(frame, line=f"Case {place.case}") for frame in alphas),
            _candidate_frame(trace, ledger, path, place.case).explained(reasons.candidate(trace, place.case)),
        ]
    frames.append(_guarantee_frame(trace))
    outline = _OUTLINE if pair.optimal else (Line("Fix", "the fitted pair (A, B), of cost φ"), *_OUTLINE[1:])
    return Story("The proof", document, tuple(frames), outline, heavy_above=too_heavy(trace))


def _already_optimal_frame(trace: TraceRecord) -> Frame:
    graph, one = trace.graph, trace.step_one
    s, t = one.S.nodes, one.T.nodes
    return Frame(
        "Step 1 already has the answer",
        f"On this graph two separate minimum cuts give a bicut of {show(one.mu1)}, and none is cheaper. "
        + (
            f"We still follow one tuple, to see the parts of the proof. {seen}"
            if (seen := sight(trace))
            else "The rest of the proof is needed on graphs where two sets do better by sharing arcs."
        ),
        "If",
        (Region(Role.S, "S", s, "Step 1's first set"), Region(Role.T, "T", t, "its second")),
        cut_marks(graph, s, t),
        badges("st", (one.a, one.b)),
        (into(graph, "S", s), into(graph, "T", t), into_either(graph, "μ₁ = β", s, t, strong=True)),
        why=reasons.already_optimal(trace),
    )


def _guarantee_frame(trace: TraceRecord) -> Frame:
    result = trace.result
    return Frame(
        "Where 1/448 comes from",
        "The guarantee does not come from our tuple. "
        * (not reference(trace).optimal)
        + "Either Step 1 is within 2 − ε, or one of the four cases applies to a tuple of an optimal pair. "
        "The worst is Case 3, at 7/4 + 111ε. Those two factors are equal at ε = 1/448.",
        "So",
        (Region(Role.A, "A", result.A, "of the answer"), Region(Role.B, "B", result.B, "of the answer")),
        cut_marks(trace.graph, result.A, result.B),
        quantities=(into_either(trace.graph, "μ, the answer", result.A, result.B, strong=True),),
        why=reasons.guarantee(trace),
    )


def pair_frame(trace: TraceRecord) -> Frame:
    graph, pair = trace.graph, reference(trace)
    cells = cell_regions(trace, "WXYZ")
    cut, twice = graph.entering_either(pair.A, pair.B), graph.between(cells[0].nodes, cells[3].nodes)
    shared = by_cost(
        total(twice),
        f"Of that, {show(total(twice))} runs from W to Z and enters both.",
        zero="No weight runs from W to Z, so none enters both.",
    )
    if pair.optimal:
        start = (
            "The proof starts from an optimal pair (A, B), which the algorithm does not know. The arcs that "
            f"enter A or B cost β = {show(pair.value)}."
        )
    else:
        start = f"{fit(trace)} We hold the tuple against this fitted pair (A, B), and call its cost φ."
        if trace.iteration and trace.iteration.values[3] < pair.value:
            shared += " The chain's cut is cheaper, but does not fit the guess."
    return Frame(
        f"{'An optimal' if pair.optimal else 'The fitted'} pair and its four cells",
        f"{start} {shared}",
        "Fix",
        cells,
        cut_marks(trace.graph, pair.A, pair.B),
        quantities=(
            Quantity(pair.cost.text, pair.value, ends(cut), strong=True),
            Quantity("d(W, Z)", total(twice), ends(twice)),
            *(into(trace.graph, name, nodes) for name, nodes in (("A", pair.A), ("B", pair.B))),
            *[Quantity("β, the optimum", trace.optimum.value)] * (not pair.optimal),
        ),
        why=reasons.cells(trace),
        motion=Motion.SHARE,
    )


def _step_one_frame(trace: TraceRecord, ledger: Ledger, path: Path) -> Frame:
    graph, one, limit = trace.graph, trace.step_one, Share(trace.optimum.value, ledger.epsilon)(2, -1)
    s, t = one.S.nodes, one.T.nodes
    missed = "Only σ misses the factor" if within(trace, ledger) else "Step 1 misses the factor"
    return Frame(
        "Step 1 is within the factor" if path.step_one_suffices else missed,
        step_one_verdict(trace, ledger, path),
        "If",
        (Region(Role.S, "S", s, "Step 1's first set"), Region(Role.T, "T", t, "its second")),
        cut_marks(graph, s, t),
        quantities=(
            into(graph, "S", s),
            into(graph, "T", t),
            Quantity("σ", one.sigma, ends(graph.entering_either(s, t)), strong=True),
            Quantity(limit.text, limit.value),
        ),
    )


def case_frame(trace: TraceRecord) -> Frame:
    step, pair = trace.iteration, reference(trace)
    place = pair.position
    assert step
    assert place
    graph, x_prime, y_prime = step.chain.graph, step.x_prime, step.y_prime
    limit = f"{pair.cost.text} = {show(pair.value)}"
    bounded = Fact(
        max(x_prime.value, y_prime.value) <= pair.value, f"each at most {limit}", f"one above {limit}"
    )
    costs = by_cost(
        x_prime.value + y_prime.value,
        f"They cost {show(x_prime.value)} and {show(y_prime.value)}, {bounded}.",
        zero="Both are free.",
    )
    return Frame(
        f"X′ and Y′ against W and Z: Case {place.case}",
        f"X′ and Y′ are the algorithm's guesses at A and B. {costs} Here {CASES[place.case]}.",
        f"Case {place.case}",
        (*primed_regions(step), cell_region("W", place.W), cell_region("Z", place.Z)),
        badges=tuple_badges(step),
        quantities=(
            into(graph, "X′", x_prime.nodes),
            into(graph, "Y′", y_prime.nodes),
            Quantity("Z outside X′ ∩ Y′", counted(len(place.Z - (x_prime.nodes & y_prime.nodes)), "node")),
            Quantity("W inside X′ ∪ Y′", counted(len(place.W & (x_prime.nodes | y_prime.nodes)), "node")),
        ),
        why=reasons.case(trace),
    )


def _candidate_frame(trace: TraceRecord, ledger: Ledger, path: Path, case: int) -> Frame:
    step = trace.iteration
    assert step
    chosen = step.candidates[case]
    first, second = CANDIDATE_NAMES[case][1:-1].split(", ")
    return Frame(
        f"The candidate that Case {case} relies on",
        f"{reliance_on(step, ledger, path)} The optimum is {show(trace.optimum.value)}.",
        f"Case {case}",
        (Region(Role.X_PRIME, first, chosen.A), Region(Role.Y_PRIME, second, chosen.B)),
        cut_marks(trace.graph, chosen.A, chosen.B),
        tuple_badges(step),
        tuple(
            into_either(trace.graph, f"β{name}", pair.A, pair.B, strong=c == case)
            for c, (name, pair) in enumerate(zip(CANDIDATE_NAMES, step.candidates, strict=True))
        ),
    )

"""The proof in frames, from the optimal pair to the candidate that the case relies on."""

from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.ledger import Ledger
from bicut.proof.path import Path
from bicut.records.trace import CANDIDATE_NAMES, Iteration, TraceRecord
from bicut.story.frame import (
    Frame,
    Line,
    Motion,
    Quantity,
    Region,
    Role,
    Story,
)
from bicut.story.phrases import badges, counted, cut_marks, ends, into, into_either
from bicut.story.proof import reasons
from bicut.story.proof.alphas import alpha_frames, trade_frame
from bicut.story.proof.regions import cell_region, cell_regions, primed_regions, tuple_badges
from bicut.story.proof.turns import CASES, reliance_on, step_one_verdict

_OUTLINE = (
    Line("Fix", "an optimal pair (A, B), of cost β"),
    Line("If", "σ ≤ (2 − ε)β, Step 1 is enough"),
    Line("Else", "take x, y, z, w in X, Y, Z, W:"),
    Line("Case 0", "X′, Y′ are right: keep them", 1),
    Line("Case 1", "they lack part of Z: add Z′", 1),
    Line("Case 2", "they take part of W: remove W′", 1),
    Line("Case 3", "both: trade α₁ and α₅ for α₃", 1),
    Line("So", "μ ≤ (2 − 1/448)β"),
)


def proof_story(document: GraphDocument, trace: TraceRecord, ledger: Ledger, path: Path) -> Story:
    """From the optimal pair to the candidate that the case relies on, as far as the tuple allows."""
    frames = [_already_optimal_frame(trace)] * (trace.step_one.mu1 == trace.optimum.value)
    frames += [
        pair_frame(trace),
        _step_one_frame(trace, ledger, path).explained(reasons.step_one(trace, ledger.epsilon)),
    ]
    if trace.iteration and (place := trace.position):
        alphas = [*alpha_frames(trace), *[trade_frame(trace)] * (place.case == 3)]
        frames += [
            case_frame(trace),
            *(replace(frame, line=f"Case {place.case}") for frame in alphas),
            _candidate_frame(trace, trace.iteration, path, place.case).explained(
                reasons.candidate(trace, place.case)
            ),
        ]
    frames.append(_guarantee_frame(trace))
    return Story("The proof", document, tuple(frames), _OUTLINE, heavy_above=trace.step_one.sigma)


def _already_optimal_frame(trace: TraceRecord) -> Frame:
    graph, one = trace.graph, trace.step_one
    s, t = one.S.nodes, one.T.nodes
    return Frame(
        "Here Step 1 is optimal already",
        f"On this graph two separate minimum cuts give a bicut of {show(one.mu1)}, and none is cheaper. So "
        "the proof has little to do here. It is needed on graphs where two sets can share arcs.",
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
        "Either Step 1 is within 2 − ε, or one of the four cases applies. The worst of them is Case 3, at "
        "7/4 + 111ε. Those two factors are equal at ε = 1/448.",
        "So",
        (Region(Role.A, "A", result.A, "of the answer"), Region(Role.B, "B", result.B, "of the answer")),
        cut_marks(trace.graph, result.A, result.B),
        quantities=(into_either(trace.graph, "μ, the answer", result.A, result.B, strong=True),),
        why=reasons.guarantee(trace),
    )


def pair_frame(trace: TraceRecord) -> Frame:
    graph, pair = trace.graph, trace.optimum
    cells = cell_regions(trace, "WXYZ")
    cut, twice = graph.entering_either(pair.A, pair.B), graph.between(cells[0].nodes, cells[3].nodes)
    return Frame(
        "An optimal pair and its four cells",
        f"The proof starts from an optimal pair (A, B), which the algorithm does not know. The arcs that "
        f"enter A or B cost β = {show(pair.value)}. Of that, {show(total(twice))} runs from W to Z and "
        "enters both.",
        "Fix",
        cells,
        cut_marks(trace.graph, pair.A, pair.B),
        quantities=(
            Quantity("β", pair.value, ends(cut), strong=True),
            Quantity("d(W, Z)", total(twice), ends(twice)),
            *(into(trace.graph, name, nodes) for name, nodes in (("A", pair.A), ("B", pair.B))),
        ),
        why=reasons.cells(trace),
        motion=Motion.SHARE,
    )


def _step_one_frame(trace: TraceRecord, ledger: Ledger, path: Path) -> Frame:
    one, nine = trace.step_one, ledger.claims["(9)"].comparisons[0]
    s, t = one.S.nodes, one.T.nodes
    return Frame(
        "Step 1 is within the factor" if path.step_one_suffices else "Step 1 misses the factor",
        step_one_verdict(ledger, path),
        "If",
        (Region(Role.S, "S", s, "Step 1's first set"), Region(Role.T, "T", t, "its second")),
        cut_marks(trace.graph, s, t),
        quantities=(
            into(trace.graph, "S", s),
            into(trace.graph, "T", t),
            Quantity("σ", one.sigma, ends(trace.graph.entering_either(s, t)), strong=True),
            Quantity(nine.right.text, nine.right.value),
        ),
    )


def case_frame(trace: TraceRecord) -> Frame:
    step, place, beta = trace.iteration, trace.position, trace.optimum.value
    assert step
    assert place
    graph, x_prime, y_prime = step.chain.graph, step.x_prime, step.y_prime
    return Frame(
        f"X′ and Y′ against W and Z: Case {place.case}",
        f"X′ and Y′ are the algorithm's guesses at A and B. They cost {show(x_prime.value)} and "
        f"{show(y_prime.value)}, each at most β = {show(beta)}. Here {CASES[place.case]}.",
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


def _candidate_frame(trace: TraceRecord, step: Iteration, path: Path, case: int) -> Frame:
    chosen = step.candidates[case]
    first, second = CANDIDATE_NAMES[case][1:-1].split(", ")
    return Frame(
        f"The candidate that Case {case} relies on",
        f"{reliance_on(step, path)} The optimum is {show(trace.optimum.value)}.",
        f"Case {case}",
        (Region(Role.X_PRIME, first, chosen.A), Region(Role.Y_PRIME, second, chosen.B)),
        cut_marks(trace.graph, chosen.A, chosen.B),
        tuple_badges(step),
        tuple(
            into_either(trace.graph, f"β{name}", pair.A, pair.B, strong=c == case)
            for c, (name, pair) in enumerate(zip(CANDIDATE_NAMES, step.candidates, strict=True))
        ),
    )

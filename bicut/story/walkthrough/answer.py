"""Step 4, and the bicut that it returns."""

from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.story.frame import ArcStyle, Frame, Mark, Motion, Quantity, Region, Role
from bicut.story.phrases import (
    against,
    badges,
    braces,
    counted,
    cut_marks,
    ends,
    into_either,
    lettered,
    name,
)
from bicut.story.result import shortfall
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.candidates import mu1_quantity


def step_four_frame(trace: TraceRecord) -> Frame:
    graph, result, step = trace.graph, trace.result, trace.iteration
    value, here = show(result.value), min(pair.value for pair in step.candidates) if step else None
    cuts = [graph.entering_either(pair.A, pair.B) for pair in step.candidates] if step else []
    ours = [candidate for candidate, arcs in enumerate(cuts) if {*arcs} == {*result.removed_arcs}]
    if trace.winner is None or trace.winning_candidate is None:
        sentence = f"No tuple that was tried beats Step 1, so the answer is its pair: μ = μ₁ = {value}."
    else:
        sentence = f"The answer is μ = {value}, below Step 1's {show(trace.step_one.mu1)}. It is candidate "
        if ours:
            sentence += f"{ours[0] + 1} of our tuple."
        else:
            nodes = ", ".join(lettered(graph, *pair) for pair in zip("xyzw", trace.winner, strict=True))
            sentence += f"{trace.winning_candidate + 1} of another tuple: {nodes}."
    if here is not None and here < result.value:
        sentence += f" The run skipped our tuple and its {show(here)}: the guarantee does not need it."
    elif here == result.value and trace.winner and not ours:
        sentence += " Our tuple does just as well."
    return Frame(
        "Step 4: the cheapest of all",
        sentence,
        "4",
        (Region(Role.A, "A", result.A), Region(Role.B, "B", result.B)),
        cut_marks(graph, result.A, result.B),
        quantities=(
            mu1_quantity(trace),
            *([] if here is None else [Quantity("Our tuple", here)]),
            Quantity("μ = β(A, B)", result.value, ends(result.removed_arcs), strong=True),
        ),
    )


def final_frame(trace: TraceRecord) -> Frame:
    graph, result = trace.graph, trace.result
    s, t, removed = name(graph, result.s), name(graph, result.t), result.removed_arcs
    to_s, to_t = graph.reaching((result.s, result.t), removed)
    cut = f"Remove {counted(len(removed), 'arc')} of weight {show(result.value)} in all, and"
    return Frame(
        "The final bicut",
        f"{cut if removed else 'With no arc removed,'} only {braces(graph, to_s)} can reach {s} and only "
        f"{braces(graph, to_t)} can reach {t}. So neither reaches the other. "
        + against(result.value, trace.optimum.value)
        + (f" {shortfall(result)}" if result.value > trace.optimum.value else ""),
        "4",
        (Region(Role.REACHES_S, f"reaches {s}", to_s), Region(Role.REACHES_T, f"reaches {t}", to_t)),
        (Mark(ArcStyle.CUT, ends(removed)),),
        badges("st", (result.s, result.t)),
        (Quantity("μ = β, the optimum", result.value, ends(removed), strong=True),)
        if result.value == trace.optimum.value
        else (
            Quantity("μ, the answer", result.value, ends(removed), strong=True),
            into_either(graph, "β, the optimum", trace.optimum.A, trace.optimum.B),
        ),
        why=reasons.checking(trace),
        motion=Motion.SEARCH,
    )

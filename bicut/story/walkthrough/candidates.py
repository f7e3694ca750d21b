"""Step 3, (xii) and (xiii): pricing the four pairs."""

from dataclasses import replace

from bicut.graph.digraph import Digraph, Nodes, total
from bicut.graph.weights import show
from bicut.records.trace import CANDIDATE_NAMES, Iteration, TraceRecord
from bicut.story.facts import by_cost, versus
from bicut.story.frame import Frame, Motion, Quantity
from bicut.story.phrases import (
    braces,
    cut_marks,
    into_either,
    shared_arcs,
)
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.parts import candidate_regions, tuple_step


def candidate_frame(step: Iteration, candidate: int) -> Frame:
    """(xii). Each candidate is held against the first, which it tries to repair."""
    graph, pair, plain = step.chain.graph, step.candidates[candidate], step.candidates[0]
    x_prime, y_prime = plain.A, plain.B
    if candidate == 0:
        shared = total(shared_arcs(graph, x_prime, y_prime))
        change = f"X′ costs {show(step.x_prime.value)} and Y′ costs {show(step.y_prime.value)}. " + (
            f"Arcs of weight {show(shared)} enter both and are paid once."
            if shared
            else "No weight enters both."
        )
    else:
        repair = ("Adding Z′", "Taking out W′", "The pair from H")[candidate - 1]
        changes = filter(None, (_change(graph, "X′", x_prime, pair.A), _change(graph, "Y′", y_prime, pair.B)))
        change = f"{repair} {' and '.join(changes) or 'changes neither X′ nor Y′'}."
    rival = "(X′, Y′)" if pair.value == plain.value else f"the {show(plain.value)} of (X′, Y′)"
    verdict = f", {versus(pair.value, plain.value)} {rival}" * bool(candidate)
    price = by_cost(
        pair.value,
        f"As a bicut the pair costs {show(pair.value)}{verdict}.",
        infinite="An arc of weight ∞ enters the pair, so it gives no bicut.",
    )
    frame = tuple_step(
        step,
        f"Candidate {candidate + 1}: {('the two cuts', 'grown', 'shrunk', 'reshaped')[candidate]}",
        f"{change} {price}",
        "(xii)",
        candidate_regions(step, candidate),
        cut_marks(graph, pair.A, pair.B),
        _prices(step, candidate)[: candidate + 1],
    )
    return replace(frame, why=reasons.pricing(step, candidate), motion=Motion.SHARE)


def best_candidate(trace: TraceRecord, step: Iteration) -> Frame:
    values, mu1 = [pair.value for pair in step.candidates], trace.step_one.mu1
    least = min(values)
    best, ties = values.index(least), values.count(least)
    who = f"Candidate {best + 1} is the cheapest"
    who = who if ties == 1 else f"{('Two', 'Three', 'All four')[ties - 2]} candidates tie for the cheapest"
    verdict = "beats" if least < mu1 else "only equals" if least == mu1 else "loses to"
    pair = step.candidates[best]
    return tuple_step(
        step,
        "The best of this tuple",
        by_cost(
            least,
            f"{who}, at {show(least)}, which {verdict} Step 1's {show(mu1)}.",
            infinite="All four candidates cost ∞, so this tuple gives no bicut.",
        )
        + " Every other tuple gives four candidates too, and μ₂ keeps the cheapest of them all.",
        "(xiii)",
        candidate_regions(step, best),
        cut_marks(trace.graph, pair.A, pair.B),
        (*_prices(step, best), mu1_quantity(trace)),
    )


def _prices(step: Iteration, strong: int) -> tuple[Quantity, ...]:
    return tuple(
        into_either(step.chain.graph, f"β{label}", pair.A, pair.B, strong=candidate == strong)
        for candidate, (label, pair) in enumerate(zip(CANDIDATE_NAMES, step.candidates, strict=True))
    )


def mu1_quantity(trace: TraceRecord) -> Quantity:
    return into_either(trace.graph, "μ₁, from Step 1", trace.step_one.S.nodes, trace.step_one.T.nodes)


def _change(graph: Digraph, label: str, before: Nodes, after: Nodes) -> str:
    """A repair only adds to a set or only takes from it."""
    if after - before:
        return f"puts {braces(graph, after - before)} into {label}"
    return f"drops {braces(graph, before - after)} from {label}" if before - after else ""

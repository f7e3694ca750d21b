"""Step 1: two separate minimum cuts."""

from bicut.graph.digraph import total
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.records.trace import TraceRecord
from bicut.story.facts import check
from bicut.story.frame import Frame, Motion, Quantity, Region, Role
from bicut.story.guess import step_one_has_it
from bicut.story.phrases import (
    badges,
    braces,
    cut_marks,
    ends,
    into,
    into_either,
    name,
    proving_flow,
    shared_arcs,
)
from bicut.story.walkthrough import reasons


def step_one_frames(trace: TraceRecord) -> tuple[Frame, Frame, Frame]:
    graph, one = trace.graph, trace.step_one
    a, b, s, t = name(graph, one.a), name(graph, one.b), one.S.nodes, one.T.nodes
    terminals = badges("st", (one.a, one.b))
    regions = Region(Role.S, "S", s, f"holds {a}, not {b}"), Region(Role.T, "T", t, f"holds {b}, not {a}")
    first = Frame(
        "Step 1: block one direction",
        f"Step 1 blocks each direction on its own, and no two nodes make that cheaper than {a} and {b}. "
        + (
            f"To stop {b} reaching {a}, cut the arcs into S = {braces(graph, s)}. Their weight is "
            f"dⁱⁿ(S) = {show(one.S.value)}."
            if graph.entering(s)
            else f"As it is, {b} cannot reach {a}: no arc enters S = {braces(graph, s)}, so dⁱⁿ(S) = 0."
        ),
        "1",
        regions[:1],
        cut_marks(graph, s),
        terminals,
        (into(graph, "S", s, strong=True),),
        flow=proving_flow(graph, one.S),
        why=reasons.first_cut(trace),
    )
    second = Frame(
        "Step 1: block the other direction",
        (
            f"To stop {a} reaching {b}, a second minimum cut takes the arcs into T = {braces(graph, t)}, "
            f"which weigh {show(one.T.value)}."
            if graph.entering(t)
            else f"As it is, {a} cannot reach {b}: no arc enters T = {braces(graph, t)}."
        )
        + f" Added up, the two cuts cost σ = {show(one.sigma)}.",
        "1",
        regions[1:],
        cut_marks(graph, t),
        terminals,
        (into(graph, "S", s), into(graph, "T", t, strong=True), Quantity("σ", one.sigma)),
        flow=proving_flow(graph, one.T),
        why=reasons.second_cut(trace),
    )
    shared = shared_arcs(graph, s, t)
    saving = (
        f"Arcs of weight {show(total(shared))} enter both sets, and need to go only once"
        if total(shared)
        else "No weight enters both sets, so nothing is saved"
    )
    if step_one_has_it(trace):
        verdict = "Step 1 already has the answer: no bicut is cheaper."
    else:
        bound = Term("2β", 2 * trace.optimum.value)
        verdict = (
            f"Step 3 tries to beat it. So far {check(Term('μ₁', one.mu1), '≤', bound)}, twice the optimum."
        )
    both = Frame(
        "Step 1: a first bicut",
        f"Together the two cuts are a bicut. {saving}: it costs μ₁ = β(S, T) = {show(one.mu1)}. {verdict}",
        "1",
        regions,
        cut_marks(graph, s, t),
        terminals,
        (
            Quantity("σ = dⁱⁿ(S) + dⁱⁿ(T)", one.sigma, ends(graph.entering_either(s, t))),
            Quantity("Into both", total(shared), ends(shared)),
            into_either(graph, "μ₁ = β(S, T)", s, t, strong=True),
        ),
        why=reasons.first_bicut(trace),
        motion=Motion.SHARE,
    )
    return first, second, both

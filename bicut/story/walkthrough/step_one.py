"""Step 1: two separate minimum cuts."""

from bicut.graph.digraph import total
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.story.frame import Frame, Motion, Quantity, Region, Role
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
        f"Step 1 blocks each direction on its own, and no two nodes make that cheaper than {a} and {b}. To "
        f"stop {b} reaching {a}, cut the arcs into S = {braces(graph, s)}. Their weight is "
        f"dⁱⁿ(S) = {show(one.S.value)}.",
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
        f"To stop {a} reaching {b}, a second minimum cut takes the arcs into T = {braces(graph, t)}, which "
        f"weigh {show(one.T.value)}. Added up, the two cuts cost σ = {show(one.sigma)}.",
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
        if shared
        else "No arc enters both sets, so nothing is saved"
    )
    both = Frame(
        "Step 1: a first bicut",
        f"Together the two cuts are a bicut. {saving}: it costs μ₁ = β(S, T) = {show(one.mu1)}. "
        + (
            "That is at most twice the optimum, and Step 3 tries to beat it."
            if one.mu1
            else "Nothing can be cheaper."
        ),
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

"""The first chapters: the problem, the obvious method, and why it can pay twice."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.records.trace import TraceRecord
from bicut.story.frame import Frame, Game, Motion, Quantity, Region, Role, Why
from bicut.story.lesson.parts import lit, traced, with_dial
from bicut.story.phrases import badges, braces, cut_marks, ends, into, into_either, name, shared_arcs
from bicut.story.proof.pictures import pair_frame
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.step_one import step_one_frames


def game_frame(trace: TraceRecord) -> Frame:
    best = trace.optimum
    return Frame(
        "Find the bicut",
        "Click arcs to remove them, until two nodes cannot reach each other. Remove as little weight as you "
        "can. Click a node to see who can reach it.",
        game=Game(trace.result.value, best.value, ends(trace.graph.entering_either(best.A, best.B))),
    )


def what_is_a_bicut(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    graph, result = trace.graph, trace.result
    a, b, s, t = result.A, result.B, name(graph, result.s), name(graph, result.t)
    terminals = badges("st", (result.s, result.t))
    regions = Region(Role.A, "A", a, f"holds {s}, not {t}"), Region(Role.B, "B", b, f"holds {t}, not {s}")
    yield Frame(
        "Everyone reaches everyone",
        "Following the arcs of this cycle, any node can reach any other. We want to remove arcs until some "
        f"two nodes s and t cannot reach each other, in either direction. Take s = {s} and t = {t}.",
        "bicut",
        badges=terminals,
        why=Why(
            "Go on with the blue › or the arrow keys. Point at or tap any dotted word to see what it means."
        ),
    )
    yield Frame(
        "One cut blocks one way",
        f"Take a set A = {braces(graph, a)} that holds {s} but not {t}, and cut every arc into it. Now {t} "
        f"cannot reach {s}. But {s} still reaches {t}, so this is not enough. An arc with no number weighs "
        "1.",
        "dⁱⁿ",
        regions[:1],
        cut_marks(graph, a),
        terminals,
        (into(graph, "A", a, strong=True),),
    )
    yield Frame(
        "Two cuts block both ways",
        f"Also cut the arcs into B = {braces(graph, b)}, which holds {t} but not {s}. Now neither reaches "
        f"the other: the cut arcs are a bicut. Together they weigh β(A, B) = {show(result.value)}.",
        "β",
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
        why=reasons.task(),
    )


def play(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    yield game_frame(trace).explained(
        Why(
            "The number on an arc is its weight: what it costs to remove. Blocking one direction is not "
            "enough.",
            "Look for two sets, each with a node that the other lacks, that have little weight coming in.",
        )
    )


def paying_twice(trace: TraceRecord, document: GraphDocument) -> Iterator[Frame]:
    graph, one, best = trace.graph, trace.step_one, trace.optimum
    first, second, both = step_one_frames(trace)
    yield Frame(
        "The obvious method",
        "You know how to stop one node reaching another: a minimum cut. So take one in each direction, "
        "between the two nodes where that is cheapest. The paper calls this Step 1. Here the weights are "
        "travellers a day.",
        "Step 1",
        why=Why("The pale arcs are too heavy to cut: each costs more than Step 1's whole answer."),
    )
    yield lit(first, "S")
    yield lit(second, "σ")
    yield replace(
        both,
        sentence=f"Together the two cuts are a bicut. It costs μ₁ = {show(one.mu1)}, and cuts the motorway "
        "in two different places. Could one place do for both directions?",
        line="μ₁",
        why=Why("An arc that enters both sets has to be removed only once. S and T share none."),
    )
    shared = shared_arcs(graph, best.A, best.B)
    costs = (into(graph, "A", best.A), into(graph, "B", best.B))
    yield Frame(
        "The optimum shares its arcs",
        f"These sets A and B cost {show(total(graph.entering(best.A)))} and "
        f"{show(total(graph.entering(best.B)))}. That sum is more than Step 1's {show(one.sigma)}, so it "
        f"passed them over. But arcs of weight {show(total(shared))} enter both, and are paid for once: the "
        f"bicut costs only β = {show(best.value)}.",
        "σ",
        (Region(Role.A, "A", best.A), Region(Role.B, "B", best.B)),
        cut_marks(graph, best.A, best.B),
        quantities=(*costs, into_either(graph, "β", best.A, best.B, strong=True)),
        why=Why("Step 1 looks for the least sum, and a sum gives no credit for sharing."),
        motion=Motion.SHARE,
    )
    cells = pair_frame(trace)
    yield replace(
        cells,
        title="Which arcs are counted twice?",
        sentence="A and B cut the nodes into four cells: X is in A only, Y in B only, Z in both and W in "
        "neither. An arc enters both sets exactly when it runs from W to Z. So σ(A, B) = β + d(W, Z).",
        line="d(P, Q)",
    )
    yield replace(
        cells,
        title="Never more than twice",
        sentence="The arcs from W to Z are part of the optimal cut, so they weigh at most β, and σ(A, B) "
        "is at most 2β. Step 1 finds the least sum of all, so it never pays more than 2β.",
        line="σ",
        motion=None,
        why=Why(
            "And it pays nearly 2β only when nearly all of the optimum runs from W to Z. The rest of the "
            "lesson tries to find those arcs."
        ),
    )
    yield with_dial(
        "Motorway", {str(weight): _with_motorway(document, weight) for weight in (1, 2, 3, 5, 10, 100, 2000)}
    )


def _with_motorway(document: GraphDocument, weight: int) -> tuple[GraphDocument, Frame]:
    arcs = tuple((tail, head, weight if old == 2000 else old) for tail, head, old in document.arcs)
    changed = replace(document, arcs=arcs)
    trace = traced(changed)
    one, beta = trace.step_one, trace.optimum.value
    shared = total(shared_arcs(trace.graph, trace.optimum.A, trace.optimum.B))
    ratio = f"{float(one.mu1 / beta):.4g}"
    frame = step_one_frames(trace)[2]
    return changed, replace(
        frame,
        title="Try it: make Step 1 fail",
        sentence=f"Drag the slider to change the motorway's weight. At {weight}, Step 1 pays "
        f"{show(one.mu1)} and the optimum is {show(beta)}. "
        + ("Step 1 is enough." if one.mu1 == beta else f"It pays {ratio} times as much."),
        line="μ₁",
        quantities=(
            frame.quantities[2],
            into_either(trace.graph, "β", trace.optimum.A, trace.optimum.B),
            Quantity("μ₁ ÷ β", ratio),
        ),
        why=Why(
            f"The optimal pair shares {show(shared)} of its {show(beta)}. The larger that part, the nearer "
            "Step 1 comes to 2β."
        ),
        motion=None,
    )

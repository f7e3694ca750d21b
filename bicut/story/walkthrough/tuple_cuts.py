"""Step 3, (i) to (viii): the tuple and its four minimum cuts."""

from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.weights import show
from bicut.records.trace import Iteration, TraceRecord
from bicut.story.facts import by_cost
from bicut.story.frame import ArcStyle, Frame, Mark, Motion, Prediction, Quantity, Region, Role
from bicut.story.phrases import (
    braces,
    counted,
    cut_marks,
    ends,
    into,
    lettered,
    name,
    proving_flow,
)
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.parts import guesses, tuple_step


def tuple_frame(step: Iteration) -> Frame:
    x, y, z, w = (lettered(step.chain.graph, *pair) for pair in zip("xyzw", step.nodes, strict=True))
    return tuple_step(
        step,
        "Step 3: guess four nodes",
        f"Step 3 looks for two sets that share arcs. It guesses four nodes, in every way: here "
        f"{x} in the first set only, {y} in the second only, {z} in both and {w} in neither.",
        "2, 3",
    )


def guess_frames(trace: TraceRecord, step: Iteration) -> tuple[Frame, Frame]:
    """(i) and (ii)."""
    graph, frames = step.chain.graph, []
    for line, which, cut, region in zip(
        ("(i)", "(ii)"), ("first", "second"), (step.x_prime, step.y_prime), guesses(step), strict=True
    ):
        label, (own, other) = region.label, "xy" if which == "first" else "yx"
        inside, outside = braces(graph, cut.sinks, f"{own}, z"), braces(graph, cut.sources, f"w, {other}")
        rule = f"The {which} set must hold {inside} and leave out {outside}."
        frames.append(
            replace(
                tuple_step(
                    step,
                    f"{label}: a guess at the {which} set",
                    by_cost(
                        cut.value,
                        f"{rule} The cheapest such set, and the smallest if several tie, is "
                        f"{label} = {braces(graph, cut.nodes)}: the arcs into it weigh {show(cut.value)}.",
                        infinite=f"{rule} Every such set costs ∞, so none can be cut off. Fig. 6 goes on "
                        f"with {label} = {braces(graph, cut.nodes)}.",
                    ),
                    line,
                    (region,),
                    cut_marks(graph, cut.nodes),
                    (into(graph, label, cut.nodes, strong=True),),
                ),
                flow=proving_flow(graph, cut),
                why=reasons.guess(trace, step, second=label == "Y′"),
                prediction=Prediction(
                    f"{rule} Click the nodes of the one with the least weight coming in. If several tie, "
                    "take the smallest.",
                    label,
                    cut.nodes,
                    cut.sinks,
                    cut.sources,
                    smallest=True,
                ),
            )
        )
    return frames[0], frames[1]


def growing_frames(step: Iteration) -> tuple[Frame, Frame]:
    """(iii), (v) and (vii)."""
    graph, cut, z = step.chain.graph, step.z_prime, name(step.chain.graph, step.nodes[2])
    doubled = Mark(ArcStyle.DOUBLED, ends(step.e1), meaning="in E₁, doubled")
    doubling = tuple_step(
        step,
        "D₁: double the arcs inside",
        "One repair adds the same nodes to X′ and Y′, so that they share a border. To choose those nodes "
        f"well, the graph D₁ doubles each arc inside X′ or inside Y′. {_how_many(len(step.e1))}",
        "(iii, v)",
        guesses(step),
        (doubled,),
        (Quantity("E₁, before doubling", total(step.e1), ends(step.e1), strong=True),),
    )
    rule = f"holds {z} but none of {braces(graph, cut.sources, 'x, y, w')}"
    effect = (
        "It lies in both X′ and Y′ already, so it has nothing to add."
        if cut.nodes <= step.x_prime.nodes & step.y_prime.nodes
        else "It will be added to both X′ and Y′."
    )
    cutting = tuple_step(
        step,
        "Z′: what to add to both sets",
        f"In D₁, a cheapest set that {rule} is Z′ = {braces(graph, cut.nodes)}: the arcs into it weigh "
        f"{show(cut.value)}. {effect}",
        "(vii)",
        (Region(Role.Z_PRIME, "Z′", cut.nodes, "to add to both sets"),),
        (doubled, *cut_marks(graph, cut.nodes)),
        (Quantity("dⁱⁿ(Z′) in D₁", cut.value, ends(graph.entering(cut.nodes)), strong=True),),
    )
    question = (
        f"Click the nodes of a set that {rule}, with the least weight coming in. Doubled arcs count twice."
    )
    prediction = Prediction(question, "Z′", cut.nodes, cut.sinks, cut.sources, given=guesses(step))
    return (
        replace(doubling, why=reasons.doubling_inside(step), motion=Motion.DOUBLE),
        replace(cutting, flow=proving_flow(graph, cut), prediction=prediction, why=reasons.growing(step)),
    )


def shrinking_frames(step: Iteration) -> tuple[Frame, Frame]:
    """(iv), (vi) and (viii)."""
    graph, cut, w = step.chain.graph, step.w_prime, name(step.chain.graph, step.nodes[3])
    doubled = Mark(ArcStyle.DOUBLED, ends(step.e2), meaning="in E₂, doubled")
    doubling = tuple_step(
        step,
        "D₂: double the arcs outside",
        "The opposite repair takes the same nodes out of X′ and Y′. So the graph D₂ doubles each arc with "
        f"both ends outside X′, or both outside Y′. {_how_many(len(step.e2))}",
        "(iv, vi)",
        guesses(step),
        (doubled,),
        (Quantity("E₂, before doubling", total(step.e2), ends(step.e2), strong=True),),
    )
    rule, leaving = (
        f"holds {w} but none of {braces(graph, cut.sinks, 'x, y, z')}",
        ends(graph.leaving(cut.nodes)),
    )
    effect = (
        "It will be taken out of both X′ and Y′."
        if cut.nodes & (step.x_prime.nodes | step.y_prime.nodes)
        else "It touches neither X′ nor Y′, so it has nothing to take out."
    )
    cutting = tuple_step(
        step,
        "W′: what to take out of both sets",
        f"In D₂, a cheapest set that {rule} is W′ = {braces(graph, cut.nodes)}: the arcs that leave it weigh "
        f"{show(cut.value)}. {effect}",
        "(viii)",
        (Region(Role.W_PRIME, "W′", cut.nodes, "to take out of both sets"),),
        (doubled, Mark(ArcStyle.CUT, leaving)),
        (Quantity("dᵒᵘᵗ(W′) in D₂", cut.value, leaving, strong=True),),
    )
    question = (
        f"Click the nodes of a set that {rule}, with the least weight going out. Doubled arcs count twice."
    )
    prediction = Prediction(question, "W′", cut.nodes, cut.sources, cut.sinks, "leaving", given=guesses(step))
    return (
        replace(doubling, why=reasons.doubling_outside(step), motion=Motion.DOUBLE),
        replace(cutting, flow=proving_flow(graph, cut), prediction=prediction, why=reasons.shrinking(step)),
    )


def _how_many(arcs: int) -> str:
    return f"That is {counted(arcs, 'arc')} here." if arcs else "Here there is no such arc."

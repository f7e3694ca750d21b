"""Step 3, (ix) to (xi): Fig. 1 on H."""

from dataclasses import replace

from bicut.records.trace import Iteration
from bicut.story.chain.brief import brief_frames
from bicut.story.chain.rounds import task_frame
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import Frame, Motion, Region, Role
from bicut.story.phrases import (
    badges,
    braces,
)
from bicut.story.walkthrough import reasons
from bicut.story.walkthrough.parts import guesses, tuple_step


def teller_on_h(step: Iteration) -> ChainTeller:
    return ChainTeller(step.chain, badges("xyzw", step.nodes), in_h=True)


def reshaping_frames(step: Iteration) -> tuple[Frame, ...]:
    """(ix) to (xi)."""
    teller, graph, best = teller_on_h(step), step.chain.graph, step.chain.best
    plan = tuple_step(
        step,
        "The last repair: a little of each",
        "Keep a part of X′ as the first set, and add a smaller part of that to Y′. So we want two nested "
        f"sets between X′ ∩ Y′ = {braces(graph, step.chain.sinks)} and X′ that are cheap to cut off.",
        "(ix)",
        guesses(step),
    )
    unmerged = tuple_step(
        step,
        "Back from H to the graph",
        f"With z′ written out again, the pair is A₁ = {braces(graph, best.A)} inside "
        f"B₁ = {braces(graph, best.B)}. B₁ will take the place of X′, and A₁ will be added to Y′.",
        "(xi)",
        (Region(Role.A, "A₁", best.A, "to add to Y′"), Region(Role.B, "B₁", best.B, "in place of X′")),
    )
    return (
        plan.explained(reasons.nesting(step)),
        replace(task_frame(teller), line="(ix)", motion=Motion.MERGE),
        *(replace(f, line="(x)") for f in brief_frames(teller)),
        replace(unmerged, why=reasons.unmerging(step), motion=Motion.PART),
    )

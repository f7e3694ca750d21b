"""What a graph looks like when both repairs fail."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.runs.analysis import analyse
from bicut.story.frame import ArcStyle, Chart, Frame, Mark, Outcome, Role
from bicut.story.lesson.graphs import BRAIDED, routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, slider, told, tried
from bicut.story.phrases import ends, shared_arcs
from bicut.story.proof.alphas import figure_4

UPPER, LOWER = 600, 400
EXACT = (UPPER, LOWER) * 3
_EXTRAS, _DRAGGED = (0, 100, 200), (300, 450, UPPER, 750, 900)
_STAGES = ("Step 1", "X′ and Y′", "Growing", "Shrinking")


def with_alphas(sketch: Sketch, frame: Frame) -> Frame:
    """Write its name on each α. One that is cut stays so."""
    styles = {arc: mark.style for mark in frame.marks for arc in mark.arcs}
    named = (Mark(styles.get(arc, ArcStyle.ALPHA), [arc], one.label) for arc, one in sketch.pieces.items())
    return replace(frame, marks=(*frame.marks, *named))


def both_fail(document: GraphDocument) -> Iterator[Frame]:
    sketch = routes(*EXACT)
    extras = [f"+{extra}" for extra in _EXTRAS]
    yield tried(
        "Defeat both repairs",
        "Two routes lead from w to z, and the optimum cuts their middle arcs. The first and last arcs are "
        "heavier by the amounts below. Change those until Step 1, the pair X′, Y′ and both repairs all cut "
        "each route twice.",
        [slider("First arcs", extras, 2), slider("Last arcs", extras, 2)],
        lambda first, last: _defeated(_EXTRAS[first], _EXTRAS[last]),
    )
    between = shared_arcs(sketch.graph, sketch.optimum.A, sketch.optimum.B)
    plain = replace(sketch.guesses(), chart=None, marks=())
    yield asked(
        plain,
        "What the failures tell",
        "Growing fails only if each arc from W to Z is doubled: it lies inside X′ or inside Y′. Shrinking "
        "fails only if it also lies outside X′ or outside Y′. Here W = {w, p, r} and Z = {q, u, z}. "
        "Where must such an arc lie?",
        {
            "Inside both": Outcome("Then shrinking would not double it, and would pay for it once."),
            "Outside both": Outcome("Then growing would not double it, and would pay for it once."),
            "Inside one, outside the other": Outcome(
                f"So all {show(total(between))} of the flow takes one of two routes: through X′ alone, or "
                "through Y′ alone.",
                True,
                replace(plain, marks=(Mark(ArcStyle.PATH, ends(between), meaning="from W to Z"),)),
            ),
        },
    )
    yield told(
        with_alphas(
            sketch,
            sketch.guesses(sketch.chart(sketch.optimum_bar, *map(sketch.bar, ("X′", "Y′"), sketch.primed))),
        ),
        "The six α",
        "Each route has three stages. The upper one enters X′ (α₁), goes from W to Z (α₃), and only then "
        "enters Y′ (α₅). The lower one enters Y′ (α₂), goes from W to Z (α₄), and enters X′ (α₆).",
        "Each bar is a stack of the α that it pays. β is α₃ + α₄, and here 2 more for the arcs that break "
        "ties. The argument leaves those aside.",
    )
    boxes = _boxes(Sketch(BRAIDED))
    yield told(
        boxes,
        "The same shape in any graph",
        "In a larger graph, sort the nodes into boxes: by their cell, and by which of X′ and Y′ hold them. "
        "Each α is the total of all arcs from one box to the next. Here α₃ is all from {p, s} to {q, t}.",
        "Each path of the flow starts outside both sets, ends inside both, and enters each once. It goes "
        "from W to Z inside just one of them, as you found. So it enters that set within W, and the other "
        "within Z. No path is thus in both sets while in W, or in neither while in Z: those need no box.",
    )
    knob = [slider("α₁", _DRAGGED, 2)]
    yield tried(
        "Drag α₁ away from α₃",
        "Must the stages of a route weigh the same? Change α₁ so that Step 1 finds a cheaper pair.",
        knob,
        lambda at: _dragged(0, _DRAGGED[at], lighter=True),
    )
    yield tried(
        "Now drag α₅",
        "So no stage is lighter than α₃. Can one be heavier? Change α₅ so that a repair works.",
        [slider("α₅", _DRAGGED, 2)],
        lambda at: _dragged(4, _DRAGGED[at], lighter=False),
    )
    yield told(
        boxes,
        "Why α₁ = α₃ = α₅",
        "The flow fills all arcs into X′, from W to Z, and into Y′, so it fills every α. Each path of the "
        "upper route takes one arc of α₁, one of α₃ and one of α₅, and no other path takes any. So all "
        "three equal the flow on that route. Likewise α₂ = α₄ = α₆.",
        "If all so far pays only over (2 − ε)β, a little flow may stray, and a little weight stay unfilled. "
        "Then α₁ and α₅ are neither lighter nor heavier than α₃ by more than a fixed multiple of εβ. "
        "Chapter 10 counts how much lighter, which is all that we need.",
    )
    new = routes(30, 90, 30, 70, 30, 70)
    hints = (
        "No stage is lighter than its route's middle, so Step 1 gains nothing.",
        "α₂ is heavier than α₄, so Y′ cuts α₄ itself. Growing brings X′ to the same arc.",
        "The two sets could share α₄, but X′ would have to grow to reach it.",
    )
    yield asked(
        with_alphas(new, new.picture()),
        "A new graph: what rescues it?",
        "Read the weights along each route. Which of these pays well under 2β here?",
        {_STAGES[at]: _rescued(new, at, hint) for at, hint in zip((0, 2, 3), hints, strict=True)},
    )


def _boxes(sketch: Sketch) -> Frame:
    place = analyse(sketch.document).trace(sketch.nodes).position
    assert place
    return replace(sketch.guesses(), marks=(), chart=None, grid=figure_4(sketch.step, place))


def _stage_chart(sketch: Sketch) -> Chart:
    return sketch.chart(*map(sketch.stack, _STAGES, sketch.stages.cuts))


def _defeated(first: int, last: int) -> Outcome:
    sketch = routes(UPPER + first, LOWER + first, UPPER, LOWER, UPPER + last, LOWER + last)
    prices = sketch.stages.prices[:4]
    picture = sketch.guesses(_stage_chart(Sketch(sketch.document)))  # the α have no names yet
    if (least := min(prices)) >= 2 * (UPPER + LOWER):
        reply = f"All pay {show(least)}, and β = {show(sketch.beta)}. Each route is cut twice."
        return Outcome(reply, True, picture)
    winner = ("Step 1 pays", "X′ and Y′ pay", "Adding Z′ pays", "Removing W′ pays")[prices.index(least)]
    return Outcome(
        f"{winner} only {show(least)}. The {'first' if first else 'last'} arcs are heavier, so the "
        "minimum cuts go to the middle ones instead.",
        frame=picture,
    )


def _dragged(alpha: int, weight: int, *, lighter: bool) -> Outcome:
    sketch = routes(*EXACT[:alpha], weight, *EXACT[alpha + 1 :])
    one, *others = sketch.stages.prices[:4]
    chart = _stage_chart(sketch)
    picture = sketch.guesses(chart)
    if fell := one < 2 * (UPPER + LOWER):
        sets = sketch.step_one.S.nodes, sketch.step_one.T.nodes
        picture = sketch.pair(*sets, ("first cut", "second cut"), (Role.S, Role.T), chart)
        reply = f"Step 1 pays only {show(one)}: a cut takes the light stage. " + (
            "So if Step 1 pays 2β, no stage is lighter than the middle one."
            if lighter
            else "Try the other way."
        )
    elif min(others) < one:
        at = others.index(min(others))
        pair = sketch.step.candidates[at]
        picture = sketch.pair(pair.A, pair.B, ("new X′", "new Y′"), PRIMED, chart)
        reply = f"The minimum cut moves to α₃, and {_STAGES[at + 1].lower()} pays {show(pair.value)}. " + (
            "But Step 1 is no cheaper. Try the other way."
            if lighter
            else "So when all fail, no stage is heavier either."
        )
    else:
        reply = f"With equal stages, all pay {show(one)}."
    return Outcome(reply, fell if lighter else min(others) < one and not fell, with_alphas(sketch, picture))


def _rescued(sketch: Sketch, stage: int, hint: str) -> Outcome:
    prices, one = sketch.stages.prices[:4], sketch.step_one
    pair = sketch.step.candidates[stage - 1]
    sets = (pair.A, pair.B) if stage else (one.S.nodes, one.T.nodes)
    chart = sketch.chart(sketch.stack(_STAGES[stage], sketch.stages.cuts[stage]))
    picture = with_alphas(sketch, sketch.pair(*sets, ("first set", "second set"), PRIMED, chart))
    return Outcome(
        f"It pays {show(prices[stage])}. {hint}", prices[stage] == min(prices) < max(prices), picture
    )

"""What a graph looks like when both repairs fail."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.story.frame import ArcStyle, Chart, Frame, Mark, Outcome
from bicut.story.lesson.graphs import ALPHA_ARCS, BRAIDED, routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, slider, told, tried
from bicut.story.phrases import ends, shared_arcs

UPPER, LOWER = 600, 400
EXACT = (UPPER, LOWER) * 3
_EXTRAS, _DRAGGED = (0, 100, 200), (300, 450, UPPER, 750, 900)
_STAGES = ("Step 1", "X′ and Y′", "Growing", "Shrinking")


def with_alphas(sketch: Sketch, frame: Frame) -> Frame:
    """Write its name on each α. One that is cut stays so."""
    styles = {arc: mark.style for mark in frame.marks for arc in mark.arcs}
    named = (Mark(styles.get(arc, ArcStyle.ALPHA), [arc], sketch.pieces[arc].label) for arc in ALPHA_ARCS)
    return replace(frame, marks=(*frame.marks, *named))


def both_fail(document: GraphDocument) -> Iterator[Frame]:
    sketch = routes(*EXACT)
    extras = [f"+{extra}" for extra in _EXTRAS]
    yield tried(
        "Defeat both repairs",
        f"Two routes lead from w to z. The optimum cuts their middle arcs, of {UPPER} and {LOWER}. The "
        "first and last arcs are heavier by the amounts below. Change those until Step 1, the pair X′, Y′ "
        "and both repairs all cut each route twice. Each panel has a minimum cut, doubled for Z′ and W′. "
        "Arcs of 1 only break ties.",
        [slider("First arcs", extras, 2), slider("Last arcs", extras, 2)],
        lambda first, last: _defeated(_EXTRAS[first], _EXTRAS[last]),
    )
    between = shared_arcs(sketch.graph, sketch.optimum.A, sketch.optimum.B)
    plain = replace(sketch.guesses(), chart=None, marks=())
    yield asked(
        plain,
        "What the failures tell",
        "In any worst case, growing fails only if each arc from W to Z lies inside X′ or inside Y′. "
        "Shrinking fails only if it also lies outside X′ or outside Y′. Here W = {w, p, r} and Z = "
        "{q, u, z}. Where must such an arc lie?",
        {
            "Inside both": Outcome("Then shrinking would not double it, and would pay for it once."),
            "Outside both": Outcome("Then growing would not double it, and would pay for it once."),
            "Inside one, outside the other": Outcome(
                "So each path of the flow enters one set while still in W, then goes from W to Z, and enters "
                "the other set only within Z. That leaves just two routes: X′ first, or Y′ first.",
                True,
                replace(plain, marks=(Mark(ArcStyle.PATH, ends(between), meaning="from W to Z"),)),
            ),
        },
    )
    yield told(
        with_alphas(sketch, sketch.guesses(three_cuts(sketch))),
        "The six α",
        "Name the weight of each stage. The upper route enters X′ (α₁), goes from W to Z (α₃), and enters Y′ "
        "(α₅). The lower one enters Y′ (α₂), goes from W to Z (α₄), and enters X′ (α₆).",
        "The flow fills the three cuts, so these are all of their arcs: X′ costs α₁ + α₆, Y′ costs α₂ + α₅, "
        "and β is α₃ + α₄. We leave aside the two arcs of weight 1, which only break ties.",
    )
    yield tried(
        "Drag α₁ away from α₃",
        "Must the stages of a route weigh the same? Slide α₁, the weight of w → p, each way, and watch "
        "which cheaper cut appears. Stop where a repair works.",
        [slider("α₁", _DRAGGED, 2)],
        lambda at: _dragged(_DRAGGED[at], sketch),
    )
    braided = Sketch(BRAIDED)
    yield asked(
        braided.panels("X′", "α"),
        "The same shape in any graph",
        "In a larger graph, sort the nodes into boxes: by their cell, and by which of X′ and Y′ hold them. "
        "Each α is the total of all arcs from one box to the next. Why must α₁, α₃ and α₅ be equal, when all "
        "so far pays 2β?",
        {
            "They have the same number of arcs": Outcome(
                "They need not: here α₁ has two arcs, and α₃ has three. What runs through them?"
            ),
            "The same flow fills all three": Outcome(
                "Each path of the upper route takes one arc of each, no other path takes any, and no arc is "
                "left unfilled. Likewise α₂ = α₄ = α₆. Chapter 10 lets them differ a little.",
                True,
            ),
        },
    )
    new = Sketch(routes(30, 90, 30, 70, 30, 70).document)  # its α are not these arcs
    hints = (
        "No stage is lighter than its route's middle, so Step 1 gains nothing.",
        "w → r is heavier than r → u, so Y′ cuts r → u itself. Growing brings X′ to the same arc.",
        "The two sets could share r → u, but X′ would have to grow to reach it.",
    )
    yield asked(
        new.picture(),
        "A new graph: what rescues it?",
        "Read the weights along each route. Which of these pays well under 2β here?",
        {_STAGES[at]: _rescued(new, at, hint) for at, hint in zip((0, 2, 3), hints, strict=True)},
    )


def three_cuts(sketch: Sketch) -> Chart:
    """The cuts that the flow fills."""
    return Chart((*map(sketch.bar, ("X′", "Y′"), sketch.primed), sketch.optimum_bar), {"β": sketch.beta})


def _stage_chart(sketch: Sketch) -> Chart:
    return sketch.chart(*map(sketch.stack, _STAGES, sketch.stages.cuts))


def _defeated(first: int, last: int) -> Outcome:
    # The α have no names yet.
    sketch = Sketch(routes(UPPER + first, LOWER + first, UPPER, LOWER, UPPER + last, LOWER + last).document)
    picture = sketch.panels("X′", "Y′", "Z′", "W′", chart=_stage_chart(sketch))
    if (least := min(sketch.early)) >= 2 * (UPPER + LOWER):
        reply = f"All pay {show(least)}, and β = {show(sketch.beta)}. Each route is cut twice."
        return Outcome(reply, True, picture)
    return Outcome(
        f"{_STAGES[sketch.early.index(least)]}: only {show(least)}. The {'first' if first else 'last'} arcs "
        "are heavier, so the minimum cuts go to the middle ones instead.",
        frame=picture,
    )


def _dragged(weight: int, before: Sketch) -> Outcome:
    sketch = routes(weight, *EXACT[1:])
    one, least = sketch.early[0], min(sketch.early)
    if least < one:
        reply = (
            f"It is heavier, so X′ cuts p → q instead. {_STAGES[sketch.early.index(least)]} brings Y′ to the "
            f"same arc, and pays {show(least)}. A lighter arc would make Step 1 cheaper. So when all pay 2β, "
            "α₁ = α₃."
        )
    elif one < before.early[0]:
        reply = f"It is lighter, so Step 1 cuts it, and pays only {show(one)}. Now try the other way."
    else:
        reply = f"With equal stages, all pay {show(one)}."
    picture = sketch.panels("X′", "Y′", "Z′", "W′", chart=_stage_chart(sketch), before=before)
    return Outcome(reply, least < one, picture)


def _rescued(sketch: Sketch, stage: int, hint: str) -> Outcome:
    prices, one = sketch.early, sketch.step_one
    pair = sketch.step.candidates[stage - 1]
    sets = (pair.A, pair.B) if stage else (one.S.nodes, one.T.nodes)
    chart = sketch.chart(sketch.stack(_STAGES[stage], sketch.stages.cuts[stage]))
    picture = sketch.pair(*sets, ("first set", "second set"), PRIMED, chart)
    return Outcome(
        f"It pays {show(prices[stage])}. {hint}", prices[stage] == min(prices) < max(prices), picture
    )

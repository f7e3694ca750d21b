"""Flow that leaves the two routes: what it costs the trade, and how little of it there can be."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from bicut.graph.weights import exact, show
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece
from bicut.story.lesson import graphs
from bicut.story.lesson.alphas import three_cuts, with_alphas
from bicut.story.lesson.nesting import named_pair
from bicut.story.lesson.parts import FAILING, Sketch, asked, slider, tried
from bicut.story.phrases import ends

# In εβ: how much of β can fail to be clean flow, by its cause.
STRAYS = {"Never flows": 1, "Enters X′ or Y′ twice": 2, "Missed by growing": 3, "Missed by shrinking": 3}
PRICE = 5  # the trade pays at most this much more for each unit that strays

_WEIGHTS = (30, 60, 90, 120, 150, 180)


def straying() -> Iterator[Frame]:
    sketches = [graphs.with_stray(weight) for weight in _WEIGHTS]
    most = max(at for at, one in enumerate(sketches) if min(one.early) > FAILING * one.beta)
    yield tried(
        "Let some flow stray",
        "Call flow clean if it takes all three stages of a route, and enters each set just once. The flow "
        "on w → q → z skips two, so it strays. Raise it as far as you can, while the four early tries, "
        "those before the trade, all still pay over 1.9β.",
        [slider("Stray flow", _WEIGHTS)],
        lambda at: _strayed(sketches[at], at - most),
    )
    sketch = sketches[most]
    clean = sketch.pieces[graphs.ALPHA_ARCS[0]].value
    g, s = Piece("g", clean, "upper"), Piece("s", sketch.beta - 2 * clean, "extra")
    rooms = Chart((Bar("Each of the three cuts, at most", (g, Piece("other route", clean, "lower"), s)),))
    worst = Chart((*rooms.bars, Bar("P, at most", (g, s, s, s))))
    yield asked(
        with_alphas(sketch, sketch.guesses(rooms)),
        "What strays cost the trade",
        "Let the clean flow be β − s, with g of it on the heavier route. From at most 2β, the trade still "
        "gives up α₁ + α₅, now at least 2g, and pays P. Each arc into chapter 8's nested pair is in one of "
        "the three cuts. The pair pays for g, at α₃, and at worst for all the room that clean flow leaves "
        "there. How large can P be?",
        {
            "g": Outcome(
                "That is when clean flow fills the three cuts. How much room does it leave in each?"
            ),
            "g + s": Outcome("That is the room in one cut. The nested pair may pay arcs of all three."),
            "g + 3s": Outcome(
                "So the trade pays at most 2β − 2g + 3/2 × (g + 3s), which is 2β − g/2 + 4.5s. As g is at "
                f"least (β − s)/2, that is at most 7β/4 + 4.75s. We round up to {PRICE}s. It remains to "
                "bound s.",
                True,
                with_alphas(sketch, sketch.pair(*named_pair(sketch), ("inner", "outer"), chart=worst)),
            ),
        },
    )
    yield from _counting(sketch)


def _counting(sketch: Sketch) -> Iterator[Frame]:
    detour = graphs.with_detour()
    path = Mark(ArcStyle.PATH, tuple(pairwise("wpruz")), meaning="a path that enters X′ twice")
    shown = replace(detour.guesses(), marks=(path,), chart=None)
    yield asked(
        shown,
        "If Step 1 fails, little strays",
        "Pick a small ε, and say that a try fails if it pays over (2 − ε)β. If Step 1 fails, d(W, Z) is "
        "over (1 − ε)β, and no two sets under (1 − ε)β cross. So chapter 4's argument gives a flow of "
        "(1 − ε)β. X′ costs at most β. How much of that flow can enter X′ twice?",
        {
            "None": Outcome("That was so when the flow filled the cut. Now it may be εβ short."),
            "εβ": Outcome(
                "Each path enters X′ at least once, which leaves only εβ of room. The same goes for Y′. "
                "With the εβ that does not flow at all, 3εβ is lost so far.",
                True,
                replace(shown, chart=_counted(2)),
            ),
            "Half of it": Outcome("Each entry takes up room in the cut, and that is at most β."),
        },
    )
    (z,) = sketch.cells("Z")
    shown = sketch.picture(*sketch.primed_regions, z, cut=[z.nodes])
    doubled = [arc for arc in sketch.graph.entering(frozenset(z.nodes)) if arc in sketch.step.e1]
    shown = replace(shown, marks=(*shown.marks, Mark(ArcStyle.DOUBLED, ends(tuple(doubled)))))
    yield asked(
        shown,
        "If growing fails too",
        "Chapter 5's copies still pay for each path's last entry into X′, as the path then stays inside. "
        "That covers all but εβ of the cost of X′. Likewise for Y′. So growing pays at most 2εβ over its "
        "doubled cut, and Z is one choice for that. If growing fails, what is the doubled cut round Z at "
        "least?",
        {
            "2β − εβ": Outcome("That is what growing pays at least. The cut may be less."),
            "2β − 3εβ": Outcome(
                "That cut is at most β plus its doubled arcs, all in the optimum. So all but 3εβ of the "
                "optimum is doubled in it: it ends in Z, and lies inside X′ or inside Y′. It misses the "
                "rest, here w → q. In the mirror, if shrinking fails, all but 3εβ starts in W, and lies "
                "outside X′ or outside Y′.",
                True,
                replace(shown, chart=_counted(len(STRAYS))),
            ),
        },
    )
    clean = Mark(ArcStyle.PATH, tuple(pairwise("wpqz")), meaning="a clean path")
    shown = sketch.picture(*sketch.primed_regions, chart=_counted(len(STRAYS)))
    most = sum(STRAYS.values())
    yield asked(
        with_alphas(sketch, replace(shown, marks=(clean,))),
        "Add up the strays",
        "An arc of the optimum that both repairs double runs from W to Z inside just one set: α₃ or α₄. "
        "Let a path meet the optimum only there, and enter each set once. It is in W until its first such "
        "arc, and in Z after its last, as all ways out of W or into Z are in the optimum. So it takes all "
        "three stages. How large can s be?",
        {
            "3εβ": Outcome("That leaves out the flow on the arcs that a repair misses."),
            "6εβ": Outcome("The two repairs may miss different arcs."),
            f"{most}εβ": Outcome(
                "εβ never flows, 2εβ enters a set twice, and 6εβ takes an arc that a repair misses. All "
                "other flow is clean.",
                True,
            ),
        },
    )


def _strayed(sketch: Sketch, beyond: int) -> Outcome:
    least, limit = min(sketch.early), exact(FAILING * sketch.beta)
    said = f"The best early try pays {show(least)}, and 1.9β is {show(limit)}. "
    if beyond:
        said += "Growing pays only once for w → q, so that is too much." if beyond > 0 else "More can stray."
    else:
        said += (
            "So only a little can stray. Clean flow passes α₁, α₃ and α₅ alike, and each lies in a cut of at "
            "most β. So if the clean flow is β − s, they differ by at most s."
        )
    best = sketch.stack("The best early try", sketch.stages.cuts[sketch.early.index(least)])
    chart = Chart((*three_cuts(sketch).bars, best), {"β": sketch.beta, "1.9β": limit})
    picture = with_alphas(sketch, sketch.guesses(chart))
    return Outcome(said, not beyond, picture)


def _counted(causes: int) -> Chart:
    counted = [*STRAYS.items()][:causes]
    return Chart(tuple(Bar(f"{name}, in εβ", (Piece("", most, "extra"),)) for name, most in counted))

"""Guessing four nodes, and which guess the proof follows."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.records.cuts import MinCut
from bicut.story.facts import check, versus
from bicut.story.frame import ArcStyle, Chart, Frame, Knob, Mark, Outcome, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.parts import Sketch, asked, picked, told, tried
from bicut.story.phrases import braces


def guessing(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document, ("b", "c", "e", "a"))
    yield asked(
        replace(sketch.picture(chart=sketch.chart(sketch.step_one_bar)), badges={"x": "b", "y": "c"}),
        "Force the cuts to overlap",
        "Step 1's cuts take no notice of each other. So guess a node of each cell, a tuple: z must be in "
        "both sets, w in neither, x in the first only, y in the second only. Two minimum cuts give the "
        "cheapest such sets, X′ and Y′. With x = b and y = c, place z and w to beat Step 1.",
        {f"z = {z}, w = {w}": _guessed(Sketch(document, ("b", "c", z, w))) for z, w in ("da", "ae", "ea")},
    )
    best = sketch.optimum
    bound = check(Term("the cost of X′", sketch.step.x_prime.value), "≤", Term("β", sketch.beta))
    yield asked(
        sketch.guesses(sketch.chart(sketch.bar("X′", sketch.primed[0]), sketch.bar("A", best.A))),
        "Can X′ cost more than β?",
        "If W or Z is empty, no arc counts twice, and Step 1 is optimal already. Otherwise, as we try "
        "every tuple, one has x in X, y in Y, z in Z and w in W. X′, our guess at A, is the cheapest set "
        f"with x and z but neither y nor w: here {braces(sketch.graph, sketch.primed[0])}. For that tuple, "
        "can X′ cost more than β?",
        {
            "Yes, if it is not A": Outcome("X′ may well differ from A. But was A among its choices?"),
            "No, never": Outcome(
                "A has x and z but neither y nor w, so X′ costs no more than A, and the optimum pays all of "
                f"A's cost. Here {bound}. The same goes for Y′ and B.",
                True,
            ),
        },
    )
    new = Sketch(graphs.DETOURS)

    def built(nodes: frozenset[str]) -> Outcome:
        mine, least = nodes | {"x", "z"}, new.step.x_prime.value
        chart = Chart((new.bar("Your set", mine),), {"cheapest": least})
        picture = new.picture(Region(Role.GUESS, "your set", mine), cut=[mine], chart=chart)
        if new.cost(mine) == least:
            return Outcome(f"It costs {show(least)}, so whatever A is here, it costs no less.", True, picture)
        node = min(mine ^ new.primed[0])
        return Outcome(
            f"It costs {show(new.cost(mine))}. Compare the arcs into and out of {node}.", frame=picture
        )

    yield picked(
        "A new graph: find X′",
        "X′ must hold x and z, and neither y nor w. Which of m and n should join it?",
        "mn",
        built,
    )


def _guessed(sketch: Sketch) -> Outcome:
    pair = sketch.step.candidates[0]
    one = sketch.step_one.mu1
    beats = pair.value < one
    hint = "x and y make the sets cross. Here z and w make them share the arc from w to z."
    return Outcome(
        f"The pair costs {show(pair.value)}, {versus(pair.value, one)} Step 1's {show(one)}. "
        f"{hint if beats else 'An arc from w to z would enter both sets: look for a light one.'}",
        beats,
        sketch.guesses(sketch.chart(sketch.step_one_bar, sketch.bar("X′ and Y′", pair.A, pair.B))),
    )


def placing(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document, ("g", "h", "e", "b"))
    yield tried(
        "Place w and z",
        "Until chapter 10 we take the worst case: Step 1 pays 2β, so all of β runs from W to Z. Put w in W "
        "and z in Z, so that a flow of β gets from w to z. Pale arcs weigh ∞ and are never cut.",
        [Knob("choice", "w at", ("a", "b")), Knob("choice", "z at", ("e", "f"), 1)],
        lambda w, z: _placed(sketch, "ab"[w], "ef"[z]),
    )
    yield asked(
        _cheap_sets(sketch, "Z", ("bj", "bf")),
        "Is there always a good place?",
        "Call a set cheap if it costs under β. A place for z is bad if it lies in a cheap set that holds "
        "only part of Z, whatever else it holds. So f and j are bad. Might such sets cover all of Z? First "
        "decide: can two cheap sets cross?",
        {
            "Yes": Outcome("Add up their two costs. What would Step 1 have paid?"),
            "No": Outcome(
                "Step 1 would have taken them, for under 2β. So these sets lie one inside another, and "
                "even the largest lacks a node of Z: put z there.",
                True,
            ),
        },
    )
    yield asked(
        _cheap_sets(sketch, "W", ("ae", "ie")),
        "And a place for w?",
        "A set can stop the flow only if it holds z and lacks w. Here two cheap sets hold a part "
        "of W. Such sets too lie one inside another. At which node of W is w safe from them all?",
        {
            "Outside the largest": Outcome("Then they all lack w, and any of them may stop the flow."),
            "Inside the smallest": Outcome(
                "Then they all hold w. We try every tuple, so this w and z too.", True
            ),
        },
    )
    guesses = sketch.guesses(sketch.chart(*map(sketch.bar, ("X′", "Y′"), sketch.primed)))
    yield told(
        replace(guesses, marks=(flow_mark(sketch.min_cut("b", "e")),)),
        "One flow fills three cuts",
        "Take any cut between this w and z. If its set holds only part of Z, it is not cheap: we chose z "
        "so. If it holds part of W, it is not cheap: we chose w so. Otherwise it holds all of Z and none of "
        "W, and pays d(W, Z) = β. So every cut costs β or more, and a flow of β gets from w to z.",
        "Three such cuts cost at most β: the arcs into X′, the arcs into Y′, and the optimum. So the flow "
        "fills all three, and each of its paths meets each cut just once. The pair X′, Y′ thus pays twice "
        "for a path, unless both sets cut it at the same arc.",
    )
    funnel = Sketch(graphs.FUNNEL)
    yield asked(
        funnel.picture(*funnel.cells("WZ")),
        "A new graph: where does z go?",
        f"Here β = {show(funnel.beta)}, σ = {show(funnel.step_one.sigma)}, and w = e. Which node of Z "
        "lies in no cheap set that holds only part of Z?",
        {z: _placed(funnel, "e", z) for z in "abc"},
    )


def flow_mark(cut: MinCut) -> Mark:
    arcs = [(tail, head) for tail, head, *_ in cut.flow()]
    return Mark(ArcStyle.PATH, arcs, meaning=f"a flow of {show(cut.value)} from w to z")


def _cheap_sets(sketch: Sketch, cell: str, ends: tuple[str, str]) -> Frame:
    """A cell, and the minimum cuts between two badly chosen pairs of nodes."""
    sets = [sketch.min_cut(*one).nodes for one in ends]
    labels = "cheap", "cheap too"
    bars = map(sketch.bar, ("The smaller cheap set", "The larger one"), sets)
    regions = *sketch.cells(cell), *map(Region, (Role.A, Role.B), labels, sets)
    picture = sketch.picture(*regions, cut=sets, chart=sketch.chart(*bars, sketch.step_one_bar))
    return replace(picture, badges={})


def _placed(sketch: Sketch, w: str, z: str) -> Outcome:
    cut = sketch.min_cut(w, z)
    narrow = check(Term("The flow", cut.value), "<", Term("β", sketch.beta))
    chart = Chart((sketch.bar("Minimum cut from w to z", cut.nodes),), {"β": sketch.beta})
    picture = replace(
        sketch.picture(*sketch.cells("WZ"), cut=[cut.nodes], chart=chart), badges={"w": w, "z": z}
    )
    if not narrow:
        reply = f"All of β = {show(cut.value)} gets through: no cheaper cut parts w from z."
        return Outcome(reply, True, replace(picture, marks=(flow_mark(cut),)))
    (cell,) = sketch.cells("Z")
    fault = "holds part of W: move w" if cut.nodes >= set(cell.nodes) else "holds only part of Z: move z"
    return Outcome(
        f"{narrow}. The set {braces(sketch.graph, cut.nodes)} costs that little, and {fault}.", frame=picture
    )

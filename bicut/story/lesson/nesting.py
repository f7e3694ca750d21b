"""The trade that two nested sets make."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.digraph import Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.story.frame import ArcStyle, Frame, Mark, Outcome, Region, Role
from bicut.story.lesson.alphas import EXACT, with_alphas
from bicut.story.lesson.graphs import FOUR_LINKS, routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, cross, slider, told, tried
from bicut.story.phrases import braces, ends

_KEPT, _GAINED = ("pxq", "xq", "q"), ("", "q", "xq")


def nesting(document: GraphDocument) -> Iterator[Frame]:
    sketch = routes(*EXACT)
    x_prime, y_prime = sketch.primed
    core, best = x_prime & y_prime, sketch.step.chain.best

    def moved(kept: int, gained: int) -> Outcome:
        outcome = _traded(sketch, core | {*_GAINED[gained]}, core | {*_KEPT[kept]})
        return replace(outcome, frame=outcome.frame and with_alphas(sketch, outcome.frame))

    yield tried(
        "Move the borders",
        "Both repairs treat the two sets alike. Now make a trade: shrink X′ and grow Y′, along the upper "
        "route. Move the two borders to get the cheapest pair that is still a bicut.",
        [
            slider("X′ keeps", (", ".join(nodes) for nodes in _KEPT)),
            slider("Y′ gains", (", ".join(nodes) or "nothing" for nodes in _GAINED)),
        ],
        moved,
    )
    nested = (
        Region(Role.A, "inner", best.A, "Y′ gains it"),
        Region(Role.B, "outer", best.B, "X′ shrinks to it"),
    )
    chart = sketch.chart(
        sketch.bar("Before", *sketch.primed), sketch.bar("After the trade", best.B, y_prime | best.A)
    )
    yield told(
        with_alphas(sketch, sketch.picture(*nested, cut=(best.A, best.B), chart=chart)),
        "The trade needs two nested sets",
        "You gave up α₁ and α₅, and paid α₃ once. The algorithm cannot see α₃, so it searches for the "
        "cheapest two nested sets that hold the overlap of X′ and Y′ and stay inside X′. X′ shrinks to the "
        "outer one, and Y′ gains the inner one.",
        "Nested sets can share their entering arcs, and a node between them keeps the new pair crossing.",
    )
    yield asked(
        with_alphas(sketch, sketch.picture(*nested)),
        "Such sets exist in any graph",
        "Inner: the overlap, plus the part of Z in X′. Outer: the overlap, plus all of X′ that is not in "
        "W. So x always lies between. What enters them? An arc from X′ into the overlap enters Y′. In the "
        "worst case α₂ and α₅ fill that cut, so the arc is α₅. Does α₅ enter our sets?",
        {
            "Yes": Outcome("Look at q → z: is q inside inner?"),
            "No": Outcome("It starts in the part of Z in X′, which is inside both already.", True),
        },
    )
    yield asked(
        with_alphas(sketch, sketch.picture(*nested)),
        "What else enters them?",
        "Any other arc from X′ into outer leaves W, and any into inner enters Z. All such arcs are in the "
        "optimal cut, and in the worst case α₃ and α₄ fill it. Which of those starts in X′?",
        {
            "α₃": Outcome(
                "So, tie-breakers aside, only α₃ enters from inside X′. From outside come α₁, which ends in "
                "W and misses both sets, and α₆, which is the next step.",
                True,
                with_alphas(sketch, sketch.picture(*nested, cut=(best.A, best.B))),
            ),
            "α₄": Outcome("α₄ is on the lower route, outside X′."),
        },
    )
    dropped = sketch.step.chain.ignored
    merged = (
        Region(Role.W, "w′", sketch.step.chain.sources, "all outside X′"),
        Region(Role.Z, "z′", core, "the overlap"),
    )
    shown = replace(
        sketch.picture(*merged), marks=(Mark(ArcStyle.PATH, ends(dropped), meaning="from w′ to z′"),)
    )
    yield asked(
        shown,
        "Arcs that the search ignores",
        "For the search, merge all outside X′ into one node w′, and the overlap into z′. Both nested sets "
        "must hold z′ and not w′. Which nested pairs pay for the arcs from w′ to z′, here "
        f"{show(total(dropped))}?",
        {
            "None": Outcome("These arcs start outside both nested sets, and end inside both."),
            "Only the small ones": Outcome("Even the largest set, X′ itself, lacks w′ and holds z′."),
            "All of them": Outcome(
                "So they cannot change which pair is best, and they are no new cost: X′ paid them already. "
                "We drop them because the search may overpay by half, and must not do so on these too.",
                True,
            ),
        },
    )
    yield asked(
        with_alphas(sketch, sketch.picture(*nested)),
        "The bill for any nested pair",
        "The new sets are outer, and Y′ with inner. So a cut arc is of three kinds. It is in the nested "
        "pair's cost. Or it runs from w′ to z′: those arcs enter X′, and α₁ is not among them. Or it "
        "enters Y′ and misses inner: α₅ is not among those, as it ends in inner. What is the bill, at most?",
        {
            "2β + the pair": Outcome("True, but neither the second nor the third kind is a whole cut."),
            "2β − α₁ − α₅ + the pair": Outcome(
                "X′ and Y′ cost at most β each. With α₁ = α₃ = α₅, any nested pair that costs under 2α₃ "
                "beats 2β, whether or not it is ours.",
                True,
            ),
        },
    )
    new = Sketch(FOUR_LINKS)
    yield asked(
        new.guesses(),
        "A new graph: make the trade",
        f"Here X′ and Y′ cost {show(new.step.values[0])}, and neither growing nor shrinking helps. Which "
        "inner and outer set make a cheaper bicut?",
        {
            f"{braces(new.graph, inner)} and {braces(new.graph, outer)}": _traded(
                new, frozenset(inner), frozenset(outer)
            )
            for inner, outer in (("z", "axz"), ("az", "acxz"), ("az", "axz"), ("axz", "axz"))
        },
    )


def named_pair(sketch: Sketch) -> tuple[Nodes, Nodes]:
    """The inner and outer set that the proof builds from the cells."""
    (x_prime, y_prime), (w, z) = sketch.primed, (frozenset(cell.nodes) for cell in sketch.cells("WZ"))
    overlap = x_prime & y_prime
    return overlap | (x_prime & z), overlap | (x_prime - w)


def _traded(sketch: Sketch, inner: Nodes, outer: Nodes) -> Outcome:
    a, b = outer, sketch.primed[1] | inner
    chart = sketch.chart(sketch.bar("Before", *sketch.primed), sketch.bar("Your pair", a, b))
    picture, cost = sketch.pair(a, b, ("X′", "Y′"), PRIMED, chart), sketch.cost(a, b)
    if not cross(a, b):
        reply = "but X′ now lies inside Y′, so this is no bicut. X′ must keep a node that Y′ does not get"
    elif cost > sketch.step.values[3]:
        reply = "as the two borders still cut different arcs. Bring them to the same one"
    else:
        node = min(a - b)
        return Outcome(
            f"It costs {show(cost)}. Both borders cut the same arc, and {node} stays out of Y′.",
            True,
            picture,
        )
    return Outcome(f"It costs {show(cost)}, {reply}.", frame=picture)

"""The trade that two nested sets make."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from bicut.graph.digraph import Nodes
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.story.frame import ArcStyle, Bar, Frame, Mark, Outcome, Region, Role
from bicut.story.lesson.alphas import EXACT, with_alphas
from bicut.story.lesson.graphs import FOUR_LINKS, routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, cross, picked, slider, told, tried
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
    traded = best.B, y_prime | best.A
    before, after = sketch.bar("Before", *sketch.primed), sketch.bar("After the trade", *traded)
    chart = sketch.chart(before, after)
    yield told(
        with_alphas(sketch, sketch.picture(*nested, cut=(best.A, best.B), chart=chart)),
        "The trade needs two nested sets",
        "You gave up α₁ and α₅, and paid α₃ once. For that you chose two nested sets, which hold the overlap "
        "of X′ and Y′ and stay inside X′. X′ shrank to the outer one, and Y′ gained the inner one.",
        "Nested sets can share their entering arcs, and a node between them, with y, keeps the new pair "
        "crossing. The algorithm cannot see the α, so it searches for the cheapest such nested pair.",
    )
    dropped = sketch.step.chain.ignored
    merged = (
        Region(Role.W, "w′", sketch.step.chain.sources, "all outside X′"),
        Region(Role.Z, "z′", core, "the overlap"),
    )
    shown = replace(
        sketch.picture(*merged), marks=(Mark(ArcStyle.PATH, ends(dropped), "α₆", "from w′ to z′"),)
    )
    yield asked(
        shown,
        "Arcs that the search ignores",
        "For the search, merge all outside X′ into one node w′, and the overlap into z′. Both nested sets "
        "must hold z′ and not w′. The arcs from w′ to z′ are α₆. Which nested pairs pay for them?",
        {
            "None": Outcome("These arcs start outside both nested sets, and end inside both."),
            "Only the small ones": Outcome("Even the largest set, X′ itself, lacks w′ and holds z′."),
            "All of them": Outcome(
                "So they cannot change which pair is best, and they are no new cost: X′ paid them already. "
                "The search drops them, because chapter 9's method may overpay by half, and must not do so "
                "on these too. Call what a nested pair costs without them P.",
                True,
            ),
        },
    )
    yield _paid(
        "The bill for any nested pair",
        "X′ and Y′ pay α₁, α₂, α₅ and α₆. After a trade we pay P, the ignored arcs, and the arcs into Y′ "
        "that do not end in the inner set. Pick those of the old four that are then still paid, on top of P.",
        {
            "α₁": "X′ is replaced by the outer set. If that is cut at α₁, it is part of P.",
            "α₂": "Does α₂ still enter Y′?",
            "α₅": "α₅ ends in the overlap, and so in the inner set.",
            "α₆": "The search ignores α₆, but the new X′ does not.",
        },
        with_alphas(sketch, sketch.guesses(sketch.chart(before))),
        after,
        Outcome(
            "So any trade gives up α₁ + α₅ = 2α₃, and pays P instead: 2β − 2α₃ + P in all. It beats 2β as "
            "soon as P is under 2α₃.",
            True,
            with_alphas(sketch, sketch.pair(*traded, ("new X′", "new Y′"), PRIMED, chart)),
        ),
    )
    inner, outer = named_pair(sketch)
    named = Region(Role.A, "inner", inner), Region(Role.B, "outer", outer)
    yield _paid(
        "A cheap nested pair always exists",
        "Inner: the overlap, plus the part of X′ in Z. Outer: the overlap, plus the part of X′ outside W, so "
        "x lies between. Both are overlaps and unions of X′, Y′, A and B, so an arc into them enters one of "
        "those four. In any worst case it is thus an α. Apart from α₆ and the tie-breaker, pick the α that "
        "enter them.",
        {
            "α₁": "α₁ ends in W. Do these sets hold p?",
            "α₂": "α₂ ends outside X′.",
            "α₃": "Where does α₃ start, and where does it end?",
            "α₄": "α₄ ends outside X′.",
            "α₅": "α₅ starts in the part of X′ in Z, which is inside both already.",
        },
        with_alphas(sketch, sketch.picture(*named)),
        sketch.bar("", inner, outer),
        Outcome(
            "α₁ ends in W, α₂ and α₄ end outside X′, and α₅ starts inside both sets. So P = α₃, half of what "
            "the trade gives up.",
            True,
            with_alphas(sketch, sketch.picture(*named, cut=(inner, outer), chart=chart)),
        ),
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


def _paid(
    title: str, task: str, hints: Mapping[str, str], picture: Frame, cut: Bar, solved: Outcome
) -> Frame:
    """A task of picking the α that are in a cut."""
    paid = {piece.label for piece in cut.pieces} & set(hints)

    def judge(mine: frozenset[str]) -> Outcome:
        if mine == paid:
            return solved
        return Outcome(hints[min(mine - paid or paid - mine)], frame=None if mine else picture)

    return picked(title, task, list(hints), judge)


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

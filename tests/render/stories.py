"""A story that uses every part of the schema, small enough to check by eye."""

from dataclasses import replace
from fractions import Fraction

from bicut.graph.document import GraphDocument
from bicut.story.frame import (
    ArcStyle,
    Cell,
    CellArrow,
    Flow,
    Frame,
    Game,
    Grid,
    Line,
    Mark,
    Prediction,
    Quantity,
    Region,
    Role,
    Story,
)

TENTH = Fraction(1, 10)
AWKWARD = ("<img src=x>", "$x$", "[a](b)", "=1+1", "</script><!--", "a_b^c\\d{%#&~", "Győr 北京 😀")


def diamond(names="sabt"):
    """From s to t the minimum cut costs 0.3. {a, t} and {a, b, t} both do, though floats would differ."""
    s, a, b, t = names
    arcs = ((s, a, TENTH), (s, b, 2 * TENTH), (a, t, 5), (b, t, 2 * TENTH), (t, s, 1), (a, s, 9))
    graph = GraphDocument(
        (s, a, b, t), arcs, positions={s: (0, 100), a: (200, 0), b: (200, 200), t: (400, 100)}
    )
    cut = ((s, a), (b, t))
    sink = Region(Role.X_PRIME, "X′", {a, t}, "the sink side")
    guess = Prediction("Which nodes lie with t?", Role.X_PRIME, "X′", {a, t}, inside={t}, outside={s})
    second = Frame(
        "A cut",
        f"X′ = {{{a}, {t}}} costs 0.3.",
        "2",
        (sink,),
        (Mark(ArcStyle.CUT, cut),),
        {"s": s, "t": t},
        (Quantity("dⁱⁿ(X′)", 3 * TENTH, cut, strong=True),),
        flow=Flow(
            {(s, a): TENTH, (a, t): TENTH, (s, b): 2 * TENTH, (b, t): 2 * TENTH}, "A flow of 0.3 fills it."
        ),
        prediction=guess,
    )
    cells = (
        Cell("", {s}, 0, 0, Role.W),
        Cell("", {b}, 0, 1),
        Cell("", (), 1, 0),
        Cell("", {a, t}, 1, 1, Role.Z),
    )
    arrows = (CellArrow(0, 1, "α₁", 2 * TENTH), CellArrow(1, 3, "α₂", 2 * TENTH), CellArrow(0, 2, "α₃", 0))
    frames = (
        Frame("The graph", f"Cut {s} from {t}.", "1"),
        second,
        replace(
            second,
            title="Overlap",
            sentence="Y′ meets X′, and the arcs inside X′ are doubled.",
            line="(i)",
            regions=(sink, Region(Role.Y_PRIME, "Y′", {b, t})),
            marks=(
                Mark(ArcStyle.DOUBLED, [(a, t)]),
                Mark(ArcStyle.TWICE, [(s, b)]),
                Mark(ArcStyle.REMOVED, [(t, s)]),
            ),
            flow=None,
            prediction=replace(guess, smallest=True),
        ),
        Frame("Contracted", "z′ is one node.", "(i)", (Region(Role.CONTRACTED_Z, "z′", {a, t}),)),
        Frame(
            "Cells",
            "Two α are not zero.",
            marks=(Mark(ArcStyle.ALPHA, [(s, b)], "α₁"),),
            quantities=(Quantity("α₁", 2 * TENTH, [(s, b)]),),
            grid=Grid(cells, ("W", "Z"), ("outside", "inside"), arrows, always=True),
        ),
        Frame(
            "Find the bicut", "Click arcs to remove them.", game=Game(4 * TENTH, 3 * TENTH, [(s, a), (s, b)])
        ),
    )
    code = (
        Line("1", "Read the graph"),
        Line("2", "X′ ← a minimum s → t cut"),
        Line("(i)", "𝒞 ← 𝒞 ∪ {X′ ∖ Y′}", 1),
    )
    return Story(f"From {s} to {t}", graph, frames, code, heavy_above=6)

"""A story that uses every part of the schema, small enough to check by eye."""

import random
from dataclasses import replace
from fractions import Fraction

from bicut import trace
from bicut.examples import generators
from bicut.graph.document import GraphDocument
from bicut.render.geometry.placement import placed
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
from bicut.story.walkthrough.outline import walkthrough_story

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
    guess = Prediction("Which nodes lie with t?", "X′", {a, t}, inside={t}, outside={s})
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
            grid=Grid(cells, arrows),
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


def large_story(count, sizes=(3, 40, 90)):
    """A ring with chords, and pairs of sets that overlap."""
    rng = random.Random(count)
    nodes = tuple(f"v{i}" for i in range(count))
    weights = {(nodes[i], nodes[(i + rng.randint(1, 9)) % count]): rng.randint(1, 9) for i in range(count)}
    weights |= {(nodes[i - 1], nodes[i]): 2 for i in range(count)}
    frames = [Frame("The graph", "All of it.")]
    for size in sizes:
        sets = (set(nodes[:size]), set(nodes[size // 2 : size + 5]))
        cut = [(u, v) for u, v in weights if u not in sets[0] and v in sets[0]]
        frames.append(
            Frame(
                "A cut",
                "The arcs into A.",
                regions=(Region(Role.A, "A", sets[0]), Region(Role.B, "B", sets[1])),
                marks=(Mark(ArcStyle.CUT, cut),),
                badges={"s": nodes[0], "t": nodes[size]},
                quantities=(Quantity("d(A)", sum(weights[arc] for arc in cut), cut),),
                prediction=Prediction("Which set?", "A", sets[0], inside={nodes[0]}, outside={nodes[size]}),
            )
        )
    return Story("Large", GraphDocument(nodes, tuple((*arc, w) for arc, w in weights.items())), tuple(frames))


def unruly(count, arcs, seed):
    """A graph as people have them: long names, some nearly alike, huge and tiny weights, and no positions."""
    rng = random.Random(seed)
    phrase = "Upper Lower Western Wastewater treatment plant Müller-Lüdenscheidt of the 東京都 WMW & Sons"
    words = phrase.split()
    graph = generators.random_digraph(count, arcs, seed=seed)
    names = {
        node: rng.choice([" ", "_", "."]).join([*rng.choices(words, k=rng.randint(1, 6)), str(at)])
        for at, node in enumerate(graph.nodes)
    }
    sizes = (1_234_567, 987_654_321_987, Fraction(1, 3), Fraction(7, 10**7))
    weighted = tuple((names[u], names[v], weight * rng.choice(sizes)) for u, v, weight in graph.arcs)
    return GraphDocument(tuple(names.values()), weighted)


def walkthrough(document):
    return walkthrough_story(trace(document), placed(document))

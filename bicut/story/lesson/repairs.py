"""The two repairs: growing X′ and Y′ by one set, and shrinking them by one."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import Arcs, Nodes, total
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.graph.weights import Weight, exact, show
from bicut.story.facts import versus
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.parts import PRIMED, Sketch, asked, picked, slider, told, tried
from bicut.story.phrases import braces, ends

_FACTORS = tuple(map(exact, (1, Fraction(3, 2), 2, 3)))


def growing(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document)
    yield picked(
        "Repair them by hand",
        "The tuple is right, yet X′ and Y′ cut each path from w to z at different arcs, and so pay 2β. Add "
        "the same nodes to both sets, to make the pair as cheap as you can.",
        "pq",
        lambda nodes: _by_hand(sketch, nodes, grow=True),
    )
    yield tried(
        "Let a minimum cut find it",
        "Call what we add Z′. We want it from a minimum cut round z, but the useless {z} costs the same as "
        "your {p, q, z}. So multiply each arc inside a set: both its ends in X′, or both in Y′. At what "
        "factor does each Z′ here cost just what its grown pair does?",
        [slider("Factor", map(show, _FACTORS))],
        lambda at: _multiplied(sketch, _FACTORS[at]),
    )
    yield told(
        _charged(sketch, frozenset("qz")),
        "Growing",
        "So double each arc inside X′ or inside Y′. Take any Z′ with z but not x, y or w, here {q, z}. The "
        "grown pair pays for the arcs into Z′, and keeps any old cut arc that ends short of it, like w → p. "
        "But that arc is full of flow, which goes on into Z′ inside its set. There the second copy pays for "
        "it.",
        "So while the flow fills both cuts, the grown pair costs at most the doubled cut, and we take the Z′ "
        "where that is least. The cell Z is one choice, and costs β before doubling. So growing can pay 2β "
        "only if each arc from W to Z lies inside X′ or inside Y′. For arcs inside both, see More.",
        "Flow may also reach Z′ by an arc inside both sets. Then two old cut arcs are kept, one for each "
        "set. But this arc enters neither grown set, so both of its copies are free to pay for them.",
    )
    new = Sketch(graphs.THREE_WAYS)
    mine = frozenset("qz")
    grown = _repaired(new, mine, True)
    cost, plain, shown = new.cost(*grown), new.cost(mine), new.pair(*grown, ("grown X′", "grown Y′"), PRIMED)
    yield asked(
        replace(new.guesses(), chart=None),
        "A new graph: price a Z′",
        "Here the flow fills both cuts. Take Z′ = {q, z}. What do the arcs into it weigh after doubling, "
        "and so what will the grown pair cost?",
        {
            show(plain): Outcome("That is before doubling. One arc into Z′ lies inside X′."),
            show(cost): Outcome(
                "Only p → z is doubled: its flow pays at w → p for X′, and again for Y′.", True, shown
            ),
            show(2 * plain): Outcome("Not all are doubled: an arc from w starts outside both sets."),
        },
    )


def shrinking(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document)
    yield picked(
        "The opposite fault",
        "Here X′ and Y′ are too large: each holds a node of W. Growing cannot help, since adding p to Y′ "
        "would cut x → p, which is ∞, and likewise for q. Take the same nodes out of both sets instead, to "
        "make the pair as cheap as you can. The arcs of weight 1 only break ties.",
        "pq",
        lambda nodes: _by_hand(sketch, nodes, grow=False),
    )
    yield asked(
        replace(sketch.guesses(), chart=None),
        "Which arcs to double now?",
        "Call what we remove W′: a set with w but not x, y or z, priced by the arcs that leave it. If W′ = "
        "{w, p}, the path through p leaves it into both shrunk sets at once, and pays once. If W′ = {w}, "
        "that path has yet to enter Y′, and will pay a second time. Which arcs should be doubled?",
        {
            "Both ends in X′, or both in Y′": _shrunk(sketch, sketch.step.e1),
            "Both ends outside X′, or both outside Y′": _shrunk(sketch, sketch.step.e2),
        },
    )
    new = Sketch(graphs.LOPSIDED)
    yield asked(
        new.guesses(),
        "A new graph: which repair?",
        "This is no worst case, so a repair may pay more than its doubled cut, but it is tried all the "
        "same. X′ and Y′ should share the arc p → z. Which repair gets them to?",
        {
            "Growing": _repair_tried(new, 1, "p → z lies inside X′, so growing doubles it and avoids it."),
            "Shrinking": _repair_tried(
                new, 2, "X′ held p, which belongs in W. Without it both sets cut p → z."
            ),
        },
    )


def _charged(sketch: Sketch, nodes: Nodes) -> Frame:
    """A doubled cut, beside the pair that it pays for."""
    pair, cut = _repaired(sketch, nodes, True), sketch.graph.entering(nodes)
    once = sketch.stack("", cut).pieces
    copies = (Piece("copy", arc[2], "extra") for arc in cut if arc in sketch.step.e1)
    kept = [arc for arc in ends(sketch.graph.entering_either(*pair)) if arc not in ends(cut)]
    doubled = Bar("The doubled cut", (*once, *copies))
    grown = Bar("The grown pair", (*once, Piece("kept", sketch.cost(*pair) - total(cut), "extra")))
    shown = sketch.picture(
        *sketch.primed_regions, Region(Role.Z_PRIME, "Z′", nodes), cut=[nodes], chart=Chart((doubled, grown))
    )
    marks = (
        Mark(ArcStyle.DOUBLED, ends(_finite(sketch.step.e1))),
        Mark(ArcStyle.PATH, kept, "kept", "an old cut arc"),
    )
    return replace(shown, marks=(*shown.marks, *marks))


def _shrunk(sketch: Sketch, doubled: Arcs) -> Outcome:
    """Remove the set round w that is cheapest to leave, with these arcs doubled."""
    doubled = _finite(doubled)
    dearer = _dearer(sketch, doubled, 2).graph
    nodes = min(map(frozenset, ("w", "wp", "wq", "wpq")), key=lambda one: total(dearer.leaving(one)))
    after = sketch.bar("Shrunk", *_repaired(sketch, nodes, False))
    chart = sketch.chart(sketch.bar("X′ and Y′", *sketch.primed), after)
    picture = replace(
        sketch.picture(*sketch.primed_regions, Region(Role.W_PRIME, "W′", nodes), chart=chart),
        marks=(Mark(ArcStyle.CUT, ends(sketch.graph.leaving(nodes))), Mark(ArcStyle.DOUBLED, ends(doubled))),
    )
    if after.value > sketch.step.values[2]:
        reply = (
            f"Then W′ = {braces(sketch.graph, nodes)}, and the pair costs {show(after.value)}. That doubles "
            "p → z, which the two sets could have shared."
        )
        return Outcome(reply, frame=picture)
    reply = (
        "So w → p, outside Y′, gets a copy that pays for the later cut arc p → z. As with growing, the "
        "shrunk pair then costs at most the doubled cut. The cell W is one choice for W′, so shrinking can "
        "pay 2β only if each arc from W to Z lies outside X′ or outside Y′."
    )
    return Outcome(reply, True, picture)


def _repair_tried(sketch: Sketch, candidate: int, reason: str) -> Outcome:
    pair = sketch.step.candidates[candidate]
    old = sketch.step.values[0]
    reply = f"It gives {show(pair.value)}, {versus(pair.value, old)} the old {show(old)}. {reason}"
    chart = Chart((sketch.bar("X′ and Y′", *sketch.primed), sketch.bar("Repaired", pair.A, pair.B)))
    return Outcome(reply, pair.value < old, sketch.panels("X′", "Y′", "Z′", "W′", chart=chart))


def _dearer(sketch: Sketch, arcs: Arcs, factor: Weight) -> Sketch:
    return Sketch(reweighted(sketch.document, {arc[:2]: exact(arc[2] * factor) for arc in arcs}))


def _finite(arcs: Arcs) -> Arcs:
    return tuple(arc for arc in arcs if arc[2] < math.inf)


def _repaired(sketch: Sketch, nodes: Nodes, grow: bool) -> tuple[Nodes, Nodes]:
    a, b = sketch.primed
    return (a | nodes, b | nodes) if grow else (a - nodes, b - nodes)


def _by_hand(sketch: Sketch, nodes: Nodes, *, grow: bool) -> Outcome:
    pair, best = _repaired(sketch, nodes, grow), sketch.step.candidates[1 if grow else 2]
    chart = sketch.chart(sketch.bar("Before", *sketch.primed), sketch.bar("Your pair", *pair))
    picture, cost = sketch.pair(*pair, ("X′", "Y′"), PRIMED, chart), sketch.cost(*pair)
    if cost <= best.value:
        return Outcome(
            f"It costs {show(cost)}: the sets now share arcs, and pay for those once.", True, picture
        )
    node = max((pair[0] ^ best.A) | (pair[1] ^ best.B))
    return Outcome(f"It costs {show(cost)}. The path through {node} is still cut twice.", frame=picture)


def _multiplied(sketch: Sketch, factor: Weight) -> Outcome:
    inside = _finite(sketch.step.e1)
    dearer = _dearer(sketch, inside, factor)
    choices = [frozenset("z"), frozenset("pqz")]
    pairs = [_repaired(sketch, nodes, True) for nodes in choices]
    bars = []
    for nodes, pair in zip(choices, pairs, strict=True):
        name = braces(sketch.graph, nodes)
        bars += [dearer.bar(f"Cut round {name}", nodes), sketch.bar(f"Pair grown by {name}", *pair)]
    picture = replace(
        dearer.picture(*sketch.primed_regions, chart=Chart(tuple(bars))),
        marks=(Mark(ArcStyle.PATH, ends(inside), meaning=f"inside a set: weight × {show(factor)}"),),
    )
    cut, grown = dearer.cost("z"), sketch.cost(*pairs[0])
    same = cut == grown
    reason = (
        "Flow that reaches Z′ inside X′ has paid to enter X′, and pays again to enter Y′. Two sets, so twice."
        if same
        else "How many times does the pair pay for the flow on p → z?"
    )
    return Outcome(
        f"The cut round {{z}} costs {show(cut)}, {versus(cut, grown)} its pair. {reason}", same, picture
    )

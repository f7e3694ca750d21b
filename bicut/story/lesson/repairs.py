"""The two repairs: growing X′ and Y′ by one set, and shrinking them by one."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import Arcs, Nodes
from bicut.graph.document import GraphDocument
from bicut.graph.edits import reweighted
from bicut.graph.weights import Weight, exact, show
from bicut.runs.chain import record_chain
from bicut.story.facts import versus
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece, Region, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.guessing import flow_mark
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
    found, doubled = sketch.step.z_prime, Mark(ArcStyle.DOUBLED, ends(_finite(sketch.step.e1)))
    shown = sketch.picture(*_guesses(sketch), Region(Role.Z_PRIME, "Z′", found.nodes), cut=[found.nodes])
    chart = sketch.chart(
        sketch.bar("X′ and Y′", *sketch.primed), sketch.bar("Grown", *_repaired(sketch, found.nodes, True))
    )
    yield told(
        replace(shown, marks=(*shown.marks, doubled), chart=chart),
        "Growing",
        "So double the arcs inside X′ or inside Y′, and let Z′ be the cheapest set with z but not x, y or "
        "w. When the flow fills both cuts, all that enters X′ and Y′ goes on into Z′, where the doubling "
        "charges for it. Then the grown pair costs no more than that cut.",
        "The cell Z, here {p, q, z}, is one of the choices, and costs β before doubling. So growing pays "
        "2β only if every arc from W to Z is doubled.",
    )
    leaky = Sketch(graphs.LEAKY)
    cut, pair = leaky.step.z_prime.value, leaky.step.candidates[1]
    yield asked(
        replace(leaky.guesses(), chart=None),
        "When the flow does not fill the cuts",
        "The new arc w → x enters X′, but no flow to z can use it, so 1 stays unfilled. Z′ is still "
        f"{{p, q, z}}, and its doubled cut is still {show(cut)}. What does the grown pair cost?",
        {
            show(cut): Outcome("That pays for the flow. But w → x still enters the grown X′."),
            show(pair.value): Outcome(
                "Each path of the flow enters both grown sets. If it reaches Z′ first, one arc does for "
                "both, and the cut charges once. If it is in a set already, the cut charges twice. So on "
                "any graph only what X′ and Y′ cost beyond the flow can escape the cut.",
                True,
                leaky.pair(pair.A, pair.B, ("grown X′", "grown Y′"), PRIMED),
            ),
            show(cut + 2): Outcome("w → x enters only one of the two sets."),
        },
    )
    flow = record_chain(leaky.document, "w", "z").members[0]
    bars = (
        Bar(name, (Piece("flow", flow.value), Piece("", leaky.cost(nodes) - flow.value, "extra")))
        for name, nodes in zip(("X′", "Y′"), leaky.primed, strict=True)
    )
    yield asked(
        replace(leaky.guesses(Chart(tuple(bars), {"β": leaky.beta})), marks=(flow_mark(flow),)),
        "How large can the gap be?",
        "Say Step 1 fails if it pays over (2 − ε)β, for a small ε. Then d(W, Z) is over (1 − ε)β, by "
        "chapter 2. Now call a set cheap under (1 − ε)β. Two still cannot cross, so chapter 4's argument "
        "gives a flow of (1 − ε)β. X′ and Y′ cost at most β each. How far can the grown pair exceed its cut?",
        {
            "0": Outcome("The flow may be εβ short of what X′ costs."),
            "εβ": Outcome("That much may stay unfilled in X′. What of Y′?"),
            "2εβ": Outcome("Each set has at most εβ unfilled, so the gap is at most 2εβ.", True),
        },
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
        "This is a worst case too, but for two arcs of weight 1 that break ties. X′ and Y′ cost "
        f"{show(sketch.step.values[0])}. Growing cannot help: Z′ lacks x, so to take p it would cut x → p, "
        "which is ∞. Likewise q. Take the same nodes out of both sets instead, to make the pair as cheap "
        "as you can.",
        "pq",
        lambda nodes: _by_hand(sketch, nodes, grow=False),
    )
    found = sketch.step.w_prime
    marks = (
        Mark(ArcStyle.CUT, ends(sketch.graph.leaving(found.nodes))),
        Mark(ArcStyle.DOUBLED, ends(_finite(sketch.step.e2))),
    )
    chart = sketch.chart(
        sketch.bar("X′ and Y′", *sketch.primed), sketch.bar("Shrunk", *_repaired(sketch, found.nodes, False))
    )
    shown = sketch.picture(*_guesses(sketch), Region(Role.W_PRIME, "W′", found.nodes), chart=chart)
    yield told(
        replace(shown, marks=marks),
        "Shrinking",
        "This is growing in a mirror. Double each arc outside a set: both its ends outside X′, or both "
        "outside Y′, like w → p. Flow that leaves by such an arc has yet to enter that set, and will pay "
        "again. Remove W′, the set with w but not x, y or z that is then cheapest to leave.",
        f"Its cut of {show(found.value)} doubles the tie-breakers, which the pair pays once. The cell W is "
        "one of the choices, so shrinking pays 2β only if every arc from W to Z is doubled here too.",
    )
    new = Sketch(graphs.LOPSIDED)
    yield asked(
        new.guesses(),
        "A new graph: which repair?",
        "This is no worst case, but the repairs are tried on every graph. X′ and Y′ should share the arc "
        "p → z. Which repair gets them to?",
        {
            "Growing": _repair_tried(new, 1, "p → z lies inside X′, so growing doubles it and avoids it."),
            "Shrinking": _repair_tried(
                new, 2, "X′ held p, which belongs in W. Without it both sets cut p → z."
            ),
        },
    )


def _repair_tried(sketch: Sketch, candidate: int, reason: str) -> Outcome:
    pair = sketch.step.candidates[candidate]
    old = sketch.step.values[0]
    reply = f"It gives {show(pair.value)}, {versus(pair.value, old)} the old {show(old)}. {reason}"
    return Outcome(reply, pair.value < old, sketch.pair(pair.A, pair.B, ("new X′", "new Y′"), PRIMED))


def _guesses(sketch: Sketch) -> Iterator[Region]:
    return map(Region, PRIMED, ("X′", "Y′"), sketch.primed)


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
    dearer = Sketch(reweighted(sketch.document, {arc[:2]: exact(arc[2] * factor) for arc in inside}))
    choices = [frozenset("z"), frozenset("pqz")]
    pairs = [_repaired(sketch, nodes, True) for nodes in choices]
    bars = []
    for nodes, pair in zip(choices, pairs, strict=True):
        name = braces(sketch.graph, nodes)
        bars += [dearer.bar(f"Cut round {name}", nodes), sketch.bar(f"Pair grown by {name}", *pair)]
    picture = replace(
        dearer.picture(*_guesses(sketch), chart=Chart(tuple(bars))),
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

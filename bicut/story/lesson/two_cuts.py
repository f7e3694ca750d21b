"""The problem, the obvious method, and why that can pay twice."""

from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.story.facts import check
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Role
from bicut.story.lesson import graphs
from bicut.story.lesson.games import game
from bicut.story.lesson.parts import FAILING, Sketch, asked, cross, slider, told, tried
from bicut.story.phrases import braces, ends, shared_arcs


def what_is_a_bicut(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(document)
    yield game(
        sketch.trace,
        "Everyone reaches everyone",
        "Click arcs to remove them, until some two nodes cannot reach each other in either direction. Such "
        "arcs are a bicut. Each arc here weighs 1: remove as little as you can. If you are stuck, “Show "
        "me” or › gives the answer.",
    )
    yield told(
        sketch.pair("b", "de"),
        "A bicut is two sets",
        "Cut every arc into a set A, and nothing outside reaches A. That weight is the set's cost. Do the "
        "same for B. If the sets cross, which means that each has a node that the other lacks, those two "
        "nodes are parted both ways.",
        "Every bicut holds such a pair: the nodes that still reach one of the two, and those that reach "
        "the other. A pair pays for each arc once, and β is the least that a crossing pair costs.",
    )
    kite = Sketch(graphs.KITE)
    yield asked(
        kite.picture(),
        "A new graph: pick the pair",
        "Which of these pairs is the cheapest bicut? The number on an arc is its weight.",
        {
            f"{braces(kite.graph, a)} and {braces(kite.graph, b)}": _priced(kite, a, b)
            for a, b in (("d", "bd"), ("b", "c"), ("bd", "cd"))
        },
    )


def _priced(sketch: Sketch, a: str, b: str) -> Outcome:
    cost, picture = sketch.cost(a, b), sketch.pair(a, b)
    if not cross(a, b):
        return Outcome(f"It costs {show(cost)}, but A lies inside B: only one way is blocked.", frame=picture)
    if cost > sketch.beta:
        return Outcome(f"A bicut, but it costs {show(cost)}. The sets may overlap.", frame=picture)
    shared = total(shared_arcs(sketch.graph, frozenset(a), frozenset(b)))
    return Outcome(
        f"It costs {show(cost)}. The arc of {show(shared)} enters both, and is paid once.", True, picture
    )


def paying_twice(document: GraphDocument) -> Iterator[Frame]:
    sketch = Sketch(graphs.motorway().document)  # with no tuple yet
    yield tried(
        "Make Step 1 fail",
        "The obvious method, Step 1, takes one minimum cut in each direction between two nodes, a and b. "
        "It chooses the two by the least sum of the cuts, σ. That is the least sum of any two crossing "
        "sets. Widen the upper road until removing both cuts costs over 1.9β.",
        [slider("Motorway", graphs.WIDTHS)],
        lambda at: _widened(graphs.motorway(graphs.WIDTHS[at])),
    )
    cells = {region.label: frozenset(region.nodes) for region in sketch.cells()}
    plain = sketch.picture(*sketch.cells())

    def between(tail: str, head: str, reply: str) -> Outcome:
        arcs = sketch.graph.between(cells[tail], cells[head])
        right = arcs == shared_arcs(sketch.graph, sketch.optimum.A, sketch.optimum.B)
        marks = (
            Mark(ArcStyle.TWICE if right else ArcStyle.PATH, ends(arcs), meaning=f"from {tail} to {head}"),
        )
        picture = replace(plain, marks=marks, chart=_sum_chart(sketch) if right else None)
        return Outcome(f"They weigh {show(total(arcs))}. {reply}", right, picture)

    yield asked(
        plain,
        "Which arcs count twice?",
        "An optimal pair A, B splits the nodes into four cells: X is in A only, Y in B only, Z in both, and "
        "W in neither. Which arcs enter both A and B?",
        {
            "From W to X": between("W", "X", "They enter A, but X is outside B."),
            "From W to Z": between(
                "W",
                "Z",
                "Call that d(W, Z). It is part of β, and a sum counts it again: A and B add up to β + d(W, "
                "Z), at most 2β. Step 1's sum is no larger. So it pays 2β only if all of the optimum runs "
                "from W to Z. Each later idea tries to make two sets share those arcs.",
            ),
            "From Z to Y": between("Z", "Y", "They start inside both sets, so they enter neither."),
        },
    )
    fork = Sketch(graphs.FORK)
    beta, twice = fork.beta, total(shared_arcs(fork.graph, fork.optimum.A, fork.optimum.B))
    shown = fork.pair(fork.optimum.A, fork.optimum.B, chart=_sum_chart(fork))
    least = check(Term("σ", fork.step_one.sigma), "≤", Term("β + d(W, Z)", beta + twice))
    yield asked(
        fork.pair(fork.optimum.A, fork.optimum.B, chart=Chart((fork.optimum_bar,))),
        "A new graph: bound Step 1",
        f"This optimal pair costs β = {show(beta)}, and {show(twice)} of that enters both sets. What is the "
        "best bound on Step 1's sum σ that follows?",
        {
            show(beta): Outcome(
                "That is the pair's cost. The sum counts the shared arcs again.", frame=shown
            ),
            show(beta + twice): Outcome(f"Step 1 could take A and B, so {least}.", True, shown),
            show(2 * beta): Outcome(f"True, but only {show(twice)} is counted twice here.", frame=shown),
        },
    )


def _sum_chart(sketch: Sketch) -> Chart:
    best = sketch.optimum_bar
    again = tuple(piece for piece in best.pieces if piece.tone == "shared")
    return sketch.chart(best, Bar("Cost of A + cost of B", best.pieces + again, best.arcs))


def _widened(sketch: Sketch) -> Outcome:
    one, chart = sketch.step_one, sketch.chart(sketch.step_one_bar, sketch.optimum_bar)
    picture = sketch.pair(one.S.nodes, one.T.nodes, ("first cut", "second cut"), (Role.S, Role.T), chart)
    right = one.mu1 > FAILING * sketch.beta
    hint = "Its two cuts break the motorway in two places. The optimum breaks it once, for both directions."
    return Outcome(
        f"Step 1 pays {show(one.mu1)}, and β = {show(sketch.beta)}. "
        + (hint if right else "Make the motorway a larger part of the whole."),
        right,
        replace(picture, badges={"a": one.a, "b": one.b}),
    )

"""From the worst case to a factor for every graph: 2 − 1/184 in full, and then the paper's 2 − 1/448."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, exact, show
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece
from bicut.story.lesson import graphs
from bicut.story.lesson.alphas import three_cuts, with_alphas
from bicut.story.lesson.graphs import routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, slider, tried
from bicut.story.phrases import ends

# In εβ: how much of β can fail to be clean flow, by its cause.
STRAYS = {"Never flows": 1, "Enters X′ or Y′ twice": 2, "Missed by growing": 3, "Missed by shrinking": 3}
PRICE = 5  # the trade pays at most this much more for each unit that strays
OWN_ERRORS, PAPER_ERRORS = PRICE * sum(STRAYS.values()), 111

_ROUTE = 1472  # so that each ε of the slider gives whole weights
_EPSILONS = tuple(Fraction(1, n) for n in (736, 368, 184, 92))
_STRAY_WEIGHTS = (30, 60, 90, 120, 150, 180)
_FAILING = Fraction(19, 10)


def best_epsilon(errors: int) -> Fraction:
    """Where 2 − ε meets 7/4 + errors · ε."""
    return Fraction(1, 4) / (errors + 1)


def epsilon(document: GraphDocument) -> Iterator[Frame]:
    yield tried(
        "The whole algorithm",
        "That is all of it: run Step 1, and for every tuple price four pairs. They are X′ and Y′ as they "
        "are, grown by Z′, shrunk by W′, and traded along the chain. Return the cheapest. Widen chapter "
        "2's motorway again, until Step 1 pays over 1.9β.",
        [slider("Motorway", graphs.WIDTHS)],
        lambda at: _rescued(graphs.motorway(graphs.WIDTHS[at])),
    )
    yield _worst_case(document)
    yield from _strays()
    yield tried(
        "Choose ε",
        f"So either an early try pays at most (2 − ε)β, or the trade pays at most 7β/4 + {PRICE} × "
        f"{sum(STRAYS.values())}εβ. To promise 2 − ε both ways, its saving of β/4 must cover those "
        f"{OWN_ERRORS}εβ, and one εβ more. Take the largest ε for which it does. On the graph, Step 1 pays "
        "just (2 − ε)β.",
        [slider("ε", _EPSILONS)],
        lambda at: _chosen(_EPSILONS[at]),
    )
    ours = _chosen(best_epsilon(OWN_ERRORS)).frame
    assert ours
    yield asked(
        replace(ours, chart=None),
        "The paper's ε",
        "The proof of Bérczi, Chandrasekaran, Király, Lee and Xu has the same plan. But it bounds the α by a "
        "row of inequalities, each of which inherits the errors of the last. Where we lost "
        f"{OWN_ERRORS}εβ, it loses {PAPER_ERRORS}εβ. Which ε does it get?",
        {str(one): _papers(one, ours) for one in (Fraction(1, n) for n in (111, 444, 448, 1000))},
    )
    uneven = routes(*[200, 800] * 3)
    before, middles = min(uneven.early), [uneven.pieces[arc].value for arc in graphs.ALPHA_ARCS[2:4]]
    heavy, light = max(middles), min(middles)
    yield asked(
        with_alphas(uneven, uneven.picture(chart=uneven.chart(uneven.optimum_bar))),
        "A new graph: price the trade",
        f"Here nothing strays, but the routes are uneven. All before the trade pays {show(before)}. What is "
        "the best promise for the trade, if the search overpays by half?",
        {
            show(before - heavy): Outcome("That is with the best nested pair. Add half of its cost."),
            show(before - heavy // 2): Outcome(
                f"On the heavier route it gives up 2 × {heavy}, and pays at most 3/2 × {heavy}. Even routes "
                "are the worst case.",
                True,
            ),
            show(before - light // 2): Outcome(
                "That is on the lighter route. We try both, and keep the better."
            ),
        },
    )


def _rescued(sketch: Sketch) -> Outcome:
    one, trade = sketch.early[0], sketch.step.values[3]
    right = one > _FAILING * sketch.beta
    return Outcome(
        f"Step 1 pays {show(one)}, the trade {show(trade)}, and β = {show(sketch.beta)}. "
        + ("What can we promise on every graph?" if right else "Widen it further."),
        right,
        sketch.panels("Z′", "W′", "𝒞", "Candidates"),
    )


def _worst_case(document: GraphDocument) -> Frame:
    sketch = routes(*[600] * 6, tie_breakers=False)
    primed = Sketch(document).primed  # as in chapter 7: they are minimum cuts here too
    before = sketch.bar("X′ and Y′", *primed)
    kept = tuple(piece for piece in before.pieces if piece.tone == "lower")
    middle = sketch.pieces[graphs.ALPHA_ARCS[2]]
    worst = Bar("The trade, at worst", (*kept, middle, Piece("α₃/2", middle.value // 2, "extra")))
    plain = with_alphas(sketch, sketch.pair(*primed, ("X′", "Y′"), PRIMED, sketch.chart(before)))
    return asked(
        plain,
        "The worst case",
        "If all else pays 2β, the trade pays 2β − 2α₃ + P. The best P is at most α₃, and the search may "
        "overpay by half. We also try x and y swapped, so we can trade on the heavier route, where α₃ is at "
        "least β/2. What does the trade pay at most?",
        {
            "3β/2": Outcome("That is with the best nested pair. The search may pay α₃/2 more."),
            "7β/4": Outcome(
                "It saves 2α₃ − 3α₃/2 = α₃/2, which is at least β/4. But that holds only if all else pays "
                "exactly 2β. What if it pays a little less?",
                True,
                replace(plain, chart=sketch.chart(before, worst)),
            ),
            "2β": Outcome("The trade gives up 2α₃, and pays back at most 3α₃/2."),
        },
    )


def _strays() -> Iterator[Frame]:
    sketches = [graphs.with_stray(weight) for weight in _STRAY_WEIGHTS]
    most = max(at for at, one in enumerate(sketches) if min(one.early) > _FAILING * one.beta)
    yield tried(
        "Let some flow stray",
        "Call flow clean if it takes all three stages of a route, and enters each set just once. The flow "
        "on w → q → z skips two, so it strays. Raise it as far as you can, while the four early tries, "
        "those before the trade, all still pay over 1.9β.",
        [slider("Stray flow", _STRAY_WEIGHTS)],
        lambda at: _strayed(sketches[at], at - most),
    )
    sketch = sketches[most]
    clean = sketch.pieces[graphs.ALPHA_ARCS[0]].value
    g, s = Piece("g", clean, "upper"), Piece("s", sketch.beta - 2 * clean, "extra")
    rooms = Chart((Bar("Each of the three cuts, at most", (g, Piece("other route", clean, "lower"), s)),))
    shown = with_alphas(sketch, sketch.guesses(rooms))
    yield asked(
        shown,
        "What strays cost the trade",
        "Let the clean flow be β − s, with g of it on the heavier route. As in chapter 8, the trade pays "
        "at most (β − α₁) + (β − α₅) + P, and now α₁ and α₅ are at least g. That chapter's nested pair "
        "pays for g, and at worst for all else in the three cuts that is not clean flow. How large can P "
        "be?",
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
                replace(shown, chart=Chart((*rooms.bars, Bar("P, at most", (g, s, s, s))))),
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
        "over (1 − ε)β, and no two sets under (1 − ε)β cross. So chapter 4's argument gives a flow of (1 − "
        "ε)β. X′ costs at most β. How much of that flow can enter X′ twice?",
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
    shown = sketch.picture(*sketch.guesses().regions, z, cut=[z.nodes])
    doubled = [arc for arc in sketch.graph.entering(frozenset(z.nodes)) if arc in sketch.step.e1]
    shown = replace(shown, marks=(*shown.marks, Mark(ArcStyle.DOUBLED, ends(tuple(doubled)))))
    yield asked(
        shown,
        "If growing fails too",
        "In chapter 5 the copies paid for the old cut arcs. They still do for each path's last entry into "
        "X′, which covers all but εβ of its cost. Likewise for Y′. So growing pays at most 2εβ over its "
        "doubled cut, and Z is one choice for that. If growing fails, what is the doubled cut round Z at "
        "least?",
        {
            "2β − εβ": Outcome("That is what growing pays at least. The cut may be less."),
            "2β − 3εβ": Outcome(
                "That cut has only arcs of the optimum, each at most twice. So all but 3εβ of the optimum is "
                "doubled in it: it ends in Z, and lies inside X′ or inside Y′. Here w → q is missed. In the "
                "mirror, if shrinking fails, all but 3εβ starts in W, and lies outside X′ or outside Y′.",
                True,
                replace(shown, chart=_counted(len(STRAYS))),
            ),
        },
    )
    shown, most = with_alphas(sketch, sketch.guesses(_counted(len(STRAYS)))), sum(STRAYS.values())
    yield asked(
        shown,
        "Add up the strays",
        "What neither repair misses runs from W to Z inside just one set, so it is α₃ or α₄. Take a path "
        "that meets the optimum only there, and enters each set once. It is in W until its first such arc, "
        "and in Z after its last, as all ways out of W or into Z are in the optimum. So it takes all three "
        "stages. How large can s be?",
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
    least, limit = min(sketch.early), exact(_FAILING * sketch.beta)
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


def _loosened(epsilon: Fraction) -> Sketch:
    """Two equal routes, with their outer stages so light that Step 1 pays just (2 − ε)β."""
    outer = exact(_ROUTE * (1 - epsilon / 2))
    return routes(outer, outer, _ROUTE, _ROUTE, outer, outer, tie_breakers=False)


def _budget(epsilon: Fraction, errors: int, beta: Weight) -> Chart:
    def share(part: Fraction) -> Weight:
        return exact(round(part * beta, 2))

    needed = Piece(f"{errors}εβ", share(errors * epsilon), "extra"), Piece("εβ", share(epsilon), "shared")
    return Chart((Bar(f"{errors}εβ + εβ", needed),), {"β/4": share(Fraction(1, 4))})


def _missed(epsilon: Fraction, errors: int) -> str:
    needed = f"{errors + 1}ε is {(errors + 1) * epsilon}"
    if epsilon > best_epsilon(errors):
        return f"{needed}, which is over 1/4: the errors eat the saving."
    return f"{needed}. That is a true promise, but there is room for a better one."


def _chosen(epsilon: Fraction) -> Outcome:
    sketch = _loosened(epsilon)
    picture = with_alphas(sketch, sketch.guesses(_budget(epsilon, OWN_ERRORS, sketch.beta)))
    if epsilon != best_epsilon(OWN_ERRORS):
        return Outcome(_missed(epsilon, OWN_ERRORS), frame=picture)
    reply = f"{OWN_ERRORS + 1}ε = 1/4. You have proved a factor of 2 − {epsilon}, on every graph."
    return Outcome(reply, True, picture)


def _papers(epsilon: Fraction, picture: Frame) -> Outcome:
    picture = replace(picture, chart=_budget(epsilon, PAPER_ERRORS, 2 * _ROUTE))
    if epsilon != best_epsilon(PAPER_ERRORS):
        return Outcome(_missed(epsilon, PAPER_ERRORS), frame=picture)
    return Outcome(
        f"{PAPER_ERRORS + 1}ε = 1/4. The algorithm is the same, so such a number measures the bookkeeping, "
        "and not any known graph. A finer count of ours even gives 2 − 1/9, and the command “bicut lab "
        "factor” checks it.",
        True,
        picture,
    )

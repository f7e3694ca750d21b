"""From the worst case to a factor for every graph: 2 − 1/184 in full, and then the paper's 2 − 1/448."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, exact, show
from bicut.story.frame import Bar, Chart, Frame, Outcome, Piece
from bicut.story.lesson import graphs
from bicut.story.lesson.alphas import with_alphas
from bicut.story.lesson.graphs import routes
from bicut.story.lesson.parts import FAILING, PRIMED, Sketch, asked, slider, tried
from bicut.story.lesson.strays import PRICE, STRAYS, straying

OWN_ERRORS, PAPER_ERRORS = PRICE * sum(STRAYS.values()), 111

_ROUTE = 1472  # so that each ε of the slider gives whole weights
_EPSILONS = tuple(Fraction(1, n) for n in (736, 368, 184, 92))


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
    yield from straying()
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
    right = one > FAILING * sketch.beta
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
        "and not any known graph. Weighing each kind of arc by itself even gives 2 − 1/9: see "
        "docs/factor.md in the project's manual.",
        True,
        picture,
    )

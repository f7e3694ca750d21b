"""From the exact case to a factor: 23/12 on the two routes alone, and the paper's 2 − 1/448."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, exact, show
from bicut.story.frame import Bar, Chart, Frame, Outcome, Piece
from bicut.story.lesson.alphas import with_alphas
from bicut.story.lesson.errors import PAPER_ERRORS, counting
from bicut.story.lesson.graphs import routes
from bicut.story.lesson.parts import PRIMED, Sketch, asked, slider, tried

OWN_ERRORS = 2  # α₁ and α₅ may each fall short of α₃ by εβ

_ROUTE = 600
_EPSILONS = tuple(Fraction(1, n) for n in (60, 20, 12, 6, 4))


def promises(epsilon: Fraction, errors: Fraction | int) -> tuple[Fraction, Fraction]:
    """The factor if something before the trade does not fail, and the trade's if all of them do."""
    return 2 - epsilon, Fraction(7, 4) + errors * epsilon


def best_epsilon(errors: Fraction | int) -> Fraction:
    """Where the two promises are equal."""
    return Fraction(1, 4) / (errors + 1)


def loosened(epsilon: Fraction) -> Sketch:
    """Two equal routes, with their outer stages so light that Step 1 pays just (2 − ε)β."""
    outer = exact(_ROUTE * (1 - epsilon / 2))
    return routes(outer, outer, _ROUTE, _ROUTE, outer, outer, tie_breakers=False)


def epsilon(document: GraphDocument) -> Iterator[Frame]:
    sketch = routes(*[_ROUTE] * 6, tie_breakers=False)
    beta, primed = sketch.beta, Sketch(document).primed  # as in chapter 7: minimum cuts here too
    before = sketch.bar("X′ and Y′", *primed)
    kept = tuple(piece for piece in before.pieces if piece.tone == "lower")
    worst = Bar(
        "The trade, at worst", (*kept, Piece("α₃", _ROUTE, "upper"), Piece("α₃/2", _ROUTE // 2, "extra"))
    )
    rules: dict[str, Weight] = {"β": beta, "2β": 2 * beta}
    plain = with_alphas(sketch, sketch.pair(*primed, ("X′", "Y′"), PRIMED, Chart((before,), rules)))
    yield asked(
        plain,
        "The exact case",
        "X′ and Y′ cost 2β. The trade gives up α₁ + α₅ = 2α₃, and pays a nested pair: α₃, or up to 3/2 of "
        "it. We also try x and y swapped, so we may trade on the heavier route, where α₃ is at least β/2. "
        "What do we pay at worst?",
        {
            "3β/2": Outcome("That is with the best nested pair. The search may pay α₃/2 more."),
            "7β/4": Outcome(
                "We save 2α₃ − 3α₃/2 = α₃/2, which is at least β/4.",
                True,
                replace(plain, chart=Chart((before, worst), rules)),
            ),
            "2β": Outcome("The trade gives up 2α₃, and pays back at most 3α₃/2."),
        },
    )
    loose = loosened(Fraction(1, 6))
    wider, y_prime = loose.primed[0] | {"u"}, loose.primed[1]
    chart = loose.chart(loose.optimum_bar, loose.bar("X′ with Z", wider), loose.bar("Y′", y_prime))
    yield asked(
        with_alphas(loose, loose.pair(wider, y_prime, ("X′ with Z", "Y′"), PRIMED, chart)),
        "Loosen it by ε",
        "Now let Step 1 pay just over (2 − ε)β. For now, allow only the six "
        "α. To compare α₁ with α₃, we want a set that pays α₁ + α₄, as β is α₃ + α₄. X′ with Z does. It "
        "crosses Y′, which costs at most β, so Step 1's failure puts α₁ + α₄ over β − εβ. Then α₁ is over "
        "what?",
        {
            "α₃": Outcome("That was the exact case. Put α₃ + α₄ for the first β in β − εβ."),
            "α₃ − εβ": Outcome(
                "So is α₅: the set {u, z} costs α₅ + α₄, and crosses X′. The trade may thus give up 2εβ less "
                "than before, and costs at most (7/4 + 2ε)β.",
                True,
            ),
            "α₃ − β": Outcome("True, but it says nothing. Take α₄ from both sides."),
        },
    )
    yield tried(
        "Choose ε",
        "Now we have two promises: (2 − ε)β if Step 1 does not fail, and (7/4 + 2ε)β if it does. We can "
        "only claim the worse one. Choose the ε that makes it least. The graph follows: on it Step 1 pays "
        "exactly (2 − ε)β.",
        [slider("ε", _EPSILONS)],
        lambda at: _chosen(_EPSILONS[at]),
    )
    yield from counting()
    errors = sum(PAPER_ERRORS, Fraction(0))
    yield asked(
        replace(plain, chart=None),
        "The best ε for any graph",
        f"So on any graph the promises are 2 − ε and 7/4 + {errors}ε. Which ε is best?",
        {str(one): _judged(one, errors, plain) for one in (Fraction(1, n) for n in (12, 111, 448, 1000))},
    )
    uneven = routes(*[200, 800] * 3)
    yield asked(
        with_alphas(uneven, uneven.picture(chart=uneven.chart(uneven.optimum_bar))),
        "A new graph: price the trade",
        "Here the routes are uneven, and all before the trade pays 2000. What is the best promise for the "
        "trade, if the search overpays by half?",
        {
            "1200": Outcome("That is with the best nested pair. Add half of its cost."),
            "1600": Outcome(
                "On the heavier route it gives up 2 × 800, and pays at most 3/2 × 800. Even routes are the "
                "worst case.",
                True,
            ),
            "1900": Outcome("That is on the lighter route. We try both, and keep the better."),
        },
    )


def _chosen(epsilon: Fraction) -> Outcome:
    sketch = loosened(epsilon)
    return _judged(epsilon, OWN_ERRORS, with_alphas(sketch, sketch.guesses()), sketch)


def _judged(
    epsilon: Fraction, errors: Fraction | int, picture: Frame, sketch: Sketch | None = None
) -> Outcome:
    early, late = promises(epsilon, errors)
    beta = sketch.beta if sketch else 1
    first = Bar("2 − ε", (Piece("", exact(round(early, 4))),))
    if sketch:
        first = replace(sketch.step_one_bar, label="Step 1: (2 − ε)β")
    pieces = (
        Piece("7/4", exact(Fraction(7, 4) * beta)),
        Piece("", exact(round(errors * epsilon * beta, 4)), "extra"),
    )
    second = Bar(f"The trade: (7/4 + {errors}ε)β" if sketch else f"7/4 + {errors}ε", pieces)
    chart = Chart((first, second), {"2β" if sketch else "Step 1's factor": 2 * beta})
    if early == late:
        reply = f"They are equal where {errors + 1}ε = 1/4. " + (
            f"That proves the factor {early} for these graphs."
            if sketch
            else f"The factor is 2 − {epsilon}: the proof's bookkeeping, and not the cost of any known graph."
        )
    else:
        fault = (
            "The errors eat the saving: take a smaller ε"
            if late > early
            else "Step 1 is let off too lightly: take a larger ε"
        )
        reply = f"The worse promise is {show(exact(round(max(early, late), 4)))}β. {fault}."
    return Outcome(reply, epsilon == best_epsilon(errors), replace(picture, chart=chart))

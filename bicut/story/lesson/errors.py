"""The paper's 111, one inequality at a time. Each step draws the set that it prices."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from bicut.graph.digraph import Nodes
from bicut.story.frame import ArcStyle, Bar, Chart, Frame, Mark, Outcome, Piece, Region, Role
from bicut.story.lesson.alphas import with_alphas
from bicut.story.lesson.graphs import with_strays
from bicut.story.lesson.nesting import named_pair
from bicut.story.lesson.parts import PRIMED, Sketch, asked, told
from bicut.story.phrases import ends

# In εβ, each as the sum of those that it inherits: Propositions 7 to 9, (34), (36), Propositions 11 and 12.
ERRORS = {
    "α₃ + α₄ under β": (3, 3),
    "α₅ + α₆ under β": (1, 6, 1),
    "α₁ + α₆ under β": (8, 8),
    "α₁ under α₃": (16, 1),
    "α₅ under α₃": (17, 17),
    "α₁ + α₅ under 2α₃": (17, 34),
    "Nested pair over α₃": (16, 16, 6, 1),
}
# Proposition 11, then 3/2 of Proposition 12, then half of (37).
PAPER_ERRORS = (Fraction(51), Fraction(3, 2) * 39, Fraction(3, 2))
# One stray arc of each kind that the nested pair can pay.
KINDS = {("w", "x"): "into X′", ("x", "z"): "into Y′", ("p", "x"): "out of W", ("x", "q"): "into Z"}


def counting() -> Iterator[Frame]:
    stray = with_strays({("w", "z"): 40})
    yield told(
        with_alphas(stray, stray.guesses(_counted(0, len(ERRORS)))),
        "The plan for any graph",
        "Other graphs have stray arcs, like w → z. The trade needs three things: α₃ is not far under β/2, "
        "α₁ + α₅ is not far under 2α₃, and the nested pair is not far over α₃. The bars show how far, in "
        "the order in which we find it.",
        "One idea gives them all. The flow all but fills each cut, and a cut costs at most β, so little room "
        "is left for strays. Each bound hands its error on to the next.",
    )
    yield from _sums(stray)
    yield from _stages(with_strays({("p", "u"): 40}))
    yield from _nested(with_strays(dict.fromkeys(KINDS, 20)))


def _sums(sketch: Sketch) -> Iterator[Frame]:
    (x_prime, y_prime), (w, z) = sketch.primed, sketch.cells("WZ")
    inside = set(ends(sketch.graph.entering(frozenset(z.nodes)))) & set(ends(sketch.step.e1))
    shown = _priced(sketch, *map(Region, PRIMED, ("X′", "Y′"), sketch.primed), z)
    yield _deduced(
        replace(shown, marks=(*shown.marks, Mark(ArcStyle.DOUBLED, sorted(inside)))),
        "Stray arcs: the first error",
        "First α₃. Say growing fails too: it pays over 2β − εβ. By chapter 5 "
        "it pays at most 2εβ more than the doubled cut round Z. That cut is at most β, plus its doubled arcs "
        "again. What do those weigh at least?",
        {
            "β − εβ": "That forgets the gap of 2εβ between the cut and the pair.",
            "β − 2εβ": "Growing may also pay εβ less than 2β, and still fail.",
            "β − 3εβ": "2β − εβ ≤ 2εβ + β + doubled. In the mirror, the same holds for shrinking.",
        },
        "β − 3εβ",
    )
    yield _deduced(
        _priced(sketch, w, z),
        "Two errors add up",
        "Each repair doubles all but 3εβ of the optimum, but they may miss different arcs. α₃ + α₄ is what "
        "both double. What is it at least?",
        {
            "β − 3εβ": "That allows for only one repair's miss.",
            "β − 6εβ": "The two misses add. And Z costs at most β, so at most 6εβ else enters it.",
            "β − 9εβ": "True, but the misses add. They do not multiply.",
        },
        "β − 6εβ",
        _counted(0, 1),
    )
    yield _deduced(
        with_alphas(sketch, sketch.guesses()),
        "Arcs into both sets",
        "X′ and Y′ cost at most β each. As a pair they fail too, and pay over 2β − εβ. How much can enter "
        "both, as w → z does?",
        {
            "Under εβ": "The pair pays the two costs, less what they share.",
            "Up to 2εβ": "Then the pair would pay at most 2β − 2εβ, and not fail.",
        },
        "Under εβ",
    )
    yield _deduced(
        _priced(sketch, Region(Role.Z, "Z in both sets", x_prime & y_prime & frozenset(z.nodes))),
        "The last stages",
        "The flow, at least β − εβ, must enter the part of Z in both sets. At most 6εβ comes straight from "
        "outside Z, and at most εβ from outside both sets. The only other ways in are α₅ and α₆. What is "
        "α₅ + α₆ at least?",
        {
            "β − 6εβ": "There are three losses. Add them all.",
            "β − 7εβ": "The flow itself may be εβ short.",
            "β − 8εβ": "So is α₁ + α₂: follow the flow out of the part of W outside both sets.",
        },
        "β − 8εβ",
        _counted(0, 2),
    )
    yield _deduced(
        _priced(sketch, Region(Role.Y_PRIME, "Y′", y_prime)),
        "Each error feeds the next",
        "So α₁ + α₂ + α₅ + α₆ is at least 2β − 16εβ. Y′ pays α₂ + α₅, and costs at most β. What is left for "
        "α₁ + α₆, at least?",
        {
            "β − 8εβ": "Y′ may cost all of β, so both errors may fall on the other two.",
            "β − 16εβ": "Take β from 2β − 16εβ. With X′ in place of Y′, the same holds for α₂ + α₅.",
        },
        "β − 16εβ",
        _counted(0, 3),
    )


def _stages(sketch: Sketch) -> Iterator[Frame]:
    (x_prime, y_prime), z = sketch.primed, frozenset(sketch.cells("Z")[0].nodes)
    sets = {"X′": x_prime, "Z": z, "Their overlap": x_prime & z, "Their union": x_prime | z}
    chart = Chart(tuple(sketch.bar(*one) for one in sets.items()))
    yield _deduced(
        with_alphas(sketch, sketch.pair(x_prime, z, ("X′", "Z"), (Role.X_PRIME, Role.Z), chart)),
        "Overlap and union",
        "Replace X′ and Z by their overlap {q, z} and their union. Count how often each arc is paid, before "
        "and after. Which is paid less often?",
        {
            "w → p": "Once before, by X′. Once after, by the union.",
            "p → q": "Once before, by Z. Once after, by the overlap.",
            "p → u": "It runs between the two sets. All other arcs are paid equally often. So overlap and "
            "union together never cost more than the two sets.",
        },
        "p → u",
    )
    yield _deduced(
        _uncrossed(sketch, x_prime, z),
        "α₁ against α₃",
        "X′ and Z cost at most 2β. Their union must let the flow in, so it costs at least β − εβ. That "
        "leaves α₃ + α₆ ≤ β + εβ for the overlap. We had α₁ + α₆ ≥ β − 16εβ. How far can α₁ be under α₃?",
        {
            "15εβ": "One sum may be too low and the other too high, so the errors add.",
            "16εβ": "That is if α₃ + α₆ is at most β. It may be εβ more.",
            "17εβ": "Subtract the two sums, and α₆ cancels.",
        },
        "17εβ",
        _counted(2, 4),
    )
    yield _deduced(
        _uncrossed(sketch, x_prime, y_prime),
        "α₅ against α₃",
        "Now take X′ and Y′. Their overlap must let the flow in, which leaves α₁ + α₂ ≤ β + εβ for the "
        "union. We had α₅ + α₂ ≥ β − 16εβ. These compare α₅ with α₁. How far can α₅ then be under α₃?",
        {
            "17εβ": "That is how far α₅ can be under α₁, which may itself be under α₃.",
            "34εβ": "α₅ ≥ α₁ − 17εβ, and α₁ ≥ α₃ − 17εβ. So α₁ + α₅ ≥ 2α₃ − 51εβ.",
        },
        "34εβ",
        _counted(3, 6),
    )


def _nested(sketch: Sketch) -> Iterator[Frame]:
    inner, outer = named_pair(sketch)
    strays = tuple(Mark(ArcStyle.PATH, [arc], kind, "a stray arc") for arc, kind in KINDS.items())
    regions = Region(Role.A, "inner", inner), Region(Role.B, "outer", outer)
    into_x = sketch.picture(
        Region(Role.X_PRIME, "X′", sketch.primed[0]),
        regions[1],
        chart=Chart((sketch.bar("X′", sketch.primed[0]),), {"β": sketch.beta}),
    )
    yield _deduced(
        with_alphas(sketch, replace(into_x, marks=strays[:1])),
        "Room for strays",
        "Chapter 8's nested pair still ignores arcs from w′ to z′, but now pays other strays. One that "
        "starts outside X′, like w → x, enters X′. But X′ costs at most β, and α₁ + α₆ ≥ β − 16εβ. How "
        "much room is left?",
        {
            "εβ": "α₁ + α₆ need not fill X′ that well.",
            "16εβ": "β − (β − 16εβ): strays get only what the α leave of a cut.",
        },
        "16εβ",
    )
    shown = with_alphas(sketch, replace(sketch.picture(*regions), marks=strays))
    yield _deduced(
        shown,
        "Four kinds of stray",
        "That was one kind. As in chapter 8, any other stray enters Y′, leaves W, or enters Z from outside "
        "W. Each of these cuts is at most β. Of the first, α₂ + α₅ takes β − 16εβ. Of the second, α₃ + α₄ "
        "takes β − 6εβ. Of the third, d(W, Z) takes β − εβ. What can all four kinds weigh?",
        {
            "16εβ": "That is one kind. A graph may have all four.",
            "23εβ": "Add the 16εβ into X′.",
            "39εβ": "16 + 16 + 6 + 1. So the nested pair costs at most α₃ + 39εβ.",
        },
        "39εβ",
        _counted(6, 7),
    )
    errors = sum(PAPER_ERRORS, Fraction(0))
    yield _deduced(
        replace(shown, chart=_counted(5, 7)),
        "The errors in all",
        "The trade starts from at most 2β, gives up at least 2α₃ − 51εβ, and pays at most 3/2 of "
        "(α₃ + 39εβ). The heavier route has half of α₃ + α₄, so α₃ ≥ β/2 − 3εβ. By how much can the trade "
        "exceed 7β/4?",
        {
            "90εβ": "The search may overpay by half on the 39 too.",
            "109.5εβ": "We save α₃/2, and α₃ may be 3εβ short.",
            f"{errors}εβ": "51, then 3/2 of 39, then half of 3, as we save α₃/2. This is the count of "
            "Bérczi, Chandrasekaran, Király, Lee and Xu. It charges every error in full, so it is only an "
            "upper bound.",
        },
        f"{errors}εβ",
    )


def _deduced(
    picture: Frame,
    title: str,
    question: str,
    replies: Mapping[str, str],
    right: str,
    then: Chart | None = None,
) -> Frame:
    """`then` replaces the chart once the reader has the answer."""
    answers = {answer: Outcome(reply) for answer, reply in replies.items()}
    answers[right] = Outcome(replies[right], True, replace(picture, chart=then) if then else None)
    return asked(picture, title, question, answers)


def _priced(sketch: Sketch, *regions: Region) -> Frame:
    """The regions, with the arcs into the last one and their bar."""
    last = regions[-1]
    chart = Chart((sketch.bar(last.label, last.nodes),), {"β": sketch.beta})
    return with_alphas(sketch, sketch.picture(*regions, cut=[last.nodes], chart=chart))


def _uncrossed(sketch: Sketch, a: Nodes, b: Nodes) -> Frame:
    chart = Chart((sketch.bar("Overlap", a & b), sketch.bar("Union", a | b)), {"β": sketch.beta})
    return with_alphas(sketch, sketch.pair(a & b, a | b, ("overlap", "union"), chart=chart))


def _counted(first: int, last: int) -> Chart:
    return Chart(
        tuple(
            Bar(f"{name}, in εβ", tuple(Piece("", part, "extra") for part in parts))
            for name, parts in [*ERRORS.items()][first:last]
        )
    )

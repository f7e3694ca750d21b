"""Which line of an argument is false on this graph?

Each line has a sound form, and bolder ones that hold only on some graphs. One line takes a form whose
check fails. The others take any whose check holds, so a bold line may be true, and must be tried.
"""

import random
from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction

from bicut.graph.digraph import Digraph, total
from bicut.proof.claims import Relation, Term
from bicut.records.trace import TraceRecord
from bicut.runs.analysis import analyse
from bicut.story.facts import Fact, check
from bicut.story.frame import Frame, Line, Quantity, Quiz, Region, Reply, Role, Story, Why
from bicut.story.phrases import badges, braces, cut_marks, ends, shared_arcs
from bicut.story.practice.graphs import either_way

_SAMPLES = ("two-cuts-win", "growing-wins", "shrinking-wins", "chain-wins")
_LINES = 4


@dataclass(frozen=True)
class _Form:
    words: str
    left: Term
    relation: Relation
    right: Term

    @property
    def fact(self) -> Fact:
        return check(self.left, self.relation, self.right)

    @property
    def formula(self) -> str:
        return f"{self.left.text} {self.relation} {self.right.text}".replace(" ", "\N{NO-BREAK SPACE}")


@dataclass(frozen=True)
class _Step:
    """A line's forms, the sound one first, with its reason and the two sets whose arcs it counts."""

    forms: tuple[_Form, ...]
    reason: str
    sets: tuple[Collection[str], Collection[str]]


@dataclass(frozen=True)
class _Argument:
    claim: str
    setting: str
    regions: tuple[Region, ...]
    badges: dict[str, str]
    steps: tuple[_Step, ...]


def false_line(rng: random.Random, wanted: int) -> Story | None:
    document = either_way(rng, rng.choice(_SAMPLES))
    trace, false = analyse(document).trace(), wanted % _LINES
    if not trace.position:
        return None
    argument = (_two_cuts, _two_guesses)[wanted // _LINES % 2](trace)
    fitting = [
        [form for form in step.forms if bool(form.fact) == (at != false)]
        for at, step in enumerate(argument.steps)
    ]
    if not all(fitting) or len({region.nodes for region in argument.regions}) < 3:
        return None
    forms = [
        rng.choice(some[1:] or some) if at != false else rng.choice(some) for at, some in enumerate(fitting)
    ]
    step, form = argument.steps[false], forms[false]
    frame = Frame(
        "",
        f"Line {false + 1} is false, and no other: {form.fact}.",
        str(false + 1),
        tuple(region for region in argument.regions if region.nodes in step.sets),
        cut_marks(trace.graph, frozenset(step.sets[0]), frozenset(step.sets[1])),
        argument.badges,
        tuple(Quantity(term.text, term.value, _arcs(term)) for term in (form.left, form.right)),
        quiz=Quiz(
            f"{argument.setting} Someone argues in four lines that {argument.claim}. Which line is false on "
            "this graph?",
            f"Line {false + 1}",
            tuple(f"Line {at + 1}" for at in range(_LINES)),
            argument.regions[:2],  # four sets at once cannot be told apart
            replies={
                f"Line {at + 1}": _holds(at, forms[at], argument.steps[at])
                for at in range(_LINES)
                if at != false
            },
        ),
        why=Why(
            f"What holds on every graph is {step.forms[0].formula}: {step.reason}. The claim itself is true."
        ),
    )
    lines = tuple(Line(str(at), f"{one.words}: {one.formula}.") for at, one in enumerate(forms, 1))
    return Story("", document, (frame,), lines, heading=f"Why {argument.claim}")


def _holds(at: int, form: _Form, step: _Step) -> Reply:
    sound = step.forms[0]
    scope = f"It always does: {step.reason}" if form is sound else f"In general, only {sound.formula} is sure"
    return Reply(f"Line {at + 1} holds here: {form.fact}. {scope}.")


def _arcs(term: Term) -> tuple[tuple[str, str], ...]:
    """The arcs to light, if the term is just their weight."""
    arcs = tuple({arc: None for _, some in term.counts for arc in some})
    return ends(arcs) if total(arcs) == term.value else ()


def _cost(graph: Digraph, region: Region) -> Term:
    return Term.of(f"dⁱⁿ({region.label})", graph.entering(region.nodes))


def _measures(graph: Digraph, first: Region, second: Region) -> tuple[Term, Term]:
    """σ and β of a pair."""
    pair = f"({first.label}, {second.label})"
    sigma = (_cost(graph, first) + _cost(graph, second)).named(f"σ{pair}")
    return sigma, Term.of(f"β{pair}", graph.entering_either(first.nodes, second.nodes))


def _optimal(trace: TraceRecord) -> tuple[Region, Region]:
    return Region(Role.A, "A", trace.optimum.A), Region(Role.B, "B", trace.optimum.B)


def _both(graph: Digraph, *regions: Region) -> str:
    return " and ".join(f"{region.label} = {braces(graph, region.nodes)}" for region in regions)


def _paying(graph: Digraph, first: Region, second: Region) -> _Step:
    (sigma, beta), both = _measures(graph, first, second), f"{first.label} and {second.label}"
    return _Step(
        (
            _Form(f"Cutting off {both} together costs no more than one by one", beta, "≤", sigma),
            _Form(f"No arc enters both {both}", beta, "=", sigma),
            _Form(f"Some arc enters both {both}", beta, "<", sigma),
        ),
        "σ counts an arc that enters both sets twice, and β once",
        (first.nodes, second.nodes),
    )


def _two_cuts(trace: TraceRecord) -> _Argument:
    graph, (a, b) = trace.graph, _optimal(trace)
    s, t = Region(Role.S, "S", trace.step_one.S.nodes), Region(Role.T, "T", trace.step_one.T.nodes)
    (found, _), (sigma, beta) = _measures(graph, s, t), _measures(graph, a, b)
    optimal = trace.optimum.A, trace.optimum.B
    shared = Term.of("d(W, Z)", shared_arcs(graph, *optimal))
    choosing = (
        _Form("Step 1's σ is at most the optimal pair's", found, "≤", sigma),
        _Form("Step 1's σ is at most the optimum", found, "≤", beta),
        _Form("Step 1's σ is the optimal pair's", found, "=", sigma),
        _Form("Step 1's σ is under the optimal pair's", found, "<", sigma),
    )
    counting = (
        _Form("Only the arcs from W to Z are counted twice", sigma, "=", beta + shared),
        _Form("No arc enters both A and B", sigma, "=", beta),
        _Form("Each arc into A or B enters both", sigma, "=", 2 * beta),
    )
    bounding = (
        _Form("The arcs from W to Z weigh at most the optimum", shared, "≤", beta),
        _Form(
            "The arcs from W to Z weigh at most half the optimum",
            shared,
            "≤",
            (Fraction(1, 2) * beta).named("β(A, B)/2"),
        ),
        _Form("The optimum cuts only arcs from W to Z", shared, "=", beta),
    )
    return _Argument(
        "Step 1 pays at most twice the optimum",
        f"Step 1 takes {_both(graph, s, t)}. An optimal pair is {_both(graph, a, b)}. Z is what both "
        "hold, and W what neither does.",
        (a, b, s, t),
        {},
        (
            _paying(graph, s, t),
            _Step(choosing, "Step 1 takes the least σ, and A and B were on offer", (s.nodes, t.nodes)),
            _Step(counting, "an arc enters both A and B just when it runs from W to Z", optimal),
            _Step(bounding, "each arc from W to Z enters A, so the optimum cuts it", optimal),
        ),
    )


def _two_guesses(trace: TraceRecord) -> _Argument:
    graph, step, (a, b) = trace.graph, trace.iteration, _optimal(trace)
    assert step
    x, y = Region(Role.X_PRIME, "X′", step.x_prime.nodes), Region(Role.Y_PRIME, "Y′", step.y_prime.nodes)
    sigma, beta = _measures(graph, a, b)

    def guessing(guess: Region, real: Region) -> _Step:
        mine, theirs = _cost(graph, guess), _cost(graph, real)
        return _Step(
            (
                _Form(f"{guess.label} costs no more than {real.label}", mine, "≤", theirs),
                _Form(f"{guess.label} costs the same as {real.label}", mine, "=", theirs),
                _Form(f"{guess.label} costs less than {real.label}", mine, "<", theirs),
            ),
            f"{guess.label} is the cheapest set that fits the four nodes as {real.label} does",
            (guess.nodes, frozenset()),
        )

    adding = (
        _Form("The costs of A and B add up to at most twice the optimum", sigma, "≤", 2 * beta),
        _Form("The costs of A and B add up to the optimum", sigma, "=", beta),
        _Form(
            "The costs of A and B add up to at most 3/2 of the optimum",
            sigma,
            "≤",
            (Fraction(3, 2) * beta).named("3β(A, B)/2"),
        ),
    )
    return _Argument(
        "X′ and Y′ cost at most twice the optimum",
        f"An optimal pair is {_both(graph, a, b)}. The four marked nodes fit it, and give "
        f"{_both(graph, x, y)}.",
        (a, b, x, y),
        badges("xyzw", step.nodes),
        (
            _paying(graph, x, y),
            guessing(x, a),
            guessing(y, b),
            _Step(adding, "the optimum cuts each arc into A, and each arc into B", (a.nodes, b.nodes)),
        ),
    )

"""Why each step of the proof is taken."""

from collections import defaultdict
from fractions import Fraction

from bicut.graph.digraph import Digraph, Node, total
from bicut.graph.weights import Weight, show
from bicut.proof.claims import Term
from bicut.proof.ledger import EPSILON
from bicut.proof.reference import reference
from bicut.records.cases import ALPHA_NAMES, Position
from bicut.records.trace import TraceRecord
from bicut.story.facts import Fact, by_cost, check, given, nearly_all, nearly_equal
from bicut.story.frame import Why
from bicut.story.phrases import counted, listed, shared_arcs


def _is_balanced(graph: Digraph) -> bool:
    excess: defaultdict[Node, Weight] = defaultdict(int)
    for tail, head, weight in graph.arcs:
        excess[tail] -= weight
        excess[head] += weight
    return all(amount == 0 for amount in excess.values())


def already_optimal(trace: TraceRecord) -> Why:
    """Say what proves that no pair beats Step 1."""
    graph, one = trace.graph, trace.step_one
    if one.mu1 == 0:
        return Why(
            "Nothing is removed, and no bicut costs less than 0.",
            "Two nodes cannot reach each other to begin with.",
        )
    if one.sigma == one.mu1 and _is_balanced(graph):
        return Why(
            "Each node has as much weight coming in as going out. Then any bicut has two sets whose "
            f"separate cuts cost no more than it, so the least sum, σ = {show(one.sigma)}, is the optimum.",
            "In such a graph a set costs the same to enter as to leave. The complements of the cells X and "
            "Y are a pair too, and their two cuts add up to at most β.",
        )
    return Why(
        f"Minimum cuts show that any two crossing sets add up to σ = {show(one.sigma)} or more, so a "
        "cheaper pair would have to share arcs. The exact solver searched such pairs, and proved that none "
        f"is under {show(one.mu1)}.",
        "Step 1 is optimal on most graphs: their cheapest bicut cuts off two weakly tied spots, which share "
        "nothing. The rest of the proof is for graphs where sharing matters.",
    )


def cells(trace: TraceRecord) -> Why:
    graph, pair = trace.graph, reference(trace)
    first, second = (show(total(graph.entering(nodes))) for nodes in (pair.A, pair.B))
    shared, cost = _shared(trace), pair.cost.text
    return Why(
        by_cost(
            shared.value,
            f"Adding the two cuts gives {first} + {second}, which is {cost} + d(W, Z) = {show(pair.value)} + "
            f"{show(shared.value)}.",
            zero=f"Adding the two cuts gives {cost} + d(W, Z), and here d(W, Z) is 0.",
        )
        + f" So their sum is near 2{cost} only if nearly all of {cost} runs from W to Z.",
        "An arc enters both A and B exactly when it starts outside both and ends inside both. This is the "
        "thread through the whole proof: each candidate tries to make two sets share those arcs.",
    )


def _shared(trace: TraceRecord) -> Term:
    pair = reference(trace)
    return Term("d(W, Z)", total(shared_arcs(trace.graph, pair.A, pair.B)))


def _worst_case(trace: TraceRecord, argument: str, *, repairs_fail: bool = True) -> str:
    """Put before an argument about the proof's worst case the first way in which this is not that case."""
    assert trace.iteration
    pair, plain = reference(trace), min(one.value for one in trace.iteration.candidates[:3])
    limit = Term("(2 − 1/448)β", (2 - EPSILON) * trace.optimum.value)
    hypotheses = [
        Fact(pair.optimal, "the pair is optimal", "the pair is not optimal, so the proof promises nothing"),
        Fact(pair.value > 0, "β is positive", "β is 0, so there is nothing to prove"),
        nearly_all(_shared(trace), pair.cost),
        check(Term("σ", trace.step_one.sigma), ">", limit),
        *[Fact(plain > limit.value, "the repairs fail", f"a candidate costs only {show(plain)}")]
        * repairs_fail,
    ]
    return given(*[fact for fact in hypotheses if not fact][:1], then=argument, would=argument)


def step_one(epsilon: Fraction) -> Why:
    return Why(
        f"The proof aims at a factor of 2 − ε, with ε = {epsilon}. "
        "Step 1's cut costs at most σ, so the proof has work to do only where σ is above that multiple of β.",
        "Where σ is above that multiple, the proof learns much: nearly all of β runs from W to Z, and no "
        "cheap set splits Z or W, since two such sets would cross and be a better answer for Step 1. That "
        "is Lemma 5.",
    )


def case(trace: TraceRecord) -> Why:
    assert trace.iteration
    step, wanted, kind = trace.iteration, _shared(trace).value, reference(trace).kind
    shared = total(shared_arcs(trace.graph, step.x_prime.nodes, step.y_prime.nodes))
    return Why(
        by_cost(
            wanted,
            f"The {kind} pair shares a weight of {show(wanted)}, and X′ and Y′ share "
            f"{show(shared) if shared else 'nothing'}. They miss an arc from W to Z only if one of them "
            "holds its tail or lacks its head.",
            zero=f"The {kind} pair shares nothing, so X′ and Y′ have nothing to miss. They would miss an arc "
            "from W to Z if one of them held its tail or lacked its head.",
        ),
        "That makes two possible faults, and four cases. With neither, X′ and Y′ share all arcs from W to Z "
        "(Case 0). If they only lack heads, the proof adds Z′ (Case 1). If they only hold tails, it removes "
        "W′ (Case 2). With both faults, it takes the α and Fig. 1 (Case 3).",
    )


def _route(place: Position, start: int | None = None) -> tuple[str, str, list[Term]]:
    """The set that a route enters first, the other, and its α. Unless told, take the fuller route."""
    if start is None:
        start = max((0, 1), key=lambda at: sum(map(bool, place.alpha[at::2])))
    own, other = ("Y′", "X′") if start else ("X′", "Y′")
    return own, other, list(map(Term, ALPHA_NAMES[start::2], place.alpha[start::2]))


def _unbroken(stages: list[Term]) -> Fact:
    empty = [stage.text for stage in stages if not stage.value]
    return Fact(not empty, "no stage is 0", f"{listed(empty)} {'is' if len(empty) == 1 else 'are'} 0")


def routes(trace: TraceRecord) -> Why:
    pair = reference(trace)
    assert pair.position
    own, other, stages = _route(pair.position)
    first, middle, last = stages
    return Why(
        given(
            _unbroken(stages),
            then=f"On the route through {own}, the set {own} pays {first.text} = {show(first.value)} and "
            f"{other} pays {last.text} = {show(last.value)}. The {pair.kind} pair cuts that route once, "
            f"between the two, for {middle.text} = {show(middle.value)}.",
            would=f"On a whole route through {own}, the set {own} would pay {first.text} and {other} would "
            f"pay {last.text}, where the {pair.kind} pair pays only {middle.text}.",
        ),
        _worst_case(
            trace,
            "Suppose that Step 1 costs nearly 2β, and so do both repairs on the proof's tuple. Then nearly "
            "every arc from W to Z would be doubled in both D₁ and D₂. Such an arc lies inside one of X′ and "
            "Y′ and outside the other, so it is part of α₃ or α₄.",
        ),
    )


def balance(trace: TraceRecord) -> Why:
    place = reference(trace).position
    assert place
    even = nearly_equal(*_route(place)[2])
    return Why(
        given(
            even,
            then=f"Here {even}. The proof expects that wherever Step 1 and both repairs cost nearly 2β: one "
            "flow then fills all three stages of a route.",
            would="If Step 1 and both repairs cost nearly 2β, one flow would fill all three stages of a "
            "route, and they would differ by only a little of β.",
        ),
        _worst_case(
            trace,
            "Suppose that Step 1 costs nearly 2β, and so do both repairs on the proof's tuple. Then X′ ∪ Z "
            "would cost about α₁ + α₄, and Step 1 could have taken it with Y′. So it would cost nearly β or "
            "more, and α₁ would be nearly α₃ or more; likewise for the other stages. But X′ would cost about "
            "α₁ + α₆ and Y′ about α₂ + α₅, each at most β, which leaves no room for a stage to be much "
            "heavier.",
        ),
    )


def trade(place: Position) -> Why:
    stages = _route(place, 0)[2]
    a1, a3, a5 = (stage.value for stage in stages)
    balanced = given(
        nearly_equal(*stages),
        then="With the three about equal, that saves about α₃.",
        would="If they were about equal, that would save about α₃.",
    )
    return Why(
        given(
            _unbroken(stages),
            then=f"Two payments, α₁ + α₅ = {show(a1 + a5)}, become one, α₃ = {show(a3)}. {balanced}",
            would="On a whole route through X′, two payments, α₁ + α₅, would become one, α₃.",
        ),
        "The algorithm does not know W or Z. But what Y′ gains lies inside what X′ keeps, so the trade is "
        "a nested pair in H, and Fig. 1 finds one that costs at most 3/2 times as much.",
    )


def candidate(trace: TraceRecord, case: int) -> Why:
    assert trace.iteration
    pair = trace.iteration.candidates[case]
    shared = shared_arcs(trace.graph, pair.A, pair.B)
    argument = (
        "X′ and Y′ would share all those arcs, and each costs at most β. So the pair would cost little more "
        "than β.",
        "none of those arcs would be doubled in D₁, so Z would cost little more than β there. Z′ costs no "
        "more than Z, and on the proof's tuple the grown pair would cost little more than Z′.",
        "none of those arcs would be doubled in D₂, so W would cost little more than β there. W′ costs no "
        "more than W, and on the proof's tuple the shrunk pair would cost little more than W′.",
        "if both repairs failed on the proof's tuple, this one would save about 2α₃ from at most 2β, and pay "
        "at most (3/2)α₃. On the heavier route α₃ would be about β/2 or more, which leaves (7/4)β.",
    )[case]
    return Why(
        by_cost(
            total(shared),
            f"Its two sets share {counted(len(shared), 'arc')}, of weight {show(total(shared))}.",
            zero="Its two sets share no weight.",
        ),
        _worst_case(
            trace,
            f"Suppose that Step 1 costs nearly 2β, so that nearly all of β runs from W to Z. Then {argument}",
            repairs_fail=case == 3,
        ),
    )


def guarantee(trace: TraceRecord) -> Why:
    limit = Term("(2 − 1/448)β", (2 - EPSILON) * trace.optimum.value)
    here = by_cost(
        limit.value,
        f"Here {check(Term('μ', trace.result.value), '≤', limit)}.",
        zero="Here the optimum is free, and so is the answer.",
    )
    return Why(
        f"So the algorithm never pays more than (2 − 1/448)β. {here}",
        "Each “nearly” in the proof is an error of a few times εβ, and in Case 3 they add up to 111εβ. A "
        "larger ε asks more of Step 1 but spoils Case 3. The two promises meet where 2 − ε = 7/4 + 111ε, "
        "that is, where 112ε = 1/4.",
    )

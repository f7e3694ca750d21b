"""Why each step of the proof is taken."""

from collections import defaultdict
from fractions import Fraction

from bicut.graph.digraph import Digraph, Node, total
from bicut.graph.weights import Weight, show
from bicut.records.cases import Position
from bicut.records.trace import TraceRecord
from bicut.story.frame import Why
from bicut.story.phrases import counted, shared_arcs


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
        f"Minimum cuts show that any two sets add up to σ = {show(one.sigma)} or more, so a cheaper pair "
        "would have to share arcs. The exact solver searched such pairs, and proved that none is under "
        f"{show(one.mu1)}.",
        "Most graphs are like this: their cheapest bicut cuts off two weakly tied spots, which share "
        "nothing. The rest of the proof is for graphs where sharing matters.",
    )


def cells(trace: TraceRecord) -> Why:
    graph, pair = trace.graph, trace.optimum
    first, second = (show(total(graph.entering(nodes))) for nodes in (pair.A, pair.B))
    shared = show(total(shared_arcs(graph, pair.A, pair.B)))
    return Why(
        f"Adding the two cuts gives {first} + {second}, which is β + d(W, Z) = {show(pair.value)} + "
        f"{shared}. So Step 1 can be near 2β only if nearly all of β runs from W to Z.",
        "An arc enters both A and B exactly when it starts outside both and ends inside both. This is the "
        "thread through the whole proof: each candidate tries to make two sets share those arcs.",
    )


def step_one(trace: TraceRecord, epsilon: Fraction) -> Why:
    return Why(
        f"The proof aims at a factor of 2 − ε, with ε = {epsilon}. It has work to do only if σ = "
        f"{show(trace.step_one.sigma)} is above that multiple of β = {show(trace.optimum.value)}.",
        "If Step 1 misses, the proof learns much: nearly all of β runs from W to Z, and no cheap set "
        "splits Z or W, since two such sets would cross and be a better answer for Step 1. That is Lemma 5.",
    )


def case(trace: TraceRecord) -> Why:
    assert trace.iteration
    step = trace.iteration
    shared = total(shared_arcs(trace.graph, step.x_prime.nodes, step.y_prime.nodes))
    wanted = total(shared_arcs(trace.graph, trace.optimum.A, trace.optimum.B))
    return Why(
        f"The optimal pair shares {show(wanted)}, and X′ and Y′ share {show(shared)}. They miss an arc from "
        "W to Z only if one of them holds its tail or lacks its head.",
        "That makes two possible faults, and four cases. With neither, X′ and Y′ share all those arcs "
        "(Case 0). If they only lack heads, adding Z′ mends it (Case 1). If they only hold tails, removing "
        "W′ does (Case 2). With both faults, it takes the α and Fig. 1 (Case 3).",
    )


def routes(place: Position) -> Why:
    a1, _, a3, _, a5, _ = map(show, place.alpha)
    return Why(
        f"On the route through X′, the set X′ pays α₁ = {a1} and Y′ pays α₅ = {a5}. The optimum cuts that "
        f"route once, between the two, for α₃ = {a3}.",
        "When both repairs fail, nearly every arc from W to Z is doubled in both D₁ and D₂. Such an arc lies "
        "inside one of X′ and Y′ and outside the other, so it is part of α₃ or α₄.",
    )


def balance(trace: TraceRecord, place: Position) -> Why:
    a1, _, a3, _, a5, _ = map(show, place.alpha)
    return Why(
        f"When Step 1 and both repairs fail, a flow of nearly β = {show(trace.optimum.value)} fills all "
        f"three stages of each route. Then α₁, α₃ and α₅ are nearly equal; here they are {a1}, {a3} and "
        f"{a5}.",
        "X′ ∪ Z costs α₁ + α₄, and Step 1 could have taken it with Y′. So it costs nearly β or more, and "
        "α₁ is nearly α₃ or more; likewise for the other stages. But X′ costs α₁ + α₆ and Y′ costs α₂ + "
        "α₅, each at most β, which leaves no room for any stage to be much heavier.",
    )


def trade(place: Position) -> Why:
    a1, _, a3, _, a5, _ = place.alpha
    return Why(
        f"Two payments, α₁ + α₅ = {show(a1 + a5)}, become one, α₃ = {show(a3)}. With the three nearly "
        "equal, that saves about α₃.",
        "X′ drops its part of W, and Y′ takes on the part of Z that lies in X′. The algorithm does not "
        "know W or Z, but these are two nested sets, and Fig. 1 finds two that cost at most 3/2 times as "
        "much.",
    )


def candidate(trace: TraceRecord, case: int) -> Why:
    assert trace.iteration
    pair = trace.iteration.candidates[case]
    shared = shared_arcs(trace.graph, pair.A, pair.B)
    full = (
        "Each set costs at most β, and they share all the arcs from W to Z, which are nearly β. So the "
        "pair costs little more than β.",
        "No arc from W to Z is doubled in D₁, so Z costs little more than β there. Z′ costs no more than "
        "Z, and the grown pair little more than Z′.",
        "No arc from W to Z is doubled in D₂, so W costs little more than β there. W′ costs no more than "
        "W, and the shrunk pair little more than W′.",
        "From at most 2β it saves about 2α₃ and pays at most (3/2)α₃. On the heavier route α₃ is about β/2 "
        "or more, so it saves about β/4, which leaves (7/4)β.",
    )[case]
    return Why(f"Its two sets share {counted(len(shared), 'arc')}, of weight {show(total(shared))}.", full)


def guarantee(trace: TraceRecord) -> Why:
    beta = trace.optimum.value
    return Why(
        "So no graph pays more than (2 − 1/448)β. Here that would be "
        f"{show((2 - Fraction(1, 448)) * beta)}, and the algorithm pays {show(trace.result.value)}.",
        "Each “nearly” in the proof is an error of a few times εβ, and in Case 3 they add up to 111εβ. A "
        "larger ε asks more of Step 1 but spoils Case 3. The two promises meet where 2 − ε = 7/4 + 111ε, "
        "that is, where 112ε = 1/4.",
    )

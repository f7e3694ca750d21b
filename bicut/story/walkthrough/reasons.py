"""Why each step of Fig. 6 is taken, for a reader who knows minimum cuts and maximum flows."""

import math
from fractions import Fraction

from bicut.graph.digraph import Arcs, total
from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.proof.reference import reference
from bicut.records.trace import Iteration, TraceRecord
from bicut.story.facts import by_cost, check
from bicut.story.frame import Why
from bicut.story.guess import fit
from bicut.story.phrases import counted, name, shared_arcs

_FLOW = (
    "Think of a flow from w to z. X′ and Y′ both hold z and not w, so each of them cuts every path of it. "
    "Where they cut a path at the same arc we pay once. Where they cut it at different arcs we pay twice."
)
_BY_TWO = (
    "The factor is 2 because there are two sets: such an arc stands for one payment by each. The doubling "
    "only steers the search. The candidate is then priced with the true weights."
)


def task() -> Why:
    return Why(
        "If no arc enters a set, nothing outside can reach inside. So each of the two sets blocks one "
        "direction.",
        "Nothing is lost by thinking in sets. Take any bicut, with s and t apart, and let A be the nodes "
        "that still reach s, and B those that still reach t. Every arc into A or B must be among the "
        "removed ones.",
    )


def first_cut(trace: TraceRecord) -> Why:
    graph, one = trace.graph, trace.step_one
    way = f"from {name(graph, one.b)} to {name(graph, one.a)}"
    return Why(
        by_cost(
            one.S.value,
            f"A flow of {show(one.S.value)} gets {way}, so no cheaper set can block that direction.",
            zero=f"Nothing can flow {way}, so blocking that direction is free.",
        ),
        "Each direction alone is an ordinary minimum cut, which a maximum flow finds. Step 1 does this for "
        "every two nodes, and keeps the two whose cuts have the least sum.",
    )


def second_cut(trace: TraceRecord) -> Why:
    return Why(
        by_cost(
            trace.step_one.sigma,
            f"Choosing each set alone is easy. The price is that the sum, {show(trace.step_one.sigma)}, "
            "gives no credit for arcs that both sets could share.",
            zero="Choosing each set alone is easy, and here it is enough: both are free.",
        ),
        "An arc that enters both sets has to be removed only once. Two dearer sets that share most of their "
        "arcs can therefore be a cheaper bicut than the two cheapest sets.",
    )


def first_bicut(trace: TraceRecord) -> Why:
    one, beta = trace.step_one, Term("β", trace.optimum.value)
    enough = " Here μ₁ is optimal already, but Fig. 6 does not know that." * (one.mu1 == beta.value)
    return Why(
        by_cost(
            beta.value,
            f"Each set of an optimal pair costs at most β = {show(beta.value)}, and Step 1 takes the least "
            f"sum. So {check(Term('σ', one.sigma), '≤', 2 * beta)}.{enough}",
            zero="Wherever some bicut is free, both its sets are. Step 1 takes the least sum, so it finds "
            "such a bicut.",
        ),
        "For an optimal pair, σ(A, B) = β + d(W, Z), where W is outside both sets and Z is inside both. So "
        "Step 1 can be near 2β only when nearly all of the optimum runs from W to Z. Each later candidate is "
        "an attempt to make two sets share those arcs.",
    )


def no_tuple(trace: TraceRecord) -> Why:
    return Why(
        f"Sharing an arc takes a node outside both sets, one inside both, and one of its own for each set. "
        f"With {len(trace.graph.nodes)} nodes no arc is shared, so the least sum is the optimum.",
        "Step 1 errs only by counting shared arcs twice.",
    )


def guessing(trace: TraceRecord) -> Why:
    sigma = trace.step_one.sigma
    need = by_cost(
        sigma,
        f"To cost less than σ = {show(sigma)}, two sets must share arcs.",
        zero="Nothing beats a free cut. On other graphs, two sets can beat Step 1 by sharing arcs.",
    )
    return Why(
        f"{need} Those run from outside both (w) to inside both (z), and x and y keep either set from "
        "holding the other.",
        "An optimal pair cuts the nodes into four cells, and we do not know them. But one node from each is "
        "enough to steer two minimum cuts towards that pair, and all choices of four nodes can be tried.",
    )


def guess(trace: TraceRecord, step: Iteration, second: bool) -> Why:
    own, rival = ("Y′", "B") if second else ("X′", "A")
    cost, pair = Term(f"dⁱⁿ({own})", (step.y_prime if second else step.x_prime).value), reference(trace)
    other = Term(f"dⁱⁿ({rival})", total(trace.graph.entering(pair.B if second else pair.A)))
    bound = by_cost(
        other.value,
        f"The cut's set {rival} obeys the same rule, and {own} is the cheapest that does. So "
        f"{check(cost, '≤', other)}.",
        zero=f"The cut's set {rival} obeys the same rule and is free, so {own} is free too.",
    )
    return Why(
        f"{fit(trace)} {bound if pair.position else 'The algorithm cannot tell, and goes on.'}",
        f"For a right guess, {rival} is one of the sets that the minimum cut chooses from, and all arcs into "
        f"{rival} are part of the optimal cut. Then dⁱⁿ({own}) ≤ dⁱⁿ({rival}) ≤ β. But {own} need not be "
        f"{rival}: it may be a set that is as cheap and shares nothing.",
    )


def doubling_inside(step: Iteration) -> Why:
    shared = total(shared_arcs(step.chain.graph, step.x_prime.nodes, step.y_prime.nodes))
    return Why(
        f"X′ and Y′ share {f'a weight of {show(shared)}' if shared else 'no weight'}. Flow on an arc inside "
        "one of them was paid for on entering it. If the other set cuts it there, it is paid for twice, so "
        "the arc counts twice.",
        f"{_FLOW} Adding Z′ to both is meant to make them cut at its edge together. {_BY_TWO}",
    )


def growing(step: Iteration) -> Why:
    return Why(
        f"{_doubled_share(step.chain.graph.entering(step.z_prime.nodes), step.e1, 'enters Z′')} An arc into "
        "Z′ from outside both sets will enter both, and be paid for once.",
        "Suppose that nearly all of β runs from W to Z, and that neither X′ nor Y′ holds part of W. Then "
        "none of those arcs would be doubled, Z would cost only about β in D₁, and this minimum cut would "
        "find a set that costs no more. That is Case 1 of the proof.",
    )


def _doubled_share(arcs: Arcs, doubled: Arcs, crossing: str) -> str:
    twice = total(set(arcs).intersection(doubled))
    return by_cost(
        total(arcs),
        f"Of the {show(total(arcs))} that {crossing}, {show(twice) if twice else 'none'} is on doubled arcs.",
        zero=f"No weight {crossing}, so the doubling costs it nothing.",
        infinite=f"An arc of weight ∞ {crossing}, with or without the doubling.",
    )


def doubling_outside(step: Iteration) -> Why:
    return Why(
        "If a set begins too near w, the two cut the flow in different places. Flow on an arc outside a set "
        "has yet to enter it, and would pay again.",
        f"{_FLOW} Taking W′ out of both is meant to make them cut at its edge together. {_BY_TWO}",
    )


def shrinking(step: Iteration) -> Why:
    return Why(
        f"{_doubled_share(step.chain.graph.leaving(step.w_prime.nodes), step.e2, 'leaves W′')} An arc from "
        "W′ straight into both sets is paid for once.",
        "Suppose that nearly all of β runs from W to Z, and that X′ and Y′ both hold all of Z. Then none of "
        "those arcs would be doubled, W would cost only about β to leave in D₂, and this minimum cut would "
        "find a set that costs no more. That is Case 2 of the proof.",
    )


def nesting(step: Iteration) -> Why:
    best = min(pair.value for pair in step.candidates[:3])
    so_far = by_cost(
        best,
        f"As they are, grown or shrunk, the sets cost {show(best)} at best.",
        zero="This tuple has a free pair already, but Fig. 6 always tries one more.",
        infinite="As they are, grown or shrunk, the sets cannot be cut.",
    )
    return Why(
        f"{so_far} If a flow enters X′ too early and Y′ too late, both borders must move, until they meet "
        "between the two.",
        "The outer set is what is left of X′, and the inner one is what Y′ gains. Arcs that enter both of "
        "them are paid for once, so a cheap nested pair is a place where the two borders meet. The inner set "
        "must be smaller, or the new Y′ would hold all of the new X′, and the pair would be no bicut.",
    )


def unmerging(step: Iteration) -> Why:
    own = len(step.chain.best.B - step.chain.best.A)
    return Why(
        f"B₁ has {counted(own, 'node')} that A₁ and Y′ lack, and Y′ still has y. So neither new set holds "
        "the other, as a bicut requires.",
        "That node need not be x. Any two nodes may end up apart, and this freedom is what lets Fig. 1 come "
        "within 3/2.",
    )


def pricing(step: Iteration, candidate: int) -> Why:
    graph, pair = step.chain.graph, step.candidates[candidate]
    first, second = (show(total(graph.entering(nodes))) for nodes in (pair.A, pair.B))
    shared = total(shared_arcs(graph, pair.A, pair.B))
    saving = f"the {show(shared)} that enters both is paid for once" if shared else "no weight enters both"
    strays = step.nodes[0] not in pair.A - pair.B  # only the fourth can lose x
    fault = (
        "when X′ and Y′ hold all of Z and none of W",
        "when X′ or Y′ lacks part of Z, and neither holds part of W",
        "when X′ or Y′ holds part of W, and both hold all of Z",
        "when X′ or Y′ lacks part of Z, and one holds part of W",
    )[candidate]
    return Why(
        by_cost(
            pair.value,
            f"The sets cost {first} and {second}, and {saving}.",
            zero="No weight enters either set.",
            infinite="An arc of weight ∞ may never be removed.",
        )
        + " The pair no longer fits the guess, since x is not in the first set alone." * strays,
        f"This is the candidate that the proof relies on {fault}: Case {candidate}.",
    )


def choosing(trace: TraceRecord) -> Why:
    bound = (2 - Fraction(1, 448)) * trace.optimum.value
    return Why(
        "The algorithm cannot see which repair is needed, so it prices all four. "
        + by_cost(
            bound,
            f"The proof shows that Step 1, or some tuple, stays within (2 − 1/448)β = {show(bound)}.",
            zero="Here none is needed, since Step 1's cut is free.",
        ),
        "On the tuple that the proof picks, each candidate that fails tells it something about the graph. If "
        "Step 1 and the first three fail, so much is known that the fourth must work. The Proof page "
        "follows the argument as far as this tuple allows.",
    )


def answering(trace: TraceRecord) -> Why:
    if trace.iteration is None:
        return Why("With no tuple there is no candidate, so μ₂ stays ∞.", "Step 1 is exact on so few nodes.")
    return Why(
        "Each candidate of finite cost is a real bicut, so keeping the cheapest is safe, and every right "
        f"guess is among the {counted(math.perm(len(trace.graph.nodes), 4), 'tuple')}.",
        "This program skips the tuples that it can prove the guarantee does not need. The Tuples page lists "
        "them with the reasons.",
    )


def checking(trace: TraceRecord) -> Why:
    graph, result = trace.graph, trace.result
    to_s, to_t = graph.reaching((result.s, result.t), result.removed_arcs)
    return Why(
        f"A search back along the remaining arcs finds {counted(len(to_s), 'node')} from s and "
        f"{counted(len(to_t), 'node')} from t, and stops short of the other each time.",
        "This check trusts nothing of the algorithm. Every answer of this program passes it before it is "
        "shown.",
    )

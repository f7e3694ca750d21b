"""Steps 3 to 5: from the chain to a nested pair."""

import math
from collections.abc import Iterator
from dataclasses import replace

from bicut.graph.weights import show
from bicut.proof.claims import Term
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.chain import reasons
from bicut.story.chain.teller import ChainTeller, member_name
from bicut.story.facts import by_cost, check, given
from bicut.story.frame import Frame, Quantity, Role
from bicut.story.phrases import (
    name,
)

_UNCROSSED = (("X ∩ Z", "X"), ("X ∩ Z", "Z"), ("Z", "X ∪ Z"), ("X", "X ∪ Z"))
_LETTERS = {"X": Role.CHAIN_X, "Z": Role.CHAIN_Z}


def within_frame(teller: ChainTeller) -> Frame:
    """Step 3."""
    pair, title = teller.record.in_chain, "The best pair within the chain"
    if pair is None:
        sentence = "A pair needs two different sets, and 𝒞 has only C₁. So the answer comes from Step 4."
        return teller.frame(title, sentence, "3", teller.member_regions(0), quantities=teller.costs(1))
    a, b = member_name(teller.index_of(pair.A)), member_name(teller.index_of(pair.B))
    verdict = "𝒞 has every set, so this pair is optimal."
    if teller.record.k == math.inf:
        verdict = "𝒞 has every set that can be cut, so this pair is optimal."
    elif teller.record.uncrossed:
        cheap = check(pair.value, "≤", Term("k", teller.record.k))
        verdict = given(
            cheap,
            then=f"Since {cheap}, it is optimal: a cheaper pair would have both its sets in 𝒞.",
            would="At k or under, it would be sure to be optimal.",
        )
    frame = teller.pair_frame(
        title,
        f"A cheapest pair of members is {a} ⊂ {b}: the arcs into either weigh {show(pair.value)}. "
        + by_cost(
            pair.value,
            verdict,
            zero="No pair can cost less.",
            infinite="So no two members give a cut.",
        ),
        "3",
        pair,
        (a, b),
    )
    members = teller.member_regions(teller.index_of(pair.A), teller.index_of(pair.B))
    return replace(frame, regions=teller.merged + members)


def uncrossing_frames(teller: ChainTeller) -> Iterator[Frame]:
    """Step 4."""
    pairs = teller.record.uncrossed
    for option, (pair, (a, b)) in enumerate(zip(pairs, _UNCROSSED, strict=False)):
        why = "Crossing sets are no answer, but their overlap or union nests with each. " * (option == 0)
        least = min(one.value for one in pairs)
        best = f" The cheapest of the four costs {show(least)}." * (option == 3)
        frame = teller.pair_frame(
            f"Uncrossing {option + 1} of 4: {a} inside {b}",
            f"{why}{a} = {teller.braced(pair.A)} lies inside {b} = {teller.braced(pair.B)}, and the arcs "
            f"into either weigh {show(pair.value)}.{best}",
            "4",
            pair,
            (a, b),
            (_LETTERS.get(a, Role.S), _LETTERS.get(b, Role.T)),
        )
        so_far = (teller.beta(pairs[i], _UNCROSSED[i], i == option) for i in range(option + 1))
        yield replace(
            frame,
            quantities=(*so_far, Quantity("k", teller.record.k)),
            why=reasons.uncrossing(teller.record, option),
        )


def answer_frame(teller: ChainTeller) -> Frame:
    """Step 5."""
    record, best = teller.record, teller.record.best
    options = [("Step 3, within 𝒞", record.in_chain)] if record.in_chain else []
    if record.uncrossed:
        options.append(("Step 4, uncrossed", min(record.uncrossed, key=lambda pair: pair.value)))
    r = teller.middle_node(best)
    frame = teller.pair_frame(
        "The answer of Fig. 1",
        by_cost(
            best.value,
            f"Step {3 if best == record.in_chain else 4} gives the answer: A = {teller.braced(best.A)} "
            f"inside B = {teller.braced(best.B)}, at a cost of {show(best.value)}. Without the cut arcs, "
            f"{teller.s} reaches neither r = {name(record.graph, r)} nor {teller.t}, and r does not reach "
            f"{teller.t}.",
            infinite="There is no cut. An arc of weight ∞ enters every pair that Fig. 1 tried, such as "
            f"A = {teller.braced(best.A)} inside B = {teller.braced(best.B)}.",
        ),
        "5",
        best,
        ("A", "B"),
    )
    quantities = tuple(
        replace(teller.beta(pair, ("A", "B"), pair == best), label=label) for label, pair in options
    )
    return replace(frame, badges={**teller.badges, "r": r}, quantities=quantities)


def exact_frame(teller: ChainTeller, optimum: NestedOptimum) -> Frame:
    best = teller.record.best
    pair = optimum.pair if optimum.pair.value < best.value else best
    proven = optimum.lower_bound >= pair.value
    if not proven:
        fault = "was stopped" if optimum.stopped else "had to round the weights"
        verdict = (
            f"The exact solver {fault}: the optimum is between {show(optimum.lower_bound)} and "
            f"{show(pair.value)}, the cost of the pair shown."
        )
    elif pair is best:
        verdict = f"An exact solver finds nothing cheaper than {show(best.value)}, so it is optimal here."
    else:
        verdict = (
            f"An exact solver finds A = {teller.braced(pair.A)} inside B = {teller.braced(pair.B)}, for only "
            f"{show(pair.value)} in place of {show(best.value)}."
        )
    frame = teller.pair_frame(
        "Against the exact optimum",
        by_cost(
            pair.value,
            f"{verdict} Fig. 1 never pays more than 3/2 times the optimum.",
            zero="Fig. 1 found a pair that costs nothing, so it is optimal here.",
            infinite="There is no cut: an arc of weight ∞ enters every nested pair of sets that hold "
            f"{teller.t} but not {teller.s}.",
        ),
        None,
        pair,
        ("A", "B"),
    )
    quantities = (
        replace(teller.beta(best, ("A", "B")), label="Fig. 1"),
        replace(teller.beta(pair, ("A", "B"), True), label="Optimum" if proven else "Best found"),
    )
    return replace(frame, badges={**teller.badges, "r": teller.middle_node(pair)}, quantities=quantities)

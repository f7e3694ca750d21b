"""Why each step of Fig. 1 is taken."""

import math
from fractions import Fraction

from bicut.graph.digraph import Nodes, total
from bicut.graph.weights import Weight, show
from bicut.proof.claims import Term
from bicut.records.chain import ChainRecord
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.facts import by_cost, check
from bicut.story.frame import Why
from bicut.story.phrases import counted, without

_EITHER_WAY = (
    "Call k the cost up to which 𝒞 is complete. A pair costs at least as much as each of its sets. So if the "
    "best pair costs less than k, both its sets are members, and trying all pairs of members finds it. If it "
    "costs k or more, any pair within 3k/2 is good enough, and where two sets cross they give one."
)
_ALL_FINITE = "Every set outside 𝒞 costs ∞. So any pair that can be cut is a pair of members."


def task(record: ChainRecord) -> Why:
    free = len(record.graph.nodes) - 2
    who = f"Any of the {free:,} other nodes may be r" if free > 1 else "Only one node is left to be r"
    return Why(
        f"Cutting off the outer set stops s, and the inner set stops r. {who}: that is the ∗.",
        "Two minimum cuts would be within 2 here as well. Fig. 1 comes within 3/2, and Fig. 6 needs that for "
        "its last repair.",
    )


def contracting(record: ChainRecord) -> Why:
    dropped = total(record.ignored)
    return Why(
        by_cost(
            dropped,
            f"The {show(dropped)} from w′ to z′ enters every set that we may pick, so it cannot change the "
            "choice. X′ pays for it already.",
            zero="No weight runs from w′ to z′ here. Any that did would enter every set that we may pick, "
            "so it could not change the choice.",
            infinite="An arc of weight ∞ runs from w′ to z′. It enters every set that we may pick, so no "
            "choice in H gives a cut of the graph.",
        ),
        "Nodes that must end up on the same side may as well be one node. Arcs from w′ to z′ are dropped "
        "because the search in H is only within 3/2 of its best: if they were counted, that factor would "
        "apply to them too, and eat up the saving.",
    )


def starting(record: ChainRecord) -> Why:
    least = record.members[0].value
    return Why(
        "A cheap pair is made of cheap sets, so we list sets from the cheapest up. "
        + by_cost(
            least,
            f"No set costs under {show(least)}, and so no pair does.",
            zero="The first is free, but a pair needs a second.",
            infinite="Here even the first costs ∞, so no pair can be cut.",
        ),
        "There can be exponentially many cheap sets, so the list must be kept short. Sets that lie one "
        "inside another are at most as many as the nodes, and any two of them are a nested pair. That is "
        "why a chain is grown.",
    )


def nesting(record: ChainRecord, at: int) -> Why:
    if record.rounds[at].Y is None:
        short = f"Each member must have a size of its own, and the {counted(at + 1, 'member')} take them all."
    else:
        short = f"Any two members are nested, so this set would add {counted(at + 1, 'pair')} to try."
    return Why(short, "Such a set lies between two neighbours in the chain, so a few minimum cuts find it.")


def crossing(record: ChainRecord, at: int) -> Why:
    z = record.rounds[at].Z
    return Why(
        "A crossing set can never join. "
        + by_cost(
            z.value,
            f"So the chain can be complete only for costs below {show(z.value)}.",
            zero="This one is free, so the chain cannot even hold all the free sets.",
            infinite="But every such set costs ∞, so none of them is missed.",
        )
        if z
        else "Nothing crosses a member, so nothing limits the chain yet.",
        "A crossing set holds some node that a member lacks, and lacks one that the member holds. Pinning "
        "those two nodes, in every way, leaves a minimum cut to find.",
    )


def joining(record: ChainRecord, at: int) -> Why:
    k = record.members[at + 1].value
    return Why(
        "Sets join in order of cost, and no crossing set was cheaper. "
        + by_cost(
            k,
            f"So 𝒞 is complete up to k = {show(k)}: no cheaper set is missing.",
            zero="Two members are free, so they are a pair that costs nothing.",
            infinite="So 𝒞 has every set that can be cut.",
        ),
        _EITHER_WAY,
    )


def stopping(record: ChainRecord) -> Why:
    if record.rounds[-1].Z is None:
        return Why(f"No set is missing, so trying the {_pairs(record)} of members is exact.", _EITHER_WAY)
    return Why(
        by_cost(
            record.k,
            f"Either the best pair costs under k = {show(record.k)}, and both its sets are in 𝒞. Or it costs "
            "k or more, and the two crossing sets give a pair for at most 3k/2 = "
            f"{show(half_more(record.k))}.",
            zero="The two crossing sets are free, and so is their overlap. That gives a nested pair that "
            "costs nothing.",
            infinite=_ALL_FINITE,
        ),
        _EITHER_WAY,
    )


def within(record: ChainRecord) -> Why:
    reason = "A pair costs at least as much as each of its sets."
    if record.rounds[-1].Z is None:
        return Why(
            f"No set is missing, so every nested pair is among the {_pairs(record)} tried.", _EITHER_WAY
        )
    found = f"a pair under k = {show(record.k)} would be among the {_pairs(record)} of members"
    return Why(
        by_cost(
            record.k,
            f"{reason} So {found}.",
            zero="With k = 0 the chain promises nothing: the free pair may come from uncrossing.",
            infinite=_ALL_FINITE,
        ),
        _EITHER_WAY,
    )


def _pairs(record: ChainRecord) -> str:
    return counted(math.comb(len(record.members), 2), "pair")


def half_more(value: Weight) -> Weight:
    return Fraction(3, 2) * value


def extras(record: ChainRecord) -> list[Weight]:
    """Return what each uncrossed pair pays beyond the one of X and Z that it keeps."""
    last = record.rounds[-1]
    assert last.Z
    assert last.crossed
    kept: tuple[Nodes, ...] = (last.crossed, last.Z.nodes, last.Z.nodes, last.crossed)
    graph = record.graph
    return [
        total(without(graph.entering_either(pair.A, pair.B), record.ignored + graph.entering(nodes)))
        for pair, nodes in zip(record.uncrossed, kept, strict=True)
    ]


def uncrossing(record: ChainRecord, option: int) -> Why:
    more, k = extras(record), Term("k", record.k)
    return Why(
        by_cost(
            record.k,
            f"It pays for one of the crossing sets, at most k = {show(record.k)}, and "
            f"{show(more[option]) if more[option] else 'nothing'} extra. Take all four extras: "
            f"{check(Term('their sum', sum(more)), '≤', 2 * k)}, so the least is at most k/2.",
            zero="It pays only for arcs into the two crossing sets, and those are free.",
            infinite="Z costs ∞, so uncrossing promises nothing here. With a finite k, one of the four "
            "pairs would cost at most 3k/2.",
        ),
        "Each extra is a different group of the arcs into one of the two crossing sets. Those sets cost at "
        "most k each, so the four groups weigh at most 2k together, and one weighs at most a quarter of "
        "that. Its pair costs at most k + k/2, which is where 3/2 comes from.",
    )


def answering(record: ChainRecord) -> Why:
    best = record.best.value
    if not record.uncrossed:
        usual = f"The chain has every set, so no nested pair costs less than {show(best)}."
    elif record.k == math.inf:
        usual = f"{_ALL_FINITE} No such pair costs less than {show(best)}."
    elif under := check(best, "≤", Term("k", record.k)):
        usual = f"This is the best pair: {under}, and any pair under k would have been found in the chain."
    else:
        usual = (
            f"The chain has no pair under k, so the best pair costs k = {show(record.k)} or more. Since "
            f"{check(best, '≤', Term('3k/2', half_more(record.k)))}, this one is within 3/2 of the best."
        )
    return Why(
        by_cost(
            best,
            usual,
            zero="This pair is free, and none can do better.",
            infinite="Fig. 1 comes within 3/2 of the best pair. So if any pair could be cut, it would have "
            "found one.",
        ),
        _EITHER_WAY,
    )


def comparing(record: ChainRecord, optimum: NestedOptimum) -> Why:
    best = min(optimum.pair.value, record.best.value)
    bound = Term(f"(3/2) × {show(best)}", half_more(best))
    return Why(
        by_cost(
            best,
            f"Fig. 1's {check(record.best.value, '≤', bound)}.",
            zero="Where some pair is free, a factor of 3/2 leaves Fig. 1 no choice but to find a free one.",
            infinite="An arc of weight ∞ may never be removed.",
        ),
        "No method is known that finds the best nested pair quickly on every graph. The exact solver can "
        "take exponential time, and is here only for comparison.",
    )

"""Why each step of Fig. 1 is taken."""

import math
from fractions import Fraction

from bicut.graph.digraph import Nodes, total
from bicut.graph.weights import Weight, show
from bicut.records.chain import ChainRecord
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.frame import Why
from bicut.story.phrases import counted, without

_EITHER_WAY = (
    "Call k the cost up to which 𝒞 is complete. A pair costs at least as much as each of its sets. So if the "
    "best pair costs less than k, both its sets are members, and trying all pairs of members finds it. If it "
    "costs k or more, any pair within 3k/2 is good enough, and two crossing sets give one."
)


def task(record: ChainRecord) -> Why:
    free = len(record.graph.nodes) - 2
    return Why(
        "Cutting off the outer set stops s, and the inner set stops r. Any of the "
        f"{counted(free, 'other node')} may be r: that is the ∗.",
        "Two minimum cuts would be within 2 here as well. Fig. 1 comes within 3/2, and Fig. 6 needs that for "
        "its last repair.",
    )


def contracting(record: ChainRecord) -> Why:
    return Why(
        f"The {show(total(record.ignored))} from w′ to z′ enters every set that we may pick, so it cannot "
        "change the choice. X′ and Y′ pay for it already.",
        "Nodes that must end up on the same side may as well be one node. The arcs from w′ to z′ are "
        "dropped because the search in H is only within 3/2 of its best: if they were counted, that factor "
        "would apply to them too, and eat up the saving.",
    )


def starting(record: ChainRecord) -> Why:
    return Why(
        f"A cheap pair is made of cheap sets, so we list sets from the cheapest up. No set costs under "
        f"{show(record.members[0].value)}, and so no pair does.",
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
        f"A crossing set can never join. So the chain can be complete only for costs below {show(z.value)}."
        if z
        else f"Nothing crosses the {counted(at + 1, 'member')}, so nothing limits the chain yet.",
        "A crossing set holds some node that a member lacks, and lacks one that the member holds. Pinning "
        "those two nodes, in every way, leaves a minimum cut to find.",
    )


def joining(record: ChainRecord, at: int) -> Why:
    return Why(
        f"Sets join in order of cost, and no crossing set was cheaper. So 𝒞 is complete up to "
        f"k = {show(record.members[at + 1].value)}: no cheaper set is missing.",
        _EITHER_WAY,
    )


def stopping(record: ChainRecord) -> Why:
    if record.rounds[-1].Z is None:
        pairs = counted(math.comb(len(record.members), 2), "pair")
        return Why(f"No set is missing, so trying the {pairs} of members is exact.", _EITHER_WAY)
    return Why(
        f"Either the best pair costs under k = {show(record.k)}, and both its sets are in 𝒞. Or it costs "
        f"more, and the two crossing sets give a pair for at most 3k/2 = {show(half_more(record.k))}.",
        _EITHER_WAY,
    )


def within(record: ChainRecord) -> Why:
    pairs = counted(math.comb(len(record.members), 2), "pair")
    return Why(
        f"A pair costs at least as much as each of its sets. So a pair under k = {show(record.k)} would be "
        f"among the {pairs} of members.",
        _EITHER_WAY,
    )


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
    more = extras(record)
    return Why(
        f"It pays for one of the crossing sets, at most k = {show(record.k)}, and {show(more[option])} "
        f"extra. The four extras add up to {show(sum(more))}, at most 2k, so the least is at most k/2.",
        "Each extra is a different group of the arcs into one of the two crossing sets. Those sets cost at "
        "most k each, so the four groups weigh at most 2k together, and one weighs at most a quarter of "
        "that. Its pair costs at most k + k/2, which is where 3/2 comes from.",
    )


def answering(record: ChainRecord) -> Why:
    if not record.uncrossed:
        return Why(
            f"The chain has every set, so no nested pair costs less than {show(record.best.value)}.",
            _EITHER_WAY,
        )
    return Why(
        f"If the best pair is under k = {show(record.k)}, the chain has it. If not, uncrossing pays at most "
        f"{show(half_more(record.k))}. Either way this is within 3/2 of the best.",
        _EITHER_WAY,
    )


def comparing(record: ChainRecord, optimum: NestedOptimum) -> Why:
    best = min(optimum.pair.value, record.best.value)
    return Why(
        f"Half as much again as {show(best)} is {show(half_more(best))}, and Fig. 1 paid "
        f"{show(record.best.value)}.",
        "No method is known that finds the best nested pair quickly on every graph. The exact solver can "
        "take exponential time, and is here only for comparison.",
    )

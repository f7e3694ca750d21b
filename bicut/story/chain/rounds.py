"""Steps 1 and 2: growing the chain."""

import math
from dataclasses import replace

from bicut.graph.digraph import total
from bicut.graph.weights import show
from bicut.story.chain import reasons
from bicut.story.chain.teller import ChainTeller, member_name
from bicut.story.facts import by_cost
from bicut.story.frame import Frame, Quantity, Role
from bicut.story.phrases import (
    counted,
    ends,
)

FULL_ROUNDS = 3  # later rounds, but for the last, get a frame each or share one
MOST_BATCHES = 10


def batches(rounds: int, alone: int, most: int, in_full: int | None = None) -> list[range]:
    """Split the rounds into the first few, each alone, and about `most` runs of the others."""
    size = max(1, math.ceil((rounds - alone) / most))
    starts = {*range(alone), *range(alone, rounds, size), *((in_full - 1, in_full) if in_full else ())}
    ordered = sorted(start for start in starts if start < rounds)
    return [range(start, stop) for start, stop in zip(ordered, [*ordered[1:], rounds], strict=False)]


def task_frame(teller: ChainTeller) -> Frame:
    s, t = teller.s, teller.t
    if not teller.in_h:
        return teller.frame(
            "The task: two nested sets",
            f"Pick two nested sets A ⊊ B that hold {t} but not {s}, and cut every arc that enters either. "
            "Then s reaches neither t nor any node r between the sets, and r does not reach t. The paper "
            "calls this (s, ∗, t).",
        ).explained(reasons.task(teller.record))
    record = teller.record
    between = len(record.graph.nodes) - len(record.sources) - len(record.sinks)
    dropped = f"The arcs from w′ to z′, which weigh {show(total(record.ignored))}, are dropped."
    return teller.frame(
        "Contract to H",
        f"Both nested sets must hold X′ ∩ Y′ and stay inside X′. So merge X′ ∩ Y′ into one "
        f"node z′, and all outside X′ into w′, which leaves {counted(between, 'other node')}. "
        + (dropped if record.ignored else "No arc runs from w′ to z′, so none is dropped."),
        quantities=(
            Quantity("Nodes of H", str(between + 2)),
            Quantity("d(w′, z′), dropped", total(record.ignored), ends(record.ignored)),
        ),
    ).explained(reasons.contracting(record))


def start_frame(teller: ChainTeller) -> Frame:
    first = teller.record.members[0]
    return teller.cut_frame(
        "Start the chain with a minimum cut",
        by_cost(
            first.value,
            f"Of the sets that hold {teller.t} but not {teller.s}, none is cheaper to cut off than "
            f"C₁ = {teller.braced(first.nodes)}: the arcs into it weigh {show(first.value)}. It starts 𝒞, a "
            "chain of sets that lie one inside another.",
            infinite=f"There is no cut: every set that holds {teller.t} but not {teller.s} costs ∞. Fig. 1 "
            f"can still go through its steps, and starts the chain 𝒞 with C₁ = {teller.braced(first.nodes)}.",
        ),
        "1",
        first,
        "C₁",
        teller.member_regions(0),
        teller.prediction("Find a set that is cheapest to cut off.", "C₁", first, 0),
    ).explained(reasons.starting(teller.record))


def nesting_frame(teller: ChainTeller, at: int, label: str = "Y") -> Frame:
    """Step 2(a). A question asks for the set by more than Fig. 1's letter, which is too like Y′."""
    y, title = teller.record.rounds[at].Y, f"Round {at + 1}: the cheapest set that nests"
    if y is None:
        sentence = (
            f"There is no Y: 𝒞 grows one node at a time from {teller.t} alone to all but {teller.s}, so "
            "no new set fits in."
        )
        return teller.frame(title, sentence, "(a)", quantities=teller.costs(at + 1))
    return teller.cut_frame(
        title,
        f"{label} = {teller.braced(y.nodes)} is a cheapest new set that keeps 𝒞 a chain: it "
        f"{teller.place_of(y.nodes, at + 1)}. The arcs into it weigh {show(y.value)}.",
        "(a)",
        y,
        label,
        (
            *teller.member_regions(*teller.neighbours(y.nodes, at + 1)),
            teller.region(Role.CHAIN_Y, label, y, "nests in 𝒞"),
        ),
        teller.next_member(at, "nesting set Y" if label == "Y" else label),
        teller.costs(at + 1),
    )


def crossing_frame(teller: ChainTeller, at: int) -> Frame:
    """Step 2(b)."""
    step, title = teller.record.rounds[at], f"Round {at + 1}: the cheapest set that crosses"
    if step.Z is None:
        sentence = (
            f"There is no Z: every set that holds {teller.t} but not {teller.s} lies inside or around each "
            "member of 𝒞, so none crosses it."
        )
        return teller.frame(title, sentence, "(b)", quantities=teller.rivals(at))
    crossed = teller.crossed(at)
    question = "Find a cheapest set that crosses a member of 𝒞, so that neither holds the other."
    return teller.cut_frame(
        title,
        f"Z = {teller.braced(step.Z.nodes)} crosses {member_name(crossed)}: each has a node that the other "
        f"lacks. The arcs into Z weigh {show(step.Z.value)}, and no set that crosses a member is "
        "cheaper.",
        "(b)",
        step.Z,
        "Z",
        (*teller.member_regions(crossed), teller.region(Role.CHAIN_Z, "Z", step.Z, "crosses 𝒞")),
        replace(
            teller.prediction(question, "crossing set Z", step.Z, at + 1),
            crosses_one_of=teller.sets(at + 1),
        ),
        teller.rivals(at)[:-1],
    )


def joining_frame(teller: ChainTeller, batch: range) -> Frame:
    """Step 2(c), for one round or a run of them."""
    at = batch[-1]
    y, z = teller.record.members[at + 1], teller.record.rounds[at].Z
    if len(batch) > 1:
        title = f"Rounds {batch[0] + 1} to {at + 1}: {len(batch)} more sets join"
        sentence = (
            f"Round after round no crossing set is cheaper than Y, so {member_name(batch[0] + 1)} to "
            f"{member_name(at + 1)} join 𝒞. The first costs "
            f"{show(teller.record.members[batch[0] + 1].value)} and the last, {teller.braced(y.nodes)}, "
            f"costs {show(y.value)}."
        )
    else:
        title = f"Round {at + 1}: Y joins the chain"
        rival = f"no more than Z's {show(z.value)}" if z else "and no set crosses 𝒞"
        sentence = (
            f"Y = {teller.braced(y.nodes)} costs {show(y.value)}, {rival}. So it joins 𝒞 as "
            f"{member_name(at + 1)}. Call k the cost up to which the chain is complete: now {show(y.value)}."
        )
    rivals = (teller.into("Z", z.nodes),) if z else ()
    frame = teller.cut_frame(
        title,
        sentence,
        "(c)",
        y,
        member_name(at + 1),
        teller.member_regions(at + 1),
        None,
        teller.costs(at + 1),
    )
    return replace(frame, quantities=frame.quantities + rivals, why=reasons.joining(teller.record, at))


def stop_frame(teller: ChainTeller) -> Frame:
    """Step 2(d)."""
    record, size = teller.record, len(teller.record.members)
    y, z = record.rounds[-1].Y, record.rounds[-1].Z
    if z is None:
        return teller.frame(
            "The chain is complete",
            f"With neither a Y nor a Z, 𝒞 stops at {counted(size, 'member')}. It has every set that "
            f"holds {teller.t} but not {teller.s}, so no pair can be missed.",
            "(d)",
            quantities=teller.costs(size),
        )
    crossed = teller.crossed(size - 1)
    x = record.members[crossed]
    rival = f"less than Y's {show(y.value)}" if y and z.value < y.value else "and Y is no better"
    complete = by_cost(
        z.value,
        f"and has every set cheaper than k = {show(z.value)}",
        zero="with k = 0",
        infinite="and has every set that can be cut",
    )
    return teller.frame(
        "A crossing set stops the chain",
        f"Z costs {show(z.value)}, {rival if y else 'and there is no Y'}. So 𝒞 stops at "
        f"{counted(size, 'member')}, {complete}. Call the member "
        f"that Z crosses X: here {member_name(crossed)} = {teller.braced(x.nodes)}.",
        "(d)",
        (
            teller.region(Role.CHAIN_X, "X", x, f"the member {member_name(crossed)}"),
            teller.region(Role.CHAIN_Z, "Z", z, "crosses X"),
        ),
        teller.marks(z.nodes),
        (teller.into("X", x.nodes), *teller.rivals(size - 1)),
    )

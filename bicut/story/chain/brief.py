"""Fig. 1 in a few frames, as step (x) of Fig. 6."""

from itertools import zip_longest

from bicut.graph.weights import show
from bicut.story.chain import reasons
from bicut.story.chain.rounds import FULL_ROUNDS, batches, start_frame
from bicut.story.chain.teller import ChainTeller, member_name
from bicut.story.frame import Frame, Role
from bicut.story.phrases import (
    counted,
)


def brief_frames(teller: ChainTeller) -> list[Frame]:
    """The chain's growth and its answer, without Fig. 1's letters, which Fig. 6 uses otherwise."""
    record, size = teller.record, len(teller.record.members)
    frames = [start_frame(teller)]
    for batch in (runs := batches(size - 1, FULL_ROUNDS, 1)):
        at, y = batch[-1], record.members[batch[-1] + 1]
        label = member_name(at + 1)
        earlier = f"After {counted(len(batch) - 1, 'more member')}, a" if len(batch) > 1 else "A"
        frames.append(
            teller.cut_frame(
                f"The chain grows to {at + 2} sets",
                f"{earlier} cheapest new set that keeps 𝒞 a chain is {label} = {teller.braced(y.nodes)}: it "
                f"{teller.place_of(y.nodes, at + 1)}. The arcs into it weigh {show(y.value)}.",
                None,
                y,
                label,
                teller.member_regions(at + 1),
                teller.next_member(at, label) if len(batch) == 1 else None,
                teller.costs(at + 1),
            ).explained(reasons.joining(record, at))
        )
    if z := record.rounds[-1].Z:
        crossed = teller.crossed(size - 1)
        frames.append(
            teller.cut_frame(
                "A crossing set stops the chain",
                f"The next cheapest set, N = {teller.braced(z.nodes)}, costs {show(z.value)}. It crosses "
                f"{member_name(crossed)}, as each has a node that the other lacks, so 𝒞 stops at "
                f"{counted(size, 'member')}.",
                None,
                z,
                "N",
                (*teller.member_regions(crossed), teller.region(Role.CHAIN_Z, "N", z, "crosses 𝒞")),
                None,
                teller.costs(size),
            ).explained(reasons.stopping(record))
        )
    best = record.best
    origin = "two members of 𝒞" if best == record.in_chain else "made by uncrossing N and a member"
    last = teller.pair_frame(
        "The best nested pair in H",
        f"The cheapest nested pair found is A′ = {teller.braced(best.A)} inside "
        f"B′ = {teller.braced(best.B)}, {origin}. In H the arcs into either weigh {show(best.value)}.",
        None,
        best,
        ("A′", "B′"),
    )
    frames.append(last.explained(reasons.answering(record)))
    sizes = [1, *(batch[-1] + 2 for batch in runs)]
    return [teller.in_columns(frame, members) for frame, members in zip_longest(frames, sizes)]

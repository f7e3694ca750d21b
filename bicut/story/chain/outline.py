"""The order of Fig. 1's frames, and its pseudocode."""

from bicut.graph.document import GraphDocument
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.chain.pairs import answer_frame, exact_frame, uncrossing_frames, within_frame
from bicut.story.chain.rounds import (
    FULL_ROUNDS,
    MOST_BATCHES,
    batches,
    crossing_frame,
    joining_frame,
    nesting_frame,
    start_frame,
    stop_frame,
    task_frame,
)
from bicut.story.chain.teller import ChainTeller
from bicut.story.frame import Line, Story

_FIGURE_1 = (
    Line("1", "start 𝒞 with a minimum cut S"),
    Line("2", "repeat:"),
    Line("(a)", "Y ← cheapest new set that nests in 𝒞", 1),
    Line("(b)", "Z ← cheapest set that crosses 𝒞", 1),
    Line("(c)", "if Y costs no more than Z, add Y", 1),
    Line("(d)", "else stop; X ← a member Z crosses", 1),
    Line("3", "find the best pair within 𝒞"),
    Line("4", "uncross X and Z in four ways"),
    Line("5", "return the cheaper of 3 and 4"),
)


def chain_story(
    document: GraphDocument, teller: ChainTeller, optimum: NestedOptimum, in_full: int | None = None
) -> Story:
    """Tell Fig. 1. Of a long chain's middle rounds only `in_full`, counted from 1, gets all its frames."""
    record = teller.record
    last = len(record.rounds) - 1
    frames = [task_frame(teller), start_frame(teller)]
    for batch in batches(last, FULL_ROUNDS, MOST_BATCHES, in_full):
        if len(batch) == 1 and (batch[0] < FULL_ROUNDS or batch[0] + 1 == in_full):
            frames += [nesting_frame(teller, batch[0]), crossing_frame(teller, batch[0])]
        frames.append(joining_frame(teller, batch))
    frames += [
        nesting_frame(teller, last),
        crossing_frame(teller, last),
        stop_frame(teller),
        within_frame(teller),
    ]
    frames += [*uncrossing_frames(teller), answer_frame(teller), exact_frame(teller, optimum)]
    heavy = max(record.best.value, record.k)
    return Story("The chain of Fig. 1", document, tuple(frames), _FIGURE_1, heavy)

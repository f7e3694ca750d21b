"""The order of Fig. 1's frames, and its pseudocode."""

from bicut.graph.document import GraphDocument
from bicut.records.nested_optimum import NestedOptimum
from bicut.story.chain import reasons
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
from bicut.story.frame import Frame, Line, Story
from bicut.story.glossary import IN_FIGURE_1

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

    def rivals(at: int) -> list[Frame]:
        return [
            teller.in_columns(nesting_frame(teller, at).explained(reasons.nesting(record, at)), at + 1),
            teller.in_columns(crossing_frame(teller, at).explained(reasons.crossing(record, at)), at + 1),
        ]

    frames = [task_frame(teller), teller.in_columns(start_frame(teller), 1)]
    for batch in batches(last, FULL_ROUNDS, MOST_BATCHES, in_full):
        if len(batch) == 1 and (batch[0] < FULL_ROUNDS or batch[0] + 1 == in_full):
            frames += rivals(batch[0])
        frames.append(teller.in_columns(joining_frame(teller, batch), batch[-1] + 2))
    endings = [
        stop_frame(teller).explained(reasons.stopping(record)),
        within_frame(teller).explained(reasons.within(record)),
        *uncrossing_frames(teller),
        answer_frame(teller).explained(reasons.answering(record)),
        exact_frame(teller, optimum).explained(reasons.comparing(record, optimum)),
    ]
    frames += [*rivals(last), *map(teller.in_columns, endings)]
    heavy = max(record.best.value, record.k) or None
    return Story("The chain of Fig. 1", document, tuple(frames), _FIGURE_1, heavy, IN_FIGURE_1)

"""What the frames of one tuple share."""

from bicut.records.trace import CANDIDATE_NAMES, Iteration
from bicut.story.frame import Frame, Mark, Quantity, Region, Role
from bicut.story.phrases import (
    badges,
)


def tuple_step(
    step: Iteration,
    title: str,
    sentence: str,
    line: str | None,
    regions: tuple[Region, ...] = (),
    marks: tuple[Mark, ...] = (),
    quantities: tuple[Quantity, ...] = (),
) -> Frame:
    return Frame(title, sentence, line, regions, marks, badges("xyzw", step.nodes), quantities)


def guesses(step: Iteration) -> tuple[Region, Region]:
    return candidate_regions(step, 0)


def candidate_regions(step: Iteration, candidate: int) -> tuple[Region, Region]:
    pair, (first, second) = step.candidates[candidate], CANDIDATE_NAMES[candidate][1:-1].split(", ")
    return (
        Region(Role.X_PRIME, first, pair.A, "the first set"),
        Region(Role.Y_PRIME, second, pair.B, "the second set"),
    )

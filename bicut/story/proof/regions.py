"""The sets that the proof's frames draw."""

from bicut.graph.digraph import Nodes
from bicut.proof.reference import reference
from bicut.records.trace import Iteration, TraceRecord
from bicut.story.frame import (
    Region,
    Role,
)
from bicut.story.phrases import badges


def cell_region(letter: str, nodes: Nodes) -> Region:
    meaning = {"W": "in neither A nor B", "X": "in A only", "Y": "in B only", "Z": "in both A and B"}
    return Region(Role[letter], letter, nodes, meaning[letter])


def cell_regions(trace: TraceRecord, letters: str) -> tuple[Region, ...]:
    pair = reference(trace)
    a, b = pair.A, pair.B
    cells = {"W": frozenset(trace.graph.nodes) - a - b, "X": a - b, "Y": b - a, "Z": a & b}
    return tuple(cell_region(letter, cells[letter]) for letter in letters)


def primed_regions(step: Iteration) -> tuple[Region, Region]:
    return (
        Region(Role.X_PRIME, "X′", step.x_prime.nodes, "the guess at A"),
        Region(Role.Y_PRIME, "Y′", step.y_prime.nodes, "the guess at B"),
    )


def tuple_badges(step: Iteration) -> dict[str, str]:
    return badges("xyzw", step.nodes)

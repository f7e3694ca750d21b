"""Exercises made from a seed, and graded by the solver.

People hand out sheet numbers. So a kind keeps its name, its place and the order of its random draws.
"""

import random
from collections.abc import Callable
from dataclasses import replace

from bicut.story.frame import Story
from bicut.story.practice import basics
from bicut.story.practice.breaking import breaking
from bicut.story.practice.false_line import false_line
from bicut.story.practice.rescue import rescue

# A maker gives None if the graph that it drew does not serve.
_KINDS: dict[str, tuple[str, Callable[[random.Random, int], Story | None]]] = {
    "x-prime": ("Find X′", basics.x_prime),
    "price": ("Price a pair", basics.price),
    "case": ("Name the case", basics.case),
    "alpha": ("Read off an α", basics.alpha),
    "chain": ("The next member of 𝒞", basics.chain),
    "break": ("Make Step 1 fail", breaking),
    "rescue": ("Which stage rescues it?", rescue),
    "false-line": ("Find the false line", false_line),
}
TITLES = {kind: title for kind, (title, _) in _KINDS.items()}


def exercise(kind: str, seed: int) -> Story:
    """Return a story of one frame: a question, and behind it the worked answer."""
    rng, (title, make) = random.Random(f"{kind} {seed}"), _KINDS[kind]
    wanted = rng.randrange(60)  # drawn once, so that an answer that is hard to come by is no rarer
    story = next(filter(None, (make(rng, wanted) for _ in range(1000))))
    (frame,) = story.frames
    frame = replace(frame, title=title, line=frame.line if story.pseudocode else None)
    return replace(story, title=f"Sheet {seed}: {title}", frames=(frame,))


def sheet(seed: int) -> list[Story]:
    return [exercise(kind, seed) for kind in TITLES]

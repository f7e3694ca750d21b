"""A grid on a small canvas: boxes of one size, each with as much of its nodes' names as it can hold."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from bicut.render.indexed import Step
from bicut.render.scene import LINE_HEIGHT, Box, Canvas, Tag
from bicut.render.text import tag, wrapped
from bicut.render.views.cells import Cell
from bicut.story.frame import Grid
from bicut.story.phrases import counted

TYPE = 11
_RIM = 2


def small_boxes(grid: Grid, canvas: Canvas) -> list[Box]:
    """Spread each row over the whole width, with most of the room going to the arrows within it."""
    rows = sorted({cell.row for cell in grid.cells})
    lines = [
        sorted(
            (at for at, cell in enumerate(grid.cells) if cell.row == row),
            key=lambda at: grid.cells[at].column,
        )
        for row in rows
    ]
    room = complex(canvas.width - 2 * _RIM, canvas.height - 2 * _RIM)
    width, height = round(0.79 * room.real / max(map(len, lines))), round(0.69 * room.imag / len(rows))
    joined = {frozenset((arrow.tail, arrow.head)) for arrow in grid.arrows}
    boxes = {}
    for line, top in zip(
        lines, np.linspace(_RIM, _RIM + room.imag - height, len(rows)).round().tolist(), strict=True
    ):
        gaps = np.array([0, *(6 if frozenset(pair) in joined else 1 for pair in pairwise(line))]).cumsum()
        spare = (room.real - width * len(line)) * gaps / max(gaps[-1], 1)
        for at, left in zip(
            line, (_RIM + width * np.arange(len(line)) + spare).round().tolist(), strict=True
        ):
            boxes[at] = (left, top, left + width, top + height)
    return [boxes[at] for at in range(len(grid.cells))]


def small_contents(step: Step, cell: Cell, box: Box) -> list[Tag]:
    """Return a box's heading and what it holds, measured from its top left corner."""
    width, height = box[2] - box[0], box[3] - box[1]
    heading = tag("\n".join(wrapped(cell.title, TYPE - 1, width - 6, True)), TYPE - 1, pad=0, bold=True)
    lines = max(int((height - 4 - heading.h) / (LINE_HEIGHT * TYPE)), 1)
    options = [tag("\n".join(wrapped(text, TYPE, width - 6)), TYPE, pad=0) for text in _summaries(step, cell)]
    held = next((one for one in options if one.w <= width - 4 and one.text.count("\n") < lines), options[-1])
    top = (height - heading.h - held.h) / 2
    return [
        tag(heading.text, TYPE - 1, width / 2, top + heading.h / 2, pad=0, bold=True),
        tag(
            held.text,
            TYPE,
            width / 2,
            top + heading.h + held.h / 2,
            pad=0,
            colour="ink" if len(cell.nodes) else "muted",
        ),
    ]


def _summaries(step: Step, cell: Cell) -> Iterator[str]:
    """Yield ways to say what a cell holds, from the fullest to the shortest."""
    nodes: Sequence[int] = sorted(cell.nodes.tolist(), key=lambda node: node not in step.letters)
    names = [step.graph.labels[node] for node in nodes[:6]]
    letters = [step.letters[node] for node in nodes if node in step.letters]
    if 0 < len(nodes) <= 6:
        yield ", ".join(names)
    if letters:
        rest = len(nodes) - len(letters)
        yield ", ".join(names[: len(letters)]) + f" and {rest:,} more" * bool(rest)
        yield ", ".join(letters) + f", {rest:,} more" * bool(rest)
    yield counted(len(nodes), "node") if nodes else "empty"

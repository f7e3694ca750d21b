"""The Candidates panel: a bar for each stage, against a line at the optimum."""

import math
from collections.abc import Sequence

import numpy as np

from bicut.graph.weights import Weight, brief, show
from bicut.render.indexed import IndexedGraph
from bicut.render.scene import Canvas, Group, Panel, Picture, Tag
from bicut.render.text import tag, text_width
from bicut.render.theme import SHADES
from bicut.story.frame import Quantity, Role

COLOURS = tuple(
    SHADES[role].colour for role in (Role.S, Role.X_PRIME, Role.Z_PRIME, Role.W_PRIME, Role.CHAIN_Z)
)
_SIZE, _LEFT, _PITCH, _HEIGHT = 13, 96, 36, 22


def draw_bars(
    graph: IndexedGraph, canvas: Canvas, bars: Sequence[Quantity], before: Sequence[Weight]
) -> Picture:
    """A last quantity with no stage is the optimum. `before` has the stages' old prices."""
    stages = [bar for bar in bars if bar.label != "optimum"]
    values = [_weight(bar) for bar in bars]
    olds = [*before, *values[len(before) :]]
    texts = [*map(_change, olds, values)]
    room = (
        canvas.width - _LEFT - 12 - max(46, *(text_width(text, _SIZE, True) for text in texts[: len(stages)]))
    )
    longest = max((value for value in (*values, *olds) if value < math.inf), default=0) or 1

    def reach(value: Weight) -> int:
        return round(_LEFT + room * float(min(value, longest) / longest))

    panels, tags = [], []
    top = (canvas.height - _PITCH * len(stages)) / 2 - 6
    for at, bar in enumerate(stages):
        y, colour = top + _PITCH * (at + 0.5), COLOURS[at]
        edges = y - _HEIGHT / 2, y + _HEIGHT / 2
        row = (2, y - _PITCH / 2 + 2, canvas.width - 2, y + _PITCH / 2 - 2)
        panels.append(Panel(row, "panel", float(bar.strong), corner=6, id=f"q-{at}"))
        panels.append(Panel((_LEFT, edges[0], reach(values[at]) + 1, edges[1]), colour, 0.85, corner=2))
        if olds[at] != values[at]:
            panels.append(
                Panel((_LEFT, edges[0], reach(olds[at]) + 1, edges[1]), stroke="muted", dash=(2, 3))
            )
        tags.append(_beside(bar.label, _LEFT - 5, y, -1, bar.strong))
        tags.append(_beside(texts[at], _LEFT + room + 6, y, 1, bar.strong))
    if len(bars) > len(stages):
        x, bottom = reach(values[-1]) + 1, top + _PITCH * len(stages)
        panels += [Panel((x - 0.7, y, x + 0.7, y + 6), "ink") for y in range(int(top), int(bottom), 10)]
        name = tag(f"optimum β = {_short(values[-1])}", _SIZE, y=bottom + 10)
        name = tag(name.text, _SIZE, min(x, canvas.width - name.w / 2 - 2), name.y)
        panels.append(Panel(name.box, id=f"q-{len(stages)}"))
        tags.append(name)
    groups = tuple(
        Group(f"q-{at}", bar.label, b"", np.packbits(graph.arcs(bar.arcs), bitorder="little").tobytes())
        for at, bar in enumerate(bars)
    )
    return Picture((0, 0, canvas.width, canvas.height), tuple(panels), tags=tuple(tags), groups=groups)


def _weight(bar: Quantity) -> Weight:
    assert not isinstance(bar.value, str)
    return bar.value


def _short(value: Weight) -> str:
    return text if len(text := show(value)) <= 5 else brief(value)


def _change(old: Weight, new: Weight) -> str:
    """Where a few digits would hide the change, an arrow gives its direction."""
    if old == new:
        return _short(new)
    written = show if max(len(show(old)), len(show(new))) <= 5 else brief
    if written(old) == written(new):
        return f"{written(new)} {'↑' if new > old else '↓'}"
    return f"{written(old)} → {written(new)}"


def _beside(text: str, x: float, y: float, side: int, bold: bool) -> Tag:
    return tag(text, _SIZE, x + side * (text_width(text, _SIZE, bold) / 2 + 1), y, bold=bold)

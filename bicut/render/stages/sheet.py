"""The eight panels on one sheet, for a handout."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from bicut.records.stages import Stages
from bicut.render.figure import Figure
from bicut.render.scene import Cloud, Key, Panel, Picture, Tag
from bicut.render.stages.painter import PANEL, Painter
from bicut.render.text import tag, text_width, wrapped
from bicut.render.theme import STROKES
from bicut.story.phrases import lettered
from bicut.story.stages.line import line
from bicut.story.stages.panes import Pane, panes

_COLUMNS, _GAP, _HEADING = 4, 10, 48


def sheet(painter: Painter, stages: Stages, before: Stages | None) -> Figure:
    shown, blank = panes(stages, before), Picture((0, 0, PANEL.width, PANEL.height))
    pictures = [picture or blank for picture in painter.pictures(stages, shown, before)]
    width = max(picture.box[2] - picture.box[0] for picture in pictures)
    height = max(picture.box[3] - picture.box[1] for picture in pictures) + _HEADING
    parts = []
    for at, (pane, picture) in enumerate(zip(shown, pictures, strict=True)):
        x, y = at % _COLUMNS * (width + _GAP), at // _COLUMNS * (height + _GAP)
        rim = Panel((x, y, x + width, y + height), stroke="accent" if pane.changed else "faint", corner=8)
        parts.append(Picture(rim.box, (rim,), tags=tuple(_heading(pane, x, y, width))))
        parts.append(_moved(picture, f"p{at}", x - picture.box[0], y + _HEADING - picture.box[1]))
    names = ("panels", "areas", "clouds", "links", "spots", "tags")
    shapes: dict[str, Any] = {name: sum((getattr(part, name) for part in parts), ()) for name in names}
    whole = Picture((-1, -1, _COLUMNS * (width + _GAP), 2 * (height + _GAP)), **shapes)
    title = painter.graph.document.title or "The stages of Fig. 6"
    if step := stages.iteration:
        title += ": " + ", ".join(
            lettered(stages.graph, *pair) for pair in zip("xyzw", step.nodes, strict=True)
        )
    return Figure(title, line(stages, before, shown), "", None, (), replace(whole, legend=_legend(pictures)))


def _heading(pane: Pane, x: float, y: float, width: float) -> Iterator[Tag]:
    value = f"{pane.was} → {pane.value}" if pane.was else pane.value
    note, *rest = wrapped(pane.note, 12, width - 26)
    note += "…" * bool(rest)
    yield tag(pane.name, 16, x + 8 + text_width(pane.name, 16, True) / 2, y + 15, bold=True)
    if value:
        yield tag(value, 16, x + width - 8 - text_width(value, 16, True) / 2, y + 15, bold=True)
    yield tag(note, 12, x + 8 + text_width(note, 12) / 2, y + 36, colour="muted")


def _legend(pictures: Sequence[Picture]) -> tuple[Key, ...]:
    links = [link for picture in pictures for link in picture.links]
    styles = [style for style in ("cut", "twice", "removed") if any(link.style == style for link in links)]
    words = {"twice": "cut, and enters both sets"}
    keys = [Key(words.get(style, STROKES[style].words), style=style) for style in styles]
    keys += [Key("doubled", style="thin", doubled=True)] * any(link.doubled for link in links)
    pooled = any(spot.id.startswith("c") for spot in pictures[-1].spots)
    return (*keys, *[Key("A grey disc stands for that many nodes.")] * pooled)


def _moved(picture: Picture, prefix: str, dx: float, dy: float) -> Picture:
    """TikZ names its nodes by their ids, so each panel needs its own."""

    def cloud(one: Cloud) -> Cloud:
        rows = one.rows + (dx, dy) * (one.rows.shape[1] // 2)
        return Cloud.of(one.kind, one.colour, one.size, one.opacity, rows)

    return Picture(
        picture.box,
        tuple(
            replace(one, box=(one.box[0] + dx, one.box[1] + dy, one.box[2] + dx, one.box[3] + dy))
            for one in picture.panels
        ),
        tuple(
            replace(one, rings=tuple(tuple((x + dx, y + dy) for x, y in ring) for ring in one.rings))
            for one in picture.areas
        ),
        tuple(map(cloud, picture.clouds)),
        tuple(
            replace(one, id=prefix + one.id, tail=prefix + one.tail, head=prefix + one.head)
            for one in picture.links
        ),
        tuple(replace(one, id=prefix + one.id, x=one.x + dx, y=one.y + dy) for one in picture.spots),
        tuple(replace(one, of=prefix + one.of, x=one.x + dx, y=one.y + dy) for one in picture.tags),
    )

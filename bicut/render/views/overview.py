"""The whole graph in miniature, beside a close-up."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from bicut.render.geometry.labels import Labels, around
from bicut.render.scene import Canvas, Cloud, Panel, Picture, box_around
from bicut.render.text import tag
from bicut.render.views.ground import Ground

_MOST_LINES, _MOST_DOTS = 1500, 600
_GAP = 6  # round the frame, and inside it


def _size(canvas: Canvas) -> tuple[int, int]:
    return (62, 40) if canvas.small else (120, 76) if canvas.narrow else (164, 112)


def room_beside(canvas: Canvas) -> tuple[float, float]:
    """Return the width and height that an overview leaves. It stands to the right, or on a phone below."""
    width, height = _size(canvas)
    if canvas.narrow and not canvas.small:
        return canvas.width, canvas.height - height - _GAP
    return canvas.width - width - _GAP, canvas.height


def with_overview(
    picture: Picture,
    whole: Ground,
    shown: Sequence[int],
    pieces: Sequence[Sequence[int]],
    letters: Mapping[int, str],
) -> Picture:
    """Add the whole graph, with the nodes `shown` marked, and a frame round each of `pieces`."""
    canvas, size = whole.canvas, np.array(_size(whole.canvas))
    _, top, right, bottom = picture.box
    below = canvas.narrow and not canvas.small
    corner = np.array((right - size[0] - 1, bottom + _GAP) if below else (right + _GAP - 1, top + 1))
    frame = box_around(np.array([corner, corner + size]), 0)
    low, high = whole.places.min(0), whole.places.max(0)
    scale = ((size - 2 * _GAP) / np.maximum(high - low, 1)).min()
    places = (whole.places - (low + high) / 2) * scale + corner + size / 2

    if 0 < len(whole.ends) <= _MOST_LINES and whole.flat:
        graph = Cloud.of("lines", "thin", 0.6, 0.8, places[whole.ends].reshape(-1, 4))
    else:
        graph = Cloud.of(
            "dots", "thin", 0.7 if canvas.small else 1, 0.6, places[:: 1 + len(places) // _MOST_DOTS]
        )
    panels = [Panel(frame, "panel", stroke="line", corner=4)]
    panels += [Panel(box_around(places[list(piece)], 3), stroke="accent", corner=2) for piece in pieces]
    labels = Labels(frame, [(x, y, 2) for x, y in places[list(shown)].tolist()], firm=True)
    for node, letter in () if canvas.narrow else letters.items():
        name = tag(letter, 11, pad=1, colour="accent", fill="halo", bold=True)
        options = [around(name, places[node, 0], places[node, 1], gap) for gap in (3, 8)]
        labels.place(name, np.concatenate(options), needed=False)
    if not canvas.small:
        caption = tag(f"all {whole.graph.count:,} nodes", 11, colour="muted")
        x, y = (
            (frame[0] - caption.w / 2 - 4, frame[3] - 9)
            if below
            else (corner[0] + size[0] / 2, frame[3] + 11)
        )
        labels.fix(replace(caption, x=round(x), y=round(y)))
    tags = [one for one in labels.tags if not one.spare]
    corners = [picture.box, box_around(np.reshape(frame, (2, 2)), 1), *(one.box for one in tags)]
    return replace(
        picture,
        box=box_around(np.reshape(corners, (-1, 2)), 0),
        panels=tuple(panels),
        clouds=(
            *picture.clouds,
            graph,
            Cloud.of("dots", "accent", 1.8 - 0.5 * canvas.small, 1, places[list(shown)]),
        ),
        tags=(*picture.tags, *tags),
    )

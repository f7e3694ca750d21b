"""The editor's picture: the player's Nodes view, with the nodes where the browser has them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout.spacing import to_neighbour
from bicut.render.compose import Composer
from bicut.render.packing import plain_picture
from bicut.render.scene import STEPS_IN_A_PIXEL, Canvas, Picture, Point, View, box_around
from bicut.story.frame import ArcStyle, Frame, Mark, Region, Role, Story
from bicut.ui.editor.drawing import Json

_FURTHEST = 2**15 / STEPS_IN_A_PIXEL  # that a cloud can hold
_FEW = 12  # nodes, which get the largest discs whatever they had
_MARGIN = 60  # for the labels of the outermost nodes


def scene(
    document: GraphDocument, answer: Json, canvas: Canvas, places: Sequence[Point] | None = None
) -> Json:
    """Draw a graph with its answer (live.py). Without `places`, or if they are illegible, fit it afresh."""
    story = Story(document.title, document, (_frame(answer),))
    room = (0, 0, canvas.width, canvas.height)
    picture, labels, pinned, shrunk = Picture(room), [], False, 0
    if story.graph.nodes:
        composer = _pinned(story, canvas, places) if places else None
        pinned, composer = composer is not None, composer or Composer(story, replace(canvas, shrunk=0))
        picture, labels = composer.picture(0, View.NODES), composer.graph.labels
        shrunk = composer.ground().shrunk
        # The camera holds still, so it must leave room for the regions of later answers.
        roomy = box_around(composer.ground().places, composer.ground().radius + 22)
        picture = replace(picture, box=box_around(np.reshape([picture.box, roomy], (-1, 2)), 0))
    return {
        "picture": plain_picture(picture),
        "labels": labels,
        "canvas": canvas.name,
        "pinned": pinned,
        "shrunk": shrunk,
        "blank": plain_picture(Picture(room)),
    }


def _frame(answer: Json) -> Frame:
    if "cut" not in answer:
        return Frame("", "")
    return Frame(
        "",
        "",
        regions=(Region(Role.A, "A", answer["A"]), Region(Role.B, "B", answer["B"])),
        marks=(Mark(ArcStyle.CUT, [(tail, head) for tail, head in answer["cut"]]),),
        badges=answer["ends"],
    )


def _pinned(story: Story, canvas: Canvas, places: Sequence[Point]) -> Composer | None:
    points = np.array(places, float)
    if not (abs(points) < _FURTHEST).all():
        return None
    corners = [(0, 0), (canvas.width, canvas.height), *np.reshape(box_around(points, _MARGIN), (2, 2))]
    positions = dict(zip(story.graph.nodes, map(tuple, points.tolist()), strict=True))
    composer = Composer(
        replace(story, graph=replace(story.graph, positions=positions)),
        replace(canvas, pinned=box_around(np.array(corners), 0), shrunk=canvas.shrunk * (len(points) > _FEW)),
    )
    ground = composer.ground()
    if ground.detailed and len(points) > 1:
        touching = int((to_neighbour(ground.points, 1) < 2 * ground.radius).sum())
        if touching > max(4, len(points) / 4) or len(set(positions.values())) < len(points):
            return None
    return composer

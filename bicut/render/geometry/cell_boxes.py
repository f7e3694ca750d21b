"""An arrangement's furniture: the cells' boxes, their headings, and the arrows between them."""

import math
from collections.abc import Sequence

from bicut.graph.weights import show
from bicut.render.geometry import routes
from bicut.render.geometry.arrangement import Arrangement
from bicut.render.scene import TAG_SIZE, Box, Link, Panel, Point, Spot, Tag
from bicut.render.theme import shade, text_width


def panels(cells: Arrangement) -> tuple[list[Panel], list[Tag]]:
    grid = cells.grid
    left, top = (min(box[axis] for box in cells.boxes) for axis in (0, 1))
    drawn, tags = [], []
    for cell, box in zip(grid.cells, cells.boxes, strict=True):
        drawn.append(Panel(box, shade(cell.role) if cell.role else None))
        if cell.label:
            tags.append(
                Tag(cell.label, box[0] + 8 + round(text_width(cell.label, TAG_SIZE) / 2), box[1] + 14)
            )
    indent = 14 + max((text_width(label, TAG_SIZE) for label in grid.row_labels), default=0) / 2
    tags += [
        Tag(text, round(left - indent), round(y))
        for text, y in zip(grid.row_labels, cells.rows, strict=False)
    ]
    tags += [
        Tag(text, round(x), top - 16) for text, x in zip(grid.column_labels, cells.columns, strict=False)
    ]
    return drawn, tags


def arrows(cells: Arrangement, spots: Sequence[Spot]) -> tuple[list[Spot], list[Link], list[Tag]]:
    """Return the arrows as links between unseen spots. The label of a short one stands beside it."""
    anchors = []
    for i, arrow in enumerate(cells.grid.arrows):
        tail, head = cells.boxes[arrow.tail], cells.boxes[arrow.head]
        anchors += [_anchor(f"a{i}", tail, head, spots), _anchor(f"b{i}", head, tail, spots)]
    discs = tuple(spot.disc for spot in [*anchors, *spots])
    routed = routes.route(discs, tuple((i, i + 1) for i in range(0, len(anchors), 2)))
    links, tags = [], []
    for arrow, start, end, (bend, at) in zip(
        cells.grid.arrows, anchors[::2], anchors[1::2], routed, strict=True
    ):
        label = f"{arrow.label} = {show(arrow.value)}"
        width, dx, dy = text_width(label, TAG_SIZE), abs(end.x - start.x), abs(end.y - start.y)
        short = bool(arrow.value) and dy < 90 and dx < width + 60
        if short:
            x, y = routes.point_at(start.disc, end.disc, bend, 0.5)
            x, y = (x + width / 2 + 10, y) if dy > dx else (x, y - 18)
            tags.append(Tag(label, round(x), round(y), backed=True))
        style = "alpha" if arrow.value else "zero"
        links.append(
            Link(arrow.label, start.id, end.id, bend, at, "" if short else label, style, quiet=short)
        )
    return anchors, links, tags


def _anchor(name: str, cell: Box, other: Box, spots: Sequence[Spot]) -> Spot:
    """Come into a cell from the side of the other, and stop before its first node or its middle."""
    (x, y), (far_x, far_y) = (((box[0] + box[2]) / 2, (box[1] + box[3]) / 2) for box in (cell, other))
    line: list[Point] = [
        (round(x + (far_x - x) * t / 100), round(y + (far_y - y) * t / 100)) for t in range(99, 5, -1)
    ]
    inside = [(x, y) for x, y in line if cell[0] <= x <= cell[2] and cell[1] <= y <= cell[3]] or [(x, y)]
    place = inside[0]
    for point in inside:
        if any(math.dist(point, (spot.x, spot.y)) < spot.r + 5 for spot in spots):
            break
        place = point
    return Spot(name, *place, 0, kind="anchor")

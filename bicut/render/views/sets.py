"""The Sets view: one box a cell, and one arrow with the total weight for each pair of cells."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, permutations

import numpy as np

from bicut.graph.weights import brief
from bicut.render.bundles import Bundle, bundles
from bicut.render.geometry import routes
from bicut.render.geometry.labels import Labels, around
from bicut.render.indexed import Step
from bicut.render.scene import Box, Canvas, Link, Panel, Picture, Spot, Tag, box_around
from bicut.render.text import tag, wrapped
from bicut.render.theme import STROKES, shade
from bicut.render.views.cells import Cell, cells_of, groups_of, lettered, owners_of, set_name, set_tag
from bicut.render.views.chain.drawing import draw_chain
from bicut.render.views.ground import ALL_NAMED, label_size, names_fit
from bicut.render.views.small_grid import TYPE, small_boxes, small_contents
from bicut.story.frame import Grid
from bicut.story.phrases import counted

_Item = tuple[Spot | None, Tag | None]
_PAD = 9  # inside a box
_MOST_WEIGHED = 14  # with more arrows than this, only the marked ones show their weights


@dataclass(frozen=True)
class _Contents:
    """What a box holds, measured from its top left corner."""

    size: complex
    spots: list[Spot]
    tags: list[Tag]


def draw_sets(step: Step, canvas: Canvas) -> Picture:
    if step.frame.chain is not None:
        return draw_chain(step, canvas)
    grid, graph = step.frame.grid, step.graph
    cells = _grid_cells(step, grid) if grid else cells_of(step)
    owners, ids = owners_of(cells, graph.count), [f"c{at}" for at in range(len(cells))]
    arrows = _grid_arrows(grid) if grid else bundles(step, owners)
    small = bool(grid) and canvas.small
    if grid and small:
        boxes = small_boxes(grid, canvas)
        contents = [_Contents(0j, [], small_contents(step, *one)) for one in zip(cells, boxes, strict=True)]
    else:
        contents = [_contents(step, cell, canvas, len(cells)) for cell in cells]
        places = _grid_places(grid, canvas) if grid else _round_places(cells, arrows)
        boxes = _boxes(places, [one.size for one in contents], canvas, 30 if grid else 44)

    panels, spots = [], []
    labels = Labels(box_around(np.reshape([(0, 0, canvas.width, canvas.height), *boxes], (-1, 2)), 0))
    for at, (cell, box, held) in enumerate(zip(cells, boxes, contents, strict=True)):
        looks = [shade(step.frame.regions[one].role, step.frame.regions[one].index) for one in cell.sets]
        if grid and (role := grid.cells[at].role):
            looks = [shade(role)]
        panels.append(Panel(box, "panel", 1, "" if looks else "muted", 1, corner=10, id=ids[at]))
        for depth, look in enumerate(looks):
            ring = box_around(np.reshape(box, (2, 2)), 3.5 * depth)
            panels.append(
                Panel(ring, look.colour, 0.2 / len(looks), look.colour, 2, look.dash, 10 + 3 * depth)
            )
        labels.block(box)
        spots += [replace(spot, x=spot.x + box[0], y=spot.y + box[1]) for spot in held.spots]
        labels.tags += [replace(one, x=one.x + box[0], y=one.y + box[1]) for one in held.tags]

    margins = [4 - 2 * small + 3.5 * max(len(cell.sets) - 1, 0) for cell in cells]
    rims = [box_around(np.reshape(box, (2, 2)), margin) for box, margin in zip(boxes, margins, strict=True)]
    order, joined = list(STROKES), {(arrow.tail, arrow.head) for arrow in arrows}
    drawn = []
    for arrow in sorted(arrows, key=lambda arrow: order.index(arrow.style)):
        name = arrow.id(ids)
        tail, head, bend = _route(name, arrow, rims, (arrow.head, arrow.tail) in joined)
        style = "thin" if arrow.style == "plain" and len(arrows) > _MOST_WEIGHED else arrow.style
        link = Link(name, tail.id, head.id, bend, style, arrow.doubled, arrow.undirected, 0.7 if small else 1)
        drawn.append((link, arrow, tail, head))
        labels.avoid(curve := routes.samples(tail.disc, head.disc, bend), 1)
        labels.avoid(curve[-2:], 12)
        spots += [tail, head]
    for link, arrow, tail, head in reversed(drawn):
        if small:
            _place_beside(labels, arrow, link, tail, head)
            continue
        weight = arrow.tag(link.id, 15 - 2 * canvas.narrow)
        options = routes.label_options(tail.disc, head.disc, link.bend, weight.h / 2 + 3)
        needed = arrow.marked or len(arrows) <= _MOST_WEIGHED
        labels.place(weight, options, needed=needed, most=0)
    corners = [*rims, *(one.box for one in labels.tags if not one.spare)]
    curves = [routes.samples(tail.disc, head.disc, link.bend) for link, _, tail, head in drawn]
    return Picture(
        box_around(
            np.concatenate([np.reshape([(0, 0, canvas.width, canvas.height), *corners], (-1, 2)), *curves]),
            0 if small else 2,
        ),
        tuple(panels),
        links=tuple(link for link, *_ in drawn),
        spots=tuple(spots),
        tags=tuple(labels.tags),
        groups=groups_of(cells, owners),
    )


def _place_beside(labels: Labels, arrow: Bundle, link: Link, tail: Spot, head: Spot) -> None:
    """An arrow of a small grid is too short to carry its label. A level one has the name above it."""
    x, y = (tail.x + head.x) / 2, (tail.y + head.y) / 2
    level = tail.y == head.y
    for text, side in zip(arrow.label.split(" = ") if level else [arrow.label], (-1, 1), strict=False):
        label = tag(text, TYPE + 1, pad=0, bold=arrow.style != "zero", of=link.id)
        label = replace(label, colour="ink" if label.bold else "muted")
        turns = (90 * side,) if level else (0, 180)
        options = [around(label, x, y, gap, turns) for gap in ((4,) if level else (7, 12, 18))]
        labels.place(label, np.concatenate(options), needed=True)


def _contents(step: Step, cell: Cell, canvas: Canvas, count: int) -> _Contents:
    """Set a cell's heading and some of its nodes in lines, like words."""
    graph, roomy = step.graph, not canvas.narrow and not 10 < step.graph.count <= ALL_NAMED
    size = (15 if count <= 4 else 13) + (2 * roomy if count <= 9 else 0) - 2 * canvas.narrow
    heading = [set_tag(step.frame.regions[at], size, set_name(step.frame.regions[at])) for at in cell.sets]
    words = ("only" if cell.title.endswith(" only") else "") if cell.sets else cell.title
    heading += [tag("\n".join(wrapped(words, size, 150, True)), size, bold=True)] * bool(words)
    nodes, room = cell.nodes.tolist(), (12 if count <= 2 else 5 if count <= 4 else 2) // (1 + canvas.narrow)
    if graph.count > ALL_NAMED and len(nodes) > room + 1:
        held = set(nodes)
        wanted = [
            node
            for node in dict.fromkeys([*step.featured, *graph.by_degree[:200].tolist(), *nodes[:room]])
            if node in held
        ]
        nodes = wanted[: max(room, sum(node in step.letters for node in wanted))]
    if len(cell.nodes) != 1 and (len(cell.nodes) > 3 or not nodes):
        heading.append(tag(counted(len(cell.nodes), "node"), size - 1, colour="muted"))

    radius = size
    inside = graph.count <= 64 and names_fit(graph.labels, radius)
    items: list[_Item] = []
    for node in nodes:
        letter, name, label = step.letters.get(node), f"n{node}", graph.labels[node]
        spot = Spot(name, 0, 0, 5, graph.document.nodes[node], kind="terminal" if letter else "node")
        if inside and letter in (None, label):
            items.append((replace(spot, r=radius, label=label, size=label_size(label, radius)), None))
        else:
            lines = wrapped(
                lettered(step, node), size - 1, 110 if canvas.narrow or count > 4 else 230, bool(letter)
            )
            items.append((spot, tag("\n".join(lines), size - 1, bold=bool(letter), of=name)))
    if rest := len(cell.nodes) - len(nodes):
        items.append((None, tag(f"and {rest:,} more", size - 1, colour="muted")))

    def extent(spot: Spot | None, text: Tag | None) -> complex:
        across = 2 * spot.r + 4 * bool(text) if spot else 0
        return complex(
            across + (text.w if text else 0), max(2 * spot.r if spot else 0, text.h if text else 0)
        )

    rows: list[list[_Item]] = [[(None, one) for one in heading], items]
    extents = [extent(*item) for row in rows for item in row]
    area = sum((one.real + 9) * (one.imag + 4) for one in extents)
    heading_width = min(sum(one.w + 9 for one in heading), 130 if canvas.narrow else 260)
    width = max(
        math.sqrt((1.5 if canvas.narrow else 2.6) * area), heading_width, *(one.real for one in extents)
    )
    spots, tags, y, widest = [], [], float(_PAD), 0.0
    for row in rows:
        lines_of_items: list[list[_Item]] = []
        x = math.inf
        for item in row:
            if x + extent(*item).real > width:
                lines_of_items.append([])
                x = 0
            lines_of_items[-1].append(item)
            x += extent(*item).real + 9
        for line in lines_of_items:
            x, height = _PAD, max(extent(*item).imag for item in line)
            for disc, text in line:
                right = x + extent(disc, text).real
                if disc:
                    spots.append(replace(disc, x=round(x + disc.r), y=round(y + height / 2)))
                if text:
                    tags.append(replace(text, x=round(right - text.w / 2), y=round(y + height / 2)))
                x = right + 9
            y, widest = y + height + 4, max(widest, x - 9)
    return _Contents(complex(math.ceil(max(widest + _PAD, 56)), math.ceil(y + _PAD - 4)), spots, tags)


def _round_places(cells: Sequence[Cell], arrows: Sequence[Bundle]) -> list[complex]:
    """Return points on the rim of the square from −1 − i to 1 + i, with the outside on the left."""
    count = len(cells)
    if count == 1:
        return [0j]
    turns = np.exp(1j * (math.pi + 2 * math.pi * np.arange(count) / count))
    points = [
        complex(p.real / abs(turns.real).max(), p.imag / max(abs(turns.imag).max(), 0.5)) for p in turns
    ]
    if count == 3:
        points = (
            [-1 + 0j, 1 - 1j, 1 + 1j]
            if len(cells[2].sets) < 2 or not cells[1].sets
            else [-1 + 1j, -1j, 1 + 1j]
        )
    if count == 4 and len(cells[3].sets) == 2 and not cells[0].sets:  # a pair, as in Fig. 3
        return [points[0], points[1], points[3], points[2]]
    if not 4 <= count <= 6:
        return points

    def length(order: Sequence[int]) -> float:
        return float(sum(abs(turns[order[arrow.tail]] - turns[order[arrow.head]]) for arrow in arrows))

    best = min(
        ((0, *rest) for rest in permutations(range(1, count))), key=lambda order: round(length(order), 6)
    )
    return [points[at] for at in best]


def _boxes(places: Sequence[complex], sizes: Sequence[complex], canvas: Canvas, gap: float) -> list[Box]:
    """Spread the boxes over the canvas, and beyond it if they would be closer than `gap`."""
    middle, room = complex(canvas.width, canvas.height) / 2, complex(canvas.width - 24, canvas.height - 24)
    if len(places) <= 3 and not canvas.narrow:
        room = complex(room.real - 60, room.imag - 40)
    if len(places) == 2 and canvas.narrow:
        places = [1j * place for place in places]
    while True:
        centres = [
            middle
            + complex(place.real * max(room.real - size.real, 1), place.imag * max(room.imag - size.imag, 1))
            / 2
            for place, size in zip(places, sizes, strict=True)
        ]
        if all(
            abs((p - q).real) > (s + t).real / 2 + gap or abs((p - q).imag) > (s + t).imag / 2 + gap
            for (p, s), (q, t) in combinations(zip(centres, sizes, strict=True), 2)
        ):
            corners = [
                complex(np.round(centre - size / 2)) for centre, size in zip(centres, sizes, strict=True)
            ]
            return [(c.real, c.imag, (c + s).real, (c + s).imag) for c, s in zip(corners, sizes, strict=True)]
        room *= 1.04


def _route(name: str, arrow: Bundle, boxes: Sequence[Box], opposed: bool) -> tuple[Spot, Spot, float]:
    """Run from the rim of one box to the rim of another, beside the opposite arrow and round other boxes."""
    one, other = (
        complex(box[0] + box[2], box[1] + box[3]) / 2 for box in (boxes[arrow.tail], boxes[arrow.head])
    )
    along = (other - one) / abs(other - one)
    aside = -11j * along * opposed

    def rim(box: Box, start: complex, way: complex, end: str) -> Spot:
        across = (box[2 * (way.real > 0)] - start.real) / way.real if abs(way.real) > 1e-9 else math.inf
        down = (box[1 + 2 * (way.imag > 0)] - start.imag) / way.imag if abs(way.imag) > 1e-9 else math.inf
        point = start + way * min(across, down)
        return Spot(name + end, round(point.real), round(point.imag), 0)

    tail, head = (
        rim(boxes[arrow.tail], one + aside, along, "t"),
        rim(boxes[arrow.head], other + aside, -along, "h"),
    )
    others = np.reshape([box for at, box in enumerate(boxes) if at not in (arrow.tail, arrow.head)], (-1, 4))

    def blocked(bend: float) -> int:
        points = routes.samples(tail.disc, head.disc, bend)[:, None]
        return int(((others[:, :2] - 4 < points) & (points < others[:, 2:] + 4)).all(2).sum())

    usual = 6 * opposed
    bends = [usual + turn for turn in (0, 14, -14, 26, -26, 40, -40)]
    return tail, head, min(bends, key=blocked) if blocked(usual) else usual


def _grid_cells(step: Step, grid: Grid) -> list[Cell]:
    return [Cell(np.flatnonzero(step.graph.nodes(cell.nodes)), (), cell.label) for cell in grid.cells]


def _grid_places(grid: Grid, canvas: Canvas) -> list[complex]:
    columns, rows = max(cell.column for cell in grid.cells) or 1, max(cell.row for cell in grid.cells) or 1
    places = [complex(2 * cell.column / columns - 1, 2 * cell.row / rows - 1) for cell in grid.cells]
    return [complex(place.imag, place.real) for place in places] if canvas.narrow else places


def _grid_arrows(grid: Grid) -> list[Bundle]:
    return [
        Bundle(
            arrow.tail,
            arrow.head,
            "alpha" if arrow.value else "zero",
            f"{arrow.label} = {brief(arrow.value)}",
            weight=0,
            marked=True,
            doubled=False,
            undirected=False,
        )
        for arrow in grid.arrows
    ]

"""From a frame to its picture."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bicut.render.arc_styles import WEIGHTLESS, links_of
from bicut.render.geometry import cell_boxes, fold, regions, routes
from bicut.render.geometry.arrangement import Arrangement, arrange, venn
from bicut.render.geometry.fold import View
from bicut.render.scene import TAG_SIZE, Area, Box, Disc, Key, Link, Picture, Point, Spot, Tag
from bicut.render.theme import CONTRACTED, STROKES, shade, text_width
from bicut.story.frame import ArcStyle, Story

FOLD_RADIUS = 27
_LONGEST_LABEL = 16


class Composer:
    """Draws a story's frames, numbered from 0."""

    def __init__(self, story: Story) -> None:
        self.views = fold.views(story)
        self._arranged: dict[int, Picture] = {}

    def picture(self, index: int, *, arranged: bool = False, flow: bool = False) -> Picture:
        view = self.views[index]
        grid = view.frame.grid
        if (grid and grid.always) or (arranged and self.can_arrange(index)):
            if index not in self._arranged:
                grid = grid or venn(list(view.positions), view.frame.regions)
                radius = FOLD_RADIUS - 4 if view.folded else view.radius
                self._arranged[index] = _draw(view, arrange(grid, view.positions, view.weights, radius))
            picture = self._arranged[index]
        else:
            picture = replace(self._at_home[index], box=self._box)
        if not flow:
            return picture
        links = links_of(view, picture.spots, flow=True)
        return replace(picture, links=tuple(links), legend=_legend(view, links))

    def question(self, index: int) -> Picture:
        """Return what the student sees before a prediction is revealed."""
        return replace(_draw(unanswered(self.views[index])), box=self._box)

    def can_arrange(self, index: int) -> bool:
        frame = self.views[index].frame
        return not frame.grid.always if frame.grid else any(region.nodes for region in frame.regions)

    @cached_property
    def _at_home(self) -> list[Picture]:
        return [_draw(view) for view in self.views]

    @cached_property
    def _box(self) -> Box:
        """One box for all frames, so that the camera stays still."""
        return _around(point for picture in self._at_home for point in (picture.box[:2], picture.box[2:]))


def _draw(view: View, cells: Arrangement | None = None) -> Picture:
    spots = list(_spots(view, cells.positions if cells else view.positions))
    anchors, arrows, beside = cell_boxes.arrows(cells, spots) if cells else ([], [], [])
    links = links_of(view, spots, latent=bool(arrows)) + arrows
    panels, tags = cell_boxes.panels(cells) if cells else ([], [])
    tags += beside
    discs = {spot.id: spot.disc for spot in spots + anchors}
    curves = [(discs[link.tail], discs[link.head], link.bend) for link in links]
    on_arcs = np.concatenate([np.empty((0, 2)), *(routes.samples(*curve) for curve in curves)])

    spots = [_with_clear_badge(spot, on_arcs) if spot.badge else spot for spot in spots]
    taken = [disc for spot in spots for disc in _claims(spot)]
    taken += [(*routes.point_at(*curve, 0.97), 3) for curve in curves]  # arrowheads
    taken += [disc for tag in tags for disc in _text_claims(tag.text, tag.x, tag.y)]
    taken += [
        (*routes.point_at(*curve, link.at), 11)
        for link, curve in zip(links, curves, strict=True)
        if not link.quiet
    ]
    areas, labels = _areas(view, spots, cells, taken, on_arcs)
    corners = [(x + side * r, y + side * r) for x, y, r in taken for side in (-1, 1)]
    corners += [point for area in areas for ring in area.rings for point in ring]
    corners += [point for panel in panels for point in (panel.box[:2], panel.box[2:])]
    corners += [tuple(on_arcs.min(0)), tuple(on_arcs.max(0))] if links else []
    left, top, right, bottom = _around(corners or [(0, 0)])
    return Picture(
        (left - 8, top - 8, right + 8, bottom + 8),
        tuple(panels),
        tuple(areas),
        tuple(links),
        tuple(spots + anchors),
        tuple(tags + labels),
        _legend(view, links),
    )


def unanswered(view: View) -> View:
    """Return the view without anything that would give its prediction away."""
    frame = view.frame
    marks = tuple(mark for mark in frame.marks if mark.style in (ArcStyle.DOUBLED, *WEIGHTLESS))
    given = frame.prediction.given[-fold.MOST_REGIONS :] if frame.prediction else ()
    return replace(view, frame=replace(frame, regions=given, marks=marks))


def _around(points: Iterable[Point]) -> Box:
    xs, ys = zip(*points, strict=True)
    return math.floor(min(xs)), math.floor(min(ys)), math.ceil(max(xs)), math.ceil(max(ys))


def _spots(view: View, positions: Mapping[str, Point]) -> Iterator[Spot]:
    merged = {node for region in view.frame.regions if region.role in CONTRACTED for node in region.nodes}
    for node, spot_id in view.ids.items():
        letters = [letter for letter, holder in view.frame.badges.items() if holder == node]
        kind = "terminal" if letters else "merged" if node in merged else "node"
        name, label, radius = node, " ".join(node.split()), view.radius
        if count := view.folded.get(node):
            kind, name, label, radius = "fold", f"{count:,} more", f"+{count}", FOLD_RADIUS
        if len(label) > _LONGEST_LABEL:
            label = label[: _LONGEST_LABEL - 1] + "…"
        size = min(view.radius - 1, math.floor((2 * radius - 5) / max(text_width(label, 1), 1)))
        below = size < 11
        badge = "" if letters == [node] else ", ".join(letters)
        yield Spot(spot_id, *positions[node], radius, name, label, 13 if below else size, below, badge, kind)


def _with_clear_badge(spot: Spot, on_arcs: np.ndarray) -> Spot:
    """Move the badge round its node to where it hides no arrowhead, if the top right would."""

    def clearance(option: Spot) -> float:
        return float(np.hypot(*(on_arcs - option.badge_place).T).min(initial=17))

    angles = (45, 135, 90, 0, 180) + (315, 225, 270) * (not spot.below)
    return max((replace(spot, badge_angle=angle) for angle in angles), key=clearance)


def _claims(spot: Spot) -> Iterator[Disc]:
    """Return discs over a node, its badge and its label."""
    yield spot.disc
    if spot.badge:
        yield from _text_claims(spot.badge, *spot.badge_place)
    if spot.below:
        yield from _text_claims(spot.label, spot.x, spot.y + spot.r + 10)


def _text_claims(text: str, x: float, y: float) -> list[Disc]:
    half = max(text_width(text, TAG_SIZE) / 2 - 4, 0)
    steps = 1 + int(half / 8)
    return [(x - half + 2 * half * i / steps, y, 11) for i in range(steps + 1)]


def _areas(
    view: View,
    spots: Sequence[Spot],
    cells: Arrangement | None,
    taken: list[Disc],
    on_arcs: np.ndarray,
) -> tuple[list[Area], list[Tag]]:
    """Return the regions, largest first, and a label for each piece. The labels are added to `taken`."""
    place = {node: i for i, node in enumerate(view.ids)}
    sets = [frozenset(place[v] for v in region.nodes) for region in view.frame.regions]
    if not any(sets):
        return [], []
    filled = zip(cells.boxes, cells.grid.cells, strict=True) if cells else ()
    shapes = regions.outlines(
        tuple(spot.disc for spot in spots),
        tuple(sets),
        tuple((box, frozenset(place[v] for v in cell.nodes)) for box, cell in filled),
    )
    edges = [[regions.along(piece[0]) for piece in shape] for shape in shapes]
    areas, tags = [], []
    for i in sorted((i for i, members in enumerate(sets) if members), key=lambda i: -len(sets[i])):
        region = view.frame.regions[i]
        look = shade(region.role, region.index)
        members = tuple(spots[j].id for j in sorted(sets[i]))
        areas.append(Area(region.label, members, tuple(ring for piece in shapes[i] for ring in piece), look))
        others = [edge for j, own in enumerate(edges) if j != i for edge in own]
        for number, piece in enumerate(sorted(shapes[i], key=lambda piece: -len(piece[0]))[:4]):
            text = region.label.split(" · ")[0] if number else region.label
            width = text_width(text, TAG_SIZE) + 14
            x, y = regions.label_place(piece[0], width, np.array(taken), np.concatenate([on_arcs, *others]))
            tags.append(Tag(text, x, y, look))
            taken += _text_claims(text, x, y)
    return areas, [tag for tag in tags if tag.text]


def _legend(view: View, links: Sequence[Link]) -> tuple[Key, ...]:
    frame = view.frame
    keys = [
        Key(
            (region.label if region.nodes else f"{region.label} = ∅")
            + (f": {region.meaning}" if region.meaning else ""),
            shade(region.role, region.index),
        )
        for region in frame.regions
    ]
    meanings = {str(mark.style): mark.meaning for mark in frame.marks if mark.meaning}
    if view.folded:  # the two look alike
        meanings["heavy"] = "too heavy, or uncut at a fold"
    drawn = [link for link in links if not link.latent]
    undirected = all(link.undirected for link in drawn)
    for style, stroke in reversed(STROKES.items()):
        if stroke.words and any(link.style == style for link in drawn):
            keys.append(Key(meanings.get(style, stroke.words), style=style, undirected=undirected))
    if any(link.doubled for link in drawn):
        keys.append(
            Key(meanings.get(ArcStyle.DOUBLED, "doubled"), style="plain", doubled=True, undirected=undirected)
        )
    return (*dict.fromkeys(keys), *map(Key, view.notes))

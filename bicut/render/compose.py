"""From a frame to its picture."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from bicut.render import fold, layout, regions, routes
from bicut.render.fold import View
from bicut.render.look import CONTRACTED, STROKES, shade, text_width
from bicut.render.scene import TAG_SIZE, Area, Box, Disc, Key, Link, Panel, Picture, Point, Spot, Tag
from bicut.story.frame import Arc, ArcStyle, Frame, Story
from bicut.weights import Weight, show

FOLD_RADIUS = 27
_MOST_WEIGHTS = 44  # with more arcs than this, only the marked ones show their weights
_LONGEST_LABEL = 16
_WEIGHTLESS = (ArcStyle.REMOVED, ArcStyle.HIDDEN)
_BY_RANK = (ArcStyle.PATH, ArcStyle.CUT, ArcStyle.ALPHA, ArcStyle.TWICE, *_WEIGHTLESS)


class Composer:
    """Draws a story's frames, numbered from 0."""

    def __init__(self, story: Story) -> None:
        self.story = story
        self.views = fold.views(story)
        self.weighted = any(weight != 1 for _, _, weight in story.graph.arcs)

    def picture(self, index: int, *, arranged: bool = False, flow: bool = False) -> Picture:
        view = self.views[index]
        grid = view.frame.grid
        if (grid and grid.always) or (arranged and self.can_arrange(index)):
            grid = grid or layout.venn(list(view.positions), view.frame.regions)
            radius = FOLD_RADIUS - 4 if view.folded else view.radius
            return self._draw(view, flow, layout.arrange(grid, view.positions, view.weights, radius))
        picture = self._draw(view, flow) if flow else self._at_home[index]
        return replace(picture, box=self._box)

    def question(self, index: int) -> Picture:
        """Return what the student sees before a prediction is revealed."""
        return replace(self._draw(unanswered(self.views[index]), False), box=self._box)

    def can_arrange(self, index: int) -> bool:
        frame = self.views[index].frame
        return not frame.grid.always if frame.grid else any(region.nodes for region in frame.regions)

    def undirected(self, frame: Frame) -> bool:
        return self.story.graph.undirected and not frame.game  # the game removes one direction at a time

    def link_ids(self, view: View, arcs: Iterable[Arc]) -> list[str]:
        ends = ((view.ids[tail], view.ids[head]) for tail, head in arcs)
        return sorted({"-".join(sorted(pair) if self.undirected(view.frame) else pair) for pair in ends})

    @cached_property
    def _at_home(self) -> list[Picture]:
        return [self._draw(view, False) for view in self.views]

    @cached_property
    def _box(self) -> Box:
        """One box for all frames, so that the camera stays still."""
        return _around(point for picture in self._at_home for point in (picture.box[:2], picture.box[2:]))

    def _draw(self, view: View, flow: bool, cells: layout.Arrangement | None = None) -> Picture:
        frame = view.frame
        spots = list(_spots(view, cells.positions if cells else view.positions))
        links = self._links(view, spots, flow, latent=bool(cells and cells.grid.arrows))
        anchors, arrows = _arrows(cells, spots) if cells else ([], [])
        links += arrows
        panels, tags = _grid(cells) if cells else ([], [])
        discs = {spot.id: spot.disc for spot in spots + anchors}
        curves = [routes.controls(discs[link.tail], discs[link.head], link.bend) for link in links]
        traced = routes.trace(np.array(curves).reshape(-1, 4)).ravel()
        on_arcs = np.stack([traced.real, traced.imag], axis=1)

        taken = [box for spot in spots for box in _claims(spot)]
        taken += [disc for tag in tags for disc in _text_claims(tag.text, tag.x, tag.y)]
        taken += [
            (*routes.point_at(discs[link.tail], discs[link.head], link.bend, link.at), 11)
            for link in links
            if link.label and not link.quiet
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
            (*_legend(frame, links), *map(Key, view.notes)),
        )

    def _links(self, view: View, spots: Sequence[Spot], flow: bool, latent: bool) -> list[Link]:
        frame, undirected = view.frame, self.undirected(view.frame)
        place = {node: i for i, node in enumerate(view.ids)}
        arcs = [(u, v) for u, v in view.weights if not undirected or view.ids[u] < view.ids[v]]
        routed = routes.route(
            tuple(spot.disc for spot in spots), tuple((place[u], place[v]) for u, v in arcs)
        )
        styles = marked_styles(view, undirected)
        doubled = marked(frame, ArcStyle.DOUBLED, undirected)
        tags = {arc: mark.tag for mark in frame.marks if mark.tag for arc in mark.arcs}
        amounts = frame.flow.amounts if flow and frame.flow else None
        crowded = len(arcs) > _MOST_WEIGHTS and not frame.game
        links = []
        for arc, (bend, at) in zip(arcs, routed, strict=True):
            mark, weight = styles.get(arc), view.weights[arc]
            if mark is ArcStyle.HIDDEN:
                continue
            bundle = any(end in view.folded for end in arc)
            style = str(mark or ("faint" if bundle else self._unmarked(weight, crowded, frame)))
            label = f"2×{show(weight)}" if arc in doubled else show(weight)
            quiet = not (self.weighted or bundle or arc in doubled) or (not mark and (crowded or bundle))
            if tag := tags.get(arc) or (undirected and tags.get(arc[::-1])):
                label, quiet = f"{tag}: {label}", False
            ends, one_way = arc, not undirected
            if amounts is not None and mark is not ArcStyle.REMOVED:
                amount = amounts.get(arc, 0) - (amounts.get(arc[::-1], 0) if undirected else 0)
                if amount < 0:
                    ends, bend, at = arc[::-1], -bend, 1 - at
                if amount or mark:
                    label, quiet = (
                        f"{show(max(amount, -amount))}/{show(weight * (2 if arc in doubled else 1))}",
                        False,
                    )
                style, one_way = str(mark or ("flow" if amount else "faint")), one_way or bool(amount)
            tail, head = view.ids[ends[0]], view.ids[ends[1]]
            hidden = latent and mark in (None, ArcStyle.ALPHA)
            link_id = self.link_ids(view, [arc])[0]
            links.append(
                Link(link_id, tail, head, bend, at, label, style, arc in doubled, not one_way, quiet, hidden)
            )
        order = list(STROKES)
        return sorted(links, key=lambda link: order.index(link.style))

    def _unmarked(self, weight: Weight, crowded: bool, frame: Frame) -> str:
        heavy = self.story.heavy_above
        if not frame.game and (weight == math.inf or (heavy is not None and weight > heavy)):
            return "heavy"
        return "thin" if crowded else "plain"


def marked(frame: Frame, style: ArcStyle, undirected: bool) -> set[Arc]:
    arcs = {arc for mark in frame.marks if mark.style is style for arc in mark.arcs}
    return arcs | {(v, u) for u, v in arcs if undirected}


def marked_styles(view: View, undirected: bool) -> dict[Arc, ArcStyle]:
    """Return the style that wins on each marked arc. Arcs inside a contracted set are hidden."""
    styles = {arc: style for style in _BY_RANK for arc in marked(view.frame, style, undirected)}
    for region in view.frame.regions:
        if region.role in CONTRACTED:
            styles |= {arc: ArcStyle.HIDDEN for arc in view.weights if {*arc} <= {*region.nodes}}
    return styles


def unanswered(view: View) -> View:
    """Return the view without anything that would give its prediction away."""
    frame = view.frame
    marks = tuple(mark for mark in frame.marks if mark.style in (ArcStyle.DOUBLED, *_WEIGHTLESS))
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


def _claims(spot: Spot) -> Iterator[Disc]:
    """Return discs over a node, its badge and its label."""
    yield spot.disc
    if spot.badge:
        yield from _text_claims(spot.badge, spot.x + spot.r * 0.85, spot.y - spot.r * 0.85)
    if spot.below:
        yield from _text_claims(spot.label, spot.x, spot.y + spot.r + 10)


def _text_claims(text: str, x: float, y: float) -> list[Disc]:
    half = max(text_width(text, TAG_SIZE) / 2 - 4, 0)
    return [(x + float(dx), y, 11) for dx in np.linspace(-half, half, 2 + int(half / 8))]


def _areas(
    view: View,
    spots: Sequence[Spot],
    cells: layout.Arrangement | None,
    taken: list[Disc],
    on_arcs: np.ndarray,
) -> tuple[list[Area], list[Tag]]:
    """Return the regions, largest first, and a label for each piece. The labels are added to `taken`."""
    place = {node: i for i, node in enumerate(view.ids)}
    sets = [frozenset(place[v] for v in region.nodes) for region in view.frame.regions]
    if not any(sets):
        return [], []
    boxes = zip(cells.boxes, cells.grid.cells, strict=True) if cells else ()
    shapes = regions.outlines(
        tuple(spot.disc for spot in spots),
        tuple(sets),
        tuple((box, frozenset(place[v] for v in cell.nodes)) for box, cell in boxes),
    )
    areas, tags = [], []
    for i in sorted((i for i, members in enumerate(sets) if members), key=lambda i: -len(sets[i])):
        region = view.frame.regions[i]
        look = shade(region.role, region.index)
        members = tuple(spots[j].id for j in sorted(sets[i]))
        areas.append(Area(region.label, members, tuple(ring for piece in shapes[i] for ring in piece), look))
        others = [regions.along(piece[0]) for j, shape in enumerate(shapes) if j != i for piece in shape]
        for number, piece in enumerate(sorted(shapes[i], key=lambda piece: -len(piece[0]))[:4]):
            text = region.label.split(" · ")[0] if number else region.label
            width = text_width(text, TAG_SIZE) + 14
            x, y = regions.label_place(piece[0], width, np.array(taken), np.concatenate([on_arcs, *others]))
            tags.append(Tag(text, x, y, look))
            taken += _text_claims(text, x, y)
    return areas, [tag for tag in tags if tag.text]


def _grid(cells: layout.Arrangement) -> tuple[list[Panel], list[Tag]]:
    grid = cells.grid
    left, top, _, _ = _around(box[:2] for box in cells.boxes)
    panels, tags = [], []
    for cell, box in zip(grid.cells, cells.boxes, strict=True):
        panels.append(Panel(box, shade(cell.role) if cell.role else None))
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
    return panels, tags


def _arrows(cells: layout.Arrangement, spots: Sequence[Spot]) -> tuple[list[Spot], list[Link]]:
    """Return the arrows between cells, as links between unseen spots just clear of each cell's nodes."""

    def anchor(name: str, start: int, end: int) -> Spot:
        (left, top, right, bottom), goal = cells.boxes[start], cells.boxes[end]
        x, y = (left + right) / 2, (top + bottom) / 2
        dx, dy = (goal[0] + goal[2]) / 2 - x, (goal[1] + goal[3]) / 2 - y
        steps = (
            Spot(name, round(x + dx * t), round(y + dy * t), 0, kind="anchor")
            for t in np.arange(0.06, 0.4, 0.01)
        )
        clear = (a for a in steps if all(math.dist((a.x, a.y), (s.x, s.y)) > s.r + 5 for s in spots))
        return next(clear, Spot(name, x, y, 0, kind="anchor"))

    arrows = cells.grid.arrows
    anchors = [
        spot
        for i, arrow in enumerate(arrows)
        for spot in (anchor(f"a{i}", arrow.tail, arrow.head), anchor(f"b{i}", arrow.head, arrow.tail))
    ]
    discs = tuple(spot.disc for spot in [*anchors, *spots])
    routed = routes.route(discs, tuple((2 * i, 2 * i + 1) for i in range(len(arrows))))
    return anchors, [
        Link(
            a.label,
            f"a{i}",
            f"b{i}",
            *routed[i],
            f"{a.label} = {show(a.value)}",
            "alpha" if a.value else "zero",
        )
        for i, a in enumerate(arrows)
    ]


def _legend(frame: Frame, links: Sequence[Link]) -> Iterator[Key]:
    keys = [
        Key(
            (region.label if region.nodes else f"{region.label} = ∅")
            + (f": {region.meaning}" if region.meaning else ""),
            shade(region.role, region.index),
        )
        for region in frame.regions
    ]
    meanings = {str(mark.style): mark.meaning for mark in frame.marks if mark.meaning}
    drawn = [link for link in links if not link.latent]
    undirected = all(link.undirected for link in drawn)
    for style, stroke in reversed(STROKES.items()):
        if stroke.words and any(link.style == style for link in drawn):
            keys.append(Key(meanings.get(style, stroke.words), style=style, undirected=undirected))
    if any(link.doubled for link in drawn):
        keys.append(
            Key(meanings.get(ArcStyle.DOUBLED, "doubled"), style="plain", doubled=True, undirected=undirected)
        )
    return iter(dict.fromkeys(keys))

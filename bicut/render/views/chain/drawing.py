"""The picture: the smallest member on the left, and each set's cost on the line that bounds it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bicut.graph.weights import brief
from bicut.render.bundles import Bundle, bundles
from bicut.render.geometry import routes
from bicut.render.geometry.labels import Labels, around, at_points
from bicut.render.indexed import REMOVED, Mask, Step
from bicut.render.scene import (
    Area,
    Canvas,
    Group,
    Key,
    Link,
    Panel,
    Picture,
    Point,
    Spot,
    Tag,
    box_around,
    packed_points,
)
from bicut.render.text import tag, text_width, wrapped
from bicut.render.theme import CONTRACTED, STROKES, shade
from bicut.render.views.cells import group, lettered, set_name, set_tag
from bicut.render.views.chain.folding import Border, fold
from bicut.render.views.chain.seating import Room, Unit, columns_of
from bicut.render.views.ground import label_size, names_fit
from bicut.render.views.untangling import untangled
from bicut.story.frame import Region, Role
from bicut.story.phrases import counted

_INSET = 4  # between the outlines of two regions
_MOST_FOLDED = 7  # lines in a chain that is folded
_WEIGHED_CUT = 12  # with up to this many marked arrows, each shows its weight


@dataclass(frozen=True)
class _Scale:
    """Sizes and limits on one kind of canvas. A pair is for names beside their discs, then inside them."""

    type: int
    radii: tuple[int, int]
    lane_widths: tuple[int, int]
    rows: tuple[int, int]
    units: tuple[int, int]
    arrows: int


_WIDE = _Scale(14, (8, 17), (92, 62), (4, 4), (18, 22), 44)
_NARROW = _Scale(12, (7, 13), (62, 52), (4, 5), (12, 16), 26)
_SMALL = _Scale(11, (5, 10), (52, 44), (3, 4), (7, 11), 14)


def draw_chain(step: Step, canvas: Canvas) -> Picture:
    return _Drawing(step, canvas).picture()


class _Drawing:
    def __init__(self, step: Step, canvas: Canvas) -> None:
        self.step, self.graph, self.canvas = step, step.graph, canvas
        self.scale = scale = _SMALL if canvas.small else _NARROW if canvas.narrow else _WIDE
        self.regions = sorted(
            (region for region in step.frame.regions if region.role not in CONTRACTED and region.nodes),
            key=lambda region: len(region.nodes),
        )
        merged = [
            one
            for region, one in zip(step.frame.regions, step.sets, strict=False)
            if region.role in CONTRACTED
        ]
        free = np.flatnonzero(~np.any([np.zeros(self.graph.count, bool), *merged], axis=0))
        self.inside = inside = names_fit([self.graph.labels[node] for node in free], scale.radii[1])
        lanes = int((canvas.width - 8) // scale.lane_widths[inside])
        self.folding = fold(step.frame.chain or (), self.regions, lanes - 1, min(lanes - 2, _MOST_FOLDED))
        self.borders = [self.graph.nodes(border.nodes) for border in self.folding.borders]
        self.crossing = [self.graph.nodes(region.nodes) for region in self.folding.crossing]
        rim = 2 + _INSET * max(len(self.regions), 1)
        self.foot = 1.5 * scale.type
        self.box = (
            rim,
            round(3 * scale.type + rim),
            canvas.width - 4,
            round(canvas.height - self.foot - rim),
        )
        room = Room(self.box, lanes, scale.rows[inside], scale.units[inside])
        self.columns = columns_of(step, self.borders, self.crossing, room)
        self.units = [unit for column in self.columns for band in column.bands for unit in band.units()]
        self.ids = [f"n{unit.nodes[0]}" if unit.single else f"c{at}" for at, unit in enumerate(self.units)]
        self.piled = any(not unit.single and not unit.merged for unit in self.units)
        self.owners = np.zeros(self.graph.count, np.intp)
        for at, unit in enumerate(self.units):
            self.owners[unit.nodes] = at

    def picture(self) -> Picture:
        tags, whole = self._tags(), (0, 0, self.canvas.width, self.canvas.height)
        boxes = [whole, *(one.box for one in tags if not one.spare)]
        groups = [
            group(self.ids[at], unit.merged.label if unit.merged else "", self.owners == at)
            for at, unit in enumerate(self.units)
            if not unit.single
        ]
        groups += [
            Group(_cut_id(at), "", b"", np.packbits(arcs, bitorder="little").tobytes() or b"\0")
            for at, arcs in enumerate(self.cuts)
        ]
        return Picture(
            box_around(np.reshape(boxes, (-1, 2)), 0),
            tuple(self._panels()),
            tuple(self.areas),
            links=tuple(link for link, _ in self.links),
            spots=tuple(self.spots),
            tags=tuple(tags),
            legend=tuple(map(Key, filter(None, self._notes()))),
            groups=tuple(groups),
            places=packed_points(np.array([(spot.x, spot.y) for spot in self.spots])[self.owners]),
        )

    def _notes(self) -> Iterator[str]:
        if self.borders:
            yield "a line's number: the weight that crosses it leftwards"
        drawn, count = len(self.links), len(self.all_bundles)
        left_out = ["+n stands for n nodes"] * self.piled + [f"{drawn} of {count} arrows drawn"] * (
            drawn < count
        )
        yield "; ".join(left_out)

    @cached_property
    def all_bundles(self) -> list[Bundle]:
        return bundles(self.step, self.owners)

    @cached_property
    def pairs(self) -> tuple[tuple[int, int], ...]:
        """The units that an arrow joins whatever is marked: all, or else those that some line pays for."""
        step, most = self.step, self.scale.arrows
        pairs = [(one.tail, one.head) for one in self.all_bundles]
        asking = step.frame.prediction and not step.marked.any()  # then each arc may count
        if len(pairs) <= (most if asking else 0 if self.piled else 0.6 * most):
            return tuple(pairs)
        place = [at for at, column in enumerate(self.columns) for _ in range(column.seats)]
        if self.borders:
            pairs = [
                (u, v) for u, v in pairs if place[u] > place[v] or (step.undirected and place[u] < place[v])
            ]
        else:
            pairs = [
                (u, v) for u, v in pairs if self._side(self.units[u]) > 0 or self._side(self.units[v]) < 0
            ]
        return tuple(pairs) if len(pairs) <= most else ()

    @cached_property
    def spots(self) -> list[Spot]:
        scale, starts, boxes = self.scale, [], []
        r = scale.radii[1]
        hanging = 0 if self.inside else 1.4 * scale.type  # a name goes below its disc
        size = complex(scale.lane_widths[self.inside] - 8, 2 * r + 12 + hanging)
        for column in self.columns:
            width, lanes = column.right - column.left, column.lanes(scale.rows[self.inside])
            aside = min(max(size.real / 2 + 4, 0.14 * width), width / lanes / 2)
            for band in column.bands:
                height, rows = band.bottom - band.top, math.ceil(band.seats / lanes)
                margin = min(r + 4 + scale.type / 2, height / 2)
                top, bottom = band.top + margin, max(band.bottom - margin - hanging, band.top + margin)
                for seat in range(band.seats):
                    row, lane = divmod(seat, lanes)
                    y = top + (bottom - top) * (row / (rows - 1) if rows > 1 else 0.5)
                    starts.append(complex(round(column.left + width * (lane + 0.5) / lanes), round(y)))
                    boxes.append((column.left + aside, top, column.right - aside, bottom))
        for at, side in enumerate(map(self._side, self.units)):
            left, top, right, bottom = boxes[at]
            side *= right - left > size.real  # in a narrow column it stays in the middle
            boxes[at] = (right if side > 0 else left, top, left if side < 0 else right, bottom)
        edges = tuple(sorted({(min(pair), max(pair)) for pair in self.pairs}))
        points = untangled(tuple(starts), tuple(boxes), edges, size)
        return [self._spot(*parts) for parts in zip(self.units, self.ids, points, strict=True)]

    def _side(self, unit: Unit) -> int:
        """The sink keeps to the left of its column, and the source to the right."""
        if unit.merged:
            return -1 if unit.merged.role is Role.CONTRACTED_Z else 1
        return {"t": -1, "s": 1}.get(self.step.letters.get(int(unit.nodes[0]), ""), 0)

    def _spot(self, unit: Unit, name: str, point: complex) -> Spot:
        x, y, r = point.real, point.imag, self.scale.radii[1] + 2
        if region := unit.merged:
            size, fills = label_size(region.label, r), (shade(region.role).colour,)
            return Spot(name, x, y, r, region.label, region.label, size, "terminal", fills)
        if not unit.single:
            label, fills = f"+{brief(len(unit.nodes))}", (shade(Role.CONTRACTED).colour,)
            size = min(label_size(label, r + 1), self.scale.type)
            return Spot(name, x, y, r, counted(len(unit.nodes), "node"), label, size, fills=fills)
        node, r = int(unit.nodes[0]), self.scale.radii[self.inside]
        label = self.graph.labels[node] * self.inside
        kind = "terminal" if node in self.step.letters else "node"
        size = max(label_size(label, r), min(r, 10) * (len(label) == 1))
        return Spot(name, x, y, r, self.graph.document.nodes[node], label, size, kind)

    @cached_property
    def links(self) -> list[tuple[Link, Bundle]]:
        usual, order = set(self.pairs), list(STROKES)
        found = bundles(self.step, self.owners) if self.step.flowing else self.all_bundles
        found = [
            one
            for one in found
            if one.marked
            or one.style == "flow"
            or (one.tail, one.head) in usual
            or (self.step.undirected and (one.head, one.tail) in usual)
        ]
        ends = tuple((one.tail, one.head) for one in found)
        # Unseen discs above and below the columns keep the arrows off the headings.
        fence = [
            (x, y, 12) for y in (self.box[1] - 20, self.box[3] + 20) for x in range(20, int(self.box[2]), 60)
        ]
        bends = routes.route((*(spot.disc for spot in self.spots), *fence), ends)
        crowded = len(found) > 0.7 * self.scale.arrows
        scale = 0.55 if self.canvas.small else 0.72 if self.canvas.narrow or crowded else 1
        links = []
        for one, bend in zip(found, bends, strict=True):
            style = "thin" if one.style == "plain" and crowded else one.style
            tail, head = self.ids[one.tail], self.ids[one.head]
            link = Link(one.id(self.ids), tail, head, bend, style, one.doubled, one.undirected, scale)
            links.append((link, replace(one, style=style)))
        return sorted(links, key=lambda pair: order.index(pair[0].style))

    def _panels(self) -> Iterator[Panel]:
        _, top, _, bottom = self.box
        if self.borders:
            yield Panel((self.box[0], top, self.columns[-1].left, bottom), "panel")
        for column, folded in zip(self.columns, self.folding.folded, strict=True):
            creases = min(folded, 5)
            for crease in range(creases):
                x = round(column.left + (column.right - column.left) * (crease + 1) / (creases + 1))
                yield Panel((x - 0.5, top, x + 0.5, bottom), "muted", 0.3)
        for at, (column, border) in enumerate(zip(self.columns, self.folding.borders, strict=False)):
            region, half = _shown(border), 1.5 if border.region else 0.75
            line = (column.right - half, self.scale.type, column.right + half, bottom + 2)
            yield Panel(line, shade(region.role, region.index).colour, id=_cut_id(at))

    @cached_property
    def areas(self) -> list[Area]:
        areas = []
        for at, region in enumerate(self.regions):
            members = self.graph.nodes(region.nodes)
            ids = tuple(self.ids[unit] for unit in np.unique(self.owners[members]))
            ring = self._outline(region, _INSET * at)
            areas.append(Area(region.label, ids, (ring,), shade(region.role, region.index)))
        return areas[::-1]

    def _outline(self, region: Region, out: float) -> tuple[Point, ...]:
        """A set that nests ends at its line. One that crosses hangs from the top, and steps over lines."""
        left, top, _, bottom = self.box
        if region not in self.folding.crossing:
            sizes = [len(border.nodes) for border in self.folding.borders]
            right = self.columns[sizes.index(len(region.nodes))].right
            return (
                (left - out, top - out),
                (right, top - out),
                (right, bottom + out),
                (left - out, bottom + out),
            )
        depth = len(self.crossing) - self.folding.crossing.index(region)
        lows = [max((b.bottom for b in one.bands if b.depth >= depth), default=0) for one in self.columns]
        lows = [low + out if low == bottom else low + _INSET * (1 - depth) for low in lows if low]
        points = [(left - out, top - out), (left - out, lows[0])]
        for column, low, after in zip(self.columns, lows, [*lows[1:], top - out], strict=False):
            if after != low:
                # A step stands just inside the set, so that the line beside it stays in sight.
                x = column.right + _INSET * depth * (1 if after > low else -1)
                points += [(x, low), (x, after)]
        return tuple(points)

    @cached_property
    def cuts(self) -> list[Mask]:
        """The arcs into each set that has a line, and then into each that crosses."""
        graph, present = self.graph, self.step.ranks < REMOVED
        return [one[graph.heads] & ~one[graph.tails] & present for one in (*self.borders, *self.crossing)]

    @cached_property
    def costs(self) -> list[str]:
        values = [float(self.step.weights[arcs].sum()) for arcs in self.cuts]
        return _told_apart(values, self.scale.type + 1, self.scale.lane_widths[self.inside] - 4)

    def _tags(self) -> list[Tag]:
        labels = Labels((0, 0, self.canvas.width, self.canvas.height), (spot.disc for spot in self.spots))
        for link, one in self.links:
            curve = routes.samples(self.spots[one.tail].disc, self.spots[one.head].disc, link.bend)
            labels.avoid(curve, 2.5 if one.marked else 0.5)
            labels.avoid(curve[-2:], 9 if one.marked else 3)
        for column in self.columns[:-1]:
            labels.avoid([(column.right, y) for y in range(int(self.box[1]), int(self.box[3]), 6)], 0.8)
        labels.avoid([(x, y) for x in range(0, int(self.box[2]), 6) for y in self.box[1::2]], 0.8)
        self._heads(labels)
        self._feet(labels)
        lettered_first = sorted(range(len(self.units)), key=lambda at: self.spots[at].kind != "terminal")
        for at in lettered_first:
            self._name(labels, self.units[at], self.spots[at])
        self._crossing_names(labels)
        self._weights(labels)
        return labels.tags

    def _heads(self, labels: Labels) -> None:
        size = self.scale.type
        places = zip(self.columns, self.folding.borders, strict=False)
        for at, (column, border) in sorted(enumerate(places), key=lambda one: not one[1][1].region):
            region, x = _shown(border), column.right
            name = set_tag(region, size, set_name(region))
            cost = tag(self.costs[at], size + 1, bold=True, fill="paper", of=_cut_id(at))
            for one, y in ((name, name.h / 2), (cost, name.h + 2 + cost.h / 2)):
                shifts = np.array([0, -6, 6, -12, 12, -20, 20])
                points = np.stack([x + shifts, np.full(len(shifts), y + 0.1)], 1)
                labels.place(one, at_points(points, 9 * abs(shifts)), needed=True)

    def _feet(self, labels: Labels) -> None:
        """Say what each column is."""
        names = [set_name(border.member or _shown(border)) for border in self.folding.borders]
        names = [f"({name})" if " " in name and len(names) > 1 else name for name in names]
        size, y = self.scale.type - 1, self.canvas.height - self.foot / 2
        for at, (column, folded) in enumerate(zip(self.columns, self.folding.folded, strict=True)):
            if folded:
                texts = [f"{counted(folded, 'member')} folded", f"{folded} folded", f"({folded})"]
            elif at < len(names):
                texts = (
                    [f"{names[at]} ∖ {names[at - 1]}", f"{names[at]}∖{names[at - 1]}"] if at else names[:1]
                )
            else:
                texts = ["outside"] * bool(names)
            x = (column.left + column.right) / 2
            options = (tag(text, size, x, y, colour="muted", bold=bool(folded)) for text in texts)
            if fitting := next((one for one in options if one.w < column.right - column.left - 2), None):
                labels.fix(fitting)

    def _name(self, labels: Labels, unit: Unit, spot: Spot) -> None:
        step, size = self.step, self.scale.type - 1
        letters = [node for node in step.letters if self.owners[node] == self.owners[unit.nodes[0]]]
        if unit.merged:
            if self.canvas.small:
                return
            told = unit.nodes.tolist() if len(unit.nodes) <= 3 else letters
            rest = len(unit.nodes) - len(told)
            more = [f"{rest:,} more" if told else counted(rest, "node")] * bool(rest)
            text = ", ".join([*(lettered(step, node) for node in told), *more])
        elif not unit.single:
            return
        elif not self.inside:
            text = lettered(step, int(unit.nodes[0]))
        elif letters and step.letters[letters[0]] != spot.label:
            badge = tag(step.letters[letters[0]], size, pad=4, colour="paper", fill="accent", bold=True)
            labels.place(replace(badge, of=spot.id), around(badge, spot.x, spot.y, spot.r + 0.2), needed=True)
            return
        else:
            return
        width = self.scale.lane_widths[False] * (1.3 if unit.merged else 1.1)
        name = tag("\n".join(wrapped(text, size, width)), size, fill="halo", of=spot.id)
        labels.place(name, around(name, spot.x, spot.y, spot.r + 2), needed=not self.canvas.small)

    def _crossing_names(self, labels: Labels) -> None:
        for at, region in enumerate(self.folding.crossing, len(self.borders)):
            label = set_tag(region, self.scale.type, f"{set_name(region)} · {self.costs[at]}")
            ring = np.array(self.areas[::-1][self.regions.index(region)].rings[0])
            steps = np.linspace(0.1, 0.9, 9)[:, None, None]
            points = (ring[2:-1] + steps * (ring[3:] - ring[2:-1])).reshape(-1, 2)
            points = points[kept := points[:, 1] > self.box[1] + label.h / 2]
            points[:, 0] = points[:, 0].clip(max=self.canvas.width - label.w / 2 - 1)
            # On a level stretch, which no line shares, it cannot be taken for the name of another set.
            level = np.tile(ring[2:-1, 1] == ring[3:, 1], len(steps))[kept] & (points[:, 1] < self.box[3])
            options = at_points(points, 25 * ~level - 0.02 * points[:, 0])
            labels.place(replace(label, of=_cut_id(at)), options, needed=True)

    def _weights(self, labels: Labels) -> None:
        marked = sum(one.marked for _, one in self.links)
        for link, one in reversed(self.links):
            weight = one.tag(link.id, self.scale.type - self.canvas.small * (not STROKES[one.style].faint))
            tail, head = self.spots[one.tail].disc, self.spots[one.head].disc
            options = routes.label_options(tail, head, link.bend, weight.h / 2 + 3)
            needed = one.marked and marked <= _WEIGHED_CUT and not self.canvas.small
            plain = one.label == "1" and not self.graph.weighted
            most = np.inf if one.marked else 0 if plain or self.canvas.small or one.style == "faint" else 60
            if most:
                labels.place(weight, options, needed=needed, most=most)
            else:
                labels.tags.append(
                    replace(weight, x=round(options[0, 0]), y=round(options[0, 1]), spare=True)
                )


def _shown(border: Border) -> Region:
    region = border.region or border.member
    assert region
    return region


def _cut_id(at: int) -> str:
    return f"cut-{at}"


def _told_apart(values: list[float], size: float, room: float) -> list[str]:
    """Write costs briefly, but with more digits where unequal ones would look equal and there is room."""
    texts, distinct = [brief(value) for value in values], len({f"{value:.12g}" for value in values})
    for digits in range(4, 9):
        longer = [
            brief(value) if math.isinf(value) else f"{float(f'{value:.{digits}g}'):.12g}" for value in values
        ]
        if len({*texts}) >= distinct or any(text_width(text, size, True) > room for text in longer):
            break
        if len({*longer}) > len({*texts}):
            texts = longer
    return texts

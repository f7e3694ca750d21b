"""The Nodes view: every node in its place."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from bicut.render.bundles import Bundle, bundles
from bicut.render.geometry import regions, routes
from bicut.render.geometry.labels import Labels, around, at_points
from bicut.render.indexed import HIDDEN, RANKS, REMOVED, Mask, Step
from bicut.render.scene import Area, Cloud, Link, Picture, Spot, Tag, box_around, packed_points
from bicut.render.text import tag, wrapped
from bicut.render.theme import CONTRACTED, STROKES, shade
from bicut.render.views.cells import group, lettered, set_name, set_tag
from bicut.render.views.ground import ALL_NAMED, Ground, label_size

WEIGHED_CUT = 12  # with up to this many marked arcs, each shows its weight
_MOST_MARKED = 150  # past this, even marked arcs are plain lines


def merged_sets(step: Step) -> list[int]:
    return [
        at
        for at, members in enumerate(step.sets)
        if step.frame.regions[at].role in CONTRACTED and members.any()
    ]


def draw_nodes(step: Step, ground: Ground) -> Picture:
    return _Drawing(step, ground).picture()


class _Drawing:
    def __init__(self, step: Step, ground: Ground) -> None:
        self.step, self.ground, self.graph = step, ground, step.graph
        self.merged = dict(enumerate(merged_sets(step), len(ground.nodes)))  # from a unit to its region
        self.letters = {
            unit: letter
            for node, letter in step.letters.items()
            if (unit := int(ground.owners[node])) not in self.merged
        }
        self.members = {
            at: np.unique(ground.owners[members])
            for at, members in enumerate(step.sets)
            if members.any() and at not in self.merged.values()
        }
        self.largest_first = sorted(self.members, key=lambda at: -len(self.members[at]))

    def picture(self) -> Picture:
        step, ground = self.step, self.ground
        tags = self._tags()
        corners = [corner for tag in tags if not tag.spare for corner in (tag.box[:2], tag.box[2:])]
        corners += [
            (x + side * r, y + side * r)
            for x, y, r in (s.disc for s in self.spots.values())
            for side in (-1, 1)
        ]
        outlines = [np.array(ring) for area in self.areas for ring in area.rings]
        cut = step.marked if step.marked.any() else None
        ends = list(step.letters) if cut is None else [*self.graph.tails[cut], *self.graph.heads[cut]]
        return Picture(
            box_around(
                np.concatenate([ground.places, np.reshape(corners, (-1, 2)), *outlines, *self.curves]), 8
            ),
            areas=tuple(self.areas),
            clouds=(*self._lines(), *self._dots()),
            links=tuple(link for link, _ in self.links),
            spots=tuple(self.spots.values()),
            tags=tuple(tags),
            groups=tuple(
                group(ground.ids[unit], step.frame.regions[at].label, step.sets[at])
                for unit, at in self.merged.items()
            ),
            places=packed_points(ground.places),
            focus=box_around(ground.places[ends], 30) if ends else None,
        )

    @cached_property
    def linked(self) -> Mask:
        """The arcs that are drawn as arrows."""
        step, ground = self.step, self.ground
        if ground.pairs is not None or (step.frame.game and ground.detailed):
            return np.ones(len(step.ranks), bool)
        span = len(ground.ids)
        keys = ground.owners[self.graph.tails] * span + ground.owners[self.graph.heads]
        visible = (step.ranks > 0) & (step.ranks < HIDDEN)
        for chosen in (visible | (step.flow > 0) * step.flowing, visible, step.marked):
            if len(np.unique(keys[chosen])) <= _MOST_MARKED:
                return np.isin(keys, keys[chosen])
        return np.zeros(len(keys), bool)

    @cached_property
    def links(self) -> list[tuple[Link, Bundle]]:
        ground, found = self.ground, bundles(self.step, self.ground.owners, self.linked)
        ends = [
            (min(b.tail, b.head), max(b.tail, b.head)) if self.step.undirected else (b.tail, b.head)
            for b in found
        ]
        if ground.detailed:
            pairs = tuple(ends) if ground.pairs is None or self.step.frame.game else ground.pairs
            bends = dict(zip(pairs, routes.route(tuple(ground.discs), pairs), strict=True))
        else:
            bends = {(u, v): 8.0 * ((v, u) in ends) for u, v in ends}
        marked = sum(bundle.marked for bundle in found)
        scale = (
            0.5 if marked > 40 else 0.72 if marked > 16 or not ground.detailed or ground.canvas.narrow else 1
        )
        links = []
        for bundle, pair in zip(found, ends, strict=True):
            if bundle.style == "plain" and len(found) > 44 and not self.step.frame.game:
                bundle = replace(bundle, style="thin")
            tail, head, bend = ground.ids[bundle.tail], ground.ids[bundle.head], bends[pair]
            bend = bend if pair[0] == bundle.tail else -bend
            small = min(scale, 0.75) if len(found) > 30 and not bundle.marked else scale
            link = Link(
                bundle.id(ground.ids),
                tail,
                head,
                bend,
                bundle.style,
                bundle.doubled,
                bundle.undirected,
                small,
            )
            links.append((link, bundle))
        order = list(STROKES)
        return sorted(links, key=lambda pair: order.index(pair[0].style))

    @cached_property
    def curves(self) -> list[np.ndarray]:
        return [
            routes.samples(self.spots[b.tail].disc, self.spots[b.head].disc, link.bend)
            for link, b in self.links
        ]

    @cached_property
    def featured(self) -> list[int]:
        units = dict.fromkeys(self.ground.owners[self.step.featured].tolist())
        return [unit for unit in units if unit not in self.merged]

    @cached_property
    def spots(self) -> dict[int, Spot]:
        ground = self.ground
        ends = {end for _, bundle in self.links for end in (bundle.tail, bundle.head)}
        units = range(len(ground.ids)) if ground.detailed else sorted({*ends, *self.letters, *self.merged})
        return {unit: self._spot(unit) for unit in sorted(units, key=lambda unit: unit in self.letters)}

    def _spot(self, unit: int) -> Spot:
        ground, (x, y, r), name = self.ground, self.ground.discs[unit], self.ground.ids[unit]
        if unit in self.merged:
            region = self.step.frame.regions[self.merged[unit]]
            size, colour = label_size(region.label, r), shade(region.role).colour
            return Spot(name, x, y, r, region.label, region.label, size, "terminal", (colour,))
        node, letter = ground.nodes[unit], self.letters.get(unit, "")
        label = self.graph.labels[node] if ground.inside else letter * (len(letter) == 1)
        r = max(r, 9) if letter else r
        size = label_size(label, r) if ground.inside else int(r) + 4
        fills = () if ground.detailed or letter else self._colours(node) or ("thin",)
        kind = "terminal" if letter else "node"
        return Spot(name, x, y, r, self.graph.document.nodes[node], label, size, kind, fills)

    def _colour(self, at: int) -> str:
        region = self.step.frame.regions[at]
        return shade(region.role, region.index).colour

    def _colours(self, node: int) -> tuple[str, ...]:
        """A dot shows the two smallest sets that hold it."""
        return tuple(self._colour(at) for at in self.largest_first if self.step.sets[at][node])[-2:]

    @cached_property
    def areas(self) -> list[Area]:
        if not self.ground.detailed or not self.members:
            return []
        sets = tuple(frozenset(units.tolist()) for units in self.members.values())
        shapes = dict(zip(self.members, regions.outlines(tuple(self.ground.discs), sets), strict=True))
        areas = []
        for at in self.largest_first:
            region, ids = self.step.frame.regions[at], tuple(self.ground.ids[u] for u in self.members[at])
            pieces = sorted(shapes[at], key=lambda piece: -len(piece[0]))
            rings = tuple(ring for piece in pieces for ring in piece)
            areas.append(Area(region.label, ids, rings, shade(region.role, region.index)))
        return areas

    def _lines(self) -> Iterator[Cloud]:
        step, graph, places = self.step, self.graph, self.ground.places
        rows = np.concatenate([places[graph.tails], places[graph.heads]], 1)
        drawn = (rows[:, :2] != rows[:, 2:]).any(1) & ((graph.tails < graph.heads) | (not step.undirected))
        rest = drawn & ~self.linked
        # All steps of a large graph share one cloud, which the browser then paints only once.
        layers = [
            (rest if self.ground.detailed else drawn, "thin", 0.8, 11.0),
            (rest & step.doubled, "ink", 1, 9.0),
        ]
        layers += [(rest & (step.flow > 0) & step.flowing, "flow", 1, 25.0)]
        layers += [(rest & (step.ranks == rank), str(RANKS[rank]), 1, 16.0) for rank in range(1, REMOVED)]
        for arcs, colour, width, ink in layers:
            if arcs.any():
                yield Cloud.of("lines", colour, width, min(0.7, ink / arcs.sum() ** 0.52), rows[arcs])

    def _dots(self) -> Iterator[Cloud]:
        ground, step = self.ground, self.step
        if ground.detailed:
            return
        for unit in self.featured:  # a small set, or a dark node, would be lost without a ring
            node = ground.nodes[unit]
            held = [at for at in self.largest_first if step.sets[at][node]]
            held = held if unit in self.letters else [at for at in held if len(self.members[at]) <= 6]
            for depth, at in enumerate(held):
                radius = (self.spots[unit].r if unit in self.spots else ground.radius) + 3.5 * (
                    len(held) - depth
                )
                yield Cloud.of("dots", self._colour(at), radius, 1, ground.places[node])
        outer, inner = np.full(self.graph.count, -1), np.full(self.graph.count, -1)
        for at in self.largest_first:
            again = step.sets[at] & (inner >= 0)
            outer[again] = inner[again]
            inner[step.sets[at] & (outer >= 0)] = at
            outer[step.sets[at] & (outer < 0)] = at
        for layer, radius in ((outer, ground.radius), (inner, 0.6 * ground.radius)):
            for at in np.unique(layer).tolist():
                if at >= 0 or layer is outer:
                    colour = self._colour(at) if at >= 0 else "thin"
                    yield Cloud.of("dots", colour, radius, 1, ground.places[layer == at])

    def _tags(self) -> list[Tag]:
        ground = self.ground
        labels = Labels(ground.bounds, (spot.disc for spot in self.spots.values()))
        for (_, bundle), curve in zip(self.links, self.curves, strict=True):
            labels.avoid(curve, 2.5 if bundle.marked else 0.5)
            labels.avoid(curve[-2:], 9 if bundle.marked else 3)  # the arrowhead
        for area in self.areas:
            labels.avoid(regions.along(area.rings[0]), 0.3)
        if not ground.detailed:
            labels.avoid(ground.places, 1)
        for name in ground.usual_names.values():
            labels.reserve(name.box, 0.25)

        named = [] if ground.inside else self.featured if ground.detailed else self.featured[:16]
        needed = len(ground.ids) <= ALL_NAMED
        for unit in self.letters:
            self._badge(labels, unit)
            if not ground.inside:
                self._name(labels, unit, needed=True)
        for unit in self.merged:
            self._contents(labels, unit)
        self._set_names(labels)
        for unit in named:
            if unit not in self.letters:
                self._name(labels, unit, needed)
        marked = [pair for pair in self.links if pair[1].marked]
        for link, bundle in sorted(marked, key=lambda pair: -pair[1].weight):
            few = len(marked) <= WEIGHED_CUT
            self._weight(
                labels, link, bundle, few, np.inf if self.graph.weighted and len(marked) <= 40 else 0
            )
        hubs = ground.owners[self.graph.by_degree[: None if ground.detailed else 14]].tolist()
        for unit in dict.fromkeys(hubs * (not ground.inside)):
            if unit not in named and unit not in self.letters and unit not in self.merged:
                self._name(labels, unit, needed, np.inf if ground.detailed else 12)
        roomy = self.step.frame.game or len(self.links) <= (44 if ground.inside else 26) / (
            1 + 0.6 * ground.canvas.narrow
        )
        for link, bundle in reversed(self.links):
            if not bundle.marked:
                told = bundle.style == "flow" or (
                    roomy and bundle.style != "faint" and bundle.label != "1" * (not self.graph.weighted)
                )
                self._weight(labels, link, bundle, False, 60 * bool(told))
        return labels.tags

    def _name(self, labels: Labels, unit: int, needed: bool, most: float = np.inf) -> None:
        name, usual = self.ground.name(unit), self.ground.usual_names.get(unit)
        x, y, r = self.spots[unit].disc if unit in self.spots else self.ground.discs[unit]
        options = around(name, x, y, r + 2 + 5 * (unit in self.letters and not self.ground.detailed))
        if usual:
            options = np.vstack([(x, y, usual.dx, usual.dy, -7), options])
        labels.place(name, options, needed=needed, most=most)

    def _badge(self, labels: Labels, unit: int) -> None:
        spot, letter = self.spots[unit], self.letters[unit]
        if spot.label != letter:
            badge = tag(letter, 13, pad=5, colour="paper", fill="accent", bold=True, of=spot.id)
            labels.place(badge, around(badge, spot.x, spot.y, spot.r + 0.2), needed=True)

    def _contents(self, labels: Labels, unit: int) -> None:
        """Say which nodes a merged node holds."""
        step, spot = self.step, self.spots[unit]
        members = np.flatnonzero(step.sets[self.merged[unit]]).tolist()
        told = members if self.graph.count <= ALL_NAMED else [v for v in members if v in step.letters]
        names = [lettered(step, node) for node in told]
        if rest := len(members) - len(told):
            names.append(
                f"{rest:,} more" if told else f"{rest:,} nodes" if rest > 1 else self.graph.labels[members[0]]
            )
        size = 12 - self.ground.canvas.narrow
        text = "\n".join(wrapped(", ".join(names), size, 190 - 60 * self.ground.canvas.narrow))
        contents = tag(text, size, fill="halo", of=spot.id)
        labels.place(contents, around(contents, spot.x, spot.y, spot.r + 3), needed=True)

    def _set_names(self, labels: Labels) -> None:
        size, step = 15 - 2 * self.ground.canvas.narrow, self.step
        for at, area in zip(self.largest_first, self.areas, strict=False):
            name = set_tag(step.frame.regions[at], size)
            on, beside = regions.along(area.rings[0]), regions.along(area.rings[0], 11)
            points = np.concatenate([on, beside])
            costs = 0.012 * points[:, 1] + 0.003 * points[:, 0] + 3 * (np.arange(len(points)) >= len(on))
            if area.label:  # a reader looks at the top left first
                labels.place(name, at_points(points, costs), needed=True)
        for at in self.largest_first * (not self.ground.detailed):
            region = step.frame.regions[at]
            name, points = set_tag(region, size, set_name(region)), self.ground.points[self.members[at]]
            rim = points[np.argsort(points.real + 2 * points.imag)[:4]]
            options = np.concatenate([around(name, p.real, p.imag, 17) for p in rim])
            labels.place(replace(name, leader=True), options, needed=True)

    def _weight(self, labels: Labels, link: Link, bundle: Bundle, needed: bool, most: float) -> None:
        weight = bundle.tag(link.id, 14 - 2 * self.ground.canvas.narrow)
        tail, head = self.spots[bundle.tail].disc, self.spots[bundle.head].disc
        options = routes.label_options(tail, head, link.bend, weight.h / 2 + 3)
        if needed or most:
            labels.place(weight, options, needed=needed, most=most)
        else:
            labels.tags.append(replace(weight, x=round(options[0, 0]), y=round(options[0, 1]), spare=True))

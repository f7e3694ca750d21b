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

Weights = dict[tuple[Link, str], Tag]  # from an arrow and its text

WEIGHED_CUT = 12  # with up to this many marked arcs, each shows its weight
_MOST_SHADED = 1500  # nodes, of a map whose sets are shaded
_MOST_MARKED = 150  # past this, even marked arcs are plain lines


def merged_sets(step: Step) -> list[int]:
    return [
        at
        for at, members in enumerate(step.sets)
        if step.frame.regions[at].role in CONTRACTED and members.any()
    ]


def draw_nodes(step: Step, ground: Ground, weights: Weights | None = None) -> Picture:
    """Draw a step. `weights` remembers those of earlier steps, which stay where they were if that is free."""
    return _Drawing(step, ground, {} if weights is None else weights).picture()


class _Drawing:
    def __init__(self, step: Step, ground: Ground, weights: Weights) -> None:
        self.step, self.ground, self.graph, self.weights = step, ground, step.graph, weights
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
        if ground.canvas.small:  # the outermost of many nested outlines may leave it
            outlines = [ring.clip(ground.bounds[:2], ground.bounds[2:]) for ring in outlines]
        cut = step.marked if step.marked.any() else None
        ends = list(step.letters) if cut is None else [*self.graph.tails[cut], *self.graph.heads[cut]]
        return Picture(
            box_around(
                np.concatenate([ground.places, np.reshape(corners, (-1, 2)), *outlines, *self.curves]),
                0 if ground.canvas.small else 8,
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
        scale = min(scale, 0.6) if ground.canvas.small else scale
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
        r = max(r, 9 if not ground.detailed else 7) if letter else r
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
    def pieces(self) -> dict[int, list[regions.Piece]]:
        """The parts of each set's region, the largest first."""
        ground = self.ground
        if not self.members or not (ground.detailed or (len(ground.ids) <= _MOST_SHADED and ground.flat)):
            return {}
        discs, sets = tuple(ground.discs), tuple(frozenset(one.tolist()) for one in self.members.values())
        if ground.detailed:
            shapes = regions.outlines(discs, sets, ground.canvas.small or ground.radius < 9)
        else:
            shapes = regions.districts(discs, sets)
        found = dict(zip(self.members, shapes, strict=True))
        return {
            at: sorted(found[at], key=regions.size, reverse=True) for at in self.largest_first if found[at]
        }

    @cached_property
    def areas(self) -> list[Area]:
        areas = []
        for at, pieces in self.pieces.items():
            region, ground = self.step.frame.regions[at], self.ground
            ids = tuple(ground.ids[unit] for unit in self.members[at].tolist() if unit in self.spots)
            rings = tuple(ring for piece in pieces for ring in piece)
            areas.append(Area(region.label, ids, rings, shade(region.role, region.index)))
        return areas

    def _lines(self) -> Iterator[Cloud]:
        step, graph, ground = self.step, self.graph, self.ground
        rest = ground.owners[graph.tails] != ground.owners[graph.heads]
        rest &= ~self.linked & ((graph.tails < graph.heads) | (not step.undirected))
        layers = [(rest & ground.detailed, "thin", 0.8, 11.0), (rest & step.doubled, "ink", 1, 9.0)]
        layers += [(rest & (step.flow > 0) & step.flowing, "flow", 1, 25.0)]
        layers += [(rest & (step.ranks == rank), str(RANKS[rank]), 1, 16.0) for rank in range(1, REMOVED)]
        # All steps of a large graph share one cloud, which the browser then paints only once.
        if not ground.detailed and len(ground.ends):
            yield ground.lines
        for arcs, colour, width, ink in layers:
            if arcs.any():
                rows = np.concatenate([ground.places[graph.tails[arcs]], ground.places[graph.heads[arcs]]], 1)
                yield Cloud.of("lines", colour, width, min(0.7, ink / arcs.sum() ** 0.52), rows)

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
        labels = Labels(ground.bounds, (spot.disc for spot in self.spots.values()), ground.canvas.small)
        for strong, cost, head in (True, 2.5, 9), (False, 0.5, 3):
            links = zip(self.links, self.curves, strict=True)
            if curves := [curve for (_, bundle), curve in links if bundle.marked == strong]:
                labels.avoid(np.concatenate(curves), cost)
                labels.avoid([curve[-2:] for curve in curves], head)
        for area in self.areas:
            labels.avoid(regions.along(area.rings[0]), 0.3)
        if not ground.detailed:
            labels.avoid(ground.places, 1)
        for name in ground.usual_names.values():
            labels.reserve(name.box, 0.25)

        small = ground.canvas.small
        named = [] if ground.inside else self.featured[: None if ground.detailed else 4 if small else 16]
        needed = len(ground.ids) <= ALL_NAMED and not small
        for unit in self.letters:
            self._badge(labels, unit)
            if not ground.inside and not small:
                self._name(labels, unit, needed=True)
        for unit in self.merged:
            self._contents(labels, unit)
        self._set_names(labels)
        for unit in named:
            if unit not in self.letters and not small:
                self._name(labels, unit, needed)
        marked = [pair for pair in self.links if pair[1].marked]
        few = len(marked) <= WEIGHED_CUT
        for link, bundle in sorted(marked, key=lambda pair: -pair[1].weight):
            wanted = few or (self.graph.weighted and len(marked) <= 40)
            self._weight(labels, link, bundle, few and not small, np.inf if wanted else 0)
        for unit in named * small:  # here the cut's weights come first, and a name must hide little
            self._name(labels, unit, False, 30)
        done = {*named, *self.letters, *self.merged}
        if ground.detailed and not ground.inside:
            for unit in dict.fromkeys(ground.owners[self.graph.by_degree].tolist()):
                if unit not in done:
                    self._name(labels, unit, needed, 12 if small else np.inf)
        for unit, name in ground.hub_names.items():
            if unit not in done and labels.is_free(name):
                labels.fix(name)
        self._further_names(labels)
        roomy = self.step.frame.game or len(self.links) <= (44 if ground.inside else 26) / (
            1 + 0.6 * ground.canvas.narrow + 1.4 * small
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
        spot, letter, small = self.spots[unit], self.letters[unit], self.ground.canvas.small
        if spot.label != letter:
            badge = tag(
                letter, 13 - 2 * small, pad=5 - small, colour="paper", fill="accent", bold=True, of=spot.id
            )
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
        labels.place(
            contents, around(contents, spot.x, spot.y, spot.r + 3), needed=not self.ground.canvas.small
        )

    def _set_names(self, labels: Labels) -> None:
        size, step = 15 - 2 * self.ground.canvas.narrow, self.step
        for at, pieces in self.pieces.items() if self.ground.detailed else ():
            if step.frame.regions[at].label:
                labels.place(set_tag(step.frame.regions[at], size), _on_outline(pieces[0]), needed=True)
        for at in self.largest_first * (not self.ground.detailed):
            region = step.frame.regions[at]
            name, points = set_tag(region, size, set_name(region)), self.ground.points[self.members[at]]
            rim = points[np.argsort(points.real + 2 * points.imag)[:4]]
            options = np.concatenate([around(name, p.real, p.imag, 17) for p in rim])
            labels.place(replace(name, leader=True), options, needed=True)

    def _further_names(self, labels: Labels) -> None:
        """Name a set again on its other parts, if those are few and there is room."""
        for at, pieces in self.pieces.items() if self.ground.detailed else ():
            region = self.step.frame.regions[at]
            for piece in pieces[1:] if region.label and len(pieces) <= 4 else ():
                name = set_tag(region, 13 - 2 * self.ground.canvas.narrow)
                if labels.place(name, _on_outline(piece), needed=False, most=25).spare:
                    labels.tags.pop()

    def _weight(self, labels: Labels, link: Link, bundle: Bundle, needed: bool, most: float) -> None:
        if (known := self.weights.get((link, bundle.label))) and labels.is_free(known):
            labels.fix(known)
            return
        weight = bundle.tag(link.id, 14 - 2 * self.ground.canvas.narrow - self.ground.canvas.small)
        tail, head = self.spots[bundle.tail].disc, self.spots[bundle.head].disc
        options = routes.label_options(tail, head, link.bend, weight.h / 2 + 3)
        if needed or most:
            weight = labels.place(weight, options, needed=needed, most=most)
            if not weight.spare:
                self.weights[link, bundle.label] = weight
        else:
            labels.tags.append(replace(weight, x=round(options[0, 0]), y=round(options[0, 1]), spare=True))


def _on_outline(piece: regions.Piece) -> np.ndarray:
    """Return places for a set's name, on its outline or beside it. A reader looks at the top left first."""
    on, beside = regions.along(piece[0]), regions.along(piece[0], 11)
    points = np.concatenate([on, beside])
    return at_points(
        points,
        points @ (0.003, 0.012) - (on @ (0.003, 0.012)).min() + 3 * (np.arange(len(points)) >= len(on)),
    )

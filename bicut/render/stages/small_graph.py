"""A frame's sets and cut on the few nodes and pools of a focus."""

import math
from dataclasses import replace

import numpy as np

from bicut.graph.weights import brief
from bicut.render.bundles import Bundle, bundles
from bicut.render.geometry import regions, routes
from bicut.render.geometry.labels import Labels, around
from bicut.render.indexed import IndexedGraph, Step
from bicut.render.scene import Area, Canvas, Link, Picture, Spot, Tag, packed_points
from bicut.render.stages.focus import Focus
from bicut.render.text import tag, wrapped
from bicut.render.theme import STROKES, shade
from bicut.render.views.cells import group
from bicut.render.views.ground import label_size, names_fit
from bicut.story.frame import Role

_SIZE = 12
_RADIUS, _DOT = 12, 6
_MOST_WEIGHED = 13  # with more arrows than this, only those of the cut show their weights


class SmallGraph:
    """What all panels share: the discs, the routes of the arrows, and the names."""

    def __init__(
        self, graph: IndexedGraph, focus: Focus, canvas: Canvas, letters: dict[int, str], chosen: list[int]
    ) -> None:
        self.graph, self.focus, self.letters = graph, focus, letters
        self.chosen = chosen  # the ends of the arc whose weight always shows
        self.box = (0, 0, canvas.width, canvas.height)
        alone = [int(nodes[0]) for nodes in focus.members if len(nodes) == 1]
        self.inside = names_fit([graph.labels[node] for node in alone], _RADIUS)
        self.spots = [self._spot(unit) for unit in range(len(focus.points))]
        self.discs = tuple(spot.disc for spot in self.spots)
        ends = np.unique(np.stack([focus.owners[graph.tails], focus.owners[graph.heads]], 1), axis=0)
        pairs = tuple((u, v) for u, v in ends.tolist() if (u < v if graph.document.undirected else u != v))
        self.bends = dict(zip(pairs, routes.route(self.discs, pairs), strict=True))
        self.names = self._names()

    def picture(self, step: Step) -> Picture:
        focus, order = self.focus, list(STROKES)
        found = sorted(bundles(step, focus.owners), key=lambda bundle: order.index(bundle.style))
        labels, links, roomy = Labels(self.box, self.discs), [], len(found) <= _MOST_WEIGHED
        for name in self.names:
            labels.tags.append(name) if name.spare else labels.fix(name)
        for bundle in found:
            tail, head, bend = bundle.tail, bundle.head, self.bends[bundle.tail, bundle.head]
            style = "thin" if bundle.style == "plain" and not roomy else bundle.style
            scale = 0.55 if bundle.doubled else 0.7
            links.append(
                Link(bundle.id(focus.ids), focus.ids[tail], focus.ids[head], bend, style, bundle.doubled,
                     bundle.undirected, scale)
            )  # fmt: skip
            if bundle.marked:
                labels.avoid(routes.samples(self.discs[tail], self.discs[head], bend)[-2:], 9)
        weighed = sorted(
            zip(links[::-1], found[::-1], strict=True), key=lambda pair: not self._is_chosen(pair[1])
        )
        for link, bundle in weighed:
            self._weigh(labels, link, bundle, roomy and (self.graph.weighted or bundle.weight != 1))
        places = focus.points[focus.owners]
        return Picture(
            self.box,
            areas=self._areas(step),
            links=tuple(links),
            spots=tuple(self.spots),
            tags=tuple(labels.tags),
            groups=tuple(
                group(name, "", focus.owners == unit) for unit, name in enumerate(focus.ids) if "c" in name
            ),
            places=packed_points(np.stack([places.real, places.imag], 1)),
        )

    def _is_chosen(self, bundle: Bundle) -> bool:
        ends = self.focus.owners[self.chosen].tolist()
        return ends == [bundle.tail, bundle.head] or (
            bundle.undirected and ends == [bundle.head, bundle.tail]
        )

    def _weigh(self, labels: Labels, link: Link, bundle: Bundle, wanted: bool) -> None:
        weight = bundle.tag(link.id, _SIZE + STROKES[bundle.style].faint - (not bundle.marked))
        tail, head = self.discs[bundle.tail], self.discs[bundle.head]
        options = routes.label_options(tail, head, link.bend, weight.h / 2 + 3).copy()
        if weight.w > math.dist(tail[:2], head[:2]) - tail[2] - head[2] - 22:  # it would hide its arrow
            options[:, 4] += 40 * ~options[:, 2:4].any(1)
        if bundle.marked or self._is_chosen(bundle):
            labels.place(weight, options, needed=False)
        elif wanted:
            labels.place(weight, options, needed=False, most=8)
        else:
            labels.tags.append(replace(weight, x=round(options[0, 0]), y=round(options[0, 1]), spare=True))

    def _spot(self, unit: int) -> Spot:
        name, point, nodes = self.focus.ids[unit], self.focus.points[unit], self.focus.members[unit]
        if len(nodes) > 1:
            label = f"+{brief(len(nodes))}"
            radius = 11 + 1.5 * len(label)
            size = min(label_size(label, radius), _SIZE)
            return Spot(
                name,
                point.real,
                point.imag,
                radius,
                f"{len(nodes):,} nodes",
                label,
                size,
                fills=(shade(Role.CONTRACTED).colour,),
            )
        node = int(nodes[0])
        letter = self.letters.get(node, "")
        label = self.graph.labels[node] if self.inside else letter
        radius = _RADIUS if self.inside else 9 if letter else _DOT
        size = min(label_size(label, radius + 2), 14) if self.inside else 13
        kind = "terminal" if letter else "node"
        return Spot(name, point.real, point.imag, radius, self.graph.document.nodes[node], label, size, kind)

    def _names(self) -> list[Tag]:
        """A tuple's letter stands beside a disc that holds a name, and a name beside one that does not."""
        labels = Labels(self.box, self.discs)
        for (u, v), bend in self.bends.items():
            labels.avoid(routes.samples(self.discs[u], self.discs[v], bend), 1)
        alone = [(int(nodes[0]), spot) for nodes, spot in zip(self.focus.members, self.spots, strict=True)]
        for node, spot in sorted(alone, key=lambda pair: pair[0] not in self.letters):
            letter = self.letters.get(node, spot.label)
            if "c" in spot.id or (self.inside and letter == spot.label):
                continue
            if self.inside:
                name = tag(letter, _SIZE, pad=4, colour="paper", fill="accent", bold=True, of=spot.id)
            else:
                name = tag("\n".join(wrapped(self.graph.labels[node], 11, 72)), 11, fill="halo", of=spot.id)
            labels.place(name, around(name, spot.x, spot.y, spot.r + 0.5), needed=self.inside)
        return labels.tags

    def _areas(self, step: Step) -> tuple[Area, ...]:
        units = [np.unique(self.focus.owners[members]).tolist() for members in step.sets]
        shapes = regions.outlines(self.discs, tuple(map(frozenset, units)))
        return tuple(
            Area(
                region.label,
                tuple(self.focus.ids[unit] for unit in held),
                tuple(ring for piece in pieces for ring in piece),
                shade(region.role),
            )
            for region, held, pieces in zip(step.frame.regions, units, shapes, strict=True)
        )

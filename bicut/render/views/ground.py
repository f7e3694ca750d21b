"""The part of the Nodes view that stays the same from step to step: where each node and its name are."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from bicut.layout.spacing import to_neighbour
from bicut.render.geometry import placement, routes
from bicut.render.geometry.labels import Labels, around
from bicut.render.indexed import IndexedGraph, Ints, Mask
from bicut.render.scene import Box, Canvas, Disc, Tag
from bicut.render.text import tag, text_width, wrapped

ALL_NAMED = 20  # up to this many nodes, each is named in every picture
MOST_LINKS = 130  # past this, arcs that are not marked are plain lines


def label_size(label: str, radius: float) -> int:
    """Return the largest type in which a name fits inside a disc."""
    return min(int(radius) - 1, math.floor((2 * radius - 4) / max(text_width(label, 1, True), 1)))


def names_fit(labels: Sequence[str], radius: float) -> bool:
    return all(label_size(label, radius) >= min(11, radius - 2) for label in labels)


class Ground:
    """Nodes on a canvas, with each of `merged` as one. A unit is a node that is in none, or such a set.

    In a `detailed` picture each unit is a disc and each set a region. Otherwise nodes are coloured dots.
    """

    def __init__(
        self, graph: IndexedGraph, canvas: Canvas, merged: Sequence[Mask] = (), whole: "Ground | None" = None
    ) -> None:
        self.graph, self.canvas = graph, canvas
        self.bounds: Box = canvas.pinned or (0, 0, canvas.width, canvas.height)
        free = ~np.any([np.zeros(graph.count, bool), *merged], axis=0)
        self.nodes: list[int] = np.flatnonzero(free).tolist()
        self.ids = [f"n{node}" for node in self.nodes] + [f"c{at}" for at in range(len(merged))]
        self.owners: Ints = np.cumsum(free) - 1
        for at, members in enumerate(merged):
            self.owners[members] = len(self.nodes) + at
        if whole and (whole.detailed or len(self.ids) > ALL_NAMED):
            self.detailed: bool = whole.detailed
            self.inside: bool = whole.inside
            self.radius: float = whole.radius
            self.points: np.ndarray = _gathered(whole.points, free, merged, 2 * self.radius + 44)
        elif whole:  # a small H of a large graph gets the canvas to itself
            self._fit(_gathered(whole.points, free, merged, 1), roomy=True)
        else:
            places = graph.document.positions
            points = np.array([complex(*places[node]) for node in graph.document.nodes], complex)
            self._fit(points)
            if canvas.pinned:
                self.points = points
        radii = [self.radius] * len(self.nodes) + [max(self.radius + 6, 19)] * len(merged)
        self.discs: list[Disc] = list(
            zip(self.points.real.tolist(), self.points.imag.tolist(), radii, strict=True)
        )

    def _fit(self, points: np.ndarray, roomy: bool = False) -> None:
        count, narrow = len(points), self.canvas.narrow
        self.detailed = count <= (36 if narrow else 64)
        if not self.detailed:
            self.inside, self.points = False, placement.fitted(points, self.canvas, 30 + 24j)
            gap = float(np.median(to_neighbour(self.points, 1)))
            self.radius = round(min(max(0.3 * gap, 1.4), 6), 1)
            return
        large = (15 if count <= 10 else 12) if narrow else 19 if count <= 16 else 16 if count <= 28 else 13
        self.inside = names_fit([self.graph.labels[node] for node in self.nodes], large)
        self.radius = large if self.inside else 9 if narrow or count > ALL_NAMED else 12
        margin = (34 + 34j if narrow else 46 + 44j) + 14 * (not self.inside)
        least = 2 * self.radius + placement.GAP + roomy * (40 if narrow else 130 - 4 * count)
        self.points = placement.fitted(points, self.canvas, margin, least)

    @cached_property
    def places(self) -> np.ndarray:
        """Where each node of the graph is, one a row."""
        points = self.points[self.owners]
        return np.stack([points.real, points.imag], 1)

    @cached_property
    def pairs(self) -> tuple[tuple[int, int], ...] | None:
        """The units that an arc joins, or None if they are too many to draw as arrows."""
        if not self.detailed:
            return None
        ends = zip(
            self.owners[self.graph.tails].tolist(), self.owners[self.graph.heads].tolist(), strict=True
        )
        edges = self.graph.document.undirected
        pairs = sorted({(u, v) for u, v in ends if (u < v if edges else u != v)})
        return tuple(pairs) if len(pairs) <= MOST_LINKS else None

    def name(self, unit: int) -> Tag:
        size = (14 if len(self.ids) <= ALL_NAMED else 12) - self.canvas.narrow * (
            1 + (len(self.ids) <= ALL_NAMED)
        )
        lines = wrapped(self.graph.labels[self.nodes[unit]], size, 7.5 * size)
        return tag("\n".join(lines), size, fill="halo", of=self.ids[unit])

    @cached_property
    def usual_names(self) -> dict[int, Tag]:
        """Where names stand with nothing else in the way. They stay there when they can."""
        if self.inside or not self.detailed:
            return {}
        labels, pairs = Labels(self.bounds, self.discs), self.pairs or ()
        for (u, v), bend in zip(pairs, routes.route(tuple(self.discs), pairs), strict=True):
            labels.avoid(routes.samples(self.discs[u], self.discs[v], bend), 1)
        names = {unit: self.name(unit) for unit in range(len(self.nodes))}
        for unit in sorted(names, key=lambda unit: -names[unit].w * names[unit].h):
            x, y, r = self.discs[unit]
            names[unit] = labels.place(names[unit], around(names[unit], x, y, r + 2), needed=False)
        return {unit: name for unit, name in names.items() if not name.spare}


def _gathered(points: np.ndarray, free: Mask, merged: Sequence[Mask], room: float) -> np.ndarray:
    """Put each merged set at its middle if that is clear, and otherwise where one of its nodes was."""
    units = points[free]
    for at, members in enumerate(merged):
        own = points[members]
        options = np.array([own.mean().round(), *own[np.argsort(abs(own - own.mean()))[:40]]])
        others = np.concatenate([units, *(points[later] for later in merged[at + 1 :])])
        clearance = abs(options[:, None] - others).min(1, initial=room)
        units = np.append(units, options[clearance.argmax()])
    return units

"""The part of the Nodes view that stays the same from step to step: where each node and its name are."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from bicut.layout.planar import crossings, is_flat
from bicut.layout.spacing import to_neighbour
from bicut.render.geometry import placement, routes
from bicut.render.geometry.labels import Labels, around
from bicut.render.indexed import IndexedGraph, Ints, Mask
from bicut.render.scene import Box, Canvas, Cloud, Disc, Tag
from bicut.render.text import tag, text_width, wrapped
from bicut.render.views.merged import spread

ALL_NAMED = 20  # up to this many nodes, each is named in every picture
MOST_LINKS = 130  # past this, arcs that are not marked are plain lines
_DOTS = 4  # the size after the smallest discs


def label_size(label: str, radius: float) -> int:
    """Return the largest type in which a name fits inside a disc."""
    return min(int(radius) - 1, math.floor((2 * radius - 4) / max(text_width(label, 1, True), 1)))


def names_fit(labels: Sequence[str], radius: float) -> bool:
    return all(label_size(label, radius) >= min(11, radius - 2) for label in labels)


class Ground:
    """Nodes on a canvas, with each of `merged` as one. A unit is a node that is in none, or such a set.

    In a `detailed` picture each unit is a disc and each set a region. Otherwise nodes are coloured dots.
    An `airy` one leaves room for a weight between any two discs.
    """

    def __init__(
        self,
        graph: IndexedGraph,
        canvas: Canvas,
        merged: Sequence[Mask] = (),
        whole: "Ground | None" = None,
        *,
        airy: bool = False,
    ) -> None:
        self.graph, self.canvas, self._airy = graph, canvas, airy
        self.bounds: Box = canvas.pinned or (0, 0, canvas.width, canvas.height)
        free = ~np.any([np.zeros(graph.count, bool), *merged], axis=0)
        self.nodes: list[int] = np.flatnonzero(free).tolist()
        self.ids = [f"n{node}" for node in self.nodes] + [f"c{at}" for at in range(len(merged))]
        self.owners: Ints = np.cumsum(free) - 1
        for at, members in enumerate(merged):
            self.owners[members] = len(self.nodes) + at
        if whole and len(merged) == 2:  # H gets the canvas to itself
            ends = self.owners[graph.tails], self.owners[graph.heads]
            points = spread(_gathered(whole.points, free, merged, 2 * whole.radius + 44), *ends, canvas)
            self._fit(points, roomy=len(self.ids) <= ALL_NAMED)
        elif whole and (whole.detailed or len(self.ids) > ALL_NAMED):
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
        radii = [self.radius] * len(self.nodes) + [max(self.radius + 6, 19) - 5 * canvas.small] * len(merged)
        self.discs: list[Disc] = list(
            zip(self.points.real.tolist(), self.points.imag.tolist(), radii, strict=True)
        )

    def _fit(self, points: np.ndarray, roomy: bool = False) -> None:
        """Take the largest discs that leave the drawing its shape, or else dots."""
        canvas, count = self.canvas, len(points)
        to_scale = self.graph.document.to_scale and not roomy
        self.detailed = count <= (30 if canvas.small else 36 if canvas.narrow else 64)
        sizes = list(enumerate(self._sizes())) if self.detailed else []
        self.detailed &= canvas.shrunk != _DOTS
        for shrunk, (radius, inside, gap) in sizes[min(canvas.shrunk, len(sizes) - 1) :] * self.detailed:
            margin = (34 + 34j if canvas.narrow else 46 + 44j) + 14 * (not inside)
            margin = (radius + 14) * (1 + 1j) if canvas.small else margin
            extra = roomy * (12 if canvas.small else 40 if canvas.narrow else 130 - 4 * count)
            extra += self._airy * (8 if canvas.small else 16 if canvas.narrow else 28)
            true = placement.fitted(points, canvas, margin, to_scale)
            self.radius, self.inside, self.shrunk = radius, inside, shrunk
            self.points = placement.spaced(true, canvas, margin, 2 * radius + gap + extra)
            if canvas.pinned or (roomy and not canvas.small) or self._holds(true, to_scale):
                return
        if not self.detailed or (canvas.small and count > 12) or (to_scale and count > 36):
            self.detailed, self.inside, self.shrunk = False, False, _DOTS
            self.points = placement.fitted(points, canvas, 16 + 16j if canvas.small else 30 + 24j, to_scale)
            room = float(np.median(to_neighbour(self.points, 1)))
            sparse = 0 < len(self.ends) <= 2.2 * count and count > 64  # its lines carry the picture
            self.radius = round(min(max((0.17 if sparse else 0.3) * room, 1.4), 6), 1)

    def _sizes(self) -> Iterator[tuple[int, bool, int]]:
        """Yield a radius, whether names fit inside it, and the gap between discs, the largest first."""
        count, narrow = len(self.ids), self.canvas.narrow
        names = [self.graph.labels[node] for node in self.nodes]
        if not self.canvas.small:
            large = (
                (15 if count <= 10 else 12) if narrow else 19 if count <= 16 else 16 if count <= 28 else 13
            )
            large = min(large, 17) if self._airy else large
            inside = names_fit(names, large)
            yield large if inside else 9 if narrow or count > ALL_NAMED else 12, inside, placement.GAP
        if names_fit(names, 10):
            yield 10, True, placement.TIGHT_GAP + 4
        yield 7, False, placement.TIGHT_GAP + 4
        yield 5, False, placement.TIGHT_GAP + 2

    def _holds(self, true: np.ndarray, to_scale: bool) -> bool:
        """Whether making room kept the nodes on the canvas, a map true, and a flat drawing uncrossed."""
        if len(true) < 2:
            return True
        moved = abs(self.points - true)
        if (
            np.ptp(self.points.real) > self.canvas.width - 28
            or np.ptp(self.points.imag) > self.canvas.height - 28
        ):
            return False
        merged = len(self.nodes) < self.graph.count  # H has no shape of its own to keep
        if merged or moved.max() < 1 or not (to_scale or is_flat(true, self.ends)):
            return True
        if (to_scale or (self.canvas.small and len(true) > 12)) and np.quantile(moved, 0.9) > 8:
            return False
        return to_scale or crossings(self.points, self.ends) <= crossings(true, self.ends)

    @cached_property
    def ends(self) -> Ints:
        """Each pair of nodes that an arc joins, once."""
        tails, heads, count = self.graph.tails, self.graph.heads, max(self.graph.count, 1)
        return np.stack(
            np.divmod(np.unique(np.minimum(tails, heads) * count + np.maximum(tails, heads)), count), 1
        )

    @cached_property
    def flat(self) -> bool:
        """Whether the graph is drawn like a street map, with few crossings."""
        return is_flat(self.points[self.owners], self.ends)

    @cached_property
    def lines(self) -> Cloud:
        """A line for each pair of neighbours. The less of the canvas they cover, the bolder they are."""
        rows = self.places[self.ends].reshape(-1, 4)
        rows = rows[(rows[:, :2] != rows[:, 2:]).any(1)]
        length = np.linalg.norm(rows[:, :2] - rows[:, 2:], axis=1).sum()
        cover = max(length / (self.canvas.width * self.canvas.height), 1e-9)
        if cover < 0.2:
            return Cloud.of("lines", "plain", 1.4 if cover < 0.09 else 1, min(0.85, 0.1 / cover), rows)
        return Cloud.of("lines", "thin", 0.8, min(0.7, 11 / len(rows) ** 0.52), rows)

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
        size = 11 if self.canvas.small else size
        lines = wrapped(self.graph.labels[self.nodes[unit]], size, 7.5 * size)
        return tag("\n".join(lines), size, fill="halo", of=self.ids[unit])

    @cached_property
    def hub_names(self) -> dict[int, Tag]:
        """Among dots, the names of the nodes with most arcs, where they hide little. A map has no hubs."""
        if self.detailed or self.canvas.small or self.flat:
            return {}
        labels, names = Labels(self.bounds), {}
        labels.avoid(self.places, 1)
        for unit in self.owners[self.graph.by_degree[:14]].tolist():
            if unit < len(self.nodes):
                name, (x, y, r) = self.name(unit), self.discs[unit]
                names[unit] = labels.place(name, around(name, x, y, r + 2), needed=False, most=12)
        return {unit: name for unit, name in names.items() if not name.spare}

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

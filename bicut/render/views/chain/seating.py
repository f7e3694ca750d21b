"""What each column shows, and where. Nodes for which there is no room are gathered in one pile."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from bicut.render.indexed import Ints, Mask, Step
from bicut.render.scene import Box
from bicut.render.theme import CONTRACTED
from bicut.story.frame import Region

_STRIP = 0.45  # of a row, where a crossing set only passes through a column


@dataclass(frozen=True, eq=False)
class Unit:
    """One disc: a node, the nodes of a `merged` region, or a pile."""

    nodes: Ints
    merged: Region | None = None

    @property
    def single(self) -> bool:
        return len(self.nodes) == 1 and not self.merged


@dataclass(frozen=True)
class Room:
    """How much a canvas holds."""

    box: Box
    lanes: int  # discs side by side
    rows: int
    units: int


@dataclass(eq=False)
class Band:
    """The part of a column that lies in `depth` of the crossing sets."""

    depth: int
    merged: list[Unit]
    nodes: list[int]  # the most worth naming first
    seats: int = 0
    rows: float = _STRIP
    top: float = 0
    bottom: float = 0

    @property
    def wanted(self) -> int:
        return len(self.merged) + len(self.nodes)

    def units(self) -> list[Unit]:
        named = self.seats - len(self.merged) - (self.seats < self.wanted)
        parts = [*([node] for node in self.nodes[:named]), self.nodes[named:]]
        return [*self.merged, *(Unit(np.array(part, np.intp)) for part in parts if part)]


@dataclass(eq=False)
class Column:
    bands: list[Band] = field(default_factory=list)  # from the top down
    left: float = 0
    right: float = 0

    @property
    def seats(self) -> int:
        return sum(band.seats for band in self.bands)

    def lanes(self, rows: int) -> int:
        """Return how many discs must stand side by side for the column to have this many rows."""
        seats = [band.seats for band in self.bands if band.seats]
        fitting = (k for k in range(1, self.seats + 1) if sum(math.ceil(one / k) for one in seats) <= rows)
        return next(fitting, max(seats, default=1))


def columns_of(step: Step, borders: Sequence[Mask], crossing: Sequence[Mask], room: Room) -> list[Column]:
    columns = _filled(step, borders, crossing)
    _allot_seats(columns, room, step)
    left, top, right, bottom = room.box
    lanes = [column.lanes(room.rows) for column in columns]
    pitch = (right - left) / max(room.lanes, sum(lanes))
    shares = np.array([max(column.seats, 1) for column in columns]) ** 1.3
    widths = pitch * np.array(lanes) + (right - left - pitch * sum(lanes)) * shares / shares.sum()
    edges = (left + np.append(0, widths.cumsum())).round().tolist()
    for column, count, start, end in zip(columns, lanes, edges, edges[1:], strict=False):
        column.left, column.right = start, end
        for band in column.bands:
            band.rows = math.ceil(band.seats / count) or _STRIP
        while column.seats and sum(band.rows for band in column.bands) <= room.rows - 1:
            max(column.bands, key=lambda band: band.seats / band.rows).rows += 1
        y, height = top, (bottom - top) / (sum(band.rows for band in column.bands) or 1)
        for band in column.bands:
            band.top, y = round(y), y + band.rows * height
            band.bottom = round(y)
    return columns


def _filled(step: Step, borders: Sequence[Mask], crossing: Sequence[Mask]) -> list[Column]:
    graph = step.graph
    none = np.zeros(graph.count, np.intp)
    places, depths = len(borders) - sum(borders, none), sum(crossing, none)
    merged = [
        Unit(np.flatnonzero(members), region)
        for region, members in zip(step.frame.regions, step.sets, strict=False)
        if region.role in CONTRACTED and members.any()
    ]
    taken = {node for unit in merged for node in unit.nodes.tolist()}
    bands: dict[tuple[int, int], Band] = {}

    def band(place: int, depth: int) -> Band:
        return bands.setdefault((place, -depth), Band(depth, [], []))

    for unit in merged:
        band(int(places[unit.nodes[0]]), int(depths[unit.nodes[0]])).merged.append(unit)
    cells = list(zip(places.tolist(), depths.tolist(), strict=True))
    for node in dict.fromkeys([*step.featured, *graph.by_degree.tolist()]):
        if node not in taken:
            band(*cells[node]).nodes.append(node)
    # A crossing set stays in one piece by running along the top of each column up to its last.
    for depth, members in zip(range(len(crossing), 0, -1), crossing, strict=True):
        for place in range(places[members].max()):
            if not any(at == place and -level >= depth for at, level in bands):
                band(place, depth)
    columns = [Column() for _ in range(len(borders) + 1)]
    for place, level in sorted(bands):
        columns[place].bands.append(bands[place, level])
    return columns


def _allot_seats(columns: Sequence[Column], room: Room, step: Step) -> None:
    """Merged and lettered nodes always get a seat. The other seats go round the bands in turn."""
    bands = [band for column in columns for band in column.bands]
    for band in bands:
        band.seats = min(band.wanted, len(band.merged) + sum(v in step.letters for v in band.nodes) + 1)
    # Once some nodes are left out anyway, only those that matter to the step are taken from a large pile.
    all_fit, featured = sum(band.wanted for band in bands) <= room.units, set(step.featured)
    limits = {
        band: band.wanted
        if all_fit or len(band.nodes) <= 3
        else min(band.wanted, len(band.merged) + len(featured.intersection(band.nodes)) + 1)
        for band in bands
    }
    open_ = [band for band in bands if band.seats < limits[band]]
    while open_ and sum(band.seats for band in bands) < room.units * (1 if all_fit else 0.8):
        band = min(open_, key=lambda band: (band.wanted - band.seats > 1, band.seats))
        band.seats += 1
        full = sum(column.lanes(room.rows) for column in columns) > room.lanes
        band.seats -= full
        if full or band.seats == limits[band]:
            open_.remove(band)

"""A picture as plain shapes and text, in pixels with y pointing down. Painters only trace it.

A colour is a name from the theme, the name of a stroke, or "#RRGGBB". An id lets the player light a shape or
pick it: "n3" stands for the fourth node, "c1" for a group of nodes, and "n3-c1" for the arcs between them.
"""

from dataclasses import dataclass
from enum import StrEnum, auto

import numpy as np
from numpy.typing import ArrayLike, NDArray

from bicut.render.theme import Dash, Shade

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Ring = tuple[Point, ...]
Disc = tuple[float, float, float]  # x, y, radius

LINE_HEIGHT = 1.18
STEPS_IN_A_PIXEL = 16  # a cloud's coordinates are 16-bit integers


class View(StrEnum):
    NODES = auto()
    MATRIX = auto()
    SETS = auto()
    CLOSE = auto()


@dataclass(frozen=True)
class Canvas:
    """The room that a picture is laid out for. It takes more only if its labels would not fit."""

    name: str
    width: float
    height: float
    pinned: Box | None = None  # with this room, the graph's positions are taken as they are, and not fitted
    shrunk: int = 0  # by how many sizes its discs are smaller than the largest, at least

    @property
    def narrow(self) -> bool:
        return self.width < 500

    @property
    def small(self) -> bool:
        """One panel among several, where a picture leaves things out rather than take more room."""
        return self.height < 300


WIDE, NARROW = Canvas("wide", 780, 450), Canvas("narrow", 390, 410)


@dataclass(frozen=True)
class Spot:
    """A disc, with a label if that fits inside. Of radius 0 it is only the end of an arrow."""

    id: str
    x: float
    y: float
    r: float
    name: str = ""
    label: str = ""
    size: float = 0
    kind: str = "node"  # or "terminal", which is dark
    fills: tuple[str, ...] = ()  # discs within it, each smaller than the last

    @property
    def disc(self) -> Disc:
        return self.x, self.y, self.r


@dataclass(frozen=True)
class Link:
    """An arrow between two spots, bent left by `bend` degrees as TikZ does it."""

    id: str
    tail: str
    head: str
    bend: float
    style: str
    doubled: bool = False
    undirected: bool = False
    scale: float = 1  # of its width and its head


@dataclass(frozen=True)
class Area:
    """A set's region, filled by the even-odd rule."""

    label: str
    members: tuple[str, ...]  # spots
    rings: tuple[Ring, ...]
    shade: Shade


@dataclass(frozen=True)
class Panel:
    """A rectangle."""

    box: Box
    fill: str = ""
    opacity: float = 1
    stroke: str = ""
    width: float = 1
    dash: Dash = ()
    corner: float = 0
    id: str = ""


@dataclass(frozen=True)
class Cloud:
    """Many marks in one colour: "dots" (x, y) of radius `size`, "lines" of width `size`, or "tiles"."""

    kind: str
    colour: str
    size: float
    opacity: float
    data: bytes

    @classmethod
    def of(cls, kind: str, colour: str, size: float, opacity: float, rows: ArrayLike) -> "Cloud":
        return cls(kind, colour, round(size, 2), round(opacity, 2), packed_points(rows))

    @property
    def rows(self) -> NDArray[np.float64]:
        width = 2 if self.kind == "dots" else 4
        return np.frombuffer(self.data, "<i2").reshape(-1, width) / STEPS_IN_A_PIXEL


def packed_points(rows: ArrayLike) -> bytes:
    return bytes((np.asarray(rows, float) * STEPS_IN_A_PIXEL).round().clip(-32768, 32767).astype("<i2"))


@dataclass(frozen=True)
class Tag:
    """Lines of text in a box of `w` by `h`, centred at (dx, dy) from the point that they belong to."""

    text: str
    x: float
    y: float
    w: float
    h: float
    size: float
    colour: str = "ink"
    bold: bool = False
    fill: str = ""
    ring: bool = False
    dx: float = 0
    dy: float = 0
    leader: bool = False  # a thin line joins it to its point
    of: str = ""  # the id of what it names or weighs
    along: float | None = None  # how far along that link it stands
    spare: bool = False  # there was no room, so it appears only on pointing or zooming

    @property
    def box(self) -> Box:
        x, y = self.x + self.dx, self.y + self.dy
        return x - self.w / 2, y - self.h / 2, x + self.w / 2, y + self.h / 2


@dataclass(frozen=True)
class Group:
    """Nodes that one shape stands for."""

    id: str
    title: str
    nodes: bytes  # one bit a node
    arcs: bytes = b""  # one bit an arc, for a shape that stands for these and for no nodes


@dataclass(frozen=True)
class Key:
    """An entry of the legend, for a set (`shade`), an arc (`style`), or neither."""

    text: str
    shade: Shade | None = None
    style: str = ""
    doubled: bool = False
    undirected: bool = False
    tile: bool = False  # the arc is a square of the matrix


@dataclass(frozen=True)
class Picture:
    """Its parts are in the order of painting."""

    box: Box
    panels: tuple[Panel, ...] = ()
    areas: tuple[Area, ...] = ()
    clouds: tuple[Cloud, ...] = ()
    links: tuple[Link, ...] = ()
    spots: tuple[Spot, ...] = ()
    tags: tuple[Tag, ...] = ()
    legend: tuple[Key, ...] = ()
    groups: tuple[Group, ...] = ()
    places: bytes = b""  # of every node, where each has one
    focus: Box | None = None  # round the cut


def box_around(points: np.ndarray, margin: float) -> Box:
    if not len(points):
        return 0, 0, 2 * margin, 2 * margin
    (left, top), (right, bottom) = (
        np.floor(points.min(0) - margin).tolist(),
        np.ceil(points.max(0) + margin).tolist(),
    )
    return left, top, right, bottom

"""A picture with all its geometry settled, in pixels with y pointing down. Painters only trace it."""

import math
from dataclasses import dataclass

from bicut.render.theme import Shade

Point = tuple[float, float]
Box = tuple[float, float, float, float]  # left, top, right, bottom
Ring = tuple[Point, ...]
Disc = tuple[float, float, float]  # x, y, radius

WEIGHT_SIZE = 14
TAG_SIZE = 15
BADGE_SIZE = 13


@dataclass(frozen=True)
class Spot:
    """A node. Its `kind` is "node", "terminal", "merged", "fold", or "anchor" for the end of an arrow."""

    id: str
    x: float
    y: float
    r: float
    name: str = ""
    label: str = ""
    size: float = 0
    below: bool = False  # the label is too long to go inside
    badge: str = ""
    kind: str = "node"
    badge_angle: int = 45  # degrees, anticlockwise from the right

    @property
    def disc(self) -> Disc:
        return self.x, self.y, self.r

    @property
    def badge_place(self) -> Point:
        angle = math.radians(self.badge_angle)
        return self.x + 1.2 * self.r * math.cos(angle), self.y - 1.2 * self.r * math.sin(angle)


@dataclass(frozen=True)
class Link:
    """An arc, bent left by `bend` degrees as TikZ does it, with its label `at` that part of the way.

    A `quiet` label, and the whole of a `latent` link, is drawn only while the link is lit.
    """

    id: str
    tail: str
    head: str
    bend: float
    at: float
    label: str
    style: str
    doubled: bool = False
    undirected: bool = False
    quiet: bool = False
    latent: bool = False


@dataclass(frozen=True)
class Area:
    """A set's region, filled by the even-odd rule."""

    label: str
    members: tuple[str, ...]  # spots
    rings: tuple[Ring, ...]
    shade: Shade


@dataclass(frozen=True)
class Panel:
    """A cell of a grid."""

    box: Box
    shade: Shade | None


@dataclass(frozen=True)
class Tag:
    """Text centred on a point: in a pill if it has a shade."""

    text: str
    x: float
    y: float
    shade: Shade | None = None
    backed: bool = False  # on a pill of paper


@dataclass(frozen=True)
class Key:
    """An entry of the legend, for a set (`shade`), an arc (`style`), or neither."""

    text: str
    shade: Shade | None = None
    style: str = ""
    doubled: bool = False
    undirected: bool = False


@dataclass(frozen=True)
class Picture:
    box: Box
    panels: tuple[Panel, ...]
    areas: tuple[Area, ...]
    links: tuple[Link, ...]
    spots: tuple[Spot, ...]
    tags: tuple[Tag, ...]
    legend: tuple[Key, ...]

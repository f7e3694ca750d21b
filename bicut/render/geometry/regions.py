"""The shapes of sets. A shape holds all of each member's disc and none of any other node's.

That holds by construction, wherever the nodes are: the last two operations on a shape cut out a margin round
every other node and put back the members. A shape has no thin arms: a member that lies apart gets a ring.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bicut.layout.spacing import to_neighbour
from bicut.render.scene import Disc, Ring

Members = frozenset[int]
Piece = tuple[Ring, ...]  # an outline, then its holes

_PAD = 9  # between a member and the innermost outline
_PASSAGE = 24  # the least room between another node and the middle of a band that joins two members
_SLENDER = 10  # the longest such band, in half-widths
_REACH = 2.4  # and in typical gaps between nodes


@lru_cache(maxsize=256)
def outlines(
    discs: tuple[Disc, ...], sets: tuple[Members, ...], tight: bool = False
) -> tuple[tuple[Piece, ...], ...]:
    """Return the pieces of each set. `tight` outlines keep closer to the nodes."""
    points = shapely.points([disc[:2] for disc in discs])
    radii = np.array([disc[2] for disc in discs])
    levels = _levels(sets)
    top = max(levels.values(), default=0)
    scale = 0.6 if tight else 1
    step = max(3.5, scale * (6 if top <= 3 else 4.5))
    centres = np.array([complex(x, y) for x, y, _ in discs])
    reach = _REACH * float(np.median(to_neighbour(centres, min(2, len(discs) - 1))))
    shapes: dict[int, BaseGeometry] = {}
    for i, level in levels.items():
        inside = np.isin(np.arange(len(discs)), list(sets[i]))
        shape = _blob(points, radii, inside, scale * _PAD + step * level, reach, scale)
        subsets = [shapes[j].buffer(step, 4) for j in shapes if sets[j] <= sets[i]]
        shape = _closed(shapely.union_all([shape, *subsets]), scale * 26)
        # Sets with no common member should not seem to overlap.
        strangers = [shapes[j].buffer(4, 4) for j in shapes if not sets[j] & sets[i]]
        shape = shape.difference(shapely.union_all(strangers))
        margin = 4 + scale * (1 + 9 * (top - level) / top if top else 6)
        shape = shape.difference(
            shapely.union_all(shapely.buffer(points[~inside], radii[~inside] + margin, quad_segs=8))
        )
        members = shapely.union_all(shapely.buffer(points[inside], radii[inside] + 4, quad_segs=8))
        pieces = shapely.get_parts(shape.buffer(-4, 4).buffer(4, 4).union(members))
        shapes[i] = shapely.union_all(pieces[shapely.intersects(pieces, members)]).simplify(0.2)
    return tuple(_pieces(shapes[i]) if i in shapes else () for i in range(len(sets)))


@lru_cache(maxsize=64)
def districts(discs: tuple[Disc, ...], sets: tuple[Members, ...]) -> tuple[tuple[Piece, ...], ...]:
    """Return the pieces of each set on a map of many dots: the land nearer to it than to other nodes."""
    cells, owners, gap = _cells(discs)
    shapes = []
    for at, members in enumerate(sets):
        inside = np.isin(np.arange(len(discs)), list(members))
        own = np.setdiff1d(owners[inside], owners[~inside])
        # Each set keeps a little further in than the last, so that no outline hides another.
        inset = min(1 + 1.5 * at, 0.3 * gap)
        land = shapely.union_all(cells[own], grid_size=0.1)
        shapes.append(land.buffer(-inset - 0.15 * gap, 2).buffer(0.15 * gap, 3).simplify(0.3))
    return tuple(() if shape.is_empty else _pieces(shape) for shape in shapes)


@lru_cache(maxsize=8)
def _cells(discs: tuple[Disc, ...]) -> tuple[np.ndarray, np.ndarray, float]:
    """Return the land of each distinct place, each node's place, and the typical gap between places."""
    centres, owners = np.unique([complex(round(x, 1), round(y, 1)) for x, y, _ in discs], return_inverse=True)
    gap = float(np.median(to_neighbour(centres, min(2, len(centres) - 1))))
    sites = shapely.multipoints(np.stack([centres.real, centres.imag], 1))
    land = shapely.buffer(shapely.concave_hull(sites, 0.2), max(0.7 * gap, 9), quad_segs=3)
    cells = shapely.get_parts(shapely.voronoi_polygons(sites, extend_to=land, ordered=True))
    return shapely.intersection(shapely.make_valid(cells), land), owners, gap


def _levels(sets: Sequence[Members]) -> dict[int, int]:
    """Give sets that meet different paddings, so that no outline hides another. Smaller sets come first."""
    levels: dict[int, int] = {}
    for i in sorted((i for i, members in enumerate(sets) if members), key=lambda i: len(sets[i])):
        taken = {levels[j] for j in levels if sets[j] & sets[i]}
        level = max((levels[j] + 1 for j in levels if sets[j] <= sets[i]), default=0)
        while level in taken:
            level += 1
        levels[i] = level
    return levels


def _closed(shape: BaseGeometry, by: float) -> BaseGeometry:
    return shape.buffer(by, 8).buffer(-by, 8)


def _blob(
    points: np.ndarray, radii: np.ndarray, inside: np.ndarray, pad: float, reach: float, scale: float
) -> BaseGeometry:
    """Join the members that are within `reach` and have room between them. Any other is only ringed."""
    bodies = shapely.buffer(points[inside], radii[inside] + pad, quad_segs=8)
    hull = shapely.convex_hull(shapely.geometrycollections(bodies))
    if inside.all() or inside.sum() == 1:
        return shapely.union_all([hull])
    members, others = shapely.multipoints(points[inside]), shapely.multipoints(points[~inside])
    radius, width = float(radii[~inside].max()), float(radii[inside].min()) + pad
    sides = shapely.get_parts(shapely.delaunay_triangles(members, only_edges=True))
    triangles = shapely.get_parts(shapely.delaunay_triangles(members))
    rims = shapely.length(triangles)
    # A lone band that is many times as long as it is wide would be a tendril, and so would a sliver.
    stout = (rims <= 3 * reach) & (shapely.area(triangles) > 0.018 * rims**2)
    parts = np.concatenate([sides[shapely.length(sides) <= min(reach, _SLENDER * width)], triangles[stout]])
    parts = parts[shapely.distance(parts, others) > radius + scale * _PASSAGE]
    joined = shapely.union_all([*bodies, *shapely.buffer(parts, width, quad_segs=4)])
    if hull.distance(others) > radius + 8 and shapely.get_num_geometries(joined) == 1:
        return shapely.union_all([hull])
    if inside.sum() > max(6, 2 * (~inside).sum()):  # most of the graph: a hull with bays for the others
        cells = shapely.get_parts(
            shapely.voronoi_polygons(shapely.multipoints(points), extend_to=hull, ordered=True)
        )
        bays = shapely.union_all(cells[~inside]).buffer(scale * _PAD - pad)
        return shapely.union_all([hull.difference(bays).buffer(-width).buffer(width), *bodies])
    return joined


def _pieces(shape: BaseGeometry) -> tuple[Piece, ...]:
    return tuple(
        tuple(
            tuple(map(tuple, shapely.get_coordinates(ring)[:-1].round(1).tolist()))
            for ring in shapely.get_rings(piece)
        )
        for piece in shapely.get_parts(shape)
    )


def size(piece: Piece) -> float:
    return float(np.ptp(piece[0], axis=0).sum())


@lru_cache(maxsize=512)
def along(outline: Ring, outside: float = 0) -> np.ndarray:
    """Return points every few pixels along an outline, or some way `outside` it."""
    line = shapely.Polygon(outline).buffer(outside, 3).exterior if outside else shapely.LinearRing(outline)
    points = shapely.get_coordinates(line)
    walked = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    stops = np.arange(0, walked[-1], 10)
    return np.stack([np.interp(stops, walked, axis) for axis in points.T], axis=1)

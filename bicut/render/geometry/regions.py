"""The shapes of sets. A shape holds all of each member's disc and none of any other node's.

That holds by construction, wherever the nodes are: the last two operations on a shape cut out a margin round
every other node and put back the members.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations

import networkx as nx
import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bicut.render.scene import Disc, Ring

Members = frozenset[int]
Piece = tuple[Ring, ...]  # an outline, then its holes

_BRIDGE = 7  # half the width of the band that joins two members


@lru_cache(maxsize=256)
def outlines(discs: tuple[Disc, ...], sets: tuple[Members, ...]) -> tuple[tuple[Piece, ...], ...]:
    """Return the pieces of each set."""
    points = shapely.points([disc[:2] for disc in discs])
    radii = np.array([disc[2] for disc in discs])
    levels = _levels(sets)
    top = max(levels.values(), default=0)
    step = 6 if top <= 3 else 4.5
    shapes: dict[int, BaseGeometry] = {}
    for i, level in levels.items():
        inside = np.isin(np.arange(len(discs)), list(sets[i]))
        shape = _blob(points, radii, inside, 9 + step * level, _BRIDGE + step * level)
        subsets = [shapes[j].buffer(step) for j in shapes if sets[j] <= sets[i]]
        shape = _closed(shapely.union_all([shape, *subsets]), 26)
        # Sets with no common member should not seem to overlap.
        strangers = [shapes[j].buffer(4) for j in shapes if not sets[j] & sets[i]]
        shape = shape.difference(shapely.union_all(strangers))
        margin = 5 + 9 * (top - level) / top if top else 10
        shape = shape.difference(shapely.union_all(shapely.buffer(points[~inside], radii[~inside] + margin)))
        members = shapely.union_all(shapely.buffer(points[inside], radii[inside] + 4))
        pieces = shapely.get_parts(shape.buffer(-4).buffer(4).union(members))
        shapes[i] = shapely.union_all(pieces[shapely.intersects(pieces, members)]).simplify(0.2)
    return tuple(_pieces(shapes[i]) if i in shapes else () for i in range(len(sets)))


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


def _blob(points: np.ndarray, radii: np.ndarray, inside: np.ndarray, pad: float, band: float) -> BaseGeometry:
    """Return the members' hull if no other node is near it, and else a shape that avoids them."""
    bodies = shapely.buffer(points[inside], radii[inside] + pad)
    hull = shapely.convex_hull(shapely.geometrycollections(bodies))
    if inside.all():
        return shapely.union_all([hull])
    others = shapely.multipoints(points[~inside])
    radius = float(radii[~inside].max())
    if hull.distance(others) > radius + 8:
        return shapely.union_all([hull])
    if inside.sum() > max(6, 2 * (~inside).sum()):  # most of the graph: a hull with bays for the others
        cells = shapely.get_parts(
            shapely.voronoi_polygons(shapely.multipoints(points), extend_to=hull, ordered=True)
        )
        bays = shapely.union_all(cells[~inside]).buffer(_BRIDGE - band)
        return shapely.union_all([hull.difference(bays).buffer(-pad).buffer(pad), *bodies])
    triangles = shapely.get_parts(shapely.delaunay_triangles(shapely.multipoints(points[inside])))
    clear = triangles[shapely.distance(triangles, others) > radius + 18]
    skeleton = np.array([*clear, *_tree(shapely.get_coordinates(points[inside]), others, radius)], object)
    # A band is as wide as the nodes where there is room.
    room = shapely.distance(skeleton, others).astype(float) - radius - 22 + band - _BRIDGE
    bands = shapely.buffer(skeleton, np.clip(room, band, radii[inside].min() + pad))
    return shapely.union_all([*bodies, *bands])


def _tree(members: np.ndarray, others: BaseGeometry, radius: float) -> list[BaseGeometry]:
    """Return the lines of a short tree over the members, bent round other nodes or left out if none is."""
    pairs = list(combinations(range(len(members)), 2))
    if not pairs:
        return []
    a, b = (members[list(ends)][:, None, None] for ends in zip(*pairs, strict=True))
    normal = (b - a)[..., ::-1] * (1, -1)
    normal /= np.linalg.norm(normal, axis=-1, keepdims=True)
    t = np.linspace(0, 1, 9)[:, None]
    sways = np.array([0, 30, -30, 55, -55, 85, -85])[:, None, None]
    lines = np.asarray(shapely.linestrings(a + (b - a) * t + normal * sways * np.sin(math.pi * t)))
    clear = shapely.distance(lines, others) > radius + 17
    costs = np.where(clear, shapely.length(lines) + np.abs(sways.ravel()), np.inf)
    graph: nx.Graph[int] = nx.Graph()
    for pair, options, cost in zip(pairs, lines, costs, strict=True):
        if cost.min() < math.inf:
            graph.add_edge(*pair, weight=cost.min(), line=options[cost.argmin()])
    return [data["line"] for _, _, data in nx.minimum_spanning_edges(graph)]


def _pieces(shape: BaseGeometry) -> tuple[Piece, ...]:
    return tuple(
        tuple(
            tuple(map(tuple, shapely.get_coordinates(ring)[:-1].round(1).tolist()))
            for ring in shapely.get_rings(piece)
        )
        for piece in shapely.get_parts(shape)
    )


@lru_cache(maxsize=512)
def along(outline: Ring, outside: float = 0) -> np.ndarray:
    """Return points every few pixels along an outline, or some way `outside` it."""
    line = shapely.Polygon(outline).buffer(outside, 3).exterior if outside else shapely.LinearRing(outline)
    points = shapely.get_coordinates(line)
    walked = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    stops = np.arange(0, walked[-1], 10)
    return np.stack([np.interp(stops, walked, axis) for axis in points.T], axis=1)

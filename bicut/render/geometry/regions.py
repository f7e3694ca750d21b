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

from bicut.render.scene import Box, Disc, Point, Ring

Members = frozenset[int]
Piece = tuple[Ring, ...]  # an outline, then its holes

_BRIDGE = 7  # half the width of the band that joins two members


@lru_cache(maxsize=256)
def outlines(
    discs: tuple[Disc, ...], sets: tuple[Members, ...], cells: tuple[tuple[Box, Members], ...] = ()
) -> tuple[tuple[Piece, ...], ...]:
    """Return the pieces of each set. One that is a union of `cells` follows their edges."""
    points = shapely.points([disc[:2] for disc in discs])
    radii = np.array([disc[2] for disc in discs])
    levels = _levels(sets)
    top = max(levels.values(), default=0)
    step = 6 if top <= 3 else 4.5
    shapes: dict[int, BaseGeometry] = {}
    for i, level in levels.items():
        inside = np.isin(np.arange(len(discs)), list(sets[i]))
        own = [box for box, members in cells if members and members <= sets[i]]
        if own and all(members <= sets[i] or not members & sets[i] for _, members in cells):
            shape = _closed(shapely.union_all([shapely.box(*box) for box in own]), 16, "mitre")
            shape = shape.buffer(-8).buffer(11 + min(step, 5) * level)
        else:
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


def _closed(shape: BaseGeometry, by: float, join: str = "round") -> BaseGeometry:
    style = shapely.BufferJoinStyle[join]
    return shape.buffer(by, 8, join_style=style).buffer(-by, 8, join_style=style)


def _blob(points: np.ndarray, radii: np.ndarray, inside: np.ndarray, pad: float, band: float) -> BaseGeometry:
    """Return the members' hull if no other node is near it, and else bands and triangles that avoid them."""
    bodies = shapely.buffer(points[inside], radii[inside] + pad)
    hull = shapely.convex_hull(shapely.geometrycollections(bodies))
    if inside.all():
        return shapely.union_all([hull])
    others = shapely.multipoints(points[~inside])
    radius = float(radii[~inside].max())
    if hull.distance(others) > radius + 8:
        return shapely.union_all([hull])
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


def along(outline: Ring) -> np.ndarray:
    """Return points every few pixels along an outline."""
    return _spaced(shapely.LinearRing(outline), 14)


def _spaced(line: BaseGeometry, step: float) -> np.ndarray:
    points = shapely.get_coordinates(line)
    walked = np.concatenate([[0], np.hypot(*np.diff(points, axis=0).T).cumsum()])
    stops = np.arange(0, walked[-1], step)
    return np.stack([np.interp(stops, walked, axis) for axis in points.T], axis=1)


def label_place(outline: Ring, width: float, taken: np.ndarray, lines: np.ndarray) -> Point:
    """Return the point of an outline where a label is clearest of `taken` discs and of points on `lines`."""
    shape = shapely.Polygon(outline)
    step = max(12, shape.length / 48)
    on_edge = _spaced(shape.exterior, step)
    # Round a single node there is no room on the outline itself.
    options = np.concatenate([on_edge, _spaced(shape.buffer(9, 3).exterior, step)])

    def clearance(places: np.ndarray, points: np.ndarray) -> np.ndarray:
        dx = np.maximum(np.abs(places[:, :1] - points[:, 0]) - width / 2 + 11, 0)
        distances: np.ndarray = np.sqrt(dx**2 + (places[:, 1:] - points[:, 1]) ** 2)
        return distances - 11

    cost = 4 * np.maximum(taken[:, 2] + 4 - clearance(options, taken), 0).sum(1)
    cost += 0.02 * options[:, 1] + 0.004 * options[:, 0]  # a reader looks at the top left first
    cost[len(on_edge) :] += 9
    best = cost.argsort(kind="stable")[:20]
    crossing = np.maximum(6 - clearance(options[best], lines).min(1, initial=np.inf), 0)
    x, y = options[best[(cost[best] + crossing).argmin()]]
    return round(x), round(y)

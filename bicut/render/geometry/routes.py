"""How arcs run: opposite ones apart, all of them round the nodes in their way, and where weights can go."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from bicut.render.scene import Disc, Point

_BENDS = (0, 12, -12, 20, -20, 30, -30, 42, -42)
_PLACES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82])
_STEPS = np.linspace(0, 1, 28)
_REACH = 0.3915  # how far TikZ's `bend left` puts its control points


def controls(tail: ArrayLike, head: ArrayLike, bend: ArrayLike) -> np.ndarray:
    """Return the four points of the cubic from rim to rim, as complex numbers along the last axis.

    The ends are discs, or arrays of them.
    """
    tails, heads = np.asarray(tail), np.asarray(head)
    a, b = (discs[..., 0] + 1j * discs[..., 1] for discs in (tails, heads))
    along, turn = np.exp(1j * np.angle(b - a)), np.exp(-1j * np.radians(bend))
    out, back = along * turn, -along / turn
    start, end = a + tails[..., 2] * out, b + heads[..., 2] * back
    reach = _REACH * abs(end - start)
    return np.stack([start, start + reach * out, end + reach * back, end], axis=-1)


def _trace(points: np.ndarray, t: np.ndarray = _STEPS) -> np.ndarray:
    shares = np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    traced: np.ndarray = (points[..., None] * shares).sum(-2)
    return traced


@lru_cache(maxsize=8192)
def point_at(tail: Disc, head: Disc, bend: float, t: float) -> Point:
    point = complex(_trace(controls(tail, head, bend), np.array([t]))[0])
    return point.real, point.imag


@lru_cache(maxsize=8192)
def samples(tail: Disc, head: Disc, bend: float) -> np.ndarray:
    """Return points about eight pixels apart along an arc, one a row."""
    count = 3 + int(math.dist(tail[:2], head[:2]) / 8)
    points = _trace(controls(tail, head, bend), np.linspace(0, 1, count))
    return np.stack([points.real, points.imag], axis=1)


@lru_cache(maxsize=8192)
def label_options(tail: Disc, head: Disc, bend: float, aside: float) -> np.ndarray:
    """Return places for an arc's weight, as labels.py takes them: on the arc, and then `aside` from it."""
    cubic = controls(tail, head, bend)
    points = _trace(cubic, _PLACES)
    across = 1j * aside * np.exp(1j * np.angle(cubic[3] - cubic[0]))
    rows = [
        (point.real, point.imag, shift.real, shift.imag, cost + 9 * abs(along - 0.5), along)
        for shift, cost in ((0j, 0), (-across, 9), (across, 10))
        for point, along in zip(points, _PLACES, strict=True)
    ]
    return np.array(rows)


@lru_cache(maxsize=128)
def route(discs: tuple[Disc, ...], arcs: tuple[tuple[int, int], ...]) -> tuple[float, ...]:
    """Return each arc's bend."""
    bends = _bends(np.array(discs, float), arcs) if arcs else {}
    return tuple(bends[arc] for arc in arcs)


def _bends(table: np.ndarray, arcs: Sequence[tuple[int, int]]) -> dict[tuple[int, int], float]:
    """Bend each pair of opposite arcs together, by the least that clears the other nodes, or nearly does."""
    present = set(arcs)
    pairs = np.array([(u, v) for u, v in arcs if u < v or (v, u) not in present])
    tails, heads = table[pairs[:, 0], None], table[pairs[:, 1], None]
    lengths = np.linalg.norm(tails[:, 0, :2] - heads[:, 0, :2], axis=1)
    apart = np.degrees(np.arctan2(42, lengths)).round().clip(8, 20) * [
        (v, u) in present for u, v in pairs.tolist()
    ]
    room = np.tile(np.where(table[:, 2] > 0, table[:, 2] + 8, 0), (len(pairs), 1))
    np.put_along_axis(room, pairs, 0, axis=1)
    middle = complex(*table[:, :2].mean(0))

    best, least = np.zeros(len(pairs)), np.full(len(pairs), np.inf)
    for bend in _BENDS:
        open_ = np.flatnonzero(least > 0.12 * abs(bend))  # the others cannot gain by it
        curves = _trace(controls(tails[open_], heads[open_], bend + apart[open_, None] * [1, -1]))
        squares = (curves.real[..., None] - table[:, 0]) ** 2 + (curves.imag[..., None] - table[:, 1]) ** 2
        blocked = np.maximum(room[open_, None] - np.sqrt(squares.min(axis=2)), 0).sum(axis=(1, 2))
        inward = 1 / (1 + abs(curves[:, 0, len(_STEPS) // 2] - middle))  # settles ties
        cost = blocked + 0.12 * abs(bend) + inward
        best[open_[cost < least[open_]]] = bend
        least[open_] = np.minimum(least[open_], cost)
    bends = {}
    for (u, v), shared, spread in zip(pairs.tolist(), best.tolist(), apart.tolist(), strict=True):
        bends[u, v], bends[v, u] = shared + spread, spread - shared
    return bends

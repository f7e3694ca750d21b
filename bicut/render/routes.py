"""How arcs run: opposite ones apart, all of them round the nodes in their way, with weights in the clear."""

import math
from functools import lru_cache

import numpy as np

from bicut.render.scene import Disc, Point

_BENDS = np.array([0, 12, -12, 20, -20, 30, -30, 42, -42])
_PLACES = np.array([0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74])
_STEPS = np.linspace(0, 1, 28)
_REACH = 0.3915  # how far TikZ's `bend left` puts its control points


def controls(tail: Disc, head: Disc, bend: float | np.ndarray) -> np.ndarray:
    """Return the four points of the cubic from rim to rim, as complex numbers along the last axis."""
    a, b = complex(*tail[:2]), complex(*head[:2])
    along = (b - a) / (abs(b - a) or 1)
    turn = np.exp(-1j * np.radians(bend))
    out, back = along * turn, -along / turn
    start, end = a + tail[2] * out, b + head[2] * back
    reach = _REACH * abs(end - start)
    return np.stack([start, start + reach * out, end + reach * back, end], axis=-1)


def trace(points: np.ndarray, t: np.ndarray = _STEPS) -> np.ndarray:
    traced: np.ndarray = points @ np.array([(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3])
    return traced


def point_at(tail: Disc, head: Disc, bend: float, t: float) -> Point:
    point = trace(controls(tail, head, bend), np.array([t]))[0]
    return point.real, point.imag


@lru_cache(maxsize=128)
def route(discs: tuple[Disc, ...], arcs: tuple[tuple[int, int], ...]) -> tuple[tuple[float, float], ...]:
    """Return each arc's bend, and how far along it its label goes."""
    if not arcs:
        return ()
    centres = np.array([complex(x, y) for x, y, _ in discs])
    radii = np.array([r for _, _, r in discs])
    present = set(arcs)
    bends: dict[tuple[int, int], float] = {}
    for u, v in arcs:
        if (u, v) in bends:
            continue
        length = abs(centres[u] - centres[v])
        apart = round(min(20, max(8, math.degrees(math.atan2(42, length))))) if (v, u) in present else 0
        options = np.stack([_BENDS + apart, _BENDS - apart]) if apart else _BENDS[None]
        curves = trace(controls(discs[u], discs[v], options))
        others = radii > 0
        others[[u, v]] = False
        clearance = np.abs(curves[..., None] - centres[others]).min(axis=2) - radii[others]
        blocked = np.maximum(11 - clearance, 0).sum(axis=(0, 2))
        outward = np.abs(curves[0, :, len(_STEPS) // 2] - centres.mean())
        best = _BENDS[np.argmin(blocked + 0.12 * np.abs(_BENDS) - 0.001 * outward)]
        bends[u, v], bends[v, u] = float(best + apart), float(apart - best)

    cubics = np.array([controls(discs[u], discs[v], bends[u, v]) for u, v in arcs])
    curves, options = trace(cubics), trace(cubics, _PLACES)
    placed: list[complex] = []
    routes = []
    for i, arc in enumerate(arcs):
        here = options[i][:, None]
        cost = 0.5 * np.arange(len(_PLACES)) + np.maximum(radii + 18 - np.abs(here - centres), 0).sum(1)
        cost += 2 * np.maximum(32 - np.abs(here - np.array(placed)), 0).sum(1)
        if len(arcs) <= 100:  # in a denser picture every place is on another arc
            cost += 0.5 * np.maximum(14 - np.abs(here[..., None] - np.delete(curves, i, 0)).min(2), 0).sum(1)
        choice = int(np.argmin(cost))
        placed.append(options[i][choice])
        routes.append((bends[arc], float(_PLACES[choice])))
    return tuple(routes)

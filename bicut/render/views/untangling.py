"""Moving a few discs, each within a box of its own, until their arcs are easy to follow."""

from functools import lru_cache

import numpy as np

from bicut.render.scene import Box

_SWEEPS = 3


@lru_cache(maxsize=256)
def untangled(
    starts: tuple[complex, ...], boxes: tuple[Box, ...], pairs: tuple[tuple[int, int], ...], size: complex
) -> tuple[complex, ...]:
    """Return the discs' centres. `size` is the room that one takes with its name.

    A disc moves only to a place where that room is free, so none comes to touch another.
    """
    points, ends = np.array(starts), np.array(pairs, np.intp).reshape(-1, 2)
    options = [_grid(box, size) for box in boxes]
    for _ in range(_SWEEPS):
        before = points.copy()
        for at, (grid, (left, _, right, _)) in enumerate(zip(options, boxes, strict=True)):
            tried = np.append(points[at], grid)
            others = np.delete(points, at)
            gaps = tried[:, None] - others
            apart = np.maximum(abs(gaps.real) / size.real, abs(gaps.imag) / size.imag)
            costs = (9 / np.maximum(abs(gaps.real / size.real + 1j * gaps.imag / size.imag), 0.1) ** 3).sum(1)
            costs += _tangle(tried, at, points, ends, 0.6 * size.real)
            costs += 0.3 * abs(tried - grid.mean()) / abs(size)
            costs[0] += 1e3 * (not left - 1 <= points[at].real <= right + 1)
            costs[1:][(apart[1:] < 1).any(1)] = np.inf
            points[at] = tried[costs.round(6).argmin()]
        if (points == before).all():
            break
    return tuple(points.tolist())


def _grid(box: Box, size: complex) -> np.ndarray:
    left, top, right, bottom = box

    def steps(low: float, high: float, stride: float) -> np.ndarray:
        count = min(1 + int((high - low) / stride), 7)
        return np.linspace(low, high, count) if count > 1 else np.array([(low + high) / 2])

    grid: np.ndarray = steps(left, right, 0.6 * size.real)[:, None] + 1j * steps(top, bottom, 0.5 * size.imag)
    return grid.ravel().round()


def _tangle(tried: np.ndarray, at: int, points: np.ndarray, ends: np.ndarray, clear: float) -> np.ndarray:
    """Price each place for one disc: arcs that pass over discs, that cross, and whose weights would meet."""
    own = (ends == at).any(1)
    far, tails, heads = ends[own].sum(1) - at, points[ends[~own, 0]], points[ends[~own, 1]]
    here = tried[:, None, None]
    there = points[far][:, None]
    costs = 2.0 * _nearness(here[:, 0], tails, heads, clear).sum(1)
    passed = (np.arange(len(points)) != at) & (np.arange(len(points)) != far[:, None])
    costs += 2.0 * (_nearness(points, here, there, clear) * passed).sum((1, 2))
    crossed = (_side(here, there, tails) * _side(here, there, heads) < 0) & (
        _side(tails, heads, here) * _side(tails, heads, there) < 0
    )
    crowded = np.maximum(1 - abs(here + there - tails - heads) / (2 * clear), 0)
    total: np.ndarray = costs + (1.2 * crossed + crowded).sum((1, 2))
    total += 0.05 * abs(here - there).sum((1, 2)) / clear
    return total


def _side(a: np.ndarray, b: np.ndarray, point: np.ndarray) -> np.ndarray:
    side: np.ndarray = ((point - a) * np.conj(b - a)).imag
    return side


def _nearness(point: np.ndarray, a: np.ndarray, b: np.ndarray, clear: float) -> np.ndarray:
    """Return 3 for a point on the segment from a to b, falling to 0 at the distance `clear`."""
    way = b - a
    along = (((point - a) * np.conj(way)).real / np.maximum(abs(way) ** 2, 1)).clip(0, 1)
    nearness: np.ndarray = 3 * np.maximum(1 - abs(point - a - along * way) / clear, 0)
    return nearness

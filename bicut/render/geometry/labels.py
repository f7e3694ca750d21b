"""Placing labels so that none touches another or a node, and few cover a line."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from bicut.render.scene import Box, Disc, Tag

_CELL = 4  # pixels a side, in the map of what is drawn
_BORDER = 120  # of that map, round the canvas
_AIR = 1.5  # between two labels
_DEGREES = (90, 270, 0, 180, 45, 135, 315, 225, 68, 112, 292, 248, 22, 158, 338, 202)
_ALL_ROUND = tuple(11.25 * step for step in range(32))


class Labels:
    """Takes labels in the order of their importance. An option is a row of x, y, dx, dy and a cost.

    A label that is needed may stick out of the bounds. If they are `firm`, it becomes spare instead.
    """

    def __init__(self, bounds: Box, discs: Iterable[Disc] = (), firm: bool = False) -> None:
        self._firm = firm
        self.tags: list[Tag] = []
        self._bounds = np.array(bounds, float)
        self._discs = [disc for disc in discs if disc[2]]
        self._boxes: list[Box] = []
        size = (self._bounds[2:] - self._bounds[:2] + 2 * _BORDER) // _CELL + 1
        self._clutter = np.zeros(size.astype(int))
        self._last = size.astype(int) - 1
        self._sums: np.ndarray | None = None

    def avoid(self, points: ArrayLike, cost: float) -> None:
        """Make it cost something to cover each of some points."""
        np.add.at(self._clutter, tuple(self._cells(np.reshape(points, (-1, 2))).T), cost)
        self._sums = None

    def reserve(self, box: Box, cost: float) -> None:
        """Make it cost something to cover a box, for each cell of it."""
        (left, top), (right, bottom) = self._cells(np.reshape(box, (2, 2)))
        self._clutter[left:right, top:bottom] += cost
        self._sums = None

    def block(self, box: Box) -> None:
        self._boxes.append(box)

    def is_free(self, tag: Tag) -> bool:
        return self._clear(tag.box, air=0)

    def fix(self, tag: Tag) -> None:
        """Take a label whose place is settled."""
        self.tags.append(tag)
        self.block(tag.box)

    def place(self, tag: Tag, options: np.ndarray, *, needed: bool, most: float = np.inf) -> Tag:
        """Put a label at its best free option, unless that costs over `most`.

        Without one, a `needed` label moves further off and gets a leader, and any other becomes spare.
        """
        at = self._best(tag, options, needed and not self._firm, np.inf if needed else most)
        reach = 6.0
        while at is None and needed and not (self._firm and reach > 100):
            reach *= 1.5
            x, y = options[0, :2]
            options = around(tag, x, y, reach, _ALL_ROUND)
            at, tag = (
                self._best(tag, options, reach > 150 and not self._firm, np.inf),
                replace(tag, leader=True, along=None),
            )
        x, y, dx, dy = options[at or 0, :4].round(1).tolist()
        along = float(options[at or 0, 5]) if options.shape[1] > 5 and not (dx or dy) else None
        tag = replace(tag, x=x, y=y, dx=dx, dy=dy, along=along, spare=at is None)
        if tag.spare:
            self.tags.append(tag)
        else:
            self.fix(tag)
        return tag

    def _best(self, tag: Tag, options: np.ndarray, may_stick_out: bool, most: float) -> int | None:
        """Price all options at once. The cheapest is usually free, so they are tried one by one."""
        half = (tag.w / 2, tag.h / 2)
        middles = options[:, :2] + options[:, 2:4]
        corners = np.array([middles - half, middles + half])
        out = abs(corners - np.minimum(np.maximum(corners, self._bounds[:2]), self._bounds[2:]))
        out = out.max(0).sum(1)
        if self._sums is None:
            self._sums = self._clutter.cumsum(0).cumsum(1)
        ((left, right), (top, bottom)), sums = self._cells(corners).transpose(2, 0, 1), self._sums
        costs = options[:, 4] + sums[right, bottom] - sums[left, bottom] - sums[right, top] + sums[left, top]
        costs += 3 * out
        for at in costs.argsort(kind="stable").tolist():
            if costs[at] >= most:
                break
            if (may_stick_out or not out[at]) and self._clear(corners[:, at].ravel().tolist()):
                return int(at)
        return None

    def _clear(self, box: Sequence[float], air: float = _AIR) -> bool:
        left, top, right, bottom = box
        for x1, y1, x2, y2 in self._boxes:
            if left - air < x2 and x1 < right + air and top - air < y2 and y1 < bottom + air:
                return False
        for x, y, r in self._discs:
            near = left - r < x < right + r and top - r < y < bottom + r
            if near and math.hypot(max(left - x, x - right, 0), max(top - y, y - bottom, 0)) < r:
                return False
        return True

    def _cells(self, points: np.ndarray) -> np.ndarray:
        cells = ((points - self._bounds[:2] + _BORDER) // _CELL).astype(int)
        return np.asarray(np.minimum(np.maximum(cells, 0), self._last))


def around(tag: Tag, x: float, y: float, gap: float, degrees: tuple[float, ...] = _DEGREES) -> np.ndarray:
    """Return options whose box is `gap` from a point: below it first, then above, beside and askew."""
    return np.asarray(np.add(_offsets(tag.w, tag.h, gap, degrees), (x, y, 0, 0, 0)))


@lru_cache(maxsize=2048)
def _offsets(w: float, h: float, gap: float, degrees: tuple[float, ...]) -> np.ndarray:
    turns = np.exp(1j * np.radians(degrees))
    reach = np.minimum(w / 2 / np.maximum(abs(turns.real), 1e-9), h / 2 / np.maximum(abs(turns.imag), 1e-9))
    dx = np.sign(turns.real.round(6)) * np.minimum(w / 2, 3 * reach * abs(turns.real)) + gap * turns.real
    dy = np.sign(turns.imag.round(6)) * np.minimum(h / 2, 3 * reach * abs(turns.imag)) + gap * turns.imag
    return np.stack([0 * dx, 0 * dx, dx, dy, 0.25 * np.arange(len(dx))], 1)


def at_points(points: np.ndarray, costs: ArrayLike = 0) -> np.ndarray:
    options = np.zeros((len(points), 5))
    options[:, :2], options[:, 4] = points, costs
    return options

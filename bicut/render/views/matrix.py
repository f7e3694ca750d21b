"""The Matrix view: an arc is a square in its tail's row and its head's column, both ordered by cell."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from bicut.render.bundles import Bundle, bundles
from bicut.render.geometry.labels import Labels, at_points
from bicut.render.indexed import HIDDEN, RANKS, Ints, Step
from bicut.render.scene import Box, Canvas, Cloud, Panel, Picture, Spot, Tag, box_around
from bicut.render.text import tag, text_width
from bicut.render.theme import CONTRACTED, shade
from bicut.render.views.cells import Cell, cells_of, groups_of, lettered, owners_of, set_tag
from bicut.render.views.ground import ALL_NAMED
from bicut.render.views.nodes import WEIGHED_CUT

_LANE = 22  # the height of a set's bar
_MOST_BINS = 40


@dataclass(frozen=True)
class _Row:
    """One node, or several that share a row and a column."""

    cell: int
    nodes: list[int]
    named: bool


def draw_matrix(step: Step, canvas: Canvas) -> Picture:
    return _Matrix(step, canvas).picture()


class _Matrix:
    def __init__(self, step: Step, canvas: Canvas) -> None:
        self.step, self.graph, self.cells = step, step.graph, cells_of(step)
        self.owners = owners_of(self.cells, self.graph.count)
        self.small = self.graph.count <= ALL_NAMED
        self.lanes = [at for at, members in enumerate(step.sets) if members.any()]
        self.top = 24.0 + _LANE * len(self.lanes)
        height = canvas.height - self.top
        self.rows = list(self._rows(self.graph.count <= max(ALL_NAMED, height // 10.5)))
        named = [row for row in self.rows if row.named]
        self.size = float(np.clip(height / max(len(named), 1) // 1.3, 9, 14 - 3 * canvas.narrow))
        widest = max(
            (text_width(self.graph.labels[row.nodes[0]], self.size, True) for row in named), default=0
        )
        self.numbered = widest > min(70, (canvas.width - 120) / max(len(self.rows), 1) - 3)
        self.names = {at: self._name(at) for at, row in enumerate(self.rows) if row.named}
        self.left = 22 + 6 * len(self.lanes) + max([62, *(name.w for name in self.names.values())])
        self.ys = self.top + self._edges(height, 1.18 * self.size + 1.6, 24, 52)
        least = text_width("00", self.size, True) + 4 if self.numbered else widest + 4
        self.xs = self.left + self._edges(canvas.width - self.left, least, 46, 92)
        starts = [at for at, row in enumerate(self.rows) if not at or row.cell != self.rows[at - 1].cell]
        self.bands = list(zip(starts, [*starts[1:], len(self.rows)], strict=False))
        self.labels = Labels((0, 0, self.xs[-1], self.ys[-1]))

    def _rows(self, all_named: bool) -> Iterator[_Row]:
        for at, cell in enumerate(self.cells):
            nodes = cell.nodes.tolist()
            few = all_named or len(nodes) <= (4 if len(self.cells) <= 4 else 1)
            yield from (_Row(at, [node], True) for node in nodes if few or node in self.step.letters)
            if not few and (rest := [node for node in nodes if node not in self.step.letters]):
                bins = min(len(rest), 1 + _MOST_BINS * len(rest) // self.graph.count)
                yield from (_Row(at, part.tolist(), False) for part in np.array_split(rest, bins))

    def _name(self, at: int) -> Tag:
        node = self.rows[at].nodes[0]
        number = f" · {self._number(at)}" * self.numbered
        return tag(
            lettered(self.step, node) + number, self.size, bold=node in self.step.letters, of=f"n{node}"
        )

    def _number(self, at: int) -> int:
        return sum(row.named for row in self.rows[: at + 1])

    def _edges(self, room: float, least: float, least_band: float, most: float) -> np.ndarray:
        """Share the room among the rows. Named ones, and each cell as a whole, get what their text needs."""
        floors = np.array([least if row.named else 1.0 for row in self.rows])
        cells = np.array([row.cell for row in self.rows], np.intp)
        loose = np.array([not row.named for row in self.rows])
        floors[loose] = least_band / np.bincount(cells[loose])[cells[loose]]
        if not self.small:
            floors = np.maximum(floors, least_band / np.bincount(cells)[cells] * ~loose)
        low, high = 0.0, most
        for _ in range(14):
            middle = (low + high) / 2
            low, high = (middle, high) if np.maximum(floors, middle).sum() <= room else (low, middle)
        return np.concatenate([[0], np.maximum(floors, low).cumsum()]).round(1)

    def _box(self, rows: tuple[int, int], columns: tuple[int, int]) -> Box:
        return (
            float(self.xs[columns[0]]),
            float(self.ys[rows[0]]),
            float(self.xs[columns[1]]),
            float(self.ys[rows[1]]),
        )

    def picture(self) -> Picture:
        blocks = {(b.tail, b.head): b for b in bundles(self.step, self.owners, table=True)}
        panels, spots = [*self._sets(), *self._blocks(blocks)], self._headings()
        clouds: tuple[Cloud, ...] = ()
        row_of = np.zeros(self.graph.count, np.intp)
        for at, row in enumerate(self.rows):
            row_of[row.nodes] = at
        if self.small:
            panels += self._entries(bundles(self.step, row_of, table=True))
        else:
            clouds = tuple(self._tiles(row_of))
            self._totals(blocks)
        panels += [Panel(self._box(*bands), stroke="muted") for bands in product(self.bands, repeat=2)]
        corners = [(0, 0, self.xs[-1], self.ys[-1]), *(one.box for one in self.labels.tags if not one.spare)]
        return Picture(
            box_around(np.reshape(corners, (-1, 2)), 3),
            tuple(panels),
            clouds=clouds,
            spots=tuple(spots),
            tags=tuple(self.labels.tags),
            groups=groups_of(self.cells, self.owners),
        )

    def _sets(self) -> Iterator[Panel]:
        """A bar over the columns of each set, and one beside its rows."""
        for lane, at in enumerate(self.lanes):
            region, y, x = self.step.frame.regions[at], _LANE * (lane + 0.5), self.left - 6 * lane - 7
            colour = shade(region.role, region.index).colour
            runs: list[tuple[int, int]] = []
            for cell, (start, stop) in zip(self.cells, self.bands, strict=True):
                if at in cell.sets:
                    runs.append((runs.pop()[0] if runs and runs[-1][1] == start else start, stop))
            for start, stop in runs:
                left, top, right, bottom = self._box((start, stop), (start, stop))
                yield Panel((left + 1, y - 4, right - 1, y + 4), colour, corner=3)
                yield Panel((x, top + 1, x + 4.5, bottom - 1), colour, corner=2)
            start, stop = max(runs, key=lambda run: self.xs[run[1]] - self.xs[run[0]], default=(0, 0))
            name = set_tag(region, 13)
            middle = min((self.xs[start] + self.xs[stop]) / 2, self.xs[-1] - name.w / 2)
            self.labels.fix(replace(name, x=round(middle), y=y))

    def _headings(self) -> list[Spot]:
        spots, right, y = [], self.left - 6 * len(self.lanes) - 18, self.top - 11
        corner = tag("from ↓  to →", min(self.size, 11), colour="muted")
        self.labels.fix(replace(corner, x=round(self.left - corner.w / 2 - 4), y=y))
        for at, name in self.names.items():
            node, middle = self.rows[at].nodes[0], round((self.ys[at] + self.ys[at + 1]) / 2, 1)
            kind = "terminal" if node in self.step.letters else "node"
            spots.append(
                Spot(f"n{node}", right + 8, middle, self.size / 3, self.graph.document.nodes[node], kind=kind)
            )
            self.labels.fix(replace(name, x=round(right - name.w / 2), y=middle))
            text = str(self._number(at)) if self.numbered else self.graph.labels[node]
            self.labels.fix(tag(text, self.size, (self.xs[at] + self.xs[at + 1]) / 2, y, bold=name.bold))
        for cell, (start, stop) in enumerate(self.bands):
            if loose := [at for at in range(start, stop) if not self.rows[at].named]:
                count = sum(len(self.rows[at].nodes) for at in loose)
                rest = tag(
                    f"{count:,} {'more' if loose[0] > start else 'nodes'}", 12, colour="muted", of=f"c{cell}"
                )
                self.labels.fix(
                    replace(
                        rest,
                        x=round(right + 10 - rest.w / 2),
                        y=round((self.ys[loose[0]] + self.ys[stop]) / 2),
                    )
                )
        return spots

    def _blocks(self, blocks: dict[tuple[int, int], Bundle]) -> Iterator[Panel]:
        """If the marks are the arcs into the frame's sets, tint all blocks that pay, even the empty ones."""
        solid = {at for at in self.lanes if self.step.frame.regions[at].role not in CONTRACTED}
        pairs = list(product(range(len(self.cells)), repeat=2))
        paid = {
            (p, q): ("", "cut", "twice")[min(2, len(solid & _entered(self.cells[p], self.cells[q])))]
            for p, q in pairs
        }
        marks = {
            pair: block.style * block.marked for pair, block in blocks.items() if block.style != "removed"
        }
        whole = any(marks.values()) and all(paid[pair] == style for pair, style in marks.items())
        for p, q in pairs:
            tint = paid[p, q] if whole else ""
            box = self._box(self.bands[p], self.bands[q])
            yield Panel(box, tint or "panel", 0.13 if tint else 0.6, id=f"c{p}-c{q}")

    def _entries(self, entries: list[Bundle]) -> Iterator[Panel]:
        few = sum(entry.marked for entry in entries) <= WEIGHED_CUT * (1 + self.step.undirected)
        for entry in sorted(entries, key=lambda entry: not entry.marked):
            name = f"n{self.rows[entry.tail].nodes[0]}-n{self.rows[entry.head].nodes[0]}"
            left, top, right, bottom = self._box((entry.tail, entry.tail + 1), (entry.head, entry.head + 1))
            strong = entry.marked or entry.style == "flow"
            opacity = 0.3 if strong else 0.1 if entry.style in ("heavy", "faint", "removed") else 0.2
            rim = entry.style if entry.marked else "ink" * entry.doubled
            box = left + 1, top + 1, right - 1, bottom - 1
            yield Panel(box, entry.style if strong else "plain", opacity, rim, 1.4, corner=3, id=name)
            size = np.clip((right - left - 4) // text_width(entry.label, 1, strong), 9, self.size)
            colour = "muted" if opacity == 0.1 else "ink"
            weight = tag(entry.label, float(size), pad=0, colour=colour, bold=strong, of=name)
            middle = at_points(np.array([[left + right, top + bottom]]) / 2)
            if entry.marked and few:
                self.labels.place(replace(weight, fill="halo"), middle, needed=True)
            else:
                x, y = middle[0, :2].round(1).tolist()
                fits = weight.w <= right - left - 2 and self.labels.is_free(replace(weight, x=x, y=y))
                self.labels.tags.append(replace(weight, x=x, y=y, spare=not fits, fill="paper" * (not fits)))

    def _tiles(self, row_of: Ints) -> Iterator[Cloud]:
        step, graph, span = self.step, self.graph, len(self.rows)
        keys = row_of[graph.tails] * span + row_of[graph.heads]

        def cloud(chosen: np.ndarray, colour: str, opacity: float) -> Cloud:
            rows, columns = np.divmod(chosen, span)
            corners = [self.xs[columns], self.ys[rows], self.xs[columns + 1], self.ys[rows + 1]]
            return Cloud.of(
                "tiles", colour, 0, opacity, np.stack(corners, 1) + np.array([1, 1, -1, -1]) * 0.4
            )

        layers = [("plain", (step.ranks == 0) & ~step.doubled), ("ink", (step.ranks == 0) & step.doubled)]
        layers += [(str(RANKS[rank]), step.ranks == rank) for rank in range(1, HIDDEN)]
        totals = np.bincount(keys, graph.weights, span * span)
        # Darker is heavier, by rank, since weights can differ by many orders of magnitude.
        levels = np.searchsorted(
            np.unique(np.sort(totals[totals > 0])[:: 1 + np.count_nonzero(totals) // 5]), totals
        )
        for colour, arcs in layers:
            filled = np.unique(keys[arcs])
            for level in np.unique(levels[filled]).tolist():
                opacity = (0.2 if colour in ("plain", "removed") else 0.45) + 0.11 * (
                    level if levels.any() else 3
                )
                yield cloud(filled[levels[filled] == level], colour, opacity)

    def _totals(self, blocks: dict[tuple[int, int], Bundle]) -> None:
        for (p, q), block in sorted(blocks.items(), key=lambda item: not item[1].marked):
            left, top, right, bottom = self._box(self.bands[p], self.bands[q])
            if len(self.cells) > 1:
                middle = at_points(np.array([[left + right, top + bottom]]) / 2)
                self.labels.place(block.tag(f"c{p}-c{q}", 13), middle, needed=block.marked)


def _entered(tail: Cell, head: Cell) -> set[int]:
    return set(head.sets) - set(tail.sets)

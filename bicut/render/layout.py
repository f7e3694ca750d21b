"""Where nodes go: the graph's own positions, brought to one scale, or the cells of a grid."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from bicut.document import GraphDocument
from bicut.render.look import text_width
from bicut.render.scene import TAG_SIZE, Box, Point
from bicut.story.frame import Cell, Grid, Region

WIDTH, HEIGHT = 620, 310  # what the nodes' centres span, at most
GAP = 26  # the least room between two nodes, which a region's outline needs
CELL_GAP = 24
CELL_HEADING = 20


def node_radius(count: int) -> float:
    return 19 if count <= 16 else 16 if count <= 28 else 14


def ring(count: int) -> list[Point]:
    """Return points spaced evenly along the largest ellipse that fits, clockwise from the left."""
    turn = np.linspace(0, 2 * math.pi, 361)
    xs, ys = -WIDTH / 2 * np.cos(turn), -HEIGHT * 0.53 * np.sin(turn)
    walked = np.concatenate([[0], np.cumsum(np.hypot(np.diff(xs), np.diff(ys)))])
    stops = np.linspace(0, walked[-1], count, endpoint=False)
    return [(round(np.interp(s, walked, xs)), round(np.interp(s, walked, ys))) for s in stops]


def fitted(graph: GraphDocument) -> dict[str, Point]:
    """Return the graph's positions scaled to the picture, with nodes that would touch moved apart."""
    count = len(graph.nodes)
    if count < 2:
        return dict.fromkeys(graph.nodes, (0, 0))
    points = np.array(
        [graph.positions.get(v, p) for v, p in zip(graph.nodes, ring(count), strict=True)], float
    )
    points -= (points.min(0) + points.max(0)) / 2
    scales = np.array([WIDTH, HEIGHT]) / np.maximum(np.ptp(points, axis=0), 1e-9)
    # A crowded graph may stretch to use the width; a small one keeps its shape.
    points *= np.minimum(scales, scales.min() * (1.8 if count > 16 else 1))
    points *= min(1, 230 / max(_distances(points).min(), 1))
    _part(points, 2 * node_radius(count) + GAP)
    return {v: (round(x), round(y)) for v, (x, y) in zip(graph.nodes, points, strict=True)}


def _distances(points: np.ndarray) -> np.ndarray:
    distances: np.ndarray = np.linalg.norm(points[:, None] - points, axis=2)
    np.fill_diagonal(distances, np.inf)
    return distances


def _part(points: np.ndarray, least: float) -> None:
    if _distances(points).min() < 1:  # nodes on one point need a direction to leave in
        turn = np.arange(len(points)) * 2.4
        points += np.stack([np.cos(turn), np.sin(turn)], 1) * np.linspace(2, 4, len(points))[:, None]
    for _ in range(200):
        distances = _distances(points)
        if distances.min() >= least:
            return
        push = np.maximum(least + 2 - distances, 0) / np.maximum(distances, 1e-6)
        points += 0.4 * ((points[:, None] - points) * push[..., None]).sum(1)
    points *= max(1, least / _distances(points).min())


def venn(nodes: Sequence[str], regions: Sequence[Region]) -> Grid:
    """Return the cells that the regions cut each other into: in none on the left, in most on the right."""
    sets = [frozenset(region.nodes) for region in regions]
    atoms: dict[tuple[int, ...], list[str]] = defaultdict(list)
    for node in nodes:
        atoms[tuple(i for i, members in enumerate(sets) if node in members)].append(node)
    columns = [sorted(a for a in atoms if len(a) == depth) for depth in sorted({len(a) for a in atoms})]
    if max(map(len, atoms), default=0) <= 1:  # disjoint sets lie side by side
        ordered = sorted(atoms)
        tall = 1 if len(ordered) <= 3 else 2
        columns = [ordered[i : i + tall] for i in range(0, len(ordered), tall)]
    tallest = max(map(len, columns), default=0)
    cells = (
        Cell(_atom_name(atom, regions, sets), atoms[atom], row + (tallest - len(column)) / 2, place)
        for place, column in enumerate(columns)
        for row, atom in enumerate(column)
    )
    return Grid(tuple(cells))


def _atom_name(atom: tuple[int, ...], regions: Sequence[Region], sets: Sequence[frozenset[str]]) -> str:
    """Name a cell by the smallest sets that hold it, less the largest that cut into those."""
    if not atom:
        return "outside"
    holding = [i for i in atom if not any((sets[j], j) < (sets[i], i) for j in atom)]
    common = frozenset.intersection(*(sets[i] for i in holding))
    cutting = [i for i in range(len(sets)) if i not in atom and sets[i] & common]
    cutting = [i for i in cutting if not any((sets[j], j) > (sets[i], i) for j in cutting)]
    names = [region.label.split(" · ")[0] for region in regions]
    names = [f"({name})" if " " in name else name for name in names]
    if len(holding) == 1 and not cutting:
        return ""  # the region's own label says it
    name = " ∖ ".join([" ∩ ".join(names[i] for i in holding), *(names[i] for i in cutting)])
    return name if len(name) <= 22 else ""


@dataclass(frozen=True)
class Arrangement:
    grid: Grid
    boxes: tuple[Box, ...]  # one a cell
    positions: Mapping[str, Point]
    rows: tuple[float, ...]  # the middle of each
    columns: tuple[float, ...]


def arrange(grid: Grid, home: Mapping[str, Point], radius: float) -> Arrangement:
    """Put each node in its cell, keeping as much of its order at home as rows allow."""
    grid = _completed(grid, home)
    pitch = 2 * radius + GAP + 6
    crowd = [len(cell.nodes) for cell in grid.cells]
    row_count = max(math.ceil(max(cell.row for cell in grid.cells)) + 1, len(grid.row_labels))
    column_count = max(math.ceil(max(cell.column for cell in grid.cells)) + 1, len(grid.column_labels))
    headings = [CELL_HEADING if cell.label else 0 for cell in grid.cells]
    fit_in_a_column = max(1, int((HEIGHT + 70) / row_count - CELL_GAP) // int(pitch))
    across = [max(1, min(math.ceil(k / fit_in_a_column), math.ceil(math.sqrt(2.5 * k)))) for k in crowd]
    gap = 8 if grid.always else CELL_GAP

    widths = [text_width(label, TAG_SIZE) + 12 for label in grid.column_labels]
    widths += [50.0] * (column_count - len(widths))
    heights = [34.0] * row_count
    for cell, k, wide, heading in zip(grid.cells, crowd, across, headings, strict=True):
        for i in {math.floor(cell.column), math.ceil(cell.column)}:
            widths[i] = max(widths[i], wide * pitch, text_width(cell.label, TAG_SIZE) + 16)
        for i in {math.floor(cell.row), math.ceil(cell.row)}:
            heights[i] = max(heights[i], math.ceil(k / wide) * pitch + heading)
    widths, columns = _tracks(widths, WIDTH + 50, gap)
    heights, rows = _tracks(heights, HEIGHT + 40, gap)

    boxes, positions = [], {}
    for cell, wide, heading in zip(grid.cells, across, headings, strict=True):
        x, width = _span(cell.column, columns, widths)
        y, height = _span(cell.row, rows, heights)
        box = (round(x - width / 2), round(y - height / 2), round(x + width / 2), round(y + height / 2))
        boxes.append(box)
        positions |= _fill(cell.nodes, home, (box[0], box[1] + heading, box[2], box[3]), wide, pitch)
    return Arrangement(grid, tuple(boxes), positions, tuple(rows), tuple(columns))


def _completed(grid: Grid, nodes: Collection[str]) -> Grid:
    """Return the grid with each node in just one cell."""
    left = dict.fromkeys(nodes)
    cells = []
    for cell in grid.cells:
        members = [v for v in left if v in cell.nodes]
        left = {v: None for v in left if v not in members}
        cells.append(replace(cell, nodes=members))
    if left:
        column = math.ceil(max((cell.column for cell in cells), default=-1)) + 1
        cells.append(Cell("others", list(left), max((cell.row for cell in cells), default=0) / 2, column))
    return replace(grid, cells=tuple(cells))


def _tracks(needs: Sequence[float], total: float, gap: float) -> tuple[list[float], list[float]]:
    """Share spare room among rows or columns. Return their sizes and their middles."""
    spare = max(0, total - sum(needs) - gap * (len(needs) - 1)) / len(needs)
    sizes = [need + min(spare, 170) for need in needs]
    start = -(sum(sizes) + gap * (len(sizes) - 1)) / 2
    return sizes, [start + sum(sizes[:i]) + gap * i + size / 2 for i, size in enumerate(sizes)]


def _span(place: float, middles: Sequence[float], sizes: Sequence[float]) -> tuple[float, float]:
    low, high = math.floor(place), math.ceil(place)
    size = min(sizes[low], sizes[high])
    if low == high:
        return middles[low], size
    # Centred on the gap, so that it stays clear of the cells that are a whole step away.
    return (middles[low] + sizes[low] / 2 + middles[high] - sizes[high] / 2) / 2, size


def _fill(
    nodes: Collection[str], home: Mapping[str, Point], box: Box, across: int, pitch: float
) -> dict[str, Point]:
    left, top, right, bottom = box
    count = len(nodes)

    def room(wide: int) -> float:
        return min((right - left) / wide, (bottom - top) / math.ceil(max(count, 1) / wide))

    across = max(range(1, count + 1), key=room, default=across)
    by_height = sorted(nodes, key=lambda v: home[v][::-1])
    lines = [sorted(by_height[i : i + across], key=home.__getitem__) for i in range(0, count, across)]
    # A zigzag, where there is room, keeps a line of nodes from hiding its own arcs.
    sway_x = min(22, ((right - left) - pitch) / 2) if across == 1 and count > 2 else 0
    sway_y = min(22, ((bottom - top) - pitch) / 2) if len(lines) == 1 and count > 2 else 0
    return {
        node: (
            round(left + (right - left) * (j + 0.5) / len(line) + sway_x * (-1) ** i),
            round(top + (bottom - top) * (i + 0.5) / len(lines) + sway_y * (-1) ** j),
        )
        for i, line in enumerate(lines)
        for j, node in enumerate(line)
    }

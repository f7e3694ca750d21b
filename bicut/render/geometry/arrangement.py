"""Arranging by sets: the cells that sets make, and each node's place in its cell."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from operator import xor

from bicut.render.geometry.placement import GAP, HEIGHT, WIDTH, untangle
from bicut.render.scene import TAG_SIZE, Box, Point
from bicut.render.theme import text_width
from bicut.story.frame import Arc, Cell, Grid, Region

CELL_GAP = 24
CELL_HEADING = 20

Atom = tuple[int, ...]  # the sets that hold a node
Interval = tuple[float, float]


def venn(nodes: Sequence[str], regions: Sequence[Region]) -> Grid:
    """Return the cells that the regions cut each other into, with the outside on the left."""
    sets = [frozenset(region.nodes) for region in regions]
    atoms: dict[Atom, list[str]] = defaultdict(list)
    for node in nodes:
        atoms[tuple(i for i, members in enumerate(sets) if node in members)].append(node)
    places = _places(sorted(atoms), sets)
    return Grid(tuple(Cell(_atom_name(atom, regions, sets), atoms[atom], *places[atom]) for atom in places))


def _places(atoms: Sequence[Atom], sets: Sequence[frozenset[str]]) -> dict[Atom, tuple[float, float]]:
    """Return each cell's row and column."""
    if len(sets) == 2 and {(0,), (1,)} <= {*atoms}:  # a pair, as in Fig. 3
        start = int(() in atoms)
        diamond = {(): (0.5, 0), (0,): (0, start), (1,): (1, start), (0, 1): (0.5, start + 1)}
        return {atom: diamond[atom] for atom in atoms}
    if all(len(atom) <= 1 for atom in atoms):  # disjoint sets
        tall = 1 if len(atoms) <= 3 else 2
        return {atom: (i % tall, i // tall) for i, atom in enumerate(atoms)}
    # A Karnaugh map, in which a set is a block of rows or of columns. The longest chain makes the columns.
    chains: dict[int, list[int]] = {}
    for i in sorted((i for i in range(len(sets)) if sets[i]), key=lambda i: len(sets[i])):
        chains[i] = [
            *max((chain for j, chain in chains.items() if sets[j] <= sets[i]), key=len, default=[]),
            i,
        ]
    across = max(chains.values(), key=len)
    across = across if len(across) > 1 else sorted(chains)[:2]
    down = [i for i in chains if i not in across]

    def rank(atom: Atom, among: Sequence[int]) -> tuple[int, ...]:
        return tuple(accumulate((int(i in atom) for i in among), xor))  # the order of a Gray code

    rows, columns = (sorted({rank(atom, among) for atom in atoms}) for among in (down, across))
    return {atom: (rows.index(rank(atom, down)), columns.index(rank(atom, across))) for atom in atoms}


def _atom_name(atom: Atom, regions: Sequence[Region], sets: Sequence[frozenset[str]]) -> str:
    """Name a cell by the smallest sets that hold it, less the largest that cut into those."""
    if not atom:
        return "outside"
    holding = [i for i in atom if not any((sets[j], j) < (sets[i], i) for j in atom)]
    common = frozenset.intersection(*(sets[i] for i in holding))
    cutting = [i for i in range(len(sets)) if i not in atom and sets[i] & common]
    cutting = [i for i in cutting if not any((sets[j], j) > (sets[i], i) for j in cutting)]
    names = [region.label.split(" · ")[0] for region in regions]
    names = [f"({name})" if " " in name else name for name in names]
    if len(holding) + len(cutting) != 2:
        return ""  # one set has its own label, and the outlines of three are easier to read than a formula
    return " ∖ ".join([" ∩ ".join(names[i] for i in holding), *(names[i] for i in cutting)])


@dataclass(frozen=True)
class Arrangement:
    grid: Grid
    boxes: tuple[Box, ...]  # one a cell
    positions: Mapping[str, Point]
    rows: tuple[float, ...]  # the middle of each
    columns: tuple[float, ...]


def arrange(grid: Grid, home: Mapping[str, Point], arcs: Collection[Arc], radius: float) -> Arrangement:
    """Put each node in its cell, in an order that keeps the arcs short."""
    grid = _completed(grid, home)
    pitch = 2 * radius + GAP + 6
    gap = 8 if grid.always else CELL_GAP
    row_count = max(math.ceil(max(cell.row for cell in grid.cells)) + 1, len(grid.row_labels))
    column_count = max(math.ceil(max(cell.column for cell in grid.cells)) + 1, len(grid.column_labels))
    widths = [text_width(label, TAG_SIZE) + 12 for label in grid.column_labels]
    widths += [50.0] * (column_count - len(widths))
    heights = [34.0] * row_count
    spans = [_spans(cell, grid.cells) for cell in grid.cells]
    for cell, (rows_spanned, columns_spanned) in zip(grid.cells, spans, strict=True):
        count = len(cell.nodes)
        stack = max(1, ((HEIGHT + 70) * rows_spanned / row_count - gap) // pitch)
        wide = max(1, min(math.ceil(count / stack), math.ceil(math.sqrt(2.5 * count))))
        width = max(wide * pitch, text_width(cell.label, TAG_SIZE) + 16)
        height = math.ceil(count / wide) * pitch + CELL_HEADING * bool(cell.label)
        for i in {math.floor(cell.column), math.ceil(cell.column)}:
            widths[i] = max(widths[i], width / columns_spanned)
        for i in {math.floor(cell.row), math.ceil(cell.row)}:
            heights[i] = max(heights[i], height / rows_spanned)
    # An arrow between two rows needs room for its label.
    width, height = (WIDTH - 40, HEIGHT + 130) if grid.arrows else (WIDTH + 50, HEIGHT + 40)
    columns, rows = _tracks(widths, width, gap), _tracks(heights, height, gap)

    boxes = []
    positions: dict[str, Point] = {}
    for cell, (rows_spanned, columns_spanned) in zip(grid.cells, spans, strict=True):
        left, right = _extent(cell.column, columns, columns_spanned)
        top, bottom = _extent(cell.row, rows, rows_spanned)
        boxes.append((left, top, right, bottom))
        positions |= _fill(
            cell.nodes, home, (left, top + CELL_HEADING * bool(cell.label), right, bottom), pitch
        )
    ties = sorted({(min(arc), max(arc)) for arc in arcs})
    for cell in grid.cells:
        if 1 < len(cell.nodes) <= 12:
            untangle(positions, list(cell.nodes), ties)
    middles = [tuple((start + end) / 2 for start, end in tracks) for tracks in (rows, columns)]
    return Arrangement(grid, tuple(boxes), positions, *middles)


def _spans(cell: Cell, cells: Sequence[Cell]) -> tuple[int, int]:
    """A cell that lies between two rows, or two columns, takes both if no other cell is in the way."""
    others = [other for other in cells if other is not cell]
    alone_in_column = all(abs(other.column - cell.column) >= 1 for other in others)
    alone_in_row = all(abs(other.row - cell.row) >= 1 for other in others)
    return 1 + bool(cell.row % 1 and alone_in_column), 1 + bool(cell.column % 1 and alone_in_row)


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


def _tracks(needs: Sequence[float], total: float, gap: float) -> list[Interval]:
    """Share spare room among rows or columns. Return where each starts and ends."""
    spare = max(0, total - sum(needs) - gap * (len(needs) - 1)) / len(needs)
    sizes = [math.ceil(need + min(spare, 170)) for need in needs]
    starts = accumulate((size + gap for size in sizes), initial=-((sum(sizes) + gap * (len(sizes) - 1)) // 2))
    return [(start, start + size) for start, size in zip(starts, sizes, strict=False)]


def _extent(place: float, tracks: Sequence[Interval], span: int) -> Interval:
    (start, low_end), (high_start, end) = tracks[math.floor(place)], tracks[math.ceil(place)]
    if span == 2 or not place % 1:
        return start, end
    middle, half = (low_end + high_start) / 2, min(low_end - start, end - high_start) / 2
    return middle - half, middle + half


def _fill(nodes: Collection[str], home: Mapping[str, Point], box: Box, pitch: float) -> dict[str, Point]:
    left, top, right, bottom = box
    count = len(nodes)

    def room(wide: int) -> float:
        return min((right - left) / wide, (bottom - top) / math.ceil(count / wide))

    across = max(range(1, count + 1), key=room, default=1)
    by_height = sorted(nodes, key=lambda v: home[v][::-1])
    lines = [sorted(by_height[i : i + across], key=home.__getitem__) for i in range(0, count, across)]
    # A zigzag, where there is room, keeps a line of nodes from hiding its own arcs.
    sway_x = min(34, ((right - left) - pitch) / 2) if across == 1 and count > 2 else 0
    sway_y = min(34, ((bottom - top) - pitch) / 2) if len(lines) == 1 and count > 2 else 0
    return {
        node: (
            round(left + (right - left) * (j + 0.5) / len(line) + sway_x * (-1) ** i),
            round(top + (bottom - top) * (i + 0.5) / len(lines) + sway_y * (-1) ** j),
        )
        for i, line in enumerate(lines)
        for j, node in enumerate(line)
    }

"""The cells that a frame's sets cut each other into. Matrix and Sets are built on them."""

from dataclasses import dataclass

import numpy as np

from bicut.render.indexed import Ints, Mask, Step
from bicut.render.scene import Group, Tag
from bicut.render.text import tag
from bicut.render.theme import shade
from bicut.story.frame import Region
from bicut.story.phrases import listed

MOST_CELLS = 12


@dataclass(frozen=True, eq=False)
class Cell:
    nodes: Ints
    sets: tuple[int, ...]  # the frame's regions that hold it
    title: str


def cells_of(step: Step) -> list[Cell]:
    """Return the cells from the outside inwards. With no sets, each node that has a letter is a cell."""
    count, regions = step.graph.count, step.frame.regions
    if not any(members.any() for members in step.sets):
        rest = np.setdiff1d(np.arange(count), list(step.letters)).astype(np.intp)
        alone = [Cell(np.array([node]), (), "") for node in step.letters]
        return [Cell(rest, (), "the others" if alone else "the whole graph")] * bool(len(rest)) + alone
    codes = np.stack(step.sets, 1) @ (1 << np.arange(len(step.sets)))
    cells = []
    for code in np.unique(codes).tolist():
        sets = tuple(at for at in range(len(step.sets)) if code >> at & 1)
        title = f"in {listed([set_name(regions[at]) for at in sets])}" if sets else "outside"
        title += " only" * (len(sets) == 1 and _overlaps(step, sets[0]))
        cells.append(Cell(np.flatnonzero(codes == code), sets, title))
    if len(cells) > MOST_CELLS:
        cells.sort(key=lambda cell: -len(cell.nodes))
        rest = np.sort(np.concatenate([cell.nodes for cell in cells[MOST_CELLS - 1 :]]))
        cells[MOST_CELLS - 1 :] = [Cell(rest, (), "in other cells")]
    return sorted(cells, key=lambda cell: (len(cell.sets), cell.sets))


def _overlaps(step: Step, at: int) -> bool:
    return any((members & step.sets[at]).any() for other, members in enumerate(step.sets) if other != at)


def owners_of(cells: list[Cell], count: int) -> Ints:
    owners = np.zeros(count, np.intp)
    for at, cell in enumerate(cells):
        owners[cell.nodes] = at
    return owners


def group(name: str, title: str, members: Mask) -> Group:
    return Group(name, title, np.packbits(members, bitorder="little").tobytes())


def groups_of(cells: list[Cell], owners: Ints) -> tuple[Group, ...]:
    return tuple(group(f"c{at}", cell.title, owners == at) for at, cell in enumerate(cells))


def set_name(region: Region) -> str:
    """A label may end in its set's cost."""
    return region.label.split(" · ")[0]


def set_tag(region: Region, size: float, text: str = "") -> Tag:
    look = shade(region.role, region.index)
    return tag(text or region.label, size, pad=size * 0.4, colour=look.text, fill=look.colour, bold=True)


def lettered(step: Step, node: int) -> str:
    """Write a node's name, after its letter if it has another."""
    name, letter = step.graph.labels[node], step.letters.get(node)
    return f"{letter} = {name}" if letter and letter != name else name

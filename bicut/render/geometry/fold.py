"""A story cut down to what can be drawn: in a large graph, the nodes round the cuts, and folded cells."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from heapq import nlargest
from itertools import pairwise
from operator import and_

import numpy as np

from bicut.graph.document import GraphDocument
from bicut.graph.weights import Weight, exact
from bicut.render.geometry import placement
from bicut.render.scene import Point
from bicut.story.frame import Arc, ArcStyle, Flow, Frame, Story

MOST_REGIONS = 8
_KEPT_IN_A_FRAME, _KEPT_AT_ONCE, _KEPT_AT_LEAST = 14, 20, 10
_MOST_PLAIN_ARCS = 70
_FOLLOWED = (ArcStyle.TWICE, ArcStyle.ALPHA, ArcStyle.CUT, ArcStyle.PATH)


@dataclass(frozen=True)
class View:
    """A frame over a graph small enough to draw. `folded` counts the nodes that a fold stands for."""

    frame: Frame
    ids: Mapping[str, str]  # short, and the same for a node in every frame
    positions: Mapping[str, Point]
    weights: Mapping[Arc, Weight]
    radius: float
    folded: Mapping[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    undirected: bool = False
    weighted: bool = True
    heavy_above: Weight = math.inf


def fits(graph: GraphDocument) -> bool:
    """Whether a graph is drawn whole, at its own positions."""
    return len(graph.nodes) <= 48 and len(graph.arcs) <= 320


def views(story: Story) -> list[View]:
    graph = story.graph
    frames = [_trimmed(frame) for frame in story.frames]
    if fits(graph):
        ids = {node: f"n{i}" for i, node in enumerate(graph.nodes)}
        weights = {(tail, head): weight for tail, head, weight in graph.arcs}
        positions, radius = placement.fitted(graph), placement.node_radius(len(ids))
        drawn = [View(frame, ids, positions, weights, radius) for frame in frames]
    else:
        drawn = list(_Folder(story).views(frames))
    weighted = any(weight != 1 for _, _, weight in graph.arcs)
    return [
        replace(
            view,
            notes=view.notes + (f"{MOST_REGIONS} of {count} sets are drawn",) * (count > MOST_REGIONS),
            undirected=graph.undirected and not view.frame.game,  # the game removes one direction at a time
            weighted=weighted,
            heavy_above=math.inf if story.heavy_above is None else story.heavy_above,
        )
        for view, count in zip(drawn, (len(frame.regions) for frame in story.frames), strict=True)
    ]


def _trimmed(frame: Frame) -> Frame:
    regions = frame.regions
    if len(regions) > MOST_REGIONS:
        regions = regions[:2] + regions[2 - MOST_REGIONS :]
    return replace(frame, regions=regions)


class _Folder:
    """Kept nodes stand on a ring and stay there for as many frames as it has room; folds lie inside it."""

    def __init__(self, story: Story) -> None:
        graph = story.graph
        self.names = graph.nodes
        self.undirected = graph.undirected
        self.index = {node: i for i, node in enumerate(graph.nodes)}
        self.weights = {(tail, head): float(weight) for tail, head, weight in graph.arcs}
        self.tails = np.array([self.index[tail] for tail, _ in self.weights], int)
        self.heads = np.array([self.index[head] for _, head in self.weights], int)
        self.sizes = np.array(list(self.weights.values()))

    def views(self, frames: Sequence[Frame]) -> Iterator[View]:
        run: list[tuple[Frame, np.ndarray]] = []
        kept: dict[int, None] = {}
        for frame in frames:
            atoms = self._atoms(frame)
            wanted = self._wanted(frame, atoms, kept)
            if len(kept | wanted) > _KEPT_AT_ONCE:
                yield from self._run(run, kept)
                run, kept = [], {}
            run.append((frame, atoms))
            kept |= wanted
        yield from self._run(run, kept)

    def _atoms(self, frame: Frame) -> np.ndarray:
        """Number the nodes so that two get one number when the frame's sets do not tell them apart."""
        atoms = np.zeros(len(self.names), int)
        for region in frame.regions:
            atoms *= 2
            atoms[[self.index[v] for v in region.nodes]] += 1
        for i, cell in enumerate(frame.grid.cells if frame.grid else ()):
            atoms[[self.index[v] for v in cell.nodes]] += (i + 1) << MOST_REGIONS
        return atoms

    def _wanted(self, frame: Frame, atoms: np.ndarray, kept: Collection[int]) -> dict[int, None]:
        wanted = [self.index[node] for node in frame.badges.values()]
        numbers, counts = np.unique(atoms, return_counts=True)
        wanted += np.flatnonzero(np.isin(atoms, numbers[counts <= 3])).tolist()
        for style in _FOLLOWED:
            arcs = [arc for mark in frame.marks if mark.style is style for arc in mark.arcs]
            ends = (((self.index[u], self.index[v]), self.weights.get((u, v), 0)) for u, v in arcs)
            best = nlargest(_KEPT_IN_A_FRAME, ends, lambda e: (sum(v in kept for v in e[0]), e[1], e[0]))
            wanted += [v for pair, _ in best for v in pair]
        return dict.fromkeys(list(dict.fromkeys(wanted))[:_KEPT_IN_A_FRAME])

    def _run(self, run: Sequence[tuple[Frame, np.ndarray]], wanted: Collection[int]) -> Iterator[View]:
        places = self._on_ring(self._with_neighbours(wanted), [atoms for _, atoms in run])
        return (self._view(frame, atoms, places) for frame, atoms in run)

    def _with_neighbours(self, wanted: Collection[int]) -> list[int]:
        kept = list(wanted)
        while len(kept) < _KEPT_AT_LEAST:
            near = np.concatenate(
                [self.heads[np.isin(self.tails, kept)], self.tails[np.isin(self.heads, kept)]]
            )
            ties = np.bincount(near if kept else self.tails, minlength=len(self.names))
            ties[kept] = -1
            kept.append(int(ties.argmax()))
        return kept

    def _on_ring(self, kept: list[int], atoms: Sequence[np.ndarray]) -> dict[int, Point]:
        """Put side by side the nodes that share their sets, and those that are joined."""
        sets = {self.names[v]: [int(numbers[v]) for numbers in atoms] for v in kept}
        names = sorted(sets, key=sets.__getitem__)
        positions = dict(zip(names, placement.ring(len(names)), strict=True))
        ties = [(u, v) for u in names for v in names if (u, v) in self.weights]
        ties += 3 * [(u, v) for u, v in pairwise(names) if any(map(and_, sets[u], sets[v]))]
        placement.untangle(positions, names, ties)
        return {self.index[name]: place for name, place in positions.items()}

    def _view(self, frame: Frame, atoms: np.ndarray, places: Mapping[int, Point]) -> View:
        rest = np.ones(len(self.names), bool)
        rest[list(places)] = False
        numbers, counts = np.unique(atoms[rest], return_counts=True)
        positions = {self.names[v]: place for v, place in places.items()}
        ids = {self.names[v]: f"n{v}" for v in places}
        group = np.zeros(len(self.names), int)
        group[list(places)] = range(len(places))
        folded = {}
        slots = _slots(len(numbers))
        for rank, i in enumerate(np.argsort(-counts, kind="stable")):
            name = f"\0{rank}"  # no file can name a node so
            alike = [place for v, place in places.items() if atoms[v] == numbers[i]] or [(0, 0)]
            slot = min(slots, key=lambda s: sum(math.dist(s, p) for p in alike)) if rank else slots[0]
            slots.remove(slot)
            group[rest & (atoms == numbers[i])] = len(positions)
            positions[name], ids[name], folded[name] = slot, f"f{rank}", int(counts[i])
        if len(numbers) > 7:  # more folds than fit inside the ring
            positions = {v: p if v in folded else (p[0] * 1.5, p[1] * 1.7) for v, p in positions.items()}
        shown = list(positions)
        stand_in = dict(zip(self.names, (shown[g] for g in group.tolist()), strict=True))
        small, marked = self._folded_frame(frame, stand_in)
        weights = self._summed(group, shown)
        plain = [arc for arc in weights if arc not in marked]
        wanted = {arc for quantity in small.quantities for arc in quantity.arcs}
        wanted |= {*small.flow.amounts} if small.flow else set()
        spare = [arc for arc in plain if not {*arc} & {*folded} and not {arc, arc[::-1]} & wanted]
        notes = [f"{sum(folded.values()):,} of {len(self.names):,} nodes are folded into cells"] * bool(
            folded
        )
        if len(spare) > _MOST_PLAIN_ARCS:
            weights = {arc: weight for arc, weight in weights.items() if arc not in spare}
            notes.append("most uncut arcs are left out")
        return View(small, ids, positions, weights | marked, 17, folded, tuple(notes))

    def _summed(self, group: np.ndarray, shown: Sequence[str]) -> dict[Arc, Weight]:
        count = len(shown)
        totals = np.bincount(group[self.tails] * count + group[self.heads], self.sizes, count * count)
        return {
            (shown[pair // count], shown[pair % count]): _rounded(totals[pair])
            for pair in np.flatnonzero(totals).tolist()
            if pair // count != pair % count
        }

    def _folded_frame(self, frame: Frame, stand_in: Mapping[str, str]) -> tuple[Frame, dict[Arc, Weight]]:
        """Return the frame over the stand-ins, and the weight of just the cut arcs in each bundle."""

        def nodes(members: Iterable[str]) -> frozenset[str]:
            return frozenset(map(stand_in.__getitem__, members))

        def arcs(members: Iterable[Arc]) -> frozenset[Arc]:
            return frozenset((stand_in[u], stand_in[v]) for u, v in members if stand_in[u] != stand_in[v])

        def bundled(amounts: Mapping[Arc, Weight]) -> dict[Arc, Weight]:
            totals: dict[Arc, list[Weight]] = defaultdict(list)
            for (u, v), amount in amounts.items():
                if stand_in[u] != stand_in[v]:
                    totals[stand_in[u], stand_in[v]].append(amount)
            return {arc: _rounded(math.fsum(parts)) for arc, parts in totals.items()}

        followed = {arc for mark in frame.marks if mark.style in _FOLLOWED for arc in mark.arcs}
        followed |= {arc[::-1] for arc in followed if self.undirected}
        grid = frame.grid
        small = replace(
            frame,
            regions=tuple(replace(region, nodes=nodes(region.nodes)) for region in frame.regions),
            marks=tuple(replace(mark, arcs=arcs(mark.arcs)) for mark in frame.marks),
            badges={letter: stand_in[node] for letter, node in frame.badges.items()},
            quantities=tuple(replace(quantity, arcs=arcs(quantity.arcs)) for quantity in frame.quantities),
            grid=grid and replace(grid, cells=tuple(replace(c, nodes=nodes(c.nodes)) for c in grid.cells)),
            flow=frame.flow and Flow(bundled(frame.flow.amounts), frame.flow.sentence),
            prediction=None,  # a folded node cannot be picked
            game=None,
            sentence="This graph is too large to play on. Choose a smaller one."
            if frame.game
            else frame.sentence,
        )
        return small, bundled({arc: self.weights[arc] for arc in sorted(followed) if arc in self.weights})


def _rounded(total: float) -> Weight:
    """Return a bundle's weight, which is summed in floats because it is only ever a label."""
    return exact(float(f"{total:.15g}"))


def _slots(count: int) -> list[Point]:
    """Return places for folds, the first for the largest."""
    if count <= 2:
        return [(-95, 0), (95, 0)] if count == 2 else [(0, 0)]
    if count <= 7:
        return [(0, 0), (-185, 0), (185, 0), (-95, -68), (95, -68), (-95, 68), (95, 68)]
    lattice: list[Point] = [(90 * i + 45 * (j % 2), 76 * j) for i in range(-12, 13) for j in range(-12, 13)]
    return sorted(lattice, key=lambda p: math.hypot(p[0], 1.8 * p[1]))[:count]

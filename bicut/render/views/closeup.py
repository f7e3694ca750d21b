"""The Close-up view: the few nodes in which a step's sets differ, at full size, and where they are."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import networkx as nx
import numpy as np

from bicut.graph.document import GraphDocument
from bicut.layout.layouts import force
from bicut.layout.spacing import SPACING
from bicut.layout.stress import packed
from bicut.render.indexed import IndexedGraph, Step
from bicut.render.scene import Box, Canvas, Cloud, Picture, box_around
from bicut.render.views.ground import Ground
from bicut.render.views.nodes import Weights, draw_nodes, merged_sets
from bicut.render.views.overview import room_beside, with_overview
from bicut.story.frame import Story

_FEW = 8  # nodes, that lie in just the same sets
_MOST_STUBS = 4  # at one node
_STUB = 15  # pixels


def close_ups(steps: Sequence[Step], whole: Ground) -> dict[int, "CloseUp"]:
    """Return the close-up of each step that has one. Steps on the same tuple share one, while it has room."""
    most = 12 if whole.canvas.small else 20
    runs: list[tuple[set[int], dict[int, Step]]] = []
    for index, step in enumerate(steps):
        if not (nodes := _telling(step)) or len(nodes) > most:
            continue
        for held, run in runs:
            if len(held | nodes) <= most and next(iter(run.values())).letters == step.letters:
                held |= nodes
                run[index] = step
                break
        else:
            runs.append((nodes, {index: step}))
    found: dict[int, CloseUp] = {}
    for nodes, run in runs:
        found |= dict.fromkeys(run, CloseUp(whole, nodes, run))
    return found


def _cells(step: Step) -> np.ndarray:
    """Return for each node the sets that hold it, one bit each."""
    return np.asarray(np.dot(1 << np.arange(len(step.sets)), step.sets))


def _telling(step: Step) -> set[int]:
    """Return the nodes that a close-up must have, or none if the sets differ in many."""
    frame, graph = step.frame, step.graph
    if not step.sets or frame.grid or frame.game or frame.chain is not None or merged_sets(step):
        return set()
    cells = _cells(step)
    few = np.flatnonzero(np.bincount(cells)[cells] <= _FEW)
    if not len(few):
        return set()
    ends = np.unique([graph.tails[step.marked], graph.heads[step.marked]])
    return {*few.tolist(), *step.letters, *ends.tolist()}


class CloseUp:
    """Some nodes of a large graph and their surroundings, in the same places for all of `steps`."""

    def __init__(self, whole: Ground, telling: set[int], steps: dict[int, Step]) -> None:
        self._whole, self._graph, self._telling, self._steps = whole, whole.graph, telling, steps

    def picture(self, index: int) -> Picture:
        picture, letters = self._bare[index], self._steps[index].letters
        pieces = self._pieces if self._whole.flat else []
        return with_overview(replace(picture, box=self._box), self._whole, self._nodes, pieces, letters)

    def note(self, index: int) -> str:
        """Say where the nodes that are left out belong."""
        step = self._steps[index]
        rest = np.delete(_cells(step), self._nodes)
        names = [step.frame.regions[at].label for at in range(len(step.sets)) if rest[0] >> at & 1]
        if (rest != rest[0]).any() or not all(names):
            return f"{len(rest):,} more nodes are not drawn"
        where = f"in {' and '.join(names)}" if names else "outside"
        return f"the other {len(rest):,} nodes are all {where}"

    def _around(self, node: int) -> list[int]:
        ends = self._whole.ends
        return [*ends[ends[:, 0] == node, 1].tolist(), *ends[ends[:, 1] == node, 0].tolist()]

    @cached_property
    def _nodes(self) -> list[int]:
        """Add whole neighbourhoods while there is room, the smallest first."""
        canvas, shown = self._whole.canvas, set(self._telling)
        most = 9 if canvas.small else 11 if canvas.narrow else 15
        for around in sorted(map(self._around, sorted(self._telling)), key=len):
            if len(shown.union(around)) <= most:
                shown.update(around)
        return sorted(shown)

    @cached_property
    def _arcs(self) -> np.ndarray:
        return np.flatnonzero(
            np.isin(self._graph.tails, self._nodes) & np.isin(self._graph.heads, self._nodes)
        )

    @cached_property
    def _pieces(self) -> list[list[int]]:
        """The connected parts, from left to right."""
        graph: nx.Graph[int] = nx.empty_graph(self._nodes)
        tails, heads = self._graph.tails[self._arcs], self._graph.heads[self._arcs]
        graph.add_edges_from(zip(tails.tolist(), heads.tolist(), strict=True))
        pieces = map(sorted, nx.connected_components(graph))
        return sorted(pieces, key=lambda piece: self._whole.points[piece].real.mean())

    @cached_property
    def _ground(self) -> Ground:
        graph, whole = self._graph, self._whole
        names, arcs = graph.document.nodes, graph.document.arcs
        part = GraphDocument(
            tuple(names[node] for node in self._nodes),
            tuple(arcs[arc] for arc in self._arcs.tolist()),
            graph.document.undirected,
        )
        positions = self._as_on_the_map() if whole.flat else force(part)
        indexed = IndexedGraph(
            Story("", replace(part, positions=positions), (), heavy_above=graph.heavy_above)
        )
        indexed.labels, indexed.weighted = [graph.labels[node] for node in self._nodes], graph.weighted
        ground = Ground(indexed, Canvas(whole.canvas.name, *room_beside(whole.canvas)), airy=True)
        ground.ids = [f"n{node}" for node in self._nodes]
        return ground

    def _as_on_the_map(self) -> dict[str, tuple[float, float]]:
        """Each piece keeps its shape, and the land between the pieces is left out."""
        points = self._whole.points
        shapes: list[np.ndarray] = []
        width, height = room_beside(self._whole.canvas)
        for piece in self._pieces:
            own = self._arcs[np.isin(self._graph.tails[self._arcs], piece)]
            lengths = abs(points[self._graph.tails[own]] - points[self._graph.heads[own]])
            shapes.append(points[piece] * SPACING / max(float(np.median(lengths)) if len(own) else 1, 0.01))
        return {
            self._graph.document.nodes[node]: (point.real, point.imag)
            for piece, shape in zip(self._pieces, packed(shapes, width / height), strict=True)
            for node, point in zip(piece, shape.tolist(), strict=True)
        }

    @cached_property
    def _stubs(self) -> np.ndarray:
        """Short lines for the arcs to nodes that are left out: on a map the true way, or else outward."""
        ground, rows = self._ground, []
        shown = dict(zip(self._nodes, ground.points.tolist(), strict=True))
        for node, point in shown.items():
            around = self._around(node)
            unseen = [other for other in around if other not in shown][:_MOST_STUBS]
            if self._whole.flat:
                angles = np.angle(self._whole.points[unseen] - self._whole.points[node])
            else:
                outward = sum(point - shown[other] for other in around if other in shown) or 1j
                angles = np.angle(outward) + 0.45 * (np.arange(len(unseen)) - (len(unseen) - 1) / 2)
            for way in np.exp(1j * angles).tolist():
                length = _STUB / (1 + ground.canvas.small)
                start, end = point + way * ground.radius, point + way * (ground.radius + length)
                rows.append((start.real, start.imag, end.real, end.imag))
        return np.reshape(rows, (-1, 4))

    @cached_property
    def _bare(self) -> dict[int, Picture]:
        stubs = (Cloud.of("lines", "thin", 1.3, 0.8, self._stubs),) if len(self._stubs) else ()
        weights: Weights = {}
        pictures = {
            index: draw_nodes(self._part_of(step), self._ground, weights)
            for index, step in self._steps.items()
        }
        return {
            index: replace(picture, clouds=picture.clouds + stubs, places=b"", focus=None)
            for index, picture in pictures.items()
        }

    @cached_property
    def _box(self) -> Box:
        corners = [np.reshape(picture.box, (2, 2)) for picture in self._bare.values()]
        return box_around(np.concatenate([*corners, self._stubs.reshape(-1, 2)]), 0)

    def _part_of(self, step: Step) -> Step:
        return replace(
            step,
            graph=self._ground.graph,
            frame=replace(step.frame, flow=None),
            sets=tuple(members[self._nodes] for members in step.sets),
            ranks=step.ranks[self._arcs],
            doubled=step.doubled[self._arcs],
            tags={at: step.tags[arc] for at, arc in enumerate(self._arcs.tolist()) if arc in step.tags},
            letters={self._nodes.index(node): letter for node, letter in step.letters.items()},
        )

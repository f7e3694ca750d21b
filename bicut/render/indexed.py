"""A story's graph and frames as arrays, so that a picture of 30,000 arcs takes no loop over them."""

import math
from collections.abc import Collection, Iterable
from copy import copy
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from bicut.graph.digraph import Arcs
from bicut.graph.names import short_names
from bicut.graph.weights import Weight
from bicut.story.frame import Arc, ArcStyle, Frame, Story

Ints = NDArray[np.intp]
Mask = NDArray[np.bool_]
Floats = NDArray[np.float64]

MOST_REGIONS = 8
# An arc with several marks shows the last of these.
RANKS = (None, ArcStyle.PATH, ArcStyle.CUT, ArcStyle.ALPHA, ArcStyle.TWICE, ArcStyle.REMOVED, ArcStyle.HIDDEN)
REMOVED, HIDDEN = RANKS.index(ArcStyle.REMOVED), RANKS.index(ArcStyle.HIDDEN)


def _float(weight: Weight) -> float:
    return math.inf if weight == math.inf else float(min(weight, 1e300))


class IndexedGraph:
    """Weights are floats here, since pictures write them short. Exact sums are made in the browser."""

    def __init__(self, story: Story) -> None:
        self.document = graph = story.graph
        self.count = len(graph.nodes)
        self.index = {node: at for at, node in enumerate(graph.nodes)}
        self.labels = short_names(graph.nodes)
        self._arc_index = {(tail, head): at for at, (tail, head, _) in enumerate(graph.arcs)}
        self.tails = np.array([self.index[arc[0]] for arc in graph.arcs], np.intp)
        self.heads = np.array([self.index[arc[1]] for arc in graph.arcs], np.intp)
        self.weights = np.array([_float(arc[2]) for arc in graph.arcs], float)
        self.weighted = bool((self.weights != 1).any())
        self.heavy_above = story.heavy_above or math.inf
        self.heavy = (self.weights > _float(self.heavy_above)) | np.isinf(self.weights)

    def weighing(self, arcs: Arcs) -> "IndexedGraph":
        """Return the graph with the weights of some of its arcs, and none on the others."""
        graph = copy(self)
        graph.weights = np.zeros(len(self.weights))
        graph.weights[[self._arc_index[arc[:2]] for arc in arcs]] = [_float(arc[2]) for arc in arcs]
        graph.weighted, graph.heavy = any(arc[2] != 1 for arc in arcs), np.isinf(graph.weights)
        return graph

    @cached_property
    def by_degree(self) -> Ints:
        degrees = np.bincount(np.concatenate([self.tails, self.heads]), minlength=self.count)
        return np.argsort(-degrees, kind="stable")

    def nodes(self, names: Iterable[str]) -> Mask:
        chosen = np.zeros(self.count, bool)
        chosen[[self.index[name] for name in names]] = True
        return chosen

    def arcs(self, ends: Collection[Arc], either_way: bool = False) -> Mask:
        chosen, index = np.zeros(len(self.tails), bool), self._arc_index
        chosen[[index[arc] for arc in ends]] = True
        if either_way:
            chosen[[index[head, tail] for tail, head in ends]] = True
        return chosen

    def amounts(self, frame: Frame) -> Floats:
        flow = np.zeros(len(self.tails))
        for arc, amount in frame.flow.amounts.items() if frame.flow else ():
            flow[self._arc_index[arc]] = _float(amount)
        return flow


@dataclass(frozen=True, eq=False)
class Step:
    """One frame. With `flowing`, its arcs show their flow."""

    graph: IndexedGraph
    frame: Frame
    sets: tuple[Mask, ...]  # of the frame's regions
    ranks: Ints  # each arc's mark, as a place in RANKS
    doubled: Mask
    tags: dict[int, str]
    letters: dict[int, str]  # from a node to its badge
    undirected: bool
    flowing: bool = False

    @classmethod
    def of(cls, graph: IndexedGraph, frame: Frame) -> "Step":
        undirected = graph.document.undirected and not frame.game  # the game removes one direction at a time
        ranks, doubled = np.zeros(len(graph.tails), np.intp), np.zeros(len(graph.tails), bool)
        tags: dict[int, str] = {}
        for mark in frame.marks:
            arcs = graph.arcs(mark.arcs, undirected)
            if mark.style is ArcStyle.DOUBLED:
                doubled |= arcs
            else:
                ranks[arcs] = np.maximum(ranks[arcs], RANKS.index(mark.style))
            if mark.tag:
                tags |= dict.fromkeys(np.flatnonzero(arcs).tolist(), mark.tag)
        letters: dict[int, str] = {}
        for letter, node in frame.badges.items():
            at = graph.index[node]
            letters[at] = f"{letters[at]}, {letter}" if at in letters else letter
        sets = tuple(graph.nodes(region.nodes) for region in frame.regions[:MOST_REGIONS])
        return cls(graph, frame, sets, ranks, doubled, tags, letters, undirected)

    @cached_property
    def weights(self) -> Floats:
        weights: Floats = self.graph.weights * (1 + self.doubled)
        return weights

    @cached_property
    def flow(self) -> Floats:
        return self.graph.amounts(self.frame)

    @cached_property
    def marked(self) -> Mask:
        """The arcs that the frame is about."""
        marked: Mask = (self.ranks > 0) & (self.ranks < REMOVED)
        return marked

    @cached_property
    def featured(self) -> list[int]:
        """The nodes most worth naming: those with a letter, those of small sets, then the cut's ends."""
        graph, arcs = self.graph, np.flatnonzero(self.marked)
        sides = (side for members in self.sets for side in (members, ~members))
        few = [node for side in sides if side.sum() <= 6 for node in np.flatnonzero(side).tolist()]
        arcs = arcs[np.argsort(-graph.weights[arcs], kind="stable")][:40]
        ends = np.stack([graph.heads[arcs], graph.tails[arcs]], 1).ravel().tolist()
        return list(dict.fromkeys([*self.letters, *few, *ends]))

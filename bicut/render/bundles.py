"""Arcs added up between groups of nodes. All three views draw these, with different groups."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bicut.graph.weights import brief
from bicut.render.indexed import HIDDEN, RANKS, REMOVED, Ints, Mask, Step
from bicut.render.scene import Tag
from bicut.render.text import tag
from bicut.render.theme import STROKES

WEIGHT_SIZE = 14


@dataclass(frozen=True)
class Bundle:
    """The arcs from one group to another."""

    tail: int
    head: int
    style: str
    label: str
    weight: float
    marked: bool
    doubled: bool
    undirected: bool

    def id(self, ids: Sequence[str]) -> str:
        return f"{ids[self.tail]}-{ids[self.head]}"

    def tag(self, of: str, size: float = WEIGHT_SIZE) -> Tag:
        stroke = STROKES[self.style]
        colour = "muted" if stroke.faint else "ink" if self.style == "plain" else self.style
        size, bold, pad = size - 2 * stroke.faint, stroke.width > 2, 4 if stroke.ringed else 3
        return tag(
            self.label, size, pad=pad, colour=colour, bold=bold, fill="paper", ring=stroke.ringed, of=of
        )


def bundles(step: Step, owners: Ints, chosen: Mask | None = None, *, table: bool = False) -> list[Bundle]:
    """Add up the chosen arcs by the owners of their ends.

    A `table` also has the arcs within a group, and an undirected edge both ways.
    """
    graph = step.graph
    tails, heads = owners[graph.tails], owners[graph.heads]
    kept = (step.ranks != HIDDEN) & (True if chosen is None else chosen)
    edges = step.undirected and not table
    arcs = np.flatnonzero(kept & (table or (tails < heads if edges else tails != heads)))
    span = int(owners.max(initial=0)) + 1
    keys, which = np.unique(tails[arcs] * span + heads[arcs], return_inverse=True)
    ranks = np.zeros(len(keys), np.intp)
    np.maximum.at(ranks, which, step.ranks[arcs])
    shown = step.ranks[arcs] == ranks[which]

    def added(values: np.ndarray) -> list[float]:
        sums: list[float] = np.bincount(which, values, len(keys)).tolist()
        return sums

    count, totals = added(np.ones(len(arcs))), added(step.weights[arcs])
    parts, part_count = added(np.where(shown, step.weights[arcs], 0)), added(shown)
    doubled, heavy = added(step.doubled[arcs]), added(graph.heavy[arcs])
    flows = _flows(step, tails * span + heads, keys, span) if step.flowing else []
    tags = {int(tails[arc] * span + heads[arc]): text for arc, text in step.tags.items()}
    found = []
    for at, (key, rank) in enumerate(zip(keys.tolist(), ranks.tolist(), strict=True)):
        (tail, head), total, twice = divmod(key, span), totals[at], doubled[at] == count[at]
        style = str(RANKS[rank] or ("heavy" if heavy[at] == count[at] and not step.frame.game else "plain"))
        label = f"2×{brief(total / 2)}" if twice else brief(total)
        if part_count[at] < count[at]:
            label = f"{brief(parts[at])} of {label}"
        if key in tags:
            label = f"{tags[key]}: {label}"
        marked, undirected = 0 < rank < REMOVED, step.undirected
        if step.flowing and rank != REMOVED:
            amount = flows[at]
            if amount < 0 and edges:
                tail, head, amount = head, tail, -amount
            label, undirected = f"{brief(max(amount, 0))}/{brief(total)}", undirected and amount <= 0
            style = style if marked else "flow" if amount > 0 else "faint"
        found.append(Bundle(tail, head, style, label, total, marked, twice, undirected))
    return found


def _flows(step: Step, arc_keys: Ints, keys: Ints, span: int) -> list[float]:
    """Return each bundle's flow. That of an edge is negative if it runs from head to tail."""
    sums: dict[int, float] = {}
    for arc in np.flatnonzero(step.flow):
        sums[arc_keys[arc]] = sums.get(arc_keys[arc], 0) + float(step.flow[arc])
    back = [sums.get(key % span * span + key // span, 0) * step.undirected for key in keys.tolist()]
    return [sums.get(key, 0) - other for key, other in zip(keys.tolist(), back, strict=True)]

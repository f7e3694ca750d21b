"""What a cut does: its sides, the pairs that lose each other, and the groups that hold together."""

from dataclasses import dataclass, field
from typing import Any

from bicut.graph.digraph import Digraph, Node, Nodes
from bicut.records.results import json_set

_GROUPS_SHOWN = 3
_NAMES_SHOWN = 4


@dataclass(frozen=True)
class Side:
    cell: str  # X, Y, Z or W of a bicut
    meaning: str
    nodes: Nodes


@dataclass(frozen=True)
class Effect:
    """Pairs are unordered. A group is a strongly connected component of what is left."""

    sides: tuple[Side, ...]
    pairs_lost: int  # had a path at least one way, and have none
    pairs_one_way: int  # had paths both ways, and keep one
    groups: tuple[Nodes, ...]  # the largest first
    _graph: Digraph = field(repr=False, compare=False)

    def to_dict(self) -> dict[str, Any]:
        return {
            "sides": {side.cell: len(side.nodes) for side in self.sides},
            "pairs_lost": self.pairs_lost,
            "pairs_one_way": self.pairs_one_way,
            "groups": [json_set(self._graph, group) for group in self.groups],
        }

    def sentences(self) -> list[str]:
        size = len(self._graph.nodes)
        sides = "; ".join(f"{len(side.nodes):,} {side.meaning}" for side in self.sides if side.nodes)
        pairs = f"{self.pairs_lost:,} of the {size * (size - 1) // 2:,} pairs"
        more = f" In {self.pairs_one_way:,} more, only one direction is left."
        shown = "; ".join(map(self._group, self.groups[:_GROUPS_SHOWN]))
        which = "They are" if len(self.groups) <= _GROUPS_SHOWN else "The largest are"
        return [
            f"Nodes: {sides}.",
            f"In {pairs}, the two nodes lose each other altogether.{more if self.pairs_one_way else ''}",
            f"{len(self.groups):,} groups are left, each with paths both ways inside it. {which}: {shown}.",
        ]

    def __str__(self) -> str:
        return "\n".join(self.sentences())

    def _group(self, group: Nodes) -> str:
        """A large group goes by the names of its busiest nodes."""
        if len(group) <= _NAMES_SHOWN:
            return ", ".join(map(str, self._graph.ordered(group)))
        busiest = [str(node) for node in by_degree(self._graph) if node in group][: _NAMES_SHOWN - 1]
        return f"{', '.join(busiest)} and {len(group) - len(busiest):,} others"


def by_degree(graph: Digraph) -> list[Node]:
    """Return the nodes by their number of arcs, the most first."""
    degree = dict.fromkeys(graph.nodes, 0)
    for tail, head, _ in graph.arcs:
        degree[tail] += 1
        degree[head] += 1
    return sorted(degree, key=lambda node: -degree[node])

"""What a reader finds in a file, before weights, names and direction are decided in one way for all."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from bicut.formats import limits
from bicut.formats.options import ReadOptions
from bicut.graph.errors import BicutError


class Link(NamedTuple):
    tail: str
    head: str
    undirected: bool
    place: int  # for messages: the line, or what `RawGraph.unit` names


@dataclass
class Choices:
    """What the user may choose among, and what was chosen. A reading that fails has a part of it."""

    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    weights: tuple[str, ...] = ()
    weight: str | None = None
    sheets: tuple[str, ...] = ()
    sheet: str | None = None
    labelled: bool = False


@dataclass
class RawGraph:
    options: ReadOptions
    format: str = ""
    details: list[str] = field(default_factory=list)  # such as the separator, for the first note
    notes: list[str] = field(default_factory=list)
    counts: list[str] = field(default_factory=list)  # the notes on what was dropped, merged or filled in
    choices: Choices = field(default_factory=Choices)
    guessed_encoding: str = ""
    unit: str = "line"
    nodes: dict[str, str] = field(default_factory=dict)  # from an id to its label, which may be empty
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)
    # From an attribute's name and a link's index to the text.
    values: defaultdict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    defaults: dict[str, str] = field(default_factory=dict)
    likely_weight: str | None = None  # for when no attribute has one of the usual names
    likely_decimal: str | None = None  # for when the weights themselves do not tell
    undirected: bool = False  # counts only if there are no links
    direction_stated: bool = True
    terminals: dict[str, str] = field(default_factory=dict)
    title: str = ""
    lesson: str = ""

    def add_node(self, node: str, label: str = "") -> None:
        if not node:
            raise BicutError("a node has no name")
        if label or node not in self.nodes:
            self.nodes[node] = label
            limits.check_nodes(len(self.nodes))

    def add_numbered_nodes(self, count: int) -> None:
        limits.check_nodes(count)
        self.nodes = dict.fromkeys(map(str, range(1, count + 1)), "")

    def add_link(
        self, tail: str, head: str, undirected: bool, place: int, values: Iterable[tuple[str, str]] = ()
    ) -> None:
        if not tail or not head:
            raise BicutError(f"an arc has no {'target' if tail else 'source'}")
        index = len(self.links)
        limits.check_arcs(index + 1)
        self.links.append(Link(tail, head, undirected, place))
        for name, text in values:
            if text:
                self.values[name][index] = text

    def set_position(self, node: str, x: object, y: object, *, y_up: bool = False) -> None:
        """Keep a position if it is one. A drawing is never a reason to refuse a graph."""
        try:
            across, down = float(str(x)), float(str(y))
        except ValueError:
            return
        if math.isfinite(across) and math.isfinite(down):
            self.positions[node] = (across, 0.0 - down if y_up else down)

    def count(self, what: str, count: int) -> None:
        if count:
            self.counts.append(f"{what}: {count:,}.")

    def drop_groups(self, groups: set[str]) -> None:
        """yEd draws a box around some nodes as one more node."""
        unused = groups - {end for link in self.links for end in link[:2]} if groups else ()
        self.nodes = {node: label for node, label in self.nodes.items() if node not in unused}
        self.count("Groups with no arcs of their own dropped", len(unused))

    def note_wrong_count(self, promised: int) -> None:
        counts = f"promises {promised:,} entries and has {len(self.links):,}"
        if promised > len(self.links):
            raise BicutError(f"the file {counts}, so it seems to be cut short")
        self.notes.append(f"The file {counts}. All were read.")

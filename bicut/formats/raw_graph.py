"""What a reader finds in a file, before weights, names and direction are decided in one way for all."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from bicut.formats import limits
from bicut.formats.options import ReadOptions
from bicut.formats.table import SAMPLE, Column, Indices, Mask, Row
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

DOUBT = "Ambiguous"  # begins each note on a reading that may be wrong
PREVIEW_ROWS = 8


class Link(NamedTuple):
    tail: str
    head: str
    undirected: bool
    place: int  # for messages: the line, or what `RawGraph.unit` names


@dataclass(frozen=True)
class Links:
    """All the links, column by column."""

    tails: Column[str]
    heads: Column[str]
    undirected: Mask
    places: Indices
    # Each attribute's texts: a column, or by the link's index, since few links may have it.
    values: dict[str, Column[str] | dict[int, str]]

    def __len__(self) -> int:
        return len(self.places)

    def sample(self, name: str) -> list[str]:
        texts = self.values.get(name, {})
        return texts.sample if isinstance(texts, Column) else list(islice(texts.values(), SAMPLE))

    def attribute(self, name: str) -> Column[str]:
        texts = self.values.get(name, {})
        return texts if isinstance(texts, Column) else Column.of(texts.get(at, "") for at in range(len(self)))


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
    look_alikes: bool = False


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
    lone_nodes: list[str] = field(default_factory=list)  # which come after the ends of the links
    names_declared: bool = True  # so that two in `nodes` are surely two nodes, however alike
    separator: str = ""
    may_split_names: bool = False  # spaces separate the cells, and seem to stand in some names too
    table_links: Links | None = None  # a table gives all its links at once, in place of the next two
    links: list[Link] = field(default_factory=list)
    # From an attribute's name and a link's index to the text.
    values: defaultdict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    defaults: dict[str, str] = field(default_factory=dict)
    likely_weight: str | None = None  # for when no attribute has one of the usual names
    possible_weights: list[str] = field(default_factory=list)
    likely_decimal: str | None = None  # for when the weights themselves do not tell
    undirected: bool = False  # counts only if there are no links
    direction_stated: bool = True
    terminals: dict[str, str] = field(default_factory=dict)
    title: str = ""
    lesson: str = ""
    # For the preview: the text, or else its first rows by place, and the first arcs with their places.
    text: str = ""
    first_rows: dict[int, str] = field(default_factory=dict)
    first_arcs: list[tuple[Link, Weight]] = field(default_factory=list)

    def doubt(self, text: str) -> None:
        self.notes.append(f"{DOUBT}: {text}")

    def keep_first_rows(self, rows: Sequence[Row]) -> None:
        self.first_rows = {line: " | ".join(cells[:50]) for line, cells in rows[:PREVIEW_ROWS]}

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

    def set_links(self, links: Links) -> None:
        limits.check_arcs(len(links))
        self.table_links = links

    def all_links(self) -> Links:
        if self.table_links is not None:
            return self.table_links
        links = self.links
        return Links(
            Column.of(link.tail for link in links),
            Column.of(link.head for link in links),
            np.fromiter((link.undirected for link in links), bool, len(links)),
            np.fromiter((link.place for link in links), np.intp, len(links)),
            dict(self.values),
        )

    def halve_if_symmetric(self) -> None:
        """A symmetric matrix or adjacency list, read as undirected, lists each edge at both of its ends."""
        if not self.options.undirected:
            return
        weights = self.values.get("weight", {})
        entries = {link[:2]: weights.get(at, "") for at, link in enumerate(self.links)}
        if all(entries.get((head, tail)) == weight for (tail, head), weight in entries.items()):
            kept = [at for at, link in enumerate(self.links) if link.tail <= link.head]
            self.links = [self.links[at] for at in kept]
            for name, texts in self.values.items():
                self.values[name] = {new: texts[old] for new, old in enumerate(kept) if old in texts}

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

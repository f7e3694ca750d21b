"""What a reader finds in a file, before weights, names and direction are decided in one way for all."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np

from bicut.formats import limits
from bicut.formats.options import ReadOptions
from bicut.formats.table import SAMPLE, Column, Indices, Mask
from bicut.formats.text.labels import label_column, place_columns
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

DOUBT = "Ambiguous"  # begins each note on a reading that may be wrong
PREVIEW_ROWS = 8
UNSAVED = "(formula with no saved value)"  # stands in such a cell of a workbook
RESAVE = "Open the workbook in a spreadsheet and save it"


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
    values: Mapping[str, Column[str] | dict[int, str]]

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
    missing_weights: bool = False
    placed: bool = False
    zones: bool = False


@dataclass
class RawGraph:
    options: ReadOptions
    is_node_table: bool = False
    format: str = ""
    details: list[str] = field(default_factory=list)  # such as the separator, for the first note
    notes: list[str] = field(default_factory=list)
    counts: list[str] = field(default_factory=list)  # the notes on what was dropped, merged or filled in
    choices: Choices = field(default_factory=Choices)
    guessed_encoding: str = ""
    unit: str = "line"
    nodes: dict[str, str] = field(default_factory=dict)  # from an id to its label, which may be empty
    labels_wanted: bool = False  # even in place of ids that people chose
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)  # of our own document, in pixels
    to_scale: bool = False  # likewise
    places: dict[str, tuple[float, float]] = field(default_factory=dict)  # as another file gives them
    y_up: bool = False
    degrees: bool = False
    crs: str = ""
    zones: list[str] = field(default_factory=list)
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
    spare_columns: list[str] = field(default_factory=list)  # of a table, besides the ends and the direction
    likely_decimal: str | None = None  # for when the weights themselves do not tell
    undirected: bool = False  # counts only if there are no links
    direction_stated: bool = True
    redrawn: int = 0  # links whose arrowheads differ from their declared direction
    may_be_mirrored: bool = False  # a matrix or an adjacency list has an edge at both of its ends
    terminals: dict[str, str] = field(default_factory=dict)
    title: str = ""
    lesson: str = ""
    # For the preview: the text, or else its first rows by place, and the first arcs with their places.
    text: str = ""
    first_rows: dict[int, str] = field(default_factory=dict)
    first_arcs: list[tuple[Link, Weight]] = field(default_factory=list)

    def doubt(self, text: str) -> None:
        self.notes.append(f"{DOUBT}: {text}")

    def add_node(self, node: str, label: str = "") -> None:
        if not node:
            raise BicutError("a node has no name")
        if label or node not in self.nodes:
            self.nodes[node] = label
            limits.check(len(self.nodes), "nodes")

    def describe(self, node: str, fields: Mapping[str, str]) -> None:
        """Add a node with the label and the place that its fields give."""
        filled = {name: text for name, text in fields.items() if text}
        names, texts = tuple(filled), list(filled.values())
        self.add_node(node, "" if (label := label_column(names)) is None else texts[label])
        if place := place_columns(names):
            self.set_place(node, texts[place[0]], texts[place[1]])
            self.degrees |= place[2]

    def add_numbered_nodes(self, count: int, first: int = 1) -> None:
        limits.check(count, "nodes")
        self.nodes = dict.fromkeys(map(str, range(first, first + count)), "")

    def add_link(
        self, tail: str, head: str, undirected: bool, place: int, values: Iterable[tuple[str, str]] = ()
    ) -> None:
        if not tail or not head:
            raise BicutError(f"an arc has no {'target' if tail else 'source'}")
        index = len(self.links)
        limits.check(index + 1, "arcs")
        self.links.append(Link(tail, head, undirected, place))
        for name, text in values:
            if text:
                self.values[name][index] = text

    def add_drawn_link(
        self,
        ends: tuple[str, str],
        arrowheads: tuple[bool, bool],
        place: int,
        values: Iterable[tuple[str, str]],
    ) -> None:
        """In yEd an arc runs towards its arrowhead. With two or none it is an edge."""
        self.redrawn += arrowheads != (False, True)
        tail, head = ends[::-1] if arrowheads == (True, False) and not self.options.directed else ends
        self.add_link(tail, head, arrowheads[0] == arrowheads[1], place, values)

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

    def set_place(self, node: str, x: object, y: object) -> None:
        """Keep a place if it is one. A drawing is never a reason to refuse a graph."""
        with suppress(ValueError):
            if all(map(math.isfinite, place := (float(str(x)), float(str(y))))):
                self.places[node] = place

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

"""What a reader finds in a file, before weights, names and direction are decided in one way for all."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import repeat
from typing import NamedTuple

import numpy as np

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.options import ReadOptions
from bicut.formats.table import Column, Indices, Mask
from bicut.formats.text.labels import label_column, place_columns
from bicut.graph.errors import BicutError

Fields = Mapping[str, str]
DOUBT = "Ambiguous"  # begins each note on a reading that may be wrong
PREVIEW_ROWS = 8
UNSAVED = "(formula with no saved value)"  # stands in such a cell of a workbook
RESAVE = "Open the workbook in a spreadsheet and save it"
_CURES = {
    "--decimal": "choose the decimal mark",
    "--directed": "read each arc as it is declared",
    "--encoding": "choose the encoding",
    "--format": "choose the other format",
    "--header": "mark it as a header",
    "--merge-names": "merge such names",
    "--no-header": "say that each row is an arc",
    "--reverse": "reverse the arcs",
    "--source-column,": "choose the columns",
}


class Link(NamedTuple):
    tail: str
    head: str
    undirected: bool
    place: int  # for messages: the line, or what `RawGraph.unit` names


class Links(NamedTuple):
    """All the links, column by column."""

    tails: Column[str]
    heads: Column[str]
    undirected: Mask
    places: Indices
    values: dict[str, Column[str]]


@dataclass
class Choices:
    """What the user may choose among, and what was chosen. A reading that fails has a part of it."""

    columns: tuple[str, ...] = ()
    source: str | None = None
    target: str | None = None
    weights: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()
    offered: set[str] = field(default_factory=set)  # the options that only some files give a use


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
    line: int = 0  # where the reader is, counted in that unit, or 0 for nowhere
    nodes: dict[str, str] = field(default_factory=dict)  # from an id to its label, which may be empty
    labels_wanted: bool = False  # even in place of ids that people chose
    places: dict[str, tuple[float, float]] = field(default_factory=dict)  # as the file gives them
    to_scale: bool | None = None  # only our own document says, and its places are pixels already
    y_up: bool = False
    degrees: bool = False
    crs: str = ""
    zones: list[str] = field(default_factory=list)
    lone_nodes: list[str] = field(default_factory=list)  # which come after the ends of the links
    names_declared: bool = True  # so that two in `nodes` are surely two nodes, however alike
    separator: str = ""
    margin: int = 0  # the empty columns that stood left of the table
    may_split_names: bool = False  # spaces separate the cells, and seem to stand in some names too
    table_links: Links | None = None  # a table gives all its links at once, in place of the next two
    links: list[Link] = field(default_factory=list)
    # From an attribute's name and a link's index to the text.
    values: defaultdict[str, dict[int, str]] = field(default_factory=lambda: defaultdict(dict))
    defaults: dict[str, str] = field(default_factory=dict)
    possible_weights: list[str] = field(default_factory=list)  # for when none has one of the usual names
    undirected: bool = False  # for links that do not say
    direction_stated: bool = True
    redrawn: int = 0  # links whose arrowheads differ from their declared direction
    may_be_mirrored: bool = False  # a matrix or an adjacency list has an edge at both of its ends
    terminals: dict[str, str] = field(default_factory=dict)
    title: str = ""
    lesson: str = ""
    text: str = ""  # for the preview, or else the first rows by their place
    first_rows: dict[int, str] = field(default_factory=dict)

    def lines(self, text: str, comment_marks: str = "", first: int = 1) -> Iterator[str]:
        """Move to each line that is neither empty nor a comment, and yield its trimmed text."""
        for self.line, line in enumerate(text.split("\n"), first):
            if (line := line.strip()) and line[0] not in comment_marks:
                yield line
        self.line = 0

    @contextmanager
    def located(self) -> Iterator[None]:
        """Put the place where the reader is before the message of an error."""
        try:
            yield
        except BicutError as error:
            raise BicutError(f"{self.unit} {self.line}: {error}" if self.line else str(error)) from None
        finally:
            self.line = 0

    def doubt(self, text: str, flag: str = "") -> None:
        """Say how something was read that may be meant otherwise, and which flag gives the other reading."""
        cure = f" If that is wrong, {_CURES[flag.split()[0]]} ({flag})." if flag else ""
        self.notes.append(f"{DOUBT}: {text}{cure}")

    def add_node(self, node: str, label: str = "") -> None:
        if not node:
            raise BicutError("a node has no name")
        if label or node not in self.nodes:
            self.nodes[node] = label
            limits.check(len(self.nodes), "nodes")

    def describe(self, node: str, fields: Fields, *, is_new: bool = False) -> None:
        """Add a node with the label and the place that its fields give."""
        if is_new and node in self.nodes:
            raise BicutError(f"two nodes have the id {quoted(node)}")
        filled = {name: text for name, text in fields.items() if text}
        names, texts = tuple(filled), list(filled.values())
        self.add_node(node, "" if (label := label_column(names)) is None else texts[label])
        if place := place_columns(names):
            self.set_place(node, texts[place[0]], texts[place[1]])
            self.degrees |= place[2]

    def add_numbered_nodes(self, count: int, first: int = 1) -> None:
        limits.check(count, "nodes")
        self.nodes = dict.fromkeys(map(str, range(first, first + count)), "")

    def add_link(self, tail: str, head: str, values: Fields, is_edge: bool = False) -> None:
        if not tail or not head:
            raise BicutError(f"an arc has no {'target' if tail else 'source'}")
        index = len(self.links)
        limits.check(index + 1, "arcs")
        self.links.append(Link(tail, head, is_edge or self.undirected, self.line))
        for name, text in values.items():
            if text:
                self.values[name][index] = text

    def add_drawn_link(self, tail: str, head: str, values: Fields, back: bool, forth: bool) -> None:
        """In yEd an arc runs towards its arrowhead. With two or none it is an edge."""
        self.redrawn += back or not forth
        is_turned = back and not forth and not self.options.directed
        self.add_link(*((head, tail) if is_turned else (tail, head)), values, back == forth)

    def all_links(self) -> Links:
        links, numbers = self.links, range(len(self.links))
        limits.check(len(links) * len(self.values), "cells")
        return self.table_links or Links(
            Column.of(link.tail for link in links),
            Column.of(link.head for link in links),
            np.fromiter((link.undirected for link in links), bool, len(links)),
            np.fromiter((link.place for link in links), np.intp, len(links)),
            {name: Column.of(map(texts.get, numbers, repeat(""))) for name, texts in self.values.items()},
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

    def check_count(self, promised: int) -> None:
        counts = f"promises {promised:,} entries and has {len(self.links):,}"
        if promised > len(self.links):
            raise BicutError(f"the file {counts}, so it seems to be cut short")
        if promised < len(self.links):
            self.notes.append(f"The file {counts}. All were read.")

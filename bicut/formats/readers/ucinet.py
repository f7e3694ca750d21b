"""UCINET's DL language: full and half matrices, edge lists and node lists, in one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain, islice, takewhile

from bicut.formats import limits
from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers.matrix import filled_entries
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

_WORD = re.compile(r'"([^"]*+)"|([^\s,]++)')
_LABELS = re.compile(r"(?i)\b(?:(row|col|column|matrix|level)\s+)?labels\s*(?:(:?\s*embedded)\s*:?|:)")
_SETTING = re.compile(r"(?i)\b(n[rcm]?|format|diagonal)\b\s*=?\s*(\w+)")
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "el2": "edgelist2"}
_SHORT |= {"nl1": "nodelist1", "nl2": "nodelist2", "edgelist": "edgelist1", "nodelist": "nodelist1"}


@dataclass
class _Side:
    """The rows or the columns."""

    size: int
    labels: list[str]
    embedded: bool
    prefix: str  # which keeps the numbers of two modes apart

    def name(self, number: int) -> str:
        return self.labels[number] if number < len(self.labels) else f"{self.prefix}{number + 1}"

    def find(self, word: str) -> str:
        if self.embedded or (not word.isdigit() and word.upper() in map(str.upper, self.labels)):
            return word
        return self.name(int(parse_index(word, self.size)) - 1)

    def names(self) -> list[str]:
        return list(map(self.name, range(len(self.labels) if self.embedded else self.size)))


def read(text: str, raw: RawGraph) -> None:
    if not (data := re.search(r"(?i)\bdata[ \t]*:", text)):
        raise BicutError("this DL file has no line that says data:")
    settings, rows, columns = _header(text[: data.start()])
    layout = _SHORT.get(layout := settings.get("format", "fullmatrix"), layout)
    lines = map(_words, raw.lines(text[data.end() :], first=text.count("\n", 0, data.end()) + 1))
    raw.undirected = raw.direction_stated = layout.endswith("half")
    raw.may_be_mirrored, raw.names_declared = not raw.undirected, not (rows.embedded and "list" in layout)
    tails = []
    if layout in ("fullmatrix", "upperhalf", "lowerhalf"):
        _matrix(chain.from_iterable(lines), layout, settings, rows, columns, raw)
    elif layout[:-1] in ("edgelist", "nodelist"):
        are_arcs = layout.startswith("edge")
        for first, *rest in takewhile(lambda words: words[0] != "!", filter(None, lines)):  # one relation
            tails.append(rows.find(first))
            for word in rest[:1] if are_arcs else rest:
                raw.add_link(tails[-1], columns.find(word), {"weight": "".join(rest[1:2]) * are_arcs})
    else:
        raise BicutError(f"the DL format {quoted(layout)} is not read. Export a full matrix from UCINET")
    _name_nodes(rows, columns, tails, layout.endswith("2"), raw)
    if rows.prefix and rows.size == columns.size and layout == "fullmatrix":
        raw.doubt("nr and nc were read as two modes. If the rows are the columns' nodes, write n for both.")
    if (relations := settings.get("nm", "1")) != "1":
        raw.doubt(f"only the first of {relations} relations was read. To use another, save it alone.")


def _words(line: str) -> list[str]:
    return [inner or bare for inner, bare in _WORD.findall(line)]


def _header(text: str) -> tuple[dict[str, str], _Side, _Side]:
    plain, *parts = _LABELS.split(text)
    labels, embedded = {}, set()
    for which, is_embedded, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        side = (which or "")[:3].lower()
        if is_embedded:
            embedded.add(side)
        else:
            listed, *rest = re.split(r"(?i)(?=\b(?:format|diagonal)\s*=)", body, maxsplit=1)
            labels[side], body = _words(listed), "".join(rest)
        plain += f" {body}"
    settings = {key.lower(): value.lower() for key, value in _SETTING.findall(plain)}
    sizes = [parse_count(settings.get(key, settings.get("n", "")), "the size, n") for key in ("nr", "nc")]
    limits.check(max(sizes), "nodes")
    is_unnamed = "nr" in settings and not (labels or embedded or settings.get("format", "").endswith("1"))
    two_modes = sizes[0] != sizes[1] or settings.get("format", "").endswith("2") or is_unnamed
    shared = labels.get("") or ([] if two_modes else labels.get("row") or labels.get("col") or [])
    rows, columns = (
        _Side(size, labels.get(side) or shared, bool({side, ""} & embedded), prefix * two_modes)
        for size, side, prefix in zip(sizes, ("row", "col"), ("row ", "column "), strict=True)
    )
    return settings, rows, columns


def _matrix(
    words: Iterator[str], layout: str, settings: dict[str, str], rows: _Side, columns: _Side, raw: RawGraph
) -> None:
    def cells() -> Iterator[tuple[int, int]]:
        for row in range(rows.size):
            rows.labels += islice(words, rows.embedded)
            span = range(row * (layout == "upperhalf"), row + 1 if layout == "lowerhalf" else columns.size)
            yield from ((row, column) for column in span if column != row or has_diagonal)
        if settings.get("nm", "1") != "1":
            list(words)  # of the other relations

    limits.check(rows.size * columns.size, "cells")
    has_diagonal = settings.get("diagonal") != "absent"
    columns.labels = list(islice(words, columns.size)) if columns.embedded else columns.labels
    rows.labels = [] if rows.embedded else rows.labels
    entries = [(*entry, raw.line) for entry in filled_entries(cells(), words)]
    if not rows.prefix:
        rows.labels, columns.labels = rows.labels or columns.labels, columns.labels or rows.labels
    for row, column, word, raw.line in entries:
        raw.add_link(rows.name(row), columns.name(column), {"weight": word})


def _name_nodes(rows: _Side, columns: _Side, listed: list[str], are_apart: bool, raw: RawGraph) -> None:
    """Labels have no letter case in UCINET, and each of two modes has nodes of its own."""
    tails, heads = [*rows.names(), *listed], [*columns.names(), *(link.head for link in raw.links)]
    if not rows.prefix:
        ends = (end for link in raw.links for end in link[:2])
        tails = heads = [*rows.names(), *columns.names(), *ends, *listed]
    elif shared := sorted(set(tails) & set(heads)):
        are_apart = are_apart or all(map(str.isdigit, shared))
        if not are_apart:
            raw.doubt(f"{quoted_list(shared)} in both modes was read as one node. If it is two, rename one.")
    nodes = []
    for side, names in ((rows, tails), (columns, heads)):
        fold = str.upper if len(set(names)) > side.size else str  # unless the file counts both spellings
        prefix = side.prefix if are_apart and not set(tails).isdisjoint(heads) else ""
        first: dict[str, str] = {}
        nodes.append({name: first.setdefault(fold(name), prefix + name) for name in names})
        raw.nodes |= dict.fromkeys(first.values(), "")
    raw.links = [link._replace(tail=nodes[0][link.tail], head=nodes[1][link.head]) for link in raw.links]

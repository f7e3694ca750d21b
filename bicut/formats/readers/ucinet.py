"""UCINET's DL language: full and half matrices, edge lists and node lists, in one mode or two."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise, takewhile

from bicut.formats import limits
from bicut.formats.inference.matrix_layout import is_zero
from bicut.formats.messages import Cursor, located, quoted, quoted_list
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Row
from bicut.formats.text.lines import numbered_lines
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

Entry = tuple[str, str, int, str]  # the ends, the line and the weight

_WORD = re.compile(r'"([^"]*+)"|([^\s,]++)')
_DATA = re.compile(r"\bdata[ \t]*:", re.IGNORECASE)
_LABELS = re.compile(
    r"\b(?:(row|col|column|matrix|level)\s+)?labels\s*(?:(:?\s*embedded)\s*:?|:)", re.IGNORECASE
)
_SETTING = re.compile(r"\b(n[rcm]?|format|diagonal)\b\s*=?\s*(\w+)", re.IGNORECASE)
_SHORT = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf", "el1": "edgelist1", "el2": "edgelist2"}
_SHORT |= {"nl1": "nodelist1", "nl2": "nodelist2", "edgelist": "edgelist1", "nodelist": "nodelist1"}


@dataclass
class _Side:
    """The rows or the columns."""

    size: int
    labels: list[str]
    embedded: bool
    prefix: str  # which keeps the numbers of two modes apart
    spellings: dict[str, str] = field(default_factory=dict)  # UCINET knows no letter case in labels

    def name(self, number: int) -> str:
        return self.labels[number] if number < len(self.labels) else f"{self.prefix}{number + 1}"

    def names(self) -> Iterator[str]:
        return map(self.name, range(len(self.labels) if self.embedded else self.size))

    def spelled(self, labels: list[str]) -> list[str]:
        """Return a list of labels as they were first spelled. Those of one list stay apart."""
        known = [self.spellings.get(label) or self.spellings.get(label.upper(), label) for label in labels]
        for label in known:
            self.spellings |= {label.upper(): self.spellings.get(label.upper(), label)} | {label: label}
        return known

    def find(self, word: str) -> str:
        if self.embedded or (not word.isdigit() and word.upper() in self.spellings):
            return self.spelled([word])[0]
        return self.name(int(parse_index(word, self.size)) - 1)


def read(text: str, raw: RawGraph) -> None:
    if not (data := _DATA.search(text)):
        raise BicutError("this DL file has no line that says data:")
    settings, rows, columns = _header(text[: data.start()])
    layout = settings.get("format", "fullmatrix")
    layout = _SHORT.get(layout, layout)
    before = text.count("\n", 0, data.end())
    lines = [(before + number, _words(line)) for number, line in numbered_lines(text[data.end() :])]
    raw.undirected = raw.direction_stated = layout.endswith("half")
    raw.may_be_mirrored = True
    with located() as at:
        if layout in ("fullmatrix", "upperhalf", "lowerhalf"):
            entries = _matrix(lines, layout, settings, rows, columns, at)
        elif layout[:-1] in ("edgelist", "nodelist"):
            entries = list(_lists(lines, layout.startswith("edge"), rows, columns, at))
        else:
            raise BicutError(f"the DL format {quoted(layout)} is not read. Export a full matrix from UCINET")
    _add(entries, rows, columns, layout, raw)
    if settings.get("nm", "1") != "1":
        raw.doubt(
            f"the file has {settings['nm']} relations, and only the first was read. "
            "To use another, save it alone."
        )


def _words(line: str) -> list[str]:
    return [inner or bare for inner, bare in _WORD.findall(line)]


def _header(text: str) -> tuple[dict[str, str], _Side, _Side]:
    marks = list(_LABELS.finditer(text))
    plain = text[: marks[0].start()] if marks else text
    labels: dict[str, list[str]] = {}
    embedded = set()
    for mark, following in pairwise([*marks, None]):
        assert mark is not None
        body, side = text[mark.end() : following.start() if following else None], (mark[1] or "")[:3].lower()
        if mark[2]:
            embedded.add(side)
            plain += f" {body}"
        else:
            body, *settings = re.split(r"(?i)(?=\b(?:format|diagonal)\s*=)", body, maxsplit=1)
            labels[side], plain = _words(body), " ".join([plain, *settings])
    settings_by_name = {key.lower(): value.lower() for key, value in _SETTING.findall(plain)}
    has_two_sizes = settings_by_name.get("nr") != settings_by_name.get("nc") and "nr" in settings_by_name
    two_modes = has_two_sizes or settings_by_name.get("format", "").endswith("2")
    sides = []
    for side, key, prefix in (("row", "nr", "row "), ("col", "nc", "column ")):
        size = parse_count(settings_by_name.get(key, settings_by_name.get("n", "")), "the number of nodes, n")
        limits.check(size, "nodes")
        own = (
            labels.get(side)
            or labels.get("")
            or ([] if two_modes else labels.get("row") or labels.get("col"))
        )
        sides.append(_Side(size, own or [], bool({side, ""} & embedded), prefix * two_modes))
    if not two_modes:
        sides[1].spellings = sides[0].spellings
    for one in sides:
        one.labels = one.spelled(one.labels)
    if not two_modes and sides[0].embedded != sides[1].embedded:
        sides[0].labels = sides[1].labels = sides[0].labels or sides[1].labels
    return settings_by_name, sides[0], sides[1]


def _add(entries: list[Entry], rows: _Side, columns: _Side, layout: str, raw: RawGraph) -> None:
    """Add the nodes, and the arcs. An entry without a head is a row of a list that has only its node."""
    tails = {*rows.names(), *(tail for tail, *_ in entries)}
    heads = {*columns.names(), *(head for _, head, *_ in entries)}
    shared = sorted(tails & heads) if rows.prefix else []
    are_apart = shared and (layout.endswith("2") or all(map(str.isdigit, shared)))
    if shared and not are_apart:
        raw.doubt(f"{quoted_list(shared)} in both modes was read as one node. If it is two, rename one.")
    left, right = (rows.prefix, columns.prefix) if are_apart else ("", "")
    for side, prefix in ((rows, left), (columns, right)):
        for name in side.names():
            raw.add_node(prefix + name)
    for tail, head, line, weight in entries:
        raw.add_node(left + tail)
        if head:
            raw.add_node(right + head)
            raw.add_link(left + tail, right + head, raw.undirected, line, [("weight", weight)])


def _lists(lines: list[Row], are_arcs: bool, rows: _Side, columns: _Side, at: Cursor) -> Iterator[Entry]:
    for at.line, words in takewhile(lambda row: row[1][:1] != ["!"], lines):  # which ends a relation
        for word in (words[1:2] if are_arcs else words[1:]) or [""] * bool(words):
            yield rows.find(words[0]), word and columns.find(word), at.line, "".join(words[2:3]) * are_arcs


def _matrix(
    lines: list[Row], layout: str, settings: dict[str, str], rows: _Side, columns: _Side, at: Cursor
) -> list[Entry]:
    limits.check(rows.size * columns.size, "cells")
    words: Iterator[tuple[int, str]] = ((line, word) for line, cells in lines for word in cells)

    def take() -> str:
        at.line, word = next(words, (at.line, ""))
        if not word:
            raise BicutError("the file ends before the matrix does")
        return word

    if columns.embedded:
        columns.labels = [take() for _ in range(columns.size)]
    if rows.embedded:
        rows.labels = []
    entries = []
    for row in range(rows.size):
        if rows.embedded:
            rows.labels.append(take())
        first, last = (
            (row if layout == "upperhalf" else 0),
            (row + 1 if layout == "lowerhalf" else columns.size),
        )
        for column in range(first, last):
            if (column != row or settings.get("diagonal") != "absent") and not is_zero(word := take()):
                entries.append((row, column, at.line, word))
    if next(words, None) and settings.get("nm", "1") == "1":
        raise BicutError("the matrix has more entries than its size allows")
    rows.labels, columns.labels = rows.spelled(rows.labels), columns.spelled(columns.labels)
    if not rows.prefix:
        rows.labels, columns.labels = rows.labels or columns.labels, columns.labels or rows.labels
    return [(rows.name(row), columns.name(column), line, word) for row, column, line, word in entries]

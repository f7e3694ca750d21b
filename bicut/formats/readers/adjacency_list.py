"""Lists of each node's neighbours: NetworkX's two kinds, Gephi's, `a: b c`, Cytoscape's SIF, and LGL."""

import re
from collections.abc import Sequence
from itertools import islice

from bicut.formats import limits
from bicut.formats.inference.adjacency_layout import Layout, as_lists, is_weighted, with_weights_split
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import SAMPLE, Row
from bicut.formats.text import delimited
from bicut.formats.text.attributes import attributes_in
from bicut.formats.text.numbers import is_numeric, parse_count
from bicut.graph.errors import BicutError

_COLON_LINE = re.compile(r"[^:,;\t{\[]++:(\s|$)?.*")
_PLAIN_LINE = re.compile(r"[\w.-]++:?(?>(?:(?: |, ?)[\w.-]++)*)")
_BRACKETED = re.compile(r"\([^()]*+\)|(?<![^\s,;()])[^\s,;():=]++\s*+(?:\([^()]*+\)|[:=]\s*+[\d.]++)")


def read(text: str, raw: RawGraph) -> None:
    limits.check(text.count("\n"), "lines")
    numbered = [(raw.line, line) for line in raw.lines(text, "#%")]
    lines = [line for _, line in numbered]
    mark = "," if any("," in line for line in lines) else " "
    counts = [one.count(mark) + (mark == "," and ": " in one) for one in filter(_PLAIN_LINE.fullmatch, lines)]
    limits.check(sum(counts) // (1 if any(count % 2 for count in counts[1:]) else 2), "arcs")  # or weights
    if has_colons(lines):
        read_rows([(number, _after_colon(line)) for number, line in numbered], raw)
    elif is_multiline(lines, whole=True):
        _read_multiline(text, raw)
    elif has_pairs(lines):
        read_rows([(number, line.split()) for number, line in numbered], raw)
    else:
        read_rows(as_lists(delimited.split(text, raw).rows), raw)


def read_sif(text: str, raw: RawGraph) -> None:
    """Tabs separate the names if there is one in the file, and spaces if not."""
    separator = "\t" if "\t" in text else None
    rows = [(raw.line, list(map(str.strip, line.split(separator)))) for line in raw.lines(text, "#")]
    read_rows(rows, raw, "relation")


def read_lgl(text: str, raw: RawGraph) -> None:
    _begin(raw, "lgl")
    tail = ""
    for line in raw.lines(text):
        head, *weight = line.split()
        if line.startswith("#"):
            raw.add_node(tail := line[1:].strip())
        elif not tail or len(weight) > 1:
            raise BicutError("expected # and a node, or below that a neighbour and its weight")
        else:
            raw.add_node(head)
            raw.add_link(tail, head, {"weight": "".join(weight)})


def read_rows(rows: Sequence[Row], raw: RawGraph, layout: Layout | None = None) -> None:
    lists = [list(filter(None, cells)) for _, cells in rows]
    if layout in (None, "joined") and (split := with_weights_split(lists)):
        lists, layout = split, "weighted"
    layout = layout or ("weighted" if is_weighted(lists) else "plain")
    step, first = 1 + (layout == "weighted"), 1 + (layout == "relation")
    limits.check(listed := sum(len(cells[first::step]) for cells in lists), "arcs")
    _begin(raw, "sif" if layout == "relation" else "adjlist")
    if layout == "weighted":
        raw.details.append("with a weight after each neighbour")
    seen: set[tuple[str, ...]] = set()
    for (raw.line, _), cells in zip(rows, lists, strict=True):
        raw.add_node(tail := cells[0])
        if layout == "relation" and len(cells) == 2:
            raise BicutError("expected a node, a kind of interaction, and one or more nodes")
        for at in range(first, len(cells), step):
            if layout == "relation":  # in SIF, an interaction that is listed again is the same one
                if (interaction := (*cells[:2], cells[at])) in seen:
                    continue
                seen.add(interaction)
            raw.add_node(cells[at])
            raw.add_link(tail, cells[at], {"weight": cells[at + 1]} if step == 2 else {})
    raw.count("Repeated interactions counted once", listed - len(raw.links))


def has_colons(lines: list[str]) -> bool:
    """Tell whether the lines are like a: b c. With no space after it, a colon may be part of a name."""
    matches = list(map(_COLON_LINE.fullmatch, lines))
    if not lines or not all(matches):
        return False
    if all(match and match[1] is not None for match in matches):
        return True
    lists = list(map(_after_colon, lines))
    tails, heads = {cells[0] for cells in lists}, [head for cells in lists for head in cells[1:]]
    return len(tails) == len(lists) and 2 * sum(head in tails for head in heads) > len(heads)


def is_multiline(lines: list[str], *, whole: bool) -> bool:
    """NetworkX's other adjacency list has a node and its degree, and then a line for each neighbour."""
    at = 0
    while at < len(lines):
        node = re.fullmatch(r".*[^\s,;][\s,;](\d{1,9})", lines[at])
        if not node or not all(line.endswith("}") for line in lines[at + 1 : at + 1 + int(node[1])]):
            return False
        at += 1 + int(node[1])
    return any(line.endswith("}") for line in lines) and (at == len(lines) or not whole)


def has_pairs(lines: list[str]) -> bool:
    """Tell whether the lines are like 1 2,5 3,7: a node, and then pairs of a neighbour and a weight."""
    rows = [line.split() for line in lines[:SAMPLE]]
    pairs = [re.split("[,:]", cell) for cells in rows for cell in cells[1:]]
    is_paired = all(len(pair) == 2 and pair[0] and is_numeric(pair[1]) for pair in pairs)
    are_nodes = not any(re.search("[,:]", cells[0]) for cells in rows)
    return is_paired and are_nodes and any(len(cells) > 2 for cells in rows)


def _read_multiline(text: str, raw: RawGraph) -> None:
    _begin(raw, "adjlist")
    raw.details.append("with a line for each neighbour")
    for line in (lines := raw.lines(text, "#%")):
        name = line.rstrip("0123456789")
        raw.add_node(tail := name[:-1].strip())
        for entry in islice(lines, parse_count(line[len(name) :], "a degree")):
            head, brace, rest = entry.partition("{")
            if not brace:
                raise BicutError(f"expected a neighbour and its attributes, but found {quoted(entry)}")
            raw.add_node(head := head.rstrip(" \t,;"))
            raw.add_link(tail, head, attributes_in(brace + rest))


def _after_colon(line: str) -> list[str]:
    tail, _, rest = line.partition(":")
    rest = rest.strip().strip("[]{}")
    if not _BRACKETED.sub("", rest).strip(" \t,;"):
        heads = _BRACKETED.findall(rest)
    else:
        heads = re.split("[,;]", rest) if re.search("[,;]", rest) else rest.split()
    return [tail.strip(), *(head.strip().strip("'\"") for head in heads)]


def _begin(raw: RawGraph, format: str) -> None:
    raw.format, raw.may_be_mirrored = format, format != "lgl"
    raw.direction_stated = raw.names_declared = False

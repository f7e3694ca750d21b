"""Lists of each node's neighbours: NetworkX's two kinds, Gephi's, `a: b c`, Cytoscape's SIF, and LGL."""

import re
from collections.abc import Sequence

from bicut.formats import limits
from bicut.formats.inference.adjacency_layout import Layout, as_lists, is_weighted, with_weights_split
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Row
from bicut.formats.text import delimited
from bicut.formats.text.attributes import attributes_in
from bicut.formats.text.lines import numbered_lines
from bicut.formats.text.numbers import is_numeric, parse_count
from bicut.graph.errors import BicutError

_COLON_LINE = re.compile(r"[^:,;\t{\[]++:(\s|$)?.*")
_BRACKETED = re.compile(r"\([^()]*+\)|(?<![^\s,;()])[^\s,;():=]++\s*+(?:\([^()]*+\)|[:=]\s*+[\d.]++)")


def read(text: str, raw: RawGraph) -> None:
    lines = list(numbered_lines(text, "#%"))
    if has_colons([line for _, line in lines]):
        read_rows([(number, _after_colon(line)) for number, line in lines], raw)
    elif is_multiline([line for _, line in lines], whole=True):
        _read_multiline(lines, raw)
    elif has_pairs([line for _, line in lines]):
        read_rows([(number, line.split()) for number, line in lines], raw)
    else:
        rows = delimited.split(text, raw).rows
        read_rows(rows and as_lists(rows), raw)


def read_sif(text: str, raw: RawGraph) -> None:
    """Tabs separate the names if there is one in the file, and spaces if not."""
    separator = "\t" if "\t" in text else None
    rows = [
        (number, [cell.strip() for cell in line.split(separator) if cell.strip()])
        for number, line in numbered_lines(text, "#")
    ]
    read_rows(rows, raw, "relation")


def read_lgl(text: str, raw: RawGraph) -> None:
    _begin(raw, "lgl")
    tail = ""
    with located() as at:
        for at.line, line in numbered_lines(text):
            if line.startswith("#"):
                raw.add_node(tail := line[1:].strip())
                continue
            head, *weight = line.split()
            if not tail or len(weight) > 1:
                raise BicutError("expected # and a node, or below that a neighbour and its weight")
            _add(tail, head, at.line, [("weight", text) for text in weight], raw)


def read_rows(rows: Sequence[Row], raw: RawGraph, layout: Layout | None = None) -> None:
    limits.check(sum(len(cells) - 1 for _, cells in rows) // (1 if layout == "plain" else 2), "arcs")
    lists = [list(filter(None, cells)) for _, cells in rows]
    if layout in (None, "joined") and (split := with_weights_split(lists)):
        lists, layout = split, "weighted"
    layout = layout or ("weighted" if is_weighted(lists) else "plain")
    step, first = 1 + (layout == "weighted"), 1 + (layout == "relation")
    limits.check(sum(len(cells[first::step]) for cells in lists), "arcs")
    _begin(raw, "sif" if layout == "relation" else "adjlist")
    if layout == "weighted":
        raw.details.append("with a weight after each neighbour")
    seen: set[tuple[str, ...]] = set()
    with located(raw.unit) as at:
        for (at.line, _), cells in zip(rows, lists, strict=True):
            raw.add_node(tail := cells[0])
            if layout == "relation" and len(cells) == 2:
                raise BicutError("expected a node, a kind of interaction, and one or more nodes")
            for place in range(first, len(cells), step):
                if layout == "relation":  # in SIF, an interaction that is listed again is the same one
                    if (interaction := (*cells[:2], cells[place])) in seen:
                        continue
                    seen.add(interaction)
                _add(tail, cells[place], at.line, [("weight", cells[place + 1])] if step == 2 else [], raw)
    raw.count(
        "Repeated interactions counted once", sum(len(cells[first::step]) for cells in lists) - len(raw.links)
    )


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
    rows = [line.split() for line in lines]
    pairs = [re.split("[,:]", cell) for cells in rows for cell in cells[1:]]
    is_paired = all(len(pair) == 2 and pair[0] and is_numeric(pair[1]) for pair in pairs)
    return (
        is_paired
        and any(len(cells) > 2 for cells in rows)
        and not any(re.search("[,:]", cells[0]) for cells in rows)
    )


def _read_multiline(lines: list[tuple[int, str]], raw: RawGraph) -> None:
    _begin(raw, "adjlist")
    raw.details.append("with a line for each neighbour")
    tail, left = "", 0
    with located() as at:
        for at.line, line in lines:
            if left:
                head, brace, rest = line.partition("{")
                if not brace:
                    raise BicutError(f"expected a neighbour and its attributes, but found {quoted(line)}")
                _add(tail, head.rstrip(" \t,;"), at.line, list(attributes_in(brace + rest).items()), raw)
                left -= 1
            else:
                name = line.rstrip("0123456789")
                tail, left = name[:-1].strip(), parse_count(line[len(name) :], "a degree")
                raw.add_node(tail)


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


def _add(tail: str, head: str, line: int, values: list[tuple[str, str]], raw: RawGraph) -> None:
    raw.add_node(head)
    raw.add_link(tail, head, False, line, values)

"""The first rows of a file beside the arcs that were made of them, so that a person can check a reading."""

from collections import defaultdict
from itertools import islice
from typing import NamedTuple

from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.formats.text.lines import numbered_lines
from bicut.graph.weights import Weight

_WIDTH = 200
_TABLES = ("edgelist", "matrix", "two-mode", "adjlist", "sif", "lgl", "arrows")
_SPREAD = ("gml", "graphml", "gexf")  # in which an arc may take several lines


class PreviewArc(NamedTuple):
    tail: str
    head: str
    weight: Weight
    undirected: bool


class PreviewRow(NamedTuple):
    place: str  # such as "line 3"
    text: str
    arcs: tuple[PreviewArc, ...]  # as listed, before loops are dropped and parallel arcs are summed


def preview_of(raw: RawGraph) -> tuple[PreviewRow, ...]:
    """Show a table from its top, with the rows that gave no arc. Show other formats from their first arc."""
    arcs: defaultdict[int, list[PreviewArc]] = defaultdict(list)
    for link, weight in raw.first_arcs:
        arcs[link.place].append(PreviewArc(link.tail, link.head, weight, link.undirected))
    rows = _first_lines(raw, list(arcs)) if raw.unit == "line" else raw.first_rows
    # Wide rows may use up the arcs that were kept.
    last = max(arcs) if len(raw.first_arcs) < len(raw.links) else None
    return tuple(
        PreviewRow(f"{raw.unit} {place}" if place else "header", _shortened(text), tuple(arcs[place]))
        for place, text in rows.items()
        if last is None or place <= last
    )


def _first_lines(raw: RawGraph, places: list[int]) -> dict[int, str]:
    if not places:
        return {}
    start = raw.text[:2_000_000]
    lines = start.split("\n", max(places) + PREVIEW_ROWS)[: max(places) + PREVIEW_ROWS]
    if raw.format in _TABLES:
        top = dict(numbered_lines("\n".join(lines)))
        above = [line for line in top if line < places[0]][-3:]
        shown = islice((line for line in top if line >= min([*above, places[0]])), PREVIEW_ROWS)
        return {line: top[line] for line in shown}
    found = {}
    for place, following in zip(places[:PREVIEW_ROWS], [*places[1:], places[-1] + 6], strict=False):
        end = max(place, min(following - 1, place + 6)) if raw.format in _SPREAD else place
        if place <= len(lines):
            found[place] = " ".join(line.strip() for line in lines[place - 1 : end])
    return found


def _shortened(text: str) -> str:
    return text if len(text) <= _WIDTH else f"{text[:_WIDTH]}…"

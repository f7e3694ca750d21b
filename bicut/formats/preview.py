"""The first rows of a file beside the arcs that were made of them, so that a person can check a reading."""

from typing import NamedTuple

from bicut.formats.raw_graph import PREVIEW_ROWS, RawGraph
from bicut.graph.weights import Weight

_TABLES = ("edgelist", "matrix", "two-mode", "adjlist", "sif", "lgl", "arrows")
_SPREAD = ("gml", "graphml", "gexf")  # in which an arc may take several lines


class PreviewArc(NamedTuple):
    tail: str
    head: str
    weight: Weight
    undirected: bool
    place: int


class PreviewRow(NamedTuple):
    place: str  # such as "line 3"
    text: str
    arcs: tuple[PreviewArc, ...]  # as listed, before loops are dropped and parallel arcs are summed


def preview_of(arcs: list[PreviewArc], raw: RawGraph) -> tuple[PreviewRow, ...]:
    """Show a table from its top, with the rows that gave no arc. Show other formats from their first arc."""
    places = list(dict.fromkeys(arc.place for arc in arcs))
    rows = _first_lines(raw, places) if raw.unit == "line" and arcs else raw.first_rows
    return tuple(
        PreviewRow(
            f"{raw.unit} {place}" if place else "header",
            text[:200] + "…" * (len(text) > 200),
            tuple(arc for arc in arcs if arc.place == place),
        )
        for place, text in rows.items()
        if len(arcs) >= len(raw.links) or place <= max(places)  # wide rows may use up the first arcs
    )


def _first_lines(raw: RawGraph, places: list[int]) -> dict[int, str]:
    last = max(places) + PREVIEW_ROWS
    lines = list(map(str.strip, raw.text[:2_000_000].split("\n", last)[:last]))
    if raw.format in _TABLES:
        filled = [number for number, line in enumerate(lines, 1) if line]
        first = max(sum(number < places[0] for number in filled) - 3, 0)
        return {number: lines[number - 1] for number in filled[first : first + PREVIEW_ROWS]}
    ends = [place - 1 for place in places[1:]] + [places[-1] + 5] if raw.format in _SPREAD else places
    spans = zip(places[:PREVIEW_ROWS], ends, strict=False)
    return {at: " ".join(lines[at - 1 : max(at, min(end, at + 6))]) for at, end in spans if at <= len(lines)}

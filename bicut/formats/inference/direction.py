"""Which way each row of a table runs, and whether the graph is directed."""

import numpy as np

from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import Column, Indices
from bicut.formats.text.labels import last_key

CLOSED, FORWARD, BACKWARD, BOTH = range(4)
_YES, _NO = ("true", "1", "1.0", "yes", "y"), ("false", "0", "0.0", "no", "n")
_KINDS = {"directed": FORWARD, "undirected": BOTH, "mutual": BOTH}
_DIRECTED = dict.fromkeys(_YES, FORWARD) | dict.fromkeys(_NO, BOTH)
_UNDIRECTED = dict.fromkeys(_YES, BOTH) | dict.fromkeys(_NO, FORWARD)
# OpenStreetMap's words, and the letters of GIS layers: from the line's start, or towards it.
_ONE_WAY = _DIRECTED | dict.fromkeys(("", "b", "both"), BOTH) | dict.fromkeys(("f", "ft"), FORWARD)
_ONE_WAY |= dict.fromkeys(("-1", "-1.0", "reverse", "t", "tf"), BACKWARD)


def ways_of(
    columns: dict[str, Column[str]],
    ends: tuple[Column[str], Column[str]],
    directed: bool | None,
    raw: RawGraph,
) -> tuple[str | None, Indices]:
    """Return the column that tells, if one does, and each row's way. `directed` is what the source says."""
    usual = BOTH if directed is False else FORWARD
    for name, column in columns.items():
        key = last_key(name).removeprefix("is")
        if key in ("oneway", "dirtravel") and not directed:
            return name, _street_ways(name, column.map(str.lower), ends, raw)
        words = {"directed": _DIRECTED, "undirected": _UNDIRECTED, "bidirectional": _UNDIRECTED}.get(key, {})
        words = _KINDS if key in ("type", "direction", "edgetype") else words
        if any(cell.lower() in words and cell.lower() != "mutual" for cell in column.sample):
            return name, np.array([words.get(cell.lower(), usual) for cell in column.values])[column.codes]
    return None, np.full(len(ends[0]), usual)


def _street_ways(
    name: str, cells: Column[str], ends: tuple[Column[str], Column[str]], raw: RawGraph
) -> Indices:
    words = _ONE_WAY | ({"n": CLOSED} if cells.distinct & {"ft", "tf"} else {})
    ways: Indices = np.array([words.get(cell, BOTH) for cell in cells.values])[cells.codes]
    if unknown := sorted(cells.distinct - words.keys()):
        raw.doubt(f"{quoted_list(unknown)} in {quoted(name)} was read as two-way. If it is not, write yes.")
    if "t" in cells.distinct and "b" not in cells.distinct:
        raw.doubt(
            f"T in {quoted(name)} was read as one-way towards the line's start, and F as one-way from it. "
            "If they mean true and false, write yes and no."
        )
    pairs = list(zip(*(end[ways == BOTH].cells() for end in ends), strict=True))
    listed = set(pairs)
    if 2 * sum(pair[::-1] in listed and pair[0] != pair[1] for pair in pairs) > len(pairs):  # as OSMnx has it
        raw.notes.append("Two-way streets are listed once each way, so each row is one arc.")
        ways[ways == BOTH] = FORWARD
    raw.notes.append(f"One-way streets are marked in {quoted(name)}.")
    raw.count("Closed streets dropped", int((ways == CLOSED).sum()))
    return ways


def direction_of(links: Links, raw: RawGraph) -> tuple[bool, bool]:
    """Return whether the graph is undirected and, if not, whether its edges count as an arc each way."""
    edges = int(links.undirected.sum())
    say = raw.notes.append
    if raw.options.undirected:
        say("Undirected, as asked: each listed arc is an edge, which counts as an arc each way.")
        return True, False
    if raw.options.directed:
        say("Directed, as asked: each listed edge is one arc, from its source to its target.")
        return False, False
    if raw.redrawn:
        raw.doubt(
            f"the arrowheads of {raw.redrawn:,} arcs differ from what is declared, and were followed: "
            "two or none make an edge. If they mean nothing, read each arc as declared (--directed)."
        )
    if edges == len(links) and (edges or raw.undirected):
        say("Undirected, as the file says: each edge counts as an arc each way.")
        return True, False
    if not raw.direction_stated:
        say("The file does not state a direction, so it was read as directed (--undirected changes that).")
    elif not edges:
        say("Directed, as the file says.")
    raw.count("Edges among arcs, read as an arc each way", edges)
    return False, edges > 0

"""Which way each row of a table runs, and whether the graph is directed."""

import numpy as np

from bicut.formats.messages import quoted, quoted_list
from bicut.formats.raw_graph import Links, RawGraph
from bicut.formats.table import Column, Indices, Mask
from bicut.formats.text.labels import last_key

CLOSED, FORWARD, BACKWARD, BOTH = range(4)
_YES, _NO = ("true", "1", "1.0", "yes", "y"), ("false", "0", "0.0", "no", "n")
_KINDS = {"directed": FORWARD, "undirected": BOTH, "mutual": BOTH}
_DIRECTED = dict.fromkeys(_YES, FORWARD) | dict.fromkeys(_NO, BOTH)
_UNDIRECTED = dict.fromkeys(_YES, BOTH) | dict.fromkeys(_NO, FORWARD)
_WORDS = dict.fromkeys(("type", "direction", "edgetype"), _KINDS)  # in the column of each name
_WORDS |= {"directed": _DIRECTED, "undirected": _UNDIRECTED, "bidirectional": _UNDIRECTED}
# OpenStreetMap's words, and the letters of GIS layers: from the line's start, or towards it.
_ONE_WAY = _DIRECTED | dict.fromkeys(("", "b", "both"), BOTH) | dict.fromkeys(("f", "ft"), FORWARD)
_ONE_WAY |= dict.fromkeys(("-1", "-1.0", "reverse", "t", "tf"), BACKWARD)


def directed_links(links: Links, directed: bool | None, raw: RawGraph) -> Links:
    """Run a table's links as one of its columns says, or else as `directed`, which the source says."""
    raw.direction_stated, usual = directed is not None, BOTH if directed is False else FORWARD
    for name, column in links.values.items():
        words = _WORDS.get(key := last_key(name).removeprefix("is"), {})
        if key in ("oneway", "dirtravel") and not directed:
            ways = _street_ways(name, column.map(str.lower), links, raw)
        elif any(cell.lower() in words and cell.lower() != "mutual" for cell in column.sample):
            ways = np.array([words.get(cell.lower(), usual) for cell in column.values])[column.codes]
        else:
            continue
        raw.direction_stated, kept, back = True, ways != CLOSED, ways == BACKWARD
        ends, rows = Column.stacked([links.tails, links.heads]), np.arange(len(ways))
        tails, heads = ends[rows + len(ways) * back], ends[rows + len(ways) * ~back]
        values = {other: column[kept] for other, column in links.values.items() if other != name}
        return Links(tails[kept], heads[kept], (ways == BOTH)[kept], links.places[kept], values)
    return links._replace(undirected=np.full(len(links.places), directed is False))


def _street_ways(name: str, cells: Column[str], links: Links, raw: RawGraph) -> Indices:
    words = _ONE_WAY | ({"n": CLOSED} if cells.distinct & {"ft", "tf"} else {})
    ways: Indices = np.array([words.get(cell, BOTH) for cell in cells.values])[cells.codes]
    if unknown := sorted(cells.distinct - words.keys()):
        raw.doubt(f"{quoted_list(unknown)} in {quoted(name)} was read as two-way. If it is not, write yes.")
    if "t" in cells.distinct and "b" not in cells.distinct:
        raw.doubt(f"T in {quoted(name)} was read as towards the line's start. If it means true, write yes.")
    pairs = list(zip(links.tails[ways == BOTH].cells(), links.heads[ways == BOTH].cells(), strict=True))
    listed = set(pairs)
    if 2 * sum(pair[::-1] in listed and pair[0] != pair[1] for pair in pairs) > len(pairs):  # as OSMnx has it
        raw.notes.append("Two-way streets are listed once each way, so each row is one arc.")
        ways[ways == BOTH] = FORWARD
    raw.notes.append(f"One-way streets are marked in {quoted(name)}.")
    raw.count("Closed streets dropped", int((ways == CLOSED).sum()))
    return ways


def direction_of(links: Links, raw: RawGraph) -> tuple[bool, Mask]:
    """Return whether the graph is undirected and, if not, which of its links count as an arc each way."""
    edges, none = int(links.undirected.sum()), np.zeros_like(links.undirected)
    say = raw.notes.append
    if raw.options.undirected:
        say("Undirected, as asked: each listed arc is an edge, which counts as an arc each way.")
        return True, none
    if raw.options.directed:
        say("Directed, as asked: each listed edge is one arc, from its source to its target.")
        return False, none
    if raw.redrawn:
        text = "arcs were read by their arrowheads, which differ from what is declared"
        raw.doubt(f"{text} ({raw.redrawn:,}). Two or none make an edge.", "--directed")
    if edges == len(none) and (edges or raw.undirected):
        say("Undirected, as the file says: each edge counts as an arc each way.")
        return True, none
    if not raw.direction_stated:
        say("The file does not state a direction, so it was read as directed (--undirected changes that).")
    elif not edges:
        say("Directed, as the file says.")
    raw.count("Edges among arcs, read as an arc each way", edges)
    return False, links.undirected

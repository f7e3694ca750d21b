"""Whether the graph is directed."""

from bicut.formats.raw_graph import Links, RawGraph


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
    if edges == len(links) and (edges or raw.undirected):
        say("Undirected, as the file says: each edge counts as an arc each way.")
        return True, False
    if not raw.direction_stated:
        say("The file does not state a direction, so it was read as directed (--undirected changes that).")
    elif not edges:
        say("Directed, as the file says.")
    raw.count("Edges among arcs, read as an arc each way", edges)
    return False, edges > 0

"""Works out what a cut does to the graph."""

from bicut.graph.reachability import Condensation
from bicut.records.effect import Effect, Side
from bicut.records.results import CheckedBicut, CheckedCut, CheckedKCut, CheckedLinear3Cut


def effect_of(cut: CheckedCut) -> Effect:
    graph, removed = cut._graph, cut.removed_arcs
    if isinstance(cut, CheckedKCut):
        removed += tuple((head, tail, weight) for tail, head, weight in removed)
    before, after = Condensation.of(graph), Condensation.of(graph, removed)
    # The pairs that were joined both ways lie inside the old groups, and so do all paths between them.
    index, gone = graph.index, {arc[:2] for arc in removed}
    arcs = ((index[tail], index[head]) for tail, head, _ in graph.arcs if (tail, head) not in gone)
    inside = after
    if len(before.members) > 1:
        inside = Condensation(
            len(index), (arc for arc in arcs if before.group[arc[0]] == before.group[arc[1]])
        )
    members = sorted(after.members, key=lambda group: (-len(group), group[0]))
    return Effect(
        sides_of(cut),
        sum(before.pair_counts()) - sum(after.pair_counts()),
        inside.pair_counts()[1],
        tuple(frozenset(graph.nodes[node] for node in group) for group in members),
        graph,
    )


def sides_of(cut: CheckedCut) -> tuple[Side, ...]:
    everything = frozenset(cut._graph.nodes)
    with_s, with_t = f"on the side of {cut.s}", f"on the side of {cut.t}"
    if isinstance(cut, CheckedKCut):
        return tuple(Side(str(place), f"in part {place}", part) for place, part in enumerate(cut.parts, 1))
    if isinstance(cut, CheckedLinear3Cut):
        middle = Side("R", f"on the side of {cut.r}", cut.B - cut.A)
        return Side("S", with_s, everything - cut.B), middle, Side("T", with_t, cut.A)
    assert isinstance(cut, CheckedBicut)
    return (
        Side("X", with_s, cut.A - cut.B),
        Side("Y", with_t, cut.B - cut.A),
        Side("Z", "that neither side can reach", cut.A & cut.B),
        Side("W", "that can reach neither side", everything - cut.A - cut.B),
    )

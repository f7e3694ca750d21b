"""Which nodes reach which. Like digraph.py, this shares no code with the flow kernel."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise

from bicut.graph.digraph import Arcs, Digraph, Node

Ends = tuple[int, int]
_BITS = 8192  # targets that are counted at a time, which bounds the memory


class Condensation:
    """The strongly connected groups of nodes 0, 1, …, numbered so that each arc leads to a later group."""

    def __init__(self, size: int, arcs: Iterable[Ends]) -> None:
        import networkx as nx

        graph: nx.DiGraph[int] = nx.empty_graph(size, nx.DiGraph)
        graph.add_edges_from(arcs)
        condensed = nx.condensation(graph)
        number = {group: place for place, group in enumerate(nx.topological_sort(condensed))}
        self.members: list[list[int]] = [sorted(condensed.nodes[group]["members"]) for group in number]
        self.group: list[int] = [number[condensed.graph["mapping"][node]] for node in range(size)]
        self.arcs: list[Ends] = sorted((number[tail], number[head]) for tail, head in condensed.edges)

    @classmethod
    def of(cls, graph: Digraph, removed: Arcs = ()) -> "Condensation":
        index, gone = graph.index, {arc[:2] for arc in removed}
        return cls(len(index), ((index[u], index[v]) for u, v, _ in graph.arcs if (u, v) not in gone))

    def apart(self, terminals: Iterable[int]) -> Ends | None:
        """Return two terminals with no path between them. It is enough to try neighbours in the order."""
        held = {self.group[node]: node for node in sorted(terminals, reverse=True)}
        latest = [group if group in held else -1 for group in range(len(self.members))]
        reached_from = [-1] * len(latest)  # the last earlier group with a terminal that reaches each group
        for tail, head in self.arcs:
            reached_from[head] = max(reached_from[head], reached_from[tail], latest[tail])
        order = sorted(held)
        for earlier, later in pairwise(order):
            if reached_from[later] != earlier:
                return held[earlier], held[later]
        return None

    def pair_counts(self) -> tuple[int, int]:
        """Return how many pairs of nodes are joined both ways, and how many one way only."""
        sizes = [len(members) for members in self.members]
        one_way = -sum(size * size for size in sizes)
        for start in range(0, len(self.group), _BITS):
            reach = [0] * len(sizes)
            for bit, group in enumerate(self.group[start : start + _BITS]):
                reach[group] |= 1 << bit
            for tail, head in reversed(self.arcs):
                reach[tail] |= reach[head]
            one_way += sum(size * targets.bit_count() for size, targets in zip(sizes, reach, strict=True))
        return sum(size * (size - 1) // 2 for size in sizes), one_way


def trimmed(graph: Digraph, removed: Arcs, terminals: Sequence[int]) -> tuple[Arcs, Ends]:
    """Put back arcs, the heaviest first, until a bicut is minimal. Return it, and two nodes that it parts."""
    rest, index = Condensation.of(graph, removed), graph.index
    size, arcs, needed = len(rest.members), rest.arcs, set(removed)
    held = {rest.group[node]: node for node in sorted(terminals, reverse=True)}
    for arc in sorted(removed, key=lambda arc: arc[2], reverse=True):
        restored = [*arcs, (rest.group[index[arc[0]]], rest.group[index[arc[1]]])]
        if Condensation(size, restored).apart(held):
            arcs = restored
            needed.remove(arc)
    pair = Condensation(size, arcs).apart(held)
    assert pair is not None
    s, t = sorted(held[group] for group in pair)
    return tuple(arc for arc in removed if arc in needed), (s, t)


class Paths:
    """Checks many cuts of one graph, each in about the time of its smaller side."""

    def __init__(self, graph: Digraph) -> None:
        self._heads: defaultdict[Node, list[Node]] = defaultdict(list)
        self._tails: defaultdict[Node, list[Node]] = defaultdict(list)
        for tail, head, _ in graph.arcs:
            self._heads[tail].append(head)
            self._tails[head].append(tail)

    def parts(self, s: Node, t: Node, removed: Arcs) -> bool:
        """Whether s and t cannot reach each other once the arcs are removed."""
        gone = {arc[:2] for arc in removed}
        return s != t and not self._reaches(s, t, gone) and not self._reaches(t, s, gone)

    def _reaches(self, start: Node, goal: Node, gone: Collection[tuple[Node, Node]]) -> bool:
        ahead, behind, forward, backward = {start}, {goal}, [start], [goal]
        while forward and backward:
            if len(ahead) <= len(behind):
                node, seen, todo, far = forward.pop(), ahead, forward, behind
                found = {head for head in self._heads[node] if (node, head) not in gone} - seen
            else:
                node, seen, todo, far = backward.pop(), behind, backward, ahead
                found = {tail for tail in self._tails[node] if (tail, node) not in gone} - seen
            if not found.isdisjoint(far):
                return True
            seen |= found
            todo += found
        return False

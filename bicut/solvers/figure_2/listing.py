"""Step 1 of Fig. 2: the near-minimum (k−1)-cuts of H, without randomness.

The (k−1)-cuts are listed part by part: first every set that can be all but the part of s and t, then every
way to split that set further. Each set met has a cut value of at most 2γ in H. For γ > 0 and fixed k there
are polynomially many such sets (Karger and Stein), and each costs at most n flows.
"""

from collections.abc import Callable, Iterator

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_sets import CUT, MOST_SETS, cheap_sets, near_side

_MOST_LISTS = 30_000
_BRIEF_LISTS, _BRIEF_SETS = 1000, 20_000  # the exact method's allowance, in all, before it turns to CP-SAT


class TooManyCutsError(Exception):
    """k is too large for the enumeration."""


def minimum_cut(lister: "Lister", h: Network, count: int) -> tuple[int, list[Ints]]:
    """Return γ, and the parts of a minimum `count`-cut that lack node 0."""
    import networkx as nx

    graph: nx.Graph[int] = nx.empty_graph(h.size)
    graph.add_edges_from(zip(h.tails.tolist(), h.heads.tolist(), strict=True))
    components = [np.array(sorted(part)) for part in nx.connected_components(graph)]
    if len(components) >= count:
        return 0, components[1:count]
    # The bound grows by a quarter until a cut appears, so it never passes 2γ.
    bound = int(h.weights.sum() // 2 if count == h.size else h.weights.min())
    best = None
    while True:
        for best in lister.partitions(count, lambda: bound):  # noqa: B023
            bound = best[0] - 1
        if best:
            return best
        bound += 1 + bound // 4


class Lister:
    def __init__(self, search: Search, h: Network, brief: bool) -> None:
        self._search, self._h, self._brief = search, h, brief
        self._lists = self._sets = 0

    def partitions(self, count: int, limit: Callable[[], int]) -> Iterator[tuple[int, list[Ints]]]:
        """Yield each partition into `count` parts whose value is at most `limit()`, which may fall.

        The part that holds node 0 is left out.
        """
        for value, parts in self._split(np.arange(self._h.size), count, 0, limit):
            yield value, parts[1:]

    def _split(
        self, nodes: Ints, count: int, paid: int, limit: Callable[[], int]
    ) -> Iterator[tuple[int, list[Ints]]]:
        if count == 1:
            yield paid, [nodes]
            return
        network = self._h.induced(nodes)
        if count == len(nodes):
            if (value := paid + int(network.weights.sum()) // 2) <= limit():
                yield value, list(nodes[:, None])
            return
        for value, rest in self._cuts(network, limit() - paid):
            self._search.check()
            if paid + value > limit():
                break
            if len(rest) >= count - 1:
                first = nodes[~network.mask(rest)]
                for total, parts in self._split(nodes[rest], count - 1, paid + value, limit):
                    yield total, [first, *parts]

    def _cuts(self, network: Network, limit: int) -> Iterator[tuple[int, Ints]]:
        """Yield the sets without node 0 whose cut value is at most `limit`, cheapest first."""
        order = np.append(0, network.strongest_first[network.strongest_first != 0])
        self._lists += 1
        most = 256
        most_lists, most_sets = (
            (_BRIEF_LISTS, _BRIEF_SETS - self._sets) if self._brief else (_MOST_LISTS, MOST_SETS)
        )
        while most <= most_sets and self._lists <= most_lists:
            sets, complete = cheap_sets(
                network,
                self._search.stop,
                order,
                limit + 1,
                with_root=False,
                connected=False,
                most=most,
                effort=UNLIMITED,
            )
            self._search.check()
            if complete:
                values = sets.rows[1:, CUT]
                self._sets += len(values)
                return (
                    (int(values[index]), near_side(sets, index))
                    for index in np.argsort(values, kind="stable")
                )
            most *= 15
        raise TooManyCutsError

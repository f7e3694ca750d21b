"""Fig. 2: the exact {s,t}-separating k-cut, from the near-minimum (k−1)-cuts of G with s and t merged, H.

The (k−1)-cuts are listed part by part: first every set that can be all but the part of s and t, then every
way to split that set further. Each set met has a cut value of at most 2γ in H. For γ > 0 and fixed k there
are polynomially many such sets (Karger and Stein), and each costs at most n flows.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network, min_cut
from bicut.solvers.cheap_sets import CUT, MOST_SETS, cheap_sets, near_side
from bicut.solvers.search import Search

_MOST_LISTS = 30_000
_BRIEF_LISTS, _BRIEF_SETS = 1000, 20_000  # the exact method's allowance, in all, before it turns to CP-SAT


class TooManyCutsError(Exception):
    """k is too large for the enumeration."""


@dataclass(frozen=True)
class Split:
    """A (k−1)-cut of H, and the minimum s–t cut inside its part W that holds s and t."""

    cut_value: int
    split_value: int
    parts: tuple[Mask, ...]  # the other parts, then the side of s, then the side of t


@dataclass
class Log:
    """What a run of Fig. 2 did."""

    room: int = 0  # for this many cuts
    gamma: int | None = None
    connectivity: int = 0  # λ(s, t) in G
    splits: list[Split] = field(default_factory=list)
    winner: Split | None = None
    listed: int = 0
    handed_over: bool = False


def separating_k_cut(s: int, t: int, k: int, exact: bool, exhaustive: bool, search: Search, log: Log) -> None:
    """Leave the k parts in `search`, those of s and t last. The network is symmetric."""
    network = search.network
    lightest = [node for node in np.argsort(network.in_degree, kind="stable").tolist() if node not in (s, t)]
    alone = [*lightest[: k - 2], s]
    search.offer_partition(*(network.mask([node]) for node in alone), ~network.mask(alone))
    try:
        enumerate_and_split(s, t, k, exhaustive and not exact, search, log, brief=exact)
    except TooManyCutsError:
        log.handed_over = not (exact or search.settled)
    if search.settled:
        return
    from bicut.solvers.cp_sat import solve_k_cut

    solve_k_cut(search, s, t, k)


def enumerate_and_split(
    s: int, t: int, k: int, exhaustive: bool, search: Search, log: Log, brief: bool = False
) -> None:
    """Fig. 2 itself. Raises TooManyCutsError where its lists would not fit, or sooner if `brief`."""
    network = search.network
    search.begin("Finding γ")
    log.connectivity, _ = min_cut(search.flow(), [s], [t])
    search.check()
    search.prove(log.connectivity)
    node_of_h = np.cumsum(~network.mask([s, t]), dtype=np.int64)
    node_of_h[[s, t]] = 0
    h = network.contract(node_of_h)
    lister = _Lister(search, h, brief)
    gamma, cheapest = _minimum_cut(lister, h, k - 1)
    log.gamma = gamma
    search.prove(log.connectivity + (gamma + 1) // 2)
    flow = search.flow()

    def split(cut_value: int, others: list[Ints]) -> Split:  # Step 2
        parts = [h.mask(part)[node_of_h] for part in others]
        w = ~np.any([np.zeros(network.size, np.bool_), *parts], axis=0)
        flow.capacity[:] = network.weights * network.inside(w)
        split_value, side = min_cut(flow, [s], [t])
        search.check()
        found = Split(cut_value, split_value, (*parts, w & ~side, side))
        if log.winner is None or cut_value + split_value < log.winner.cut_value + log.winner.split_value:
            log.winner = found  # Step 3
            search.keep(cut_value + split_value, *found.parts)
        return found

    def limit() -> int:
        # By (2), a k-cut of value c comes from a (k−1)-cut of value at most 2(c − λ(s, t)).
        assert log.winner
        best = log.winner.cut_value + log.winner.split_value
        useful = min(2 * (best - 1 - log.connectivity), best - 1)
        # Cuts that cannot win are only listed for a log that has room for them, or that keeps none.
        return 2 * gamma if exhaustive and not 0 < log.room == len(log.splits) else useful

    first = split(gamma, cheapest)
    search.begin("Splitting each near-minimum cut")
    # With γ = 0 the first split costs λ(s, t) alone, and there can be exponentially many like it.
    cuts = (split(*cut) for cut in lister.partitions(k - 1, limit)) if gamma else [first]  # Step 1
    for found in cuts:
        log.listed = search.done = log.listed + 1
        if len(log.splits) < log.room:
            log.splits.append(found)
    assert log.winner
    search.replace(log.winner.cut_value + log.winner.split_value, *log.winner.parts)
    search.prove(search.value)


def _minimum_cut(lister: "_Lister", h: Network, count: int) -> tuple[int, list[Ints]]:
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


class _Lister:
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

"""Fig. 2: the exact {s,t}-separating k-cut, from the near-minimum (k−1)-cuts of G with s and t merged."""

from dataclasses import dataclass, field

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import Flow
from bicut.flow.network import min_cut
from bicut.solvers.figure_2.listing import Lister, minimum_cut
from bicut.solvers.search import Search


@dataclass(frozen=True)
class Split:
    """A (k−1)-cut of H, and the minimum s–t cut inside its part W that holds s and t."""

    cut_value: int
    split_value: int
    parts: tuple[Mask, ...]  # the other parts, then the side of s, then the side of t

    @property
    def value(self) -> int:
        return self.cut_value + self.split_value


@dataclass
class Log:
    """What a run of Fig. 2 did."""

    room: int = 0  # for this many cuts
    gamma: int | None = None
    connectivity: int = 0  # λ(s, t) in G
    splits: list[Split] = field(default_factory=list)
    winner: Split | None = None
    handed_over: bool = False


def enumerate_and_split(
    s: int, t: int, k: int, exhaustive: bool, search: Search, log: Log, brief: bool = False
) -> None:
    """Fig. 2 itself. Raises TooManyCutsError where its lists would not fit, or sooner if `brief`."""
    network, flow = search.network, search.flow()
    search.begin("Finding γ")
    log.connectivity, _ = min_cut(flow, [s], [t])
    search.check()
    search.prove(log.connectivity)

    # Step 1: H is G with s and t merged, as node 0. List its (k−1)-cuts of value at most 2γ.
    node_of_h = np.cumsum(~network.mask([s, t]), dtype=np.int64)
    node_of_h[[s, t]] = 0
    h = network.contract(node_of_h)
    lister = Lister(search, h, brief)
    gamma, cheapest = minimum_cut(lister, h, k - 1)
    log.gamma = gamma
    search.prove(log.connectivity + (gamma + 1) // 2)
    cuts = lister.partitions(k - 1, lambda: _limit(gamma, exhaustive, log))

    def split(cut_value: int, others: list[Ints]) -> Split:
        # Step 2: a minimum s–t cut splits the part that holds s and t.
        found = _split(search, flow, s, t, cut_value, [h.mask(part)[node_of_h] for part in others])
        # Step 3: the cheapest of these k-cuts is the answer.
        if log.winner is None or found.value < log.winner.value:
            log.winner = found
            search.keep(found.value, *found.parts)
        return found

    first = split(gamma, cheapest)
    search.begin("Splitting each near-minimum cut")
    # With γ = 0 the first split costs λ(s, t) alone, and there can be exponentially many like it.
    for found in (split(*cut) for cut in cuts) if gamma else [first]:
        search.done += 1
        if len(log.splits) < log.room:
            log.splits.append(found)
    assert log.winner
    search.replace(log.winner.value, *log.winner.parts)
    search.prove(search.value)


def _split(search: Search, flow: Flow, s: int, t: int, cut_value: int, others: list[Mask]) -> Split:
    network = search.network
    w = ~np.any([np.zeros(network.size, np.bool_), *others], axis=0)
    flow.capacity[:] = network.weights * network.inside(w)
    split_value, side = min_cut(flow, [s], [t])
    search.check()
    return Split(cut_value, split_value, (*others, w & ~side, side))


def _limit(gamma: int, exhaustive: bool, log: Log) -> int:
    """The dearest (k−1)-cut to list: the figure's 2γ, or as a shortcut the dearest that can still win.

    By (2), a k-cut of value c comes from a (k−1)-cut of value at most 2(c − λ(s, t)). Cuts that cannot win
    are only listed for a log that has room for them, or that keeps none.
    """
    assert log.winner
    if exhaustive and not 0 < log.room == len(log.splits):
        return 2 * gamma
    return min(2 * (log.winner.value - 1 - log.connectivity), log.winner.value - 1)

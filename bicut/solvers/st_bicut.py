"""{s,t}-bicut: the union of two minimum cuts, and the optimum."""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.network import min_cut
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups
from bicut.solvers.shortcuts.packing import pack_paths


@dataclass
class Log:
    sigma: int | None = None  # λ(s→t) + λ(t→s)


def st_bicut(s: int, t: int, exact: bool, search: Search, log: Log) -> None:
    """Leave a pair with s ∈ A∖B and t ∈ B∖A in `search`."""
    network, flow = search.network, search.flow()
    search.offer(network.mask([s]), network.mask([t]))  # something to return if stopped
    search.begin("Two minimum cuts")
    (into_a, a), (into_b, b) = min_cut(flow, [t], [s]), min_cut(flow, [s], [t])
    search.check()
    search.replace(network.beta(a, b), a, b)
    log.sigma = into_a + into_b
    search.prove(max(into_a, into_b))
    if not search.settled:
        search.prove(pack_paths(flow, s, t, search.value))
    if exact and not search.settled:
        cut_in_turn(search, s, t)
        exact_between(search, [s], [t], inseparable_groups(search, search.value))


def cut_in_turn(search: Search, s: int, t: int) -> None:
    """Offer a minimum cut one way together with a minimum cut of what is left the other way."""
    network = search.network
    for first, second in ((s, t), (t, s)):
        _, one = min_cut(search.flow(), [second], [first])
        _, other = min_cut(
            search.flow(np.where(network.entering(one), 0, network.weights)), [first], [second]
        )
        search.check()
        search.offer(*((one, other) if first == s else (other, one)))


def exact_between(search: Search, sources: list[int], sinks: list[int], groups: Ints) -> None:
    """Settle the search, given that a better pair has one of `sources` in A∖B and one of `sinks` in B∖A."""
    if search.settled:
        return
    from bicut.solvers.exact.cp_sat import PairModel

    model = PairModel(search, groups)
    model.require(sources, in_a=True, in_b=False)
    model.require(sinks, in_a=False, in_b=True)
    model.solve()

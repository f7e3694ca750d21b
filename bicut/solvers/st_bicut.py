"""{s,t}-bicut: the union of two minimum cuts, and the optimum."""

from dataclasses import dataclass

import numpy as np

from bicut.flow.network import min_cut
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups
from bicut.solvers.shortcuts.packing import apart, pack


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
    sides = apart(network.size, s, t)
    if exact and not search.settled:
        close_each(search, [Branch(network, np.arange(network.size), sides)], search.offer)
    elif not search.settled:
        search.prove(pack(search, network, sides, search.value).bound)
    if exact and not search.settled:
        from bicut.solvers.exact.cp_sat import PairModel

        model = PairModel(search, inseparable_groups(search, search.value))
        model.require([s], in_a=True, in_b=False)
        model.require([t], in_a=False, in_b=True)
        model.solve()

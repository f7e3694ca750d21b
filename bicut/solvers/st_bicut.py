"""{s,t}-bicut: the union of two minimum cuts, and the optimum."""

from dataclasses import dataclass

from bicut.flow.network import min_cut
from bicut.solvers.exact.given_terminals import settle_terminals
from bicut.solvers.search import Search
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
    if search.settled:
        return
    if exact:
        settle_terminals(search, apart(network.size, s, t))
    else:
        search.prove(pack(search, network, apart(network.size, s, t), search.value).bound)

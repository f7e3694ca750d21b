"""{s,t}-bicut: the union of two minimum cuts, and the optimum."""

from dataclasses import dataclass

from bicut.flow.jit import Ints
from bicut.flow.kernel import SINK, SOURCE
from bicut.flow.network import min_cut
from bicut.solvers.exact.given_terminals import settle_terminals
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.packing import apart, pack


@dataclass
class Log:
    sigma: int | None = None  # λ(s→t) + λ(t→s)


def st_bicut(s: int, t: int, exact: bool, search: Search, log: Log) -> None:
    """Leave a pair with s ∈ A∖B and t ∈ B∖A in `search`."""
    network, sides = search.network, apart(search.network.size, s, t)
    search.offer(network.mask([s]), network.mask([t]))  # something to return if stopped
    log.sigma = two_cuts(search, sides)
    if search.settled:
        return
    if exact:
        settle_terminals(search, sides)
    else:
        search.prove(pack(search, network, sides, search.value).bound)


def two_cuts(search: Search, sides: Ints) -> int:
    """The 2-approximation: the optimal A and B are feasible for these two cuts. Return the cuts' sum."""
    flow = search.flow()
    search.begin("Two minimum cuts")
    (into_a, a), (into_b, b) = (min_cut(flow, own == SOURCE, own == SINK) for own in sides)
    search.check()
    search.replace(search.network.beta(a, b), a, b)
    search.prove(max(into_a, into_b))
    return into_a + into_b

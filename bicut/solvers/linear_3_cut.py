"""Linear 3-cut as a nested pair t ∈ A ⊊ B ∌ s (Lemma 1), with the middle node free or given."""

from dataclasses import dataclass, field

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.tables import X, Y
from bicut.solvers.elimination.algorithm import at_once, settle_by_tables
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.exact.branching import Branch, close_each
from bicut.solvers.exact.given_terminals import settle_at_any_cost
from bicut.solvers.figure_1.algorithm import run_chain
from bicut.solvers.figure_1.chain import FIRST_MEMBER, new_chain
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import inseparable_groups
from bicut.solvers.shortcuts.packing import pack, terminals
from bicut.solvers.st_bicut import two_cuts


@dataclass
class Log:
    chain: list[Mask] = field(default_factory=list)  # 𝒞 from small to large, if Fig. 1 ran to its end


def linear_3_cut(s: int, t: int, r: int | None, exact: bool, search: Search, log: Log) -> None:
    """Leave the pair in `search`, with r ∈ B∖A if r is given."""
    network = search.network
    middle = min({0, 1, 2} - {s, t}) if r is None else r
    search.offer(network.mask([t]), network.mask([t, middle]))  # something to return if stopped
    if r is None:
        log.chain = _grow_chain(search, s, t)
    else:
        two_cuts(search, _terminals(network.size, s, r, t))  # minimal sides, so A ⊆ B by submodularity
    if exact and not search.settled:
        _settle(search, s, t, r)
    elif r is not None and not search.settled:
        search.prove(pack(search, network, _terminals(network.size, s, r, t), search.value).bound)


def _terminals(size: int, s: int, r: int, t: int) -> Ints:
    """A need not lie in B, since (A, A ∪ B) costs no more than (A, B)."""
    return terminals(size, [t], [s, r], [r, t], [s])


def _settle(search: Search, s: int, t: int, r: int | None) -> None:
    network = search.network
    allowed = Wanted.fitting(terminals(network.size, [t], [s], [t], [s])).allowed
    allowed[X] = False
    wanted = Wanted(allowed, network.mask(range(network.size) if r is None else [r]), Y)
    if not settle_by_tables(search, wanted, at_once(network)):
        _branch(search, s, t, r)
        settle_at_any_cost(search, wanted)


def _branch(search: Search, s: int, t: int, r: int | None) -> None:
    network, groups = search.network, np.arange(search.network.size)
    if r is not None:
        middles = [r]
    else:  # one node stands for each group
        groups = inseparable_groups(search, search.value)
        network, s, t = network.contract(groups), int(groups[s]), int(groups[t])
        middles = [group for group in network.strongest_first[::-1].tolist() if len({s, group, t}) == 3]
    roots = (Branch(network, groups, _terminals(network.size, s, middle, t)) for middle in middles)
    close_each(search, roots, lambda a, b: search.offer(a, a | b))


def _grow_chain(search: Search, s: int, t: int) -> list[Mask]:
    network = search.network
    search.begin("Growing the chain")
    chain = new_chain(network)
    value = run_chain(search.flow(), chain, network.mask([t]), ~network.mask([s]))
    pair = chain.a, chain.b
    if value < UNLIMITED:
        search.keep(value, *pair)
    search.check()
    search.replace(value, *pair)
    search.prove(chain.summary.z_value)  # a cheaper pair has both its sets in 𝒞
    return sorted(chain.members[FIRST_MEMBER:][: chain.summary.length], key=lambda c: c.sum())

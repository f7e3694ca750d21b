"""Lemma 4, which is Step 1 of Fig. 6: the uncomparable pair with the least d_in(S) + d_in(T)."""

from dataclasses import dataclass, replace

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import connectivity, min_cut
from bicut.flow.preflow import UNKNOWN
from bicut.solvers.elimination.algorithm import at_once, briefly, eliminate
from bicut.solvers.elimination.workspace import SIGMA, Wanted
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import patience

_SCANS_A_ROOT = 3000


@dataclass(frozen=True)
class CutPair:
    """The minimal sink sides S of a minimum b→a cut and T of a minimum a→b cut."""

    a: int
    b: int
    S: Mask
    T: Mask
    sigma: int
    cheapest: tuple[Mask, Mask] | None = None  # a pair of value β, if one turned up


def minimum_cut_pair(search: Search, among: Ints | None = None) -> CutPair:
    """Find σ, offer its pair as μ₁, and prove the lower bounds that σ gives. a and b come from `among`."""
    network, nodes = search.network, search.network.strongest_first
    if among is not None:
        nodes = nodes[np.isin(nodes, among)]
    rising = np.sort(nodes)
    into, out_of = (
        rising[np.argsort(d[rising], kind="stable")[:2]] for d in (network.in_degree, network.out_degree)
    )
    search.offer(network.mask(into[:1]), network.mask(into[1:]))  # something to return if stopped
    search.begin("Step 1: the cheapest two cuts", network.size)
    finder = _Finder(search, [*into.tolist(), *out_of.tolist()], Wanted.parting(network, among))
    if not (
        finder.by_tables(at_once(network))
        or finder.try_all(nodes, patience(network))
        or finder.by_tables(briefly(network))
    ):
        # Many nodes fell short of a σ that is too high. The best pair of a sample leaves few that do.
        sample = 1
        while sample < len(nodes):
            sample *= 8
            finder.try_all(nodes[:sample], UNLIMITED)
    best = finder.best
    search.replace(network.beta(best.S, best.T), best.S, best.T)  # μ₁
    # σ ≤ 2β by (3). Also σ ≤ σ(V∖X, V∖Y) ≤ β + d_in(W) − d_out(W), so a balanced graph has β = σ.
    imbalance = int(np.maximum(network.in_degree - network.out_degree, 0).sum())
    search.prove(max((best.sigma + 1) // 2, best.sigma - imbalance))
    if finder.cheapest:
        search.prove(network.beta(*finder.cheapest))
    return replace(best, cheapest=finder.cheapest)


class _Finder:
    """The least λ(a→b) + λ(b→a) so far. The first guesses are two pairs of nodes of low degree."""

    def __init__(self, search: Search, guesses: list[int], wanted: Wanted) -> None:
        self._search, self._flow, self._guesses, self._wanted = search, search.flow(), guesses, wanted
        self.cheapest: tuple[Mask, Mask] | None = None
        self.best = self._cut_pair(*guesses[:2])
        self._try(*guesses[2:])

    def by_tables(self, work: int) -> bool:
        """Finish by elimination, if `work` is enough. β goes first, since its pair mostly gives σ too."""
        search, network, wanted = self._search, self._search.network, self._wanted

        def offer(a: Mask, b: Mask) -> None:
            self._try(*(int((cell & wanted.counts).argmax()) for cell in (a > b, b > a)))

        found = [(self.best.S, self.best.T)]
        if not eliminate(search, network, wanted, work, self.best.sigma, lambda *pair: found.append(pair)):
            return False
        self.cheapest = found[-1]
        if len(found) > 1:
            offer(*self.cheapest)
        return self.best.sigma == network.beta(*self.cheapest) or eliminate(
            search, network, wanted, work, self.best.sigma, offer, SIGMA
        )

    def try_all(self, nodes: Ints, effort: int) -> bool:
        """Improve on the best by any two of `nodes`. Return False if the flows ran out of `effort`.

        Few pairs need flows of their own: for any root r, λ(a→b) ≥ min(λ(a→r), λ(r→b)). So once the root's
        own pairs are done, a better pair has two nodes that are both hard to reach from r, or that both
        find r hard to reach.
        """
        search, network = self._search, self._search.network
        half = (self.best.sigma + 1) // 2
        weakness = np.minimum(*connectivity(self._flow, nodes[0], nodes[1:], half, effort))
        search.check()
        cheapest_cut = int(weakness.min())
        if cheapest_cut == UNKNOWN:
            return False
        groups = [nodes] if cheapest_cut < half else []
        for partner in self._guesses if groups else ():  # a lower limit shortens every flow below
            self._try(nodes[1 + weakness.argmin()], partner)
        while groups and self.best.sigma > 2 * cheapest_cut:
            group, limit = groups.pop(), self.best.sigma - cheapest_cut
            root, others = group[0], group[1:]
            inward, outward = connectivity(self._flow, root, others, limit, effort)
            search.check()
            if min(inward.min(), outward.min()) == UNKNOWN:
                return False
            if (sums := inward + outward).min() < self.best.sigma:
                self._try(root, others[sums.argmin()])
            low_in, low_out = _has_partner(inward, self.best.sigma), _has_partner(outward, self.best.sigma)
            still_open = [low_in | low_out] if (low_in & low_out).any() else [low_in, low_out]
            groups += [others[members] for members in still_open if members.any()]
            effort -= _SCANS_A_ROOT + len(network.weights)
            search.done = network.size - sum(map(len, groups))
        return True

    def _cut_pair(self, a: int, b: int) -> CutPair:
        (into_s, s), (into_t, t) = min_cut(self._flow, [b], [a]), min_cut(self._flow, [a], [b])
        self._search.check()
        return CutPair(int(a), int(b), s, t, into_s + into_t)

    def _try(self, a: int, b: int) -> None:
        if a != b and (pair := self._cut_pair(a, b)).sigma < self.best.sigma:
            self.best = pair


def _has_partner(values: Ints, bound: int) -> Mask:
    """Mark the entries that another entry keeps below `bound` when added to them."""
    if len(values) < 2:
        return np.zeros(len(values), np.bool_)
    least, second = np.partition(values, 1)[:2]
    partner = np.where(values == least, second, least)
    return np.asarray(values + partner < bound)

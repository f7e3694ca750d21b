"""Lemma 4, which is Step 1 of Fig. 6: the uncomparable pair with the least d_in(S) + d_in(T)."""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.network import connectivity, min_cut
from bicut.solvers.search import Search


@dataclass(frozen=True)
class CutPair:
    """The minimal sink sides S of a minimum b→a cut and T of a minimum a→b cut."""

    a: int
    b: int
    S: Mask
    T: Mask
    sigma: int


def minimum_cut_pair(search: Search) -> CutPair:
    """Find σ, offer its pair as μ₁, and prove the lower bounds that σ gives.

    σ is the least λ(a→b) + λ(b→a). Few pairs need flows of their own: for any root r,
    λ(a→b) ≥ min(λ(a→r), λ(r→b)), so once the root's own pairs are done, a better pair has two nodes
    that are both hard to reach from r, or that both find r hard to reach.
    """
    network, flow = search.network, search.flow()
    into, out_of = (np.argsort(d, kind="stable")[:2] for d in (network.in_degree, network.out_degree))
    search.offer(network.mask(into[:1]), network.mask(into[1:]))  # something to return if stopped
    search.begin("Step 1: the cheapest two cuts", network.size)

    def cut_pair(a: int, b: int) -> CutPair:
        (into_s, s), (into_t, t) = min_cut(flow, [b], [a]), min_cut(flow, [a], [b])
        search.check()
        return CutPair(int(a), int(b), s, t, into_s + into_t)

    def better(best: CutPair, a: int, b: int) -> CutPair:
        return best if a == b or (pair := cut_pair(a, b)).sigma >= best.sigma else pair

    best = better(cut_pair(*into), *out_of)
    nodes = network.strongest_first
    half = (best.sigma + 1) // 2
    weakness = np.minimum(*connectivity(flow, nodes[0], nodes[1:], half))
    search.check()
    cheapest_cut = int(weakness.min())
    search.prove(cheapest_cut)
    groups = [nodes] if cheapest_cut < half else []
    for partner in (*into, *out_of) if groups else ():  # a lower limit shortens every flow below
        best = better(best, nodes[1 + weakness.argmin()], partner)
    while groups and best.sigma > 2 * cheapest_cut:
        group = groups.pop()
        root, others = group[0], group[1:]
        inward, outward = connectivity(flow, root, others, best.sigma - cheapest_cut)
        search.check()
        if (sums := inward + outward).min() < best.sigma:
            best = better(best, root, others[sums.argmin()])
        low_in, low_out = _has_partner(inward, best.sigma), _has_partner(outward, best.sigma)
        still_open = [low_in | low_out] if (low_in & low_out).any() else [low_in, low_out]
        groups += [others[members] for members in still_open if members.any()]
        search.done = network.size - sum(map(len, groups))

    search.replace(network.beta(best.S, best.T), best.S, best.T)  # μ₁
    # σ ≤ 2β by (3). Also σ ≤ σ(V∖X, V∖Y) ≤ β + d_in(W) − d_out(W), so a balanced graph has β = σ.
    imbalance = int(np.maximum(network.in_degree - network.out_degree, 0).sum())
    search.prove(max((best.sigma + 1) // 2, best.sigma - imbalance))
    return best


def _has_partner(values: Ints, bound: int) -> Mask:
    """Mark the entries that another entry keeps below `bound` when added to them."""
    if len(values) < 2:
        return np.zeros(len(values), np.bool_)
    least, second = np.partition(values, 1)[:2]
    partner = np.where(values == least, second, least)
    return np.asarray(values + partner < bound)

"""Lower bounds on the {s,t}-bicuts of all pairs at once, from one circulation f ≤ w.

As much of f leaves Z as enters it, so with d_f for the flow into a set, and r = w − f,

    β(A, B) = d_f(X) + d_f(Y) + f(Z→W) + β_r(A, B).

Let c(v) be the connectivity in f between v and a root. A set with v and not the root has d_f ≥ c(v), and so
has a set with the root and not v. That bounds the first two terms.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import SINK, UNLIMITED
from bicut.flow.network import Network, connectivity, one_way_connectivity, push, to_flow
from bicut.flow.preflow import new_preflow
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.circulation import circulation
from bicut.solvers.shortcuts.contraction import inseparable_groups, patience, representatives

BoundedPair = tuple[int, int, int]  # the bound, s and t
_MOST_HUBS = 6
_NOT_WORTH_THINNING = 3  # nodes


@dataclass(frozen=True)
class _Block:
    """Each two of the nodes are a pair, whose bound is the base and their two shares."""

    base: int
    nodes: Ints
    shares: Ints  # rising

    @property
    def least(self) -> int:
        return self.base + int(self.shares[:2].sum()) if len(self.shares) > 1 else UNLIMITED


@dataclass(frozen=True)
class OpenPairs:
    """Any bicut below the bound that was asked for parts one of these pairs, and costs at least its bound."""

    blocks: Sequence[_Block] = ()
    others: Sequence[BoundedPair] = ()

    def below(self, limit: Callable[[], int]) -> Iterator[BoundedPair]:
        """Yield the pairs whose bound is below `limit()`, which may fall. The likeliest come first."""
        for block in sorted(self.blocks, key=lambda block: block.least):
            nodes, shares = block.nodes.tolist(), block.shares.tolist()
            for j in range(len(nodes)):
                for i in range(j):
                    if (bound := block.base + shares[i] + shares[j]) >= limit():
                        break
                    yield bound, nodes[i], nodes[j]
        yield from (pair for pair in self.others if pair[0] < limit())

    def count(self, limit: int) -> int:
        count = sum(bound < limit for bound, _, _ in self.others)
        for block in self.blocks:
            partners = np.searchsorted(block.shares, limit - block.base - block.shares)
            count += int(np.minimum(partners, np.arange(len(partners))).sum())
        return count

    def least(self, limit: int) -> int:
        return min([limit, *(block.least for block in self.blocks), *(pair[0] for pair in self.others)])


def by_balance(search: Search, network: Network, bound: int) -> OpenPairs:
    """`bound` must be at most σ. Then each pair below it has an arc from W to Z, which counts in β_r."""
    amounts = circulation(search, network, bound)
    f = Network.of_amounts(network.size, network.tails, network.heads, amounts)
    root, base = int(f.strongest_first[0]), int((network.weights - amounts).min(initial=bound))
    nodes, shares = _weak_nodes(search, f, [root], bound - base)
    with_root = [(base + 2 * c, root, node) for node, c in zip(nodes.tolist(), shares.tolist(), strict=True)]
    return OpenPairs([_Block(base, nodes, shares)], with_root)


def find_hubs(network: Network) -> list[int]:
    """Return the few nodes that have far more arcs than most."""
    arcs = np.bincount(np.append(network.tails, network.heads), minlength=network.size)
    busiest = np.argsort(-arcs, kind="stable")[:_MOST_HUBS]
    return [int(node) for node in busiest if arcs[node] > 4 * np.median(arcs)]


def by_hubs(search: Search, network: Network, bound: int, hubs: list[int]) -> OpenPairs:
    """Bound the pairs case by case: a hub is s, or else each hub is in W or in Z."""
    flow, order = network.flow(search.stop), network.strongest_first
    others, cells = list[BoundedPair](), []
    for hub in hubs:
        nodes = order[order != hub]
        inward, outward = connectivity(flow, hub, nodes, bound, patience(network))  # UNKNOWN is low too
        search.check()
        dearer = np.maximum(inward, outward).clip(0)
        others += [
            (least, hub, t) for least, t in zip(dearer.tolist(), nodes.tolist(), strict=True) if least < bound
        ]
        # A hub in W is cut off from both s and t. Both are cut off from a hub in Z.
        cells.append([cell for cell, cuts in (("W", inward), ("Z", outward)) if (cuts < bound).sum() > 1])
    blocks = []
    for chosen in product(*cells):
        in_w, in_z = ([hub for hub, own in zip(hubs, chosen, strict=True) if own == cell] for cell in "WZ")
        blocks += _with_hubs_placed(search, network, bound, in_w, in_z)
    return OpenPairs(blocks, others)


def _with_hubs_placed(
    search: Search, network: Network, bound: int, in_w: list[int], in_z: list[int]
) -> list[_Block]:
    """No pair pays for an arc from Z to W. So add one, and let a maximum flow from W to Z return along it.

    Its value then counts in f(Z→W). With all hubs as one root, the new arc is a loop, and can go again.
    """
    network = _merged(network, network.weights, in_w, in_z)
    value, amounts = 0, np.zeros_like(network.weights)
    if in_w and in_z:
        flow = network.flow(search.stop)
        preflow = new_preflow(flow)
        value, _ = push(preflow, in_w[:1], in_z[:1], bound)
        search.check()
        if value >= bound:
            return []
        amounts = to_flow(flow, preflow, in_w[:1], in_z[:1])
    rest = Network(network.size, network.tails, network.heads, network.weights - amounts)
    f = _merged(network, amounts + circulation(search, rest, bound - value), in_w + in_z)
    return [_Block(value, *_weak_nodes(search, f, in_w + in_z, bound - value))]


def _merged(network: Network, amounts: Ints, *groups: list[int]) -> Network:
    """Give the arcs of each group to its first node. All nodes keep their numbers."""
    owner = np.arange(network.size)
    for group in groups:
        owner[group] = group[:1]
    tails, heads = owner[network.tails], owner[network.heads]
    return Network.of_amounts(network.size, tails, heads, amounts * (tails != heads))


def _weak_nodes(search: Search, f: Network, hubs: list[int], bound: int) -> tuple[Ints, Ints]:
    """Return nodes by rising c(v), and c(v): one in each X or Y with no hub. hubs[0] is the root."""
    root = hubs[0]
    assert (f.in_degree == f.out_degree).all()
    flow, nodes = f.flow(search.stop), f.strongest_first[~np.isin(f.strongest_first, hubs)]
    least = int(one_way_connectivity(flow, root, nodes, SINK, (bound + 1) // 2).min(initial=bound))
    search.check()
    if 2 * least >= bound:
        return nodes[:0], nodes[:0]
    shares = one_way_connectivity(flow, root, nodes, SINK, bound - least)
    search.check()
    kept = shares < bound - least
    if kept.sum() > _NOT_WORTH_THINNING:  # X and Y each have d_f < bound − least, so they split no group
        groups = inseparable_groups(search.on(f), bound - least, brief=True)
        kept &= f.mask(representatives(groups))[nodes]
    order = np.argsort(shares[kept], kind="stable")
    return nodes[kept][order], shares[kept][order]

"""Fig. 6 and Fig. 1 on a tiny graph, compiled, by looking every cut up in a table.

A set is a bit mask. Where the paper leaves a tie open, a `low` value is at most, and a `high` value at
least, what any tie rule gives. So a graph can only be worse for the algorithm than it looks here.
"""

from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, compiled, inner

NEVER = 1 << 60


class Tables(NamedTuple):
    """One graph and one thread's workspace."""

    weights: Ints  # by tail and head
    into: Ints  # by node and set: the weight from the set into the node
    cut: Ints  # by set: d
    cheap: Ints  # room for a list of sets
    listed: Ints  # and for another
    seen: Ints  # by hash, the pairs (X′, Y′) whose fourth candidate is known
    low: Ints  # by candidate: the least over all tuples, with the luckiest ties
    high: Ints  # and with the unluckiest


def new_tables(size: int) -> Tables:
    """Return the tables of a graph with no arcs."""
    sets = 1 << size
    shapes = ((size, size), (size, sets), sets, sets, sets, 4 * sets, 4, 4)
    return Tables(*(np.zeros(shape, np.int64) for shape in shapes))


@inner
def set_weight(tables: Tables, tail: int, head: int, weight: int) -> None:
    change, into, cut = weight - tables.weights[tail, head], tables.into[head], tables.cut
    if change:
        tables.weights[tail, head] = weight
        for members in range(len(cut)):
            has_tail = members >> tail & 1
            into[members] += change * has_tail
            cut[members] += change * (members >> head & 1 & ~has_tail)


@compiled
def load(tables: Tables, weights: Ints) -> None:
    for tail in range(len(weights)):
        for head in range(len(weights)):
            set_weight(tables, tail, head, weights[tail, head])


@inner
def between(into: Ints, tails: int, heads: int) -> int:
    weight = 0
    for node in range(len(into)):
        weight += into[node, tails] * (heads >> node & 1)
    return weight


@inner
def _beta(into: Ints, cut: Ints, a: int, b: int) -> int:
    return int(cut[a] + cut[b] - between(into, len(cut) - 1 - (a | b), a & b))


@inner
def _cross(a: int, b: int) -> bool:
    return (a & ~b != 0) & (b & ~a != 0)


@inner
def best_pairs(tables: Tables) -> tuple[int, int, int, int, int]:
    """Return Step 1's low μ₁, then β, the next value of any other pair, and an optimal A and B."""
    into, cut, listed = tables.into, tables.cut, tables.listed
    cheapest, sigma, count = 1, NEVER, 0
    for members in range(1, len(cut) - 1):
        if cut[members] < cut[cheapest]:
            cheapest = members
    for members in range(1, len(cut) - 1):
        if _cross(members, cheapest):
            sigma = min(sigma, cut[members] + cut[cheapest])
    if sigma == 0:
        return 0, 0, 0, 0, 0
    for members in range(1, len(cut) - 1):
        listed[count] = members
        count += cut[members] <= sigma
    mu_1, beta, second, best_a, best_b = NEVER, sigma + 1, sigma + 1, 0, 0
    for i in range(count):
        a = listed[i]
        for j in range(i):
            b = listed[j]
            both = cut[a] + cut[b]
            if (both <= sigma or max(cut[a], cut[b]) < second) and _cross(a, b):
                value = _beta(into, cut, a, b)
                if both < sigma or (both == sigma and value < mu_1):
                    sigma, mu_1 = both, value
                if value < beta:
                    beta, second, best_a, best_b = value, beta, a, b
                else:
                    second = min(second, value)
    return mu_1, beta, second, best_a, best_b


@inner
def sink_side(cut: Ints, sinks: int, free: int) -> int:
    """The minimal sink side of a minimum cut. It lies within the others, so its mask is the least."""
    best, extra = sinks, free & -free
    least = cut[best]
    while extra:
        if cut[sinks | extra] < least:
            best, least = sinks | extra, cut[sinks | extra]
        extra = (extra - free) & free
    return best


@inner
def _repair(
    into: Ints, cut: Ints, x_prime: int, y_prime: int, lone: int, free: int, flip: int
) -> tuple[int, int]:
    """The second candidate, low and high. `flip` = V complements all sets, which gives the third."""
    everything, p, q = len(cut) - 1, x_prime ^ flip, y_prime ^ flip
    least, low, high, extra = NEVER, NEVER, 0, 0
    while True:
        side = lone | extra  # Z′ or W′
        sinks = side ^ flip
        value = cut[sinks]
        if value <= least:
            for node in range(len(into)):
                doubled = p * (p >> node & 1) | q * (q >> node & 1)
                value += into[node, doubled & (everything - sinks)] * (sinks >> node & 1)
            if value <= least:
                candidate = _beta(into, cut, (p | side) ^ flip, (q | side) ^ flip)
                if value < least:
                    least, low, high = value, candidate, candidate
                low, high = min(low, candidate), max(high, candidate)
        extra = (extra - free) & free
        if not extra:
            return low, high


@inner
def _chain_sets(cut: Ints, listed: Ints, core: int, free: int) -> tuple[int, int]:
    """List the sets from `core` up, cheapest first, as far as Fig. 1's last k. Return their number and k."""
    count, extra, k = 1, free & -free, NEVER
    listed[0] = core
    while extra:
        listed[count] = core | extra
        count, extra = count + 1, (extra - free) & free
    for i in range(count):
        least = i
        for j in range(i + 1, count):
            if cut[listed[j]] < cut[listed[least]]:
                least = j
        listed[i], listed[least] = listed[least], listed[i]
        if cut[listed[i]] > k:
            return i, k
        for j in range(i):
            if _cross(listed[i], listed[j]):
                k = cut[listed[i]]
    return count, k


@inner
def chain_candidate(into: Ints, cut: Ints, listed: Ints, x_prime: int, y_prime: int) -> tuple[int, int]:
    """β(B₁, Y′ ∪ A₁), low and high. Every set below k is in 𝒞, and those at k may be."""
    count, k = _chain_sets(cut, listed, x_prime & y_prime, x_prime & ~y_prime)
    certain = NEVER  # Step 3 does at least this well
    for i in range(count):
        for j in range(i):
            if cut[listed[i]] < k:
                certain = min(certain, _beta(into, cut, listed[i], listed[j]))
    low, high, worst = NEVER, 0, certain if k == NEVER else 0
    for i in range(count):
        for j in range(i):
            z, x = listed[i], listed[j]
            if _cross(z, x):
                options, least = ((x & z, x), (x & z, z), (z, x | z), (x, x | z)), certain
                for a, b in options:
                    least = min(least, _beta(into, cut, a, b))
                for a, b in options:
                    if _beta(into, cut, a, b) == least:
                        value = _beta(into, cut, b, y_prime | a)
                        low, high = min(low, value), max(high, value)
                worst = max(worst, least)
    joining = 0  # a set that crosses one below k never joins 𝒞
    for i in range(count):
        fits = True
        for j in range(joining):
            fits &= cut[listed[j]] == k or not _cross(listed[i], listed[j])
        listed[joining] = listed[i]
        joining += fits
    for i in range(joining):
        for j in range(i):
            a, b = listed[i] & listed[j], listed[i] | listed[j]
            if not _cross(listed[i], listed[j]) and _beta(into, cut, a, b) <= worst:
                value = _beta(into, cut, b, y_prime | a)
                low, high = min(low, value), max(high, value)
    return low, high


@inner
def nested_optimum(tables: Tables, core: int, hull: int, bound: int) -> int:
    """The least β(A, B) for core ⊆ A ⊊ B ⊆ hull, or `bound` if that is less."""
    into, cut, free = tables.into, tables.cut, hull & ~core
    large = free
    while large:
        small = large
        while small and cut[core | large] < bound:
            small = (small - 1) & large
            if cut[core | small] < bound:
                bound = min(bound, _beta(into, cut, core | small, core | large))
        large = (large - 1) & free
    return bound


@inner
def sweep(tables: Tables, cap: int, give_up: float) -> None:
    """Step 3: fill `low` and `high`, up to `cap`. Leave early once a low is under `give_up`."""
    into, cut, seen, low, high = tables.into, tables.cut, tables.seen, tables.low, tables.high
    size, everything = len(into), len(cut) - 1
    for candidate in range(4):
        low[candidate] = high[candidate] = cap
    for slot in range(len(seen)):
        seen[slot] = 0
    cheap, count = tables.cheap, 0
    for members in range(1, everything):
        cheap[count] = members
        count += cut[members] < cap
    for z in range(size):
        for w in range(size):
            # A candidate below the cap is two cheap sets that hold z, lack w, and differ in x or in y.
            some, every = 0, everything
            for i in range(count):
                if cheap[i] >> z & 1 > cheap[i] >> w & 1:
                    some, every = some | cheap[i], every & cheap[i]
            for x in range(size if some & ~every else 0):
                for y in range(x):
                    ends = 1 << x | 1 << y
                    if ends & (1 << z | 1 << w) or not ends & some & ~every:
                        continue
                    free = everything - (ends | 1 << z | 1 << w)
                    p, q = sink_side(cut, 1 << x | 1 << z, free), sink_side(cut, 1 << y | 1 << z, free)
                    if max(cut[p], cut[q]) < cap:  # the first three cost at least that
                        for candidate in range(1, 3):
                            lone, flip = (z, 0) if candidate == 1 else (w, everything)
                            least, most = _repair(into, cut, p, q, 1 << lone, free, flip)
                            low[candidate] = min(low[candidate], least)
                            high[candidate] = min(high[candidate], most)
                    code = max(p, q) << size | min(p, q)
                    slot = (code * 2654435761 >> 16) & (len(seen) - 1)
                    if seen[slot] != code:
                        seen[slot] = code
                        low[0] = high[0] = min(low[0], _beta(into, cut, p, q))
                        for own, other in ((p, q), (q, p)):
                            if cut[other] < cap or cut[sink_side(cut, other, own & ~other)] < cap:
                                least, most = chain_candidate(into, cut, tables.listed, own, other)
                                low[3], high[3] = min(low[3], least), min(high[3], most)
            if min(low[0], low[1], low[2], low[3]) < give_up:
                return

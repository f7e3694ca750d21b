"""All uncomparable pairs below a bound, found by listing the sets below it and pairing them.

Both sets of such a pair are below the bound themselves. Most graphs have few of those, but some have
exponentially many, so the listing gives up after a polynomial amount of work.
"""

from dataclasses import dataclass

import numpy as np

from bicut.flow.jit import Ints, Mask, compiled
from bicut.flow.kernel import UNLIMITED
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_sets import ARCS, CUT, MEMBERS, NEAR, CheapSets, as_mask, cheap_sets
from bicut.solvers.shortcuts.contraction import inseparable_groups, patience

_MOST_PAIRS = 2000


@dataclass(frozen=True)
class CheapPairs:
    """Pairs in order of value."""

    values: Ints
    groups: Ints  # as from inseparable_groups
    proves_least: bool  # there is no pair below the first, or below the bound if there is no first
    complete: bool  # there is no other pair below the bound
    _sets: CheapSets
    _pairs: Ints

    def pair(self, position: int) -> tuple[Mask, Mask]:
        a, b = (as_mask(self._sets, index, len(self.groups)) for index in self._pairs[position, 1:])
        return a[self.groups], b[self.groups]


def cheap_pairs(
    search: Search, bound: int, sigma: int, brief: bool = False, most_scans: int = UNLIMITED
) -> CheapPairs:
    """List the uncomparable pairs with β(A, B) < `bound`. If `brief`, give up early."""
    search.begin("Listing the cheap sets")
    groups = inseparable_groups(search, bound, brief)
    network = search.network.contract(groups)
    size, arcs = network.size, len(network.weights)
    # Two pieces of a set, or of its complement, would be a pair that costs no more than the set. So
    # below σ both are connected, and it is enough to branch on the neighbours of what is there.
    connected = bound <= sigma
    effort = patience(network) if brief else 20_000_000 + (20_000 if connected else 2000) * arcs
    effort = min(effort, most_scans)
    sets, listed = cheap_sets(
        network,
        search.stop,
        network.strongest_first,
        bound,
        with_root=True,
        connected=connected,
        most=2000 + (1 if brief else 20) * (size + arcs),
        effort=effort,
    )
    pairs = np.empty((_MOST_PAIRS, 3), np.int64)
    found, paired = 0, False
    if listed or not connected:  # from σ up, the caller wants examples, and a part of the list has some
        rows = sets.rows
        entering = sets.arcs[: rows[-1, ARCS]]
        by_arc = np.argsort(entering, kind="stable")
        owners = np.repeat(np.arange(len(rows) - 1), np.diff(rows[:, ARCS]))[by_arc]
        first_owner = np.searchsorted(entering[by_arc], np.arange(arcs + 1))
        # Below σ, two uncomparable sets are only cheap enough if they share an arc.
        by_value = np.argsort(rows[1:, CUT], kind="stable")[: 0 if connected else None]
        scratch = np.zeros((3, max(len(rows), size)), np.int64)
        found, paired = _pair_up(
            sets, by_value, first_owner, owners, network.weights, bound, effort, search.stop, scratch, pairs
        )
    search.check()
    pairs = pairs[np.argsort(pairs[:found, 0], kind="stable")]
    proven = listed and paired
    return CheapPairs(pairs[:, 0], groups, proven, proven and found < _MOST_PAIRS, sets, pairs)


@compiled
def _pair_up(
    sets: CheapSets, by_value: Ints, first_owner: Ints, owners: Ints, weights: Ints, bound: int, effort: int,
    stop: Ints, scratch: Ints, pairs: Ints,
) -> tuple[int, bool]:  # fmt: skip
    """Fill `pairs` with rows (value, i, j). Return their number, and whether all pairs were looked at.

    β(A, B) is the two cut values less the arcs that they share. Once `pairs` is full, its last row
    takes each pair that beats all so far.
    """
    rows, shared, partners, member_of = sets.rows, scratch[0], scratch[1], scratch[2]
    found, least = 0, bound
    for i in range(sets.size[0]):
        if effort < 0 or stop[0]:
            return found, False
        count = 0
        for position in range(rows[i, ARCS], rows[i + 1, ARCS]):
            arc = sets.arcs[position]
            for entry in range(first_owner[arc], first_owner[arc + 1]):
                j = owners[entry]
                if j >= i:
                    break
                if shared[j] == 0:
                    partners[count] = j
                    count += 1
                shared[j] += weights[arc]
                effort -= 1
        for position in range(len(by_value)):  # those cheap enough to need no shared arc
            j = by_value[position]
            if rows[i + 1, CUT] + rows[j + 1, CUT] >= bound:
                break
            if j < i and shared[j] == 0:
                partners[count] = j
                count += 1
            effort -= 1
        for position in range(rows[i, MEMBERS], rows[i + 1, MEMBERS]):
            member_of[sets.members[position]] = i + 1
        size = rows[i + 1, MEMBERS] - rows[i, MEMBERS]
        for partner in range(count):
            j = partners[partner]
            value = rows[i + 1, CUT] + rows[j + 1, CUT] - shared[j]
            shared[j] = 0
            if value >= (bound if found < len(pairs) else least):
                continue
            common, other_size = 0, rows[j + 1, MEMBERS] - rows[j, MEMBERS]
            for position in range(rows[j, MEMBERS], rows[j + 1, MEMBERS]):
                common += member_of[sets.members[position]] == i + 1
            effort -= other_size
            same_way = rows[i + 1, NEAR] == rows[j + 1, NEAR]
            if common < min(size, other_size) if same_way else common > 0:
                found = min(found + 1, len(pairs))
                pairs[found - 1, 0], pairs[found - 1, 1], pairs[found - 1, 2] = value, j, i
                least = min(least, value)
    return found, True

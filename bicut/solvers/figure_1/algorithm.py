"""Fig. 1: a 3/2-approximation of the cheapest nested pair A ⊊ B between a core and a hull.

For (s,∗,t)-linear-3-cut the core is {t} and the hull is V − s. For the graph H of Fig. 6 they are
X′ ∩ Y′ and X′: pinning nodes does what contracting them would, and the w′z′ arcs, which every set pays
for, only add a constant.
"""

from bicut.flow.jit import Ints, Mask, compiled, inlined, inner, int64
from bicut.flow.kernel import UNLIMITED, Flow, bicut_value
from bicut.flow.masks import assign, intersection, union
from bicut.solvers.figure_1.chain import EMPTY, EVERYTHING, FIRST_MEMBER, NONE, Chain, require_room
from bicut.solvers.figure_1.layers import find_y, find_z


def run_chain(flow: Flow, chain: Chain, core: Mask, hull: Mask) -> int:
    chain.core[:], chain.hull[:] = core, hull
    value = grow_chain(flow, chain)
    require_room(chain)
    return value


@compiled
def grow_chain(flow: Flow, chain: Chain) -> int:
    """Run Fig. 1 between chain.core and chain.hull, which must differ. Return β(chain.a, chain.b).

    Returns UNLIMITED if stopped before 𝒞 had two members or a crossing set.
    """
    summary, members = chain.summary, chain.members
    summary.length, summary.crossed, summary.z_value = 0, NONE, UNLIMITED

    # Step 1: S is the Y of the empty chain. Y always lies just above the member `low`.
    low = int64(EMPTY)
    chain.above[low] = EVERYTHING
    find_y(flow, chain, low)

    # Step 2, which by (d) ends once Z is cheaper than Y.
    while chain.y_values[low] <= summary.z_value and chain.y_values[low] < UNLIMITED and not flow.stop[0]:
        # (c) Y joins 𝒞.
        new = FIRST_MEMBER + summary.length
        if new == len(members):
            summary.out_of_room = True
            break
        assign(members[new], chain.y_sets[low])
        chain.values[new] = chain.y_values[low]
        chain.above[new], chain.above[low] = chain.above[low], new
        summary.length += 1
        # (a) Y is the cheapest new set that is compatible with 𝒞.
        find_y(flow, chain, low)
        find_y(flow, chain, new)
        # (b) Z is the cheapest set that is not.
        find_z(flow, chain, low, new)
        if len(chain.z_sets):
            assign(chain.z_sets[new], chain.z)
            chain.z_crosses[new] = summary.crossed
        low = _below_cheapest_y(chain.above, chain.y_values)
    if summary.length == 0:
        return UNLIMITED

    # Step 3: the best pair of members.
    _best_in_chain(chain, flow.capacity)
    best, a, b = summary.pair_value, members[summary.pair_a], members[summary.pair_b]

    if summary.crossed != NONE:
        # Step 4: (X∩Z, X), (X∩Z, Z), (Z, X∪Z) and (X, X∪Z).
        x, z, small, large = members[summary.crossed], chain.z, chain.uncrossed_a, chain.uncrossed_b
        intersection(small[0], x, z)
        assign(large[0], x)
        intersection(small[1], x, z)
        assign(large[1], z)
        assign(small[2], z)
        union(large[2], x, z)
        assign(small[3], x)
        union(large[3], x, z)
        # Step 5: the best of all.
        for option in range(4):
            value = bicut_value(chain.tails, chain.heads, flow.capacity, small[option], large[option])
            chain.uncrossed_values[option] = value
            if value < best:
                best, a, b = value, small[option], large[option]
    if best < UNLIMITED:
        assign(chain.a, a)
        assign(chain.b, b)
    return int(best)


@inner
def _below_cheapest_y(above: Ints, y_values: Ints) -> int:
    member = low = int64(EMPTY)
    while member != EVERYTHING:
        if y_values[member] < y_values[low]:
            low = member
        member = above[member]
    return low


@inlined
def _best_in_chain(chain: Chain, weights: Ints) -> None:
    """β(A, B) is d_in(B) and the arcs into A from inside B. O(m) a member."""
    members, summary, layer, from_layer = chain.members, chain.summary, chain.scratch[0], chain.scratch[1]
    row = EMPTY
    while row != EVERYTHING:
        for node in range(members.shape[1]):
            if not members[row, node]:
                layer[node] = chain.above[row]
        row = chain.above[row]
    summary.pair_value = UNLIMITED
    a = chain.above[EMPTY]
    while chain.above[a] != EVERYTHING:
        for row in range(FIRST_MEMBER + summary.length):
            from_layer[row] = 0
        for arc in range(len(weights)):
            if members[a, chain.heads[arc]] and not members[a, chain.tails[arc]]:
                from_layer[layer[chain.tails[arc]]] += weights[arc]
        b, from_inside = chain.above[a], 0
        while b != EVERYTHING:
            from_inside += from_layer[b]
            if chain.values[b] + from_inside < summary.pair_value:
                summary.pair_value, summary.pair_a, summary.pair_b = chain.values[b] + from_inside, a, b
            b = chain.above[b]
        a = chain.above[a]

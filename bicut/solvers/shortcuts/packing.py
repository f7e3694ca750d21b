"""A lower bound on {s,t}-bicut: paths each way that share no capacity must each lose an arc."""

from collections.abc import Iterator
from itertools import combinations

from bicut.flow.jit import Ints, compiled
from bicut.flow.kernel import Flow, reset
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.contraction import representatives


def pair_bounds(search: Search, groups: Ints, limit: int) -> Iterator[tuple[int, int, int]]:
    """Yield (bound, s, t) for each pair of groups, with bounds capped at `limit` and the best value."""
    nodes = representatives(groups).tolist()
    flow = search.network.contract(groups).flow(search.stop)
    search.begin("Bounding each pair of nodes", len(nodes) * (len(nodes) - 1) // 2)
    for (i, s), (j, t) in combinations(enumerate(nodes), 2):
        bound = pack_paths(flow, i, j, min(limit, search.value))
        search.check()
        search.done += 1
        yield bound, s, t


@compiled
def pack_paths(flow: Flow, s: int, t: int, limit: int) -> int:
    """Take shortest s→t and t→s paths in turn, and return their weight, up to `limit`. O(m) a path."""
    queue, seen, parent, via = flow.queue, flow.seen, flow.parent, flow.via
    reset(flow)
    packed = failures = 0
    while packed < limit and failures < 2 and not flow.stop[0]:
        s, t = t, s
        flow.state.clock += 1
        clock = seen[s] = flow.state.clock
        queue[0], done, end = s, 0, 1
        while done < end and seen[t] != clock:
            node = queue[done]
            done += 1
            for entry in range(flow.first[node], flow.first[node + 1]):
                other, slot = flow.neighbour[entry], flow.slot[entry]
                if slot & 1 == 0 and flow.residual[slot] and seen[other] != clock:
                    seen[other], parent[other], via[other], queue[end] = clock, node, slot, other
                    end += 1
        if seen[t] != clock:
            failures += 1
            continue
        amount, node = limit - packed, t
        while node != s:
            amount, node = min(amount, flow.residual[via[node]]), parent[node]
        node = t
        while node != s:
            flow.residual[via[node]] -= amount
            node = parent[node]
        packed, failures = packed + amount, 0
    return packed

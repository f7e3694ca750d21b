"""The shortcut by which Fig. 1 finds Y and Z: it searches one layer, with incremental flows.

The members of 𝒞 cut the other nodes into layers. A set that is compatible with 𝒞 takes the layers
below one layer and a part of that one. So when a new member splits a layer, only the two halves need a
new search for Y. A set that crosses the new member and no older one splits that layer too, so only that
layer needs a new search for Z. That is O(n²) incremental flows in all.
"""

from bicut.flow.jit import Mask, inlined, inner
from bicut.flow.kernel import (
    FREE,
    SINK,
    SOURCE,
    UNLIMITED,
    Flow,
    augment_side,
    pin,
    place,
    reset,
    restore,
    save,
    settle,
)
from bicut.solvers.figure_1.chain import Chain


@inner
def _pin_other_way(flow: Flow, node: int, side: int, value_there: int, best: int) -> bool:
    """Take back a trial pin that gave `value_there`, and pin to `side`. Return whether to go on."""
    restore(flow)
    if value_there > flow.state.value:  # so a minimum cut has the node on this side already
        place(flow, node, side)
        return bool(flow.state.value < best)
    return pin(flow, node, side, best) < best


@inner
def _cheapest_omitting(flow: Flow, omit: Mask, omitted: bool, best: int, found: Mask) -> int:
    """Improve on `best` by a set that fits the pins and lacks a node of `omit`. Adds pins."""
    if omitted:
        return min(best, settle(flow, SINK, best, found))
    for node in range(len(omit)):
        if omit[node] and flow.side[node] == FREE:
            save(flow)
            value = pin(flow, node, SOURCE, best)
            if value < best:
                best = min(best, settle(flow, SINK, best, found))
            if not _pin_other_way(flow, node, SINK, value, best):
                break
    return best


@inner
def _cheapest(
    flow: Flow, chain: Chain, low: int, high: int, beyond: Mask, omit: Mask, best: int, found: Mask
) -> int:
    """Improve on `best` by a set between the members `low` and `high`, and put it in `found`.

    It must have a node outside `beyond`, and lack a node of `omit`.
    """
    reset(flow)
    exceeded = omitted = False
    for node in range(len(found)):
        if chain.core[node] or chain.members[low, node]:
            place(flow, node, SINK)
            exceeded |= not beyond[node]
        elif not (chain.hull[node] and chain.members[high, node]):
            place(flow, node, SOURCE)
            omitted |= omit[node]
    if augment_side(flow, SINK, best) >= best:
        return best
    if exceeded:
        return _cheapest_omitting(flow, omit, omitted, best, found)
    for node in range(len(found)):
        if flow.side[node] == FREE and not beyond[node]:
            save(flow)
            value = pin(flow, node, SINK, best)
            if value < best:
                best = _cheapest_omitting(flow, omit, omitted, best, found)
            omitted |= omit[node]
            if not _pin_other_way(flow, node, SOURCE, value, best):
                break
    return best


@inlined
def find_y(flow: Flow, chain: Chain, low: int) -> None:
    """Find the cheapest set strictly between a member and the next."""
    high, members = chain.above[low], chain.members
    chain.y_values[low] = _cheapest(
        flow, chain, low, high, members[low], members[high], UNLIMITED, chain.y_sets[low]
    )


@inlined
def find_z(flow: Flow, chain: Chain, low: int, new: int) -> None:
    """Improve on Z by a set that crosses the member `new`, which has just joined above `low`."""
    summary, member = chain.summary, chain.members[new]
    value = _cheapest(flow, chain, low, chain.above[new], member, member, summary.z_value, chain.z)
    if value < summary.z_value:
        summary.z_value, summary.crossed = value, new

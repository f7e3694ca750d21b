"""Which tuples the default method leaves out, and why the guarantee survives.

The proof needs one tuple, which lies in X × Y × Z × W of an optimal pair. While the best value is above β:

- Its z is in Z, and its w in W, of a pair that is cheaper than μ₁. So where all such pairs were listed,
  other nodes need not be tried as z or w.
- Nodes that no cheap set separates lie in the same cell, so the first of them stands in for the others.
- Its X′ and Y′ cost at most β, so a tuple with a dearer one is dropped (see sweep.py).

Once EFFORT is spent, the best value over the factor takes the place of the best value: if β is no less
than that, the answer is within the factor already.
"""

import math
from fractions import Fraction

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import UNLIMITED
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.sweep import anchors, collect, sweep_tuples
from bicut.solvers.figure_6.workspace import new_workspace
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import CheapPairs, cheap_pairs
from bicut.solvers.shortcuts.contraction import inseparable_groups, representatives
from bicut.solvers.shortcuts.packing import pair_bounds

EFFORT = 100_000_000  # arc scans spent on tuples that the guarantee does not need
_MOST_GROUPS_TO_BOUND = 300


def bound_from_below(search: Search, sigma: int, factor: Fraction, exhaustive: bool) -> CheapPairs | None:
    """Raise the lower bound, and return the pairs below μ₁, or None if Step 1 is known to be optimal."""
    if search.settled:
        return None
    cheaper = cheap_pairs(search, search.value, sigma)
    if cheaper.proves_least:
        search.prove(cheaper.values[0] if len(cheaper.values) else search.value)
    elif not exhaustive:
        _bound_by_packing(search, cheaper.groups, factor)
    return cheaper


def _bound_by_packing(search: Search, groups: Ints, factor: Fraction) -> None:
    """Raise the lower bound pair by pair: on a large graph, only as far as the guarantee needs."""
    least = search.value if groups.max() < _MOST_GROUPS_TO_BOUND else math.ceil(search.value / factor)
    for bound, _, _ in pair_bounds(search, groups, least):
        least = min(least, bound)
        if least <= search.lower_bound:
            return
    search.prove(least)


def try_tuples_that_matter(search: Search, cheaper: CheapPairs, guarantee: Fraction, log: Log) -> None:
    """Step 3 on the tuples that can lie in a pair cheaper than the best so far."""
    network = search.network
    zs, ws = np.ones(network.size, np.bool_), np.ones(network.size, np.bool_)
    if cheaper.complete:
        zs[:] = ws[:] = False
        for a, b in map(cheaper.pair, range(len(cheaper.values))):
            zs |= a & b
            ws |= ~(a | b)
    log.nodes, log.zs, log.ws = representatives(cheaper.groups), zs, ws
    space = new_workspace(network, search.stop, log.table_rows)
    space.step.best.mu2 = search.value

    def sweep(nodes: Ints, factor: Fraction, effort: int) -> bool:
        """Establish best ≤ factor·β, or else try the proof's tuple. Return False if out of effort."""
        enough = math.floor(factor * search.lower_bound)
        search.begin("Step 3: the tuples that matter", int(zs[nodes].sum() * ws[nodes].sum()))
        for z, w in anchors(nodes[zs[nodes]], nodes[ws[nodes]]):
            finished = sweep_tuples(*space, z, w, nodes, math.ceil(search.value / factor), enough, effort)
            collect(search, space, log, wins=space.step.best.mu2 < search.value)
            search.check()
            search.done += 1
            if search.value <= enough:
                return True
            if not finished or space.anchored.state.work + space.flow.state.work > effort:
                return False
        search.prove(min(math.ceil(search.value / factor), space.step.best.least_cut))
        return True

    if not sweep(log.nodes, Fraction(1), EFFORT):
        log.ended = "effort"
        if search.value > guarantee * search.lower_bound:
            groups = inseparable_groups(search, math.ceil(search.value / guarantee))
            sweep(representatives(groups), guarantee, UNLIMITED)
    elif search.settled:
        log.ended = "settled"

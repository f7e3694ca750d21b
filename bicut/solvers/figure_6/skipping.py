"""Which tuples the default method leaves out, and why the guarantee survives.

The proof needs one tuple, which lies in X × Y × Z × W of an optimal pair. While the best value is above β:

- Its z is in Z, and its w in W, of a pair that is cheaper than μ₁. So where all such pairs were listed,
  other nodes need not be tried as z or w.
- Nodes that no cheap set separates lie in the same cell, so the first of them stands in for the others.
- Its X′ and Y′ cost at most β, so a tuple with a dearer one is dropped (see sweep.py).

Once EFFORT is spent, the best value over the factor takes the place of the best value: if β is no less
than that, the answer is within the factor already. The order of the tuples is free, so those of the best
pairs known go first (see leads.py).

The last two rules keep the guarantee, but may lose a tuple that happens to do better. So where the answer
is not proven optimal and the tuples are few, all that pass the first rule are tried in the end.
"""

import math
from fractions import Fraction

import numpy as np

from bicut.flow.jit import Ints
from bicut.flow.kernel import UNLIMITED
from bicut.solvers.figure_6.leads import try_leads
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.figure_6.sweep import anchors, collect, sweep_tuples, try_every_tuple
from bicut.solvers.figure_6.workspace import new_workspace
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs
from bicut.solvers.shortcuts.contraction import inseparable_groups, representatives
from bicut.solvers.shortcuts.narrowing import Narrowing

EFFORT = 100_000_000  # arc scans spent on tuples that the guarantee does not need
_SCANS_A_TUPLE = 40  # roughly how often Step 3 passes over each arc and node
# What the shortcuts must establish. docs/factor.md shows that Fig. 6 meets it. A lower aim only tries more
# tuples, so the paper's factor does not rest on that.
SKIPPING_FACTOR = Fraction(17, 9)


def bound_from_below(search: Search, step_one: CutPair) -> Narrowing | None:
    """Raise the lower bound, or return None if Step 1 has shown μ₁ to be optimal.

    That is done in a search of its own, since Fig. 6 may not take the pairs that turn up as its answer.
    """
    if search.settled:
        return None
    scout = search.on(search.network)
    scout.replace(search.value, *search.sets)
    scout.prove(search.lower_bound)
    try:
        narrowing = Narrowing(scout, step_one)
        if not scout.settled:
            narrowing.list_fully()
    finally:
        search.prove(scout.lower_bound)
    return narrowing


def try_tuples_that_matter(search: Search, narrowing: Narrowing, log: Log) -> None:
    """Step 3 on the tuples that can lie in a pair cheaper than the best so far."""
    network, cheaper, scout, mu1 = search.network, narrowing.listed, narrowing.search, search.value
    space = new_workspace(network, search.stop, log.table_rows)
    space.step.best.mu2 = mu1
    try_leads(search, space, scout, cheaper, EFFORT // 10, log)
    if not scout.settled:
        known = scout.value
        narrowing.pack_to_within(SKIPPING_FACTOR, search.value)
        search.prove(scout.lower_bound)
        if scout.value < known:
            try_leads(search, space, scout, None, EFFORT // 5, log)
    if search.settled and not log.tried:
        return
    if not cheaper.complete and not search.settled:
        cheaper = cheap_pairs(search, mu1, narrowing.sigma)
    zs, ws = np.ones(network.size, np.bool_), np.ones(network.size, np.bool_)
    if cheaper.complete:
        zs[:] = ws[:] = False
        for a, b in map(cheaper.pair, range(len(cheaper.values))):
            zs |= a & b
            ws |= ~(a | b)
    log.nodes, log.zs, log.ws = representatives(cheaper.groups), zs, ws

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

    if not search.settled and not sweep(log.nodes, Fraction(1), EFFORT):
        log.ended = "effort"
        if search.value > SKIPPING_FACTOR * search.lower_bound:
            groups = inseparable_groups(search, math.ceil(search.value / SKIPPING_FACTOR))
            sweep(representatives(groups), SKIPPING_FACTOR, UNLIMITED)
    elif search.settled:
        log.ended = "settled"

    tuples = (int(zs.sum()) * int(ws.sum()) - int((zs & ws).sum())) * math.comb(network.size - 2, 2)
    if not search.settled and tuples * (network.size + len(network.weights)) * _SCANS_A_TUPLE <= EFFORT:
        try_every_tuple(search, log, zs, ws)

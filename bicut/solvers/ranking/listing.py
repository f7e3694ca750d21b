"""The quick way to rank: list the cheap sets below a rising limit, and pair them."""

import heapq
import math
from fractions import Fraction

import numpy as np

from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.graph.digraph import total
from bicut.graph.weights import Weight, simplest
from bicut.solvers.elimination.algorithm import at_once
from bicut.solvers.ranking.known import Known
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.ordered_pairs import Pair, TooManyError, pairs_in_order

_MOST_FAILURES = 3
_MOST_SINGLES = 200
_LEAST_STEP = 64  # a guess is worth a pass if it goes this fraction of the way to the next limit


def rank_by_listing(known: Known, first: Search) -> None:
    """Raise the floor while the sets are few enough. `first` is the search that found the optimum."""
    if known.finished:
        return
    beyond_all = 2 * total(arc for arc in known.graph.arcs if arc[2] != math.inf)
    guesses, aim = _single_node_cuts(known, first), known.wanted
    growth, failures = 1.0, 0
    while not known.finished and failures < _MOST_FAILURES:
        known.report("Ranking the cheap sets")
        base = Fraction(max(known.floor, known.cuts[0].value))
        limit = min(base * (1 + Fraction(growth)), beyond_all)
        least = base if aim == known.wanted else base + (limit - base) / _LEAST_STEP
        if aim <= len(guesses) and guesses[aim - 1] >= least:
            limit = min(limit, guesses[aim - 1])
        try:
            _list_below(known, first, simplest(limit))
        except TooManyError:
            if limit == base:
                return
            growth, failures = float(limit / base - 1) / 8, failures + 1
        else:
            growth, aim = min(growth * (growth + 2), 1e30), 4 * aim  # squares the ratio, for wide weights
            if limit == beyond_all and not known.finished:
                known.prove(math.inf)


def _single_node_cuts(known: Known, first: Search) -> list[Weight]:
    """Return the least values of bicuts at one or two nodes. They only suggest how far to list."""
    into, out_of = first.network.in_degree[known.terminals], first.network.out_degree[known.terminals]
    sums = [into + out_of]
    for degrees in (into, out_of):
        least = np.sort(degrees)[: min(4 * known.wanted, _MOST_SINGLES)]
        sums.append((least[:, None] + least)[np.triu_indices(len(least), 1)])
    return list(map(first.scale.amount, np.sort(np.concatenate(sums))[: 16 * known.wanted].tolist()))


def _list_below(known: Known, first: Search, limit: Weight) -> None:
    """Raise the floor to `limit`, or until there are enough cuts."""
    network, scale = first.network, first.scale
    if scale.rounded or not known.fits(network, scale):  # made for the optimum, and not for this limit
        network, scale = Network.of(known.graph, ceiling=2 * limit)
    bound = math.ceil(Fraction(limit + scale.excess) / scale.unit)
    waiting: list[tuple[Weight, int, Pair]] = []  # rounding can bring pairs slightly out of order

    def reach(value: int) -> None:
        known.prove(scale.lower_bound(value))
        while waiting and waiting[0][0] <= known.floor:
            pair = heapq.heappop(waiting)[2]
            known.add(pair.arcs, known.question.ends(*pair.sets()))

    # Giving up means an exact solve for each arc of each cut, so long cuts are worth more patience.
    arcs = len(known.cuts[0].removed_arcs)
    patience, most = 1 + min(known.wanted, 10) * arcs // 10, UNLIMITED
    if (work := at_once(first.network)) and first.network.elimination_order.within(work):
        most = known.wanted * arcs * first.network.elimination_order.work // 2  # then a solve is one pass
    pairs = pairs_in_order(known.watch.on(network), known.terminals, bound, patience, most)
    for age, pair in enumerate(pairs):
        if not known.inside(pair.arcs):
            heapq.heappush(waiting, (total(known.arcs(pair.arcs)), age, pair))
        reach(pair.value)
        if known.finished:
            return
    reach(bound)

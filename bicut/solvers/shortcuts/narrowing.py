"""What can be proved about the global bicut after Step 1 in polynomial time, cheap arguments first."""

import math
from fractions import Fraction
from functools import cached_property, partial
from itertools import islice

from bicut.flow.jit import Mask
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network
from bicut.solvers.elimination.algorithm import SCANS_A_ROW, a_few_packings, at_length, briefly, eliminate
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import CheapPairs, cheap_pairs
from bicut.solvers.shortcuts.open_pairs import BoundedPair, by_balance, by_hubs, find_hubs
from bicut.solvers.shortcuts.packing import apart, cheapest_pair, pack

_LIKELIEST, _FEW_PAIRS = 10, 100
_MOST_OPEN_PAIRS = 500
_MOST_PAIRS_IN_FULL = 3000


class Narrowing:
    """Raises a search's lower bound, and offers it the better pairs that turn up. Its value is at most σ."""

    def __init__(self, search: Search, step_one: CutPair) -> None:
        """Try a short list of cheap sets, then small tables, then a bound on all pairs at once."""
        self.search, self.sigma = search, step_one.sigma
        self._packed: dict[tuple[int, int], int] = {}
        # If it is known: each better bicut parts one of these pairs of groups.
        self.open: list[BoundedPair] | None = None
        self.listed = cheap_pairs(search, search.value, self.sigma, brief=True)
        self.groups = self.listed.groups
        self._take(self.listed)
        if step_one.cheapest:
            search.offer(*step_one.cheapest)
        if search.settled:
            return
        hubs = find_hubs(self.network)
        if self._eliminate(briefly(self.network) if hubs else a_few_packings(self.network)):
            return
        search.begin("Taking out a circulation")
        found = []
        for argument in [partial(by_hubs, hubs=hubs)] * bool(hubs) + [partial(by_balance)]:
            found.append(pairs := argument(search, self.network, search.value))
            search.prove(pairs.least(search.value))
            for _, s, t in islice(pairs.below(lambda: search.value), _LIKELIEST):
                self._pack(s, t, search.value)  # a better cut closes other pairs too
            if pairs.count(search.value) <= _FEW_PAIRS:
                break
        self._pairs = min(found, key=lambda pairs: pairs.count(search.value))
        if self._pairs.count(search.value) <= _FEW_PAIRS:
            self.pack_each()

    @cached_property
    def network(self) -> Network:
        """The search's, with each group as one node."""
        network = self.search.network
        return network if self.groups[-1] == network.size - 1 else network.contract(self.groups)

    def list_fully(self) -> None:
        """List the cheap sets with a large allowance, but no longer than large tables would take."""
        search, order, work = self.search, self.network.elimination_order, at_length(self.network)
        most_scans = SCANS_A_ROW * order.work if order.within(work) else UNLIMITED
        self._take(cheap_pairs(search, search.value, self.sigma, most_scans=most_scans))
        if not search.settled:
            self._eliminate(work)

    def pack_each(self) -> None:
        """Fill `open`, unless it would be too long."""
        search, still_open = self.search, list[BoundedPair]()
        search.begin("Bounding each pair of nodes", self._pairs.count(search.value))
        for bound, s, t in self._pairs.below(lambda: search.value):
            if (bound := max(bound, self._pack(s, t, search.value))) < search.value:
                still_open = [pair for pair in still_open if pair[0] < search.value] + [(bound, s, t)]
            if len(still_open) > _MOST_OPEN_PAIRS:
                return
        self.open = sorted(pair for pair in still_open if pair[0] < search.value)
        search.prove(self.open[0][0] if self.open else search.value)

    def pack_to_within(self, factor: Fraction, value: int) -> None:
        """Raise the lower bound: where the pairs are many, only as far as to put `value` within `factor`."""
        search = self.search
        least = search.value
        if self._pairs.count(least) > _MOST_PAIRS_IN_FULL:
            least = min(least, math.ceil(value / factor))
        search.begin("Bounding each pair of nodes", self._pairs.count(least))
        for bound, s, t in self._pairs.below(lambda: least):  # noqa: B023
            if least <= search.lower_bound:
                return
            least = min(least, max(bound, self._pack(s, t, least)), search.value)
        search.prove(least)

    def _take(self, listed: CheapPairs) -> None:
        if len(listed.values):
            self.search.offer(*listed.pair(0))
        if listed.proves_least:
            self.search.prove(self.search.value)

    def _offer(self, a: Mask, b: Mask) -> None:
        self.search.offer(a[self.groups], b[self.groups])

    def _eliminate(self, work: int) -> bool:
        search, network = self.search, self.network
        search.begin("Eliminating nodes")
        if eliminate(search, network, Wanted.parting(network), work, search.value, self._offer):
            search.prove(search.value)
        return search.settled

    def _pack(self, s: int, t: int, limit: int) -> int:
        """Return a lower bound for two groups, which is the best that we have if it is below `limit`."""
        search, network = self.search, self.network
        search.done += 1
        if (s, t) in self._packed:
            return self._packed[s, t]
        sides = apart(network.size, s, t)
        packing = pack(search, network, sides, limit)
        if packing.bound < limit:
            self._offer(*cheapest_pair(search, network, sides, packing.cuts))
        if len(self._packed) < _FEW_PAIRS and (packing.bound < limit or limit >= search.value):
            self._packed[s, t] = packing.bound
        return packing.bound

"""What can be proved about the global bicut after Step 1 in polynomial time, cheap arguments first."""

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import islice

import numpy as np

from bicut.flow.jit import Mask
from bicut.flow.network import Network
from bicut.flow.scaling import ROOM
from bicut.solvers.elimination.algorithm import at_length, briefly, eliminate
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.figure_6.step_1 import CutPair
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import CheapPairs, cheap_pairs
from bicut.solvers.shortcuts.open_pairs import BoundedPair, OpenPairs, by_balance, by_hubs, find_hubs
from bicut.solvers.shortcuts.packing import apart, cheapest_pair, pack

_LIKELIEST, _FEW_PAIRS = 10, 100
_MOST_OPEN_PAIRS = 500
_MOST_PAIRS_IN_FULL = 3000


class Narrowing:
    """Raises a search's lower bound, and offers it the better pairs that turn up. Its value is at most σ."""

    def __init__(self, search: Search, step_one: CutPair) -> None:
        """Try a short list of cheap sets. Failing that, bound all pairs at once, and pack the last few."""
        self.search, self.sigma = search, step_one.sigma
        self._pairs = OpenPairs()
        self._packed: dict[tuple[int, int], int] = {}
        # If it is known: each better bicut parts one of these pairs of groups.
        self.open: list[BoundedPair] | None = None
        self.listed = cheap_pairs(search, search.value, self.sigma, brief=True)
        self.groups = self.listed.groups
        self._take(self.listed)
        if step_one.cheapest:
            search.offer(*step_one.cheapest)
        if not search.settled:
            self._eliminate(briefly(self.network))
        if not search.settled:
            self._bound_all_pairs()
        if not search.settled and self._pairs.count(search.value) <= _FEW_PAIRS:
            self._pack_each()

    @cached_property
    def network(self) -> Network:
        """The search's, with each group as one node."""
        return self.search.network.contract(self.groups)

    def _eliminate(self, work: int) -> None:
        search, network = self.search, self.network
        if not search.settled:
            search.begin("Eliminating nodes")
            if eliminate(search, network, Wanted.parting(network), work, search.value, self._offer):
                search.prove(search.value)

    def _offer(self, a: Mask, b: Mask) -> None:
        self.search.offer(a[self.groups], b[self.groups])

    def list_fully(self, to_pack_all: bool = False) -> None:
        """List the cheap sets with a large allowance, once the uncuttable arcs are too heavy to be in any."""
        search, network = self.search, self.network
        if self._pairs.uncuttable is not None and search.value * len(network.weights) < ROOM:
            weights = np.where(self._pairs.uncuttable, search.value, network.weights)
            network = Network(network.size, network.tails, network.heads, weights)
        at_stake = self._pairs.count(search.value) if to_pack_all else 0
        listed = cheap_pairs(search.on(network), search.value, self.sigma, at_stake=at_stake)
        self._take(replace(listed, groups=listed.groups[self.groups]))
        self._eliminate(at_length(network))

    def pack_all(self) -> None:
        """Fill `open`, unless it would be too long."""
        if self.open is None:
            self._pack_each()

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

    def _bound_all_pairs(self) -> None:
        search, found = self.search, list[OpenPairs]()
        search.begin("Taking out a circulation")
        for pairs in self._arguments():
            found.append(pairs)
            search.prove(pairs.least(search.value))
            for _, s, t in islice(pairs.below(lambda: search.value), _LIKELIEST):
                self._pack(s, t, search.value)  # a better cut closes other pairs too
            if pairs.count(search.value) <= _FEW_PAIRS:
                break
        fewest = min(found, key=lambda pairs: pairs.count(search.value))
        uncuttable = [pairs.uncuttable for pairs in found if pairs.uncuttable is not None]
        self._pairs = replace(fewest, uncuttable=np.any(uncuttable, axis=0) if uncuttable else None)

    def _arguments(self) -> Iterator[OpenPairs]:
        if hubs := find_hubs(self.network):
            yield by_hubs(self.search, self.network, self.search.value, hubs)
        yield from by_balance(self.search, self.network, self.search.value)

    def _pack_each(self) -> None:
        search, still_open = self.search, list[BoundedPair]()
        search.begin("Bounding each pair of nodes", self._pairs.count(search.value))
        for bound, s, t in self._pairs.below(lambda: search.value):
            if (bound := max(bound, self._pack(s, t, search.value))) < search.value:
                still_open = [pair for pair in still_open if pair[0] < search.value] + [(bound, s, t)]
            if len(still_open) > _MOST_OPEN_PAIRS:
                return
        self.open = sorted(pair for pair in still_open if pair[0] < search.value)
        search.prove(self.open[0][0] if self.open else search.value)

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

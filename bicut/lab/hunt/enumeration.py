"""The paper's figures word for word, by trying every set and every way to break a tie.

This is slow and plain. It shares nothing with the compiled evaluator or the solvers, so it can check both.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, permutations
from typing import TypeVar

Set = frozenset[int]
Pair = tuple[Set, Set]
Item = TypeVar("Item")


def _ties(items: Iterable[Item], value: Callable[[Item], int]) -> list[Item]:
    """Return all the items of least value."""
    valued = [(value(item), item) for item in items]
    least = min((number for number, _ in valued), default=0)
    return [item for number, item in valued if number == least]


def _cross(a: Set, b: Set) -> bool:
    return not (a <= b or b <= a)


def _sets(low: Set, high: Set) -> list[Set]:
    """Return the sets between two sets, small ones first."""
    sets = [low]
    for node in high - low:
        sets += [members | {node} for members in sets]
    return sorted(sets, key=len)


class Enumeration:
    """A graph on the nodes 0 to n − 1, given as a matrix of weights."""

    def __init__(self, weights: Sequence[Sequence[int]]) -> None:
        self.nodes = frozenset(range(len(weights)))
        self.arcs = [
            (u, v, weight) for u, row in enumerate(weights) for v, weight in enumerate(row) if weight
        ]
        self.d = {members: self.beta(members, members) for members in _sets(frozenset(), self.nodes)}

    def beta(self, a: Set, b: Set) -> int:
        return sum(weight for u, v, weight in self.arcs if (v in a and u not in a) or (v in b and u not in b))

    def between(self, tails: Set, heads: Set) -> int:
        return sum(weight for u, v, weight in self.arcs if u in tails and v in heads)

    def _value(self, pair: Pair) -> int:
        return self.beta(*pair)

    def _pairs(self, most: int) -> Iterator[Pair]:
        cheap = [members for members, value in self.d.items() if value <= most]
        return (pair for pair in combinations(cheap, 2) if _cross(*pair))

    def step_one(self) -> set[int]:
        """Every value that μ₁ can take."""
        two_nodes = sum(sorted(self.d[frozenset({node})] for node in self.nodes)[:2])
        return set(
            map(self._value, _ties(self._pairs(two_nodes), lambda pair: self.d[pair[0]] + self.d[pair[1]]))
        )

    def optima(self, bound: int) -> list[Pair]:
        """The optimal pairs, each in one order, given the value of any pair."""
        return _ties(self._pairs(bound), self._value)

    def primed(self, x: int, y: int, z: int, w: int) -> Pair:
        """X′ and Y′. The paper asks for the minimal sides, so there is no tie."""
        return (
            min(_sets(frozenset({x, z}), self.nodes - {y, w}), key=self.d.__getitem__),
            min(_sets(frozenset({y, z}), self.nodes - {x, w}), key=self.d.__getitem__),
        )

    def _doubled_cuts(self, one: Set, other: Set, low: Set, high: Set) -> list[Set]:
        """The sink sides of the minimum cuts when the arcs inside either of two sets are doubled."""
        doubled = [
            (u, v, w) for u, v, w in self.arcs if (u in one and v in one) or (u in other and v in other)
        ]
        sides = _sets(low, high)
        bound = 2 * min(map(self.d.__getitem__, sides))
        return _ties(
            (side for side in sides if self.d[side] <= bound),
            lambda side: (
                self.d[side] + sum(weight for u, v, weight in doubled if v in side and u not in side)
            ),
        )

    def candidates(self) -> Iterator[tuple[set[int], ...]]:
        """For each tuple, every value that each of the four candidates can take."""
        everything, fourth = self.nodes, dict[Pair, set[int]]()
        for x, y, z, w in permutations(sorted(everything), 4):
            p, q = self.primed(x, y, z, w)
            if (p, q) not in fourth:
                fourth[p, q] = {self.beta(b, q | a) for a, b in self.figure_1(p & q, p)}
            z_primes = self._doubled_cuts(p, q, frozenset({z}), everything - {x, y, w})
            kept = self._doubled_cuts(everything - p, everything - q, frozenset({x, y, z}), everything - {w})
            yield (
                {self.beta(p, q)},
                {self.beta(p | side, q | side) for side in z_primes},
                {self.beta(p & side, q & side) for side in kept},
                fourth[p, q],
            )

    def figure_1(self, core: Set, hull: Set) -> set[Pair]:
        """Every pair that Fig. 1 can return. Arcs that enter all the sets add the same to each value."""
        sets, cut = _sets(core, hull), self.d.__getitem__
        returned, seen = set[Pair](), {frozenset({first}) for first in _ties(sets, cut)}
        chains = list(seen)
        while chains:
            chain = chains.pop()
            crossing = {new for new in sets if any(_cross(new, member) for member in chain)}
            ys, zs = _ties(set(sets) - chain - crossing, cut), _ties(crossing, cut)
            if ys and (not zs or cut(ys[0]) <= cut(zs[0])):
                longer = {chain | {y} for y in ys} - seen
                seen |= longer
                chains += longer
                continue
            in_chain = _ties(combinations(sorted(chain, key=len), 2), self._value)
            steps_4 = [
                [(x & z, x), (x & z, z), (z, x | z), (x, x | z)] for z in zs for x in chain if _cross(x, z)
            ]
            for uncrossed in steps_4 or [[]]:
                returned.update(_ties(in_chain + uncrossed, self._value))
        return returned

    def nested_optimum(self, core: Set, hull: Set) -> int:
        return min(self.beta(a, b) for b in _sets(core, hull) for a in _sets(core, b) if a != b)

"""Step 3 on one tuple after another, keeping what tells them apart and counting the work."""

from dataclasses import dataclass
from functools import cached_property
from itertools import permutations

import numpy as np

from bicut.flow.jit import Mask
from bicut.flow.kernel import UNLIMITED
from bicut.graph.weights import Weight
from bicut.runs.fitted import holds
from bicut.runs.iteration import repairs_workspace, run_repairs
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search.sources import Four, Sets
from bicut.solvers.figure_1.algorithm import run_chain
from bicut.solvers.figure_1.chain import new_chain
from bicut.solvers.figure_6.workspace import candidates
from bicut.solvers.search import Search

# Work is counted in the kernel's arc scans. These stand for what it does not count itself.
_PASSES = 8  # over the nodes and arcs, for each tuple
_CALL = 40_000  # for the Python around one call
_PATIENCE = 400  # passes, after which a flow or a chain is given up
_LEAST_PATIENCE = 1_000_000
_LARGEST_H = 2_000_000  # its nodes times the graph's, which is what Fig. 1 spends on a member outside flows
# A node's cell is the sum of 1 for A, 2 for B, 4 for X′ and 8 for Y′. These are the ends of α₁…α₆.
_ALPHAS = [16 * tail + head for tail, head in ((0, 4), (0, 8), (4, 7), (8, 11), (7, 15), (11, 15))]


@dataclass(frozen=True)
class Trial:
    four: Four
    costs: tuple[int, ...]  # the four candidates, in the network's integers
    values: tuple[Weight, ...]  # and in the true weights
    members: int  # of 𝒞
    a: Mask  # the candidates' sets, by row
    b: Mask

    @property
    def x_prime(self) -> Mask:
        return np.asarray(self.a[0])

    @property
    def y_prime(self) -> Mask:
        return np.asarray(self.b[0])

    @property
    def pairs(self) -> list[Sets]:
        return list(zip(self.a, self.b, strict=True))

    @property
    def room_for_alphas(self) -> int:
        """The most that can be positive. A route of Fig. 4 needs two nodes beside x for all its three."""
        sizes = (
            int(np.count_nonzero(own > other)) for own, other in permutations((self.x_prime, self.y_prime))
        )
        return sum(3 if size > 2 else size - 1 for size in sizes)

    @cached_property
    def sets(self) -> bytes:
        """Equal for two tuples whose pictures are alike."""
        return np.packbits(self.a).tobytes() + np.packbits(self.b).tobytes()

    @cached_property
    def spread(self) -> int:
        """How many nodes a picture must tell apart: all but the most that the candidates treat alike."""
        cells = np.packbits(np.concatenate((self.a, self.b)), axis=0)[0]
        return len(cells) - int(np.bincount(cells).max())


class Trials:
    """`work` is what all trials have cost so far. Unless `patient`, a tuple that costs much is given up."""

    def __init__(self, recorder: Recorder, search: Search, patient: bool = False) -> None:
        network = recorder.network
        self.recorder, self.search, self.work = recorder, search, 0
        self.one_pass = network.size + len(network.weights)
        self._space, self._chain = repairs_workspace(search), new_chain(network)
        self._patience = UNLIMITED if patient else max(_LEAST_PATIENCE, _PATIENCE * self.one_pass)
        self._largest_h = UNLIMITED if patient else _LARGEST_H // network.size
        self._chains: dict[bytes, tuple[Mask, Mask, int] | None] = {}

    def one(self, four: Four) -> Trial:
        self._repair(four)
        trial = self._trial(four, turned=False)
        assert trial  # of patient trials
        return trial

    def both_orders(self, four: Four, *, if_repaired: bool = False) -> list[Trial]:
        """Try (x, y, z, w) and (y, x, z, w). With `if_repaired`, only if growing or shrinking gains."""
        row, (x, y, z, w) = self._space.step.row, four
        if not self._repair(four) or (if_repaired and min(row.grown, row.shrunk) >= row.plain):
            return []
        return list(filter(None, (self._trial(four, turned=False), self._trial((y, x, z, w), turned=True))))

    def charge(self, work: int, calls: int = 1) -> None:
        self.work += work + calls * _CALL

    def alphas(self, trial: Trial, a: Mask, b: Mask) -> int:
        """How many α are positive against a pair. records/cases.py defines them."""
        network = self.recorder.network
        cell = a + 2 * b.view(np.uint8) + 4 * trial.x_prime.view(np.uint8) + 8 * trial.y_prime.view(np.uint8)
        self.charge(2 * self.one_pass, calls=0)
        arcs = np.bincount(16 * cell[network.tails] + cell[network.heads], minlength=256)
        return int(np.count_nonzero(arcs[_ALPHAS]))

    def likely_fit(self, trial: Trial, turned: Trial | None) -> Sets:
        """Guess at the fitted pair: the cheapest of the candidates, and of two repairs made at once."""
        a, b = trial.a, trial.b
        mixed = [(a[2] | a[1] & b[1], b[2] | a[1] & b[1])]
        if turned:
            mixed.append((a[3] | turned.b[3] & ~a[0], turned.a[3] | b[3] & ~b[0]))
        self.charge(6 * self.one_pass)
        priced = list(zip(trial.costs, trial.pairs, strict=True))
        priced += [(self.recorder.network.beta(*pair), pair) for pair in mixed]
        priced.sort(key=lambda entry: entry[0])
        return next(pair for _, pair in priced if holds(*pair, trial.four))

    def _repair(self, four: Four) -> bool:
        """Run (i) to (viii). Return False if that was given up."""
        flows = self._space.anchored, self._space.flow
        for flow in flows:
            flow.state.work, flow.state.allowance = 0, self._patience
        run_repairs(self.search, self._space, *four)
        spent = [int(flow.state.work) for flow in flows]
        self.charge(sum(spent) + _PASSES * self.one_pass)
        return max(spent) <= self._patience

    def _nested(self, core: Mask, hull: Mask) -> tuple[Mask, Mask, int] | None:
        """Return Fig. 1's A₁ and B₁ and the size of its chain, unless that is given up."""
        flow, chain, inner = self._space.flow, self._chain, int(np.count_nonzero(hull > core))
        if inner > self._largest_h:
            return None
        if (key := np.packbits((core, hull)).tobytes()) not in self._chains:
            flow.state.work, flow.capacity[:] = 0, self.recorder.network.weights
            run_chain(flow, chain, core, hull)
            self.search.check()
            members = int(chain.summary.length)
            self.charge(int(flow.state.work) + members * inner * len(core) // 2)
            finished = flow.state.work <= self._patience
            self._chains[key] = (chain.a.copy(), chain.b.copy(), members) if finished else None
        return self._chains[key]

    def _trial(self, four: Four, turned: bool) -> Trial | None:
        """Complete the last tuple that was repaired. Swapping x and y swaps the sets of each candidate."""
        step, recorder = self._space.step, self.recorder
        a, b = (step.b, step.a) if turned else (step.a, step.b)
        if not (nested := self._nested(a[0] & b[0], a[0])):
            return None
        a, b = a[:4].copy(), b[:4].copy()
        a[3], b[3] = nested[1], b[0] | nested[0]
        costs = (*candidates(step.row)[:3], recorder.network.beta(a[3], b[3]))
        self.charge(2 * self.one_pass)
        if recorder.scale.rounded:
            self.charge(8 * self.one_pass, calls=4)
            return Trial(four, costs, tuple(map(recorder.value, a, b)), nested[2], a, b)
        amounts = {cost: recorder.scale.amount(cost) for cost in set(costs)}
        return Trial(four, costs, tuple(amounts[cost] for cost in costs), nested[2], a, b)

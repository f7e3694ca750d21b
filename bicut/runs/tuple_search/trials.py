"""Step 3 on one tuple after another, keeping what tells them apart and counting the work."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from bicut.flow.jit import Mask
from bicut.flow.kernel import UNLIMITED
from bicut.graph.weights import Weight
from bicut.runs.fitted import holds
from bicut.runs.iteration import run_tuple
from bicut.runs.recorder import Recorder
from bicut.runs.tuple_search.sources import Four, Sets
from bicut.solvers.figure_1.algorithm import run_chain
from bicut.solvers.figure_6.workspace import Step, Workspace, candidates, new_workspace
from bicut.solvers.search import Search

# Work is counted in the kernel's arc scans. These stand for what it does not count itself.
_PASSES = 4  # over the nodes and arcs, for each tuple
_CALL = 60_000  # for the Python around one call
_PATIENCE = 400  # passes, after which a tuple is given up: its chain is far too long to draw
_LEAST_PATIENCE = 1_000_000
_GLANCE = 40  # passes, which are enough for Z′ and W′ as a rule, but for a short chain only
# A node's cell is the sum of 1 for A, 2 for B, 4 for X′ and 8 for Y′. These are the ends of α₁…α₆.
_ALPHAS = [16 * tail + head for tail, head in ((0, 4), (0, 8), (4, 7), (8, 11), (7, 15), (11, 15))]


@dataclass(frozen=True)
class Trial:
    four: Four
    costs: tuple[int, ...]  # the four candidates, in the network's integers
    values: tuple[Weight, ...]  # and in the true weights
    into: tuple[int, int]  # d_in(X′) and d_in(Y′)
    a: Mask  # the candidates' sets by row, and then the fourth candidate of (y, x, z, w)
    b: Mask

    @property
    def x_prime(self) -> Mask:
        return np.asarray(self.a[0])

    @property
    def y_prime(self) -> Mask:
        return np.asarray(self.b[0])

    @property
    def pairs(self) -> list[Sets]:
        return list(zip(self.a[:4], self.b[:4], strict=True))

    @cached_property
    def sets(self) -> bytes:
        """Equal for two tuples whose pictures are alike."""
        return np.packbits(self.a[:4]).tobytes() + np.packbits(self.b[:4]).tobytes()

    @cached_property
    def spread(self) -> int:
        """How many nodes a picture must tell apart: all but the most that the candidates treat alike."""
        cells = np.packbits(np.concatenate((self.a[:4], self.b[:4])), axis=0)[0]
        return len(cells) - int(np.bincount(cells).max())


class Trials:
    """`work` is what all trials have cost so far."""

    def __init__(self, recorder: Recorder, search: Search, patient: bool = False) -> None:
        network = recorder.network
        self.recorder, self.search, self.work = recorder, search, 0
        self.one_pass = network.size + len(network.weights)
        self._space = new_workspace(network, search.stop)
        self._patience = UNLIMITED if patient else max(_LEAST_PATIENCE, _PATIENCE * self.one_pass)
        self._scratch = self._space._replace(memo=self._space.memo[:1].copy())
        self._members: dict[bytes, int] = {}

    def promising(self, four: Four) -> bool:
        """Guess whether growing or shrinking gains, without paying for the chain, which costs far more."""
        row = self._run(self._scratch, four, _GLANCE * self.one_pass)[0].row
        return bool(min(row.grown, row.shrunk) < row.plain)

    def both_orders(self, four: Four) -> list[Trial]:
        """Try (x, y, z, w) and with it (y, x, z, w). Return nothing if that took too much work."""
        (x, y, z, w), (step, finished) = four, self._run(self._space, four, self._patience)
        if not finished:
            self._space.memo[:] = False  # it has kept the answer of a chain that was cut short
            return []
        costs, into = candidates(step.row), (int(step.row.into_x_prime), int(step.row.into_y_prime))
        a, b = step.a.copy(), step.b.copy()
        turned_a, turned_b = np.concatenate((b[:3], a[:2:-1])), np.concatenate((a[:3], b[:2:-1]))
        turned_costs = (*costs[:3], int(step.row.chained_swapped))
        return [
            self._trial(four, costs, into, a, b),
            self._trial((y, x, z, w), turned_costs, (into[1], into[0]), turned_a, turned_b),
        ]

    def charge(self, work: int, calls: int = 1) -> None:
        self.work += work + calls * _CALL

    def members(self, trial: Trial) -> int:
        """The size of 𝒞."""
        core, flow = trial.x_prime & trial.y_prime, self._space.flow
        if (key := np.packbits((core, trial.x_prime)).tobytes()) not in self._members:
            flow.state.work, flow.state.allowance = 0, UNLIMITED
            flow.capacity[:] = self.recorder.network.weights
            run_chain(flow, self._space.chain, core, trial.x_prime)
            self.search.check()
            self.charge(int(flow.state.work))
            self._members[key] = int(self._space.chain.summary.length)
        return self._members[key]

    def alphas(self, trial: Trial, a: Mask, b: Mask) -> int:
        """How many α are positive against a pair. records/cases.py defines them."""
        network = self.recorder.network
        cell = a + 2 * b.view(np.uint8) + 4 * trial.x_prime.view(np.uint8) + 8 * trial.y_prime.view(np.uint8)
        self.charge(2 * self.one_pass, calls=0)
        arcs = np.bincount(16 * cell[network.tails] + cell[network.heads], minlength=256)
        return int(np.count_nonzero(arcs[_ALPHAS]))

    def likely_fit(self, trial: Trial) -> Sets:
        """Guess at the fitted pair: the cheapest of the candidates, and of two repairs made at once."""
        a, b = trial.a, trial.b
        both_repairs = (a[2] | a[1] & b[1], b[2] | a[1] & b[1])
        both_chains = (a[3] | b[4] & ~a[0], a[4] | b[3] & ~b[0])
        self.charge(6 * self.one_pass, calls=1)
        priced = list(zip(trial.costs, trial.pairs, strict=True))
        priced += [(self.recorder.network.beta(*pair), pair) for pair in (both_repairs, both_chains)]
        priced.sort(key=lambda entry: entry[0])
        return next(pair for _, pair in priced if holds(*pair, trial.four))

    def _run(self, space: Workspace, four: Four, allowance: int) -> tuple[Step, bool]:
        flows = space.anchored, space.flow
        space.anchored.state.allowance, space.flow.state.allowance = self._patience, allowance
        for flow in flows:
            flow.state.work = 0
        step = run_tuple(self.search, space, *four)
        self.charge(sum(int(flow.state.work) for flow in flows) + _PASSES * self.one_pass)
        return step, all(flow.state.work <= flow.state.allowance for flow in flows)

    def _trial(self, four: Four, costs: tuple[int, ...], into: tuple[int, int], a: Mask, b: Mask) -> Trial:
        scale = self.recorder.scale
        if scale.rounded:
            self.charge(8 * self.one_pass, calls=8)
            return Trial(four, costs, tuple(map(self.recorder.value, a[:4], b[:4])), into, a, b)
        amounts = {cost: scale.amount(cost) for cost in set(costs)}
        return Trial(four, costs, tuple(amounts[cost] for cost in costs), into, a, b)

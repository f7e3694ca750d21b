"""Fig. 6: the (2 − 1/448)-approximation. docs/algorithms.md proves that its shortcuts keep the factor."""

import math
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal

import numpy as np

from bicut.flow.jit import Ints, Mask
from bicut.flow.kernel import UNLIMITED, WORK
from bicut.solvers.chain import require_room
from bicut.solvers.cheap_pairs import CheapPairs, cheap_pairs
from bicut.solvers.contraction import inseparable_groups, representatives
from bicut.solvers.packing import pair_bounds
from bicut.solvers.search import Search, thread_count
from bicut.solvers.sigma import CutPair, minimum_cut_pair
from bicut.solvers.tuples import BEST, BEST_A, BEST_X, LEAST, TRIED, Workspace, new_workspace, sweep_tuples

FACTOR = 2 - Fraction(1, 448)
EFFORT = 100_000_000  # arc scans spent on tuples that the guarantee does not need
_LEAST_NODES_FOR_THREADS = 9
_MOST_GROUPS_TO_BOUND = 300


@dataclass
class Log:
    """What a run of Fig. 6 did. It is filled as the run goes, so a stopped run leaves one too."""

    table_rows: int = 0  # how many rows to keep
    step_one: CutPair | None = None
    tried: int = 0
    winner: tuple[int, ...] | None = None  # x, y, z, w and the candidate, if a tuple beat μ₁
    tables: list[Ints] = field(default_factory=list)
    cheaper_exists: bool = False
    nodes: Ints | None = None  # those that tuples were made of
    zs: Mask | None = None  # the nodes that can be z, and w, in a pair cheaper than μ₁
    ws: Mask | None = None
    ended: Literal["settled", "effort"] | None = None  # why later tuples were left out

    @property
    def notes(self) -> list[str]:
        return ["Fig. 6 misses the optimum here. The exact method finds it."] if self.cheaper_exists else []


def approximate(search: Search, exhaustive: bool, log: Log) -> None:
    """Run Fig. 6, leaving μ and its pair in `search`."""
    log.step_one = minimum_cut_pair(search)  # Step 1
    cheaper = None if search.settled else cheap_pairs(search, search.value, log.step_one.sigma)
    if cheaper and cheaper.proves_least:
        search.prove(cheaper.values[0] if len(cheaper.values) else search.value)
    elif cheaper and not exhaustive:
        _bound_by_packing(search, cheaper.groups)
    if exhaustive:
        _sweep_all(search, log)
    elif cheaper and not search.settled:
        _sweep_some(search, cheaper, log)
    log.cheaper_exists = bool(cheaper and len(cheaper.values) and cheaper.values[0] < search.value)


def _bound_by_packing(search: Search, groups: Ints) -> None:
    """Raise the lower bound pair by pair: on a large graph, only as far as the guarantee needs."""
    least = search.value if groups.max() < _MOST_GROUPS_TO_BOUND else math.ceil(search.value / FACTOR)
    for bound, _, _ in pair_bounds(search, groups, least):
        least = min(least, bound)
        if least <= search.lower_bound:
            return
    search.prove(least)


def _anchors(zs: Ints, ws: Ints) -> Iterator[tuple[int, int]]:
    return ((z, w) for z in zs.tolist() for w in ws.tolist() if z != w)


def _collect(search: Search, space: Workspace, log: Log, wins: bool) -> None:
    sweep = space.sweep
    require_room(space.chain)
    if wins:
        search.replace(sweep.state[BEST], *sweep.sets[BEST_A:])
        x, y, candidate = sweep.state[BEST_X:].tolist()
        log.winner = (x, y, *sweep.row[2:4].tolist(), candidate)
    log.tried += 2 * int(sweep.state[TRIED])
    if rows := min(int(sweep.state[TRIED]), log.table_rows):
        log.tables.append(sweep.table[:rows].copy())
        log.table_rows -= rows
    sweep.state[TRIED] = 0


def _sweep_some(search: Search, cheaper: CheapPairs, log: Log) -> None:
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
    space.sweep.state[BEST] = search.value

    def sweep(nodes: Ints, factor: Fraction, effort: int) -> bool:
        """Establish best ≤ factor·β, or else try the proof's tuple. Return False if out of effort."""
        enough = math.floor(factor * search.lower_bound)
        search.begin("Step 3: the tuples that matter", int(zs[nodes].sum() * ws[nodes].sum()))
        for z, w in _anchors(nodes[zs[nodes]], nodes[ws[nodes]]):
            finished = sweep_tuples(*space, z, w, nodes, math.ceil(search.value / factor), enough, effort)
            _collect(search, space, log, wins=space.sweep.state[BEST] < search.value)
            search.check()
            search.done += 1
            if search.value <= enough:
                return True
            if not finished or space.anchored.state[WORK] + space.flow.state[WORK] > effort:
                return False
        search.prove(min(math.ceil(search.value / factor), space.sweep.state[LEAST]))
        return True

    if not sweep(log.nodes, Fraction(1), EFFORT):
        log.ended = "effort"
        if search.value > FACTOR * search.lower_bound:
            groups = inseparable_groups(search, math.ceil(search.value / FACTOR))
            sweep(representatives(groups), FACTOR, UNLIMITED)
    elif search.settled:
        log.ended = "settled"


def _sweep_all(search: Search, log: Log) -> None:
    """Step 3 on every tuple. Threads take turns at the pairs (z, w), and the earliest pair wins a tie."""
    size = search.network.size
    nodes = np.arange(size, dtype=np.int64)
    threads = thread_count() if size >= _LEAST_NODES_FOR_THREADS and not log.table_rows else 1
    search.begin("Step 3: every tuple", size * (size - 1))
    turns, lock = enumerate(_anchors(nodes, nodes)), threading.Lock()
    winner = (search.value, -1)

    def work(space: Workspace) -> int:
        nonlocal winner
        state, turn = space.sweep.state, -1
        while True:
            with lock:
                _collect(search, space, log, wins=(state[BEST], turn) < winner)
                winner = min(winner, (state[BEST], turn))
                search.done += turn >= 0
                if search.stop[0] or (taken := next(turns, None)) is None:
                    return int(state[LEAST])
            turn, (z, w) = taken
            state[BEST] = UNLIMITED
            sweep_tuples(*space, z, w, nodes, UNLIMITED, -1, UNLIMITED)

    spaces = [new_workspace(search.network, search.stop, log.table_rows) for _ in range(threads)]
    with ThreadPoolExecutor(threads) as pool:
        least = min(pool.map(work, spaces))
    search.check()
    search.prove(least)

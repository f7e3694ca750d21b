"""Step 3's loop over the tuples, a pair (z, w) at a time, so that they share their w→z flow.

With a limit, it skips the tuples whose X′ or Y′ costs that much. The tuple that the proof needs has both
at most β, by (12) and (13), so it is tried whenever the limit is above β.
"""

import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from bicut.flow.jit import Ints, Mask, compiled
from bicut.flow.kernel import SINK, SOURCE, UNLIMITED, Flow, pin, place, reset, restore, save
from bicut.solvers.figure_1.chain import Chain, require_room
from bicut.solvers.figure_6.log import Log
from bicut.solvers.figure_6.memo import Memo
from bicut.solvers.figure_6.step_3 import try_tuple
from bicut.solvers.figure_6.workspace import Step, Workspace, new_workspace
from bicut.solvers.search import Search, thread_count

_LEAST_NODES_FOR_THREADS = 9


def try_every_tuple(search: Search, log: Log, zs: Mask | None = None, ws: Mask | None = None) -> None:
    """Step 3 on every tuple. Threads take turns at the pairs (z, w), and the earliest pair wins a tie.

    Each candidate has z in both sets and w in neither. So nothing is lost if `zs` and `ws` leave out the
    nodes that lie so in no pair cheaper than μ₁.
    """
    log.forget_tuples()  # they all come again
    size = search.network.size
    nodes = np.arange(size, dtype=np.int64)
    threads = thread_count() if size >= _LEAST_NODES_FOR_THREADS and not log.table_rows else 1
    z_nodes, w_nodes = (nodes if allowed is None else nodes[allowed] for allowed in (zs, ws))
    search.begin("Step 3: every tuple", len(z_nodes) * len(w_nodes) - len(np.intersect1d(z_nodes, w_nodes)))
    turns, lock = enumerate(anchors(z_nodes, w_nodes)), threading.Lock()
    winner = (search.value, -1)

    def work(space: Workspace) -> int:
        nonlocal winner
        best, turn = space.step.best, -1
        while True:
            with lock:
                collect(search, space, log, wins=(best.mu2, turn) < winner)
                winner = min(winner, (best.mu2, turn))
                search.done += turn >= 0
                if search.stop[0] or (taken := next(turns, None)) is None:
                    return int(best.least_cut)
            turn, (z, w) = taken
            best.mu2 = UNLIMITED
            sweep_tuples(*space, z, w, nodes, UNLIMITED, -1, UNLIMITED)

    spaces = [new_workspace(search.network, search.stop, log.table_rows) for _ in range(threads)]
    with ThreadPoolExecutor(threads) as pool:
        least = min(pool.map(work, spaces))
    search.check()
    search.prove(least)
    log.all_tuples = True


def anchors(zs: Ints, ws: Ints) -> Iterator[tuple[int, int]]:
    return ((z, w) for z in zs.tolist() for w in ws.tolist() if z != w)


def collect(search: Search, space: Workspace, log: Log, wins: bool) -> None:
    """Move what a sweep did from its workspace to the search and the log."""
    step, best = space.step, space.step.best
    require_room(space.chain)
    if wins:
        search.replace(best.mu2, step.best_a, step.best_b)
        log.winner = tuple(map(int, (best.x, best.y, step.row.z, step.row.w, best.candidate)))
    if tried := int(best.tried):
        log.tried += 2 * tried
        if rows := min(tried, log.table_rows):
            log.rows += list(space.table[:rows].copy())
            log.table_rows -= rows
        best.tried = 0


@compiled
def sweep_tuples(
    anchored: Flow, flow: Flow, chain: Chain, memo: Memo, step: Step, usable: Ints, table: np.ndarray,
    z: int, w: int, nodes: Ints, limit: int, enough: int, effort: int,
) -> bool:  # fmt: skip
    """Try each x and y of `nodes` for which d_in(X′) and d_in(Y′) are below `limit`.

    A limit other than UNLIMITED falls with μ₂. Returns False if it left early: stopped, out of `effort`,
    or with a μ₂ of at most `enough`.
    """
    row, best = step.row, step.best
    reset(anchored)
    place(anchored, w, SOURCE)
    if pin(anchored, z, SINK, limit) >= limit:
        return True
    count = 0
    for position in range(len(nodes)):  # x and y each lie in one of the two sets, and not in the other
        node, fits = nodes[position], nodes[position] != z and nodes[position] != w
        for side in (SINK, SOURCE):
            if fits:
                save(anchored)
                fits = pin(anchored, node, side, limit) < limit
                restore(anchored)
        usable[count] = node
        count += fits

    for i in range(count):
        for j in range(i + 1, count):
            if flow.stop[0] or best.mu2 <= enough or anchored.state.work + flow.state.work > effort:
                return False
            row.x, row.y, row.z, row.w = usable[i], usable[j], z, w
            if not try_tuple(anchored, flow, chain, memo, step, limit):
                continue
            if limit < UNLIMITED:
                limit = min(limit, best.mu2)
            best.least_cut = min(best.least_cut, max(row.into_x_prime, row.into_y_prime))
            if best.tried < len(table):
                table[best.tried] = row
            best.tried += 1
    return not flow.stop[0]

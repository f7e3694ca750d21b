"""Step 3 of Fig. 6, (i) to (xiii), for all tuples (x, y, z, w) that share z and w.

Swapping x and y swaps X′ with Y′ and keeps Z′ and W′, so both orders are done together, and differ in
the fourth candidate alone.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bicut.flow.jit import Ints, Mask, compiled, inner
from bicut.flow.kernel import (
    SINK,
    SOURCE,
    UNLIMITED,
    WORK,
    Flow,
    bicut_value,
    pin,
    place,
    reset,
    restore,
    save,
    settle,
)
from bicut.flow.network import Network
from bicut.solvers.chain import A_SET, B_SET, CORE, HULL, Chain, copy_set, grow_chain, new_chain

# Rows of Sweep.sets. Candidate c is the rows 2c and 2c + 1; the fifth is the fourth of (y, x, z, w).
X_PRIME, Y_PRIME = 0, 1
Z_PRIME, W_PRIME, BEST_A, BEST_B = range(10, 14)
BEST, LEAST, TRIED, BEST_X, BEST_Y, BEST_CANDIDATE = range(6)  # entries of Sweep.state
COLUMNS = 11  # of Sweep.table: x, y, z, w, d_in(X′), d_in(Y′) and the five candidates
_MEMO_BYTES = 1 << 23


class Sweep(NamedTuple):
    """One thread's workspace."""

    weights: Ints
    sets: Mask
    state: Ints  # the best value and its origin, the least max(d_in(X′), d_in(Y′)), and the pairs tried
    row: Ints  # the last pair tried, as a row of the table
    usable: Ints
    memo: NDArray[np.uint8]  # by hash, H and Fig. 1's answer on it: four bits a node
    table: Ints  # takes the rows for as long as it has room


class Workspace(NamedTuple):
    anchored: Flow  # holds the w→z flow, from which X′ and Y′ continue
    flow: Flow
    chain: Chain
    sweep: Sweep


def new_workspace(network: Network, stop: Ints, table_rows: int = 0) -> Workspace:
    size = network.size
    sweep = Sweep(
        network.weights,
        sets=np.zeros((BEST_B + 1, size), np.bool_),
        state=np.array([UNLIMITED, UNLIMITED, 0, 0, 0, 0]),
        row=np.zeros(COLUMNS, np.int64),
        usable=np.zeros(size, np.int64),
        memo=np.zeros((max(1, min(_MEMO_BYTES // size, size**4)), size), np.uint8),
        table=np.empty((table_rows, COLUMNS), np.int64),
    )
    return Workspace(network.flow(stop), network.flow(stop), new_chain(network), sweep)


@inner
def _primed_set(anchored: Flow, inside: int, outside: int, limit: int, members: Mask) -> int:
    """(i) and (ii): the minimal sink side of a minimum {w, outside}→{inside, z} cut."""
    save(anchored)
    place(anchored, outside, SOURCE)
    place(anchored, inside, SINK)
    value = settle(anchored, SINK, limit, members)
    restore(anchored)
    return value


@inner
def _isolate(flow: Flow, chain: Chain, sweep: Sweep, lone: int, side: int, members: Mask) -> None:
    """(iii) to (viii): the minimal side of z in D₁ (for SINK), or of w in D₂ (for SOURCE)."""
    x_prime, y_prime, inside = sweep.sets[X_PRIME], sweep.sets[Y_PRIME], side == SINK
    for arc in range(len(sweep.weights)):
        tail, head = chain.tails[arc], chain.heads[arc]
        by_x = (x_prime[tail] == inside) & (x_prime[head] == inside)
        by_y = (y_prime[tail] == inside) & (y_prime[head] == inside)
        flow.capacity[arc] = sweep.weights[arc] << (by_x | by_y)
    reset(flow)
    for position in range(4):
        node = sweep.row[position]
        place(flow, node, side if node == lone else SOURCE + SINK - side)
    settle(flow, side, UNLIMITED, members)


@inner
def _chain_candidate(flow: Flow, chain: Chain, sweep: Sweep, x_prime: Mask, y_prime: Mask, row: int) -> None:
    """(ix) to (xi): put (B₁, Y′ ∪ A₁) at `row`. H depends on X′ ∩ Y′ and X′ alone, so answers are kept."""
    core, hull = chain.sets[CORE], chain.sets[HULL]
    code = 0
    for node in range(len(core)):
        core[node], hull[node] = x_prime[node] & y_prime[node], x_prime[node]
        code = (code * 1000003 + core[node] + 2 * hull[node]) & 0xFFFFFFFFFF
    memo = sweep.memo[(code ^ code >> 17) % len(sweep.memo)]
    known = True
    for node in range(len(core)):
        known &= memo[node] & 3 == core[node] + 2 * hull[node]
    if not known:
        for arc in range(len(sweep.weights)):
            flow.capacity[arc] = sweep.weights[arc]
        grow_chain(flow, chain)
        for node in range(len(core)):
            memo[node] = (
                core[node] + 2 * hull[node] + 4 * chain.sets[A_SET, node] + 8 * chain.sets[B_SET, node]
            )
    for node in range(len(core)):
        sweep.sets[row, node] = memo[node] & 8
        sweep.sets[row + 1, node] = y_prime[node] or memo[node] & 4 > 0


@compiled
def sweep_tuples(
    anchored: Flow, flow: Flow, chain: Chain, sweep: Sweep, z: int, w: int, nodes: Ints,
    limit: int, enough: int, effort: int,
) -> bool:  # fmt: skip
    """Try each x and y of `nodes` for which d_in(X′) and d_in(Y′) are below `limit`.

    A limit other than UNLIMITED falls with the best value. Returns False if it left early: stopped, out
    of `effort`, or with a best value of at most `enough`.
    """
    sets, state, row = sweep.sets, sweep.state, sweep.row
    reset(anchored)
    place(anchored, w, SOURCE)
    if pin(anchored, z, SINK, limit) >= limit:
        return True
    count = 0
    for position in range(len(nodes)):  # x and y each lie in one of the two sets, and not in the other
        node, usable = nodes[position], nodes[position] != z and nodes[position] != w
        for side in (SINK, SOURCE):
            if usable:
                save(anchored)
                usable = pin(anchored, node, side, limit) < limit
                restore(anchored)
        sweep.usable[count] = node
        count += usable

    for i in range(count):
        for j in range(i + 1, count):
            if flow.stop[0] or state[BEST] <= enough or anchored.state[WORK] + flow.state[WORK] > effort:
                return False
            x, y = sweep.usable[i], sweep.usable[j]
            row[0], row[1], row[2], row[3] = x, y, z, w
            row[4] = _primed_set(anchored, x, y, limit, sets[X_PRIME])
            if row[4] >= limit:
                continue
            row[5] = _primed_set(anchored, y, x, limit, sets[Y_PRIME])
            if row[5] >= limit:
                continue
            _isolate(flow, chain, sweep, z, SINK, sets[Z_PRIME])
            _isolate(flow, chain, sweep, w, SOURCE, sets[W_PRIME])
            for own in range(2):
                for node in range(sets.shape[1]):
                    sets[2 + own, node] = sets[own, node] | sets[Z_PRIME, node]
                    sets[4 + own, node] = sets[own, node] > sets[W_PRIME, node]
                _chain_candidate(flow, chain, sweep, sets[own], sets[1 - own], 6 + 2 * own)
            if flow.stop[0]:
                return False

            for candidate in range(5):  # (xii) and (xiii)
                a, b = sets[2 * candidate], sets[2 * candidate + 1]
                row[6 + candidate] = bicut_value(chain.tails, chain.heads, sweep.weights, a, b)
                if row[6 + candidate] < state[BEST]:
                    state[BEST], state[BEST_CANDIDATE] = row[6 + candidate], min(candidate, 3)
                    state[BEST_X], state[BEST_Y] = (y, x) if candidate == 4 else (x, y)
                    copy_set(a, sets[BEST_A])
                    copy_set(b, sets[BEST_B])
            if limit < UNLIMITED:
                limit = min(limit, state[BEST])
            state[LEAST] = min(state[LEAST], max(row[4], row[5]))
            if state[TRIED] < len(sweep.table):
                for column in range(COLUMNS):
                    sweep.table[state[TRIED], column] = row[column]
            state[TRIED] += 1
    return True

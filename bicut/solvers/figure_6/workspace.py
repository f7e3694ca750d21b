"""The sets and numbers of Step 3. Compiled code cannot allocate, so they are made here, once a thread."""

from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, Mask, record
from bicut.flow.kernel import UNLIMITED, Flow
from bicut.flow.network import Network
from bicut.solvers.figure_1.chain import Chain, new_chain
from bicut.solvers.figure_6.memo import Memo, new_memo


class Row:
    """A tuple and its values."""

    x: int
    y: int
    z: int
    w: int
    into_x_prime: int  # d_in(X′)
    into_y_prime: int
    plain: int  # β(X′, Y′)
    grown: int  # β(X′ ∪ Z′, Y′ ∪ Z′)
    shrunk: int  # β(X′ ∖ W′, Y′ ∖ W′)
    chained: int  # β(B₁, Y′ ∪ A₁)
    chained_swapped: int  # the same for the tuple (y, x, z, w)


class Best:
    mu2: int
    x: int  # of the tuple that gave it
    y: int
    candidate: int  # from 0 to 3
    least_cut: int  # the least max(d_in(X′), d_in(Y′)) of any tuple, which bounds β from below
    tried: int  # tuples, with both orders of x and y counted as one


class Step(NamedTuple):
    """What (i) to (xiii) compute, under the paper's names."""

    row: Row
    weights: Ints  # D
    x_prime: Mask
    y_prime: Mask
    e1: Mask  # over the arcs
    e2: Mask
    d1: Ints  # weights
    d2: Ints
    z_prime: Mask
    w_prime: Mask
    a: Mask  # the candidates' sets, in the order of Row
    b: Mask
    best: Best
    best_a: Mask
    best_b: Mask


class Workspace(NamedTuple):
    anchored: Flow  # holds the w→z flow, from which X′ and Y′ continue
    flow: Flow
    chain: Chain
    memo: Memo
    step: Step
    usable: Ints  # the nodes that can be x or y
    table: np.ndarray  # takes each Row for as long as it has room


def new_workspace(network: Network, stop: Ints, table_rows: int = 0) -> Workspace:
    size, arcs = network.size, len(network.weights)
    step = Step(
        record(Row),
        network.weights,
        x_prime=np.zeros(size, np.bool_),
        y_prime=np.zeros(size, np.bool_),
        e1=np.zeros(arcs, np.bool_),
        e2=np.zeros(arcs, np.bool_),
        d1=np.zeros(arcs, np.int64),
        d2=np.zeros(arcs, np.int64),
        z_prime=np.zeros(size, np.bool_),
        w_prime=np.zeros(size, np.bool_),
        a=np.zeros((5, size), np.bool_),
        b=np.zeros((5, size), np.bool_),
        best=record(Best),
        best_a=np.zeros(size, np.bool_),
        best_b=np.zeros(size, np.bool_),
    )
    step.best.mu2 = step.best.least_cut = UNLIMITED
    table = np.empty(table_rows, np.asarray(step.row).dtype)
    flows = network.flow(stop), network.flow(stop)
    return Workspace(*flows, new_chain(network), new_memo(size), step, np.zeros(size, np.int64), table)


def candidates(row: Row) -> tuple[int, int, int, int]:
    """The four values of (xii)."""
    return int(row.plain), int(row.grown), int(row.shrunk), int(row.chained)

"""A shortcut for (x): H depends on X′ ∩ Y′ and X′ alone, so Fig. 1's answer on it can be kept.

An entry is used only if both its sets are equal to those in hand, so a clash of hashes costs time alone.
"""

from typing import NamedTuple

import numpy as np

from bicut.flow.jit import Ints, Mask, inner
from bicut.flow.kernel import Flow
from bicut.flow.masks import assign
from bicut.solvers.figure_1.algorithm import grow_chain
from bicut.solvers.figure_1.chain import Chain

_MOST_CELLS = 1 << 23  # entries times nodes


class Memo(NamedTuple):
    """By hash: a core and a hull, and Fig. 1's pair between them."""

    core: Mask
    hull: Mask
    a: Mask
    b: Mask


def new_memo(size: int) -> Memo:
    entries = max(1, min(_MOST_CELLS // size, size**4))
    return Memo(*np.zeros((4, entries, size), np.bool_))


@inner
def figure_1(flow: Flow, chain: Chain, memo: Memo, weights: Ints) -> tuple[Mask, Mask]:
    """Return Fig. 1's pair between chain.core and chain.hull. It lasts until the next call."""
    core, hull = chain.core, chain.hull
    code = 0
    for node in range(len(core)):
        code = (code * 1000003 + core[node] + 2 * hull[node]) & 0xFFFFFFFFFF
    entry, known = (code ^ code >> 17) % len(memo.core), True
    for node in range(len(core)):
        known &= (memo.core[entry, node] == core[node]) & (memo.hull[entry, node] == hull[node])
    if not known:
        for arc in range(len(weights)):
            flow.capacity[arc] = weights[arc]
        grow_chain(flow, chain)
        assign(memo.core[entry], core)
        assign(memo.hull[entry], hull)
        assign(memo.a[entry], chain.a)
        assign(memo.b[entry], chain.b)
    return memo.a[entry], memo.b[entry]

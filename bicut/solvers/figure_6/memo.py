"""A shortcut for (x): H depends on X′ ∩ Y′ and X′ alone, so Fig. 1's answer on it can be kept.

An entry is used only if both its sets are equal to those in hand, so a clash of hashes costs time alone.
"""

from typing import TypeAlias

import numpy as np

from bicut.flow.jit import Ints, Mask, inlined
from bicut.flow.kernel import Flow
from bicut.flow.masks import assign
from bicut.solvers.figure_1.algorithm import grow_chain
from bicut.solvers.figure_1.chain import Chain

_MOST_BYTES = 1 << 23

Memo: TypeAlias = Mask  # by hash, four sets: a core and a hull, and Fig. 1's pair between them


def new_memo(size: int) -> Memo:
    return np.zeros((max(1, min(_MOST_BYTES // (4 * size), size**4)), 4, size), np.bool_)


@inlined
def figure_1(flow: Flow, chain: Chain, memo: Memo, weights: Ints) -> tuple[Mask, Mask]:
    """Return Fig. 1's pair between chain.core and chain.hull. It lasts until the next call."""
    core, hull = chain.core, chain.hull
    code = 0
    for node in range(len(core)):
        code = (code * 1000003 + core[node] + 2 * hull[node]) & 0xFFFFFFFFFF
    entry, known = memo[(code ^ code >> 17) % len(memo)], True
    kept_core, kept_hull, a, b = entry[0], entry[1], entry[2], entry[3]
    for node in range(len(core)):
        known &= (kept_core[node] == core[node]) & (kept_hull[node] == hull[node])
    if not known:
        for arc in range(len(weights)):
            flow.capacity[arc] = weights[arc]
        grow_chain(flow, chain)
        assign(kept_core, core)
        assign(kept_hull, hull)
        assign(a, chain.a)
        assign(b, chain.b)
    return a, b

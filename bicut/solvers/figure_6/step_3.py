"""Step 3 of Fig. 6, (i) to (xiii), for one tuple."""

import numpy as np

from bicut.flow.jit import Ints, Mask, inlined, inner, unsigned
from bicut.flow.kernel import SINK, SOURCE, UNLIMITED, Flow, bicut_value, place, reset, restore, save, settle
from bicut.flow.masks import assign, difference, intersection, union
from bicut.solvers.figure_1.chain import Chain
from bicut.solvers.figure_6.memo import Memo, figure_1
from bicut.solvers.figure_6.workspace import Row, Step


@inlined
def try_tuple(anchored: Flow, flow: Flow, chain: Chain, memo: Memo, step: Step, limit: int) -> bool:
    """Try the tuple in step.row. `anchored` must hold a maximum w→z flow.

    Swapping x and y swaps X′ with Y′ and keeps Z′ and W′, so (y, x, z, w) is done too: it differs in the
    fourth candidate alone. Returns False if stopped, or if d_in(X′) or d_in(Y′) reaches `limit`.
    """
    row, best, tails, heads, d = step.row, step.best, chain.tails, chain.heads, step.weights
    x, y, z, w = row.x, row.y, row.z, row.w
    x_prime, y_prime, z_prime, w_prime, a, b = (
        step.x_prime,
        step.y_prime,
        step.z_prime,
        step.w_prime,
        step.a,
        step.b,
    )

    # (i) X′ is the minimal sink side of a minimum {w, y}→{x, z} cut.
    row.into_x_prime = _sink_side(x_prime, anchored, y, x, limit)
    if row.into_x_prime >= limit:
        return False
    # (ii) Y′ is that of a minimum {w, x}→{y, z} cut.
    row.into_y_prime = _sink_side(y_prime, anchored, x, y, limit)
    if row.into_y_prime >= limit:
        return False
    # (iii) E₁ = E[X′] ∪ E[Y′]
    _arcs_within(step.e1, tails, heads, x_prime, y_prime, np.False_)
    # (iv) E₂ = E[V∖X′] ∪ E[V∖Y′]
    _arcs_within(step.e2, tails, heads, x_prime, y_prime, np.True_)
    # (v) D₁ is D with E₁ doubled.
    _double(step.d1, d, step.e1)
    # (vi) D₂ is D with E₂ doubled.
    _double(step.d2, d, step.e2)
    # (vii) Z′ is the sink side of a minimum {w, x, y}→{z} cut in D₁.
    _isolate(z_prime, flow, step.d1, row, z, SINK)
    # (viii) W′ is the source side of a minimum {w}→{x, y, z} cut in D₂.
    _isolate(w_prime, flow, step.d2, row, w, SOURCE)

    for fourth, own, other in ((3, x_prime, y_prime), (4, y_prime, x_prime)):
        # (ix) H has X′ ∩ Y′ as z′, and V∖X′ as w′. The figure prints V∖X′∖Y′, but the proof uses V∖X′.
        intersection(chain.core, own, other)
        assign(chain.hull, own)
        # (x) Fig. 1 finds A′ ⊊ B′ in H.
        # (xi) It returns them with z′ written out, and so as A₁ and B₁.
        a1, b1 = figure_1(flow, chain, memo, d)
        assign(a[fourth], b1)
        union(b[fourth], other, a1)
    if flow.stop[0]:
        return False

    # (xii) The candidates: (X′, Y′), (X′ ∪ Z′, Y′ ∪ Z′), (X′ ∖ W′, Y′ ∖ W′) and (B₁, Y′ ∪ A₁).
    for sets, primed in ((a, x_prime), (b, y_prime)):
        assign(sets[0], primed)
        union(sets[1], primed, z_prime)
        difference(sets[2], primed, w_prime)
    row.plain = bicut_value(tails, heads, d, a[0], b[0])
    row.grown = bicut_value(tails, heads, d, a[1], b[1])
    row.shrunk = bicut_value(tails, heads, d, a[2], b[2])
    row.chained = bicut_value(tails, heads, d, a[3], b[3])
    row.chained_swapped = bicut_value(tails, heads, d, a[4], b[4])
    # (xiii) The cheapest of them may improve on μ₂.
    for candidate, value in enumerate((row.plain, row.grown, row.shrunk, row.chained, row.chained_swapped)):
        if value < best.mu2:
            best.mu2, best.candidate = value, min(candidate, 3)
            best.x, best.y = (y, x) if candidate == 4 else (x, y)
            assign(step.best_a, a[candidate])
            assign(step.best_b, b[candidate])
    return True


@inner
def _sink_side(members: Mask, anchored: Flow, source: int, sink: int, limit: int) -> int:
    """Find the minimal sink side of a minimum {w, source}→{sink, z} cut, and return its value."""
    save(anchored)
    place(anchored, source, SOURCE)
    place(anchored, sink, SINK)
    value = settle(anchored, SINK, limit, members)
    restore(anchored)
    return value


@inner
def _arcs_within(arcs: Mask, tails: Ints, heads: Ints, p: Mask, q: Mask, complements: np.bool_) -> None:
    """E[P] ∪ E[Q], or the same of their complements."""
    for arc in range(len(arcs)):
        tail, head = unsigned(tails[arc]), unsigned(heads[arc])
        within_p = (p[tail] != complements) & (p[head] != complements)
        within_q = (q[tail] != complements) & (q[head] != complements)
        arcs[arc] = within_p | within_q


@inner
def _double(doubled: Ints, weights: Ints, arcs: Mask) -> None:
    for arc in range(len(weights)):
        doubled[arc] = 2 * weights[arc] if arcs[arc] else weights[arc]


@inner
def _isolate(members: Mask, flow: Flow, weights: Ints, row: Row, lone: int, side: int) -> None:
    """Find the minimal `side` of a minimum cut that parts `lone` from the tuple's other nodes."""
    for arc in range(len(weights)):
        flow.capacity[arc] = weights[arc]
    reset(flow)
    for node in (row.x, row.y, row.z, row.w):
        place(flow, node, side if node == lone else SOURCE + SINK - side)
    settle(flow, side, UNLIMITED, members)

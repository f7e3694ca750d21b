"""The values of ε on offer, and the one at which a graph shows the most of the proof."""

from fractions import Fraction

from bicut.proof.ledger import EPSILON
from bicut.records.trace import TraceRecord

EPSILONS = (
    str(EPSILON),
    *(f"1/{n}" for n in (300, 200, 100, 50, 20, 10, 5, 4, 3)),
    *("2/5", "1/2", "3/5", "2/3", "3/4", "9/10", "1"),
)


def least_needed(trace: TraceRecord) -> str | None:
    """Return the least ε at which σ is above (2 − ε)β."""
    return next(
        (one for one in EPSILONS if trace.step_one.sigma > (2 - Fraction(one)) * trace.optimum.value), None
    )


def opening_epsilon(trace: TraceRecord) -> Fraction:
    """Where Step 1 is optimal no ε makes the proof needed, and this is the paper's."""
    return Fraction((least_needed(trace) if trace.step_one.mu1 > trace.optimum.value else None) or EPSILON)

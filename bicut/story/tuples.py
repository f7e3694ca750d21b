"""Step 3 as a whole, in words and tallies: which candidates win, and which tuples are skipped."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from bicut.graph.weights import Weight, show
from bicut.records.sweep import MOST_NODES, Skip, SweepRecord, TupleRow

CANDIDATE_WORDS = ("Two cuts", "Grown", "Shrunk", "Chain")
SKIPS: dict[Skip | None, tuple[str, str]] = {
    None: ("Tried", "Nothing rules it out."),
    "step-one": (
        "Step 1 is optimal",
        "Its answer meets a proven lower bound, so no tuple can improve on it.",
    ),
    "misplaced": (
        "z or w misplaced",
        "No pair that beats Step 1 has z in both sets, or none has w in neither.",
    ),
    "twin": ("Has a twin", "No cheap set parts one of its nodes from another node, which stands in for it."),
    "dear": (
        "X′ or Y′ too dear",
        "One costs at least the best value so far; in the proof's tuple both cost at most β.",
    ),
    "settled": ("Already optimal", "The best value met the lower bound before its turn came."),
    "effort": ("Not needed", "The guarantee does not need it, and the allowance for such tuples was spent."),
}


@dataclass(frozen=True)
class Wins:
    """How one candidate fares over some tuples."""

    alone: int  # tuples on which it is cheaper than the other three
    tied: int  # and those on which it shares first place
    best: Weight


def winners(row: TupleRow) -> list[int]:
    least = min(row.candidates)
    return [candidate for candidate, value in enumerate(row.candidates) if value == least]


def wins(rows: Sequence[TupleRow]) -> list[Wins]:
    tally = Counter((c, len(best) == 1) for best in map(winners, rows) for c in best)
    return [Wins(tally[c, True], tally[c, False], min(row.candidates[c] for row in rows)) for c in range(4)]


def summary(record: SweepRecord) -> str:
    """Say what Step 3 did on this graph, and which tuples are listed."""
    mu1, value, total = show(record.mu1), show(record.value), f"{record.total:,}"
    if not record.total:
        return f"A tuple is four different nodes, and this graph has fewer. Step 1 alone is exact: β = {mu1}."
    if record.step_one_settles:
        done = (
            f"Step 1 gives {mu1} and that is proven optimal, so the default method skips all {total} tuples."
        )
    else:
        gain = f"brings that down to {value}" if record.value < record.mu1 else "finds nothing cheaper"
        done = f"Step 1 gives {mu1}. The default method tries {record.tried:,} of {total} tuples, and {gain}."
    if not record.rows:
        return f"{done} To show what they would give, here are some that Show finds."
    if not record.every_tuple:
        some = "those" if len(record.rows) == record.tried else f"the first {len(record.rows):,}"
        return f"{done} Past {MOST_NODES} nodes there are too many to list, so here are {some} that it tried."
    return f"{done} All are worked out here."

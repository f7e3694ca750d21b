"""The record of Step 3 as a whole: each tuple's candidates, and which tuples the default method skips."""

from dataclasses import dataclass
from typing import Literal

from bicut.graph.digraph import Digraph
from bicut.graph.weights import Weight
from bicut.records.trace import Tuple

MOST_NODES = 12  # for listing every tuple
MOST_ROWS = 12 * 11 * 10 * 9

# "step-one": μ₁ meets a lower bound, so no tuple is needed.
# "twin": no set cheaper than μ₁ separates one of its nodes from an earlier node, which stands in for it.
# "misplaced": no pair cheaper than μ₁ has z in both sets, or none has w in neither.
# "dear": d_in(X′) or d_in(Y′) is at least the best value so far.
# "settled": the best value met the lower bound before its turn came.
# "effort": its turn came after the allowance for tuples that the guarantee does not need was spent.
Skip = Literal["step-one", "twin", "misplaced", "dear", "settled", "effort"]


@dataclass(frozen=True)
class TupleRow:
    nodes: Tuple
    x_prime_value: Weight  # d_in(X′)
    y_prime_value: Weight
    candidates: tuple[Weight, ...]
    skipped: Skip | None  # why the default method leaves it out


@dataclass(frozen=True)
class SweepRecord:
    graph: Digraph
    mu1: Weight
    value: Weight  # the default method's
    rows: tuple[TupleRow, ...]  # every tuple, or else the first MOST_ROWS that were not skipped
    every_tuple: bool
    tried: int  # how many the default method did not skip
    total: int
    step_one_settles: bool

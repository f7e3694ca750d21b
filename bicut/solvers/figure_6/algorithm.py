"""Fig. 6: the (2 − 1/448)-approximation of the global bicut."""

from fractions import Fraction

from bicut.solvers.figure_6.log import Log as Log
from bicut.solvers.figure_6.skipping import bound_from_below, try_tuples_that_matter
from bicut.solvers.figure_6.step_1 import minimum_cut_pair
from bicut.solvers.figure_6.sweep import try_every_tuple
from bicut.solvers.search import Search

FACTOR = 2 - Fraction(1, 448)


def approximate(search: Search, exhaustive: bool, log: Log) -> None:
    """Run Fig. 6, leaving μ and its pair in `search`."""
    # Step 1: the pair with the least σ gives μ₁.
    log.step_one = minimum_cut_pair(search)
    narrowing = bound_from_below(search, log.step_one)  # not in the paper

    # Steps 2 and 3: each tuple goes through step_3.try_tuple, which is (i) to (xiii), and gives μ₂.
    if exhaustive:
        try_every_tuple(search, log)
    elif narrowing and not search.settled:
        try_tuples_that_matter(search, narrowing, log)

    # Step 4: the search has kept the lesser of μ₁ and μ₂.
    log.cheaper_exists = bool(narrowing and narrowing.search.value < search.value)

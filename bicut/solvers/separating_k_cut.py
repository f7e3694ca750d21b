"""{s,t}-separating k-cut: Fig. 2, and CP-SAT where its lists grow too long."""

import numpy as np

from bicut.solvers.figure_2.algorithm import Log as Log
from bicut.solvers.figure_2.algorithm import enumerate_and_split
from bicut.solvers.figure_2.listing import TooManyCutsError
from bicut.solvers.search import Search


def separating_k_cut(s: int, t: int, k: int, exact: bool, exhaustive: bool, search: Search, log: Log) -> None:
    """Leave the k parts in `search`, those of s and t last. The network is symmetric."""
    network = search.network
    lightest = [node for node in np.argsort(network.in_degree, kind="stable").tolist() if node not in (s, t)]
    alone = [*lightest[: k - 2], s]
    search.offer_partition(*(network.mask([node]) for node in alone), ~network.mask(alone))
    try:
        enumerate_and_split(s, t, k, exhaustive and not exact, search, log, brief=exact)
    except TooManyCutsError:
        log.handed_over = not (exact or search.settled)
    if search.settled:
        return
    from bicut.solvers.exact.cp_sat import solve_k_cut

    solve_k_cut(search, s, t, k)

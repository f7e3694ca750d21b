"""The exact {s,t}-bicut and (s,r,t)-linear-3-cut of a grid, against plain models in CP-SAT and HiGHS."""

import sys
from functools import partial

import bicut
from benchmarks import families, peers
from benchmarks.tables import heading, least_time, row, show

_PEER_LIMIT = 12.0  # seconds


def against_models() -> None:
    heading(
        "Problem", "Seed", "Optimum", "`paper`'s bound", "Exact", "CP-SAT", "HiGHS", "Better peer ÷ exact"
    )
    for seed in range(3):
        graph = families.build(families.grid_with_hubs, 50, seed)
        for name, solve, ends in (
            ("{s,t}-bicut", partial(bicut.st_bicut, graph, 0, 1), (([0], [1]), ([1], [0]))),
            ("Linear 3-cut", partial(bicut.linear_3_cut, graph, 0, 1, 2), (([1], [0, 2]), ([1, 2], [0]))),
        ):
            seconds, best = least_time(partial(solve, method="exact"))
            runs = [peers.two_sets(solver, graph, ends, _PEER_LIMIT) for solver in ("CP_SAT", "HIGHS")]
            if not best.optimal or any(value not in (None, best.value) for _, value in runs):
                sys.exit(f"The values disagree: {best}, {runs}")
            marks = ["> " * (value is None) for _, value in runs]
            taken, mark = min(zip((taken for taken, _ in runs), marks, strict=True))
            cells = (mark + show(taken) for mark, (taken, _) in zip(marks, runs, strict=True))
            row(
                name,
                seed,
                best.value,
                solve().lower_bound,
                show(seconds),
                *cells,
                f"{mark}{taken / seconds:.0f}",
            )

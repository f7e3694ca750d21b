"""The global bicut against one global minimum cut by LEMON's Hao–Orlin. Needs g++ and liblemon-dev."""

import statistics
import subprocess
import sys
import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

import networkx as nx

import bicut
from benchmarks import families
from benchmarks.tables import heading, least_time, row, show

HaoOrlin = Callable[["nx.DiGraph[int]"], tuple[float, int]]  # gives the seconds and the minimum cut
GRACE = 0.01  # seconds added to the yardstick, for the way from NetworkX and back
_RINGS, _THIN, _FANS = (300, 1000, 10_000), (1000, 10_000), (150, 1500)
# Each family's sizes, the last with ten times the arcs of the one before, and the ratio to stay within.
TARGETS: dict[families.Family, tuple[tuple[int, ...], int | None]] = {
    families.ring_with_weak_arcs: (_RINGS, 5),
    families.broken_ring: (_RINGS, 5),
    families.weak_ring_with_chords: (_RINGS, 5),
    families.broken_ring_with_chords: (_RINGS, 5),
    families.ladder: (_THIN, 5),
    families.grid_3_wide: (_THIN, 5),
    families.grid_4_wide: (_THIN, 5),
    families.tree_of_cycles: (_THIN, 5),
    families.series_parallel: (_THIN, 5),
    families.fan_with_8_hubs: (_FANS, 20),
    families.varied_fan_with_8_hubs: (_FANS, 20),
    families.varied_fan_with_10_hubs: (_FANS, 20),
    families.varied_fan_with_12_hubs: ((1500, 15_000), 20),
    families.supply_network: (_FANS, 20),
    families.cycle: (_THIN, None),
    families.two_way_ring: (_THIN, None),
    families.circulant: (_THIN, None),
    families.uneven_fan: ((300, 3000), None),
    families.wide_fan: ((300, 3000), None),
    families.complete: ((400, 1265), None),
    families.weighted: ((10_000, 100_000), None),
}
_MOST_GROWTH = 12  # of the time and of the memory, for ten times the arcs
_TOP = _MOST_SOLVES = 10
_MEMBERS = ((0, 1), (3, 10**6), (1, 1), (2, 1))  # the seed, and how much finer the weights are
_SECONDS_A_SIZE = 0.5  # of timings, after which no further member is started


class _Times(NamedTuple):
    peer: float
    exact: float
    paper: float

    @property
    def ratio(self) -> float:
        return max(self.exact, self.paper) / (self.peer + GRACE)


@contextmanager
def hao_orlin() -> Iterator[HaoOrlin]:
    def run(graph: "nx.DiGraph[int]") -> tuple[float, int]:
        arcs = (f"{tail} {head} {data['weight']}" for tail, head, data in graph.edges(data=True))
        text = "\n".join((f"{len(graph)} {graph.size()}", *arcs))
        value, seconds = subprocess.check_output([driver], input=text, text=True).split()
        return float(seconds), int(value)

    with tempfile.TemporaryDirectory() as folder:
        driver, source = Path(folder) / "hao_orlin", Path(__file__).with_name("hao_orlin.cpp")
        if subprocess.run(["g++", "-O2", "-w", "-o", driver, source], check=False).returncode:
            sys.exit("The yardstick needs LEMON's headers: apt-get install liblemon-dev")
        yield run


def _times(peer: HaoOrlin, graph: "nx.DiGraph[int]") -> _Times:
    seconds, least_cut = peer(graph)
    exact, best = least_time(partial(bicut.global_bicut, graph, method="exact"))
    paper, default = least_time(partial(bicut.global_bicut, graph))
    if not (best.optimal and least_cut <= best.value <= default.value and default.lower_bound <= best.value):
        sys.exit(f"The values disagree: λ = {least_cut}, {best}, {default}")
    return _Times(seconds, exact, paper)


def _megabytes(graph: "nx.DiGraph[int]") -> float:
    tracemalloc.start()
    bicut.global_bicut(graph, method="exact")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 2**20


def _judged(ratio: float, target: int | None) -> str:
    return f"{ratio:.1f}" + " (missed)" * (target is not None and ratio > target)


def against_hao_orlin(only: str) -> None:
    ratios = []
    with hao_orlin() as peer:
        heading(
            "Family",
            "Sizes",
            "Ratios",
            "Target",
            "Arcs",
            "Hao–Orlin",
            "Exact",
            "Default",
            "MB",
            "Growth: time, memory",
        )
        for family, (sizes, target) in TARGETS.items():
            if only not in family.__name__:
                continue
            runs, memory = [], []
            for size in sizes:
                first = families.build(family, size)
                runs.append(times := [_times(peer, first)])
                for seed, unit in _MEMBERS[1:]:
                    if sum(map(sum, times)) < _SECONDS_A_SIZE:
                        times.append(_times(peer, families.build(family, size, seed, unit)))
                memory.append(_megabytes(first))
            worst = [max(member.ratio for member in times) for times in runs]
            ratios += worst
            growth = runs[-1][0].exact / runs[-2][0].exact, memory[-1] / memory[-2]
            row(
                f"`{family.__name__}`",
                " · ".join(f"{size:,}" for size in sizes),
                " · ".join(_judged(ratio, target) for ratio in worst),
                target or "",
                f"{first.size():,}",
                *map(show, runs[-1][0]),
                f"{memory[-1]:.0f}",
                ", ".join(_judged(factor, target and _MOST_GROWTH) for factor in growth),
            )
    if ratios:
        print(f"\nThe median ratio is {statistics.median(ratios):.1f}, and the worst is {max(ratios):.1f}.")


def ranking_against_one_solve(only: str) -> None:
    heading("Family", "Sizes", f"Top {_TOP} ÷ one exact solve", "Target")
    for family in (families.two_way_ring, families.ring_with_weak_arcs, families.broken_ring):
        if only in family.__name__:
            worst = (
                max(_solves(families.build(family, size, *member)) for member in _MEMBERS[:2])
                for size in _THIN
            )
            ratios = " · ".join(_judged(ratio, _MOST_SOLVES) for ratio in worst)
            row(f"`{family.__name__}`", " · ".join(f"{size:,}" for size in _THIN), ratios, _MOST_SOLVES)


def _solves(graph: "nx.DiGraph[int]") -> float:
    one, best = least_time(partial(bicut.global_bicut, graph, method="exact"))
    all_of_them, ranked = least_time(partial(bicut.global_bicut, graph, top=_TOP))
    if not (ranked.ranking and ranked.ranking.proven == _TOP and ranked.value == best.value):
        sys.exit(f"The ranking is not proven, or starts elsewhere: {best}, {ranked}")
    return all_of_them / one

"""The global bicut against one global minimum cut by LEMON's Hao–Orlin. Needs g++ and liblemon-dev."""

import statistics
import subprocess
import sys
import tempfile
import tracemalloc
from functools import partial
from pathlib import Path

import networkx as nx

import bicut
from benchmarks import families
from benchmarks.tables import heading, least_time, row, show

_GRACE = 0.01  # seconds added to the yardstick, for the way from NetworkX and back
# Each family's sizes, of which the second has ten times the arcs.
_SIZES = {
    families.cycle: (1000, 10_000),
    families.two_way_ring: (1000, 10_000),
    families.circulant: (1000, 10_000),
    families.uneven_fan: (300, 3000),
    families.complete: (400, 1265),
    families.weighted: (10_000, 100_000),
    families.broken_ring: (1000,),
    families.fan_with_8_hubs: (200,),
    families.ring_with_weak_arcs: (300,),
}
_MEMBERS = ((0, 1), (1, 1), (2, 1), (3, 10**6))  # the seed, and how much finer the weights are
_SECONDS_A_ROW = 4  # after which no further member is started


def _hao_orlin(driver: Path, graph: "nx.DiGraph[int]") -> tuple[float, int]:
    arcs = (f"{tail} {head} {data['weight']}" for tail, head, data in graph.edges(data=True))
    text = "\n".join((f"{len(graph)} {graph.size()}", *arcs))
    value, seconds = subprocess.check_output([driver], input=text, text=True).split()
    return float(seconds), int(value)


def _times(driver: Path, graph: "nx.DiGraph[int]") -> tuple[float, float, float]:
    peer, least_cut = _hao_orlin(driver, graph)
    exact, best = least_time(partial(bicut.global_bicut, graph, method="exact"))
    paper, default = least_time(partial(bicut.global_bicut, graph))
    if not (best.optimal and least_cut <= best.value <= default.value and default.lower_bound <= best.value):
        sys.exit(f"The values disagree: λ = {least_cut}, {best}, {default}")
    return peer, exact, paper


def _ratio(times: tuple[float, float, float]) -> float:
    return max(times[1:]) / (times[0] + _GRACE)


def _megabytes(graph: "nx.DiGraph[int]") -> float:
    tracemalloc.start()
    bicut.global_bicut(graph, method="exact")
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak / 2**20


def against_hao_orlin(only: str) -> None:
    ratios = []
    with tempfile.TemporaryDirectory() as folder:
        driver, source = Path(folder) / "hao_orlin", Path(__file__).with_name("hao_orlin.cpp")
        if subprocess.run(["g++", "-O2", "-w", "-o", driver, source], check=False).returncode:
            sys.exit("The yardstick needs LEMON's headers: apt-get install liblemon-dev")
        heading("Graph", "Arcs", "Members", "Hao–Orlin", "Exact", "Default", "Ratio", "MB")
        for family, size in ((family, size) for family, sizes in _SIZES.items() for size in sizes):
            if only not in (name := f"{family.__name__}({size})"):
                continue
            runs: list[tuple[float, float, float]] = []
            for seed, unit in _MEMBERS:
                if sum(map(sum, runs)) < _SECONDS_A_ROW:
                    graph = families.build(family, size, seed, unit)
                    runs.append(_times(driver, graph))
            worst = max(runs, key=_ratio)
            ratios.append(_ratio(worst))
            memory = f"{_megabytes(graph):.1f}" if len(_SIZES[family]) > 1 else ""
            row(f"`{name}`", f"{graph.size():,}", len(runs), *map(show, worst), f"{ratios[-1]:.1f}", memory)
    if ratios:
        print(f"\nThe median ratio is {statistics.median(ratios):.1f}, and the worst is {max(ratios):.1f}.")

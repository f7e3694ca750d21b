"""Run our solvers and their peers side by side, check that they agree, and print ratios and peak memory.

    python -m benchmarks.solvers [PART ...] [--graphs FOLDER] [--only TEXT] [--plot FILE.svg]
    python -m benchmarks.solvers --against CHECKOUT

Times are processor time, from a NetworkX graph to a checked answer, after compiling. Needs Linux.
"""

import argparse
import random
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any

import networkx as nx

import bicut
from benchmarks.compare import compare
from benchmarks.reading import peak_megabytes
from benchmarks.tables import heading, least_time, row, show
from benchmarks.yardstick import against_hao_orlin, ranking_against_one_solve
from bicut.examples import generators, samples
from bicut.solvers.warm_up import warm_up

PEER_LIMIT = 4.0  # seconds
PARTS = ("yardstick", "ranking", "flows", "terminals", "peers")
Graph = Any


@dataclass(frozen=True)
class Run:
    value: int | None
    proven: bool
    seconds: float
    megabytes: float


def graphs() -> dict[str, Graph]:
    """Families that strain different parts of the solvers, under names of the form family-size."""
    made = {f"weighted-{n}": generators.random_digraph(n, 3 * n) for n in (8, 20)}
    made |= {f"weighted-{n}": generators.random_digraph(n, 8 * n) for n in (30, 100, 300, 1000, 10_000)}
    made |= {f"regular-{n}": generators.regular(n) for n in (30, 100, 300, 1000)}
    base = samples.load("chain-wins")
    made |= {
        f"clusters-{n}": generators.clusters(base, n // len(base.nodes), scale=3) for n in (60, 300, 1020)
    }
    made |= {"fan-30": generators.fan(30), "torus-10": generators.torus(10)}
    found = {name: document.to_networkx() for name, document in made.items()}
    for n in (30, 100, 300, 1000):  # regular graphs are settled by their balance, so upset it
        graph, rng = found[f"regular-{n}"].copy(), random.Random(n)
        graph.add_edges_from((tuple(rng.sample(list(graph), 2)) for _ in range(n // 10)), weight=1)  # type: ignore[misc]
        found[f"unbalanced-{n}"] = graph
    return found


def solve(solver: str, graph: Graph) -> tuple[int | None, bool]:
    if solver in ("cp-sat", "networkx"):
        from benchmarks import peers

        return peers.cp_sat(graph, PEER_LIMIT) if solver == "cp-sat" else (peers.figure_6(graph), False)
    nodes = list(graph)
    s, t = nodes[0], nodes[-1]
    ours: dict[str, Callable[[], bicut.Result]] = {
        "exact": lambda: bicut.global_bicut(graph, method="exact"),
        "paper": lambda: bicut.global_bicut(graph),
        "exhaustive": lambda: bicut.global_bicut(graph, exhaustive=True),
        "lin3cut": lambda: bicut.linear_3_cut(graph, s, t),
        "k=3": lambda: bicut.separating_k_cut(graph, s, t, 3),
        "k=4": lambda: bicut.separating_k_cut(graph, s, t, 4),
    }
    result = ours[solver]()
    return int(result.value), result.optimal


def _measure(solver: str, graph: Graph) -> Run:
    solve(solver, nx.DiGraph([(str(i), str((i + 1) % 4), {"weight": 1}) for i in range(4)]))
    seconds, (value, proven) = least_time(lambda: solve(solver, graph))
    return Run(value, proven, seconds, peak_megabytes())


def measure(solver: str, graph: Graph) -> Run:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(_measure, solver, graph).result()


def agree(condition: bool, name: str, *runs: Run) -> None:
    if not condition:
        sys.exit(f"The values on {name} disagree: {runs}")


def against_cp_sat(chosen: dict[str, Graph]) -> dict[str, tuple[Run, Run]]:
    heading("Graph", "β", "Exact", "Fig. 6", "Fig. 1", "CP-SAT", "CP-SAT ÷ exact", "Peak MB: ours, CP-SAT")
    runs = {}
    for name, graph in chosen.items():
        exact, paper, chain, peer = (
            measure(solver, graph) for solver in ("exact", "paper", "lin3cut", "cp-sat")
        )
        assert exact.value is not None
        assert paper.value is not None
        agree(exact.proven and exact.value <= paper.value <= 2 * exact.value, name, exact, paper)
        agree(
            peer.value == exact.value or (not peer.proven and (peer.value or 2**63) > exact.value),
            name,
            exact,
            peer,
        )
        over = "" if peer.proven else "> "
        row(
            name,
            exact.value,
            *(show(run.seconds) for run in (exact, paper, chain)),
            over + show(peer.seconds),
            f"{over}{peer.seconds / exact.seconds:.0f}",
            f"{max(exact.megabytes, paper.megabytes):.0f}, {peer.megabytes:.0f}",
        )
        runs[name] = exact, peer
    ratios = [peer.seconds / exact.seconds for exact, peer in runs.values()]
    finished = [peer.seconds / exact.seconds for exact, peer in runs.values() if peer.proven]
    for label, values in (("all graphs", ratios), ("the graphs that CP-SAT finished", finished)):
        if values:
            print(f"\nGeometric mean of CP-SAT ÷ exact over {label}: {statistics.geometric_mean(values):.0f}")
    return runs


def against_networkx(chosen: dict[str, Graph]) -> None:
    heading("Graph", "Exhaustive sweep", "NetworkX, word for word", "Ratio")
    for name, graph in chosen.items():
        if len(graph) <= 10:
            ours, peer = measure("exhaustive", graph), measure("networkx", graph)
            agree(ours.value == peer.value, name, ours, peer)
            row(name, show(ours.seconds), show(peer.seconds), f"{peer.seconds / ours.seconds:.0f}")
        elif len(graph) <= 20:
            row(name, show(measure("exhaustive", graph).seconds), "not run", "")


def separating_cuts(chosen: dict[str, Graph]) -> None:
    heading("Graph", "Fig. 2, k = 3", "Fig. 2, k = 4")
    hundreds = {name: graph for name, graph in chosen.items() if len(graph) == 100}
    for name, graph in {"karate": nx.karate_club_graph(), **hundreds}.items():
        row(name, *(show(measure(solver, graph).seconds) for solver in ("k=3", "k=4")))


def plot(chosen: dict[str, Graph], runs: dict[str, tuple[Run, Run]], path: Path) -> None:
    import matplotlib
    from matplotlib.figure import Figure

    families = defaultdict(list)
    for name in sorted(runs, key=lambda name: len(chosen[name])):
        families[name.partition("-")[0]].append(name)
    figure = Figure(figsize=(8, 4.2), layout="constrained")
    axes = figure.subplots()
    growing = [(family, names) for family, names in families.items() if len(names) > 1]
    for (family, names), colour in zip(growing, ("#0072B2", "#D55E00", "#009E73", "#CC79A7"), strict=False):
        sizes = [len(chosen[name]) for name in names]
        for side, (label, style) in enumerate((("bicut", "o-"), ("CP-SAT", "x--"))):
            axes.loglog(
                sizes,
                [runs[name][side].seconds for name in names],
                style,
                c=colour,
                label=f"{family}, {label}",
            )
    axes.set(xlabel="nodes", ylabel="processor seconds", title="Exact global bicut")
    figure.legend(loc="outside right center", frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "bicut"}):
        figure.savefig(path, metadata={"Date": None})


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument(
        "--graphs", type=Path, help="use this folder's CSV files, with whole weights, instead"
    )
    parser.add_argument("parts", nargs="*", metavar="PART", help=f"of {', '.join(PARTS)}; all by default")
    parser.add_argument("--only", default="", help="use the graphs whose name contains this")
    parser.add_argument(
        "--plot", type=Path, help="draw the growth of the exact solvers' times into this file"
    )
    parser.add_argument("--against", type=Path, help="compare with this checkout, and not with the peers")
    args = parser.parse_args()
    if unknown := set(args.parts) - set(PARTS):
        parser.error(f"there is no part {unknown.pop()}")
    parts = args.parts or (["peers"] if args.graphs or args.against else PARTS)
    warm_up()
    if "yardstick" in parts:
        against_hao_orlin(args.only)
    if "ranking" in parts:
        ranking_against_one_solve(args.only)
    if "flows" in parts:  # imported late, so that OR-Tools is not in the memory of our own measurements
        from benchmarks.flows import against_or_tools

        against_or_tools()
    if "terminals" in parts:
        from benchmarks.terminals import against_models

        against_models()
    if "peers" not in parts:
        return
    found = (
        {path.stem: bicut.read_graph(path) for path in sorted(args.graphs.glob("*.csv"))}
        if args.graphs
        else graphs()
    )
    chosen = {name: graph for name, graph in found.items() if args.only in name}
    if args.against:
        compare(args.against, chosen)
        return
    runs = against_cp_sat(chosen)
    against_networkx(chosen)
    separating_cuts(chosen)
    if args.plot:
        plot(chosen, runs, args.plot)


if __name__ == "__main__":
    main()

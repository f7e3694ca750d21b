"""Time this checkout against another, in turns and in processor time, and check that they agree."""

import json
import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.tables import heading, row, show

# It runs in both checkouts, so it uses the public functions alone.
_WORKER = """
import json, pickle, sys, time
import bicut
graphs = pickle.load(open(sys.argv[1], "rb"))
for line in sys.stdin:
    name, function, terminals, options = json.loads(line)
    nodes = list(graphs[name])
    start = time.process_time()
    result = getattr(bicut, function)(graphs[name], *[nodes[0], nodes[-1]][:terminals], **options)
    print(json.dumps([time.process_time() - start, str(result.value)]), flush=True)
"""
_START = (
    "import time, bicut, networkx; bicut.global_bicut(networkx.cycle_graph(5)); print(time.process_time())"
)
# Each solver's function, terminals and options, and the most nodes that it is run on.
_SOLVERS: dict[str, tuple[str, int, dict[str, Any], int]] = {
    "Exact": ("global_bicut", 0, {"method": "exact"}, 1100),
    "Fig. 6": ("global_bicut", 0, {}, 1100),
    "Every tuple": ("global_bicut", 0, {"exhaustive": True}, 20),
    "{s,t}-bicut": ("st_bicut", 2, {}, 1100),
    "Fig. 1": ("linear_3_cut", 2, {}, 300),
    "Fig. 2": ("separating_k_cut", 2, {"k": 3}, 100),
}
_ROUNDS = 5


def compare(other: Path, graphs: dict[str, Any]) -> None:
    trees = [other.resolve(), Path(__file__).parents[1]]
    places: list[dict[str, Any]] = [
        {"cwd": tree, "env": os.environ | {"PYTHONPATH": str(tree)}, "text": True} for tree in trees
    ]
    heading("Solver", "The other checkout", "This one", "Ratio")
    with tempfile.NamedTemporaryFile() as file:
        pickle.dump(graphs, file)
        file.flush()
        command, pipe = [sys.executable, "-c", _WORKER, file.name], subprocess.PIPE
        with (
            subprocess.Popen(command, stdin=pipe, stdout=pipe, **places[0]) as before,
            subprocess.Popen(command, stdin=pipe, stdout=pipe, **places[1]) as after,
        ):
            for solver, (*call, most_nodes) in _SOLVERS.items():
                names = [name for name, graph in graphs.items() if len(graph) <= most_nodes]
                if times := [_in_turns([before, after], [name, *call]) for name in names]:
                    _report(solver, *map(sum, zip(*times, strict=True)))
    starts = [
        [float(subprocess.check_output([sys.executable, "-c", _START], **place)) for place in places]
        for _ in range(_ROUNDS)
    ]
    _report("Start-up", *map(min, zip(*starts, strict=True)))


def _in_turns(workers: list[subprocess.Popen[str]], call: list[object]) -> list[float]:
    """Return each worker's least time."""
    times, values = [list[float]() for _ in workers], set()
    for _ in range(_ROUNDS):
        for worker, own in zip(workers, times, strict=True):
            assert worker.stdout
            print(json.dumps(call), file=worker.stdin, flush=True)
            seconds, value = json.loads(worker.stdout.readline())
            own.append(seconds)
            values.add(value)
    if len(values) > 1:
        sys.exit(f"The checkouts disagree on {call}: {values}")
    return list(map(min, times))


def _report(solver: str, before: float, after: float) -> None:
    row(solver, show(before), show(after), f"{after / before:.2f}")

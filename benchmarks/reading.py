"""Time and memory to read each format, and time beside the quickest libraries that read a table.

    python -m benchmarks.reading [--arcs N] [FORMAT ...]
    python -m benchmarks.reading --peers [--arcs N]

Each file is read in a process of its own. The time is its processor time for `read_file`, and the memory is
how far its peak rose meanwhile. The graphs are random, with ten arcs for each node. Needs Linux.

With --peers, bicut and each peer read the larger file by turns in one process, and the least of five times
counts, so imports do not. A peer returns a table, and bicut a graph with exact weights.
"""

import argparse
import json
import math
import random
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from bicut.examples import generators
from bicut.formats import csv_text, read_file, write_file
from bicut.formats.readers import arrow_text
from bicut.graph.document import GraphDocument

Writer = Callable[[GraphDocument, Path], object]


def template(head: str, arc: str, tail: str = "") -> Writer:
    """Return a writer for a format that numbers its nodes from 1."""

    def write(document: GraphDocument, path: Path) -> None:
        number = {node: at for at, node in enumerate(document.nodes, 1)}
        arcs = "".join(arc.format(number[u], number[v], weight) for u, v, weight in document.arcs)
        path.write_text(head.format(n=len(number), m=len(document.arcs)) + arcs + tail)

    return write


def node_link(document: GraphDocument, path: Path) -> None:
    links = [{"source": u, "target": v, "weight": weight} for u, v, weight in document.arcs]
    path.write_text(json.dumps({"nodes": [{"id": node} for node in document.nodes], "links": links}))


def matrix(document: GraphDocument, path: Path) -> None:
    """A full matrix with at least as many arcs, since a sparse one grows with the square of its nodes."""
    size, rng = math.isqrt(len(document.arcs)) + 2, random.Random(0)
    path.write_text(csv_text([(u != v) * rng.randint(1, 20) for v in range(size)] for u in range(size)))


def workbook(document: GraphDocument, path: Path) -> None:
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in (("source", "target", "weight"), *document.arcs):
        sheet.append(row)
    book.save(path)


WRITERS: dict[str, Writer] = {
    **dict.fromkeys(("csv", "csv.gz", "graphml", "dot", "json"), write_file),
    "arrows": lambda document, path: path.write_text(arrow_text.dumps(document)),
    "matrix": matrix,
    "node-link": node_link,
    "gml": template("graph [ directed 1\n", "edge [ source {} target {} weight {} ]\n", "]"),
    "gexf": template(
        '<gexf><graph defaultedgetype="directed"><edges>\n',
        '<edge source="{}" target="{}" weight="{}"/>\n',
        "</edges></graph></gexf>",
    ),
    "pajek": template("*Vertices {n}\n*Arcs\n", "{} {} {}\n"),
    "dimacs": template("p max {n} {m}\n", "a {} {} {}\n"),
    "mtx": template("%%MatrixMarket matrix coordinate integer general\n{n} {n} {m}\n", "{} {} {}\n"),
    "xlsx": workbook,
}


def peak_megabytes() -> float:
    """getrusage would report the parent's peak, which a new process inherits."""
    return int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024


def measure(path: Path) -> None:
    memory, start = peak_megabytes(), time.process_time()
    arcs = len(read_file(path).document.arcs)
    print(json.dumps([arcs, time.process_time() - start, peak_megabytes() - memory]))


def compare(formats: list[str], arcs: int, folder: Path) -> None:
    documents = [generators.random_digraph(size // 10, size) for size in (arcs, 10 * arcs)]
    print(f"| Format | {arcs:,} arcs | {10 * arcs:,} arcs | Growth of time | Growth of memory |")
    print("| --- | --- | --- | --- | --- |")
    for format in formats:
        figures = []
        for document in documents:
            path = folder / f"graph.{format}"
            WRITERS[format](document, path)
            call = [sys.executable, "-m", "benchmarks.reading", "--measure", str(path)]
            found, seconds, megabytes = json.loads(subprocess.check_output(call))
            assert found >= len(document.arcs) if format == "matrix" else found == len(document.arcs)
            figures.append((seconds, megabytes))
        cells = [f"{seconds:.2f} s, {megabytes:.0f} MB" for seconds, megabytes in figures]
        growth = [f"{large / max(small, 0.01):.1f}×" for small, large in zip(*figures, strict=True)]
        print("|", " | ".join([format, *cells, *growth]), "|", flush=True)


def least_seconds(readers: dict[str, Callable[[], object]]) -> dict[str, float]:
    times = dict.fromkeys(readers, math.inf)
    for _ in range(5):
        for name, read in readers.items():
            start = time.process_time()
            result = read()
            times[name] = min(times[name], time.process_time() - start)
            del result
    return times


def compare_with_peers(arcs: int, folder: Path) -> None:
    import pandas as pd
    from python_calamine import load_workbook

    document, rng = generators.random_digraph(arcs // 10, arcs), random.Random(0)
    number = {node: at for at, node in enumerate(document.nodes)}
    rows: dict[str, Callable[[int, int, object], str]] = {
        "CSV, numbered nodes": "{},{},{}".format,
        "CSV, names such as v12": "v{},v{},{}".format,
        "CSV, weights with two decimals": lambda u, v, w: f"{u},{v},{w}.{rng.randrange(100):02}",
        "CSV, all weights different": lambda u, v, _: f"{u},{v},{rng.random()}",
    }
    print("| File | bicut | Peer | Ratio |\n| --- | --- | --- | --- |")
    for label in [*rows, "Workbook"]:
        if label in rows:
            lines = (rows[label](number[u], number[v], weight) for u, v, weight in document.arcs)
            (path := folder / "graph.csv").write_text("\n".join(["source,target,weight", *lines, ""]))
            peers: dict[str, Callable[[], object]] = {"pandas.read_csv": partial(pd.read_csv, path)}
        else:
            workbook(document, path := folder / "graph.xlsx")
            peers = {
                "calamine": partial(lambda path: load_workbook(path).get_sheet_by_index(0).to_python(), path)
            }
        assert len(read_file(path).document.arcs) == arcs
        times = least_seconds({"bicut": partial(read_file, path), **peers})
        for peer in peers:
            ours, theirs = times["bicut"], times[peer]
            print(f"| {label} | {ours:.2f} s | {peer}, {theirs:.3f} s | {ours / theirs:.1f}× |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formats", nargs="*", metavar="FORMAT", help=", ".join(WRITERS))
    parser.add_argument("--arcs", type=int, default=50_000, help="the smaller size")
    parser.add_argument("--peers", action="store_true", help="compare with pandas and calamine")
    parser.add_argument("--measure", type=Path, help=argparse.SUPPRESS)
    args = parser.parse_args()
    if args.measure:
        measure(args.measure)
        return
    with tempfile.TemporaryDirectory() as folder:
        if args.peers:
            compare_with_peers(10 * args.arcs, Path(folder))
        else:
            compare(args.formats or list(WRITERS), args.arcs, Path(folder))


if __name__ == "__main__":
    main()

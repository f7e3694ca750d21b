"""`bicut solve`."""

import argparse
import json
from pathlib import Path

import bicut
from bicut.cli.reading import add_file, read_with_notes
from bicut.cli.terminal import add_json, add_time_limit, say, warn, watching
from bicut.formats.writing import spreadsheet_bytes
from bicut.graph.errors import BicutError

SUMMARY = "find a cut"
# The flags that each problem takes. A problem that takes --source needs it, and --sink too.
_PROBLEM_FLAGS = {
    "bicut": {"--exhaustive", "--top", "--disjoint", "--among"},
    "st-bicut": {"--source", "--sink"},
    "lin3cut": {"--source", "--sink", "--middle"},
    "sep-k-cut": {"--source", "--sink", "-k", "--exhaustive"},
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--problem", choices=list(_PROBLEM_FLAGS), default="bicut")
    parser.add_argument("--method", choices=["paper", "exact"], help="by default paper, or exact with --top")
    parser.add_argument(
        "--exhaustive", action="store_true", default=None, help="skip no tuple of Fig. 6, or cut of Fig. 2"
    )
    parser.add_argument("--source", metavar="S", help="the terminal s")
    parser.add_argument("--sink", metavar="T", help="the terminal t")
    parser.add_argument("--middle", metavar="R", help="the terminal r of lin3cut; by default any node")
    parser.add_argument("-k", type=int, help="the number of parts of sep-k-cut")
    parser.add_argument("--top", type=int, metavar="K", help="rank the K cheapest minimal bicuts")
    parser.add_argument(
        "--disjoint",
        action="store_true",
        default=None,
        help="rank only cuts that share no arc with an earlier one",
    )
    parser.add_argument("--among", nargs="*", action="extend", metavar="NODE", help="take s and t from these")
    parser.add_argument(
        "--protect",
        nargs=2,
        action="append",
        metavar=("TAIL", "HEAD"),
        help="never remove this arc; may be repeated",
    )
    parser.add_argument("--effect", action="store_true", help="say what the cut does to the graph")
    parser.add_argument("--cells", type=Path, metavar="CSV", help="write each node's cell to this file")
    parser.add_argument("--graphml", type=Path, metavar="OUT", help="write the graph with its cut and cells")
    add_time_limit(parser)
    add_json(parser)
    add_file(parser)


def run(args: argparse.Namespace) -> None:
    problem, flags = args.problem, _PROBLEM_FLAGS[args.problem]
    for flag in sorted(set().union(*_PROBLEM_FLAGS.values()) - flags):
        if getattr(args, flag.lstrip("-")) is not None:
            takers = " or ".join(name for name, taken in _PROBLEM_FLAGS.items() if flag in taken)
            raise BicutError(f"{flag} goes with --problem {takers}, not with {problem}.")
    reading = read_with_notes(args)  # the result repeats its doubts
    document = reading.document
    s = document.terminals.get("s") if args.source is None else args.source
    t = document.terminals.get("t") if args.sink is None else args.sink
    missing = [
        flag
        for flag, value in (("--source", s), ("--sink", t), ("-k", args.k))
        if flag in flags and value is None
    ]
    if missing:
        raise BicutError(f"--problem {problem} needs {' and '.join(missing)}.")
    result: bicut.Result
    with watching() as progress:
        options = {"protect": args.protect or (), "time_limit": args.time_limit, "progress": progress}
        options |= {"method": args.method} if args.method else {}
        if problem == "bicut":
            options |= {"top": args.top, "disjoint": bool(args.disjoint), "among": args.among}
            result = bicut.global_bicut(reading, exhaustive=bool(args.exhaustive), **options)
        elif problem == "st-bicut":
            result = bicut.st_bicut(reading, s, t, **options)
        elif problem == "lin3cut":
            result = bicut.linear_3_cut(reading, s, t, args.middle, **options)
        else:
            result = bicut.separating_k_cut(
                reading, s, t, args.k, exhaustive=bool(args.exhaustive), **options
            )
    _report(result, args)
    if args.cells:
        _write(args.cells, spreadsheet_bytes(result.cells_csv()))
    if args.graphml:
        _write(args.graphml, result.to_graphml(document.positions).encode())
    if problem == "bicut" and result.value == 0:
        warn("To solve the largest strongly connected component instead, add --largest-scc.")


def _report(result: bicut.Result, args: argparse.Namespace) -> None:
    effect = result.effect() if args.effect else None
    if args.json:
        say(json.dumps(result.to_dict() | ({"effect": effect.to_dict()} if effect else {})))
    else:
        say(f"{result}\n{effect}" if effect else str(result))


def _write(path: Path, data: bytes) -> None:
    try:
        path.write_bytes(data)
    except OSError as error:
        raise BicutError(f"Cannot write {path}: {error.strerror}.") from None

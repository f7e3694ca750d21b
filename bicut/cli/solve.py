"""`bicut solve`."""

import argparse
import json

import bicut
from bicut.cli.reading import add_file, read_document
from bicut.cli.terminal import add_json, add_time_limit, say, warn, watching
from bicut.graph.errors import BicutError

SUMMARY = "find a cut"
# The flags that each problem takes. A problem that takes --source needs it, and --sink too.
_PROBLEM_FLAGS = {
    "bicut": {"--exhaustive"},
    "st-bicut": {"--source", "--sink"},
    "lin3cut": {"--source", "--sink", "--middle"},
    "sep-k-cut": {"--source", "--sink", "-k", "--exhaustive"},
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--problem", choices=list(_PROBLEM_FLAGS), default="bicut")
    parser.add_argument("--method", choices=["paper", "exact"], default="paper")
    parser.add_argument(
        "--exhaustive", action="store_true", default=None, help="skip no tuple of Fig. 6, or cut of Fig. 2"
    )
    parser.add_argument("--source", metavar="S", help="the terminal s")
    parser.add_argument("--sink", metavar="T", help="the terminal t")
    parser.add_argument("--middle", metavar="R", help="the terminal r of lin3cut; by default any node")
    parser.add_argument("-k", type=int, help="the number of parts of sep-k-cut")
    add_time_limit(parser)
    add_json(parser)
    add_file(parser)


def run(args: argparse.Namespace) -> None:
    problem, flags = args.problem, _PROBLEM_FLAGS[args.problem]
    for flag in sorted(set().union(*_PROBLEM_FLAGS.values()) - flags):
        if getattr(args, flag.lstrip("-")) is not None:
            takers = " or ".join(name for name, taken in _PROBLEM_FLAGS.items() if flag in taken)
            raise BicutError(f"{flag} goes with --problem {takers}, not with {problem}.")
    document = read_document(args)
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
        options = {"method": args.method, "time_limit": args.time_limit, "progress": progress}
        if problem == "bicut":
            result = bicut.global_bicut(document, exhaustive=bool(args.exhaustive), **options)
        elif problem == "st-bicut":
            result = bicut.st_bicut(document, s, t, **options)
        elif problem == "lin3cut":
            result = bicut.linear_3_cut(document, s, t, args.middle, **options)
        else:
            result = bicut.separating_k_cut(
                document, s, t, args.k, exhaustive=bool(args.exhaustive), **options
            )
    say(json.dumps(result.to_dict()) if args.json else str(result))
    if problem == "bicut" and result.value == 0:
        warn("To solve the largest strongly connected component instead, add --largest-scc.")

"""The `bicut` command."""

import argparse
import atexit
import gc
import json
import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import bicut
from bicut import formats, streams
from bicut.cli.terminal import say, warn, watching
from bicut.formats.reading import Reading
from bicut.graph.digraph import total
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import show, to_json

# The flags that each problem takes. A problem that takes --source needs it, and --sink too.
_PROBLEM_FLAGS = {
    "bicut": {"--exhaustive"},
    "st-bicut": {"--source", "--sink"},
    "lin3cut": {"--source", "--sink", "--middle"},
    "sep-k-cut": {"--source", "--sink", "-k", "--exhaustive"},
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code: 2 for bad input or lost output, and 130 for Ctrl-C."""
    atexit.register(gc.freeze)  # collecting Numba's objects on the way out would take a sixth of the run
    with streams.guarded():
        try:
            args = _parser().parse_args(arguments)
            args.run(args)
        except BicutError as error:
            warn(f"bicut: {error}")
            return 2
        except KeyboardInterrupt:
            warn("bicut: interrupted")
            return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="bicut",
        description="Find a cheap set of arcs whose removal leaves two nodes that cannot reach each other.",
    )
    parser.add_argument("--version", action="version", version=f"bicut {bicut.__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: Any, summary: str, optional_file: bool = False) -> argparse.ArgumentParser:
        added = commands.add_parser(run.__name__.lstrip("_"), help=summary, description=summary)
        added.add_argument(
            "file", nargs="?" if optional_file else None, help="a graph file, or - for standard input"
        )
        added.set_defaults(run=run)
        return added

    app = command(_app, "open the explorer in a browser", optional_file=True)
    app.add_argument("--host", default="127.0.0.1", help="the address to listen on; 0.0.0.0 lets a class in")
    app.add_argument("--port", type=int, help="by default 8501, or the next that is free")
    app.add_argument("--headless", action="store_true", help="do not open a browser")

    solve = command(_solve, "find a cut")
    solve.add_argument("--problem", choices=list(_PROBLEM_FLAGS), default="bicut")
    solve.add_argument("--method", choices=["paper", "exact"], default="paper")
    solve.add_argument(
        "--exhaustive", action="store_true", default=None, help="skip no tuple of Fig. 6, or cut of Fig. 2"
    )
    solve.add_argument("--source", metavar="S", help="the terminal s")
    solve.add_argument("--sink", metavar="T", help="the terminal t")
    solve.add_argument("--middle", metavar="R", help="the terminal r of lin3cut; by default any node")
    solve.add_argument("-k", type=int, help="the number of parts of sep-k-cut")

    trace = command(_trace, "show Fig. 6 on one tuple, with its case and α")
    trace.add_argument("--tuple", nargs=4, metavar=tuple("XYZW"), help="by default the most instructive one")
    trace.add_argument(
        "--output", type=Path, metavar="NAME", help="draw it into a .svg, .png, .tex or .html file"
    )
    trace.add_argument(
        "--step", type=int, metavar="N", help="the step to draw; without it, .tex is slides of all"
    )

    info = command(_info, "say what was read")
    convert = command(_convert, "write the graph in another format")
    convert.add_argument("out", help="a .csv, .graphml, .dot or .json file")

    for timed in (solve, trace):
        timed.add_argument("--time-limit", type=float, metavar="SECONDS", help="stop after this long")
    for printing in (solve, trace, info):
        printing.add_argument("--json", action="store_true", help="print JSON")
    for reading in (app, solve, trace, info, convert):
        formats.add_read_arguments(reading)
    return parser


def _reading(args: argparse.Namespace) -> Reading:
    if args.file == "-" and sys.stdin is None:
        raise BicutError("Cannot read standard input: it is closed.")
    try:
        return formats.read_file(args.file, formats.options_from(args))
    except OSError as error:
        name = "standard input" if args.file == "-" else args.file
        raise BicutError(f"Cannot read {name}: {error.strerror}.") from None


def _read(args: argparse.Namespace) -> GraphDocument:
    reading = _reading(args)
    for note in reading.notes:
        warn(note)
    return reading.document


def _app(args: argparse.Namespace) -> None:
    document = _read(args) if args.file else None
    if document and not document.title:
        document = replace(document, title=Path(args.file).name)
    from bicut.ui.frame.launch import launch

    launch(document, args.host, args.port, args.headless)


def _solve(args: argparse.Namespace) -> None:
    problem, flags = args.problem, _PROBLEM_FLAGS[args.problem]
    for flag in sorted(set().union(*_PROBLEM_FLAGS.values()) - flags):
        if getattr(args, flag.lstrip("-")) is not None:
            takers = " or ".join(name for name, taken in _PROBLEM_FLAGS.items() if flag in taken)
            raise BicutError(f"{flag} goes with --problem {takers}, not with {problem}.")
    document = _read(args)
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


def _trace(args: argparse.Namespace) -> None:
    if args.step is not None and not args.output:
        raise BicutError("--step goes with --output.")
    document = _read(args)
    with watching() as progress:
        trace = bicut.trace(document, args.tuple, time_limit=args.time_limit, progress=progress)
    if args.output:
        from bicut import render
        from bicut.layout import layouts
        from bicut.story.walkthrough import walkthrough_story

        story = walkthrough_story(trace, layouts.placed(document, rescale=False))
        render.export(story, args.output, args.step)
        warn(f"Wrote {args.output}. The walkthrough has {len(story.frames)} steps.")
    if args.json or not args.output:
        say(json.dumps(trace.to_dict()) if args.json else str(trace))


def _info(args: argparse.Namespace) -> None:
    reading = _reading(args)
    document = reading.document
    weight = total(document.arcs)
    import networkx as nx

    components = nx.number_strongly_connected_components(nx.DiGraph(document.to_networkx()))
    if args.json:
        facts = {
            "format": reading.format,
            "nodes": len(document.nodes),
            "arcs": len(document.arcs),
            "total_weight": to_json(weight),
            "strong_components": components,
            "notes": list(reading.notes),
        }
        say(json.dumps(facts))
    else:
        say(f"Nodes: {len(document.nodes)}\nArcs: {len(document.arcs)}\nTotal weight: {show(weight)}")
        say("\n".join([f"Strongly connected components: {components}", *reading.notes]))


def _convert(args: argparse.Namespace) -> None:
    formats.write_file(_read(args), args.out)

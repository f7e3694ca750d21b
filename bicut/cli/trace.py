"""`bicut trace`."""

import argparse
import json
from pathlib import Path

import bicut
from bicut.cli.reading import add_file, read_document
from bicut.cli.terminal import add_json, add_time_limit, say, warn, watching
from bicut.graph.errors import BicutError
from bicut.records.purposes import SHOWS

SUMMARY = "show Fig. 6 on one tuple, with its case and α"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument(
        "--tuple", nargs=4, metavar=tuple("XYZW"), help="by default one in an optimal pair, or beside one"
    )
    choice.add_argument(
        "--show",
        choices=SHOWS,
        help="find a tuple on which a stage does something, the one on which most do, or the winner",
    )
    parser.add_argument(
        "--output", type=Path, metavar="NAME", help="draw it into a .svg, .png, .tex or .html file"
    )
    parser.add_argument(
        "--step", type=int, metavar="N", help="the step to draw; without it, .tex is slides of all"
    )
    parser.add_argument(
        "--view", choices=["nodes", "matrix", "sets", "close"], help="by default the one that reads best"
    )
    add_time_limit(parser)
    add_json(parser)
    add_file(parser)


def run(args: argparse.Namespace) -> None:
    for flag in ("step", "view"):
        if getattr(args, flag) is not None and not args.output:
            raise BicutError(f"--{flag} goes with --output.")
    document = read_document(args)
    with watching() as progress:
        trace = bicut.trace(
            document, args.tuple, show=args.show, time_limit=args.time_limit, progress=progress
        )
    if args.output:
        from bicut import render
        from bicut.render.geometry.placement import placed
        from bicut.render.scene import View
        from bicut.story.walkthrough.outline import walkthrough_story

        story = walkthrough_story(trace, placed(document, rescale=False))
        render.export(story, args.output, args.step, args.view and View(args.view), warn=warn)
        warn(f"Wrote {args.output}. The walkthrough has {len(story.frames)} steps.")
    if args.json or not args.output:
        say(json.dumps(trace.to_dict()) if args.json else str(trace))
    if trace.iteration and not trace.lively:
        if args.show == "liveliest":
            warn("Found no tuple on which a stage does anything.")
        elif not (args.show or args.tuple):
            warn("No stage does anything on this tuple. `--show liveliest` looks for one with more to see.")

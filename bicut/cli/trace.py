"""`bicut trace`."""

import argparse
import json
from pathlib import Path

import bicut
from bicut.cli.reading import add_file, read_document
from bicut.cli.terminal import add_json, add_time_limit, say, warn, watching
from bicut.graph.document import GraphDocument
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
    parser.add_argument("--stages", action="store_true", help="draw the eight panels of Stages instead")
    add_time_limit(parser)
    add_json(parser)
    add_file(parser)


def run(args: argparse.Namespace) -> None:
    given = [flag for flag in ("step", "view") if getattr(args, flag) is not None] + ["stages"] * args.stages
    if given and not args.output:
        raise BicutError(f"--{given[0]} goes with --output.")
    if args.stages and len(given) > 1:
        raise BicutError(f"--stages draws one sheet, so it takes no --{given[0]}.")
    document = read_document(args)
    with watching() as progress:
        trace = bicut.trace(
            document, args.tuple, show=args.show, time_limit=args.time_limit, progress=progress
        )
    if args.output:
        _draw(trace, document, args)
    if args.json or not args.output:
        say(json.dumps(trace.to_dict()) if args.json else str(trace))
    if trace.iteration and not trace.lively:
        if args.show == "liveliest":
            warn("Found no tuple on which a stage does anything.")
        elif not (args.show or args.tuple):
            warn("No stage does anything on this tuple. `--show liveliest` looks for one with more to see.")


def _draw(trace: bicut.Trace, document: GraphDocument, args: argparse.Namespace) -> None:
    from bicut import render
    from bicut.render.geometry.placement import placed
    from bicut.render.scene import View
    from bicut.story.walkthrough.outline import walkthrough_story

    document = placed(document, rescale=False)
    if args.stages:
        render.export_stages(
            document, trace.iteration.nodes if trace.iteration else None, args.output, warn=warn
        )
        warn(f"Wrote {args.output}.")
    else:
        story = walkthrough_story(trace, document)
        render.export(story, args.output, args.step, args.view and View(args.view), warn=warn)
        warn(f"Wrote {args.output}. The walkthrough has {len(story.frames)} steps.")

"""`bicut site`."""

import argparse
from dataclasses import replace
from pathlib import Path

from bicut import formats
from bicut.cli.reading import read_document
from bicut.cli.terminal import warn, watching
from bicut.graph.document import GraphDocument

SUMMARY = "write the lesson, exercises and walkthroughs as a static site"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, help="a new or empty folder, or one that this command made")
    parser.add_argument("files", nargs="*", metavar="file", help="graphs to show beside the samples")
    formats.add_read_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from bicut.site import build, folder

    folder.own_files(args.folder)  # refuse before the long part
    graphs = [_titled(args, file) for file in args.files]
    with watching():  # compiles once, for all processes
        warn("Drawing each step of each story. This takes about a minute.")
    files = build.site_files(graphs)
    folder.write(args.folder, files)
    warn(f"Wrote {len(files)} files. Open {args.folder / 'index.html'}, or put the folder on any web server.")


def _titled(args: argparse.Namespace, file: str) -> GraphDocument:
    document = read_document(argparse.Namespace(**vars(args), file=file))
    return replace(document, title=document.title or Path(file).stem)

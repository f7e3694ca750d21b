"""`bicut app`."""

import argparse
from dataclasses import replace
from pathlib import Path

from bicut.cli.reading import add_file, read_document

SUMMARY = "open the explorer in a browser"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on; 0.0.0.0 lets a class in"
    )
    parser.add_argument("--port", type=int, help="by default 8501, or the next that is free")
    parser.add_argument(
        "--base-path", default="", metavar="PATH", help="serve under a path, such as /bicut, behind a proxy"
    )
    parser.add_argument("--headless", action="store_true", help="do not open a browser")
    add_file(parser, optional=True)


def run(args: argparse.Namespace) -> None:
    document = read_document(args) if args.file else None
    if document and not document.title:
        document = replace(document, title=Path(args.file).name)
    from bicut.ui.frame.launch import launch

    launch(document, args.host, args.port, args.headless, args.base_path)

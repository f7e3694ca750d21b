"""`bicut convert`."""

import argparse

from bicut import formats
from bicut.cli.reading import add_file, read_document

SUMMARY = "write the graph in another format"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument("out", help="a .csv, .graphml, .dot or .json file")


def run(args: argparse.Namespace) -> None:
    formats.write_file(read_document(args), args.out)

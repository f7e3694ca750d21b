"""The file that a command reads, and the flags for reading it."""

import argparse
import sys
from collections.abc import Callable
from dataclasses import replace

from bicut import formats
from bicut.cli.terminal import warn
from bicut.formats.reading import Reading
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError


def add_file(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument("file", nargs="?" if optional else None, help="a graph file, or - for standard input")
    formats.add_read_arguments(parser)


def read_source(args: argparse.Namespace) -> Reading:
    if "-" in (args.file, args.node_table) and sys.stdin is None:
        raise BicutError("Cannot read standard input: it is closed.")
    options = formats.options_from(args)
    terminals = [getattr(args, role, None) for role in ("source", "sink", "middle")]
    if options.keep_zones is None and all(terminals[:2]):  # a route may begin or end in these zones alone
        options = replace(options, keep_zones=list(filter(None, terminals)))
    return formats.read_file(args.file, options)


def read_with_notes(args: argparse.Namespace) -> Reading:
    reading = read_source(args)
    show_notes(reading, warn)
    return reading


def read_document(args: argparse.Namespace) -> GraphDocument:
    return read_with_notes(args).document


def show_notes(reading: Reading, show: Callable[[str], None]) -> None:
    """Doubts come last, each set off by an empty line."""
    for note in reading.notes:
        show(f"\n{note}" if note in reading.doubts else note)

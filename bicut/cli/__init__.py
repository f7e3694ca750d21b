"""The `bicut` command. Each subcommand is a module with SUMMARY, `add_arguments` and `run`."""

import argparse
import atexit
import gc
from collections.abc import Sequence

import bicut
from bicut.cli import app, convert, info, lab, site, solve, streams, trace
from bicut.cli.terminal import warn
from bicut.graph.errors import BicutError
from bicut.records.purposes import NoSuchTupleError

_COMMANDS = (app, solve, trace, info, convert, site, lab)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit code.

    That is 1 if no tuple was found to show, 2 for bad input or lost output, and 130 for Ctrl-C.
    """
    atexit.register(gc.freeze)  # collecting Numba's objects on the way out would take a sixth of the run
    with streams.guarded():
        try:
            args = _parser().parse_args(arguments)
            args.run(args)
        except BicutError as error:
            warn(f"bicut: {error}")
            return 1 if isinstance(error, NoSuchTupleError) else 2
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
    for module in _COMMANDS:
        name = module.__name__.rpartition(".")[2]
        command = commands.add_parser(name, help=module.SUMMARY, description=module.SUMMARY)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    return parser

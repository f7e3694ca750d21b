"""What the command line says while it works, and how it writes to a terminal."""

import argparse
import re
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from shutil import get_terminal_size
from typing import TextIO

from bicut.flow import compiling
from bicut.graph.weights import show
from bicut.solvers.search import Progress, ProgressCallback
from bicut.solvers.warm_up import is_warm, warm_up

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_QUIET_SECONDS = 1.0
_LOG_SECONDS = 5.0


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def add_time_limit(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--time-limit", type=float, metavar="SECONDS", help="stop after this long")


def say(text: str, stream: TextIO | None = None) -> None:
    """Print a line, with any control characters from a file's names spelled out."""
    print(_CONTROL.sub(lambda found: ascii(found[0])[1:-1], text), file=stream or sys.stdout, flush=True)


def warn(text: str) -> None:
    say(text, sys.stderr)


def _prepare() -> None:
    """Load or compile the solver. Whether later runs are spared the wait is known only at the end."""
    if is_warm():
        return
    with compiling.watched(lambda: warn("Compiling the solver for this machine.")) as compiled:
        warm_up()
    if compiled.is_set() and compiling.unsaved:
        warn(
            f"The compiled solver could not be kept ({compiling.unsaved[0]}), so the next run compiles it "
            "again. Set NUMBA_CACHE_DIR to a folder that can be written to."
        )
    elif compiled.is_set():
        warn("Compiled. Later runs will not need to.")


@contextmanager
def watching() -> Iterator[ProgressCallback]:
    """Yield a progress callback that reports on standard error, and stops the solver at Ctrl-C."""
    _prepare()
    interrupted, live, due = threading.Event(), sys.stderr.isatty(), _QUIET_SECONDS

    def overwrite(line: str) -> None:
        width = get_terminal_size().columns - 1
        print(f"\r{line[:width]:{width}}\r", end="", file=sys.stderr, flush=True)

    def progress(at: Progress) -> bool:
        nonlocal due
        if at.seconds >= due:
            share = f" {at.done / at.total:.0%}" if at.total else ""
            best = "" if at.value is None else f"best {show(at.value)}, "
            (overwrite if live else warn)(
                f"{at.seconds:.0f} s: {best}lower bound {show(at.lower_bound)}. {at.stage}{share}"
            )
            due = at.seconds + (0 if live else _LOG_SECONDS)
        return interrupted.is_set()

    previous = signal.signal(signal.SIGINT, lambda *_: interrupted.set())
    try:
        yield progress
    finally:
        signal.signal(signal.SIGINT, previous)
        if live and due > _QUIET_SECONDS:
            overwrite("")

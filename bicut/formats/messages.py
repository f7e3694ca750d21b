"""Pieces of messages: where in the file, and what stands there."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import islice

from bicut.graph.errors import BicutError


class Cursor:
    """The line that a reader is on."""

    line = 0


@contextmanager
def located(unit: str = "line") -> Iterator[Cursor]:
    """Put the cursor's line before the message of an error."""
    cursor = Cursor()
    try:
        yield cursor
    except BicutError as error:
        raise BicutError(f"{unit} {cursor.line}: {error}" if cursor.line else str(error)) from None


def quoted(text: str) -> str:
    """Return a piece of the file for a message."""
    return repr(text if len(text) <= 40 else f"{text[:40]}…")


def quoted_list(names: Collection[str]) -> str:
    return ", ".join(map(quoted, islice(names, 8))) + (", …" if len(names) > 8 else "")

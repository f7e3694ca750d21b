"""Standard output and error, made safe against closed pipes, full disks and legacy encodings."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from typing import IO, Any, TextIO, cast

from bicut.graph.errors import BicutError

_READER_LEFT = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)
_SIGNS = {
    "′": "'", "−": "-", "–": "-", "→": "->", "∩": "&", "∪": "|", "∖": "\\", "≤": "<=", "≥": ">=",
    "⊂": "<", "⊊": "<", "⊆": "<=", "∈": "in", "∅": "{}", "∞": "inf", "×": "x", "“": '"', "”": '"',
}  # fmt: skip


class _Guarded:
    """A stream that writes at once. After a failure it drops all else, so that the exit is quiet too.

    A failure is an error only if it loses an `essential` text that somebody is still waiting for.
    """

    def __init__(self, stream: IO[Any], essential: bool) -> None:
        self._stream, self._essential = stream, essential

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._stream, name)
        return _Guarded(found, self._essential) if name == "buffer" else found

    def write(self, data: Any) -> int:
        try:
            done = self._stream.write(data)
            while done < len(data):  # an unbuffered stream may take only a part
                done += self._stream.write(data[done:])
            self._stream.flush()
        except OSError as error:
            with open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), self._stream.fileno())
            if self._essential and error.errno not in _READER_LEFT:
                raise BicutError(f"Cannot write to standard output: {error.strerror}.") from None
        return len(data)


@contextmanager
def guarded() -> Iterator[None]:
    """Guard both streams, whoever writes to them. A pipe or a file gets UTF-8."""
    codecs.register_error("bicut-spell", _spell)
    with ExitStack() as stack:
        for stream, redirect in ((sys.stdout, redirect_stdout), (sys.stderr, redirect_stderr)):
            if stream is None:  # closed from the start: this stand-in refuses writes, as it would
                stream = stack.enter_context(open(os.open(os.devnull, os.O_RDONLY), "w"))
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="bicut-spell")
            stack.enter_context(redirect(cast(TextIO, _Guarded(stream, redirect is redirect_stdout))))
        yield


def _spell(error: UnicodeError) -> tuple[str, int]:
    """Spell out a character that a terminal lacks: β as beta, and ′ as an apostrophe."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    name, plain = unicodedata.name(character, ""), unicodedata.normalize("NFKC", character)
    if name.startswith("GREEK SMALL LETTER") and len(name.split()) == 4:
        plain = name.split()[-1].lower()
    return _SIGNS.get(character, plain if plain.isascii() else ascii(character)[1:-1]), error.start + 1

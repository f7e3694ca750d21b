"""Matrix Market.

SciPy's reader would turn the weights into floats, and would slow the start of every command.
"""

from collections.abc import Iterator

from bicut.formats import limits
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

_BANNER = (
    ("matrix",),
    ("coordinate", "array"),
    ("real", "double", "integer", "pattern"),
    ("general", "symmetric"),
)


def read(text: str, raw: RawGraph) -> None:
    lines = ((number, line.split()) for number, line in enumerate(text.split("\n"), 1) if line.strip())
    with located() as at:
        at.line, banner = next(lines)
        layout, symmetric = _kind([word.lower() for word in banner])
        entries = ((number, words) for number, words in lines if not words[0].startswith("%"))
        at.line, sizes = next(entries, (at.line, []))
        if len(sizes) != (3 if layout == "coordinate" else 2):
            raise BicutError("expected the numbers of rows, columns and (unless it is an array) entries")
        size, columns, *count = (parse_count(word, "the size") for word in sizes)
        if size != columns:
            raise BicutError(f"the matrix is {size:,}×{columns:,}, and a graph needs a square one")
        raw.add_numbered_nodes(size)
        raw.undirected = raw.direction_stated = symmetric
        raw.may_be_mirrored = True
        if count:
            limits.check(count[0], "arcs")
            for at.line, words in entries:
                if len(words) not in (2, 3):
                    raise BicutError("expected a row, a column and a value")
                tail, head = parse_index(words[0], size), parse_index(words[1], size)
                raw.add_link(tail, head, symmetric, at.line, [("weight", word) for word in words[2:]])
        else:
            limits.check(size * size, "cells")
            cells = _by_column(size, symmetric)
            for at.line, words in entries:
                for word in words:
                    if not (cell := next(cells, None)):
                        raise BicutError("the matrix has more entries than its size allows")
                    if word.lower().partition("e")[0].strip("0."):
                        raw.add_link(*cell, symmetric, at.line, [("weight", word)])
            if next(cells, None):
                raise BicutError("the file ends before the matrix does")
    if count and count[0] != len(raw.links):
        raw.note_wrong_count(count[0])
    raw.notes.append("Arcs run from the row to the column.")


def _kind(banner: list[str]) -> tuple[str, bool]:
    if banner[0].lstrip("%") != "matrixmarket" or len(banner) < 5:
        raise BicutError(
            "expected a first line such as %%MatrixMarket matrix coordinate real general. "
            "For a plain list of arcs, choose that format (--format edgelist)"
        )
    for word, allowed in zip(banner[1:], _BANNER, strict=False):
        if word not in allowed:
            raise BicutError(f"a graph needs a matrix that is {' or '.join(allowed)}, not {quoted(word)}")
    return banner[2], banner[4] == "symmetric"


def _by_column(size: int, lower_half: bool) -> Iterator[tuple[str, str]]:
    for column in range(1, size + 1):
        for row in range(column if lower_half else 1, size + 1):
            yield str(row), str(column)

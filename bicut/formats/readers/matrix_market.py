"""Matrix Market. SciPy's reader would turn the weights into floats, and is slow to load."""

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers.matrix import filled_entries
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError

_BANNER = ("matrix", "coordinate or array", "real or double or integer or pattern", "general or symmetric")


def read(text: str, raw: RawGraph) -> None:
    lines = map(str.split, raw.lines(text))
    banner = [word.lower() for word in next(lines)]
    if banner[0].lstrip("%") != "matrixmarket" or len(banner) < 5:
        raise BicutError(
            "expected a first line such as %%MatrixMarket matrix coordinate real general. "
            "For a plain list of arcs, choose that format (--format edgelist)"
        )
    for word, allowed in zip(banner[1:], _BANNER, strict=False):
        if word not in allowed.split(" or "):
            raise BicutError(f"a graph needs a matrix that is {allowed}, not {quoted(word)}")
    entries = (words for words in lines if not words[0].startswith("%"))
    if len(sizes := next(entries, [])) != (3 if banner[2] == "coordinate" else 2):
        raise BicutError("expected the numbers of rows, columns and (unless it is an array) entries")
    size, columns, *count = (parse_count(word, "the size") for word in sizes)
    if size != columns:
        raise BicutError(f"the matrix is {size:,}×{columns:,}, and a graph needs a square one")
    raw.add_numbered_nodes(size)
    raw.undirected = raw.direction_stated = is_half = banner[4] == "symmetric"
    raw.may_be_mirrored = not is_half
    if count:
        limits.check(count[0], "arcs")
        for words in entries:
            if len(words) not in (2, 3):
                raise BicutError("expected a row, a column and a value")
            tail, head = parse_index(words[0], size), parse_index(words[1], size)
            raw.add_link(tail, head, {"weight": "".join(words[2:])})
        raw.check_count(count[0])
    else:
        limits.check(size * size, "cells")
        cells = ((row, column) for column in range(size) for row in range(column * is_half, size))
        for row, column, word in filled_entries(cells, (word for words in entries for word in words)):
            raw.add_link(str(row + 1), str(column + 1), {"weight": word})
    raw.notes.append("Arcs run from the row to the column.")

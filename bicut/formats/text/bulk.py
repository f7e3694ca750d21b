"""The middle of a long table, split by Arrow's CSV reader with every cell kept as text.

It is used only where it gives the very cells that `delimited` would, and gives up on anything else.
"""

import re

import numpy as np

from bicut.formats.table import Column

# What `delimited` treats in a special way at the start of a cell, or within one.
_SPECIAL = ("\0'", "\0#", "\0%", "\0//", "}", '"')
_ASCII_SPACES = " \t\v\f\x1c\x1d\x1e\x1f"
_SPACE = re.compile(r"\s")


def columns_of(text: str, separator: str, width: int, lines: int) -> list[Column[str]] | None:
    """Return the columns if each of the lines is one plain row of that width."""
    import pyarrow as pa  # type: ignore[import-untyped]
    from pyarrow import csv

    names = [str(column) for column in range(width)]
    try:
        table = csv.read_csv(
            pa.py_buffer((_single_spaced(text) if separator == " " else text).encode()),
            csv.ReadOptions(column_names=names, use_threads=False),
            csv.ParseOptions(delimiter=separator, quote_char=separator != " " and '"'),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    if table.num_rows != lines or text.startswith("\ufeff"):
        return None
    columns = []
    for encoded in (cells.combine_chunks().dictionary_encode() for cells in table.columns):
        codes = np.frombuffer(encoded.indices.buffers()[1], np.int32, lines)  # to_numpy would import pandas
        column = Column(encoded.dictionary.to_pylist(), codes.astype(np.intp))
        joined = "\0" + "\0".join(column.values)
        if "\n" in joined:
            return None
        if any(space in joined for space in _ASCII_SPACES) if joined.isascii() else _SPACE.search(joined):
            if separator == " ":
                return None
            column = column.map(str.strip)
            joined = "\0" + "\0".join(column.values)
        if any(mark[-1] in joined and mark in joined for mark in _SPECIAL):
            return None
        columns.append(column)
    return columns if separator != " " or all(all(column.values) for column in columns) else None


def _single_spaced(text: str) -> str:
    """The first lines tell whether the columns are padded. If only later ones are, an empty cell shows it."""
    text = text.replace("\t", " ")
    if not re.search(r"(?m)^ | $|  ", text[:2000]):
        return text
    while "  " in text:
        text = text.replace("  ", " ")
    return text.replace("\n ", "\n").replace(" \n", "\n").lstrip(" ")

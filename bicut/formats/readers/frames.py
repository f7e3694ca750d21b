"""Tables of pandas, polars and Arrow, in memory or as Parquet and Arrow files."""

import re
import sys
from collections.abc import Collection, Sequence
from itertools import accumulate
from typing import Any

import numpy as np

from bicut.formats import limits
from bicut.formats.inference.end_names import named_ends
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Column, Sheet, Table
from bicut.graph.errors import BicutError

FILE_START = re.compile(rb"PAR1\x15|ARROW1\0|\xff\xff\xff\xff")
_FRAME = re.compile(rb"\x04\x22\x4d\x18|\x28\xb5\x2f\xfd")  # of LZ4 or Zstandard


def is_frame(source: Any) -> bool:
    return _is_pandas(source) or hasattr(type(source), "__arrow_c_stream__") or hasattr(type(source), "lazy")


def _is_pandas(source: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def read(source: Any, raw: RawGraph) -> Sheet:
    """Read a table in memory, or the bytes of a file."""
    raw.unit = "row"
    is_file = isinstance(source, bytes)
    kind = ("Parquet" if source.startswith(b"PAR1") else "Arrow") if is_file else "a DataFrame"
    raw.details.append(kind)
    try:
        frame = source if _is_pandas(source) else _to_pandas(_opened(source) if is_file else source)
    except BicutError:
        raise
    except Exception as error:  # the libraries have no one error for a damaged file or a failed query
        cause = str(error).partition("\n")[0][:200].rstrip(".")
        raise BicutError(f"this cannot be read as {kind} ({cause})") from None
    # A Series is what groupby and stack give: the ends in its index, and the weights.
    frame = frame if frame.ndim == 2 else frame.to_frame("weight")
    limits.check(len(frame), "lines")
    limits.check(frame.size, "cells")
    if frame.shape[1] == 2 and any(isinstance(cell, list | np.ndarray) for cell in frame.iloc[:1, 1]):
        frame = frame.explode(frame.columns[1])  # each node with the list of its neighbours
    index, names = frame.index, [name if type(name) is tuple else [name] for name in frame.columns]
    header = column_names([list(map(text_of, levels)) for levels in names])
    columns = [_column(frame.iloc[:, at]) for at in range(len(header))]
    axis = text_of(frame.columns.names[-1]) if index.nlevels == 1 and not named_ends(tuple(header)) else ""
    if any(index.names) or index.dtype.kind not in "iu" or labels_a_matrix(index, header, axis):
        labels = [_column(index.get_level_values(at)) for at in range(index.nlevels)]
        header, columns = [*map(text_of, index.names), *header], labels + columns
    return Sheet(Table.of_columns(columns, 1), header, axis=axis)


def has_text(source: Any) -> bool:
    first = source.head(1) if _is_pandas(source) else _to_pandas(source, 1)
    return any(isinstance(cell, str) for cell in (*first.index.to_frame().values.flat, *first.values.flat))


def labels_a_matrix(numbers: Collection[Any], header: list[str], axis: str = "") -> bool:
    """Tell whether an index of numbers names nodes, as the columns do, or only counts the rows."""
    is_square = len(numbers) == len(header) and set(map(str, numbers)) == set(header)
    is_default = not axis and header == list(map(str, range(len(header))))
    return all(map(str.isdecimal, header)) and (is_square or not is_default)


def column_names(levels: Sequence[Sequence[str]]) -> list[str]:
    """A column under several headings, as pandas' agg leaves it, goes by the last, unless that is shared."""
    filled = [list(filter(None, names)) or [""] for names in levels]
    last = Column.of(names[-1] for names in filled)
    uses = np.bincount(last.codes)[last.codes]
    return [" ".join(names) if used > 1 else names[-1] for names, used in zip(filled, uses, strict=True)]


def text_of(value: object) -> str:
    """Whole numbers lose their point, since pandas makes floats of a column with a gap."""
    if isinstance(value, float | np.floating):
        return "" if np.isnan(value) else str(value).removesuffix(".0")
    if isinstance(value, bool | np.bool_):
        return str(int(value))
    return "" if value is None else str(value).strip()


def _column(cells: Any) -> Column[str]:
    try:
        codes, values = cells.factorize()
    except TypeError:  # dictionaries of attributes cannot be hashed
        return Column.of(map(text_of, cells))
    if cells.dtype == np.float32:
        values = values.to_numpy(np.float32)
    return Column(["", *map(text_of, values)], codes.astype(np.intp) + 1)


def _opened(data: bytes) -> Any:
    """Return a file's table, once the sizes that it states are within the limits."""
    import pyarrow as pa  # type: ignore[import-untyped]
    from pyarrow import parquet

    if not data.startswith(b"PAR1"):
        # Each compressed buffer has its full length in the eight bytes before it.
        sizes = (int.from_bytes(data[at.start() - 8 : at.start()], "little") for at in _FRAME.finditer(data))
        limits.check_bytes(sum(size for size in sizes if size < 2**40))
        return pa.ipc.open_file(data).read_all() if data.startswith(b"ARROW1") else pa.ipc.open_stream(data)
    facts = parquet.read_metadata(pa.BufferReader(data))
    limits.check(facts.num_rows, "lines")
    groups = map(facts.row_group, range(facts.num_row_groups))
    chunks = [group.column(at) for group in groups for at in range(group.num_columns)]
    limits.check(sum(chunk.num_values for chunk in chunks), "cells")
    limits.check_bytes(sum(chunk.total_uncompressed_size for chunk in chunks))
    # A long text that many rows repeat is read as a dictionary. Where it cannot be, it is measured in steps.
    deltas = {one.path_in_schema for one in chunks if "_BYTE_ARRAY" in str(one.encodings)}
    others = {one.path_in_schema for one in chunks} - deltas
    file = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=others)
    for size in accumulate(rows.nbytes for rows in file.iter_batches(256, columns=deltas)) if deltas else ():
        limits.check_bytes(size)
    return file.read()


def _to_pandas(source: Any, rows: int | None = None) -> Any:
    """pandas restores the index that it saved. Fields of a nested column get names such as start.id."""
    import pyarrow as pa

    if hasattr(type(source), "lazy"):  # polars, which then works out no more rows than are read
        source = source.lazy().head(rows or limits.MOST["lines"] + 1).collect()
    table = pa.RecordBatchReader.from_stream(source).read_all()[:rows]
    limits.check(table.num_rows, "lines")
    while any(map(pa.types.is_struct, table.schema.types)):  # Arrow itself refuses deep nesting
        table = table.flatten()
    limits.check(table.num_rows * table.num_columns, "cells")
    for at, field in enumerate(table.schema):
        if "_view>" in str(field.type):  # polars' lists of text, which pandas cannot take
            table = table.set_column(at, field.name, pa.array(table[at].to_pylist()))
    return table.to_pandas(integer_object_nulls=True)

"""Tables of pandas, polars and Arrow, in memory or as Parquet and Arrow files."""

import re
import sys
from collections.abc import Sequence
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
    return _is_pandas(source) or hasattr(type(source), "__arrow_c_stream__") or _is_lazy(source)


def _is_pandas(source: Any) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(source, pandas.DataFrame | pandas.Series)


def _is_lazy(source: Any) -> bool:
    return hasattr(type(source), "collect_schema") and hasattr(type(source), "collect")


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
    index = frame.index
    levels = [_column(index.get_level_values(at)) for at in range(index.nlevels)]
    return labelled(
        column_names([list(map(text_of, name if type(name) is tuple else [name])) for name in frame.columns]),
        [_column(frame.iloc[:, at]) for at in range(frame.shape[1])],
        list(zip(map(text_of, index.names), levels, strict=True)),
        not any(index.names) and index.dtype.kind in "iu",
        text_of(frame.columns.names[-1]),
    )


def has_text(source: Any) -> bool:
    first = source.head(1) if _is_pandas(source) else _to_pandas(source, 1)
    return any(isinstance(cell, str) for cell in (*first.index.to_frame().values.flat, *first.values.flat))


def labelled(
    header: list[str],
    columns: list[Column[str]],
    levels: list[tuple[str, Column[str]]],
    is_numbering: bool,
    axis: str = "",
) -> Sheet:
    """Put the levels of an index before the columns, unless it only numbers rows that are no matrix's."""
    axis = axis if len(levels) == 1 and not named_ends(tuple(header)) else ""
    if is_numbering and levels:
        is_default = header == list(map(str, range(len(header))))
        if not all(map(str.isdecimal, header)) or (
            is_default and not axis and levels[0][1].distinct != set(header)
        ):
            levels = []
    header = [*(name for name, _ in levels), *header]
    return Sheet(Table.of_columns([*(level for _, level in levels), *columns], 1), header, axis=axis)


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
    """Return a file's batches of rows, once the sizes that it states are within the limits."""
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
    # As a dictionary, a long text that many rows repeat is held once.
    file = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=[one.path for one in facts.schema])
    return pa.RecordBatchReader.from_batches(file.schema_arrow, file.iter_batches())


def _to_pandas(source: Any, rows: int | None = None) -> Any:
    """pandas restores the index that it saved. Fields of a nested column get names such as start.id."""
    import pyarrow as pa

    if _is_lazy(source):
        source = source.head(rows or limits.MOST["lines"] + 1).collect()
    table = pa.RecordBatchReader.from_stream(source).read_all()[:rows]
    limits.check(table.num_rows, "lines")
    depth = 0
    while any(map(pa.types.is_struct, table.schema.types)):
        limits.check(depth := depth + 1, "levels of nesting")
        table = table.flatten()
    limits.check(table.num_rows * table.num_columns, "cells")
    return table.to_pandas(integer_object_nulls=True)

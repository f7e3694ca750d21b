"""Tables kept column by column, so that work on a cell is done once for each different value."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import compress, count, zip_longest
from operator import itemgetter
from typing import Any, Generic, TypeVar, overload

import numpy as np
from numpy.typing import NDArray

from bicut.formats import limits

Row = tuple[int, list[str]]  # its line, and its cells up to the last that is filled
Pair = tuple[int, int]  # such as the columns of the sources and of the targets
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]
Selection = slice | Mask | Indices
SAMPLE = 200  # the rows that a guess looks at

T = TypeVar("T", bound=Hashable)
U = TypeVar("U", bound=Hashable)


@dataclass(frozen=True)
class Column(Generic[T]):
    """Cell i holds `values[codes[i]]`. Until `compact`, a value may be listed twice or not be used."""

    values: list[T]
    codes: Indices

    @staticmethod
    def of(cells: Iterable[U]) -> "Column[U]":
        numbers: defaultdict[U, int] = defaultdict(count().__next__)
        codes = np.fromiter(map(numbers.__getitem__, cells), np.intp)
        return Column(list(numbers), codes)

    @staticmethod
    def repeated(value: U, times: int) -> "Column[U]":
        return Column([value], np.zeros(times, np.intp))

    @staticmethod
    def stacked(parts: Sequence["Column[U]"]) -> "Column[U]":
        values: list[U] = []
        codes, start = np.empty(sum(map(len, parts)), np.intp), 0
        for part in parts:
            np.add(part.codes, len(values), out=codes[start : start + len(part)])
            values += part.values
            start += len(part)
        return Column(values, codes)

    def __len__(self) -> int:
        return len(self.codes)

    def __getitem__(self, rows: Selection) -> "Column[T]":
        return Column(self.values, self.codes[rows])

    def cell(self, row: int | np.integer[Any]) -> T:
        return self.values[int(self.codes[row])]

    def cells(self) -> list[T]:
        if 4 * len(self) <= len(self.values):
            return list(map(self.values.__getitem__, self.codes.tolist()))
        return self.array().tolist()  # type: ignore[no-any-return]

    def array(self) -> NDArray[np.object_]:
        return np.fromiter(self.values, object, len(self.values))[self.codes]

    def map(self, change: Callable[[T], U]) -> "Column[U]":
        return Column(list(map(change, self.values)), self.codes)

    def where(self, test: Callable[[T], object]) -> Mask:
        return np.fromiter(map(test, self.values), bool, len(self.values))[self.codes]

    @cached_property
    def filled(self) -> Mask:
        return np.ones(len(self), bool) if all(self.values) else self.where(bool)

    @cached_property
    def distinct(self) -> set[T]:
        """The different values in the cells that are filled."""
        used = np.zeros(len(self.values), bool)
        used[self.codes] = True
        return set(filter(None, compress(self.values, used.tolist())))

    @cached_property
    def sample(self) -> list[T]:
        """The first cells that are filled."""
        first = self[:SAMPLE].cells()
        return first if all(first) else self[np.flatnonzero(self.filled)[:SAMPLE]].cells()

    def compact(self) -> "Column[T]":
        """Return the same cells with each value listed once, in the order of first use."""
        first = np.full(len(self.values), len(self), np.int32)
        np.minimum.at(first, self.codes, np.arange(len(self), dtype=np.int32))
        order = np.argsort(first)[: np.count_nonzero(first < len(self))]
        merged = Column.of(Column(self.values, order).cells())
        codes = np.zeros(len(self.values), np.intp)
        codes[order] = merged.codes
        return Column(merged.values, codes[self.codes])


@dataclass(frozen=True)
class Table(Sequence[Row]):
    """Rows that are not empty, each with its line."""

    lines: Indices
    columns: list[Column[str]]

    @staticmethod
    def of(rows: Sequence[Row]) -> "Table":
        if isinstance(rows, Table):
            return rows
        grid = [cells for _, cells in rows]
        limits.check(len(grid) * max(map(len, grid), default=0), "cells")
        lines = np.array([line for line, _ in rows], np.intp)
        return Table(lines, [Column.of(cells) for cells in zip_longest(*grid, fillvalue="")])

    @staticmethod
    def of_columns(columns: list[Column[str]], first_line: int) -> "Table":
        table = Table(np.arange(len(columns[0]) if columns else 0) + first_line, columns)
        return table.without(table.widths == 0)

    @staticmethod
    def stacked(*pieces: Sequence[Row]) -> "Table":
        parts = list(map(Table.of, pieces))
        width = max(len(part.columns) for part in parts)
        columns = [Column.stacked([part.column(at) for part in parts]) for at in range(width)]
        return Table(np.concatenate([part.lines for part in parts]), columns)

    def column(self, at: int) -> Column[str]:
        return self.columns[at] if at < len(self.columns) else Column.repeated("", len(self))

    @cached_property
    def widths(self) -> Indices:
        if self.columns and self.columns[-1].filled.all():
            return np.full(len(self), len(self.columns))
        widths = np.zeros(len(self), np.intp)
        for width, column in enumerate(self.columns, 1):
            widths[column.filled] = width
        return widths

    def names(self, ends: Pair = (0, 1)) -> set[str]:
        return self.column(ends[0]).distinct | self.column(ends[1]).distinct

    def without(self, rows: Mask) -> "Table":
        return self[~rows] if rows.any() else self

    def __len__(self) -> int:
        return len(self.lines)

    @overload
    def __getitem__(self, rows: int) -> Row: ...
    @overload
    def __getitem__(self, rows: Selection) -> "Table": ...
    def __getitem__(self, rows: int | Selection) -> "Row | Table":
        if isinstance(rows, int):
            return int(self.lines[rows]), trimmed([column.cell(rows) for column in self.columns])
        return Table(self.lines[rows], [column[rows] for column in self.columns])

    def __iter__(self) -> Iterator[Row]:
        cells = zip(*(column.cells() for column in self.columns), strict=True)
        return zip(self.lines.tolist(), map(trimmed, map(list, cells)), strict=True)


@dataclass(frozen=True)
class Sheet:
    """A table as its source gives it, before anything is decided about its columns."""

    rows: Sequence[Row]
    header: list[str] | None = None  # None where only the rows can tell whether there is one
    comment: str = ""  # the last above the rows, which may name the columns
    axis: str = ""  # what a pivot table calls its columns
    is_graph: bool = False  # the format makes each row an arc or a node, and its other fields attributes
    ends: Pair | None = None  # this and the rest, where the format says
    directed: bool | None = None
    is_two_mode: bool = False  # the sources and the targets are each numbered from 1


def trimmed(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def width_of(rows: Sequence[Row]) -> int:
    if isinstance(rows, Table):
        return int(rows.widths.max(initial=0))
    return max(map(len, map(itemgetter(1), rows)), default=0)


def without_margin(rows: Sequence[Row]) -> tuple[int, Sequence[Row]]:
    """Return the number of empty columns at the left, and the rows without them."""
    if not rows or any(cells[0] for _, cells in rows[:3] if cells):
        return 0, rows
    table = Table.of(rows)
    margin = next(at for at, column in enumerate(table.columns) if column.filled.any())
    return margin, Table(table.lines, table.columns[margin:])


def overlap(one: set[str], other: set[str]) -> float:
    """Return the share of all the names that both sets have."""
    both = len(one & other)
    return both / (len(one) + len(other) - both) if both else 0


def is_counter(cells: Sequence[str]) -> bool:
    """Tell whether the cells number their rows, from any start."""
    if not (cells and cells[0].isdecimal() and len(cells[0]) < 19):
        return False
    return all(cell == str(number) for number, cell in enumerate(cells, int(cells[0])))

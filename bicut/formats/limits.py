"""How much a file may hold. The limit on a weight's digits is beside the parser of weights."""

from bicut.graph.errors import BicutError

MAX_BYTES = 200 * 2**20  # before and after decompression
MAX_NODES = 1_000_000
MAX_ARCS = 2_000_000  # as listed, before parallel arcs are summed
MAX_CELLS = 30_000_000  # of a table or a matrix, the empty ones too
MAX_COLUMNS = 20_000
MAX_NESTING = 100


def check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise BicutError(f"the file holds more than {MAX_BYTES >> 20} MB of data, which is the limit")


def check_nodes(count: int) -> None:
    if count > MAX_NODES:
        raise _too_many(MAX_NODES, "nodes")


def check_arcs(count: int) -> None:
    if count > MAX_ARCS:
        raise _too_many(MAX_ARCS, "arcs")


def check_rows(count: int) -> None:
    if count > MAX_ARCS + MAX_NODES:
        raise _too_many(MAX_ARCS + MAX_NODES, "lines")


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise _too_many(MAX_CELLS, "cells")


def check_columns(count: int) -> None:
    if count > MAX_COLUMNS:
        raise _too_many(MAX_COLUMNS, "columns")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise _too_many(MAX_NESTING, "levels of nesting")


def _too_many(limit: int, what: str) -> BicutError:
    return BicutError(f"the file has more than {limit:,} {what}, which is the limit")

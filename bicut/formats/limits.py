"""How much a file may hold. The limit on a weight's digits is beside the parser of weights."""

from bicut.graph.errors import BicutError

MAX_BYTES = 200 * 2**20  # before and after decompression
MOST = {
    "nodes": 1_000_000,
    "arcs": 2_000_000,  # as listed, before parallel arcs are summed
    "lines": 3_000_000,
    "cells": 30_000_000,  # of a table or a matrix, the empty ones too
    "columns": 20_000,
    "levels of nesting": 100,
}


def check(count: int, what: str) -> None:
    if count > MOST[what]:
        raise BicutError(f"the file has more than {MOST[what]:,} {what}, which is the limit")


def check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise BicutError(f"the file holds more than {MAX_BYTES >> 20} MB of data, which is the limit")

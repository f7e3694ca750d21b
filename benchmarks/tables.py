"""Timing, and Markdown tables that are printed a row at a time."""

import time
from collections.abc import Callable
from typing import TypeVar

Value = TypeVar("Value")


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row(*["---"] * len(cells))


def show(seconds: float) -> str:
    return f"{seconds * 1000:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def least_time(work: Callable[[], Value]) -> tuple[float, Value]:
    """Return the least processor time of up to three runs that start within a second, and the result."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        start = time.process_time()
        value = work()
        times.append(time.process_time() - start)
    return min(times), value

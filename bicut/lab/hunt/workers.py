"""Where a hunt's runs are done: on this machine's cores, or on a Dask cluster."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from importlib import import_module
from typing import TypeVar

from bicut.graph.errors import BicutError
from bicut.lab.hunt.plan import Plan
from bicut.lab.hunt.runs import Run, anneal

_CONNECT_SECONDS = 10
Value = TypeVar("Value")


@dataclass(frozen=True)
class Workers:
    count: Callable[[], int]  # how many runs can go on at once, just now
    submit: Callable[[Plan, int, int, float], Future[Run]]  # takes the arguments of `anneal`
    halt: Callable[[], object]  # asks the runs to return what they have; a cluster's just finish
    shared: Executor | None = None  # where many hunts wait their turns, to divide its cores evenly

    def in_turn(self, work: Callable[[], Value]) -> Value:
        return _in_turn(self.shared, work)


def _in_turn(shared: Executor | None, work: Callable[[], Value]) -> Value:
    return shared.submit(work).result() if shared else work()


@contextmanager
def local(threads: int, shared: Executor | None = None) -> Iterator[Workers]:
    """Use threads, which compiled code leaves free to run at once."""
    halted = threading.Event()

    def turn(work: Callable[[], bool]) -> bool:
        return not halted.is_set() and _in_turn(shared, work)

    with ThreadPoolExecutor(threads, "bicut-hunt") as pool:
        try:
            yield Workers(
                lambda: threads,
                lambda *run: pool.submit(partial(anneal, turn=turn), *run),
                halted.set,
                shared,
            )
        finally:
            halted.set()


@contextmanager
def cluster(address: str) -> Iterator[Workers]:
    """Use the workers of a Dask scheduler, which gives the runs of a lost worker to the others."""
    try:
        dask = import_module("distributed")
    except ImportError:
        raise BicutError("A cluster needs Dask. Install it with: pip install 'bicut[cluster]'") from None
    try:
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise BicutError(f"Cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        executor = client.get_executor(pure=False)
        try:
            yield Workers(
                lambda: sum(client.nthreads().values()),
                lambda *run: executor.submit(anneal, *run),
                lambda: None,
            )
        except Exception as error:
            if isinstance(error, BicutError | AssertionError):
                raise
            # Dask hands on whatever a worker raised, and has many errors of its own for a lost scheduler.
            raise BicutError(
                f"The cluster at {address} failed ({type(error).__name__}: {error}). Check that its "
                "scheduler is up, and that each worker has this version of bicut."
            ) from None

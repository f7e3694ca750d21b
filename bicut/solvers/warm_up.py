"""Compiling every kernel ahead of the first solve, so that no time limit has to wait for the compiler."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from bicut.flow import compiling
from bicut.flow.cycles import without_cycles
from bicut.flow.kernel import UNLIMITED
from bicut.flow.network import Network, shortest_path_flow
from bicut.solvers.elimination.algorithm import settle_by_tables
from bicut.solvers.elimination.workspace import Wanted
from bicut.solvers.figure_1.algorithm import run_chain
from bicut.solvers.figure_1.chain import new_chain
from bicut.solvers.figure_6 import algorithm as figure_6
from bicut.solvers.search import Search
from bicut.solvers.shortcuts.cheap_pairs import cheap_pairs

_lock, _warm, _compiling = threading.Lock(), threading.Event(), threading.Event()


def is_warm() -> bool:
    return _warm.is_set()


def is_compiling() -> bool:
    """Whether warming up is under way and takes long, because there was no compiled code to load."""
    return _compiling.is_set() and not is_warm()


@contextmanager
def _seldom_collecting() -> Iterator[None]:
    """Visiting the compiler's millions of objects again and again would add a tenth to its time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


def warm_up() -> None:
    """Compile the kernels, or load them from disk. Once that is done, this returns at once."""
    with _lock:
        if is_warm():
            return
        with compiling.watched(_compiling.set), _seldom_collecting():
            nodes = np.arange(4, dtype=np.int64)
            cycle = Network(4, nodes, (nodes + 1) % 4, np.ones(4, np.int64))
            run_chain(cycle.flow(), new_chain(cycle), nodes == 0, nodes < 3)
            figure_6.approximate(Search(cycle), True, figure_6.Log())
            cheap_pairs(Search(cycle), 2, 2)
            settle_by_tables(Search(cycle), Wanted.parting(cycle), UNLIMITED)
            shortest_path_flow(cycle.flow(), [0], [1])
            without_cycles(cycle.flow(), cycle.weights)
        _warm.set()

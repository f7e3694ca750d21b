"""A run of a solver: its best answer so far, its lower bound, and the means to watch and stop it."""

import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from bicut.flow.jit import Mask
from bicut.flow.kernel import UNLIMITED, Flow
from bicut.flow.network import Network
from bicut.flow.scaling import Scale
from bicut.graph.errors import BicutError
from bicut.graph.weights import Weight

_POLL_SECONDS = 0.1
Value = TypeVar("Value")


@dataclass(frozen=True)
class Progress:
    """Where a solver stands. `total` is None when unknown, and `value` until a cut has been found."""

    stage: str
    done: int
    total: int | None
    value: Weight | None
    lower_bound: Weight
    seconds: float


ProgressCallback = Callable[[Progress], object]


class StoppedError(BicutError):
    """The time limit passed, or the caller asked to stop."""

    def __init__(self) -> None:
        super().__init__("Stopped before there was an answer.")


class Search:
    """What a solver has established. Values are in the network's integers."""

    def __init__(self, network: Network, scale: Scale | None = None) -> None:
        self.network, self.scale = network, scale or Scale()
        self.value, self.lower_bound = UNLIMITED, 0
        self.sets: tuple[Mask, ...] = ()  # the pair (A, B), or the parts of a partition
        self.stage, self.done = "Starting", 0
        self.total: int | None = None
        self.stop = np.zeros(1, np.int64)
        self.on_stop: Callable[[], object] | None = None  # for work that cannot watch `stop`
        self._parent: Search | None = None

    @property
    def settled(self) -> bool:
        return self.lower_bound >= self.value

    def on(self, network: Network) -> "Search":
        """Return a new search that stops with this one, and reports its stages there."""
        side = Search(network, self.scale)
        side.stop, side._parent = self.stop, self
        return side

    def flow(self) -> Flow:
        return self.network.flow(self.stop)

    def begin(self, stage: str, total: int | None = None) -> None:
        self.check()
        self.stage, self.done, self.total = stage, 0, total
        if self._parent:
            self._parent.begin(stage)

    def check(self) -> None:
        """Leave the solver if it was stopped. Call this before trusting what the kernel returned."""
        if self.stop[0]:
            raise StoppedError

    def offer(self, a: Mask, b: Mask) -> None:
        """Keep a feasible pair if it is the best so far."""
        self.keep(self.network.beta(a, b), a, b)

    def offer_partition(self, *parts: Mask) -> None:
        """Keep a feasible partition of a symmetric network if it is the best so far."""
        network, part = self.network, np.argmax(parts, axis=0)
        self.keep(int(network.weights[part[network.tails] < part[network.heads]].sum()), *parts)

    def keep(self, value: int, *sets: Mask) -> None:
        if value < self.value:
            self.replace(value, *sets)

    def replace(self, value: int, *sets: Mask) -> None:
        self.value, self.sets = int(value), tuple(members.copy() for members in sets)

    def prove(self, bound: int) -> None:
        """Note that no answer is cheaper than `bound`, unless it is the best one so far."""
        self.lower_bound = max(self.lower_bound, min(int(bound), self.value))

    def run(
        self, solver: Callable[[], Value], time_limit: float | None, progress: ProgressCallback | None
    ) -> Value:
        """Return what `solver` returns, or raise StoppedError.

        The solver gets a thread of its own, since Python cannot handle Ctrl-C or a deadline in a thread
        that is inside compiled code.
        """
        outcome: list[Value] = []
        failure: list[BaseException] = []
        finished = threading.Event()

        def work() -> None:
            try:
                outcome.append(solver())
            except BaseException as error:
                failure.append(error)
            finally:
                finished.set()

        start = time.perf_counter()
        threading.Thread(target=work, name="bicut-solver", daemon=True).start()
        try:
            while not finished.wait(min(_POLL_SECONDS, time_limit or _POLL_SECONDS)):
                seconds = time.perf_counter() - start
                if (time_limit is not None and seconds >= time_limit) or (
                    progress and progress(self._report(seconds)) is True
                ):
                    break
        finally:
            while not finished.is_set():
                self.stop[0] = 1
                if halt := self.on_stop:
                    halt()
                finished.wait(0.01)
        if failure:
            raise failure[0]
        return outcome[0]

    def _report(self, seconds: float) -> Progress:
        value = self.scale.amount(self.value) if self.sets else None
        return Progress(
            self.stage, self.done, self.total, value, self.scale.lower_bound(self.lower_bound), seconds
        )


def thread_count() -> int:
    """How many threads a solver may use: BICUT_THREADS, or else the cores, up to eight."""
    with suppress(KeyError, ValueError):
        return max(1, int(os.environ["BICUT_THREADS"]))
    return min(8, os.cpu_count() or 1)

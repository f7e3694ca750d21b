"""Solvers on background threads, so bounded that long jobs cannot starve short ones.

A job starts in one of a few quick seats. After a trial it must move to a slow seat. If none is free it is
stopped, and starts again when one is.
"""

import threading
import time
from collections.abc import Callable
from typing import Any

from bicut.solvers.search import Progress, ProgressCallback, StoppedError

TRIAL_SECONDS = 1.0
ABANDON_SECONDS = 5.0
_quick, _slow = threading.Semaphore(4), threading.Semaphore(2)


class Job:
    """One call of `work(progress)`. It stops when nobody has waited for it for ABANDON_SECONDS."""

    def __init__(self, work: Callable[[ProgressCallback], Any]) -> None:
        self.progress: Progress | None = None
        self.value: Any = None
        self.error: Exception | None = None
        self.queued = True
        self.cancelled = self.abandoned = False
        self._work, self._done, self._wanted_at = work, threading.Event(), time.monotonic()
        self._seat, self._bumped = _quick, False
        threading.Thread(target=self._run, name="bicut-job", daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Return whether the job is done, waiting for that a little."""
        self._wanted_at = time.monotonic()
        return self._done.wait(seconds)

    def cancel(self) -> None:
        self.cancelled = True

    def _unwanted(self) -> bool:
        self.abandoned |= time.monotonic() - self._wanted_at > ABANDON_SECONDS
        return self.cancelled or self.abandoned

    def _report(self, progress: Progress) -> bool:
        self.progress = progress
        if self._seat is _quick and progress.seconds >= TRIAL_SECONDS and not self._bumped:
            self._bumped = not _slow.acquire(blocking=False)
            if not self._bumped:
                _quick.release()
                self._seat = _slow
        return self._bumped or self._unwanted()

    def _attempt(self) -> None:
        self.queued = True
        while not self._seat.acquire(timeout=0.1):
            if self._unwanted():
                if self.value is None:
                    self.error = StoppedError()
                return
        self.queued = False
        try:
            self.value, self.error = self._work(self._report), None
        except Exception as error:
            self.value, self.error = None, error
        finally:
            self._seat.release()

    def _run(self) -> None:
        self._attempt()
        if self._bumped and not self._unwanted():
            self._seat, self._bumped = _slow, False
            self._attempt()
        self._done.set()

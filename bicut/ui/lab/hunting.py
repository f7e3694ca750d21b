"""Visitors' hunts. All of them take turns on one thread, so a whole class uses one core between them."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.lab.hunt import search, workers
from bicut.lab.hunt.checkpoint import Tally
from bicut.lab.hunt.confirmation import Find
from bicut.lab.hunt.plan import Plan

MOST_SECONDS = 60
MOST_HUNTS = 32
ABANDON_SECONDS = 10.0
_shared = ThreadPoolExecutor(1, "bicut-lab")
_places = threading.Semaphore(MOST_HUNTS)


class Hunt:
    """A hunt in the background. It stops when nobody has looked at it for ABANDON_SECONDS."""

    def __init__(self, plan: Plan, seconds: float, start: GraphDocument | None) -> None:
        if not _places.acquire(blocking=False):
            raise BicutError(f"{MOST_HUNTS} hunts are running on this server. Try again in a minute.")
        self.plan, self.seconds = plan, min(seconds, MOST_SECONDS)
        self.stage, self.tally = (
            "Preparing. The first hunt compiles the search, in about 20 seconds.",
            Tally(),
        )
        self.find: Find | None = None
        self.error: Exception | None = None
        self.cancelled = False
        self._start, self._done, self._seen_at = start, threading.Event(), time.monotonic()
        threading.Thread(target=self._run, name="bicut-hunt", daemon=True).start()

    def wait(self, seconds: float) -> bool:
        """Return whether the hunt is over, waiting for that a little."""
        self._seen_at = time.monotonic()
        return self._done.wait(seconds)

    def cancel(self) -> None:
        self.cancelled = True

    def _watch(self, tally: Tally) -> bool:
        self.tally = tally
        self.cancelled |= time.monotonic() - self._seen_at > ABANDON_SECONDS
        return self.cancelled

    def _run(self) -> None:
        try:
            with workers.local(1, _shared) as team:
                team.in_turn(search.prepare)
                self.stage = "Searching."
                self.tally = search.hunt(self.plan, team, seconds=self.seconds, watch=self._watch)
                self.stage = "Reducing the find, and confirming it."
                self.find = team.in_turn(partial(search.finished, self.plan, self.tally, self._start))
        except Exception as error:
            self.error = error
        finally:
            _places.release()
            self._done.set()

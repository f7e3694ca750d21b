"""What can go wrong around a compilation: a damaged cache, no room for one, and Ctrl-C."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from numba.core import event

unsaved: list[str] = []  # why compiled code was not kept for later runs


class ForgivingCache:
    """Numba's cache of one function. A failure to read or write it costs a compilation, and no more."""

    def __init__(self, cache: Any) -> None:
        self._cache = cache

    def __getattr__(self, name: str) -> Any:
        return getattr(self._cache, name)

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return self._cache.load_overload(*arguments)
        except Exception:  # unpickling a damaged file can raise anything
            self._forget()
            return None

    def save_overload(self, *arguments: Any) -> None:
        try:
            self._cache.save_overload(*arguments)
        except Exception as error:
            unsaved.append(getattr(error, "strerror", None) or "the cache is damaged")
            self._forget()  # or the index could name a file that holds other code

    def _forget(self) -> None:
        with suppress(OSError):
            self._cache.flush()


@contextmanager
def watched(announce: Callable[[], object] = lambda: None) -> Iterator[threading.Event]:
    """Yield an event that is set, and announced, if the block compiles rather than loads.

    Ctrl-C is held until the compiler is between two passes: LLVM calls back into Python, and a
    KeyboardInterrupt that is raised there is printed and dropped.
    """
    started = threading.Event()
    handler, main = signal.getsignal(signal.SIGINT), threading.main_thread()
    holding, pressed = callable(handler) and threading.current_thread() is main, list[Any]()

    def deliver() -> None:
        if pressed and callable(handler) and threading.current_thread() is main:
            handler(*pressed.pop())

    class Listener(event.Listener):
        def on_start(self, event: object) -> None:
            if not started.is_set():
                started.set()
                announce()
            deliver()

        def on_end(self, event: object) -> None:
            pass

    if holding:
        signal.signal(signal.SIGINT, lambda *arguments: pressed.append(arguments))
    try:
        with event.install_listener("numba:run_pass", Listener()):
            yield started
    finally:
        if holding:
            signal.signal(signal.SIGINT, handler)
    deliver()

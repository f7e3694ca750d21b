"""Solving for the Stages page. Answers are shared between visitors, and a new edit cancels the old work."""

import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.records.stages import Stages
from bicut.records.trace import Tuple
from bicut.runs.stages.solving import full_stages, quick_stages
from bicut.solvers.search import ProgressCallback
from bicut.ui.background.cache import Cache
from bicut.ui.background.workers import Job

Value = TypeVar("Value")

_answers: Cache[Any] = Cache(3_000_000)
MOMENT = 0.12  # seconds that a screen waits for its optimum, before it goes without
_POLL_SECONDS = 0.03
_LONGEST_YIELD = 0.5
_LONGEST_QUEUE = 15  # one visitor's huge graph must not hold up all sliders
_leisure = threading.Lock()
_urgent: set[object] = set()  # a token for each screen that is being made


def remembered(key: Hashable, size: int, make: Callable[[], Value]) -> Value:
    """A None is not kept."""
    if (known := _answers.get(key)) is None and (known := make()) is not None:
        _answers.put(key, known, size)
    return cast(Value, known)


def within(seconds: float, work: Callable[[ProgressCallback], Value]) -> Value | None:
    """Return what `work` does, or None if it takes longer."""
    job, end = Job(work), time.monotonic() + seconds
    try:
        while not job.wait(_POLL_SECONDS):
            allow_rerun()
            if time.monotonic() > end:
                return None
    finally:
        job.cancel()
    if job.error:
        raise job.error
    return cast(Value, job.value)


def patiently(work: Callable[[ProgressCallback], Value]) -> Value:
    return cast(Value, within(float("inf"), work))


def allow_rerun() -> None:
    """Streamlit ends a run that a newer one has replaced only when the script calls on it."""
    st.session_state.get("visit")


@contextmanager
def urgently() -> Iterator[None]:
    _urgent.add(token := object())
    try:
        yield
    finally:
        _urgent.discard(token)


@contextmanager
def at_leisure() -> Iterator[Callable[[], None]]:
    """Python runs one thread at a time, and each busy one slows every screen. So sliders take turns.

    Call what this yields between pieces of work, to let the screens of other visitors go first.
    """

    def give_way() -> None:
        allow_rerun()
        end = time.monotonic() + _LONGEST_YIELD
        while _urgent and time.monotonic() < end:
            time.sleep(_POLL_SECONDS)

    end = time.monotonic() + _LONGEST_QUEUE
    while not (seated := _leisure.acquire(timeout=0.2)) and time.monotonic() < end:
        allow_rerun()
    try:
        yield give_way
    finally:
        if seated:
            _leisure.release()


def size_of(document: GraphDocument) -> int:
    return 600 + 10 * (len(document.nodes) + len(document.arcs))


def full(document: GraphDocument, nodes: Tuple | None, follow: bool, seconds: float) -> Stages | None:
    def solve() -> Stages | None:
        return (
            within(seconds, lambda progress: full_stages(document, nodes, follow, progress))
            if seconds
            else None
        )

    return remembered(_key(document, nodes, follow), size_of(document), solve)


def quick(document: GraphDocument, nodes: Tuple | None) -> Stages:
    def solve() -> Stages:
        return patiently(lambda progress: quick_stages(document, nodes, progress))

    return full(document, nodes, False, 0) or remembered(
        _key(document, nodes, None), size_of(document), solve
    )


def _key(document: GraphDocument, nodes: Tuple | None, follow: bool | None) -> Hashable:
    return document.nodes, document.arcs, document.undirected, nodes, follow

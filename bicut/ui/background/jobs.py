"""Running a solver from a page: at once if it is quick or known, and otherwise with progress and Cancel."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import show
from bicut.solvers.search import StoppedError
from bicut.solvers.warm_up import is_compiling, is_warm
from bicut.story.frame import Frame, Story
from bicut.ui.background.cache import Cache
from bicut.ui.background.workers import Job
from bicut.ui.frame import notices
from bicut.ui.player import show_story

Value = TypeVar("Value")

_QUIET_SECONDS = 0.4
_MOST_JOBS = 4  # that one visitor keeps
_answers: Cache[Any] = Cache(2_000_000)  # a hundred small graphs, or a few huge ones


def run(
    function: Callable[..., Value], document: GraphDocument, *args: Hashable, **options: Hashable
) -> Value:
    """Return `function(document, *args, progress=..., **options)`, which must not depend on positions.

    On bad input, or if it is cancelled with nothing to show, this says so and ends the page's script.
    """
    holder = st.empty()  # on every run, or all that stands below would be mounted anew after a slow one
    content = (document.nodes, document.arcs, document.undirected)
    key = (function.__module__, function.__qualname__, content, args, tuple(sorted(options.items())))
    if (known := _answers.get(key)) is not None:
        return cast(Value, known)

    # Only whole answers are shared. Jobs are a visitor's own, so that nobody can cancel another's.
    jobs: dict[Hashable, Job] = st.session_state.setdefault("jobs", {})
    if key not in jobs or jobs[key].abandoned:
        for other in list(jobs):
            if not jobs[other].wait(0) or len(jobs) >= _MOST_JOBS:
                jobs.pop(other).cancel()
        jobs[key] = Job(lambda progress: function(document, *args, progress=progress, **options))
    job, name = jobs[key], f"job-{hash(key)}"
    if not job.wait(_QUIET_SECONDS):
        _watch(job, name, holder, document)

    def start_again() -> None:
        jobs.pop(key, None)

    stopped = isinstance(job.error, StoppedError) or getattr(job.value, "stopped", False)
    if not stopped:
        del jobs[key]
    elif job.cancelled or job.error:
        holder.button("Start again", key=f"{name}-again", icon=":material/replay:", on_click=start_again)
    if isinstance(job.error, BicutError):
        notices.error(job.error)
        st.stop()
    if job.error:
        raise job.error
    if not stopped:
        _answers.put(key, job.value, 20_000 + 10 * (len(document.nodes) + len(document.arcs)))
    return cast(Value, job.value)


def _watch(job: Job, name: str, holder: DeltaGenerator, document: GraphDocument) -> None:
    """Block until the job is done. Streamlit breaks in at each update if the visitor clicks or leaves."""
    box, drawn = holder.container(), False
    with box.container(horizontal=True, vertical_alignment="center", key=name):
        bar = st.empty()
        st.button("Cancel", key=f"{name}-cancel", on_click=job.cancel)
    while True:
        if is_compiling() and not drawn:
            with box:
                show_story(_unsolved(document), key=f"{name}-graph", height=440, exports=False)
            drawn = True
        at = job.progress
        share = min(1.0, at.done / at.total) if at and at.total else 0.0
        bar.progress(share, _status(job))
        if job.wait(0.2):
            break
    holder.empty()


def _unsolved(document: GraphDocument) -> Story:
    sentence = "Here is the graph. Its cuts appear as soon as the solver is ready."
    return Story(document.title or "The graph", document, (Frame("The graph", sentence),))


def _status(job: Job) -> str:
    if not is_warm():
        return "Preparing the solver. The first start compiles it for this machine, in about 20 seconds."
    if job.queued:
        return "Waiting for other visitors' long jobs to end."
    if not (at := job.progress):
        return "Starting."
    best = "" if at.value is None else f" · best so far {show(at.value)}"
    return f"{at.stage}{best} · lower bound {show(at.lower_bound)} · {at.seconds:.0f} s"

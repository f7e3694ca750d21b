"""The Show control, which finds a tuple for a purpose, and the line that says what there is to see on it."""

from collections.abc import Mapping

import streamlit as st

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.records.purposes import SAMPLES, WANTED, Show
from bicut.records.trace import TraceRecord
from bicut.story.frame import Story
from bicut.story.guess import opening_line
from bicut.ui.frame import state
from bicut.ui.panels import tuple_choice

LABELS: dict[Show, str] = {
    "liveliest": "Liveliest",
    "winner": "Winner",
    "growing": "Growing",
    "shrinking": "Shrinking",
    "chain": "Chain",
    "alphas": "α",
}
_JUST_PICKED = "show-just-picked"


def show_control(document: GraphDocument, key: str, *, serves: bool = True) -> None:
    """Draw the control in the current container, best a horizontal one. It searches only when clicked.

    Without `serves` the current tuple does not meet the purpose, and no button is lit.
    """
    show = tuple_choice.purpose(document)
    lit = show if serves else None
    # Unlit, it is another widget, so that the lit one's value cannot arrive late and undo the tuple.
    widget = key if lit else f"{key}-unlit"
    st.session_state[widget] = lit
    st.caption("Show", width="content", help=_help())
    st.segmented_control(
        "Show",
        LABELS,
        format_func=LABELS.__getitem__,
        key=widget,
        on_change=lambda: _pick(st.session_state[widget] or show),  # a click on the lit one goes back to it
        label_visibility="collapsed",
    )
    if st.button("Another one", key=f"{key}-another", disabled=not (show and serves)) and show:
        if other := tuple_choice.findings(document, show).after(tuple_choice.current_tuple(document)):
            tuple_choice.set_purpose(show, other)
            st.session_state[_JUST_PICKED] = True
            st.rerun()
        st.toast(f"The search found no other tuple {WANTED[show]}.")


def show_row(document: GraphDocument, trace: TraceRecord, key: str) -> None:
    """The control with its line, and an offer if the search found nothing."""
    if not trace.iteration:
        return
    failed = tuple_choice.failed_search(document)
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="choices-show"):
        show_control(document, key, serves=trace.show is not None)
        if not failed:
            st.container(key="show-line", width="stretch").markdown(opening_line(trace))
    if failed:
        with st.container(horizontal=True, vertical_alignment="center", key="choices-none-found"):
            st.markdown(failed.failure, width="stretch")
            title = samples.load(SAMPLES[failed.show]).title
            st.button(f"Open “{title}”, which has one", on_click=_open_sample, args=(failed.show,))


def step_to_see(story: Story, trace: TraceRecord, titles: Mapping[Show, str]) -> int | None:
    """After a click on the control, return the first step whose title starts as `titles` has it."""
    if not (st.session_state.pop(_JUST_PICKED, False) and trace.show and trace.show in titles):
        return None
    title = titles[trace.show]
    return next((step for step, frame in enumerate(story.frames, 1) if frame.title.startswith(title)), None)


def _pick(show: Show | None) -> None:
    tuple_choice.set_purpose(show)
    st.session_state[_JUST_PICKED] = True
    if show == "alphas":
        state.choose("view", "Fig. 4")  # of the Proof page


def _open_sample(show: Show) -> None:
    state.load_sample(SAMPLES[show])
    _pick(show)


def _help() -> str:
    return "\n".join(f"- **{label}**: a tuple {WANTED[show]}" for show, label in LABELS.items())

"""Fig. 6, step by step, on one tuple."""

import streamlit as st

from bicut.story.walkthrough.outline import walkthrough_story
from bicut.ui.frame import notices, state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers, step_jump, tuple_choice
from bicut.ui.player import show_story

document = open_page("Walkthrough", "The algorithm on this graph, step by step")
analysis = tuple_choice.analysis(document)
trace = tuple_choice.current_trace(document)
wins = trace.iteration and min(pair.value for pair in trace.iteration.candidates) <= analysis.result.value
letter = None
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    if nodes := tuple_choice.tuple_picker(document, key="walk-tuple"):
        st.caption("A click sets", width="content")
        letter = st.segmented_control("A click sets", list("xyzw"), label_visibility="collapsed")
        for label, other, why in (
            ("Instructive tuple", analysis.instructive, "The tuple that shows the most"),
            (
                "Winning tuple",
                None if wins else analysis.winner,
                "The tuple that gave the answer, if one beat Step 1",
            ),
        ):
            if other not in (None, nodes):
                st.button(label, help=why, on_click=tuple_choice.set_tuple, args=(other,))
if analysis.result.value == 0:
    with st.container(key="choices-notice"):
        notices.zero_beta(document, analysis.result.s, analysis.result.t)

story = walkthrough_story(trace, document)
step = step_jump.step_for("tuple", story, "Step 3")
with st.container(key="walk-player"):
    clicked = show_story(story, key="walk", pick=bool(letter), step=step)
if nodes and clicked and letter:
    tuple_choice.set_tuple(pickers.with_node(nodes, "xyzw".index(letter), clicked))
    st.rerun()

if nodes:
    with st.container(horizontal=True):
        if st.button("Step (x) in full: the chain of this tuple's H"):
            state.choose("chain-on", "h")
            st.switch_page(PAGES["Chain"])
        st.page_link(PAGES["Proof"], label="Why it works: the proof on this tuple")

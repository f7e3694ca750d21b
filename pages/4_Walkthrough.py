"""Fig. 6, step by step, on one tuple."""

import streamlit as st

from bicut.records.purposes import Show
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.ui.frame import notices, state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers, show_control, step_jump, tuple_choice
from bicut.ui.player import show_story

SIGHTS: dict[Show, str] = {
    "liveliest": "Step 3",
    "winner": "The best of this tuple",
    "growing": "Candidate 2",
    "shrinking": "Candidate 3",
    "chain": "The best nested pair",
    "alphas": "Step 3",
}

document = open_page("Walkthrough", "The algorithm on this graph, step by step")
analysis = tuple_choice.analysis(document)
trace = tuple_choice.current_trace(document)
show_control.show_row(document, trace, key="walk-show")
letter = None
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    if nodes := tuple_choice.tuple_picker(document, key="walk-tuple"):
        st.caption("A click sets", width="content")
        letter = st.segmented_control("A click sets", list("xyzw"), label_visibility="collapsed")
        if trace.show == "alphas":
            st.page_link(PAGES["Proof"], label="See the α in Fig. 4", icon=":material/arrow_forward:")
if analysis.result.value == 0:
    with st.container(key="choices-notice"):
        notices.zero_beta(document, analysis.result.s, analysis.result.t)

story = walkthrough_story(trace, document)
by_hand = step_jump.step_for("tuple", story, "Step 3")
step = show_control.step_to_see(story, trace, SIGHTS) or by_hand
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

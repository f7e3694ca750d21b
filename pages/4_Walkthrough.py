"""Fig. 6, step by step, on one tuple."""

import streamlit as st

from bicut.records.purposes import Show
from bicut.story.walkthrough.outline import walkthrough_story
from bicut.ui.frame import notices, state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import show_control, step_jump, tuple_choice
from bicut.ui.player import show_story
from bicut.ui.stages.keeping import led_step, tried_graph

SIGHTS: dict[Show, str] = {
    "liveliest": "Step 3",
    "winner": "The best of this tuple",
    "growing": "Candidate 2",
    "shrinking": "Candidate 3",
    "chain": "The best nested pair",
    "alphas": "Step 3",
}

open_page("Walkthrough", "The algorithm on this graph, step by step")
document = tried_graph()
analysis = tuple_choice.analysis(document)
trace = tuple_choice.current_trace(document)
show_control.show_row(document, trace, key="walk-show")
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    nodes = tuple_choice.tuple_picker(document, key="walk-tuple")
    if trace.show == "alphas":
        st.page_link(PAGES["Proof"], label="See the α in Fig. 4", icon=":material/arrow_forward:")
if analysis.result.value == 0:
    with st.container(key="choices-notice"):
        notices.zero_beta(document, analysis.result.s, analysis.result.t)

story = walkthrough_story(trace, document)
by_hand = step_jump.step_for("tuple", story, "Step 3")
step = led_step(story) or show_control.step_to_see(story, trace, SIGHTS) or by_hand
with st.container(key="walk-player"):
    show_story(story, key="walk", step=step)

if nodes:
    with st.container(horizontal=True):
        if st.button("Step (x) in full: the chain of this tuple's H"):
            state.choose("chain-on", "h")
            st.switch_page(PAGES["Chain"])
        st.page_link(PAGES["Proof"], label="Why it works: the proof on this tuple")

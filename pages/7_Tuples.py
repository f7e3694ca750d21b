"""Step 3 of Fig. 6 as a whole: every tuple and its four candidates."""

import streamlit as st

from bicut.runs.sweep import record_sweep
from bicut.runs.tuple_rows import record_rows
from bicut.story.tuples import summary
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import show_control, tuple_choice, tuples
from bicut.ui.stages.keeping import tried_graph

open_page("Tuples", "Where do good answers come from?", least_nodes=2)
document = tried_graph()
record = jobs.run(record_sweep, document)
st.markdown(summary(record))
if not record.total:
    st.button("Open “Six alphas”, which has 1,680 tuples", on_click=state.load_sample, args=("six-alphas",))
    st.stop()

top, rows = st.container(), record.rows
if not rows:
    current = tuple_choice.current_tuple(document)
    found = tuple_choice.findings(document, tuple_choice.purpose(document) or "liveliest").tuples
    rows = jobs.run(record_rows, document, tuple(dict.fromkeys((current, *found))))
picture, tallies = st.columns([3, 2], gap="medium")
with picture:
    colourings = tuples.COLOURINGS if record.every_tuple else tuples.COLOURINGS[:2]
    colouring = st.radio("Colour by", colourings, horizontal=True)
    clicked = tuples.show_map(record.graph, rows, colouring, key="tuple-map")
with tallies:
    tuples.show_wins(rows)
    if record.every_tuple:
        tuples.show_skips(rows)
    elif not record.step_one_settles:
        tuples.show_rules()
    if record.step_one_settles:
        st.button("Open a graph that needs its tuples", on_click=state.load_sample, args=("six-alphas",))

st.markdown("**The four candidates of each tuple.** Click a heading to sort.")
clicked = tuples.show_list(rows, fates=record.every_tuple, key="tuple-list") or clicked
if clicked:
    tuple_choice.set_tuple(clicked)
    st.switch_page(PAGES["Walkthrough"])

with top:  # last, since this waits for the exact method and the rest need not
    trace = tuple_choice.current_trace(document)
    show_control.show_row(document, trace, key="tuples-show")
    with st.container(horizontal=True, vertical_alignment="center"):
        tuple_choice.tuple_picker(document, key="tuples-tuple")
        st.page_link(PAGES["Walkthrough"], label="Walk through this tuple", icon=":material/arrow_forward:")

"""Fig. 2, cut by cut."""

import streamlit as st

from bicut.runs.k_cut import record_k_cut
from bicut.story.k_cut import FIRST_CUTS, k_cut_story
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers, step_jump
from bicut.ui.player import show_story

document = open_page(
    "Separating k-cut", "Cutting an undirected graph into k parts, with two given nodes apart"
)
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    s, t = pickers.terminal_picker("st", key="k-cut")
    k = pickers.k_picker(len(document.nodes))
    extras = st.container(horizontal=True, vertical_alignment="center", width="content")

record = jobs.run(record_k_cut, document, s, t, k)
also = None
with extras:
    if (count := len(record.cuts)) > FIRST_CUTS + 2:
        also = pickers.number_picker("Go to cut", "cut", 1, count)
    if not document.undirected:
        st.button(
            "Open an undirected sample",
            help="Zachary's karate club. It replaces the current graph.",
            on_click=state.load_sample,
            args=("karate",),
        )
story = k_cut_story(record, document, also)
step = step_jump.step_for("cut", story, f"Cut {also or 1:,} of")
with st.container(key="k-cut-player"):
    pickers.clicked(show_story(story, key="k-cut", pick=True, step=step), "st")

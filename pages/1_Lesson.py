"""A guided lesson on graphs of its own, which leaves the current graph alone."""

import streamlit as st

from bicut import trace
from bicut.story.lesson.chapters import CHAPTERS, CORE, NUMBERED
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels.series import Series

document = open_page(
    "Lesson",
    "How to beat the factor 2. You need only max-flow, and half an hour.",
    least_nodes=0,
)
if state.choice("chapter") in range(len(NUMBERED)):
    state.choose("chapter", NUMBERED[int(state.choice("chapter"))])
series = Series("chapter", {chapter.name: chapter.title for chapter in CHAPTERS})
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    series.picker("Chapter")
    if series.at >= len(CORE) - 1:
        st.page_link(PAGES["Practice"], label="Go on to Practice")
        st.page_link(PAGES["Stages"], label="Try it on Stages")

chapter = CHAPTERS[series.at]
if chapter.graph:
    jobs.run(trace, chapter.document)  # on a first start, this shows the solver being compiled
    series.show(chapter.story(), key="lesson")
elif len(document.nodes) < 2:
    st.info("The game needs a graph of at least two nodes.")
else:
    series.show(chapter.game_on(document, jobs.run(trace, document)), key="lesson")

"""A guided lesson on the samples, which leaves the current graph alone."""

import streamlit as st

from bicut import trace
from bicut.examples import samples
from bicut.story.lesson import CHAPTERS
from bicut.ui.background import jobs
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers
from bicut.ui.player import show_story

document = open_page("Lesson", "From two minimum cuts to 2 − 1/448, in ten minutes", least_nodes=0)
places = range(len(CHAPTERS))
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    at = st.selectbox(
        "Chapter",
        places,
        format_func=lambda place: f"{place + 1} of {len(CHAPTERS)}: {CHAPTERS[place].title}",
        label_visibility="collapsed",
        width=320,
        **pickers.remembered("chapter", st.session_state.get("lesson-at", 0), places.__contains__),
    )
    st.session_state["lesson-at"] = at  # a new graph clears the choices, and must not restart the lesson
    st.button("Previous", disabled=at == 0, on_click=state.choose, args=("chapter", at - 1))
    if at + 1 in places:
        st.button("Next chapter", on_click=state.choose, args=("chapter", at + 1))
    elif st.button("Go on to the Walkthrough", type="primary"):
        st.switch_page(PAGES["Walkthrough"])

chapter = CHAPTERS[at]
st.markdown(chapter.introduction)
if chapter.sample:
    document = samples.load(chapter.sample)
if len(document.nodes) < 2:
    st.info("The game needs a graph of at least two nodes.")
else:
    story = chapter.story(jobs.run(trace, document), document)
    with st.container(key="lesson-player"):
        show_story(story, key="lesson", predict=True)

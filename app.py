"""Home: what a bicut is, the current graph solved, and the samples."""

import streamlit as st

from bicut import global_bicut
from bicut.story.result import result_story
from bicut.ui.background import jobs
from bicut.ui.both_methods import solve_both
from bicut.ui.frame import notices, state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.frame.page import open_page
from bicut.ui.panels import upload
from bicut.ui.panels.gallery import show_gallery
from bicut.ui.player import show_story

arriving = st.session_state.setdefault("arriving", "visit" not in st.session_state and not st.query_params)
document = open_page("bicut", "What is a bicut?", least_nodes=0)
st.session_state["arriving"] = False
if arriving and state.opening_graph and state.opening_graph.arcs == document.arcs:  # `bicut app FILE`
    st.switch_page(PAGES["Stages"])
st.markdown(
    "A **bicut** is a set of arcs whose removal leaves two nodes that cannot reach each other. Two minimum "
    "cuts give one that costs at most twice the cheapest. Here you can take apart the algorithm that beats "
    "that factor, with 2 − 1/448."
)
with st.container(horizontal=True, vertical_alignment="center"):
    if st.button("See every stage on this graph", type="primary", icon=":material/dashboard:"):
        st.switch_page(PAGES["Stages"])
    if st.button("Start the lesson", icon=":material/school:"):
        st.switch_page(PAGES["Lesson"])
    with st.popover("Open a file", icon=":material/upload:"):
        upload.front_door()
    if st.button("Draw your own", icon=":material/edit:"):
        st.switch_page(PAGES["Graph"])
solved = st.container()

st.header("Samples", anchor=False)
show_gallery()
st.caption(
    "The paper: K. Bérczi, K. Chandrasekaran, T. Király, E. Lee and C. Xu, "
    "*Beating the 2-approximation factor for global bicut*, 2018. doi:10.1007/s10107-018-1270-8"
)

# Solved last, so that the rest of the page is there while the solver is compiled.
with solved:
    if len(document.nodes) < 2:
        st.info("The current graph has fewer than two nodes. Draw some more, or open a sample below.")
    else:
        answers = jobs.run(solve_both, document, global_bicut)
        result = answers.result
        if result.value == 0:
            notices.zero_beta(document, result.s, result.t)
        show_story(result_story(result, document, answers.rival), key="home", height=500)

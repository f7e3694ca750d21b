"""Stages: the whole algorithm on one screen, for a graph that can be changed there."""

import streamlit as st

from bicut.ui.frame.page import open_page
from bicut.ui.panels import upload
from bicut.ui.stages import board, solved

with solved.urgently():
    with st.container():  # whatever a search adds here, the board below keeps its place and is not rebuilt
        board.take_actions()
    open_page("Stages", "Drag an arc's weight, or x, y, z or w, and every stage follows.")
st.html(f"<style>{board.PAGE_CSS}</style>")
upload.tell_assumptions()
board.show_board()

"""Fresh exercises for each idea, graded by the solver."""

import secrets

import streamlit as st

from bicut.render.painters import worksheet
from bicut.story import practice
from bicut.ui.frame import state
from bicut.ui.frame.page import open_page
from bicut.ui.panels import pickers
from bicut.ui.panels.series import Series

SHEETS = 99_999

open_page("Practice", "The same sheet number gives everybody the same exercises.", least_nodes=0)
series = Series("exercise", practice.TITLES)
with st.container(horizontal=True, vertical_alignment="center", key="choices"):
    series.picker("Exercise")
    seed = pickers.number_picker("Sheet", "sheet", 1, SHEETS)
    st.button("New sheet", on_click=lambda: state.choose("sheet", 1 + secrets.randbelow(SHEETS)))
    st.download_button(
        "Print",
        lambda: worksheet.document(f"Bicut exercises, sheet {seed}", practice.sheet(seed)),
        f"bicut-sheet-{seed}.html",
        "text/html",
        help="A page with the exercises, and the key on a page of its own",
        icon=":material/print:",
    )
series.show(practice.exercise(list(practice.TITLES)[series.at], seed), key="practice")

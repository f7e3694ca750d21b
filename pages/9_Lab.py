"""The paper's open question: the true factor of Fig. 6, from above and from below."""

import streamlit as st

from bicut.lab.records import RECORDS
from bicut.ui.frame.page import open_page
from bicut.ui.lab import bound_panel
from bicut.ui.lab.hunt_panel import show_hunt
from bicut.ui.lab.records_panel import show_records

VIEWS = {
    "above": "From above: the bound",
    "terms": "The bound on this graph",
    "hunt": "From below: the hunt",
    "records": "Records",
}

document = open_page("Lab", "How good is Fig. 6 really?", least_nodes=0)
st.markdown(
    f"The paper proves a factor of 2 − 1/448. The true one is "
    f"between **{RECORDS[0].limit}** and **{bound_panel.checked().factor}**. Both ends are this "
    "project's own, and not peer reviewed."
)
asked = st.query_params.get("view")
view = st.segmented_control(
    "View", VIEWS, format_func=VIEWS.__getitem__, default=asked if asked in VIEWS else "above", required=True,
    key="lab-view", persist_state="session", label_visibility="collapsed",
)  # fmt: skip
st.query_params["view"] = view

if view == "above":
    bound_panel.show_programme()
elif view == "terms":
    bound_panel.show_terms(document)
elif view == "hunt":
    show_hunt(document)
else:
    show_records()

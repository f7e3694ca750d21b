"""The worst graphs known, each as a family in which the visitor moves N."""

import streamlit as st

from bicut.lab.records import RECORDS
from bicut.ui.lab.graph_card import open_in_explorer, show_graph


def show_records() -> None:
    for record, column in zip(RECORDS, st.columns(len(RECORDS), border=True), strict=True):
        with column:
            st.markdown(f"**{record.algorithm} can be off by nearly {record.limit}.** {record.summary}")
            n = st.slider("N", record.least_n, 2 * record.n, record.n, key=f"lab-n-{record.sample}")
            member, (value, optimum) = record.member(n), record.values(n)
            show_graph(member, height=290)
            with st.container(horizontal=True, vertical_alignment="center"):
                open_in_explorer(member, record.sample, on_chain=record.goal == "fig-1")
                st.markdown(f"Ratio **{value}/{optimum} ≈ {value / optimum:.4f}**")

"""Below a result's picture: its notes, its arcs and its files."""

import json

import pandas as pd
import streamlit as st

from bicut.formats import csv_text
from bicut.graph.weights import show, to_text
from bicut.records.results import CheckedCut
from bicut.ui.frame.escaping import plain


def show_answer(result: CheckedCut) -> None:
    arcs = result.removed_arcs
    header = ("source", "target", "weight")
    table, facts = st.columns(2, gap="large")
    with table:
        st.markdown("**What to remove**")
        shown = pd.DataFrame([(tail, head, show(weight)) for tail, head, weight in arcs], columns=header)
        st.dataframe(shown, hide_index=True)
    with facts:
        st.markdown("**This run**")
        st.markdown(f"The solver took {result.seconds:.3f} s. Its cut was then checked by reachability.")
        for note in result.notes:
            st.markdown(plain(note))
        with st.container(horizontal=True):
            files = {
                "csv": lambda: csv_text(
                    [header, *((tail, head, to_text(weight)) for tail, head, weight in arcs)]
                ),
                "json": lambda: json.dumps(result.to_dict(), indent=2),
            }
            for suffix, content in files.items():
                label = f"Result as {suffix.upper()}"
                st.download_button(
                    label, content, f"cut.{suffix}", icon=":material/download:", on_click="ignore"
                )

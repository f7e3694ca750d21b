"""Below a result's picture: what the cut does, its arcs, its notes and its files."""

import json
from collections.abc import Callable

import pandas as pd
import streamlit as st

import bicut
from bicut.formats import csv_text
from bicut.formats.writing import check_names, spreadsheet_bytes
from bicut.graph.document import GraphDocument
from bicut.graph.weights import show, to_text
from bicut.ui.background import jobs
from bicut.ui.frame.escaping import plain

_HEADER = ("source", "target", "weight")


def show_effect(drawn: bicut.Result, document: GraphDocument) -> None:
    st.markdown("**What the cut does**")
    st.markdown("\n".join(f"- {plain(sentence)}" for sentence in jobs.run(_sentences, document, drawn)))


def show_arcs(drawn: bicut.Result) -> None:
    st.markdown("**What to remove**")
    rows = [(tail, head, show(weight)) for tail, head, weight in drawn.removed_arcs]
    st.dataframe(pd.DataFrame(rows, columns=_HEADER), hide_index=True)


def show_run(result: bicut.Result, drawn: bicut.Result, document: GraphDocument) -> None:
    """The JSON is that of the whole result, and the other files are those of the cut that is drawn."""
    st.markdown("**This run**")
    st.markdown(f"The solver took {result.seconds:.3f} s. Its cut was then checked by reachability.")
    for note in result.notes:
        st.markdown(plain(note))
    arcs = [_HEADER, *((tail, head, to_text(weight)) for tail, head, weight in drawn.removed_arcs)]
    with st.container(horizontal=True):
        _download("Result as CSV", "cut.csv", lambda: spreadsheet_bytes(csv_text(arcs)))
        _download("Result as JSON", "cut.json", lambda: json.dumps(result.to_dict(), indent=2))
        _download("Cells as CSV", "cells.csv", lambda: spreadsheet_bytes(drawn.cells_csv()))
        try:
            check_names(document, "graphml")
        except bicut.BicutError as problem:
            st.caption(f"There is no GraphML. {plain(problem)}")
        else:
            _download(
                "GraphML for Gephi or Cytoscape", "cut.graphml", lambda: drawn.to_graphml(document.positions)
            )


def _download(label: str, name: str, content: Callable[[], str | bytes]) -> None:
    st.download_button(label, content, name, icon=":material/download:", on_click="ignore")


def _sentences(_: GraphDocument, result: bicut.Result, progress: object) -> list[str]:
    return result.effect().sentences()

"""A found graph's picture, and the way from it into the explorer."""

from collections.abc import Sequence

import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.panels import tuple_choice
from bicut.ui.panels.gallery import graph_picture


def show_graph(document: GraphDocument, height: int) -> None:
    st.html(graph_picture(document, height, st.context.theme.type == "dark"))


def open_in_explorer(
    document: GraphDocument, key: str, *, on_chain: bool, nodes: Sequence[str] | None = None
) -> None:
    """Show a button that makes the graph the current one, on the page that tells its figure."""
    label = "Open on the Chain page" if on_chain else "Open in the Walkthrough"
    if st.button(label, key=f"lab-open-{key}", type="primary", icon=":material/play_arrow:"):
        state.set_graph(document, fresh=True)
        tuple_choice.set_tuple(nodes)
        st.switch_page(PAGES["Chain" if on_chain else "Walkthrough"])

"""Messages that several pages show."""

import streamlit as st

from bicut.formats import largest_scc
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain


def error(problem: BicutError) -> None:
    st.error(plain(problem))


def zero_beta(document: GraphDocument, s: str, t: str) -> None:
    """Explain β = 0, and offer the largest strongly connected component."""
    core = largest_scc(document)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.info(
            f"β = 0: {plain(s)} and {plain(t)} already cannot reach each other, so nothing has to be removed."
            + ("" if len(core.nodes) > 1 else " The graph has no cycle.")
        )
        if len(core.nodes) > 1:
            st.button(
                f"Keep the largest strongly connected component ({len(core.nodes):,} nodes)",
                on_click=state.set_graph,
                args=(core,),
            )

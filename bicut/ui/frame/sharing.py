"""The Share dialog: a link to what is on screen, and a place to paste one from another machine."""

from pathlib import Path

import streamlit as st

from bicut.formats import share_link, write_bytes
from bicut.graph.errors import BicutError
from bicut.render import assets
from bicut.ui.frame import notices, state
from bicut.ui.frame.navigation import script_at

_HTML = '<div><input readonly aria-label="Share link"><button>Copy</button></div>'
_CSS = """
div { display: flex; gap: 0.5rem; }
input, button {
  font: inherit; color: inherit; padding: 0.5rem 0.75rem; background: var(--st-secondary-background-color);
  border: 1px solid var(--st-border-color); border-radius: 0.5rem;
}
input { flex: 1; min-width: 0; font-size: max(16px, 1em); }
button { cursor: pointer; }
"""
_JS = assets.bundle([assets.ADDRESS_JS, Path(__file__).parents[1] / "sharing.js"])


@st.dialog("Share")
def share_dialog() -> None:
    document = state.graph()
    if text := share_link.pack(document, state.shared_choices()):
        st.markdown("This link holds the graph, its layout, this page, your choices and the step.")
        st.components.v2.component("bicut_share", html=_HTML, css=_CSS, js=_JS)(key="share-link", data=text)
    else:
        st.warning("This graph is too large for a link. Send the file, which opens on the Graph page.")
        st.download_button("Download the graph", lambda: write_bytes(document, "json"), "graph.json")
    pasted = st.text_input(
        "Open a link from another machine", placeholder="Paste it here if its address differs from yours"
    )
    if pasted:
        try:
            _open(pasted)
        except BicutError as problem:
            notices.error(problem)


def _open(link: str) -> None:
    path, parameters = share_link.parts(link)
    if "share" in parameters:
        state.open_shared(parameters["share"])
    elif "sample" in parameters:
        state.load_sample(parameters["sample"])
    else:
        raise BicutError("This link holds no graph. Ask for one that was made with Share.")
    step = {"step": parameters["step"]} if "step" in parameters else None
    st.switch_page(script_at(path), query_params=step)

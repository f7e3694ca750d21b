"""A found graph's picture, and the way from it into the explorer."""

from base64 import b64encode
from collections.abc import Sequence
from html import escape

import streamlit as st

from bicut import render
from bicut.graph.document import GraphDocument
from bicut.story.frame import Frame, Story
from bicut.ui.frame import state
from bicut.ui.frame.navigation import PAGES
from bicut.ui.panels import tuple_choice


def show_graph(document: GraphDocument, height: int) -> None:
    story = Story(document.title, document, (Frame("", ""),))
    drawing = render.to_svg(story, bare=True, dark=st.context.theme.type == "dark")
    source = f"data:image/svg+xml;base64,{b64encode(drawing.encode()).decode()}"
    style = f"width: 100%; height: {height}px; object-fit: contain"
    st.html(f'<img src="{source}" alt="{escape(document.title)}" style="{style}">')


def open_in_explorer(
    document: GraphDocument, key: str, *, on_chain: bool, nodes: Sequence[str] | None = None
) -> None:
    """Show a button that makes the graph the current one, on the page that tells its figure."""
    label = "Open on the Chain page" if on_chain else "Open in the Walkthrough"
    if st.button(label, key=f"lab-open-{key}", type="primary", icon=":material/play_arrow:"):
        state.set_graph(document, fresh=True)
        tuple_choice.set_tuple(nodes)
        st.switch_page(PAGES["Chain" if on_chain else "Walkthrough"])

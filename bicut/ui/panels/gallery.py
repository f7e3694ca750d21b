"""The samples, each as a card with its picture and its lesson."""

from base64 import b64encode
from functools import cache
from html import escape

import streamlit as st

from bicut import render
from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.story.frame import Frame, Story
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain
from bicut.ui.frame.navigation import PAGES

_COLUMNS = 4


def show_gallery() -> None:
    names, dark = samples.names(), st.context.theme.type == "dark"
    for start in range(0, len(names), _COLUMNS):
        for name, column in zip(names[start:], st.columns(_COLUMNS, border=True), strict=False):
            sample = samples.load(name)
            column.html(_sample_picture(name, dark))
            column.markdown(f"**{plain(sample.title)}**  \n{plain(sample.lesson)}")
            column.space("stretch")
            if column.button("Open", key=f"open-{name}", width="stretch"):
                state.load_sample(name)
                page = "Chain" if name in ("long-chain", "three-halves") else "Stages"
                page = "Separating k-cut" if sample.undirected else page
                st.switch_page(PAGES[page])


@cache
def _sample_picture(name: str, dark: bool) -> str:
    return graph_picture(samples.load(name), 150, dark)


def graph_picture(document: GraphDocument, height: int, dark: bool) -> str:
    """Return a graph as an HTML image."""
    drawing = render.to_svg(Story(document.title, document, (Frame("", ""),)), bare=True, dark=dark)
    source = f"data:image/svg+xml;base64,{b64encode(drawing.encode()).decode()}"
    style = f"width: 100%; height: {height}px; object-fit: contain"
    return f'<img src="{source}" alt="{escape(document.title)}" style="{style}">'

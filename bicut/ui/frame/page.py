"""What every page starts with: the settings, the sidebar, the heading and the current graph."""

import threading
from functools import cache
from html import escape
from pathlib import Path

import streamlit as st

from bicut.examples import samples
from bicut.graph.document import GraphDocument
from bicut.solvers.warm_up import warm_up
from bicut.story import glossary
from bicut.ui.frame import browser_storage, state
from bicut.ui.frame.escaping import plain, size_of, title_of
from bicut.ui.frame.navigation import GROUPS, PAGES
from bicut.ui.frame.sharing import share_dialog

_CSS = Path(__file__).with_suffix(".css").read_text(encoding="utf-8")


def open_page(title: str, question: str, *, least_nodes: int = 2) -> GraphDocument:
    """Start a page. If the graph has fewer than `least_nodes` nodes, say so and end the script."""
    st.set_page_config(
        f"{title} · bicut" if title in PAGES else title, layout="wide", initial_sidebar_state=220
    )
    _start_compiling()
    heading = f'<div class="page-title"><h1>{escape(title)}</h1><p>{escape(question)}</p></div>'
    st.html(f"<style>{_CSS}</style>{heading}")
    with st.sidebar.container(key="navigation"):
        for group, pages in GROUPS.items():
            st.html(f'<p class="page-group">{group}</p>')
            for label, script in pages.items():
                st.page_link(script, label=label)
    browser_storage.open_visit()
    document = state.graph()
    with st.sidebar:
        _sidebar(document)
    if len(document.nodes) < least_nodes:
        st.info(f"This page needs at least {least_nodes} nodes, and the graph has {len(document.nodes)}.")
        st.page_link(PAGES["Graph"], label="Add nodes, or choose another graph", icon=":material/edit:")
        st.stop()
    return document


@cache
def _start_compiling() -> None:
    threading.Thread(target=warm_up, name="bicut-compiler", daemon=True).start()


def _switch_sample() -> None:
    if name := st.session_state["sidebar-sample"]:
        state.load_sample(name)


@st.dialog("Symbols", width="medium")
def _symbols_dialog() -> None:
    st.markdown(glossary.as_markdown())


def _sidebar(document: GraphDocument) -> None:
    sample = next((name for name in samples.names() if samples.load(name).arcs == document.arcs), None)
    st.session_state["sidebar-sample"] = sample
    st.selectbox(
        "Sample",
        samples.names(),
        format_func=lambda name: samples.load(name).title,
        key="sidebar-sample",
        placeholder="Your own graph",
        on_change=_switch_sample,
    )
    with st.container(key="current-graph"):
        st.caption(f"**{plain(title_of(document))}**  \n{size_of(document)}")
    if st.button("Recent graphs", icon=":material/history:", width="stretch"):
        browser_storage.recent_dialog()
    if st.button("Symbols", icon=":material/functions:", width="stretch"):
        _symbols_dialog()
    if st.button("Share", icon=":material/link:", width="stretch"):
        share_dialog()

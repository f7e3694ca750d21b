"""Solve's list of nodes that s and t must come from."""

import streamlit as st

from bicut.graph.digraph import Digraph
from bicut.graph.document import GraphDocument
from bicut.records.effect import by_degree
from bicut.story.result import list_story
from bicut.ui.frame import state
from bicut.ui.panels import pickers
from bicut.ui.player import show_story

_CHOICE, _CLICKING, _CHANGES = "among", "among-by-click", "among-changes"


def listed(document: GraphDocument) -> list[str]:
    """Return the chosen nodes that the graph still has."""
    chosen, nodes = state.choice(_CHOICE), set(document.nodes)
    names = chosen if isinstance(chosen, list) else []
    return list(dict.fromkeys(name for name in names if isinstance(name, str) and name in nodes))


def clicking() -> bool:
    return bool(st.session_state.get(_CLICKING))


def list_picker(document: GraphDocument) -> None:
    nodes = listed(document)
    label = f"Among {len(nodes):,} nodes" if len(nodes) > 1 else "Among all nodes"
    with st.popover(label, key=f"among-menu-{clicking()}"):  # a new key closes it, and frees the picture
        # In a closed menu a widget misses changes made elsewhere, and would send its old value back.
        key = f"among-{state.visit().lineage}-{st.session_state.get(_CHANGES, 0)}"
        st.session_state[key] = nodes
        st.multiselect(
            "The two nodes must come from",
            document.nodes,
            key=key,
            on_change=lambda: _choose(st.session_state[key], in_widget=True),
            placeholder="Search for a name",
            width=320,
        )
        with st.container(horizontal=True, vertical_alignment="center"):
            size = len(document.nodes)
            binding = pickers.remembered("busiest", min(5, size), range(2, size + 1).__contains__)
            count = st.number_input("How many", 2, size, label_visibility="collapsed", width=130, **binding)
            if st.button("Take the top by degree", help="The nodes with the most arcs."):
                _choose(by_degree(Digraph.of(document))[: int(count)])
                st.rerun()
        st.button("Pick in the picture", icon=":material/ads_click:", on_click=_click, args=(True,))


def show_clicking(document: GraphDocument, bar: st.delta_generator.DeltaGenerator, height: int) -> None:
    """Show the list on the graph, where a click adds a node or drops it. Nothing is solved meanwhile."""
    nodes = listed(document)
    bar.button("Done picking", type="primary", on_click=_click, args=(False,))
    if node := show_story(list_story(document, nodes), key="solve", pick=True, height=height):
        _choose([name for name in nodes if name != node] if node in nodes else [*nodes, node])
        st.rerun()


def _click(on: bool) -> None:
    st.session_state[_CLICKING] = on


def _choose(nodes: list[str], in_widget: bool = False) -> None:
    st.session_state[_CHANGES] = st.session_state.get(_CHANGES, 0) + (not in_widget)
    state.choose(_CHOICE, nodes)
    state.choose("rank", 0)

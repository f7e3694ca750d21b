"""The drawing component. The browser keeps the undo history and sends the whole graph with each edit."""

import hashlib
from dataclasses import replace
from pathlib import Path

import streamlit as st

from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.render.scene import NARROW, WIDE
from bicut.ui.canvas import canvas_component, likely_canvas
from bicut.ui.editor import picture
from bicut.ui.editor.drawing import MOST_ARCS, MOST_NODES, Json, from_drawing, is_drawable, to_drawing
from bicut.ui.frame import state

_WEB = Path(__file__).with_name("web")
_FILES = ("edits", "history", "lens", "scene", "gestures", "shortcuts", "bars", "editor")
_mount = canvas_component("bicut_editor", [_WEB / f"{name}.js" for name in _FILES], [_WEB / "editor.css"])

_KEY, _RECEIPT, _LARGE = "editor", "editor-receipt", "editor-large-graphs"
_VIEW, _SCENE = "editor-view", "editor-scene"
_LARGE_KEPT = 4


def take_edit() -> None:
    """Store the browser's latest edit, once.

    A rerun can cut a callback short and will not call it again, so the page also calls this on every run.
    """
    edit = (st.session_state.get(_KEY) or {}).get("edit")
    if not edit or edit["id"] == st.session_state.get(_RECEIPT, {}).get("id"):
        return
    if edit["visit"] != state.visit().key:  # after a restart, the browser sends its last edit again
        return
    graph = edit["graph"]
    if not edit["unchanged"]:
        try:
            state.set_graph(_document(graph))
        except BicutError as error:
            st.session_state[_RECEIPT] = {"id": edit["id"], "error": f"That step was not taken: {error}."}
            return
        graph = _graph(state.graph())
    st.session_state[_RECEIPT] = {"id": edit["id"], "graph": graph}
    canvas = replace(NARROW if edit["canvas"] == NARROW.name else WIDE, shrunk=edit["shrunk"])
    st.session_state[_VIEW] = (canvas, graph["nodes"], edit["places"])


def show_board(document: GraphDocument, answer: Json) -> None:
    graph = _graph(document)
    receipt = dict(st.session_state.get(_RECEIPT, {}))
    receipt["current"] = receipt.pop("graph", None) == graph
    limits = {"nodes": MOST_NODES, "arcs": MOST_ARCS}
    data = {
        "graph": graph,
        "receipt": receipt,
        "answer": {part: answer[part] for part in ("value", "sentence")},
        "scene": _scene(document if is_drawable(document) else GraphDocument((), ()), graph, answer),
        "limits": limits,
        "visit": state.visit().key,
    }
    _mount(key=_KEY, data=data, on_edit_change=take_edit)


def _scene(document: GraphDocument, graph: Json, answer: Json) -> Json:
    """The places that came with the last edit hold until the nodes change in some other way."""
    canvas, nodes, places = st.session_state.get(_VIEW, (likely_canvas(), None, None))
    places = places if nodes == graph["nodes"] else None
    asked = (graph, answer, canvas, places)
    if st.session_state.get(_SCENE, (None,))[0] != asked:
        scene = picture.scene(document, answer, canvas, places)
        st.session_state[_SCENE] = (asked, scene)
    kept: Json = st.session_state[_SCENE][1]
    return kept


def _graph(document: GraphDocument) -> Json:
    """A graph too large to draw on stays here, and the browser's history holds only a ticket for it."""
    if is_drawable(document):
        return to_drawing(document)
    kept: dict[str, GraphDocument] = st.session_state.setdefault(_LARGE, {})
    ticket = next((ticket for ticket, other in kept.items() if other == document), None)
    ticket = ticket or hashlib.sha256(repr(document).encode()).hexdigest()
    kept[ticket] = kept.pop(ticket, document)
    if len(kept) > _LARGE_KEPT:
        del kept[next(iter(kept))]
    large = f"The canvas holds {MOST_NODES} nodes and {MOST_ARCS} arcs. Edit a larger graph in the table."
    return {"nodes": [], "arcs": [], "ticket": ticket, "large": large}


def _document(graph: Json) -> GraphDocument:
    if "ticket" not in graph:
        return from_drawing(graph)
    kept: dict[str, GraphDocument] = st.session_state.get(_LARGE, {})
    if graph["ticket"] not in kept:
        raise BicutError(f"only the last {_LARGE_KEPT} large graphs are kept, and none across a refresh")
    return kept[graph["ticket"]]

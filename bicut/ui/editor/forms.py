"""The graph as a table and as text. Each keeps what the user typed until the graph changes by other means."""

import copy
import uuid
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import pandas as pd
import streamlit as st

from bicut.formats.readers import arrow_text
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.ui.editor import rows
from bicut.ui.editor.drawing import revised
from bicut.ui.frame import state
from bicut.ui.frame.escaping import plain

_MOST_TYPED_ARCS, _MOST_CHARACTERS = 5_000, 1_000_000  # a longer text makes typing lag
_HEIGHT = 460
_TABLE, _TEXT = "editor-table", "editor-text"


@dataclass
class _Draft:
    document: GraphDocument  # the graph that the widget last agreed with
    start: Any  # what the widget was filled with
    taken: Any = None  # the widget's value when it was last read
    error: str = ""
    notes: list[str] = field(default_factory=list)
    key: str = field(default_factory=lambda: f"draft-{uuid.uuid4().hex}")


def take_edits() -> None:
    """Store what was typed since the last run. It counts even if its tab has been closed meanwhile."""
    _take(_TABLE, lambda draft: rows.read(rows.edited(draft.start, draft.taken), draft.document.undirected))
    _take(_TEXT, lambda draft: _read_text(draft.taken))


def show_table(document: GraphDocument) -> None:
    draft = _draft(_TABLE, document)
    if draft is None or draft.key not in st.session_state:  # a table forgets its edits when it is closed
        draft = st.session_state[_TABLE] = _Draft(document, rows.of(document))
        draft.taken = {"edited_rows": {}, "added_rows": [], "deleted_rows": []}
    _show_messages(draft)
    st.data_editor(
        pd.DataFrame(draft.start, columns=rows.COLUMNS, dtype="string"),
        key=draft.key,
        num_rows="dynamic",
        hide_index=True,
        height=_HEIGHT,
        placeholder="",
    )
    st.caption("Add an arc in the last row. A row with one name is a node, and an empty weight is 1.")


def show_text(document: GraphDocument) -> None:
    if len(document.arcs) > _MOST_TYPED_ARCS:
        st.info(f"The text holds {_MOST_TYPED_ARCS:,} arcs at most. Use the table, or download the graph.")
        return
    draft = _draft(_TEXT, document)
    if draft is None:
        text = arrow_text.dumps(document)
        draft = st.session_state[_TEXT] = _Draft(document, text, text)
    _show_messages(draft)
    st.text_area(
        "The graph as text",
        draft.taken,
        key=draft.key,
        height=_HEIGHT - 50,
        placeholder="a -> b 3\nb -> c\nc -> a 0.5",
        label_visibility="collapsed",
    )
    st.button("Apply", help="Or press Ctrl + Enter")  # leaving the text is what sends it
    st.caption("`a -> b 3` is an arc, `a <-> b` is two, `a -- b` is an undirected edge and `a` is a node.")


def _read_text(text: str) -> tuple[GraphDocument, list[str]]:
    if len(text) > _MOST_CHARACTERS:
        raise BicutError(f"the text has more than {_MOST_CHARACTERS:,} characters; open it under File")
    return arrow_text.loads(text)


def _draft(name: str, document: GraphDocument) -> _Draft | None:
    draft: _Draft | None = st.session_state.get(name)
    return (
        draft
        if draft and (draft.document.nodes, draft.document.arcs) == (document.nodes, document.arcs)
        else None
    )


def _take(name: str, read: Callable[[_Draft], tuple[GraphDocument, list[str]]]) -> None:
    draft: _Draft | None = st.session_state.get(name)
    if draft is None or (value := st.session_state.get(draft.key, draft.taken)) == draft.taken:
        return
    try:
        new, notes = read(replace(draft, taken=value))
        state.set_graph(revised(state.graph(), new))
        draft.document, draft.notes, draft.error = state.graph(), notes, ""
    except BicutError as error:
        draft.error = f"Not applied: {error}."
    draft.taken = copy.deepcopy(value)


def _show_messages(draft: _Draft) -> None:
    with st.container():  # always there, so that the widget does not move in the page's tree
        if draft.error:
            st.error(plain(draft.error))
        elif draft.notes:
            st.info(plain(" ".join(draft.notes)))

"""Which graph a session starts with, and the copy of it that the browser keeps.

An address with a sample, a graph in its query or the key of a remembered visit is followed at once.
Otherwise only the browser knows what to show, so the session's first run asks it and draws no graph.
"""

import json
import secrets
from pathlib import Path
from typing import Any

import streamlit as st

from bicut.formats import share_link
from bicut.graph.errors import BicutError
from bicut.render import assets
from bicut.render.geometry.placement import placed
from bicut.ui.frame import notices, state
from bicut.ui.frame.escaping import size_of, title_of

_HERE = Path(__file__).parent
_KEEPER_JS = assets.bundle([assets.ADDRESS_JS, _HERE / "storage.js", _HERE / "keeper.js"])
_RECENT_JS = assets.bundle([_HERE / "storage.js", _HERE / "recent.js"])
_CSS = (_HERE / "browser_storage.css").read_text(encoding="utf-8")
_KEEPER, _STARTED, _PROBLEM = "keeper", "visit-started", "visit-problem"


def open_visit() -> None:
    """Settle the current graph and hand it to the browser, or ask the browser for it and end the script."""
    _follow_address()
    if _STARTED not in st.session_state:
        # Each run asks anew, in case a rerun swallowed the answer.
        _mount_keeper({"question": secrets.token_hex(4), "opening": state.opening_digest()})
        st.stop()
    state.remember()
    if st.query_params.get("g") != state.visit().key:
        st.query_params["g"] = state.visit().key
    _mount_keeper({"kept": _kept()})
    if problem := st.session_state.pop(_PROBLEM, None):
        notices.error(problem)


@st.dialog("Recent graphs")
def recent_dialog() -> None:
    st.caption(
        "This browser keeps the graphs that you edited, and the last five others. Safari, and any browser on "
        "an iPhone or iPad, may delete them after seven days without a visit, so download one that matters."
    )
    component = st.components.v2.component("bicut_recent", js=_RECENT_JS, css=_CSS)
    if kept := component(key="recent", data=_packed().digest, on_chosen_change=lambda: None).chosen:
        try:
            _restore(kept)
        except BicutError as problem:
            notices.error(problem)
        else:
            st.query_params.pop("step", None)
            st.rerun()


def _mount_keeper(data: dict[str, Any]) -> None:
    component = st.components.v2.component("bicut_keeper", js=_KEEPER_JS, css=_CSS)
    component(key=_KEEPER, data=data, on_answer_change=_take_answer)


def _follow_address() -> None:
    """A bad link changes nothing."""
    parameters = st.query_params
    if _STARTED not in st.session_state and state.resume(parameters.get("g")):
        st.session_state[_STARTED] = True
    try:
        if (text := parameters.pop("share", None)) is not None:
            state.open_shared(text)
        elif (name := parameters.pop("sample", None)) is not None:
            state.load_sample(name)
        else:
            return
        st.session_state[_STARTED] = True
    except BicutError as problem:
        st.session_state[_PROBLEM] = problem


def _take_answer() -> None:
    """Open the link in the address's fragment if there is a good one, and otherwise what the browser kept."""
    if not (answer := st.session_state[_KEEPER].get("answer")):
        return
    link, kept = answer.get("link"), answer.get("kept")
    opened = _STARTED in st.session_state
    try:
        if link is not None:
            state.open_shared(link)
            opened = True
    except BicutError as problem:
        st.session_state[_PROBLEM] = problem
    try:
        if not opened and kept:
            _restore(kept)
        if not opened and "g" in st.query_params and not answer.get("own"):
            raise BicutError(
                "The graph that this address showed is no longer in memory, as happens when the app "
                "restarts. If you had it open in this browser, look under Recent graphs. To pass a graph "
                "on, use Share."
            )
    except BicutError as problem:
        st.session_state.setdefault(_PROBLEM, problem)
    st.session_state[_STARTED] = True


def _packed() -> state.Packed:
    visit = state.visit()
    visit.packed = visit.packed or state.Packed.of(visit.document)
    return visit.packed


def _kept() -> dict[str, Any]:
    """Return what the browser stores. storage.js describes the fields."""
    visit, packed = state.visit(), _packed()
    return {
        "digest": packed.digest,
        "graph": packed.text,
        "choices": json.dumps(visit.choices),
        "title": title_of(visit.document),
        "size": size_of(visit.document),
        "edited": visit.edited,
        "lineage": visit.lineage,
        "visit": visit.key,
        "opening": state.opening_digest(),
    }


def _restore(kept: dict[str, Any]) -> None:
    if kept["graph"] is None:
        if not state.resume(kept["visit"]) and kept["digest"] != state.opening_digest():
            raise BicutError(
                f"“{kept['title']}” ({kept['size']}) was too large to keep in this browser, and the app no "
                "longer has it. Open its file again on the Graph page."
            )
        return
    try:
        document, choices = share_link.unpack(kept["graph"])[0], dict(json.loads(kept["choices"]))
    except (BicutError, ValueError, TypeError):
        raise BicutError(f"This browser's copy of “{kept['title']}” is damaged and cannot be read.") from None
    packed = state.Packed.of(document, kept["graph"])
    state.start(
        state.Visit(placed(document, rescale=False), choices, kept["edited"], kept["lineage"], packed)
    )

"""A visitor's graph and choices, which all pages share.

Streamlit forgets a session at a refresh. So each session is also kept in memory under a random key, which
is in the page's address, and a new session that arrives with a key starts as a copy.
"""

import secrets
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from bicut import samples, share
from bicut.document import GraphDocument
from bicut.errors import BicutError
from bicut.layouts import placed
from bicut.ui.shelf import Shelf

FIRST_SAMPLE = "six-alphas"
opening_graph: GraphDocument | None = None  # the file given to `bicut app`


@dataclass
class _Visit:
    document: GraphDocument
    choices: dict[str, Any] = field(default_factory=dict)
    key: str = field(default_factory=lambda: secrets.token_urlsafe(12))


_visits: Shelf[_Visit] = Shelf(4_000_000)  # 2,000 visits with small graphs


def _visit() -> _Visit:
    if "visit" not in st.session_state:
        earlier = _visits.get(st.query_params.get("g"))
        opening = _Visit(opening_graph or samples.load(FIRST_SAMPLE))
        st.session_state["visit"] = _Visit(earlier.document, dict(earlier.choices)) if earlier else opening
        st.session_state["visit-lost"] = earlier is None and "g" in st.query_params
    visit: _Visit = st.session_state["visit"]
    return visit


def _keep() -> None:
    visit = _visit()
    _visits.put(visit.key, visit, 2000 + len(visit.document.nodes) + len(visit.document.arcs))


def follow_address() -> None:
    """Load what the address asks for, and put this visit's key in it. A bad link changes nothing."""
    _keep()
    parameters = st.query_params
    if parameters.get("g") != _visit().key:
        parameters["g"] = _visit().key
    lost = st.session_state.pop("visit-lost", False)
    if (text := parameters.pop("share", None)) is not None:
        open_shared(text)
    elif (name := parameters.pop("sample", None)) is not None:
        set_graph(samples.load(name), fresh=True)
    elif lost:
        raise BicutError(
            "The graph that this address showed is no longer in memory, as happens when the app restarts. "
            "To keep a graph or pass it on, use Share or download it."
        )


def open_shared(text: str) -> None:
    document, shared = share.unpack(text)
    set_graph(document, fresh=True)
    _visit().choices.update(shared)


def graph() -> GraphDocument:
    """The current graph, with a position for each node."""
    return _visit().document


def set_graph(document: GraphDocument, *, fresh: bool = False) -> None:
    """Replace the graph. A `fresh` one is no edit of the last, so the choices made for that one go."""
    visit = _visit()
    visit.document = placed(document, rescale=False)
    if fresh:
        visit.choices.clear()
    _keep()


def load_sample(name: str) -> None:
    set_graph(samples.load(name), fresh=True)


def choices() -> dict[str, Any]:
    return dict(_visit().choices)


def choice(name: str) -> Any:
    """Return a JSON value, or None. It may come from a link or predate an edit, so check it."""
    return _visit().choices.get(name)


def choose(name: str, value: Any) -> None:
    _visit().choices[name] = value


def terminals(roles: str) -> tuple[str, ...]:
    """Return distinct nodes for some of s, r and t: those chosen, or the document's, or the outermost."""
    document = graph()
    nodes = document.nodes
    found: dict[str, str] = {}
    defaults = {"s": nodes[0], "t": nodes[-1], "r": nodes[len(nodes) // 2]}
    for source in (choices(), document.terminals, defaults):
        for role in sorted(roles, key="str".index):
            if role not in found and source.get(role) in nodes and source[role] not in found.values():
                found[role] = source[role]
    spare = (node for node in nodes if node not in found.values())
    return tuple(found[role] if role in found else next(spare) for role in roles)

"""A visitor's graph and choices, which all pages share.

Streamlit forgets a session at a refresh. So each session is also kept in memory under a random key, and a
new session that knows a key can start as a copy. `browser_storage` decides what a session starts with.
"""

import base64
import hashlib
import json
import secrets
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import streamlit as st

from bicut.examples import samples
from bicut.formats import share_link
from bicut.graph.document import GraphDocument
from bicut.render.geometry.placement import placed
from bicut.ui.background.cache import Cache

FIRST_SAMPLE = "motorway"
UNSEARCHED = "instructive"  # as the choice "show": the tuple that `bicut trace` follows with no flag
opening_graph: GraphDocument | None = None  # the file given to `bicut app`


def _token() -> str:
    return secrets.token_urlsafe(12)


@dataclass(frozen=True)
class Packed:
    """A graph in the form that the browser stores."""

    text: str | None  # None if the graph is too large
    digest: str

    @classmethod
    def of(cls, document: GraphDocument, text: str | None = None) -> "Packed":
        text = text or share_link.pack(document, {}, for_link=False)
        # A graph that is not stored needs only a rough name, and hashing all of it would be slow.
        content = text or repr((document.title, len(document.arcs), document.arcs[:1000]))
        return cls(text, hashlib.sha256(content.encode()).hexdigest()[:24])


@dataclass
class Visit:
    document: GraphDocument
    choices: dict[str, Any] = field(default_factory=dict)
    edited: bool = False  # if not, a sample, a file, a link or a seed can give the graph again
    lineage: str = field(default_factory=_token)  # the same from one small edit to the next
    packed: Packed | None = None  # made once for each graph
    key: str = field(default_factory=_token)
    revision: str = field(default_factory=_token)  # new with each change of the graph
    found: tuple[str, ...] | None = None  # the tuple that the search has found for the choice "show"

    @property
    def size(self) -> int:
        return 2000 + len(self.document.nodes) + len(self.document.arcs)


_visits: Cache[Visit] = Cache(4_000_000)  # 2,000 visits with small graphs
_snapshots: Cache[Visit] = Cache(2_000_000)  # apart, or a class's own visits would push out what it scans


@cache
def opening_digest() -> str | None:
    return Packed.of(opening_graph).digest if opening_graph else None


def visit() -> Visit:
    if "visit" not in st.session_state:
        start(Visit(opening_graph or samples.load(FIRST_SAMPLE)))
    current: Visit = st.session_state["visit"]
    return current


def start(new: Visit) -> None:
    """Make `new` this session's visit. A session keeps its key."""
    if "visit" in st.session_state:
        new.key = visit().key
    st.session_state["visit"] = new
    remember()


def remember() -> None:
    current = visit()
    _visits.put(current.key, current, current.size)


def snapshot() -> str:
    """Return a key for the graph and choices as they are now. Later changes do not reach it."""
    current = visit()
    content = json.dumps([current.key, current.revision, current.choices]).encode()
    key = base64.urlsafe_b64encode(hashlib.sha256(content).digest()[:9]).decode()
    # As with a share link, the graph is not the work of those who open it.
    _snapshots.put(key, replace(current, choices=choices(), edited=False), current.size)
    return key


def resume(key: str | None) -> bool:
    """Go on from a copy of the visit or snapshot with this key, if the server still has it."""
    if earlier := _visits.get(key) or _snapshots.get(key):
        start(replace(earlier, choices=dict(earlier.choices), key=_token()))
    return earlier is not None


def open_shared(text: str) -> None:
    document, shared = share_link.unpack(text)
    set_graph(document, fresh=True)
    # Links from before the Show control lack this choice, and must open on the tuple that they always did.
    visit().choices.update({"show": UNSEARCHED} | shared)


def shared_choices() -> dict[str, Any]:
    """The choices for a link. It names the tuple, in case a later release's search finds another."""
    found = visit().found
    return {"show": None} | choices() | ({"found": list(found)} if found else {})


def graph() -> GraphDocument:
    """The current graph, with a position for each node."""
    return visit().document


def set_graph(document: GraphDocument, *, fresh: bool = False) -> None:
    """Replace the graph. A `fresh` one is no edit of the last, so the choices made for that one go."""
    document, before = placed(document, rescale=False), visit()
    if fresh:
        start(Visit(document))
    elif document != before.document:
        lineage = before.lineage if _keeps_most(before.document, document) else _token()
        start(Visit(document, before.choices, edited=True, lineage=lineage))


def _keeps_most(old: GraphDocument, new: GraphDocument) -> bool:
    """Tell an edit from clearing the canvas or typing over the text, after which the old graph is kept."""
    lost = len({arc[:2] for arc in old.arcs} - {arc[:2] for arc in new.arcs})
    return lost <= max(1, len(old.arcs) // 2)


def load_sample(name: str) -> None:
    set_graph(samples.load(name), fresh=True)


def choices() -> dict[str, Any]:
    return dict(visit().choices)


def choice(name: str) -> Any:
    """Return a JSON value, or None. It may come from a link or predate an edit, so check it."""
    return visit().choices.get(name)


def choose(name: str, value: Any) -> None:
    visit().choices[name] = value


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

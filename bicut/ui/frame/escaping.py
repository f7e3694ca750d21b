"""Users' text in Streamlit, which reads most strings as Markdown with links, images, colours and LaTeX."""

import re

from bicut.graph.document import GraphDocument
from bicut.story.phrases import counted

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Emoji codes, icons, bare links and arrows are found after escapes are undone, so those need breaking up.
_PATTERNS = re.compile(r":(?=\S)|@|<(?=[-=])|-(?=[->])|[>~](?==)")


def plain(text: object) -> str:
    """Return Markdown that shows the text as it is, on one line."""
    line = _PATTERNS.sub("\\g<0>\u2060", " ".join(str(text).split()))
    return _PUNCTUATION.sub(r"\\\g<0>", line.replace("www.", "www\u2060."))


def title_of(document: GraphDocument) -> str:
    return document.title[:80].strip() or "Untitled graph"


def size_of(document: GraphDocument) -> str:
    links = counted(len(document.arcs) // (1 + document.undirected), "edge" if document.undirected else "arc")
    return f"{counted(len(document.nodes), 'node')}, {links}"

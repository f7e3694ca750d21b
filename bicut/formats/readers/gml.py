"""GML.

NetworkX's reader refuses repeated arcs, nodes with no label and any character beyond ASCII.
"""

import html
import re
from collections.abc import Iterator

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError

_TOKEN = re.compile(r'\n|"[^"]*+"|[\[\]"]|#.*|[^\s\[\]"]++')
_KEY = re.compile(r"[^\W\d][\w.-]*")
_ENTITY = re.compile(r"&#?\w{1,10};")
_KEYWORDS = frozenset(("graph", "directed", "node", "edge", "id", "label", "source", "target"))


def read(text: str, raw: RawGraph) -> None:
    groups: set[str] = set()
    graphs = 0
    for path, line, values in _lists(text, raw):
        raw.line = line
        if path == ["graph", "node"]:
            node = values.get("id") or values.get("label") or values.get("name", "")
            raw.describe(node, values, is_new=True)
            if values.get("isGroup") == "1":
                groups.add(node)
        elif path == ["graph", "edge"]:
            tail, head = values.pop("source", ""), values.pop("target", "")
            kept = {key: value for key, value in values.items() if "." not in key}
            raw.add_drawn_link(tail, head, kept, *_arrowheads(values))
        elif path == ["graph"]:
            if (graphs := graphs + 1) > 1:
                raise BicutError("a second graph begins here. Save each graph in a file of its own")
            raw.undirected = values.get("directed", "0").lower() in ("0", "false")
            raw.crs = values.get("crs", "")
            if "directed" not in values:
                raw.notes.append('With no "directed 1", GML is undirected (--directed changes that).')
    raw.line = 0
    if not graphs:
        raise BicutError("this is not GML: it has no graph [ … ]")
    if raw.undirected:
        raw.links, raw.redrawn = [link._replace(undirected=True) for link in raw.links], 0
    raw.drop_groups(groups)


def _arrowheads(values: dict[str, str]) -> tuple[bool, bool]:
    """yEd leaves out an end that has none, and other programs leave out both."""
    drawn = values.get("graphics.arrow")
    back = values.get("graphics.sourceArrow", "none") != "none" or drawn in ("first", "both")
    return back, not back or values.get("graphics.targetArrow", "none") != "none" or drawn == "both"


def _lists(text: str, raw: RawGraph) -> Iterator[tuple[list[str], int, dict[str, str]]]:
    """Yield each list as it closes: the keys that lead to it, its first line, and its values."""
    path: list[str] = []
    opened: list[tuple[int, dict[str, str]]] = [(1, {})]
    key = ""
    line = 1
    for match in _TOKEN.finditer(text):
        token = match[0]
        raw.line = line
        if token == "\n":
            line += 1
        elif token[0] == "#":
            continue
        elif token == '"':
            raise BicutError("a quotation mark is not closed")
        elif token == "]":
            if key or not path:
                raise BicutError(f"{quoted(key)} has no value" if key else "this ] closes nothing")
            first, values = opened.pop()
            yield path, first, values
            if path.pop() == "graphics":
                opened[-1][1].update((f"graphics.{name}", value) for name, value in values.items())
        elif not key:
            if not _KEY.fullmatch(token):
                raise BicutError(f"expected a key such as node or id, but found {quoted(token)}")
            key = token.lower() if token.lower() in _KEYWORDS else token
        elif token == "[":
            path.append(key)
            limits.check(len(path), "levels of nesting")
            opened.append((line, {}))
            key = ""
        else:
            if token[0] == '"':
                line += token.count("\n")
                token = _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
            opened[-1][1][key] = token
            key = ""
    if path:
        raw.line = opened[-1][0]
        raise BicutError(f"the [ after {quoted(path[-1])} is not closed")

"""Graphviz's DOT language.

Through pydot, NetworkX drops the arcs to a group in braces and keeps ports and quotes in the names.
PyGraphviz needs a C library.
"""

import re
from collections.abc import Iterator
from itertools import pairwise, product

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError

_LETTER = r"[^\x00-@\[-^`{-\x7f]"
_TOKEN = re.compile(
    r"(?>(?:\s++|//.*+|#.*+|/\*(?s:.*?)\*/)*)"
    r'(?:(?P<mark>->|--|[{}\[\]=;,:+])|"(?P<quoted>(?>(?:[^"\\]++|\\(?s:.))*))"'
    rf"|(?P<word>-?[\d.]++(?:[eE][-+]?\d++)?(?>(?:{_LETTER}|\d)*)|{_LETTER}(?>(?:{_LETTER}|\d)*))"
    r"|(?P<other>.)|(?P<end>\Z))"
)
# A whole statement such as a -> "b" [weight=3]; which is what large files are made of.
_PLAIN = (
    r'(?:"[^"\\\n]++"|(?!(?i:strict|(?:di|sub)?graph|node|edge)\b)[A-Za-z_]\w*+|\d++(?:\.\d++)?(?![\w.]))'
)
_SETTING = re.compile(rf"({_PLAIN}) *+= *+({_PLAIN})", re.ASCII)
_ARC = re.compile(
    rf"(\s*+)({_PLAIN}) *+(->|--) *+({_PLAIN}) *+"
    rf"(?:\[((?>(?: *+{_PLAIN} *+= *+{_PLAIN},?)*)) *+\])?"
    r'(?: *+;|(?=\n\s*+[\w"}]))',
    re.ASCII,
)
_KEYWORDS = frozenset(("strict", "graph", "digraph", "subgraph", "node", "edge"))
_ESCAPE = re.compile(r'\\(["\\])|\\\n')
_WRONG_LINK = {"--": "a graph joins nodes with --", "->": "a digraph joins nodes with ->"}
_ANGLE = re.compile("[<>]")


def read(text: str, raw: RawGraph) -> None:
    raw.names_declared, raw.y_up = False, True
    _Parser(text, raw).graph()
    if any(way != "forward" for way in raw.values.get("dir", {}).values()) and not raw.undirected:
        raw.notes.append("The attribute dir only changes how an arrow is drawn, and was ignored.")


def _tokens(text: str, raw: RawGraph) -> Iterator[tuple[str, str]]:
    """Yield each token's kind and text. The kind of a mark or a keyword is itself.

    Where a statement may begin, a plain one is a single token of the kind "arc".
    """
    position, counted, line = 0, 0, 1
    may_begin = in_brackets = False
    while True:
        while may_begin and (match := _ARC.match(text, position)):
            raw.line = line = line + text.count("\n", counted, match.end(1))
            counted, position = match.end(1), match.end()
            yield "arc", text[counted:position]
        if not (match := _TOKEN.match(text, position)):
            return
        in_brackets = match["mark"] == "[" or (in_brackets and match["mark"] != "]")
        may_begin = match["mark"] in ("{", ";", "]") and not in_brackets
        kind = match.lastgroup or ""
        token, position = match[kind], match.end()
        raw.line = line = line + text.count("\n", counted, match.start(kind))
        counted = match.start(kind)
        if kind == "quoted":
            yield "name", _ESCAPE.sub(r"\1", token) if "\\" in token else token
        elif kind == "word":
            yield token.lower() if token.lower() in _KEYWORDS else "name", token
        elif token == "<":
            start, position = position, _end_of_html(text, position)
            yield "name", text[start : position - 1]
        elif kind == "other":
            stray = f"{quoted(token)} cannot stand here. A name that contains it needs double quotes"
            raise BicutError("a quotation mark is not closed" if token == '"' else stray)
        else:
            yield token or "end", token


def _end_of_html(text: str, start: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise BicutError("a < is not closed")


class _Parser:
    """Recursive descent, with one method for each rule of the grammar."""

    def __init__(self, text: str, raw: RawGraph) -> None:
        self.raw, self.tokens = raw, _tokens(text, raw)
        self.kind, self.text = next(self.tokens)
        self.subgraphs: dict[str, dict[str, None]] = {}
        self.strict = False
        self.known: dict[tuple[str, str], int] = {}  # in a strict graph, the index of each link
        self.listed = self.copied = 0

    def take(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.kind, self.text = next(self.tokens)
        return True

    def expect(self, kind: str, in_words: str) -> None:
        if not self.take(kind):
            found = "the file ends" if self.kind == "end" else f"found {quoted(self.text)}"
            raise BicutError(f"expected {in_words}, but {found}")

    def name(self) -> str:
        pieces = [self.text]
        self.expect("name", "a name")
        while self.take("+"):
            pieces.append(self.text)
            self.expect("name", "text after +")
        return "".join(pieces)

    def graph(self) -> None:
        self.strict = self.take("strict")
        self.raw.undirected = self.take("graph")
        if not self.raw.undirected:
            self.expect("digraph", "digraph or graph")
        if self.kind == "name":
            self.name()
        self.block({}, 1)
        self.take(";")
        if self.kind in ("strict", "graph", "digraph"):
            self.raw.notes.append("The file has several graphs. Only the first was read.")
        else:
            self.expect("end", "nothing after the last }")
        self.raw.count("Repeated arcs merged, as the graph is strict", self.listed - len(self.raw.links))

    def block(self, defaults: dict[str, str], depth: int) -> dict[str, None]:
        """Read { … }, and return the nodes in it."""
        limits.check(depth, "levels of nesting")
        self.expect("{", "{")
        members: dict[str, None] = {}
        while not self.take("}"):
            if self.take("edge"):
                defaults.update(self.attributes())
            elif self.take("node") or self.take("graph"):
                self.attributes()
            elif self.kind == "end":
                self.expect("}", "}")
            elif not (self.take(";") or self.take(",")):
                self.statement(members, defaults, depth)
        return members

    def statement(self, members: dict[str, None], defaults: dict[str, str], depth: int) -> None:
        line, link = self.raw.line, "--" if self.raw.undirected else "->"
        if self.kind == "arc" and (match := _ARC.match(f"{self.text};")):
            if match[3] != link:
                raise BicutError(_WRONG_LINK[link])
            groups = [{match[2].strip('"'): None}, {match[4].strip('"'): None}]
            for (node,) in groups:
                self.raw.add_node(node)
            attributes = {key.strip('"'): one.strip('"') for key, one in _SETTING.findall(match[5] or "")}
            self.take("arc")
        else:
            groups = [self.group(defaults, depth)]
            while self.take(link):
                groups.append(self.group(defaults, depth))
            if self.kind in ("--", "->"):
                raise BicutError(_WRONG_LINK[link])
            attributes = self.attributes()
        for group in groups:
            members.update(group)
        for node in groups[0] if len(groups) == 1 and attributes else ():
            self.describe(node, attributes)
        for tails, heads in pairwise(groups):
            self.listed += len(tails) * len(heads)
            limits.check(self.listed, "arcs")
            limits.check(self.listed * (len(defaults) + len(attributes)), "cells")
            for tail, head in product(tails, heads):
                self.link(tail, head, line, defaults, attributes)

    def group(self, defaults: dict[str, str], depth: int) -> dict[str, None]:
        """Read a subgraph or a list of nodes. A setting such as rankdir=LR has no nodes."""
        if self.take("subgraph") or self.kind == "{":
            nodes = self.subgraphs.setdefault(self.name(), {}) if self.kind == "name" else {}
            if self.kind == "{":
                nodes.update(self.block(dict(defaults), depth + 1))
            self.copied += len(nodes) + len(defaults)
            limits.check(self.copied, "cells")
            return dict(nodes)
        nodes = {}
        while True:
            node = self.name()
            if self.take("="):
                self.name()
                return nodes
            while self.take(":"):  # a port
                self.name()
            self.raw.add_node(node)
            nodes[node] = None
            if not self.take(",") or self.kind != "name":
                return nodes

    def attributes(self) -> dict[str, str]:
        found = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                found[key] = self.name() if self.take("=") else "true"
                _ = self.take(",") or self.take(";")
        return found

    def describe(self, node: str, attributes: dict[str, str]) -> None:
        label = attributes.get("label", "")
        if not re.search(r"[\\<|]", label):  # escapes, tables and records are drawings, not names
            self.raw.add_node(node, label)
        x, _, y = attributes.get("pos", "").rstrip("!").partition(",")
        self.raw.set_place(node, x, y)

    def link(self, tail: str, head: str, line: int, defaults: dict[str, str], own: dict[str, str]) -> None:
        raw = self.raw
        if self.strict:
            ends = (head, tail) if raw.undirected and head < tail else (tail, head)
            if (index := self.known.setdefault(ends, len(raw.links))) < len(raw.links):
                for name, value in own.items():
                    raw.values[name][index] = value
                return
        ahead, raw.line = raw.line, line
        raw.add_link(tail, head, defaults | own)
        raw.line = ahead

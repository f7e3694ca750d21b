"""A graph as a person types it: `a -> b 3` on each line.

`a <- b` and `a <-> b` work too, as do paths such as `a -> b -> c`. `a -- b` is an edge, and a graph of
edges alone is undirected. A name by itself is a node, a missing weight is 1, and `#` starts a comment.
A name with spaces or punctuation goes in double quotes.
"""

import json
import re
from itertools import pairwise

from bicut.formats.arc_list import listed_once
from bicut.formats.inference.normalise import to_document
from bicut.formats.options import ReadOptions
from bicut.formats.raw_graph import RawGraph
from bicut.graph.document import GraphDocument
from bicut.graph.errors import BicutError
from bicut.graph.weights import to_text

_LINK = r"<-{1,2}>|-{1,2}>|<-{1,2}|--|[→←↔–]"
_WORD = rf'(?>(?:(?!{_LINK})[^\s"#,;:])+)'
_TOKEN = re.compile(rf'(?P<link>{_LINK})|(?P<name>"(?>(?:[^"\\]|\\.)*)"|{_WORD})|#.*|(?P<stray>".*)')
_PLAIN_NAME = re.compile(_WORD)


def dumps(document: GraphDocument) -> str:
    link = "--" if document.undirected else "->"
    lines = [f"{_quoted(u)} {link} {_quoted(v)} {to_text(w)}" for u, v, w in listed_once(document)]
    joined = {end for tail, head, _ in document.arcs for end in (tail, head)}
    lines += [_quoted(node) for node in document.nodes if node not in joined]
    return "".join(f"{line}\n" for line in lines)


def loads(text: str) -> tuple[GraphDocument, list[str]]:
    """Return the graph, and notes on what was dropped or merged.

    >>> loads("a -> b -> c 2")[0].arcs
    (('a', 'b', 2), ('b', 'c', 2))
    """
    raw = RawGraph(ReadOptions())
    with raw.located():
        read(re.sub(r"\r\n?", "\n", text), raw)
        return to_document(raw)[0], raw.counts


def read(text: str, raw: RawGraph) -> None:
    raw.names_declared = False
    for line in raw.lines(text):
        names, links, weight = _parts(line)
        for name in names:
            raw.add_node(name)
        for link, (left, right) in zip(links, pairwise(names), strict=True):
            if link in ("--", "–") or link[-1] in ">→↔":
                raw.add_link(left, right, {"weight": weight}, link in ("--", "–"))
            if link[0] in "<←↔":
                raw.add_link(right, left, {"weight": weight})


def has_link(line: str) -> bool:
    """A dash counts only between spaces, since names have them too."""
    return re.search(r"->|<-|[→←↔]|\s(?:--|–)\s|^\w+--\w+(?: [\d.]+)?$", line) is not None


def _parts(line: str) -> tuple[list[str], list[str], str]:
    """Return a line's names, the links between them, and its weight."""
    tokens = [(token.lastgroup, token[0]) for token in _TOKEN.finditer(line) if token.lastgroup]
    kinds = "".join(kind[0] for kind, _ in tokens)
    if "s" in kinds:
        raise BicutError("a quotation mark is not closed")
    if not re.fullmatch(r"(?:n(?:(?>(?:ln)+)n?)?)?", kinds):
        raise BicutError('write an arc as a -> b 3, with a name such as "New York" in quotes')
    texts = [text for _, text in tokens]
    weight = texts.pop() if kinds.endswith("nn") else "1"
    return [_unquoted(name) for name in texts[::2]], texts[1::2], weight


def _quoted(name: str) -> str:
    plain = name.isprintable() and _PLAIN_NAME.fullmatch(name)
    return name if plain else json.dumps(name, ensure_ascii=False)


def _unquoted(token: str) -> str:
    if not token.startswith('"'):
        return token
    try:
        name: str = json.loads(token, strict=False)
        name.encode()
    except ValueError:
        raise BicutError(r"in quotes, write a backslash as \\") from None
    return name

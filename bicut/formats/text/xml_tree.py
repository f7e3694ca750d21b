"""XML for GraphML and GEXF, read by Expat one node or edge at a time.

NetworkX's readers are not used: they need one exact namespace, expand entities, hold the whole tree, turn
weights into floats and give no line numbers.
"""

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, field
from xml.parsers import expat

from bicut.formats import limits
from bicut.formats.raw_graph import RawGraph
from bicut.graph.errors import BicutError

_INHERITED = {"edgedefault", "defaultedgetype", "class"}  # which hold for the elements within, too
_ENTITY = re.compile(r"&(?!(?:amp|lt|gt|quot|apos);)[A-Za-z_][\w.-]*+;")


@dataclass(slots=True)
class Element:
    tag: str  # in lower case, with no prefix
    attributes: dict[str, str]
    line: int
    depth: int
    children: list["Element"] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def get(self, name: str) -> str:
        return self.attributes.get(name, "")

    def all(self, tag: str) -> Iterator["Element"]:
        return (child for child in self.children if child.tag == tag)


Handlers = Mapping[str, Callable[[Element], None]]


def walk(text: str, root: str, handlers: Handlers, parts: Collection[str], raw: RawGraph) -> None:
    """Call a handler as each element with its tag ends.

    Its children are the elements below it, at any depth, whose tags are among `parts`. Nothing else is kept.
    """
    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    opened: list[Element] = []
    handled: list[Element] = []

    def start(name: str, attributes: dict[str, str]) -> None:
        raw.line = parser.CurrentLineNumber
        tag = name.rpartition(":")[2].lower()
        if not opened and tag != root:
            raise BicutError(f"this XML begins with <{name[:40]}>, not with <{root}>")
        around = opened[-1].attributes if opened else {}
        for key in _INHERITED & around.keys():
            attributes.setdefault(key, around[key])
        opened.append(element := Element(tag, attributes, raw.line, len(opened)))
        limits.check(len(opened), "levels of nesting")
        if tag in parts and handled:
            handled[-1].children.append(element)
        if tag in handlers:
            handled.append(element)

    def end(_: str) -> None:
        element = opened.pop()
        if element.tag in handlers:
            raw.line = handled.pop().line
            handlers[element.tag](element)

    def characters(piece: str) -> None:
        if opened[-1].tag in parts:
            opened[-1].pieces.append(piece)

    def doctype(_: str, external: str | None, __: str | None, internal: int) -> None:
        # With an outside DTD, Expat would silently drop the entities that it does not know.
        if internal or (external and _ENTITY.search(text)):
            raw.line = parser.CurrentLineNumber
            raise BicutError("this XML has a DOCTYPE with entities or other declarations, which are not read")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = characters, doctype
    try:
        # The declaration must come first. Blank lines move behind it, so the lines keep their numbers.
        parser.Parse(re.sub(r"\A(\s++)(<\?xml[^>]*+>)", r"\2\1", text).encode(), True)
    except expat.ExpatError as error:
        raw.line = error.lineno
        cut_short = error.code == expat.errors.codes[expat.errors.XML_ERROR_NO_ELEMENTS]
        cause = "it ends too early" if cut_short else expat.ErrorString(error.code)
        raise BicutError(f"this is not valid XML: {cause}") from None

"""Which format a text is in. Its beginning tells; its name helps only to explain a damaged file."""

import re

from bicut.formats.inference.columns import named_ends
from bicut.formats.readers import arrow_text
from bicut.graph.errors import BicutError

_XML_PROLOGUE = r"(?>(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->)*)"
_STARTS = {
    "graphml": rf"{_XML_PROLOGUE}<(?:!doctype\s+|\w+:)?graphml\b",
    "gexf": rf"{_XML_PROLOGUE}<(?:!doctype\s+|\w+:)?gexf\b",
    "json": r"""\s*+(?:\{\s*+(?:["'“}]|//|/\*|\w+\s*:)|\[\s*+[{\]])""",
    "mtx": r"\s*+%+MatrixMarket\b",
    "pajek": r"(?>(?:\s++|[%#].*+)*)\*\s*(?:vertices|network|partition|vector|arcs|edges)\b",
    "dimacs": r"(?>(?:\s++|c\b.*+|[%#].*+)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$",
    "dot": r'(?>(?:\s++|(?://|#).*+|/\*(?s:.*?)\*/)*)(?:strict\s+)?(?:di)?graph\b(?>(?:"[^"]*+"|//.*+|[^{\[,;"])*)\{',
    "gml": r'(?>(?:\s++|#.*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*)graph\s*+\[',
}
_SUFFIXES = {"net": "pajek", "paj": "pajek", "gv": "dot", "max": "dimacs", "cyjs": "json"}
_PLAIN_ROW = re.compile(r"[\w.-]+(?:[,;\t ]+[\w.-]+){1,2}\s*")


def format_of(text: str, name: str) -> str | None:
    """Return the format, or None for rows of cells."""
    beginning = text[:1_000_000]
    for format, start in _STARTS.items():
        if re.match(start, beginning, re.IGNORECASE | re.MULTILINE):
            return format
    suffix = name.lower().removesuffix(".gz").rpartition(".")[2]
    suffix = _SUFFIXES.get(suffix, suffix)
    if re.match(r"\s*+<(?:!doctype\s+)?html\b", text, re.IGNORECASE):
        raise BicutError("this is a web page, not a graph file. Download the raw file that it shows")
    if suffix not in ("graphml", "gexf") and re.match(r"\s*+<\?xml", text):
        raise BicutError("this XML is neither GraphML nor GEXF")
    lines = [line for line in text[:20_000].split("\n") if line.strip() and line.lstrip()[0] not in "#%"][:20]
    if lines and named_ends(tuple(re.split(r"[,;\t ]+", lines[0]))) and not arrow_text.has_link(lines[0]):
        return None
    if _are_arrows(lines):
        return "arrows"
    if suffix in _STARTS and (suffix == "mtx" or not all(map(_PLAIN_ROW.fullmatch, lines))):
        return suffix
    return None


def is_json_rows(text: str) -> bool:
    """A list of lists is JSON, and at the same time an edge list or a matrix."""
    return re.match(r'\s*+\[\s*+\[\s*+["\d]', text) is not None


def _are_arrows(lines: list[str]) -> bool:
    """Lone names aside, the first line and most others have an arrow."""
    bare = (re.sub(r'"(?>(?:[^"\\]|\\.)*)"', "x", line).strip() for line in lines)
    linked = [
        arrow_text.has_link(line) for line in bare if arrow_text.has_link(line) or re.search(r"[,;\s]", line)
    ]
    return bool(linked) and linked[0] and 2 * sum(linked) >= len(linked)

"""Which format a text is in. Its beginning tells; its name helps only to explain a damaged file."""

import re

from bicut.formats.inference.end_names import named_ends
from bicut.formats.readers.adjacency_list import has_colons, has_pairs, is_multiline
from bicut.formats.readers.arrow_text import has_link
from bicut.formats.text.numbers import is_numeric
from bicut.graph.errors import BicutError

_XML_PROLOGUE = r"(?>(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->)*)"
_STARTS = {
    "graphml": rf"{_XML_PROLOGUE}<(?:!doctype\s+|\w+:)?graphml\b",
    "gexf": rf"{_XML_PROLOGUE}<(?:!doctype\s+|\w+:)?gexf\b",
    "json": r"""(?>(?:\s++|(?://|#).*+)*)(?:\{\s*+(?:["'“}]|//|/\*|\w+\s*:)|\[\s*+[{\]])""",
    "mtx": r"\s*+%+MatrixMarket\b",
    "pajek": r"(?>(?:\s++|[%#].*+)*)\*\s*(?:vertices|network|partition|vector|arcs|edges)\b",
    "dimacs": r"(?>(?:\s++|c\b.*+|[%#].*+)*)p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*$",
    "tntp": r"(?>(?:\s++|~.*+)*)<(?:number of|first thru|total od|end of meta)",
    "dl": r"\s*+dl(?:[\s,]++(?:n[rcm]?|format)\b[\s=]|\s*\n\s*(?:labels|title)\b|[: ](?s:.{,2000}?)^data:)",
    "leda": r"(?>(?:\s++|#.*+)*)LEDA\.GRAPH\b",
    "gdf": r"\s*+(?:node|edge)def>",
    "dot": r'(?>(?:\s++|(?://|#).*+|/\*(?s:.*?)\*/)*)(?:strict\s+)?(?:di)?graph\b(?>(?:"[^"]*+"|//.*+|[^{\[,;"])*)\{',
    "gml": r'(?>(?:\s++|#.*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++))*)graph\s*+\[',
}
_SUFFIXES = {"net": "pajek", "paj": "pajek", "gv": "dot", "max": "dimacs", "cyjs": "json"}
# These may come after a title that is not marked as a comment.
_LATE_STARTS = {
    "pajek": r"^[ \t]*\*vertices[ \t]+\d+(?:[ \t]+\d+)?[ \t]*$",
    "dimacs": r"^p[ \t]+(?:max|min|sp|edge|col)[ \t]+\d+[ \t]+\d+[ \t]*$",
    "tntp": r"^<END OF METADATA>|^~[ \t]*init.node",
}
# Only the name tells these from an edge list for sure.
_BY_NAME_ALONE = ("adjlist", "sif", "lgl", "tgf")
_NOT_READ = {
    r"<mxfile\b|<mxGraphModel\b|&lt;mxfile\b": ("a draw.io diagram", "Write each arc as a -> b 3"),
    r"\A\s*>>(?:graph|sparse|digraph)6<<": ("graph6", "Read it with NetworkX, and pass that graph to bicut"),
    r"\A\s*\*(?:node|tie) data": ("NetDraw's VNA", "Save the lines below *Tie data as a file of their own"),
    r"\A\s*\(tlp\b": ("Tulip's TLP", "Export it from Tulip as GML"),
    r"\A\s*33D32945|^SECTION Graph": ("SteinLib's STP", "Save its E or A lines without that letter"),
    r"^(?:EDGE_WEIGHT|NODE_COORD)_SECTION": ("TSPLIB", "Save its distances as a square matrix"),
    r"\A\s*(?:flowchart|graph) +(?:TD|TB|LR|RL|BT)\b;?\s*$": ("Mermaid", "Write each arc as a -> b 3"),
    r"\A\s*(?:@prefix |<\w+:\S+> <\w+:\S+> .* \.$)": ("RDF", "Export subjects and objects as two columns"),
    r"\A\s*(?:%YAML|!!python|(?:---\n)?[\w ]+:\n +(?:- |[\w ]+:))": ("YAML", "Convert it to JSON"),
    r"\A\s*@relation\b": ("Weka's ARFF", "Save the lines below @data as a file of their own"),
}
_JSON_ROWS = r'\s*+\[(?:\s*+\[\s*+(?:["\d]|null)|(?:["\d]|null)[^\[\]\n]*+\](?:\n\[|\s*+\Z))'
_PLAIN_ROW = re.compile(r"[\w.-]+(?:[,;\t ]+[\w.-]+){1,2}\s*")


def format_of(text: str, name: str) -> str | None:
    """Return the format, or None for rows of cells."""
    beginning = text[:1_000_000]
    for format, start in _STARTS.items():
        if re.match(start, beginning, re.IGNORECASE | re.MULTILINE):
            return format
    beginning = text[:20_000]
    for format, start in _LATE_STARTS.items():
        if re.search(start, beginning, re.IGNORECASE | re.MULTILINE):
            return format
    for start, (kind, cure) in _NOT_READ.items():
        if re.search(start, beginning[:2000], re.IGNORECASE | re.MULTILINE):
            raise BicutError(f"this is {kind}, which bicut does not read. {cure}")
    suffix = name.lower().removesuffix(".gz").rpartition(".")[2]
    suffix = _SUFFIXES.get(suffix, suffix)
    if re.match(r"\s*+<(?:!doctype\s+)?html\b", text, re.IGNORECASE):
        raise BicutError("this is a web page, not a graph file. Download the raw file that it shows")
    if suffix not in ("graphml", "gexf") and re.match(r"\s*+<(?:\?xml|[^<>]+ xmlns\b)", text):
        raise BicutError("this XML is neither GraphML nor GEXF")
    lines = [line for line in text[:20_000].split("\n") if line.strip() and line.lstrip()[0] not in "#%"][:20]
    if lines and named_ends(tuple(re.split(r"[,;\t ]+", lines[0]))) and not has_link(lines[0]):
        return None
    if _are_arrows(lines):
        return "arrows"
    if suffix in _BY_NAME_ALONE:
        return suffix
    is_damaged = suffix in _STARTS and (suffix == "mtx" or not all(map(_PLAIN_ROW.fullmatch, lines)))
    return _list_format(beginning, lines) or (suffix if is_damaged else None)


def _list_format(beginning: str, lines: list[str]) -> str | None:
    """Tell the formats that list neighbours, which a table's reader would take for rows of arcs."""
    if len(lines) < 2:
        return None
    if re.match(r"#.*\n# GMT .*\n#", beginning):  # as NetworkX heads both of its adjacency lists
        return "adjlist"
    if has_colons(lines) or is_multiline(lines, whole=False) or has_pairs(lines):
        return "adjlist"
    nodes, mark, _ = beginning.partition("\n#\n")
    ids = [line.split()[0] for line in nodes.split("\n") if line.strip()]
    if mark and len(set(ids)) == len(ids) > 1 and all(map(str.isdigit, ids)):
        labels = [line.split()[1:2] for line in nodes.split("\n")]
        if not all("".join(label).isdigit() for label in labels if label) or not any(labels):
            return "tgf"
    tails = re.findall(r"(?m)^# ?(\S+)[ \t]*$", beginning)
    if tails and beginning.lstrip().startswith("#") and len(tails) == beginning.count("#"):
        rows = [line.split() for line in beginning.split("\n")[:-1] if line.strip() and "#" not in line]
        heads = {cells[0] for cells in rows}
        are_neighbours = all(len(cells) == 1 or (len(cells) == 2 and is_numeric(cells[1])) for cells in rows)
        is_linked = len(tails) > 1 and (not heads.isdisjoint(tails) or not any(map(is_numeric, heads)))
        if are_neighbours and is_linked and not re.search("[,;]", beginning):
            return "lgl"
    return None


def is_json(text: str) -> bool:
    """A list of lists is JSON too, and at the same time an edge list or a matrix."""
    return re.match(f"{_STARTS['json']}|{_JSON_ROWS}", text) is not None


def _are_arrows(lines: list[str]) -> bool:
    """Lone names aside, the first line and most others have an arrow."""
    bare = (re.sub(r'"(?>(?:[^"\\]|\\.)*)"', "x", line).strip() for line in lines)
    linked = [has_link(line) for line in bare if has_link(line) or re.search(r"[,;\s]", line)]
    return bool(linked) and linked[0] and 2 * sum(linked) >= len(linked)

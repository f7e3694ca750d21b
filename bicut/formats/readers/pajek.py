"""Pajek networks (.net) and projects (.paj).

NetworkX's reader takes the third entry of an arc list for a weight, and fails on projects, on a second
arc section and on vertices that have no line.
"""

import re
from collections.abc import Iterator
from itertools import pairwise

from bicut.formats.inference.header import note_titles
from bicut.formats.messages import Cursor, located, quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.table import Row
from bicut.formats.text.numbers import is_numeric, parse_count, parse_index
from bicut.graph.errors import BicutError

_WORD = re.compile(r'"([^"]*+)"|(\S+)')
_SECTION = re.compile(r"^[ \t]*+\*", re.MULTILINE)
_LINK_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str, raw: RawGraph) -> None:
    size = first_mode = networks = 0
    in_network = True
    if first := _SECTION.search(text):
        note_titles(list(_rows(text[: first.start()], 1)), raw)
        text = "\n" * text.count("\n", 0, first.start()) + text[first.start() :]
    with located() as at:
        for section, words, body in _sections(text, at):
            if section == "network" or section in _OTHER_OBJECTS:
                in_network = section == "network"
                if in_network and not networks:
                    raw.title = " ".join(words)
            elif section not in ("vertices", *_LINK_SECTIONS):
                raise BicutError(f"Pajek has no section {quoted(f'*{section}')}")
            elif not in_network:
                continue
            elif section == "vertices" and (networks := networks + 1) == 1:
                size = parse_count("".join(words[:1]), "the number of vertices")
                first_mode = parse_count(words[1], "a mode's size") if "".join(words[1:2]).isdigit() else 0
                raw.add_numbered_nodes(size)
                for at.line, (number, *rest) in body:
                    raw.add_node(node := parse_index(number, size), "".join(rest[:1]))
                    if len(rest) > 2:
                        raw.set_place(node, rest[1], rest[2])
            elif networks == 0:
                raise BicutError("*Vertices, with their number, must come before the arcs")
            elif networks == 1 and section == "matrix":
                _matrix(body, size, first_mode, raw)
            elif networks == 1:
                for at.line, row in body:
                    _links(section, row, size, at.line, raw)
    if networks > 1:
        raw.notes.append(f"The project has {networks} networks. Only the first was read.")


def _sections(text: str, at: Cursor) -> Iterator[tuple[str, list[str], Iterator[Row]]]:
    """Move the cursor to each section, and yield its keyword, the words after that, and its rows."""
    starts = [match.start() for match in _SECTION.finditer(text)]
    line = 1
    for start, end in pairwise([0, *starts, len(text)]):
        rows = _rows(text[start:end], line)
        if first := next(rows, None):
            at.line, words = first
            if not words[0].startswith("*"):
                raise BicutError("expected a section such as *Vertices")
            keyword, *rest = " ".join(words).lstrip("*").split() or [""]
            yield keyword.lower(), rest, rows
        line += text.count("\n", start, end)


def _rows(text: str, first_line: int) -> Iterator[Row]:
    for number, line in enumerate(text.split("\n"), first_line):
        words = [inner or bare for inner, bare in _WORD.findall(line)] if '"' in line else line.split()
        if words and not words[0].startswith(("%", "#")):
            yield number, words


def _links(section: str, words: list[str], size: int, line: int, raw: RawGraph) -> None:
    undirected = section.startswith("edges")
    if words[0].endswith(":"):  # the number of a relation
        words = words[1:]
    if section.endswith("list") and words:
        tail = parse_index(words[0], size)
        for head in words[1:]:
            raw.add_link(tail, parse_index(head, size), undirected, line)
    elif len(words) < 2:
        raise BicutError("an arc needs two vertices")
    else:
        # Drawing options, such as "c Blue", come in pairs after the weight.
        weighted = len(words) > 2 and (is_numeric(words[2]) or len(words) % 2 == 1)
        tail, head = parse_index(words[0], size), parse_index(words[1], size)
        raw.add_link(tail, head, undirected, line, [("weight", words[2])] if weighted else ())


def _matrix(body: Iterator[Row], size: int, first_mode: int, raw: RawGraph) -> None:
    """A two-mode matrix has edges from one mode to the other. Long rows may be wrapped."""
    rows, columns = first_mode or size, size - first_mode
    found = 0
    for line, words in body:
        for word in words:
            if found < rows * columns and word.strip("0."):
                row, column = divmod(found, columns)
                ends = str(row + 1), str(first_mode + column + 1)
                raw.add_link(*ends, first_mode > 0, line, [("weight", word)])
            found += 1
    if found != rows * columns:
        raise BicutError(f"this matrix has {found:,} entries, and needs {rows:,}×{columns:,}")

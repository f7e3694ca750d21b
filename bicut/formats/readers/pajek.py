"""Pajek networks (.net) and projects (.paj).

NetworkX's reader takes the third entry of an arc list for a weight, and fails on projects, on a second
arc section and on vertices that have no line.
"""

import re
from collections.abc import Iterator
from itertools import chain, pairwise, product

from bicut.formats.inference.header import note_titles
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.readers.matrix import filled_entries
from bicut.formats.text.numbers import is_numeric, parse_count, parse_index
from bicut.graph.errors import BicutError

_WORD = re.compile(r'"([^"]*+)"|(\S+)')
_SECTION = re.compile(r"^[ \t]*+\*", re.MULTILINE)
_LINK_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str, raw: RawGraph) -> None:
    size = first_mode = networks = 0
    in_network = True
    if not (starts := [match.start() for match in _SECTION.finditer(text)]):
        raise BicutError("expected a section such as *Vertices")
    note_titles(list(enumerate(_rows(text[: starts[0]], 1, raw))), raw)
    line = text.count("\n", 0, starts[0]) + 1
    for start, end in pairwise([*starts, len(text)]):
        body, line = _rows(text[start:end], line, raw), line + text.count("\n", start, end)
        keyword, *words = " ".join(next(body)).lstrip("*").split() or [""]
        if (section := keyword.lower()) in ("network", *_OTHER_OBJECTS):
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
            for number, *rest in body:
                raw.add_node(node := parse_index(number, size), "".join(rest[:1]))
                if len(rest) > 2:
                    raw.set_place(node, rest[1], rest[2])
        elif networks == 0:
            raise BicutError("*Vertices, with their number, must come before the arcs")
        elif networks == 1 and section == "matrix":  # with two modes, of edges from one to the other
            cells = product(range(first_mode or size), range(first_mode, size))
            for row, column, word in filled_entries(cells, chain.from_iterable(body)):
                raw.add_link(str(row + 1), str(column + 1), {"weight": word}, first_mode > 0)
        elif networks == 1:
            for words in body:  # which may begin with the number of a relation
                _links(section, words[words[0].endswith(":") :], size, raw)
    if networks > 1:
        raw.notes.append(f"The project has {networks} networks. Only the first was read.")


def _rows(text: str, first_line: int, raw: RawGraph) -> Iterator[list[str]]:
    for line in raw.lines(text, "%#", first_line):
        yield [inner or bare for inner, bare in _WORD.findall(line)] if '"' in line else line.split()


def _links(section: str, words: list[str], size: int, raw: RawGraph) -> None:
    is_list = section.endswith("list")
    if len(words) < 2 - is_list:
        raise BicutError("an arc needs two vertices")
    # Drawing options, such as "c Blue", come in pairs after the weight.
    weighted = not is_list and len(words) > 2 and (is_numeric(words[2]) or len(words) % 2 == 1)
    tail, values = parse_index(words[0], size), {"weight": words[2]} if weighted else {}
    for head in words[1:] if is_list else words[1:2]:
        raw.add_link(tail, parse_index(head, size), values, section.startswith("edges"))

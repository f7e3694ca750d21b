"""Pajek networks (.net) and projects (.paj).

NetworkX's reader takes the third entry of an arc list for a weight, and fails on projects, on a second
arc section and on vertices that have no line.
"""

import re

from bicut.errors import BicutError
from bicut.formats.listing import Listing, located, quoted
from bicut.formats.numbers import parse_count, parse_index
from bicut.formats.weighing import is_numeric

_WORD = re.compile(r'"([^"]*+)"|(\S+)')
_LINK_SECTIONS = ("arcs", "edges", "arcslist", "edgeslist", "matrix")
_OTHER_OBJECTS = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read(text: str, listing: Listing) -> None:
    section = ""
    size = first_mode = cell = networks = 0
    in_network = True
    with located() as at:
        for at.line, line in enumerate(text.split("\n"), 1):
            words = [a or b for a, b in _WORD.findall(line)] if '"' in line else line.split()
            if not words or words[0].startswith(("%", "#")):
                continue
            if words[0].startswith("*"):
                keyword, *rest = line.strip().lstrip("*").split() or [""]
                section, cell = keyword.lower(), 0
                if section == "network" or section in _OTHER_OBJECTS:
                    in_network = section == "network"
                    listing.title = " ".join(rest) if in_network and not networks else listing.title
                elif section == "vertices" and in_network:
                    networks += 1
                    if networks == 1:
                        size = parse_count(rest[0] if rest else "", "the number of vertices")
                        first_mode = (
                            parse_count(rest[1], "the first mode's size")
                            if rest[1:2] and rest[1].isdigit()
                            else 0
                        )
                        listing.add_numbered_nodes(size)
                elif section not in ("vertices", *_LINK_SECTIONS):
                    raise BicutError(f"Pajek has no section {quoted(words[0])}")
                elif section != "vertices" and not networks:
                    raise BicutError("*Vertices, with their number, must come before the arcs")
            elif not in_network or networks > 1:
                continue
            elif section == "vertices":
                node = parse_index(words[0], size)
                listing.add_node(node, "".join(words[1:2]))
                if len(words) > 3:
                    listing.locate(node, words[2], words[3])
            elif section == "matrix":
                cell = _matrix_entries(words, cell, size, first_mode, at.line, listing)
            elif section in _LINK_SECTIONS:
                _links(section, words, size, at.line, listing)
            else:
                raise BicutError("expected a section such as *Vertices")
    if networks > 1:
        listing.notes.append(f"The project has {networks} networks. Only the first was read.")


def _links(section: str, words: list[str], size: int, line: int, listing: Listing) -> None:
    undirected = section.startswith("edges")
    if words[0].endswith(":"):  # the number of a relation
        words = words[1:]
    if section.endswith("list") and words:
        tail = parse_index(words[0], size)
        for head in words[1:]:
            listing.add_link(tail, parse_index(head, size), undirected, line)
    elif len(words) < 2:
        raise BicutError("an arc needs two vertices")
    else:
        # Drawing options, such as "c Blue", come in pairs after the weight.
        weighted = len(words) > 2 and (is_numeric(words[2]) or len(words) % 2 == 1)
        tail, head = parse_index(words[0], size), parse_index(words[1], size)
        listing.add_link(tail, head, undirected, line, [("weight", words[2])] if weighted else ())


def _matrix_entries(
    words: list[str], cell: int, size: int, first_mode: int, line: int, listing: Listing
) -> int:
    """Return the number of entries so far. A two-mode matrix has edges from one mode to the other."""
    for word in words:
        row, column = divmod(cell, max(size - first_mode, 1))
        if row >= (first_mode or size) or first_mode >= size:
            raise BicutError(f"the matrix has too many entries for {size:,} vertices")
        if word.strip("0."):
            listing.add_link(
                str(row + 1), str(first_mode + column + 1), first_mode > 0, line, [("weight", word)]
            )
        cell += 1
    return cell

"""DIMACS files for maximum flow, shortest paths, minimum-cost flow and colouring."""

import re

from bicut.formats import limits
from bicut.formats.messages import quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    problem, size, promised = "", 0, 0
    has_problem = re.search(r"(?im)^[ \t]*p[ \t]+[a-z]+[ \t]+\d", text[:20_000]) is not None
    for line in raw.lines(text, "cC%#"):
        kind, *words = line.lower().split()
        if kind == "p" and not problem and len(words) >= 3:
            problem, size = words[0], parse_count(words[1], "the number of nodes")
            limits.check(promised := parse_count(words[2], "the number of arcs"), "arcs")
            raw.add_numbered_nodes(size)
        elif not problem:
            if not has_problem or (kind in ("a", "e", "n") and "".join(words[:1]).isdigit()):
                raise BicutError("expected the problem line, such as p max 6 8")
            raw.notes.append(f"Skipped above the problem line: {quoted(line)}.")
        elif kind in ("a", "e") and len(words) >= 2:
            names = ("lower bound", "capacity", "cost") if problem == "min" else ("weight",)
            tail, head = parse_index(words[0], size), parse_index(words[1], size)
            raw.add_link(tail, head, dict(zip(names, words[2:], strict=False)), kind == "e")
        elif kind == "n" and len(words) == 2 and words[1] in ("s", "t"):
            raw.terminals[words[1]] = parse_index(words[0], size)
        elif kind not in ("n", "v", "d", "x"):
            raise BicutError(f"expected an arc such as a 1 2 5, but found {quoted(line)}")
    # Many colouring files count each edge twice, and list it either once or twice.
    edges = sum(link.undirected for link in raw.links)
    if promised not in (2 * edges or -1, edges / 2 or -1):
        raw.check_count(promised)
    if edges == len(raw.links) > 0 and not raw.values:
        distinct = {frozenset(link[:2]): link for link in reversed(raw.links)}
        if edges == 2 * len(distinct):
            raw.links = list(reversed(distinct.values()))
            raw.notes.append("Each edge is listed twice, and was counted once.")

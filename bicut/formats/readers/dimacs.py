"""DIMACS files for maximum flow, shortest paths, minimum-cost flow and colouring."""

import re

from bicut.formats import limits
from bicut.formats.messages import located, quoted
from bicut.formats.raw_graph import RawGraph
from bicut.formats.text.numbers import parse_count, parse_index
from bicut.graph.errors import BicutError


def read(text: str, raw: RawGraph) -> None:
    problem = ""
    size = promised = 0
    has_problem = re.search(r"(?im)^[ \t]*p[ \t]+[a-z]+[ \t]+\d", text[:20_000]) is not None
    with located() as at:
        for at.line, line in enumerate(text.split("\n"), 1):
            kind, *words = line.lower().split() or ["c"]
            if kind[0] in "c%#":
                continue
            if kind == "p" and not problem and len(words) >= 3:
                problem = words[0]
                size, promised = (
                    parse_count(words[1], "the number of nodes"),
                    parse_count(words[2], "the number of arcs"),
                )
                limits.check(promised, "arcs")
                raw.add_numbered_nodes(size)
            elif not problem:
                if not has_problem or (kind in ("a", "e", "n") and "".join(words[:1]).isdigit()):
                    raise BicutError("expected the problem line, such as p max 6 8")
                raw.notes.append(f"Skipped above the problem line: {quoted(line.strip())}.")
            elif kind in ("a", "e") and len(words) >= 2:
                names = ("lower bound", "capacity", "cost") if problem == "min" else ("weight",)
                tail, head = parse_index(words[0], size), parse_index(words[1], size)
                raw.add_link(tail, head, kind == "e", at.line, zip(names, words[2:], strict=False))
            elif kind == "n" and len(words) == 2 and words[1] in ("s", "t"):
                raw.terminals[words[1]] = parse_index(words[0], size)
            elif kind not in ("n", "v", "d", "x"):
                raise BicutError(f"expected an arc such as a 1 2 5, but found {quoted(line.strip())}")
    # Many colouring files count each edge twice, and list it either once or twice.
    edges = sum(link.undirected for link in raw.links)
    if promised not in (len(raw.links), 2 * edges or -1, edges / 2 or -1):
        raw.note_wrong_count(promised)
    if edges:
        distinct = {frozenset(link[:2]): link for link in reversed(raw.links)}
        if edges == len(raw.links) == 2 * len(distinct) and not raw.values:
            raw.links = list(reversed(distinct.values()))
            raw.notes.append("Each edge is listed twice, and was counted once.")
